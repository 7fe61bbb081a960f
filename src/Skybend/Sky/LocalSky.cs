namespace Skybend;

/// <summary>A position in the International Celestial Reference System, which is J2000 to 0.03″.</summary>
/// <param name="RightAscension">From 0° to 360°.</param>
/// <param name="Declination">From −90° to 90°.</param>
public readonly record struct Icrs(Angle RightAscension, Angle Declination)
{
    internal Vector3d Vector => Vector3d.Toward(RightAscension.Radians, Declination.Radians);

    internal static Icrs Of(Vector3d v) => new(Angle.FromRadians(v.Longitude), Angle.FromRadians(v.Latitude));

    /// <summary>From mean coordinates for the equinox of a year. B1950 is treated as Julian, which is good to about 1.5″.</summary>
    internal static Icrs FromEquinox(Angle rightAscension, Angle declination, double year) =>
        Of(SkyEpoch.Precession((year - 2000) / 100).Undo(new Icrs(rightAscension, declination).Vector));
}

/// <summary>
/// The sky over a site at one moment, without air. It applies precession, nutation, and annual and diurnal aberration,
/// to about 0.1″ from 1900 to 2100. It leaves out polar motion (0.5″), parallax, proper motion and the Sun's gravity.
/// </summary>
public readonly struct LocalSky
{
    /// <summary>The speed of the equator over that of light.</summary>
    private const double EquatorSpeed = 1.5514e-6;

    private static readonly DateTime J2000 = new(2000, 1, 1, 12, 0, 0, DateTimeKind.Utc);

    private readonly SkyEpoch _epoch;
    private readonly (double Sin, double Cos) _latitude;
    private readonly (double Sin, double Cos) _siderealTime;
    private readonly double _days;

    /// <summary>The sky at a time in UTC.</summary>
    /// <param name="site">Where the observer stands.</param>
    /// <param name="time">From 1800 to 2200. A local time is converted; one of unspecified kind is taken as UTC.</param>
    /// <param name="ut1MinusUtc">In seconds. Leaving it out turns the sky by up to 14″.</param>
    /// <exception cref="SkybendException">The time or the offset is out of range.</exception>
    public LocalSky(Site site, DateTime time, double ut1MinusUtc = 0)
        : this(Math.SinCos(site.Latitude.Radians), site.Longitude.Radians, Checked(time, ut1MinusUtc), ut1MinusUtc)
    {
    }

    internal LocalSky((double Sin, double Cos) latitude, double longitude, DateTime utc, double ut1MinusUtc)
    {
        _days = (utc - J2000).TotalDays + ut1MinusUtc / 86_400;
        _epoch = SkyEpoch.Near(_days);
        _latitude = latitude;

        // The Earth rotation angle (IERS Conventions 2010, eq. 5.15), with whole turns kept out of the product.
        double turns = _days - Math.Floor(_days) + 0.7790572732640 + 0.00273781191135448 * _days;
        _siderealTime = Math.SinCos(Math.Tau * (turns - Math.Floor(turns)) + _epoch.SiderealOffset + longitude);
    }

    /// <summary>The Sun's true direction, to about 0.02°.</summary>
    internal Horizontal Sun =>
        Horizontal.Of(ToLocal(Rotation.AboutX(-0.40909).Apply(Vector3d.Toward(SkyEpoch.SolarLongitudes(_days / 36_525).Sun, 0))));

    private Vector3d Velocity => _epoch.Velocity + EquatorSpeed * _latitude.Cos * new Vector3d(-_siderealTime.Sin, _siderealTime.Cos, 0);

    /// <summary>The true direction of a star.</summary>
    public Horizontal ToHorizontal(Icrs position) => Horizontal.Of(ToLocalVector(position.Vector));

    /// <summary>The position of the star that lies, without air, in this direction.</summary>
    public Icrs ToIcrs(Horizontal direction) => Icrs.Of(ToIcrsVector(direction.Vector));

    /// <summary>The position angle of the zenith from the ICRS's north, which precession sets apart from the north of date.</summary>
    public Angle ParallacticAngle(Icrs position) => ParallacticAngle(position.Vector);

    internal Angle ParallacticAngle(Vector3d icrs)
    {
        Vector3d zenith = _epoch.ToDate.Undo(FromLocal(new(0, 0, 1))), east = new(-icrs.Y, icrs.X, 0);
        return Angle.FromRadians(Math.Atan2(zenith.Dot(east), zenith.Dot(icrs.Cross(east))));
    }

    internal static string? TimeFault(DateTime utc, double ut1MinusUtc) =>
        utc.Year is < 1800 or > 2200
            ? Invariant($"the year {utc.Year} is outside the range of the precession formulas; give a time from 1800 to 2200")
        : Math.Abs(ut1MinusUtc) <= 100 ? null
        : Require.Outside(ut1MinusUtc, -100, 100, "UT1−UTC", "s");

    /// <summary>From an ICRS unit vector to one toward north, east and the zenith.</summary>
    internal Vector3d ToLocalVector(Vector3d icrs) => ToLocal((_epoch.ToDate.Apply(icrs) + Velocity).Unit);

    internal Vector3d ToIcrsVector(Vector3d local)
    {
        // The exact inverse of adding the velocity and normalising.
        Vector3d seen = FromLocal(local), velocity = Velocity;
        double along = seen.Dot(velocity);
        return _epoch.ToDate.Undo((along + Math.Sqrt(1 + along * along - velocity.Dot(velocity))) * seen - velocity);
    }

    private static DateTime Checked(DateTime time, double ut1MinusUtc) => TimeFault(time, ut1MinusUtc) is string fault
        ? throw new SkybendException(fault)
        : time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time;

    private Vector3d ToLocal(Vector3d ofDate) => Horizontal.SwapFrames(SwapHourAngle(ofDate), _latitude);

    private Vector3d FromLocal(Vector3d local) => SwapHourAngle(Horizontal.SwapFrames(local, _latitude));

    /// <summary>From right ascension to hour angle, and equally back.</summary>
    private Vector3d SwapHourAngle(Vector3d v) =>
        new(v.X * _siderealTime.Cos + v.Y * _siderealTime.Sin, v.X * _siderealTime.Sin - v.Y * _siderealTime.Cos, v.Z);
}
