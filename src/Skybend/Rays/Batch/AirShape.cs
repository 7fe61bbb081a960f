namespace Skybend;

/// <summary>What is known of the air over one observer.</summary>
/// <param name="Observer">The air at the ground.</param>
/// <param name="LapseRate">K/km.</param>
/// <param name="Water">The water above.</param>
/// <param name="Aloft">The measured profile above, if there is one.</param>
internal readonly record struct LocalAir(
    AirParcel Observer, double LapseRate, WaterReadings Water, AloftMix? Aloft = null);

/// <summary>A kind of atmosphere, ready to be filled with the air of any row. Instances are thread-safe.</summary>
internal abstract class AirShape(Preset preset)
{
    public Preset Preset => preset;

    /// <summary>The atmosphere of one row, for the general tracer.</summary>
    /// <exception cref="SkybendException">The air is impossible.</exception>
    public abstract Atmosphere Build(Site site, in LocalAir air);

    /// <summary>The same air for <see cref="PanelTracer"/>, one sampler for each thread.</summary>
    public abstract AirSampler NewSampler(VectorWidth width);
}

internal sealed class TwoLayerShape(Preset preset) : AirShape(preset)
{
    public override Atmosphere Build(Site site, in LocalAir air) =>
        new TwoLayerAtmosphere(site, air.Observer, air.LapseRate, Preset, air.Water);

    public override AirSampler NewSampler(VectorWidth width) => new TwoLayerSampler(Preset, width);
}

/// <summary>The weather at the ground, fading into each row's measured profile.</summary>
internal sealed class AloftShape() : AirShape(Preset.None)
{
    public override Atmosphere Build(Site site, in LocalAir air) =>
        new AloftAtmosphere(site, air.Observer, air.Aloft.GetValueOrDefault(), air.Water.Millimetres);

    public override AirSampler NewSampler(VectorWidth width) => new AloftSampler(width);
}

/// <summary>A dry and a wet exponential that follow the weather. What is null takes its default.</summary>
internal sealed class ExponentialShape(Length? scaleHeight, Length? earthRadius, Length? top) : AirShape(Preset.None)
{
    public override Atmosphere Build(Site site, in LocalAir air) => ExponentialAtmosphere.OfWeather(
        site, air.Observer, scaleHeight?.Metres, air.Water.ScaleHeight, earthRadius, top);

    public override AirSampler NewSampler(VectorWidth width) => new ExponentialSampler(this, width);
}

/// <summary>Air that is given whole, by a sounding or by susceptibilities, and is the same for every row.</summary>
internal sealed class FixedShape(Atmosphere atmosphere) : AirShape(atmosphere.Preset)
{
    private readonly Lazy<FittedAir> _fitted = new(() => new((SoundedAtmosphere)atmosphere));

    public Atmosphere Atmosphere => atmosphere;

    public override Atmosphere Build(Site site, in LocalAir air) => atmosphere;

    public override AirSampler NewSampler(VectorWidth width) => atmosphere is SoundedAtmosphere
        ? new FittedAirSampler(_fitted.Value, width)
        : new ExponentialSampler(this, width);
}
