using System.Runtime.InteropServices;

namespace Skybend.Tests;

/// <summary>PAL and ERFA, where the system has them (Debian's libstarlink-pal0 and liberfa1).</summary>
internal static class Peers
{
    private const string Pal = "libstarlink_pal.so.0";
    private const string Erfa = "liberfa.so.1";

    public static void NeedPal() => Assert.SkipUnless(NativeLibrary.TryLoad(Pal, out _), "PAL is not installed");

    public static void NeedErfa() => Assert.SkipUnless(NativeLibrary.TryLoad(Erfa, out _), "ERFA is not installed");

    /// <summary>The refraction in arcseconds.</summary>
    public static double Refro(Angle zenith, Site site, Weather weather, double micrometres, double lapseRate = 6.5)
    {
        palRefro(
            zenith.Radians, site.Height.Metres, weather.Temperature.Kelvin, weather.Pressure.Hectopascals,
            weather.RelativeHumidityPercent / 100,
            micrometres, site.Latitude.Radians, lapseRate / 1e3, 1e-12, out double refraction);
        return Angle.FromRadians(refraction).Arcseconds;
    }

    [DllImport(Pal)]
    public static extern void palRefco(
        double height, double kelvin, double pressure, double humidity, double micrometres, double latitude,
        double lapse, double precision, out double a, out double b);

    [DllImport(Erfa)]
    public static extern int eraAtco13(
        double ra, double dec, double pmRa, double pmDec, double parallax, double velocity,
        double utc1, double utc2, double dut1, double longitude, double latitude, double height, double xp, double yp,
        double pressure, double celsius, double humidity, double micrometres,
        out double azimuth, out double zenith, out double hourAngle,
        out double declination, out double rightAscension, out double origins);

    [DllImport(Erfa)]
    public static extern int eraDtf2d(
        byte[] scale, int year, int month, int day, int hour, int minute, double second, out double first,
        out double rest);

    [DllImport(Erfa)]
    public static extern int eraPmsafe(
        double ra, double dec, double pmRa, double pmDec, double parallax, double velocity, double from1, double from2,
        double to1, double to2, out double newRa, out double newDec, out double newPmRa, out double newPmDec,
        out double newParallax, out double newVelocity);

    [DllImport(Erfa)]
    public static extern int eraEpv00(double first, double rest, [Out] double[] fromSun, [Out] double[] fromBarycentre);

    [DllImport(Erfa)]
    public static extern double eraGst06a(double ut1, double ut2, double tt1, double tt2);

    [DllImport(Erfa)]
    public static extern double eraHd2pa(double hourAngle, double declination, double latitude);

    [DllImport(Pal)]
    private static extern void palRefro(
        double zenith, double height, double kelvin, double pressure, double humidity, double micrometres,
        double latitude, double lapse, double precision, out double refraction);
}
