using Options = Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

/// <summary>One direction of a <see cref="Track"/>.</summary>
/// <param name="Star">Null if there is none, for the reason in <see cref="Fault"/>.</param>
/// <param name="Time">Null if the track has no times.</param>
/// <param name="Abscissa">Its place in a plot.</param>
internal sealed record TrackStep(PhaseCentre? Star, DateTime? Time, double Abscissa)
{
    public string? Fault { get; init; }

    public Angle HourAngle { get; init; }

    /// <summary>Whether the weather should be looked up in the log again.</summary>
    public bool RenewsWeather { get; init; }
}

/// <summary>
/// The directions of a call to baseline: a sweep of zenith distances, or a star that is followed in time.
/// </summary>
internal sealed class Track
{
    public static readonly ToolOption Duration =
        new("--duration", "TIME", "Follow the star of --ra or --hour-angle for this long, such as 2h");
    public static readonly ToolOption Interval =
        new("--interval", "TIME", "The time between rows of a track; by default 1min");

    private const double SecondsBetweenWeather = 60;

    private readonly Call _call;
    private readonly Resolver _resolver;
    private readonly Directions _directions;
    private readonly double _step;
    private readonly int _count = 1;

    public Track(Call call, Resolver resolver)
    {
        (_call, _resolver, _directions) = (call, resolver, Directions.Required(call, resolver));
        if (call.Quantity(Duration, Dimension.Duration) is double seconds)
        {
            _step = Require.Positive(call.Quantity(Interval, Dimension.Duration) ?? call.Default(Interval, 60, "1 min"),
                Interval.Name, "s");
            _count = 1
                + (int)Require.Within(
                    Math.Floor(Require.Within(seconds, 0, 4e7, Duration.Name, "s") / _step + 1e-9), 0, 1e8,
                    "the number of steps", "");
            if (_directions.ParallacticAngle is null)
            {
                throw call.Needs("--ra or --hour-angle, with --dec, to follow a star");
            }
        }
    }

    public bool HasTimes => _directions.ParallacticAngle is not null && _resolver.Time is not null;

    /// <summary>Whether a star is followed without a date, so that its hour angle tells the rows apart.</summary>
    public bool HasHourAngles => _count > 1 && !HasTimes;

    public bool IsSingle => _count == 1 && _directions.Count == 1;

    public string Label => _count > 1 ? "Time from the start (h)" : Labels.Zenith(_directions.Given);

    /// <summary>The tracer turns an apparent direction into the true one; without it such a step has no star.</summary>
    public IEnumerable<TrackStep> Steps(RayTracer? tracer) =>
        HasTimes || HasHourAngles ? InTime() : _directions.Zeniths.Select(zenith => AtZenith(zenith, tracer));

    private TrackStep AtZenith(Angle zenith, RayTracer? tracer)
    {
        Angle azimuth = _directions.Azimuth ?? _call.Default(Options.Azimuth, default(Angle), "0° (north)");
        Bending bending = _directions.Given == Given.True
            ? new(0)
            : tracer?.WholeFan.FromApparent(zenith.Radians) ?? Bending.None(RayStatus.InvalidInput);
        return bending.Exists
            ? new(
                new(new Horizontal(zenith + Angle.FromRadians(bending.Radians), azimuth), _resolver.Atmosphere.Site),
                null, zenith.Degrees)
            : new(null, null, zenith.Degrees) { Fault = Ray.Describe(bending.Status) };
    }

    private IEnumerable<TrackStep> InTime()
    {
        (Site site, DateTime? start, Icrs? target) = (_resolver.Site, _resolver.Time, Directions.Target(_call));
        (Angle hourAngle, Angle declination) = new Horizontal(
            _directions.Zeniths.First(), _directions.Azimuth!.Value).ToEquatorial(site);
        StarMotion motion = target is null ? default : StarOptions.MotionOf(_call);
        double renewed = 0;
        for (int i = 0; i < _count; i++)
        {
            double seconds = i * _step;
            (DateTime? time, Angle turned) =
                (start?.AddSeconds(seconds), hourAngle + Angle.FromRadians(Earth.TurnRate * seconds));
            PhaseCentre star = target is Icrs position
                ? new(position, motion, _resolver.SkyAt(time!.Value))
                : new(Horizontal.FromEquatorial(turned, declination, site), site);
            bool renews = _resolver.Readings.Weather is not null && seconds - renewed >= SecondsBetweenWeather;
            renewed = renews ? seconds : renewed;
            yield return new(star, time, _count > 1 ? seconds / 3600 : star.Direction.Zenith.Degrees)
            {
                RenewsWeather = renews,
                HourAngle = turned
            };
        }
    }
}
