namespace Skybend;

/// <summary>
/// What the description of a star leaves out, as a share of its refraction or delay in a band. Thread-safe.
/// </summary>
/// <remarks>
/// A misfit δ in the log of the flux moves the mean of n − 1 by its covariance with δ, so the error goes with the
/// spread of n − 1 across the band. It is that spread times s·√w, where w is the relative spread of 1/λ² and s is the
/// rms that spectra left out of the fit have shown, in three zones of type and three of wavelength. A black body adds
/// its distance from the dwarf that is as hot.
/// </remarks>
internal sealed class StarError(BandLight light)
{
    /// <summary>Beyond the coolest spectrum, shares of the spread as judged: a subtype's, and the most.</summary>
    private const double PerSubtype = 0.04, Most = 0.8;

    private const int StepsPerSubtype = 2;

    private static readonly double[][] Scatter = Array.ConvertAll(
        EmbeddedTable.Rows("star-scatter.csv"), row => Array.ConvertAll(row[1..], EmbeddedTable.Number));

    /// <summary>Where each zone holds alone: to G5, at K5, from M3; to 0.38 µm, 0.46 to 0.9, from 1.1.</summary>
    private static readonly double[] TypeZones = [45, 55, 63], BandZones = [0.38, 0.46, 0.9, 1.1];

    private readonly double[] _dry = Array.ConvertAll(light.Nodes.Laws, law => law.Coefficients(null).K1);
    private readonly double[] _squares = Array.ConvertAll(light.Nodes.Laws, law => Math.Pow(law.Micrometres, -2));
    private readonly double[]?[] _tables = new double[Enum.GetValues<StarFamily>().Length * Origins][];

    private static int Origins => (int)StarOrigin.Colour + ColourIndex.All.Length;

    /// <summary>One standard error, interpolated between half subtypes.</summary>
    public double ShareOf(StarKey star)
    {
        if (star.Origin == StarOrigin.Spectrum || light.Nodes.Band.IsMonochromatic)
        {
            return 0;
        }

        // A black body beyond the dwarfs' temperatures has the error of the last of them.
        double subtype = star.IsBlackBody ? SpectralTypes.SubtypeAt(star.Place) : star.Place;
        double place = StepsPerSubtype * Math.Clamp(subtype, SpectralTypes.Hottest, SpectralTypes.Coolest);
        int step = (int)place;
        double[] table = _tables[(int)star.Family * Origins + (int)star.Origin] ??=
            new double[StepsPerSubtype * (int)SpectralTypes.Coolest + 2];
        return double.Lerp(At(table, star, step), At(table, star, step + 1), place - step);
    }

    private static double ScatterOf(StarOrigin origin, double subtype, double micrometres)
    {
        double[] row = Scatter[Math.Max(origin - StarOrigin.Type, 0)];
        double InBand(int zone) =>
            new BrokenLine(BandZones, [row[3 * zone], row[3 * zone + 1], row[3 * zone + 1], row[3 * zone + 2]])
                .Held(micrometres);
        return new BrokenLine(TypeZones, [InBand(0), InBand(1), InBand(2)]).Held(subtype);
    }

    private static (double Mean, double RelativeSpread) Moments(double[] weights, double[] values)
    {
        double mean = BandRays.Mean(weights, values);
        double variance = BandRays.Mean(weights, Array.ConvertAll(values, value => Math.Pow(value / mean - 1, 2)));
        return (mean, Math.Sqrt(Math.Abs(variance)));
    }

    /// <summary>No entry is zero once it has been computed.</summary>
    private double At(double[] table, StarKey star, int step) =>
        table[step] != 0 ? table[step] : table[step] = Compute(star, (double)step / StepsPerSubtype);

    private double Compute(StarKey star, double subtype)
    {
        StarKey real = star with { Family = star.IsBlackBody ? StarFamily.Dwarf : star.Family, Place = subtype };

        // The error changes little with the air mass, so that of a star overhead serves for all.
        AirColumn overhead = Extinction.Along(light.Nodes.Band, 1, Physics.StandardPressure);
        double[] weights = light.Weigh(real, overhead).Weights;
        (double mean, double spread) = Moments(weights, _dry);
        (double square, double width) = Moments(weights, _squares);
        double measured = ScatterOf(star.Origin, subtype, 1 / Math.Sqrt(square)) * Math.Sqrt(width);
        double judged = Math.Clamp(PerSubtype * (subtype - StarShapes.CoolestMeasured(real.Family)), 0, Most);
        double ofBody = star.IsBlackBody
            ? BandRays.Mean(light.Weigh(StarKey.Body(real.Kelvin), overhead).Weights, _dry) / mean - 1
            : 0;
        return double.Hypot(spread * double.Hypot(measured, judged), ofBody);
    }
}
