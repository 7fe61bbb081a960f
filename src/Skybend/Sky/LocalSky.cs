namespace Skybend;

/// <summary>A position in the International Celestial Reference System, which is J2000 to 0.03″.</summary>
/// <param name="RightAscension">From 0° to 360°.</param>
/// <param name="Declination">From −90° to 90°.</param>
public readonly record struct Icrs(Angle RightAscension, Angle Declination)
{
    internal Vector3d Vector => Vector3d.Toward(RightAscension.Radians, Declination.Radians);

    /// <summary>The axes toward this position, and toward its east and its north.</summary>
    internal Rotation TangentAxes
    {
        get
        {
            Vector3d star = Vector, east = Vector3d.Toward(RightAscension.Radians + Math.PI / 2, 0);
            return new(star, east, star.Cross(east));
        }
    }

    internal static Icrs Of(Vector3d v) => new(Angle.FromRadians(v.Longitude), Angle.FromRadians(v.Latitude));
}

/// <summary>
/// The sky over a site at one moment, without air. It applies frame bias, precession, nutation, the Sun's bending of
/// light, and annual and diurnal aberration. From <see cref="EarthOrientation.SkyAt"/> it has UT1 and polar motion too,
/// and is then good to about a milliarcsecond.
/// </summary>
public readonly struct LocalSky
{
    /// <summary>The MJDs at which the years 1800 and 2201 begin.</summary>
    internal const double FirstMjd = -21_504, LastMjd = 124_958;

    /// <summary>Seconds.</summary>
    internal const double MostUt1MinusUtc = 100;

    private readonly LaneSky<Scalar> _sky;
    private readonly double _mjd;

    /// <summary>The sky at a time in UTC, without polar motion, which reaches 0.6″.</summary>
    /// <param name="site">Where the observer stands.</param>
    /// <param name="time">
    /// From 1800 to 2200. A local time is converted; one of unspecified kind is taken as UTC.
    /// </param>
    /// <param name="ut1MinusUtc">In seconds. Leaving it out turns the sky by up to 14″.</param>
    /// <exception cref="SkybendException">The time or the offset is out of range.</exception>
    public LocalSky(Site site, DateTime time, double ut1MinusUtc = 0)
        : this(site, time, ut1MinusUtc, null)
    {
    }

    /// <summary>A UT1−UTC that is given comes before the record's.</summary>
    internal LocalSky(Site site, DateTime time, double? ut1MinusUtc, EarthOrientation? orientation)
    {
        DateTime utc = time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time;
        double day = UtcTime.ToMjd(utc.Date), fraction = utc.TimeOfDay.TotalSeconds / UtcTime.SecondsPerDay;
        if (!(day >= FirstMjd && day < LastMjd))
        {
            throw new SkybendException(OutOfRange(utc.Year));
        }

        _mjd = day + fraction;
        if (orientation?.Covers(_mjd) == false)
        {
            throw new SkybendException(orientation.Outside(_mjd));
        }

        (double recorded, double poleX, double poleY) = orientation?.At((int)day, fraction) ?? default;
        double seconds = Require.Within(ut1MinusUtc ?? recorded, -MostUt1MinusUtc, MostUt1MinusUtc, "UT1−UTC", "s");
        var epoch = new Scalar[SkyEpoch.Count];
        SkyEpoch.Of((int)day).WriteLanes<Scalar>(fraction, epoch);
        _sky = new(
            epoch,
            new(site.Latitude.Radians, site.Longitude.Radians, site.Height.Metres),
            new(day, fraction + seconds / UtcTime.SecondsPerDay, poleX, poleY));
    }

    /// <summary>The local apparent sidereal time, from −180° to 180°: a quarter turn short of the east point.</summary>
    internal Angle SiderealTime
    {
        get
        {
            Vector3d east = SkyEpoch.OfDate(_mjd).Axes.Apply(_sky.East);
            return Angle.FromRadians(Math.Atan2(-east.X, east.Y));
        }
    }

    /// <summary>The Sun's true direction.</summary>
    internal Horizontal Sun => Horizontal.Of(_sky.ToLocal(_sky.Sun));

    /// <summary>The radius of its disc, in radians.</summary>
    internal double SunRadius => _sky.SunRadius.Value;

    /// <summary>
    /// Where a moving star is at this moment, as seen from the site: the position of a fixed and infinitely far star
    /// that would lie in the same direction. The other methods take such a position.
    /// </summary>
    /// <param name="position">The catalogue's position, at the epoch of the motion.</param>
    /// <param name="motion">The proper motion and parallax.</param>
    /// <exception cref="SkybendException">The motion or its epoch is out of range.</exception>
    public Icrs PlaceOf(Icrs position, StarMotion motion) => motion == default
        ? position
        : PlaceOf(position, motion.At(_mjd));

    /// <summary>The true direction of a star.</summary>
    public Horizontal ToHorizontal(Icrs position) => Horizontal.Of(ToLocalVector(position.Vector));

    /// <summary>The position of the star that lies, without air, in this direction.</summary>
    public Icrs ToIcrs(Horizontal direction) => Icrs.Of(ToIcrsVector(direction.Vector));

    /// <summary>
    /// The position angle of the zenith from the ICRS's north, which precession sets apart from the north of date.
    /// </summary>
    public Angle ParallacticAngle(Icrs position) => ParallacticAngle(position.Vector);

    internal Icrs PlaceOf(Icrs position, in LaneMotion<Scalar> motion) =>
        Icrs.Of(_sky.PlaceOf(position.RightAscension.Radians, position.Declination.Radians, motion));

    internal Angle ParallacticAngle(Vector3d icrs) => Angle.FromRadians(_sky.ParallacticAngle(icrs).Value);

    internal static string OutOfRange(int year) =>
        Invariant($"the year {year} is outside the range of the precession formulas; give a time from 1800 to 2200");

    /// <summary>From an ICRS unit vector to one toward north, east and the zenith.</summary>
    internal Vector3d ToLocalVector(Vector3d icrs) => _sky.ToLocal(icrs);

    internal Vector3d ToIcrsVector(Vector3d local) => _sky.ToIcrs(local);
}
