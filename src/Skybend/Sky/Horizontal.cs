namespace Skybend;

/// <summary>A direction in the local sky. Refraction changes its zenith distance and leaves its azimuth.</summary>
/// <param name="Zenith">The zenith distance, true or apparent as the caller knows.</param>
/// <param name="Azimuth">From north through east.</param>
public readonly record struct Horizontal(Angle Zenith, Angle Azimuth)
{
    /// <summary>The declination in radians beyond which a direction tells its north to less than 0.01″.</summary>
    internal const double NearPole = Math.PI / 2 - 1e-8;

    /// <summary>A unit vector toward north, east and the zenith.</summary>
    internal Vector3d Vector => Vector3d.Toward(Azimuth.Radians, Math.PI / 2 - Zenith.Radians);

    /// <summary>The direction of an hour angle (positive to the west) and a declination of date.</summary>
    public static Horizontal FromEquatorial(Angle hourAngle, Angle declination, Site site) =>
        Of(SwapFrames(Vector3d.Toward(hourAngle.Radians, declination.Radians), site));

    /// <summary>The hour angle, from −180° to 180°, and the declination of date.</summary>
    public (Angle HourAngle, Angle Declination) ToEquatorial(Site site)
    {
        Vector3d equatorial = SwapFrames(Vector, site);
        return (Angle.FromRadians(Math.Atan2(equatorial.Y, equatorial.X)), Angle.FromRadians(equatorial.Latitude));
    }

    /// <summary>
    /// The position angle of the zenith, from north through east: −180° to 180°, positive west of the meridian.
    /// </summary>
    public Angle ParallacticAngle(Site site) =>
        Angle.FromRadians(
            new LaneHorizon<Scalar>(site.Latitude.Radians).ParallacticAngle(Zenith.Radians, Azimuth.Radians).Value);

    /// <summary>The parallactic angle from the coordinates of date, in radians. This form holds at the poles.</summary>
    internal static double ParallacticAngleOf(double hourAngle, double declination, double latitude) => Math.Atan2(
        Math.Cos(latitude) * Math.Sin(hourAngle),
        Math.Sin(latitude) * Math.Cos(declination) - Math.Cos(latitude) * Math.Sin(declination) * Math.Cos(hourAngle));

    internal static Horizontal Of(Vector3d local) =>
        new(
            Angle.FromRadians(Math.Atan2(Math.Sqrt(local.X * local.X + local.Y * local.Y), local.Z)),
            Angle.FromRadians(local.Longitude));

    /// <summary>From (meridian, west, pole) to (north, east, zenith), and equally back.</summary>
    internal static Vector3d SwapFrames(Vector3d v, Site site) =>
        new LaneHorizon<Scalar>(site.Latitude.Radians).Swap(v);
}
