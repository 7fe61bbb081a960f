namespace Skybend;

/// <summary>Which point of the Sun's disc rises or sets.</summary>
public enum SolarLimb
{
    /// <summary>The top, as in almanacs.</summary>
    Upper,

    /// <summary>The centre, as for twilight.</summary>
    Centre,

    /// <summary>The bottom.</summary>
    Lower,
}

/// <summary>One rising or setting.</summary>
/// <param name="IsRising">False for a setting.</param>
/// <param name="Time">In UTC. With a <see cref="Fault"/>, it is that for standard air.</param>
/// <param name="Azimuth">From north through east.</param>
/// <param name="Ray">The ray of that moment.</param>
public sealed record HorizonCrossing(bool IsRising, DateTime Time, Angle Azimuth, Ray Ray)
{
    /// <summary>One standard error, from that of the refraction; null where the air plays no part.</summary>
    public TimeSpan? Error { get; init; }

    /// <summary>Why the real weather could not be used, such as a gap in its log; otherwise null.</summary>
    public string? Fault { get; init; }
}

/// <summary>What a <see cref="HorizonWatch"/> found.</summary>
/// <param name="Crossings">In order of time. There are none for a body that stays up or down.</param>
/// <param name="Notices">The defaults that were used, and whatever is doubtful or had no effect.</param>
public sealed record HorizonTimes(IReadOnlyList<HorizonCrossing> Crossings, IReadOnlyList<Notice> Notices);

/// <summary>
/// Finds when the Sun or a star rises and sets, each time through the weather of that moment. Instances are immutable
/// and thread-safe.
/// </summary>
/// <param name="readings">They need the site, and the time from which to watch.</param>
public sealed class HorizonWatch(Readings readings)
{
    /// <summary>How long to watch: by default a day, and at most ten years.</summary>
    public TimeSpan Duration { get; init; } = TimeSpan.FromDays(1);

    /// <summary>The apparent altitude of the skyline; by default that of the sea's horizon.</summary>
    public Angle? Skyline { get; init; }

    /// <summary>The Sun's risings and settings.</summary>
    /// <exception cref="SkybendException">The site or the time is missing, or the skyline is below the sea.</exception>
    public HorizonTimes OfSun(SolarLimb limb = SolarLimb.Upper) => Watch(CrossingFinder.Sun(limb));

    /// <summary>A star's risings and settings.</summary>
    /// <inheritdoc cref="OfSun" path="/exception"/>
    public HorizonTimes OfStar(Icrs star) => Watch(CrossingFinder.Star(star, default));

    private HorizonTimes Watch(Func<LocalSky, Horizontal> body)
    {
        var notices = new NoticeLog();
        var skyline = Skyline is Angle altitude
            ? (Angle.FromDegrees(90) - altitude, Given.Apparent)
            : default((Angle, Given)?);
        List<HorizonCrossing> crossings = new CrossingFinder(new(readings, notices), body, skyline).Within(Duration);
        notices.ReportUnused(readings.GivenInputs);
        return new(crossings, notices.All);
    }
}
