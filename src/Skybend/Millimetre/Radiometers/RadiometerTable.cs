namespace Skybend;

/// <summary>
/// The layered sky as a radiometer sees it, as Chebyshev series in the logarithms of the water column and of sec z.
/// The rows are each channel's brightness, then its shift by one standard error of each quantity of the profile in turn.
/// </summary>
internal sealed class RadiometerTable
{
    public const double MaxZenithDegrees = 85;

    private const int WaterTerms = 36, ZenithTerms = 12;

    /// <summary>Millimetres added before the logarithm, so that a dry sky is in the table.</summary>
    private const double WaterOffset = 0.1;

    private static readonly double MaxLogSecant = -Math.Log(double.CosPi(MaxZenithDegrees / 180));

    /// <summary>By row and term in water, the series in the zenith distance.</summary>
    private readonly ChebyshevSeries[][] _rows;
    private readonly ChebyshevSeries _pathPerWater;
    private readonly int _channelCount;

    public RadiometerTable(Atmosphere atmosphere, RadiometerOptions options)
    {
        Column = SkyLayering.Of(atmosphere, default);
        MaxWater = Column.MaxWater;
        _channelCount = options.Channels.Count;
        SkyColumn[] slants = Array.ConvertAll(
            ChebyshevSeries.Nodes(0, MaxLogSecant, ZenithTerms), log => SkyLayering.Of(atmosphere, Angle.FromRadians(Math.Acos(Math.Exp(-log)))));
        _pathPerWater = new(0, MaxLogSecant, ChebyshevSeries.Transform(Array.ConvertAll(slants, slant => slant.WetPath / slant.ZenithWater)));

        double[][] stretches = Array.ConvertAll(slants, slant => Array.ConvertAll(slant.Layers, layer => layer.Length / layer.Thickness));
        Errors =
        [
            .. Enum.GetValues<ProfileCause>()
                .Select(cause => (Cause: cause, Error: options.ProfileErrors.Of(cause)))
                .Where(each => each.Error > 0 && each.Cause != ProfileCause.WaterColumn),
        ];
        double[] logs = ChebyshevSeries.Nodes(Coordinate(0), Coordinate(MaxWater), WaterTerms);
        var samples = new double[WaterTerms][][];
        Parallel.For(0, WaterTerms, i =>
        {
            SkyColumn column = Column.WithWater(Water(logs[i]));
            double[][] nominal = Sample(column, stretches, options);
            samples[i] =
            [
                .. nominal,
                .. Errors.SelectMany(each => Sample(column.Changed(each.Cause, SkyColumn.SmallChange), stretches, options).Zip(
                    nominal, (after, before) => after.Zip(before, (a, b) => (a - b) * each.Error / SkyColumn.SmallChange).ToArray())),
            ];
        });
        _rows = [.. Enumerable.Range(0, samples[0].Length).Select(row => Transform(Array.ConvertAll(samples, sample => sample[row])))];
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
        double log = ZenithFault(zenith) is string fault ? throw new SkybendException(fault) : -Math.Log(Math.Cos(zenith.Radians));
        ChebyshevSeries[] rows = Array.ConvertAll(
            _rows, row => new ChebyshevSeries(Coordinate(0), Coordinate(MaxWater), Array.ConvertAll(row, term => term.At(log))));
        return new(zenith, rows[.._channelCount], rows[_channelCount..], _pathPerWater.At(log));
    }

    /// <summary>By channel, the brightness along each ray.</summary>
    private static double[][] Sample(SkyColumn column, double[][] stretches, RadiometerOptions options)
    {
        var sky = new SkySpectrum(column, new() { Form = options.Form });
        return
        [
            .. options.Channels.Select(channel => channel.Rule()).Select(rule => Array.ConvertAll(
                stretches, stretch => sky.Brightness(rule.Nodes, stretch).Zip(rule.Weights, (kelvin, weight) => kelvin * weight).Sum())),
        ];
    }

    private static ChebyshevSeries[] Transform(double[][] byWaterAndZenith)
    {
        double[][] byZenith = [.. Enumerable.Range(0, ZenithTerms).Select(z => ChebyshevSeries.Transform(Array.ConvertAll(byWaterAndZenith, row => row[z])))];
        return
        [
            .. Enumerable.Range(0, WaterTerms)
                .Select(term => new ChebyshevSeries(0, MaxLogSecant, ChebyshevSeries.Transform(Array.ConvertAll(byZenith, row => row[term])))),
        ];
    }
}

/// <summary>The table along one line of sight. Its series take <see cref="RadiometerTable.Coordinate"/>.</summary>
/// <param name="Zenith">The apparent zenith distance.</param>
/// <param name="Sky">Each channel's brightness.</param>
/// <param name="Shifts">For each uncertain quantity in turn, what one standard error does to each channel.</param>
/// <param name="PathPerWater">The non-dispersive wet path for each millimetre of zenith water.</param>
internal sealed record RadiometerView(Angle Zenith, ChebyshevSeries[] Sky, ChebyshevSeries[] Shifts, double PathPerWater)
{
    public ChebyshevSeries[] Slopes { get; } = Array.ConvertAll(Sky, series => series.Derivative());

    /// <summary>Kelvin of sky for each millimetre of zenith water.</summary>
    public double KelvinPerWater(int channel, double coordinate) => Slopes[channel].At(coordinate) * Math.Exp(-coordinate);
}
