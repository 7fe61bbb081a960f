namespace Skybend;

/// <summary>
/// Traces light of one wavelength through one atmosphere, to the horizon and below. Instances are thread-safe.
/// </summary>
public sealed class RayTracer
{
    /// <summary>Two sums over a ray that differ by less than this share are equal, as they are in dry air.</summary>
    private const double Rounding = 1e-14;

    private readonly Lazy<RayFan> _fan;
    private readonly Lazy<RayFan> _wholeFan;
    private readonly Lazy<RefractivityProfile> _groupProfile;

    /// <summary>A multiple of the air's density, and its integral toward the zenith.</summary>
    private readonly Lazy<(Func<int, double, double> At, double Upright)> _density;

    /// <summary>Prepares to trace rays.</summary>
    /// <param name="atmosphere">The air.</param>
    /// <param name="wavelength">The light.</param>
    /// <param name="model">
    /// The index; by default <see cref="AirModel.Auto"/>, or that of the atmosphere's preset.
    /// </param>
    /// <param name="azimuth">
    /// North through east. It sets the Earth's radius of curvature; without it the mean is used.
    /// </param>
    /// <exception cref="SkybendException">The wavelength is outside the model.</exception>
    public RayTracer(Atmosphere atmosphere, Wavelength wavelength, AirModel? model = null, Angle? azimuth = null)
        : this(
            atmosphere,
            (model ?? atmosphere.Preset.DefaultModel()).LawAt(wavelength),
            azimuth is Angle known ? Require.Finite(known.Radians, "azimuth") : null)
    {
    }

    internal RayTracer(Atmosphere atmosphere, IndexLaw law, double? azimuth)
    {
        (Atmosphere, Law) = (atmosphere, law);
        RefractivityProfile profile = atmosphere.Profile(law);
        double site = atmosphere.Site.Height.Metres;
        Shells = new(profile, atmosphere.EarthRadius(azimuth) + site, profile.Boundaries[^1]);
        _wholeFan = new(() => new(Shells));
        _fan = atmosphere.Preset == Preset.Slalib
            ? new(() => new(Shells with { Top = PresetConstants.SlalibTop - site }))
            : _wholeFan;
        _groupProfile = new(() => atmosphere.Profile(law with { IsGroup = true }));
        _density = new(() =>
        {
            RefractivityProfile density = atmosphere.Profile(AirMasses.Density);

            // The light's own profile may have more layers than this one, so a node's layer does not serve.
            double At(int layer, double height) => density.ValueAt(density.LayerAt(height), height);
            return (At, WholeFan.Integrate(0, At));
        });
    }

    /// <summary>The air that the rays cross.</summary>
    public Atmosphere Atmosphere { get; }

    /// <summary>The light.</summary>
    public Wavelength Wavelength => Wavelength.FromMicrometres(Law.Micrometres);

    internal IndexLaw Law { get; }

    /// <summary>All of the air, which delays need even where a preset ends the bending lower.</summary>
    internal Shells Shells { get; }

    internal RayFan Fan => _fan.Value;

    /// <summary>The rays through <see cref="Shells"/>.</summary>
    internal RayFan WholeFan => _wholeFan.Value;

    internal RefractivityProfile GroupProfile => _groupProfile.Value;

    /// <summary>The ray that is seen at a zenith distance from 0° to 180°.</summary>
    /// <exception cref="SkybendException">The angle is outside that range, or the method's.</exception>
    public Ray FromApparent(Angle apparentZenith, RefractionMethod method = RefractionMethod.RayTrace) =>
        Ray.Of(apparentZenith, Given.Apparent, Bend(Ray.CheckZenith(apparentZenith), Given.Apparent, method));

