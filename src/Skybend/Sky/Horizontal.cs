namespace Skybend;

/// <summary>A direction in the local sky. Refraction changes its zenith distance and leaves its azimuth.</summary>
/// <param name="Zenith">The zenith distance, true or apparent as the caller knows.</param>
/// <param name="Azimuth">From north through east.</param>
public readonly record struct Horizontal(Angle Zenith, Angle Azimuth)
{
    /// <summary>A unit vector toward north, east and the zenith.</summary>
    internal Vector3d Vector => Vector3d.Toward(Azimuth.Radians, Math.PI / 2 - Zenith.Radians);

    /// <summary>The direction of an hour angle (positive to the west) and a declination of date.</summary>
    public static Horizontal FromEquatorial(Angle hourAngle, Angle declination, Site site) =>
        Of(SwapFrames(Vector3d.Toward(hourAngle.Radians, declination.Radians), Math.SinCos(site.Latitude.Radians)));

    /// <summary>The hour angle, from −180° to 180°, and the declination of date.</summary>
    public (Angle HourAngle, Angle Declination) ToEquatorial(Site site) => ToEquatorial(site.Latitude.Radians);

    /// <summary>The position angle of the zenith, from north through east: −180° to 180°, positive west of the meridian.</summary>
    public Angle ParallacticAngle(Site site) => ParallacticAngle(site.Latitude.Radians);

    internal static Horizontal Of(Vector3d local) =>
        new(Angle.FromRadians(Math.Atan2(Math.Sqrt(local.X * local.X + local.Y * local.Y), local.Z)), Angle.FromRadians(local.Longitude));

    /// <summary>From (meridian, west, pole) to (north, east, zenith), and equally back.</summary>
    internal static Vector3d SwapFrames(Vector3d v, (double Sin, double Cos) latitude) =>
        new(v.Z * latitude.Cos - v.X * latitude.Sin, -v.Y, v.Z * latitude.Sin + v.X * latitude.Cos);

    internal (Angle HourAngle, Angle Declination) ToEquatorial(double latitude)
    {
        Vector3d equatorial = SwapFrames(Vector, Math.SinCos(latitude));
        return (Angle.FromRadians(Math.Atan2(equatorial.Y, equatorial.X)), Angle.FromRadians(equatorial.Latitude));
    }

    internal Angle ParallacticAngle(double latitude)
    {
        (double sinZenith, double cosZenith) = Math.SinCos(Zenith.Radians);
        (double sinAzimuth, double cosAzimuth) = Math.SinCos(Azimuth.Radians);
        (double sinLatitude, double cosLatitude) = Math.SinCos(latitude);
        return Angle.FromRadians(Math.Atan2(0 - sinAzimuth * cosLatitude, sinLatitude * sinZenith - cosLatitude * cosZenith * cosAzimuth));
    }
}
