namespace Skybend;

/// <summary>
/// The layered sky as a radiometer sees it, as polynomials in the logarithms of the water column and of sec z.
/// The rows are each channel's brightness, then its shift by one standard error of each quantity of the profile in
/// turn.
/// </summary>
internal sealed class RadiometerTable
{
    public const double MaxZenithDegrees = 85;

    private const int WaterTerms = 36, ZenithTerms = 12;

    /// <summary>Millimetres added before the logarithm, so that a dry sky is in the table.</summary>
    private const double WaterOffset = 0.1;

    private static readonly double MaxLogSecant = -Math.Log(double.CosPi(MaxZenithDegrees / 180));

    private static readonly LagrangeBasis ZenithBasis = new(ZenithTerms);

    /// <summary>
    /// At each node in zenith distance: the terms in water of each row in turn, and last the wet path for each mm of
    /// water.
    /// </summary>
    private readonly double[][] _terms;
    private readonly int _channelCount;

    public RadiometerTable(Atmosphere atmosphere, RadiometerOptions options)
    {
        Column = SkyLayering.Of(atmosphere, default);
        MaxWater = Column.MaxWater;
        _channelCount = options.Channels.Count;
        static Angle ZenithAt(double node) => Angle.FromRadians(Math.Acos(Math.Exp(-node * MaxLogSecant)));
        SkyColumn[] slants = Array.ConvertAll(ZenithBasis.Nodes, node => SkyLayering.Of(atmosphere, ZenithAt(node)));
        double[][] stretches = Array.ConvertAll(
            slants, slant => Array.ConvertAll(slant.Layers, layer => layer.Length / layer.Thickness));
        Errors =
        [
            .. Enum.GetValues<ProfileCause>()
                .Select(cause => (Cause: cause, Error: options.ProfileErrors.Of(cause)))
                .Where(each => each.Error > 0 && each.Cause != ProfileCause.WaterColumn),
        ];
        double[] logs = ChebyshevSeries.Nodes(Coordinate(0), Coordinate(MaxWater), WaterTerms);
        var samples = new double[WaterTerms][][];
        Workers.For(
            WaterTerms, Environment.ProcessorCount,
            i => samples[i] = RowsOf(Column.WithWater(Water(logs[i])), stretches, options));
        _terms =
        [
            .. slants.Select((slant, z) => Enumerable.Range(0, samples[0].Length)
                .SelectMany(row => ChebyshevSeries.Transform(Array.ConvertAll(samples, sample => sample[row][z])))
                .Append(slant.WetPath / slant.ZenithWater)
                .ToArray()),
        ];
    }

    /// <summary>The vertical column that the table scales.</summary>
    public SkyColumn Column { get; }

    public double MaxWater { get; }

    /// <summary>The quantities of the profile that are uncertain, in the order of the rows.</summary>
    public (ProfileCause Cause, double Error)[] Errors { get; }

    /// <summary>The variable of the series, for a water column in millimetres.</summary>
    public static double Coordinate(double water) => Math.Log(water + WaterOffset);

    public static double Water(double coordinate) => Math.Exp(coordinate) - WaterOffset;

    public static string? ZenithFault(Angle zenith) => zenith.Degrees is >= 0 and <= MaxZenithDegrees + 1e-9
        ? null
        : Require.Outside(zenith.Degrees, 0, MaxZenithDegrees, "the radiometer's zenith distance", "deg");

    public RadiometerView At(Angle zenith)
    {
        double log = ZenithFault(zenith) is string fault
            ? throw new SkybendException(fault)
            : -Math.Log(Math.Cos(zenith.Radians));
        Span<double> shares = stackalloc double[ZenithTerms];
        ZenithBasis.At(log / MaxLogSecant, shares);
        var sums = new double[_terms[0].Length];
        for (int z = 0; z < ZenithTerms; z++)
        {
            Spans.AddScaled(sums, shares[z], _terms[z]);
        }

        (double from, double to) = (Coordinate(0), Coordinate(MaxWater));
        ChebyshevSeries[] rows =
        [
            .. Enumerable.Range(0, sums.Length / WaterTerms)
            .Select(row => new ChebyshevSeries(from, to, sums[(row * WaterTerms)..((row + 1) * WaterTerms)])),
        ];
        return new(zenith, rows[.._channelCount], rows[_channelCount..], sums[^1]);
    }

    /// <summary>Every row of the table for one column, with a value for each ray.</summary>
    private double[][] RowsOf(SkyColumn column, double[][] stretches, RadiometerOptions options)
    {
        double[][] nominal = Sample(column, stretches, options);
        List<double[]> rows = [.. nominal];
        foreach ((ProfileCause cause, double error) in Errors)
        {
            double Shift(double after, double before) => (after - before) * error / SkyColumn.SmallChange;
            double[][] changed = Sample(column.Changed(cause, SkyColumn.SmallChange), stretches, options);
            rows.AddRange(changed.Zip(nominal, (after, before) => after.Zip(before, Shift).ToArray()));
        }

        return [.. rows];
    }

    /// <summary>By channel, the brightness along each ray.</summary>
    private static double[][] Sample(SkyColumn column, double[][] stretches, RadiometerOptions options)
    {
        var sky = new SkySpectrum(column, new() { Form = options.Form });
        double Mean(GaussRule channel, double[] stretch) =>
            sky.Brightness(channel.Nodes, stretch).Zip(channel.Weights, (kelvin, weight) => kelvin * weight).Sum();

        IEnumerable<GaussRule> channels = options.Channels.Select(channel => channel.Rule());
        return [.. channels.Select(channel => Array.ConvertAll(stretches, stretch => Mean(channel, stretch)))];
    }
}

/// <summary>The table along one line of sight. Its series take <see cref="RadiometerTable.Coordinate"/>.</summary>
/// <param name="Zenith">The apparent zenith distance.</param>
/// <param name="Sky">Each channel's brightness.</param>
/// <param name="Shifts">For each uncertain quantity in turn, what one standard error does to each channel.</param>
/// <param name="PathPerWater">The non-dispersive wet path for each millimetre of zenith water.</param>
internal sealed record RadiometerView(
    Angle Zenith, ChebyshevSeries[] Sky, ChebyshevSeries[] Shifts, double PathPerWater)
{
    public ChebyshevSeries[] Slopes { get; } = Array.ConvertAll(Sky, series => series.Derivative());

    /// <summary>Kelvin of sky for each millimetre of zenith water.</summary>
    public double KelvinPerWater(int channel, double coordinate) =>
        Slopes[channel].At(coordinate) * Math.Exp(-coordinate);
}
