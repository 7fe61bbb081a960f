namespace Skybend;

/// <summary>How refraction draws a star out along the vertical.</summary>
/// <param name="EffectiveWavelength">
/// The wavelength that is refracted as much as the whole band; NaN if there is none.
/// </param>
/// <param name="Spread">The standard deviation of the light about its centroid.</param>
/// <param name="Length">From the red to the blue half-power point of the passband.</param>
public readonly record struct Smear(Wavelength EffectiveWavelength, Angle Spread, Angle Length);

/// <summary>
/// Traces the centroid of a star's light in a passband. One that takes in the lines of <see cref="AirModel.FromLines"/>
/// is weighted by their transmission, and refused beyond a true zenith distance of 86°. Instances are thread-safe.
/// </summary>
public sealed class ChromaticTracer
{
    private readonly BandLight _light;
    private readonly BandRays _rays;
    private readonly ChromaticOptions _options;

    /// <summary>Prepares to trace a star.</summary>
    /// <exception cref="SkybendException">
    /// The air model or the star's spectrum does not cover the passband, or the model's lines make it opaque.
    /// </exception>
    public ChromaticTracer(Atmosphere atmosphere, Passband passband, Star star, ChromaticOptions? options = null)
        : this(atmosphere, (options ??= new()).Light(options.Nodes(passband, atmosphere.Preset), star), options)
    {
    }

    internal ChromaticTracer(Atmosphere atmosphere, BandLight light, ChromaticOptions options)
    {
        (Atmosphere, _light, _rays) = (atmosphere, light, new(atmosphere, light.Nodes, options));
        _options = options;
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
        (double[] weights, double[] refractions, double[] refractivities) =
            _rays.Colours(_light, Ray.CheckZenith(trueZenith));
        double mean = BandRays.Mean(weights, refractions);
        double variance = BandRays.Mean(
            weights, Array.ConvertAll(refractions, refraction => Math.Pow(refraction - mean, 2)));
        BandNodes nodes = _light.Nodes;
        (double blue, double red) = nodes.Band.HalfPower();
        double[] edges = Rainbow(trueZenith, [blue, red]);
        double refractivity = BandRays.Mean(weights, refractivities);
        double effective = _rays.HasLines
            ? nodes.Grid.WavelengthOf(refractivities, refractivity)
            : nodes.WavelengthOf(refractivities, refractivity);
        return new(
            Wavelength.FromMicrometres(effective),
            Angle.FromRadians(Math.Sqrt(Math.Abs(variance))),
            Angle.FromRadians(edges[0] - edges[1]));
    }

    internal Ray Trace(Angle zenith, Given given) =>
        Ray.Of(zenith, given, _rays.Bend(_light, Ray.CheckZenith(zenith), given));

    /// <summary>The refraction in radians of each wavelength in micrometres; NaN outside the model.</summary>
    internal double[] Rainbow(Angle trueZenith, double[] micrometres)
    {
        if (_rays.HasLines)
        {
            return Array.ConvertAll(micrometres, each => _light.Nodes.Model.FormulaAt(each) is IndexFormula formula
                ? new RayTracer(Atmosphere, new IndexLaw(formula, each), _options.Azimuth?.Radians)
                    .Bend(trueZenith.Radians, Given.True, _options.Method).Radians
                : double.NaN);
        }

        double[] refractions = _rays.Refractions(trueZenith.Radians);
        return Array.ConvertAll(micrometres, each => _light.Nodes.Interpolate(refractions, each));
    }
}
