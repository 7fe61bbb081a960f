namespace Skybend.Tests;

/// <summary>ERFA's directions without air, in Skybend's terms.</summary>
internal static class ErfaSky
{
    private const double Arcsecond = Math.PI / 648_000, Mas = Arcsecond / 1000;

    public static double MasBetween(Vector3d one, Vector3d other) => (one - other).Length / Mas;

    public static double MasBetween(Horizontal one, Horizontal other) => MasBetween(one.Vector, other.Vector);

    /// <summary>atco13 takes positions of J2000, to which ERFA carries any other. The pole is in arcseconds.</summary>
    public static Horizontal Direction(
        Site site, DateTime time, Icrs star, StarMotion motion, (double Ut1, double X, double Y) earth)
    {
        (double ra, double dec) = (star.RightAscension.Radians, star.Declination.Radians);
        (double pmRa, double pmDec) = (motion.PmRaMasPerYear * Mas / Math.Cos(dec), motion.PmDecMasPerYear * Mas);
        (double parallax, double velocity) = (motion.ParallaxMas / 1000, motion.RadialVelocityKmPerSecond);
        if (motion.Epoch is not (0 or 2000))
        {
            _ = Peers.eraPmsafe(
                ra, dec, pmRa, pmDec, parallax, velocity, 2_451_545, (motion.Epoch - 2000) * 365.25, 2_451_545, 0,
                out ra, out dec, out pmRa, out pmDec, out parallax, out velocity);
        }

        _ = Peers.eraDtf2d(
            [.. "UTC\0"u8], time.Year, time.Month, time.Day, time.Hour, time.Minute, time.TimeOfDay.TotalSeconds % 60,
            out double day, out double fraction);
        _ = Peers.eraAtco13(
            ra, dec, pmRa, pmDec, parallax, velocity, day, fraction, earth.Ut1, site.Longitude.Radians,
            site.Latitude.Radians, site.Height.Metres, earth.X * Arcsecond, earth.Y * Arcsecond, 0, 0, 0, 1,
            out double azimuth, out double zenith, out _, out _, out _, out _);
        return new(Angle.FromRadians(zenith), Angle.FromRadians(azimuth));
    }

    /// <summary>A record whose values stay the same through the day of a time.</summary>
    public static EarthOrientation Steady(DateTime time, (double Ut1, double X, double Y) earth)
    {
        var day = new OrientationDay(earth.Ut1, earth.X * Arcsecond, earth.Y * Arcsecond, null, IsPredicted: false);
        return new("steady", (int)UtcTime.ToMjd(time.Date), [day, day]);
    }
}