    /// <summary>
    /// The ray from an object at a true zenith distance from 0° to 180°; in a mirage, its highest image.
    /// </summary>
    /// <exception cref="SkybendException">The angle is outside that range, or the method's.</exception>
    public Ray FromTrue(Angle trueZenith, RefractionMethod method = RefractionMethod.RayTrace) =>
        Ray.Of(trueZenith, Given.True, Bend(Ray.CheckZenith(trueZenith), Given.True, method));

    /// <summary>The delay of the light from an object at a true zenith distance.</summary>
    /// <exception cref="SkybendException">The angle is not from 0° to 180°.</exception>
    public Delay DelayAt(Angle trueZenith, DelayKind kind = DelayKind.Phase)
    {
        double zenith = Ray.CheckZenith(trueZenith);
        RayFan fan = WholeFan;
        Bending bending = fan.FromTrue(zenith);
        if (!bending.Exists)
        {
            return Delay.FromMetres(double.NaN, double.NaN, double.NaN);
        }

        double apparent = zenith - bending.Radians;
        return DelayAlong(fan, apparent, fan.ExcessPath(apparent, bending.Radians), kind);
    }

    /// <summary>The mass of air along the ray that is seen at a zenith distance, over that toward the zenith.</summary>
    /// <returns>NaN where there is no ray.</returns>
    /// <exception cref="SkybendException">The angle is not from 0° to 180°.</exception>
    public double AirMass(Angle apparentZenith) => AirMassTo(Ray.CheckZenith(apparentZenith), double.PositiveInfinity);

    /// <summary>The ray that has an air mass, from 1 to that of the level ray.</summary>
    /// <exception cref="SkybendException">The air mass is outside that range.</exception>
    public Ray FromAirMass(double airMass) =>
        FromApparent(Angle.FromRadians(AirMasses.ZenithOf(airMass, zenith => AirMass(Angle.FromRadians(zenith)))));

    /// <summary>The horizon of the sea; with a sounding, that of the level of its launch.</summary>
    public SeaHorizon Horizon() => SeaHorizon.Of(Fan);

    /// <summary>A tracer of the same air and light for a target that is not at infinity.</summary>
    public NearTracer Toward(NearTarget target) => new(this, target);

    /// <summary>
    /// A and B of A·tan z + B·tan³z, in the apparent z, that equal the ray trace at tan z = 1 and 4, as SLALIB's do.
    /// </summary>
    public (Angle A, Angle B) MountConstants()
    {
        (double a, double b) = ClosedFormAir.MountConstants();
        return (Angle.FromRadians(a), Angle.FromRadians(b));
    }

    /// <summary>The air at a height above sea level, from the ground to the top of the atmosphere.</summary>
    /// <exception cref="SkybendException">The height is outside that range.</exception>
    public AirLevel AirAt(Length height)
    {
        RefractivityProfile profile = Shells.Profile;
        double site = Atmosphere.Site.Height.Metres;
        double rise = Require.Within(height.Metres, site + profile.Ground, site + Shells.Top, "the height", "m") - site;
        (double value, double slope) = profile.At(profile.LayerAt(rise), rise);
        Weather? weather = Atmosphere.HasWeather ? Atmosphere.AirAt(height.Metres).ToWeather() : null;
        return new(height, weather, value, GroupProfile.At(rise), 1e3 * slope);
    }

    /// <summary>
    /// How far apart two colours land that were one ray above the air. The other colour reaches the observer from this
    /// true zenith distance, and this one lands so much nearer the star. NaN unless both rays rise from the ground.
    /// </summary>
    /// <param name="other">The other colour, in the same atmosphere.</param>
    /// <param name="trueZenith">The direction of the star.</param>
    /// <exception cref="SkybendException">The angle is not from 0° to 180°.</exception>
    public Length GroundOffsetFrom(RayTracer other, Angle trueZenith)
    {
        // Both keep the impact parameter n·r·sin z₀. A point of the ground at which the star's true zenith distance is
        // smaller by an angle lies that angle nearer the star, as seen from the Earth's centre.
        double seen = other.FromTrue(trueZenith).ApparentZenith.Radians;
        double apparent = Math.Asin(Math.Sin(seen) * (1 + other.Shells.Refractivity) / (1 + Shells.Refractivity));
        return Length.FromMetres(seen < Math.PI / 2 && !double.IsNaN(apparent)
            ? Shells.Radius * (trueZenith.Radians - apparent - Fan.FromApparent(apparent).Radians)
            : double.NaN);
    }

