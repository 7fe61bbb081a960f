using System.Globalization;

namespace Skybend;

/// <summary>The systems in which catalogues and headers give positions.</summary>
internal enum FrameKind
{
    Icrs,

    /// <summary>Mean places for a Julian equinox.</summary>
    Fk5,

    /// <summary>Mean places for a Besselian equinox, with the elliptic terms of aberration left in.</summary>
    Fk4,

    Fk4WithoutETerms,

    /// <summary>
    /// Apparent places of date, which mounts call JNow: with precession, nutation and annual aberration.
    /// </summary>
    OfDate,

    Galactic,
}

/// <summary>
/// A system of sky coordinates, which carries its positions to the ICRS. Proper motions are left out.
/// </summary>
/// <param name="Kind">The system.</param>
/// <param name="Equinox">A year; it counts only in FK4 and FK5.</param>
internal sealed record CelestialFrame(FrameKind Kind, double Equinox = 2000)
{
    /// <summary>An equinox that names no system is in FK4 before this year (FITS standard 4.0, section 8.3).</summary>
    private const double FirstFk5Year = 1984;

    private const double Arcsecond = SkyEpoch.Arcsecond;

    /// <summary>From FK4 without E-terms at B1950 to FK5 at J2000, at the epoch 1950 (Murray 1989, eq. 28).</summary>
    private static readonly Rotation Fk4ToFk5 = new(
        new(0.9999256794956877, -0.0111814832204662, -0.0048590038153592),
        new(0.0111814832391717, 0.9999374848933135, -0.0000271625947142),
        new(0.0048590037723143, -0.0000271702937440, 0.9999881946023742));

    /// <summary>The elliptic terms of aberration at B1950 (Explanatory Supplement 1992, section 3.591).</summary>
    private static readonly Vector3d ETerms = new(-1.62557e-6, -0.31919e-6, -0.13843e-6);

    /// <summary>The galactic pole and node in the ICRS (Hipparcos Catalogue, volume 1, section 1.5.3).</summary>
    private static readonly Rotation IcrsToGalactic = Rotation.AboutZ(double.DegreesToRadians(90 + 192.85948))
        .Then(Rotation.AboutX(double.DegreesToRadians(90 - 27.12825)))
        .Then(Rotation.AboutZ(double.DegreesToRadians(-32.93192)));

    /// <summary>Unless they move with the date.</summary>
    private readonly Rotation _axes = Kind switch
    {
        FrameKind.Fk5 => SkyEpoch.Precession((Equinox - 2000) / 100),
        FrameKind.Fk4 or FrameKind.Fk4WithoutETerms => Fk4ToFk5.Inverse.Then(NewcombFrom1950(Equinox)),
        FrameKind.Galactic => IcrsToGalactic,
        _ => Rotation.AboutZ(0),
    };

    /// <summary>The ICRS.</summary>
    public static CelestialFrame Standard { get; } = new(FrameKind.Icrs);

    /// <summary>FK5 at J2000 is within 0.03″ of the ICRS, and is taken for it.</summary>
    public bool IsIcrs => Kind == FrameKind.Icrs || (Kind, Equinox) is (FrameKind.Fk5, 2000);

    public bool HasEquinox => Kind is FrameKind.Fk5 or FrameKind.Fk4 or FrameKind.Fk4WithoutETerms;

    /// <summary>The value of RADESYS.</summary>
    public string FitsName => Kind switch
    {
        FrameKind.Fk4WithoutETerms => "FK4-NO-E",
        FrameKind.OfDate => "GAPPT",
        _ => Kind.ToString().ToUpperInvariant(),
    };

    /// <summary>
    /// The frame of a system and an equinox, either of which may be unstated, by the defaults of the FITS standard.
    /// </summary>
    public static CelestialFrame Of(FrameKind? kind, double? equinox) => (kind, equinox) switch
    {
        (null, null) => Standard,
        (null, double year) => new(year < FirstFk5Year ? FrameKind.Fk4 : FrameKind.Fk5, year),
        (FrameKind.Fk4 or FrameKind.Fk4WithoutETerms, _) => new(kind.Value, equinox ?? 1950),
        (FrameKind.Fk5, _) => new(FrameKind.Fk5, equinox ?? 2000),
        (FrameKind other, _) => new(other),
    };

