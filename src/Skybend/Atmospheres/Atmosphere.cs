namespace Skybend;

/// <summary>The air above a site, in spherical shells. Instances are immutable and thread-safe.</summary>
public abstract class Atmosphere
{
    /// <summary>
    /// How far below the observer or the sea a profile reaches, in metres, for stations that stand lower.
    /// </summary>
    internal const double DepthBelowSea = 1000;

    /// <summary>Air this many scale heights above the last layer is left out: 1e-13 of it remains.</summary>
    internal const double ScaleHeightsKept = 30;

    private protected Atmosphere(Site site, Preset preset) => (Site, Preset) = (site, preset);

    /// <summary>Where the observer stands.</summary>
    public Site Site { get; }

    internal Preset Preset { get; }

    /// <summary>False for an atmosphere that is given by its refractivity alone.</summary>
    internal virtual bool HasWeather => true;

    /// <summary>Metres above sea level at which the water drops, in a step, to that of the stratosphere.</summary>
    internal virtual double? DryFrom => null;

    /// <summary>The millimetres of precipitable water that it was built to hold, if any.</summary>
    internal virtual double? StatedWater => null;

    /// <summary>The height of the sea above the observer, or zero for an observer below it.</summary>
    internal double SeaLevel => -Math.Max(0, Site.Height.Metres);

    internal AirParcel Surface => AirAt(Site.Height.Metres);

    /// <summary>
    /// Air that cools steadily up to 11 km and is isothermal and dry above (Hohenkerk and Sinclair 1985).
    /// </summary>
    /// <param name="site">Where the observer stands.</param>
    /// <param name="weather">The air at the observer.</param>
    /// <param name="lapseRate">In K/km, positive when the air cools upward; from −10 to 15.</param>
    /// <param name="preset">The constants to use.</param>
    /// <exception cref="SkybendException">The weather or the lapse rate is impossible.</exception>
    public static Atmosphere TwoLayer(Site site, Weather weather, double lapseRate = StandardAtmosphere.LapseRate,
        Preset preset = Preset.None) =>
        new TwoLayerAtmosphere(site, preset.Air(weather), lapseRate, preset);

    /// <summary>
    /// The atmosphere of ALMA Memo 590: two layers, and a known column of water that thins exponentially.
    /// </summary>
    /// <param name="site">Where the observer stands, below 11 km.</param>
    /// <param name="weather">
    /// The air at the observer. Its humidity is not used: the column and its scale height fix that.
    /// </param>
    /// <param name="precipitableWater">The column above the site, from 0 to 150 mm.</param>
    /// <param name="waterScaleHeight">From 100 m to 10 km.</param>
    /// <param name="lapseRate">In K/km, positive when the air cools upward; from −10 to 15.</param>
    /// <exception cref="SkybendException">A value is out of range.</exception>
    public static Atmosphere WithWaterColumn(
        Site site, Weather weather, Length precipitableWater, Length waterScaleHeight,
        double lapseRate = StandardAtmosphere.LapseRate)
    {
        var water = new WaterReadings(precipitableWater.Millimetres, waterScaleHeight.Metres);
        AirParcel air = (weather with { Humidity = default }).Checked();
        return new TwoLayerAtmosphere(
            site, air with { Vapour = water.ImpliedVapour(air.Kelvin) }, lapseRate, Preset.None, water);
    }

    /// <summary>A measured profile, continued above its last level in hydrostatic balance.</summary>
    /// <param name="sounding">The ascent.</param>
    /// <param name="site">
    /// Where the observer stands. By default at the first level, at the station's latitude or else at 45°.
    /// </param>
    /// <param name="preset">The Earth radius, top and default index to use.</param>
    /// <exception cref="SkybendException">The site lies far below the first level, or above the last.</exception>
    public static Atmosphere FromSounding(Sounding sounding, Site? site = null, Preset preset = Preset.None)
    {
        site ??= new(
            sounding.Latitude ?? Angle.FromDegrees(45), sounding.Longitude ?? default, sounding.Levels[0].Height);
        return new SoundedAtmosphere(sounding, site, preset);
    }

    /// <summary>
    /// Susceptibilities n² − 1 that each fall exponentially, alike at all wavelengths (Mathar 2004, eq. 11).
    /// </summary>
    /// <param name="site">Where the observer stands.</param>
    /// <param name="components">
    /// Their values at the observer. Delays count the first as hydrostatic and the rest as wet.
    /// </param>
    /// <param name="earthRadius">
    /// The radius of sea level; by default the Earth's radius of curvature at the site.
    /// </param>
    /// <param name="top">The height above the observer at which the air ends in a step; by default 200 km.</param>
    /// <exception cref="SkybendException">A value is out of range.</exception>
    public static Atmosphere Exponential(
        Site site, IEnumerable<ExponentialComponent> components, Length? earthRadius = null, Length? top = null) =>
        new ExponentialAtmosphere(site, [.. components], null, earthRadius, top);

    /// <summary>
    /// A dry and a wet exponential component, whose values at the observer follow from the weather and the wavelength.
    /// </summary>
    /// <param name="site">Where the observer stands.</param>
    /// <param name="weather">The air at the observer.</param>
    /// <param name="scaleHeight">Of the dry air; by default that of an isothermal column.</param>
    /// <param name="waterScaleHeight">By default 2 km.</param>
    /// <param name="earthRadius">
    /// The radius of sea level; by default the Earth's radius of curvature at the site.
    /// </param>
    /// <param name="top">The height above the observer at which the air ends in a step; by default 200 km.</param>
    /// <exception cref="SkybendException">A value is out of range.</exception>
    public static Atmosphere Exponential(
        Site site, Weather weather, Length? scaleHeight = null, Length? waterScaleHeight = null,
        Length? earthRadius = null, Length? top = null) =>
        ExponentialAtmosphere.OfWeather(
            site, weather.Checked(), scaleHeight?.Metres, waterScaleHeight?.Metres, earthRadius, top);

    /// <summary>The air at a height in metres above sea level.</summary>
    internal abstract AirParcel AirAt(double height);

    /// <summary>The radius of sea level toward an azimuth, if that is known.</summary>
    internal virtual double EarthRadius(double? azimuth) => new Place(Site, Preset).EarthRadius(azimuth);

    /// <summary>The refractivity of this air under one index law.</summary>
    internal abstract RefractivityProfile Profile(IndexLaw law);
}
