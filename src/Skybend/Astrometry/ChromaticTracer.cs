namespace Skybend;

/// <summary>How refraction draws a star out along the vertical.</summary>
/// <param name="EffectiveWavelength">The wavelength that is refracted as much as the whole band; NaN if there is none.</param>
/// <param name="Spread">The standard deviation of the light about its centroid.</param>
/// <param name="Length">From the red to the blue half-power point of the passband.</param>
public readonly record struct Smear(Wavelength EffectiveWavelength, Angle Spread, Angle Length);

/// <summary>Traces the centroid of a star's light in a passband. Instances are thread-safe.</summary>
public sealed class ChromaticTracer
{
    private readonly BandLight _light;
    private readonly BandRays _rays;

    /// <summary>Prepares to trace a star.</summary>
    /// <exception cref="SkybendException">The air model or the star's spectrum does not cover the passband.</exception>
    public ChromaticTracer(Atmosphere atmosphere, Passband passband, Star star, ChromaticOptions? options = null)
        : this(atmosphere, (options ??= new()).Light(options.Nodes(passband, atmosphere.Preset), star), options)
    {
    }

    internal ChromaticTracer(Atmosphere atmosphere, BandLight light, ChromaticOptions options)
    {
        (Atmosphere, _light, _rays) = (atmosphere, light, new(atmosphere, light.Nodes, options));
        _ = _rays.Weights(light, 0);
    }

    /// <summary>The air that the rays cross.</summary>
    public Atmosphere Atmosphere { get; }

    /// <summary>The ray whose centroid is seen at a zenith distance from 0° to 180°.</summary>
    /// <exception cref="SkybendException">The angle is outside that range, or the method's.</exception>
    public Ray FromApparent(Angle apparentZenith) => Trace(apparentZenith, Given.Apparent);

    /// <summary>The centroid of a star at a true zenith distance from 0° to 180°.</summary>
    /// <exception cref="SkybendException">The angle is outside that range, or the method's.</exception>
    public Ray FromTrue(Angle trueZenith) => Trace(trueZenith, Given.True);

    /// <summary>The shape of the image of a star at a true zenith distance.</summary>
    /// <exception cref="SkybendException">The angle is outside 0° to 180°, or the method's range.</exception>
    public Smear SmearAt(Angle trueZenith)
    {
        double[] refractions = _rays.Refractions(Ray.CheckZenith(trueZenith)), refractivities = _rays.Refractivities;
        double[] weights = _rays.Weights(_light, trueZenith.Radians);
        double mean = BandRays.Mean(weights, refractions);
        double variance = BandRays.Mean(weights, Array.ConvertAll(refractions, refraction => Math.Pow(refraction - mean, 2)));
        BandNodes nodes = _light.Nodes;
        (double blue, double red) = nodes.Band.HalfPower();
        return new(
            Wavelength.FromMicrometres(nodes.WavelengthOf(refractivities, BandRays.Mean(weights, refractivities))),
            Angle.FromRadians(Math.Sqrt(Math.Abs(variance))),
            Angle.FromRadians(nodes.Interpolate(refractions, blue) - nodes.Interpolate(refractions, red)));
    }

    internal Ray Trace(Angle zenith, Given given) => Ray.Of(zenith, given, _rays.Bend(_light, Ray.CheckZenith(zenith), given));

    /// <summary>The refraction in radians of each wavelength in micrometres, for a plot.</summary>
    internal double[] Rainbow(Angle trueZenith, double[] micrometres)
    {
        double[] refractions = _rays.Refractions(trueZenith.Radians);
        return Array.ConvertAll(micrometres, each => _light.Nodes.Interpolate(refractions, each));
    }
}
