namespace Skybend;

/// <summary>The ways to scale a zenith delay to a slant one without tracing each ray.</summary>
public enum MappingMethod
{
    /// <summary>sec z, for flat layers.</summary>
    Plane,

    /// <summary>
    /// Marini 1972: the continued fraction of an exponential profile with this atmosphere's mean heights.
    /// </summary>
    Marini,

    /// <summary>Chao 1974.</summary>
    Chao,

    /// <summary>CfA-2.2 (Davis et al. 1985), for both parts.</summary>
    Cfa22,

    /// <summary>Niell 1996, from latitude, height and season.</summary>
    Niell,

    /// <summary>Yan and Ping 1995, for both parts. Checked only against the ray trace.</summary>
    YanPing,

    /// <summary>Lanyi 1984, on this atmosphere's profiles. Checked only against the ray trace.</summary>
    Lanyi,

    /// <summary>Continued fractions fitted to the ray trace of this atmosphere from 3° of elevation up.</summary>
    Fitted,

    /// <summary>Saastamoinen 1972, with his tables of B and δR, to a zenith distance of 80°.</summary>
    Saastamoinen,

    /// <summary>FCULa (Mendes et al. 2002), the optical function of the IERS Conventions, for both parts.</summary>
    MendesPavlis,
}

/// <summary>
/// Slant delay over zenith delay, to a true zenith distance of 87°. The geometric delay is part of the hydrostatic
/// factor.
/// </summary>
public sealed class MappingFunction
{
    private static readonly double[] FitElevations = [3, 4, 5, 7, 10, 15, 20, 30];

    private readonly Func<double, (double, double)> _factors;
    private readonly double _limitDegrees;

    /// <summary>Sets a function up for the site, air and light of a tracer.</summary>
    /// <param name="method">Which function.</param>
    /// <param name="tracer">Supplies what the function needs to know.</param>
    /// <param name="time">For Niell's seasonal term, which is left out without it.</param>
    /// <param name="kind">The delay to which <see cref="MappingMethod.Fitted"/> is fitted.</param>
    /// <exception cref="SkybendException">The function needs weather, and the atmosphere has none.</exception>
    public MappingFunction(
        MappingMethod method, RayTracer tracer, DateTime? time = null, DelayKind kind = DelayKind.Phase)
    {
        Atmosphere atmosphere = tracer.Atmosphere;
        Site site = atmosphere.Site;
        _limitDegrees = method == MappingMethod.Saastamoinen ? 80 : 87;
        Coefficients = method switch
        {
            MappingMethod.Marini => Marini(tracer),
            MappingMethod.Fitted => Fitted(tracer, kind),
            _ => null,
        };
        _factors = method switch
        {
            _ when Coefficients is var (hydrostatic, wet) => z => (hydrostatic.At(Math.Cos(z)), wet.At(Math.Cos(z))),
            MappingMethod.Plane => z => Both(1 / Math.Cos(z)),
            MappingMethod.Chao => PublishedMappings.Chao,
            MappingMethod.Cfa22 => z => Both(
                PublishedMappings.Cfa(z, atmosphere.Surface, MeanLapseRate(atmosphere), TroposphereDepth(site) / 1e3)),
            MappingMethod.Niell => z => PublishedMappings.Niell(z, site, time?.DayOfYear + time?.TimeOfDay.TotalDays),
            MappingMethod.YanPing => z => Both(PublishedMappings.YanPing(z, tracer.RadiusOverScaleHeight)),
            MappingMethod.Lanyi => new LanyiMapping(tracer).At,
            MappingMethod.Saastamoinen =>
                z => SaastamoinenSlant.At(z - tracer.Fan.FromTrue(z).Radians, site, atmosphere.Surface),
            MappingMethod.MendesPavlis => z => Both(PublishedMappings.Fcula(z, site, atmosphere.Surface.Kelvin)),
            _ => throw new SkybendException($"{method} is not a mapping function"),
        };
    }

