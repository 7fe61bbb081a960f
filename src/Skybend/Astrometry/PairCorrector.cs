namespace Skybend;

/// <summary>
/// Turns the apparent offset of two stars into the true one, and back. Each star moves along its own vertical on the sphere,
/// so a level pair draws together too, which Hełminiak's eq. 6 leaves out. Instances are thread-safe.
/// </summary>
public sealed class PairCorrector
{
    /// <summary>The step of a derivative: in K, hPa and points of humidity, and in per cent of a star's temperature.</summary>
    private const double Step = 0.1;

    private readonly BandLight _primary, _secondary;
    private readonly BandRays _rays;
    private readonly double[] _errors;

    /// <summary>Two-layer air with the same weather, then with each reading changed. Its slopes serve for any profile.</summary>
    private readonly Lazy<BandRays[]> _variants;

    /// <summary>Prepares to correct a pair.</summary>
    /// <exception cref="SkybendException">The air model or a spectrum does not cover the passband, or an error is negative.</exception>
    public PairCorrector(
        Atmosphere atmosphere, Passband passband, Star primary, Star secondary, PairErrors? errors = null, ChromaticOptions? options = null)
        : this(
            atmosphere, Lights((options ??= new()).Nodes(passband, atmosphere.Preset), primary, secondary, options), errors ?? new(),
            options)
    {
    }

    internal PairCorrector(
        Atmosphere atmosphere, (BandLight Primary, BandLight Secondary) lights, PairErrors errors, ChromaticOptions options)
    {
        (_primary, _secondary) = lights;
        _rays = new(atmosphere, _primary.Nodes, options);
        _ = (_rays.Weights(_primary, 0), _rays.Weights(_secondary, 0));
        _errors =
        [
            Require.Within(errors.TemperatureKelvin, 0, 100, "the error of the temperature", "K"),
            Require.Within(errors.Pressure.Hectopascals, 0, 500, "the error of the pressure", "hPa"),
            Require.Within(errors.HumidityPercent, 0, 100, "the error of the humidity", "%"),
            StarPercent(errors.PrimaryKelvin, _primary, "primary"),
            StarPercent(errors.SecondaryKelvin, _secondary, "secondary"),
        ];
        _variants = new(
            () => atmosphere.HasWeather ? [.. Variants(atmosphere).Select(variant => new BandRays(variant, _primary.Nodes, options))] : []);
    }

    /// <summary>The true offset of a measured pair.</summary>
    /// <exception cref="SkybendException">An angle is out of range, or a star is below the horizon.</exception>
    public PairSolution FromApparent(SkyOffset apparent, Pointing pointing) => Solve(apparent, Given.Apparent, pointing);

    /// <summary>Where a pair of a known true offset will be seen.</summary>
    /// <exception cref="SkybendException">An angle is out of range, or a star is below the horizon.</exception>
    public PairSolution FromTrue(SkyOffset trueOffset, Pointing pointing) => Solve(trueOffset, Given.True, pointing);

    internal PairSolution Solve(SkyOffset offset, Given given, Pointing pointing)
    {
        Require.Within(offset.Separation.Degrees, 0, 90, "the separation", "deg");
        Require.Finite(offset.PositionAngle.Radians, "the position angle");
        Require.Finite(pointing.ParallacticAngle.Radians, "the parallactic angle");
        Ray.CheckZenith(pointing.Zenith);
        (SkyOffset other, Ray primary) = Move(_rays, offset, given, pointing);
        return given == Given.Apparent ? new(offset, other, primary, Errors) : new(other, offset, primary, Errors);

        OffsetError[] Errors()
        {
            BandRays[] variants = _variants.Value;
            var unknown = new SkyOffset(Angle.FromRadians(double.NaN), Angle.FromRadians(double.NaN));
            SkyOffset[] weather = variants.Length > 0
                ? Array.ConvertAll(variants, rays => Move(rays, offset, given, pointing).Offset)
                : [unknown, unknown, unknown, unknown];
            (SkyOffset Before, SkyOffset After)[] changes =
            [
                .. weather.Skip(1).Select(after => (weather[0], after)),
                (other, Move(_rays, offset, given, pointing, primaryWarming: Step / 100).Offset),
                (other, Move(_rays, offset, given, pointing, secondaryWarming: Step / 100).Offset),
            ];
            return [.. changes.Zip(_errors, (change, error) => Difference(change.Before, change.After, error / Step))];
        }
    }

