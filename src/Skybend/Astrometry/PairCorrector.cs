namespace Skybend;

/// <summary>
/// Turns the apparent offset of two stars into the true one, and back. Each star moves along its own vertical on the
/// sphere, so a level pair draws together too, which Hełminiak's eq. 6 leaves out. Instances are thread-safe.
/// </summary>
public sealed class PairCorrector
{
    private readonly BandLight _primary, _secondary;
    private readonly BandRays _rays;
    private readonly PairSensitivity _sensitivity;

    /// <summary>
    /// The rays for <see cref="PairSensitivity"/>, unchanged and then by cause; none if there is no weather.
    /// </summary>
    private readonly Lazy<BandRays[]> _variants;

    /// <summary>Prepares to correct a pair.</summary>
    /// <exception cref="SkybendException">
    /// The air model or a spectrum does not cover the passband, or an error is negative.
    /// </exception>
    public PairCorrector(
        Atmosphere atmosphere, Passband passband, Star primary, Star secondary, PairErrors? errors = null,
        ChromaticOptions? options = null)
    {
        options ??= new();
        BandNodes nodes = options.Nodes(passband, atmosphere.Preset);
        (_primary, _secondary) = (options.Light(nodes, primary), options.Light(nodes, secondary));
        _rays = new(atmosphere, nodes, options);
        _ = (_rays.Weights(_primary, 0), _rays.Weights(_secondary, 0));
        _sensitivity = new(errors ?? new());
        _variants = new(() => atmosphere.HasWeather ? Variants(atmosphere, nodes, options) : []);
    }

    /// <summary>The true offset of a measured pair.</summary>
    /// <exception cref="SkybendException">An angle is out of range, or a star is below the horizon.</exception>
    public PairSolution FromApparent(SkyOffset apparent, Pointing pointing) =>
        Solve(apparent, Given.Apparent, pointing);

    /// <summary>Where a pair of a known true offset will be seen.</summary>
    /// <exception cref="SkybendException">An angle is out of range, or a star is below the horizon.</exception>
    public PairSolution FromTrue(SkyOffset trueOffset, Pointing pointing) => Solve(trueOffset, Given.True, pointing);

    internal PairSolution Solve(SkyOffset offset, Given given, Pointing pointing)
    {
        Require.Within(offset.Separation.Degrees, 0, 90, "the separation", "deg");
        Require.Finite(offset.PositionAngle.Radians, "the position angle");
        Require.Finite(pointing.ParallacticAngle.Radians, "the parallactic angle");
        Ray.CheckZenith(pointing.Zenith);
        (SkyOffset other, Ray primary, Ray secondary) = Move(_rays, offset, given, pointing, cause: null);
        return new(offset, given, other, primary, new(Errors));

        OffsetError[] Errors()
        {
            if (_variants.Value is not [BandRays unchanged, .. BandRays[] changed])
            {
                return PairSensitivity.WithoutWeather();
            }

            OffsetError[] errors = _sensitivity.Errors(
                Move(unchanged, offset, given, pointing, cause: null).Offset,
                [.. changed.Select((rays, cause) => Move(rays, offset, given, pointing, (PairCause)cause).Offset)],
                _primary.Star.Key.Kelvin,
                _secondary.Star.Key.Kelvin);
            AddDescription(errors, PairCause.Primary, _primary, primary);
            AddDescription(errors, PairCause.Secondary, _secondary, secondary);
            return errors;
        }

        void AddDescription(OffsetError[] errors, PairCause cause, BandLight light, Ray ray)
        {
            double shift = light.Error.ShareOf(light.Star.Key) * ray.Refraction.Radians;
            _sensitivity.AddShift(errors, cause, light.Star.Key, shift, other, pointing.ParallacticAngle);
        }
    }

    private static BandRays[] Variants(Atmosphere atmosphere, BandNodes nodes, ChromaticOptions options)
    {
        BandRays With(PairCause? cause)
        {
            AirParcel air = PairSensitivity.Changed(atmosphere.Surface, cause);
            return new(
                new TwoLayerAtmosphere(atmosphere.Site, air, StandardAtmosphere.LapseRate, atmosphere.Preset), nodes,
                options);
        }

        // A star's temperature changes its weights, and not the rays.
        BandRays unchanged = With(null);
        BandRays[] ofWeather = [With(PairCause.Temperature), With(PairCause.Pressure), With(PairCause.Humidity)];
        return [unchanged, .. ofWeather, unchanged, unchanged];
    }

    private Ray Trace(BandRays rays, PairCause star, PairCause? cause, Angle zenith, Given given)
    {
        (BandLight light, string which) = star == PairCause.Primary ? (_primary, "primary") : (_secondary, "secondary");
        StarKey key = PairSensitivity.Changed(light.Star.Key, star, cause);
        Ray ray = Ray.Of(zenith, given, rays.Bend(light, zenith.Radians, given, key));
        return ray.Status == RayStatus.Ok
            ? ray
            : throw new SkybendException(PairGeometry.BelowHorizon(which, zenith.Radians));
    }

    private (SkyOffset Offset, Ray Primary, Ray Secondary) Move(
        BandRays rays, SkyOffset offset, Given given, Pointing pointing, PairCause? cause)
    {
        Ray primary = Trace(rays, PairCause.Primary, cause, pointing.Zenith, pointing.Given);
        (Angle from, Angle to) = given == Given.Apparent
            ? (primary.ApparentZenith, primary.TrueZenith)
            : (primary.TrueZenith, primary.ApparentZenith);
        double bearing = (offset.PositionAngle - pointing.ParallacticAngle).Radians;
        (Scalar zenith, Scalar azimuth) = PairGeometry.Locate<Scalar>(from.Radians, offset.Separation.Radians, bearing);
        Ray secondary = Trace(rays, PairCause.Secondary, cause, Angle.FromRadians(zenith.Value), given);
        Angle moved = given == Given.Apparent ? secondary.TrueZenith : secondary.ApparentZenith;
        (Scalar separation, Scalar turn) = PairGeometry.Measure(to.Radians, moved.Radians, azimuth, bearing);
        return (PairGeometry.Offset(separation.Value, offset.PositionAngle.Radians, turn.Value), primary, secondary);
    }
}