    /// <summary>A system by any of the names that FITS, VOTable and astropy give it; null for another word.</summary>
    public static FrameKind? KindNamed(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant() switch
        {
            "ICRS" or "ICRF" or "BARYCENTRIC" => FrameKind.Icrs,
            "FK5" or "EQFK5" => FrameKind.Fk5,
            "FK4" or "EQFK4" => FrameKind.Fk4,
            "FK4NOE" or "FK4NOETERMS" => FrameKind.Fk4WithoutETerms,
            "GAPPT" or "APPT" or "APPARENT" or "JNOW" or "NOW" or "DATE" or "OFDATE" or "TETE" or "GEOAPP" =>
                FrameKind.OfDate,
            "GALACTIC" => FrameKind.Galactic,
            _ => null,
        };

    /// <summary>The frame of an equinox such as "2000.0", "B1950", "J2025.5" or "JNow"; null if it is none.</summary>
    public static CelestialFrame? OfEquinox(FrameKind? kind, string equinox)
    {
        equinox = equinox.Trim().ToUpperInvariant();
        if (KindNamed(equinox) is FrameKind named)
        {
            return Of(named, null);
        }

        kind ??= equinox switch
        {
            ['B', ..] => FrameKind.Fk4,
            ['J', ..] => FrameKind.Fk5,
            _ => null,
        };
        string digits = equinox.TrimStart('J', 'B');
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double year);
        return isNumber && year is > 1800 and < 2200 ? Of(kind, year) : null;
    }

    /// <summary>The ICRS unit vector of a position in this frame. Only a place of date needs the MJD.</summary>
    public Vector3d ToIcrs(Vector3d position, double mjd)
    {
        (Rotation axes, Vector3d shift) = At(mjd);
        double along = position.Dot(shift);
        double length = along + Math.Sqrt(1 + along * along - shift.Dot(shift));
        return axes.Undo(length * position - shift);
    }

    public Icrs ToIcrs(Angle longitude, Angle latitude, double mjd) =>
        IsIcrs ? new(longitude, latitude) : Icrs.Of(ToIcrs(Vector3d.Toward(longitude.Radians, latitude.Radians), mjd));

    /// <summary>The exact inverse of <see cref="ToIcrs(Vector3d, double)"/>.</summary>
    public Vector3d FromIcrs(Vector3d icrs, double mjd)
    {
        (Rotation axes, Vector3d shift) = At(mjd);
        return (axes.Apply(icrs) + shift).Unit;
    }

    /// <summary>This frame's north pole, in the ICRS.</summary>
    public Vector3d Pole(double mjd) => At(mjd).Axes.Z;

    public override string ToString() => Kind switch
    {
        FrameKind.Icrs => "ICRS",
        FrameKind.Fk5 => Invariant($"FK5, equinox J{Equinox}"),
        FrameKind.Fk4 => Invariant($"FK4, equinox B{Equinox}"),
        FrameKind.Fk4WithoutETerms => Invariant($"FK4 without E-terms, equinox B{Equinox}"),
        FrameKind.OfDate => "apparent coordinates of date",
        _ => "galactic coordinates",
    };

    /// <summary>The turn from the ICRS to this frame, and the aberration that is then added to a unit vector.</summary>
    private (Rotation Axes, Vector3d Shift) At(double mjd) => Kind switch
    {
        FrameKind.OfDate => SkyEpoch.OfDate(mjd),
        FrameKind.Fk4 => (_axes, _axes.Apply(Fk4ToFk5.Apply(ETerms))),
        _ => (_axes, default),
    };

    /// <summary>
    /// Newcomb's precession from B1950 to a Besselian year (Explanatory Supplement 1961, section 2B).
    /// </summary>
    private static Rotation NewcombFrom1950(double year)
    {
        double t = (year - 1950) / 100;
        double zeta = t * (2304.948 + t * (0.302 + t * 0.018));
        double z = zeta + 0.791 * t * t;
        double theta = t * (2004.255 - t * (0.426 + t * 0.042));
        return Rotation.OfPrecession(zeta * Arcsecond, theta * Arcsecond, z * Arcsecond);
    }
}
