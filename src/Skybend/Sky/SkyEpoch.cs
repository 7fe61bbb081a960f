using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The slowly changing part of the way from the ICRS to the sky: precession, nutation and annual aberration.
/// </summary>
internal sealed class SkyEpoch
{
    /// <summary>The MJD of the epoch J2000.</summary>
    public const double J2000 = 51_544.5;

    /// <summary>The length of <see cref="Values"/>.</summary>
    public const int Count = 13;

    public const double Arcsecond = Math.PI / 648_000;

    /// <summary>One epoch serves 1/64 day, over which nothing here moves by more than 0.005″.</summary>
    private const double StepsInDay = 64;

    /// <summary>
    /// Epochs that were used lately, by their step: 512 days' worth. Threads may race to fill a slot.
    /// </summary>
    private static readonly SkyEpoch?[] Cache = new SkyEpoch?[1 << 15];

    private SkyEpoch(double step)
    {
        // TT runs about a minute ahead of UTC, which moves nothing here by a milliarcsecond.
        Step = step;
        double t = step / StepsInDay / 36_525;
        double obliquity = Arcsecond * (84381.406 - t * (46.836769 + t * (0.0001831 - t * 0.00200340)));
        (double inLongitude, double inObliquity) = Nutation(t);
        Axes = Precession(t)
            .Then(Rotation.AboutX(obliquity))
            .Then(Rotation.AboutZ(-inLongitude))
            .Then(Rotation.AboutX(-obliquity - inObliquity));
        Velocity = Rotation.AboutX(-obliquity).Apply(EclipticVelocity(t));

        // Capitaine, Wallace and Chapront 2003, eq. 42, and the equation of the equinoxes.
        double siderealOffset = Arcsecond * (0.014506 + t * (4612.156534 + t * 1.3915817))
            + inLongitude * Math.Cos(obliquity);
        (Vector3d x, Vector3d y, Vector3d z) = Axes;
        Values = [x.X, x.Y, x.Z, y.X, y.Y, y.Z, z.X, z.Y, z.Z, Velocity.X, Velocity.Y, Velocity.Z, siderealOffset];
    }

    /// <summary>From the ICRS to the true equator and equinox of date.</summary>
    public Rotation Axes { get; }

    /// <summary>The Earth's velocity over that of light, in the frame of date.</summary>
    public Vector3d Velocity { get; }

    /// <summary>
    /// For the lanes: <see cref="Axes"/>, <see cref="Velocity"/>, and Greenwich apparent sidereal time less the Earth
    /// rotation angle.
    /// </summary>
    public double[] Values { get; }

    /// <summary>Which epoch this is, counted from J2000.</summary>
    public double Step { get; }

    /// <summary>The step of the epoch nearest to an MJD.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T StepOf<T>(T mjd)
        where T : struct, ILanes<T> => LaneMath.Round((mjd - J2000) * StepsInDay);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SkyEpoch At(double step)
    {
        ref SkyEpoch? slot = ref Cache[(long)step & (Cache.Length - 1)];
        return slot is SkyEpoch cached && cached.Step == step ? cached : slot = new(step);
    }

    public static SkyEpoch AtMjd(double mjd) => At(StepOf<Scalar>(mjd).Value);

    /// <summary>
    /// IAU 2006 (Capitaine, Wallace and Chapront 2003, eq. 40), to the third power of the centuries t.
    /// </summary>
    public static Rotation Precession(double t)
    {
        double zeta = 2.650545 + t * (2306.083227 + t * (0.2988499 + t * 0.01801828));
        double z = -2.650545 + t * (2306.077181 + t * (1.0927348 + t * 0.01826837));
        double theta = t * (2004.191903 - t * (0.4294934 + t * 0.04182264));
        return Rotation.OfPrecession(zeta * Arcsecond, theta * Arcsecond, z * Arcsecond);
    }

    /// <summary>The Sun's true longitude of date and that of its perigee, to 0.01° (Meeus 1998, chapter 25).</summary>
    public static (double Sun, double Perigee) SolarLongitudes(double t)
    {
        double mean = MeanSun(t), anomaly = SolarAnomaly(t);
        double centre = (1.914602 - 0.004817 * t) * Math.Sin(anomaly) + 0.019993 * Math.Sin(2 * anomaly);
        return (mean + double.DegreesToRadians(centre), mean - anomaly);
    }

    private static double MeanSun(double t) => double.DegreesToRadians(280.46646 + 36000.76983 * t);

    private static double SolarAnomaly(double t) => double.DegreesToRadians(357.52911 + 35999.05029 * t);

    /// <summary>The largest terms of the IAU 1980 series, good to 0.15″ (Meeus 1998, chapter 22).</summary>
    private static (double InLongitude, double InObliquity) Nutation(double t)
    {
        double node = double.DegreesToRadians(125.04452 - 1934.136261 * t);
        double sun = 2 * MeanSun(t);
        double moon = 2 * double.DegreesToRadians(218.3165 + 481267.8813 * t);
        double lunarAnomaly = double.DegreesToRadians(134.96298 + 477198.867398 * t);
        double inLongitude = -17.1996 * Math.Sin(node) - 1.3187 * Math.Sin(sun) - 0.2274 * Math.Sin(moon)
            + 0.2062 * Math.Sin(2 * node)
            + 0.1426 * Math.Sin(SolarAnomaly(t))
            + 0.0712 * Math.Sin(lunarAnomaly) - 0.0517 * Math.Sin(sun + SolarAnomaly(t));
        double inObliquity = 9.2025 * Math.Cos(node) + 0.5736 * Math.Cos(sun)
            + 0.0977 * Math.Cos(moon) - 0.0895 * Math.Cos(2 * node);
        return (inLongitude * Arcsecond, inObliquity * Arcsecond);
    }

    /// <summary>Motion on a Kepler ellipse, with the constant of aberration.</summary>
    private static Vector3d EclipticVelocity(double t)
    {
        (double sun, double perigee) = SolarLongitudes(t);
        double eccentricity = 0.016708634 - 0.000042037 * t;
        return 20.49552 * Arcsecond * new Vector3d(
            Math.Sin(sun) + eccentricity * Math.Sin(perigee), -Math.Cos(sun) - eccentricity * Math.Cos(perigee), 0);
    }
}