    /// <summary>
    /// The fractions of <see cref="MappingMethod.Marini"/> and <see cref="MappingMethod.Fitted"/>; otherwise null.
    /// </summary>
    public (ContinuedFraction Hydrostatic, ContinuedFraction Wet)? Coefficients { get; }

    /// <summary>The two factors.</summary>
    /// <exception cref="SkybendException">The angle is beyond the function's range.</exception>
    public (double Hydrostatic, double Wet) At(Angle trueZenith) =>
        double.RadiansToDegrees(Ray.CheckZenith(trueZenith)) <= _limitDegrees + 1e-9
        ? _factors(trueZenith.Radians)
        : throw new SkybendException(
            Invariant($"this mapping function holds to a true zenith distance of {_limitDegrees}°; ")
            + "use the ray trace beyond");

    /// <summary>A zenith delay carried to a slant direction.</summary>
    /// <exception cref="SkybendException">The angle is beyond the function's range.</exception>
    public Delay Apply(Delay atZenith, Angle trueZenith)
    {
        (double hydrostatic, double wet) = At(trueZenith);
        return Delay.FromMetres(atZenith.Hydrostatic.Metres * hydrostatic, atZenith.Wet.Metres * wet, 0);
    }

    private static (double, double) Both(double factor) => (factor, factor);

    private static double TroposphereDepth(Site site) =>
        Math.Max(0, StandardAtmosphere.Tropopause - site.Height.Metres);

    private static double MeanLapseRate(Atmosphere atmosphere) =>
        TroposphereDepth(atmosphere.Site) is double depth and > 0
        ? 1e3 * (atmosphere.Surface.Kelvin - atmosphere.AirAt(StandardAtmosphere.Tropopause).Kelvin) / depth
        : StandardAtmosphere.LapseRate;

    /// <summary>To first order, bending acts like a greater height: N/2 adds to h/r.</summary>
    private static (ContinuedFraction Hydrostatic, ContinuedFraction Wet) Marini(RayTracer tracer)
    {
        RefractivityProfile profile = tracer.Shells.Profile;
        double Lever(int layer, double h) => h / tracer.Shells.Radius + profile.ValueAt(layer, h) / 2;
        double EffectiveHeight(Func<int, double, double> part) =>
            tracer.Fan.Integrate(0, (layer, h) => part(layer, h) * Lever(layer, h)) / tracer.Fan.Integrate(0, part);
        double dry = EffectiveHeight(profile.Hydrostatic);
        double wet = HasWater(tracer.DelayAt(default))
            ? EffectiveHeight((layer, h) => profile.ValueAt(layer, h) - profile.Hydrostatic(layer, h))
            : dry;
        return (ContinuedFraction.OfExponential(dry), ContinuedFraction.OfExponential(wet > 0 ? wet : dry));
    }

    private static (ContinuedFraction Hydrostatic, ContinuedFraction Wet) Fitted(RayTracer tracer, DelayKind kind)
    {
        (ContinuedFraction dry, ContinuedFraction wet) = Marini(tracer);
        double[] sines = Array.ConvertAll(FitElevations, degrees => double.SinPi(degrees / 180));
        Delay[] slant = Array.ConvertAll(
            FitElevations, degrees => tracer.DelayAt(Angle.FromDegrees(90 - degrees), kind));
        Delay zenith = tracer.DelayAt(default, kind);
        double DryFactor(Delay delay) =>
            (delay.Hydrostatic.Metres + delay.Geometric.Metres) / zenith.Hydrostatic.Metres;
        double WetFactor(Delay delay) => delay.Wet.Metres / zenith.Wet.Metres;

        dry = dry.FitTo(sines, Array.ConvertAll(slant, DryFactor));
        return (dry, HasWater(zenith) ? wet.FitTo(sines, Array.ConvertAll(slant, WetFactor)) : dry);
    }

    /// <summary>Less than a nanometre is rounding error.</summary>
    private static bool HasWater(Delay zenith) => Math.Abs(zenith.Wet.Metres) > 1e-9;
}
