namespace Skybend;

/// <summary>
/// Turns a water vapour radiometer's readings into water, path and phase, through the layered line model. Thread-safe.
/// </summary>
public sealed class WaterRadiometer
{
    internal const double MinCoupling = 0.5;

    private const int MaxChannels = 64;
    private const double MaxKelvin = 400;

    private readonly RadiometerOptions _options;
    private readonly RadiometerTable _table;
    private readonly double _spillover;

    /// <summary>Variances of the sky brightness, which is the reading less the spillover, over the coupling.</summary>
    private readonly double[] _noise, _absolute;

    /// <summary>A series mostly keeps its direction from one reading to the next.</summary>
    private RadiometerView? _lastView;

    /// <summary>
    /// Prepares the model. The atmosphere gives the temperature, the pressure and where the water lies, but not how
    /// much there is.
    /// </summary>
    /// <exception cref="SkybendException">The atmosphere is dry, or an option is out of range.</exception>
    public WaterRadiometer(Atmosphere atmosphere, RadiometerOptions? options = null)
    {
        _options = options ?? new();
        Require.Within(_options.Channels.Count, 1, MaxChannels, "the number of channels", "");
        double coupling = Require.Within(_options.Coupling, MinCoupling, 1, "the sky coupling", "");
        double calibration = Require.Within(_options.CalibrationErrorKelvin, 0, 50, "the calibration error", "K");
        _table = new(atmosphere, _options);
        _spillover = Require.Within(
            _options.Spillover?.Kelvin ?? _table.Column.Ground.Kelvin, 0, MaxKelvin, "the spillover temperature", "K");
        _noise = [.. _options.Channels.Select(channel => Math.Pow(channel.NoiseKelvin / coupling, 2))];
        _absolute = Array.ConvertAll(_noise, variance => variance + Math.Pow(calibration / coupling, 2));
    }

    /// <summary>The standard error of one channel's reading, from noise and calibration.</summary>
    internal double AbsoluteErrorKelvin => Math.Sqrt(_absolute.Average());

    /// <summary>What the radiometer would read under a zenith water column.</summary>
    /// <exception cref="SkybendException">The water or the direction is out of range.</exception>
    public RadiometerReading Predict(Length waterColumn, Angle apparentZenith = default)
    {
        double at = RadiometerTable.Coordinate(
            Require.Within(waterColumn.Millimetres, 0, _table.MaxWater, "the water column", "mm"));
        double Reading(ChebyshevSeries sky) => double.Lerp(_spillover, sky.At(at), _options.Coupling);
        return new(apparentZenith, Array.ConvertAll(View(apparentZenith).Sky, Reading));
    }

    /// <summary>The water column, its error and the phase-correction coefficients, from one reading.</summary>
    /// <exception cref="SkybendException">The reading is out of range, or no water column explains it.</exception>
    public WaterRetrieval Retrieve(RadiometerReading reading)
    {
        (WaterFit fit, string? fault) = Fit(reading);
        if (fault is not null)
        {
            throw new SkybendException(fault);
        }

        RadiometerView view = View(reading.ApparentZenith);
        double[] slopes = [.. _noise.Select((_, i) => view.KelvinPerWater(i, fit.Coordinate))];
        double[] residuals = Residuals(reading, fit);
        double information = slopes.Zip(_noise, (slope, variance) => slope * slope / variance).Sum();
        double coupling = _options.Coupling;
        return new(
            Length.FromMillimetres(fit.Water),
            Length.FromMillimetres(fit.Error),
            fit.ChiSquared,
            Length.FromMillimetres(view.PathPerWater / Math.Sqrt(information)),
            [
                .. slopes.Select((slope, i) => new ChannelCoefficients(
                    coupling * residuals[i],
                    Length.FromMillimetres(view.PathPerWater / (coupling * slope)),
                    Length.FromMillimetres(1 / (coupling * slope)),
                    slope * slope / _noise[i] / information)),
            ]);
    }

    /// <summary>
    /// Path and phase corrections for one antenna's series. Each channel's mean residual is removed and every reading
    /// is then fitted with the weights of its noise. For small changes that is eq. 5 of ALMA Memo 590, and it still
    /// holds for large ones. A bad reading gets a fault and leaves the others alone.
    /// </summary>
    /// <exception cref="SkybendException">The science frequency is outside 1 to 1000 GHz.</exception>
    public IReadOnlyList<PathCorrection> Track(IReadOnlyList<RadiometerReading> readings, Wavelength science)
    {
        SkySpectrum.CheckFrequency(science.Gigahertz);
        (WaterFit Fit, string? Fault)[] fits = [.. readings.Select(Fit)];
        double[] offsets = Offsets(readings, fits);
        (double Water, double PathPerWater)[] fine =
            [.. readings.Select((reading, row) => fits[row].Fault is null ? Fine(reading) : (double.NaN, 0))];
        double mean = fine.Select(each => each.Water).Where(double.IsFinite).DefaultIfEmpty(1).Average();
        var slope = new WetPathSlope(
            _table.Column.WithWater(mean), new() { Form = _options.Form, Dispersion = _options.Dispersion });
        double dispersion = 1 + slope.Dispersive(science.Gigahertz) / slope.NonDispersive;
        return [.. fits.Zip(fine, Correction)];

        PathCorrection Correction((WaterFit Fit, string? Fault) absolute, (double Water, double PathPerWater) each)
        {
            double path = (each.Water - mean) * each.PathPerWater * dispersion;
            bool hasFailed = double.IsNaN(path);
            WaterFit fit = hasFailed ? WaterFit.None : absolute.Fit;
            return new(
                Length.FromMillimetres(fit.Water),
                Length.FromMillimetres(fit.Error),
                fit.ChiSquared,
                Length.FromMillimetres(path),
                Angle.FromRadians(Math.Tau * 1e3 * path / science.Micrometres),
                absolute.Fault ?? (hasFailed ? NoFit() : null));
        }

        (double, double) Fine(RadiometerReading reading)
        {
            RadiometerView view = View(reading.ApparentZenith);
            double[] levelled = [.. Sky(reading).Zip(offsets, (sky, offset) => sky - offset)];
            return (WaterFit.Independent(view, levelled, _noise).Water, view.PathPerWater);
        }
    }

