using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>A position in the International Celestial Reference System, which is J2000 to 0.03″.</summary>
/// <param name="RightAscension">From 0° to 360°.</param>
/// <param name="Declination">From −90° to 90°.</param>
public readonly record struct Icrs(Angle RightAscension, Angle Declination)
{
    internal Vector3d Vector => Vector3d.Toward(RightAscension.Radians, Declination.Radians);

    internal static Icrs Of(Vector3d v) => new(Angle.FromRadians(v.Longitude), Angle.FromRadians(v.Latitude));
}

/// <summary>
/// The sky over a site at one moment, without air. It applies precession, nutation, and annual and diurnal aberration,
/// to about 0.1″ from 1900 to 2100. It leaves out polar motion (0.5″), parallax, proper motion and the Sun's gravity.
/// </summary>
public readonly struct LocalSky
{
    /// <summary>The MJDs at which the years 1800 and 2201 begin.</summary>
    internal const double FirstMjd = -21_504, LastMjd = 124_958;

    /// <summary>Seconds.</summary>
    internal const double MostUt1MinusUtc = 100;

    private readonly LaneSky<Scalar> _sky;
    private readonly double _mjd;

    /// <summary>The sky at a time in UTC.</summary>
    /// <param name="site">Where the observer stands.</param>
    /// <param name="time">
    /// From 1800 to 2200. A local time is converted; one of unspecified kind is taken as UTC.
    /// </param>
    /// <param name="ut1MinusUtc">In seconds. Leaving it out turns the sky by up to 14″.</param>
    /// <exception cref="SkybendException">The time or the offset is out of range.</exception>
    public LocalSky(Site site, DateTime time, double ut1MinusUtc = 0)
    {
        DateTime utc = time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time;
        double wholeMjd = UtcTime.ToMjd(utc.Date);
        if (!(wholeMjd >= FirstMjd && wholeMjd < LastMjd))
        {
            throw new SkybendException(OutOfRange(utc.Year));
        }

        Require.Within(ut1MinusUtc, -MostUt1MinusUtc, MostUt1MinusUtc, "UT1−UTC", "s");
        double fraction = (utc.TimeOfDay.TotalSeconds + ut1MinusUtc) / UtcTime.SecondsPerDay;
        _mjd = wholeMjd + fraction;
        ReadOnlySpan<Scalar> epoch = MemoryMarshal.Cast<double, Scalar>(SkyEpoch.AtMjd(_mjd).Values);
        _sky = new(epoch, site.Latitude.Radians, site.Longitude.Radians, wholeMjd, fraction);
    }

    /// <summary>The local apparent sidereal time, from −180° to 180°.</summary>
    internal Angle SiderealTime => Angle.FromRadians(_sky.SiderealTime.Value);

    /// <summary>The Sun's true direction, to about 0.02°.</summary>
    internal Horizontal Sun
    {
        get
        {
            const double Obliquity = 0.40909;
            double longitude = SkyEpoch.SolarLongitudes((_mjd - SkyEpoch.J2000) / 36_525).Sun;
            return Horizontal.Of(_sky.FromDate(Rotation.AboutX(-Obliquity).Apply(Vector3d.Toward(longitude, 0))));
        }
    }

    /// <summary>The true direction of a star.</summary>
    public Horizontal ToHorizontal(Icrs position) => Horizontal.Of(ToLocalVector(position.Vector));

    /// <summary>The position of the star that lies, without air, in this direction.</summary>
    public Icrs ToIcrs(Horizontal direction) => Icrs.Of(ToIcrsVector(direction.Vector));

    /// <summary>
    /// The position angle of the zenith from the ICRS's north, which precession sets apart from the north of date.
    /// </summary>
    public Angle ParallacticAngle(Icrs position) => ParallacticAngle(position.Vector);

    internal Angle ParallacticAngle(Vector3d icrs) => Angle.FromRadians(_sky.ParallacticAngle(icrs).Value);

    internal static string OutOfRange(int year) =>
        Invariant($"the year {year} is outside the range of the precession formulas; give a time from 1800 to 2200");

    /// <summary>From an ICRS unit vector to one toward north, east and the zenith.</summary>
    internal Vector3d ToLocalVector(Vector3d icrs) => _sky.ToLocal(icrs);

    internal Vector3d ToIcrsVector(Vector3d local) => _sky.ToIcrs(local);
}
