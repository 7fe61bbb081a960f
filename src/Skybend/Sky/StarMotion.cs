namespace Skybend;

/// <summary>
/// How a star moves from its catalogue position, in the ICRS and in Gaia's terms. The default is a star at rest and
/// infinitely far. A NaN is an empty cell of a catalogue, and means none of that motion.
/// </summary>
/// <param name="PmRaMasPerYear">The proper motion to the east, with the cosine of the declination.</param>
/// <param name="PmDecMasPerYear">The proper motion to the north.</param>
/// <param name="Epoch">
/// The Julian year at which the star was at its position, from 1800 to 2200: 2016.0 for Gaia DR3. A parallax alone
/// needs none.
/// </param>
public readonly record struct StarMotion(double PmRaMasPerYear, double PmDecMasPerYear, double Epoch)
{
    internal const double DaysInYear = 365.25;

    internal const double Milliarcsecond = SkyEpoch.Arcsecond / 1000;

    /// <summary>One km/s in astronomical units a year.</summary>
    internal const double AuPerYear = 1000 * DaysInYear * UtcTime.SecondsPerDay / SkyEpoch.AstronomicalUnit;

    internal const double FirstEpoch = 1800, LastEpoch = 2200;

    /// <summary>
    /// In mas a year and in mas: ten times those of Barnard's star and of Proxima. More is in the wrong unit, or
    /// belongs to no star.
    /// </summary>
    internal const double MostProperMotion = 100_000, MostParallax = 10_000;

    /// <summary>The speed of light in km/s.</summary>
    internal const double MostRadialVelocity = Physics.SpeedOfLight / 1000;

    /// <summary>The annual parallax. A negative one is applied as it is, as in the catalogue's own fit.</summary>
    public double ParallaxMas { get; init; }

    /// <summary>Positive for a star that recedes. With a parallax, it slowly changes the proper motion.</summary>
    public double RadialVelocityKmPerSecond { get; init; }

    /// <summary>The Julian years from an epoch to an MJD. Taking UTC for TT moves no star by 0.03 mas.</summary>
    internal static double YearsSince(double epoch, double mjd) => (mjd - SkyEpoch.J2000) / DaysInYear - (epoch - 2000);

    /// <exception cref="SkybendException">A value is out of range.</exception>
    internal LaneMotion<Scalar> At(double mjd)
    {
        double east = Checked(PmRaMasPerYear, MostProperMotion, "proper motion", "mas/yr");
        double north = Checked(PmDecMasPerYear, MostProperMotion, "proper motion", "mas/yr");
        double years = (east, north) is (0, 0)
            ? 0
            : YearsSince(Require.Within(Epoch, FirstEpoch, LastEpoch, "the position's epoch", ""), mjd);
        return new(
            east * Milliarcsecond,
            north * Milliarcsecond,
            Checked(ParallaxMas, MostParallax, "parallax", "mas") * Milliarcsecond,
            Checked(RadialVelocityKmPerSecond, MostRadialVelocity, "radial velocity", "km/s"),
            years);
    }

    private static double Checked(double value, double most, string what, string unit) =>
        double.IsNaN(value) ? 0 : Require.Within(value, -most, most, what, unit);
}

/// <summary>A star's motion in each lane: radians a year, radians, km/s, and the years since its epoch.</summary>
internal readonly record struct LaneMotion<T>(T East, T North, T Parallax, T RadialVelocity, T Years)
    where T : struct, ILanes<T>;