    /// <summary>Fits a table, after which each ray costs about a nanosecond.</summary>
    public RefractionTable Prepare() => new(Fan);

    internal Bending Bend(double zenith, Given given, RefractionMethod method = RefractionMethod.RayTrace) =>
        method switch
        {
            RefractionMethod.RayTrace => Fan.Bend(zenith, given),
            RefractionMethod.AuerStandish => ByReference(zenith, given),
            _ => ClosedForm.For(method, ClosedFormAir).Bend(zenith, given),
        };

    /// <summary>The air mass up to a height above the observer.</summary>
    internal double AirMassTo(double apparentZenith, double rise)
    {
        (Func<int, double, double> density, double upright) = _density.Value;
        RayFan fan = WholeFan.Below(rise);
        return fan.FromApparent(apparentZenith).Exists
            ? fan.Integrate(apparentZenith, density) / upright
            : double.NaN;
    }

    /// <summary>The parts of the delay along a ray of a fan, whose excess path for the phase is known.</summary>
    internal Delay DelayAlong(RayFan fan, double apparentZenith, double excessPath, DelayKind kind)
    {
        // By Fermat's principle the group travels along the ray of the phase.
        RefractivityProfile profile = kind == DelayKind.Group ? GroupProfile : Shells.Profile;
        double phase = fan.Integrate(apparentZenith, Shells.Profile.ValueAt);
        double total = kind == DelayKind.Group ? fan.Integrate(apparentZenith, profile.ValueAt) : phase;
        double hydrostatic = fan.Integrate(apparentZenith, profile.Hydrostatic);
        double geometric = apparentZenith == 0 ? 0 : excessPath - phase;
        double scale = profile.ColumnScale;
        double wet = Math.Abs(total - hydrostatic) > Rounding * Math.Abs(total) ? total - hydrostatic : 0;
        return Delay.FromMetres(hydrostatic * scale, wet * scale, geometric * scale);
    }

    /// <summary>The length of a rising ray between two heights above sea level, neither below the observer.</summary>
    internal double PathLength(Angle apparentZenith, double fromHeight, double toHeight)
    {
        double site = Atmosphere.Site.Height.Metres, cosine = Math.Cos(apparentZenith.Radians);
        return GaussRule.Legendre(8).Integrate(Obliquity, Math.Sqrt(fromHeight - site), Math.Sqrt(toHeight - site));

        double Obliquity(double root)
        {
            double spread = Shells.SpreadAt(Math.Min(root * root, Shells.Top));
            return 2 * root * ExcessPaths.Obliquity<Scalar>(spread, cosine).Value;
        }
    }

    private Bending ByReference(double zenith, Given given)
    {
        Bending traced = Fan.Bend(zenith, given);
        return traced.Exists
            ? new(new AuerStandish(Fan.Shells, given == Given.True ? zenith - traced.Radians : zenith).Bend())
            : traced;
    }

    private ClosedFormAir ClosedFormAir => new(Shells.Refractivity, Shells.Radius, Atmosphere.Site, Wavelength)
    {
        Surface = () => Atmosphere.Surface,
        Series = () => ClosedForm.Series(Fan.Upward.Drops, Fan.Upward.Spreads),
        FromApparent = zenith => Fan.FromApparent(zenith).Radians,
    };

    /// <inheritdoc cref="ClosedFormAir.RadiusOverScaleHeight"/>
    internal double RadiusOverScaleHeight => ClosedFormAir.RadiusOverScaleHeight;
}
