namespace Skybend;

/// <summary>The coordinates in which rows give their direction.</summary>
internal enum AimForm
{
    Zenith,
    Altitude,

    /// <summary>It gives the apparent zenith distance, through each row's air.</summary>
    AirMass,

    /// <summary>With a declination of date.</summary>
    HourAngle,

    /// <summary>A right ascension and declination, which need a time and a longitude.</summary>
    Icrs,
}

/// <summary>The frame of each row's position.</summary>
/// <param name="At">Gives null for a row whose frame cannot be read. Any thread may call it.</param>
/// <param name="Fault">What to say of such a row.</param>
internal sealed record FrameSource(Func<IRowBlock, int, CelestialFrame?> At, string Fault);

/// <summary>How each row's star moves, in the units of <see cref="StarMotion"/>. Any part may be lacking.</summary>
internal sealed record MotionSource
{
    /// <summary>The option that gives the epoch of a position.</summary>
    public const string EpochInput = "--epoch";

    public ReadingSource? East { get; init; }

    public ReadingSource? North { get; init; }

    /// <summary>In radians, as any angle from a column.</summary>
    public ReadingSource? Parallax { get; init; }

    public ReadingSource? RadialVelocity { get; init; }

    public ReadingSource? Epoch { get; init; }

    /// <summary>The same for all rows; null for a star at rest.</summary>
    public static MotionSource? Of(StarMotion motion) => motion == default ? null : new()
    {
        East = ReadingSource.Of(motion.PmRaMasPerYear),
        North = ReadingSource.Of(motion.PmDecMasPerYear),
        Parallax = ReadingSource.Of(motion.ParallaxMas * StarMotion.Milliarcsecond),
        RadialVelocity = ReadingSource.Of(motion.RadialVelocityKmPerSecond),
        Epoch = ReadingSource.Of(motion.Epoch),
    };
}

/// <summary>Where the rows of a job point. The result is given back in the same coordinates.</summary>
/// <param name="Form">The coordinates.</param>
/// <param name="Given">Which side of the air they belong to.</param>
/// <param name="Angle">The zenith distance, altitude, air mass, hour angle or right ascension.</param>
/// <param name="Declination">For the last two.</param>
internal sealed record Aim(AimForm Form, Given Given, ReadingSource Angle, ReadingSource? Declination = null)
{
    /// <summary>The word for the declination in the names of results, which follows the table's own.</summary>
    public string DeclinationName { get; init; } = "dec";

    /// <summary>An azimuth that came with the zenith distance, for rows that have none of their own.</summary>
    public double? Azimuth { get; init; }

    /// <summary>For right ascensions that are not in the ICRS.</summary>
    public FrameSource? Frames { get; init; }

    /// <summary>For true right ascensions of stars that move.</summary>
    public MotionSource? Motion { get; init; }

    /// <summary>Whether the direction follows from a star's position, and so depends on the time.</summary>
    public bool IsOfStar { get => field || Form == AimForm.Icrs; init; }

    public bool IsEquatorial => Form is AimForm.HourAngle or AimForm.Icrs;
}
