namespace Skybend;

/// <summary>Published mapping functions, as hydrostatic and wet factors at a true zenith distance in radians.</summary>
internal static class PublishedMappings
{
    /// <summary>Niell 1996, table 3, at latitudes 15° to 75°: a, b and c of the hydrostatic function.</summary>
    private static readonly double[][] NiellMeans =
    [
        [1.2769934e-3, 2.9153695e-3, 62.610505e-3],
        [1.2683230e-3, 2.9152299e-3, 62.837393e-3],
        [1.2465397e-3, 2.9288445e-3, 63.721774e-3],
        [1.2196049e-3, 2.9022565e-3, 63.824265e-3],
        [1.2045996e-3, 2.9024912e-3, 64.258455e-3],
    ];

    /// <summary>Their seasonal amplitudes.</summary>
    private static readonly double[][] NiellAmplitudes =
    [
        [0, 0, 0],
        [1.2709626e-5, 2.1414979e-5, 9.0128400e-5],
        [2.6523662e-5, 3.0160779e-5, 4.3497037e-5],
        [3.4000452e-5, 7.2562722e-5, 84.795348e-5],
        [4.1202191e-5, 11.723375e-5, 170.37206e-5],
    ];

    /// <summary>Table 4: the wet function.</summary>
    private static readonly double[][] NiellWet =
    [
        [5.8021897e-4, 1.4275268e-3, 4.3472961e-2],
        [5.6794847e-4, 1.5138625e-3, 4.6729510e-2],
        [5.8118019e-4, 1.4572752e-3, 4.3908931e-2],
        [5.9727542e-4, 1.5007428e-3, 4.4626982e-2],
        [6.1641693e-4, 1.7599082e-3, 5.4736038e-2],
    ];

    /// <summary>The fraction in the hydrostatic function's change for each kilometre of height.</summary>
    private static readonly ContinuedFraction NiellHeight = new(2.53e-5, 5.49e-3, 1.14e-3);

    /// <summary>Chao 1974, JPL Technical Report 32-1587.</summary>
    public static (double, double) Chao(double zenith) =>
        (1 / (Math.Cos(zenith) + 0.00143 / (1 / Math.Tan(zenith) + 0.0445)),
            1 / (Math.Cos(zenith) + 0.00035 / (1 / Math.Tan(zenith) + 0.017)));

    /// <summary>CfA-2.2 (Davis et al. 1985), for a lapse rate in K/km and a tropopause height in km.</summary>
    public static double Cfa(double zenith, AirParcel air, double lapseRate, double tropopause)
    {
        double p = air.Pressure - 1000, e = air.Vapour, t = air.Kelvin - 293.15;
        double l = 6.5 - lapseRate, h = tropopause - 11.231;
        double a = 0.001185 * (1 + 0.6071e-4 * p - 0.1471e-3 * e + 0.3072e-2 * t + 0.1965e-1 * l - 0.5645e-2 * h);
        double b = 0.001144 * (1 + 0.1164e-4 * p + 0.2795e-3 * e + 0.3109e-2 * t + 0.3038e-1 * l - 0.1217e-1 * h);
        return 1 / (Math.Cos(zenith) + a / (1 / Math.Tan(zenith) + b / (Math.Cos(zenith) - 0.0090)));
    }

    /// <summary>
    /// Niell 1996. The seasonal term is subtracted; the plus sign in the paper is a misprint. Without a day it is
    /// left out.
    /// </summary>
    public static (double, double) Niell(double zenith, Site site, double? dayOfYear)
    {
        double place = Math.Clamp(Math.Abs(site.Latitude.Degrees) / 15 - 1, 0, 4);
        int row = Math.Min((int)place, 3);
        double season = dayOfYear is double day ? Math.Cos(Math.Tau * (day - 28) / 365.25) : 0;
        season *= site.Latitude.Radians < 0 ? -1 : 1;
        double Here(double[][] table, int term) => double.Lerp(table[row][term], table[row + 1][term], place - row);
        double Dry(int term) => Here(NiellMeans, term) - season * Here(NiellAmplitudes, term);

        var hydrostatic = new ContinuedFraction(Dry(0), Dry(1), Dry(2));
        var wet = new ContinuedFraction(Here(NiellWet, 0), Here(NiellWet, 1), Here(NiellWet, 2));
        double sine = Math.Cos(zenith);
        double heightTerm = (1 / sine - NiellHeight.At(sine)) * site.Height.Metres / 1e3;
        return (hydrostatic.At(sine) + heightTerm, wet.At(sine));
    }

    /// <summary>
    /// FCULa (Mendes et al. 2002), the optical function that goes with Mendes and Pavlis's zenith delay.
    /// </summary>
    public static double Fcula(double zenith, Site site, double kelvin)
    {
        double t = kelvin - Physics.IcePoint, c = Math.Cos(site.Latitude.Radians), h = site.Height.Metres;
        return new ContinuedFraction(
            12100.8e-7 + 1729.5e-9 * t + 319.1e-7 * c - 1847.8e-11 * h,
            30496.5e-7 + 234.6e-8 * t - 103.5e-6 * c - 185.6e-10 * h,
            6877.7e-5 + 197.2e-7 * t - 345.8e-5 * c + 106.0e-9 * h).At(Math.Cos(zenith));
    }

    /// <summary>Yan and Ping 1995, with their coefficients for standard weather.</summary>
    public static double YanPing(double zenith, double radiusOverScaleHeight) =>
        ClosedForm.YanFraction(zenith, radiusOverScaleHeight, 0.4613983, 0.8276476, 2.531492, 47.543749);
}
