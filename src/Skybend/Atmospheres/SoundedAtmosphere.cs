namespace Skybend;

/// <summary>
/// A sounding as an atmosphere: temperature is linear between levels, and both pressures are exponential.
/// </summary>
internal sealed class SoundedAtmosphere : Atmosphere
{
    /// <summary>How far below the first level, in metres, an observer may usually stand.</summary>
    private const double MostExtrapolation = 300;

    private readonly double[] _heights;
    private readonly AirParcel[] _air;
    private readonly DryColumn _below;
    private readonly DryColumn _above;
    private readonly double _dryFrom;
    private readonly double _stratosphereMixingRatio;

    public SoundedAtmosphere(Sounding sounding, Site site, Preset preset, double mostBelow = MostExtrapolation)
        : base(site, preset)
    {
        Sounding = sounding;
        _heights = [.. sounding.Levels.Select(level => level.Height.Metres)];
        if (site.Height.Metres < _heights[0] - mostBelow || site.Height.Metres > _heights[^1])
        {
            throw new SkybendException(
                Invariant($"the site at {site.Height.Metres:F0} m lies outside the sounding ({_heights[0]:F0} to ")
                + Invariant($"{_heights[^1]:F0} m); give a height within it"));
        }

        double[] vapour = FillVapour(sounding.Levels);
        _air =
        [
            .. sounding.Levels.Select(
                (level, i) => new AirParcel(level.Temperature.Kelvin, level.Pressure.Hectopascals, vapour[i])),
        ];
        _below = Continue(0);
        _above = Continue(_air.Length - 1);
        double lastHumidity = sounding.Levels.LastOrDefault(level => level.VapourPressure is not null).Height.Metres;
        _dryFrom = Math.Max(StandardAtmosphere.Tropopause, lastHumidity);
        AirParcel lastMoist = Measured(_dryFrom);
        _stratosphereMixingRatio = Math.Min(
            lastMoist.Vapour / lastMoist.Pressure, StandardAtmosphere.StratosphericWater);

        DryColumn Continue(int level) => new(
            _heights[level], _air[level].Kelvin, _air[level].Pressure, StandardAtmosphere.LapseRate / 1e3,
            Troposphere.HydrostaticRate(site));
    }

    public Sounding Sounding { get; }

    /// <summary>Carbon dioxide in ppm, which no sonde measures; null is the index model's own value.</summary>
    public double? Co2Ppm { get; init; }

    /// <summary>Metres above sea level.</summary>
    public double Ground => Math.Min(_heights[0], Site.Height.Metres);

    /// <summary>The heights above sea level between which the air is smooth, ascending.</summary>
    public double[] SmoothBetween =>
        [
            .. _heights.Concat([_heights[0] - DepthBelowSea, _dryFrom, _above.IsothermalFrom, _above.Top])
            .Distinct()
            .Order(),
        ];

    /// <summary>The tropopause, or the last measured humidity if that is higher.</summary>
    internal override double? DryFrom => _dryFrom;

    internal override AirParcel AirAt(double height)
    {
        AirParcel air = Measured(height);
        return height > _dryFrom ? air with { Vapour = air.Pressure * _stratosphereMixingRatio } : air;
    }

    internal override RefractivityProfile Profile(IndexLaw law) => new FittedProfile(this, law, SmoothBetween, Ground);

    /// <summary>The levels, interpolated or continued.</summary>
    private AirParcel Measured(double height)
    {
        if (height < _heights[0] || height > _heights[^1])
        {
            bool isAbove = height > _heights[^1];
            (double kelvin, double pressure) = (isAbove ? _above : _below).At(height);
            Index edge = isAbove ? ^1 : 0;
            double vapour = pressure * _air[edge].Vapour / _air[edge].Pressure * Drying(_heights[edge], height);
            return new(kelvin, pressure, vapour, Co2Ppm);
        }

        int layer = Intervals.IndexOf(_heights, height);
        double share = (height - _heights[layer]) / (_heights[layer + 1] - _heights[layer]);
        (AirParcel low, AirParcel high) = (_air[layer], _air[layer + 1]);
        return new(
            double.Lerp(low.Kelvin, high.Kelvin, share), Intervals.Geometric(low.Pressure, high.Pressure, share),
            Intervals.Geometric(low.Vapour, high.Vapour, share), Co2Ppm);
    }

    /// <summary>
    /// How the mixing ratio of water changes from a reading: it falls up to the tropopause, and is constant above and
    /// below.
    /// </summary>
    private static double Drying(double from, double to) =>
        Math.Exp(-Math.Max(0, Math.Min(to, StandardAtmosphere.Tropopause) - from) / WaterReadings.DefaultScaleHeight);

    /// <summary>
    /// Missing vapour is interpolated between readings, and follows <see cref="Drying"/> beyond them.
    /// </summary>
    public static double[] FillVapour(IReadOnlyList<SoundingLevel> levels)
    {
        int[] known = [.. Enumerable.Range(0, levels.Count).Where(i => levels[i].VapourPressure is not null)];
        var vapour = new double[levels.Count];
        for (int i = 0; i < levels.Count && known.Length > 0; i++)
        {
            int found = Array.BinarySearch(known, i);
            SoundingLevel low = levels[known[found >= 0 ? found : Math.Max(~found - 1, 0)]];
            double lowVapour = low.VapourPressure.GetValueOrDefault().Hectopascals;
            double height = levels[i].Height.Metres;
            if (found >= 0 || ~found == 0 || ~found == known.Length)
            {
                double atSameMixingRatio = lowVapour * levels[i].Pressure.Hectopascals / low.Pressure.Hectopascals;
                vapour[i] = atSameMixingRatio * Drying(low.Height.Metres, height);
            }
            else
            {
                SoundingLevel high = levels[known[~found]];
                double share = (height - low.Height.Metres) / (high.Height.Metres - low.Height.Metres);
                vapour[i] = Intervals.Geometric(lowVapour, high.VapourPressure.GetValueOrDefault().Hectopascals, share);
            }
        }

        return vapour;
    }
}
