namespace Skybend;

/// <summary>
/// Saastamoinen 1972: 0.002277·sec z·[P + (1255/T + 0.05)·e − B·tan²z] + δR, in the apparent zenith distance.
/// B and δR are his tables. δR is taken from public transcriptions, Orekit's among them, which agree in every cell.
/// </summary>
internal static class SaastamoinenSlant
{
    /// <summary>The heights of B, in metres.</summary>
    private static ReadOnlySpan<double> CurvatureHeights => [0, 1000, 1500, 2000, 2500, 3000, 4000, 5000, 6000];

    /// <summary>B in hPa.</summary>
    private static ReadOnlySpan<double> CurvatureTerms => [1.16, 1.01, 0.94, 0.88, 0.82, 0.76, 0.66, 0.57, 0.49];

    /// <summary>The heights of δR, in metres. Beyond either end it goes on in a straight line.</summary>
    private static ReadOnlySpan<double> RemainderHeights => [0, 500, 1000, 1500, 2000, 3000, 4000, 5000];

    /// <summary>The apparent zenith distances of δR, in degrees.</summary>
    private static ReadOnlySpan<double> RemainderZeniths => [60, 66, 70, 73, 75, 76, 77, 78, 78.5, 79, 79.5, 79.75, 80];

    /// <summary>δR in millimetres: a row for each zenith distance, and a column for each height.</summary>
    private static ReadOnlySpan<double> Remainders =>
    [
        3, 3, 2, 2, 2, 2, 1, 1,
        6, 6, 5, 5, 4, 3, 3, 2,
        12, 11, 10, 9, 8, 6, 5, 4,
        20, 18, 17, 15, 13, 11, 9, 7,
        31, 28, 25, 23, 21, 17, 14, 11,
        39, 35, 32, 29, 26, 21, 17, 14,
        50, 45, 41, 37, 33, 27, 22, 18,
        65, 59, 54, 49, 44, 36, 30, 24,
        75, 68, 62, 56, 51, 42, 34, 28,
        87, 79, 72, 65, 59, 49, 40, 33,
        102, 93, 85, 77, 70, 58, 47, 39,
        111, 101, 92, 83, 76, 63, 52, 43,
        121, 110, 100, 91, 83, 68, 56, 47,
    ];

    /// <summary>The hydrostatic factor, which holds B and δR, and the wet one. The angle is in radians.</summary>
    public static (double, double) At(double apparentZenith, Site site, AirParcel air)
    {
        double height = Require.Within(
            site.Height.Metres, Site.MinHeight, CurvatureHeights[^1], "the height for Saastamoinen's slant formula",
            "m");
        double b = Intervals.Interpolate(CurvatureHeights, CurvatureTerms, height);
        double secant = 1 / Math.Cos(apparentZenith);
        double remainder = RemainderMillimetres(double.RadiansToDegrees(apparentZenith), height)
            / ZenithDelay.Saastamoinen(site, air).Hydrostatic.Millimetres;
        return (secant * (1 - b * (secant * secant - 1) / air.Pressure) + remainder, secant);
    }

    /// <summary>
    /// δR. Nearer the zenith than the table goes, it falls as sec z·tan²z, like the first term of the bending's delay.
    /// </summary>
    public static double RemainderMillimetres(double apparentDegrees, double height)
    {
        int width = RemainderHeights.Length;
        Span<double> atHeight = stackalloc double[RemainderZeniths.Length];
        for (int row = 0; row < atHeight.Length; row++)
        {
            atHeight[row] = Intervals.Interpolate(RemainderHeights, Remainders.Slice(row * width, width), height);
        }

        return apparentDegrees < RemainderZeniths[0]
            ? atHeight[0] * Growth(apparentDegrees) / Growth(RemainderZeniths[0])
            : Intervals.Interpolate(RemainderZeniths, atHeight, apparentDegrees);

        static double Growth(double degrees) => Math.Pow(double.TanPi(degrees / 180), 2) / double.CosPi(degrees / 180);
    }
}