    private static (BandLight, BandLight) Lights(BandNodes nodes, Star primary, Star secondary, ChromaticOptions options) =>
        (options.Light(nodes, primary), options.Light(nodes, secondary));

    private static double StarPercent(double? kelvin, BandLight light, string which) => kelvin is double error
        ? 100 * light.InverseKelvin * Require.Within(error, 0, Star.MaxKelvin, $"the error of the {which}'s temperature", "K")
        : 100 * PairErrors.DefaultStarFraction;

    private static IEnumerable<Atmosphere> Variants(Atmosphere atmosphere)
    {
        AirParcel air = atmosphere.Surface;
        double humidity = air.Vapour / MoistAir.Saturation(air.Kelvin, air.Pressure);
        (double Kelvin, double Pressure, double Humidity)[] readings =
        [
            (air.Kelvin, air.Pressure, humidity), (air.Kelvin + Step, air.Pressure, humidity), (air.Kelvin, air.Pressure + Step, humidity),
            (air.Kelvin, air.Pressure, humidity + Step / 100),
        ];
        return readings.Select(each => new TwoLayerAtmosphere(
            atmosphere.Site,
            new(each.Kelvin, each.Pressure, each.Humidity * MoistAir.Saturation(each.Kelvin, each.Pressure), air.Co2Ppm),
            StandardAtmosphere.LapseRate,
            atmosphere.Preset));
    }

    private static OffsetError Difference(SkyOffset before, SkyOffset after, double scale)
    {
        return new(
            Scaled(after.Separation - before.Separation), Scaled(after.PositionAngle - before.PositionAngle),
            Scaled(after.East - before.East), Scaled(after.North - before.North));

        Angle Scaled(Angle change) => Angle.FromRadians(scale * Math.Abs(Math.IEEERemainder(change.Radians, Math.Tau)));
    }

    /// <summary>An angle that was given from 0° to 360° stays there, unless it leaves by a mere rounding error.</summary>
    private static Angle Turned(Angle given, double turn)
    {
        const double Rounding = 1e-9;
        double sum = given.Radians + turn;
        bool wraps = given.Radians is >= 0 and <= Math.Tau && sum is < -Rounding or > Math.Tau + Rounding;
        return Angle.FromRadians(wraps ? sum - Math.CopySign(Math.Tau, sum) : sum);
    }

    private static Ray Trace(BandRays rays, BandLight light, double warming, Angle zenith, Given given, string which)
    {
        Ray ray = Ray.Of(zenith, given, rays.Bend(light, zenith.Radians, given, light.InverseKelvin / (1 + warming)));
        return ray.Status == RayStatus.Ok
            ? ray
            : throw new SkybendException(
                Invariant($"the {which} is below the horizon, {zenith.Degrees:G6}° from the zenith; check the direction, time and site"));
    }

    private (SkyOffset Offset, Ray Primary) Move(
        BandRays rays, SkyOffset offset, Given given, Pointing pointing, double primaryWarming = 0, double secondaryWarming = 0)
    {
        Ray primary = Trace(rays, _primary, primaryWarming, pointing.Zenith, pointing.Given, "primary");
        (Angle from, Angle to) = given == Given.Apparent
            ? (primary.ApparentZenith, primary.TrueZenith)
            : (primary.TrueZenith, primary.ApparentZenith);

        // A star's frame has x toward the zenith, y a right angle on in position angle, and z at the star.
        double bearing = (offset.PositionAngle - pointing.ParallacticAngle).Radians;
        Vector3d local = Rotation.AboutY(from.Radians).Apply(Polar(offset.Separation.Radians, bearing));
        Ray secondary = Trace(rays, _secondary, secondaryWarming, Angle.FromRadians(PolarAngle(local)), given, "secondary");
        Angle moved = given == Given.Apparent ? secondary.TrueZenith : secondary.ApparentZenith;
        Vector3d seen = Rotation.AboutY(to.Radians).Undo(Polar(moved.Radians, local.Longitude));

        double separation = PolarAngle(seen), turn = separation > 1e-15 ? Math.IEEERemainder(seen.Longitude - bearing, Math.Tau) : 0;
        return (new(Angle.FromRadians(separation), Turned(offset.PositionAngle, turn)), primary);

        static Vector3d Polar(double polar, double longitude) =>
            new(Math.Sin(polar) * Math.Cos(longitude), Math.Sin(polar) * Math.Sin(longitude), Math.Cos(polar));
        static double PolarAngle(Vector3d v) => Horizontal.Of(v).Zenith.Radians;
    }
}