    /// <summary>
    /// Fits the water column and the sky coupling to readings at several elevations. The coupling of the options is not
    /// used.
    /// </summary>
    /// <exception cref="SkybendException">
    /// A reading is out of range, the elevations are too alike, or nothing fits.
    /// </exception>
    public SkyDipFit FitSkyDip(IReadOnlyList<RadiometerReading> readings)
    {
        for (int row = 0; row < readings.Count; row++)
        {
            if (Fault(readings[row]) is string fault)
            {
                throw new SkybendException(Invariant($"reading {row + 1}: {fault}"));
            }
        }

        return SkyDip.Fit(_table, readings, _spillover, _absolute.Average());
    }

    /// <summary>
    /// Judges a dip by the sum that its fit made least: each channel's residuals count once, and so does each shift of
    /// the profile, which could otherwise hide a misfit.
    /// </summary>
    internal bool IsPoor(SkyDipFit fit)
    {
        double ofReadings = _absolute.Length * Math.Pow(fit.RmsKelvin / AbsoluteErrorKelvin, 2);
        return Misfit.IsPoor(ofReadings + fit.ProfileShifts.Values.Sum(sigmas => sigmas * sigmas), _absolute.Length);
    }

    /// <summary>Why a reading cannot be used, or null.</summary>
    internal string? Fault(RadiometerReading reading)
    {
        if (reading.Kelvin?.Count != _noise.Length)
        {
            int count = reading.Kelvin?.Count ?? 0;
            return Invariant($"the reading has {count} brightnesses; give {_noise.Length}, one for each channel");
        }

        for (int i = 0; i < _noise.Length; i++)
        {
            if (reading.Kelvin[i] is not (> 0 and <= MaxKelvin))
            {
                return Require.Outside(
                    reading.Kelvin[i], 0, MaxKelvin, Invariant($"the brightness of channel {i + 1}"), "K");
            }
        }

        return RadiometerTable.ZenithFault(reading.ApparentZenith);
    }

    /// <summary>
    /// Each channel's mean residual, leaving out the worst tenth of the fits so that a spike does not move it.
    /// </summary>
    private double[] Offsets(IReadOnlyList<RadiometerReading> readings, (WaterFit Fit, string? Fault)[] fits)
    {
        IEnumerable<int> fitted = Enumerable.Range(0, fits.Length).Where(row => fits[row].Fault is null);
        int[] good = [.. fitted.OrderBy(row => fits[row].Fit.ChiSquared)];
        good = good[..(good.Length - good.Length / 10)];
        var offsets = new double[_noise.Length];
        foreach (int row in good.Order())
        {
            double[] residuals = Residuals(readings[row], fits[row].Fit);
            for (int i = 0; i < offsets.Length; i++)
            {
                offsets[i] += residuals[i] / good.Length;
            }
        }

        return offsets;
    }

    private (WaterFit Fit, string? Fault) Fit(RadiometerReading reading)
    {
        if (Fault(reading) is string fault)
        {
            return (WaterFit.None, fault);
        }

        WaterFit fit = WaterFit.Absolute(View(reading.ApparentZenith), Sky(reading), _absolute);
        return (fit, double.IsNaN(fit.Coordinate) ? NoFit() : null);
    }

    private string NoFit() =>
        Invariant($"no water column from 0 to {_table.MaxWater:G3} mm explains the reading; ")
        + "check the channels, the coupling and the weather, or suspect cloud";

    private double[] Sky(RadiometerReading reading) =>
        [.. reading.Kelvin.Select(kelvin => _spillover + (kelvin - _spillover) / _options.Coupling)];

    private double[] Residuals(RadiometerReading reading, WaterFit fit) =>
        [.. Sky(reading).Zip(View(reading.ApparentZenith).Sky, (sky, model) => sky - model.At(fit.Coordinate))];

    private RadiometerView View(Angle zenith) =>
        _lastView is { } last && last.Zenith == zenith ? last : _lastView = _table.At(zenith);
}
