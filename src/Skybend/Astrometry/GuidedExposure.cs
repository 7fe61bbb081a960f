namespace Skybend;

/// <summary>
/// The drift of a science image while the telescope guides on light of another colour (Roe 2002). The detector keeps
/// north up, the weather holds, and nothing corrects the dispersion.
/// </summary>
public sealed class GuidedExposure
{
    internal const double MaxSeconds = 12 * 3600;

    private const double StepSeconds = 60, MaxZenithDegrees = 85;

    /// <summary>A mean takes four nodes in each stretch, in which the sky turns by 2.5°.</summary>
    private const double StretchSeconds = 600;

    /// <summary>Radians, within which the parallactic angle is the noise of rounding.</summary>
    private const double AtZenith = 1e-9;

    private static readonly GaussRule Rule = GaussRule.Legendre(4);

    private readonly ChromaticTracer _science, _guide;
    private readonly Angle _hourAngle, _declination;
    private readonly SkyOffset _start;

    /// <summary>What position angles gain by counting from another north than that of date.</summary>
    private readonly Angle _turn;

    /// <summary>An exposure that starts with the star in a true direction, within 85° of the zenith.</summary>
    /// <exception cref="SkybendException">The star is lower than that.</exception>
    public GuidedExposure(ChromaticTracer science, ChromaticTracer guide, Horizontal trueDirection)
        : this(science, guide, trueDirection, 0, null)
    {
    }

    /// <summary>
    /// An exposure that starts some seconds before the star is in that direction, where it has that parallactic angle.
    /// </summary>
    internal GuidedExposure(
        ChromaticTracer science, ChromaticTracer guide, Horizontal trueDirection,
        double leadSeconds, Angle? parallactic)
    {
        Require.Within(
            trueDirection.Zenith.Degrees, 0, MaxZenithDegrees, "the zenith distance of a guided exposure", "deg");
        Require.Finite(trueDirection.Azimuth.Radians, "azimuth");
        (_science, _guide) = (science, guide);
        (_hourAngle, _declination) = trueDirection.ToEquatorial(science.Atmosphere.Site);
        _turn = parallactic is Angle given && trueDirection.Zenith.Radians > AtZenith
            ? given - StarAt(0).ParallacticAngle(science.Atmosphere.Site)
            : default;
        _hourAngle -= Angle.FromRadians(Earth.TurnRate * leadSeconds);
        _start = OffsetAt(0);
    }

    /// <summary>Where the science image lies from the guide's, on average over an exposure of up to 12 hours.</summary>
    /// <exception cref="SkybendException">
    /// The exposure is out of range, or the star sinks below 5° during it.
    /// </exception>
    public SkyOffset MeanOffset(TimeSpan exposure)
    {
        (double Weight, SkyOffset Offset)[] track = Track(exposure);
        return SkyOffset.FromEastAndNorth(
            Angle.FromRadians(track.Sum(moment => moment.Weight * moment.Offset.East.Radians)),
            Angle.FromRadians(track.Sum(moment => moment.Weight * moment.Offset.North.Radians)));
    }

    /// <summary>The farthest that the image strays from where it began, in an exposure of up to 12 hours.</summary>
    /// <exception cref="SkybendException">
    /// The exposure is out of range, or the star sinks below 5° during it.
    /// </exception>
    public Angle Drift(TimeSpan exposure)
    {
        double seconds = SecondsOf(exposure);
        int steps = (int)Math.Ceiling(seconds / StepSeconds);
        double[] distances = [0, .. Enumerable.Range(1, steps).Select(step => Distance(seconds * step / steps))];
        return distances.Any(double.IsNaN) ? throw Sinks(seconds) : Angle.FromRadians(distances.Max());
    }

    /// <summary>
    /// The exposure whose drift equals a blur; null if the star sinks below 5°, or 12 hours pass, before that.
    /// </summary>
    /// <exception cref="SkybendException">The blur is not positive.</exception>
    public TimeSpan? Longest(Angle blur)
    {
        Require.Positive(blur.Arcseconds, "the blur", "arcsec");
        for (double seconds = StepSeconds; seconds <= MaxSeconds; seconds += StepSeconds)
        {
            double distance = Distance(seconds);
            if (!(distance < blur.Radians))
            {
                return double.IsNaN(distance)
                    ? null
                    : TimeSpan.FromSeconds(
                        Roots.Find(t => Distance(t) - blur.Radians, seconds - StepSeconds, seconds, 1e-6));
            }
        }

        return null;
    }

    /// <summary>The offsets through an exposure, with weights that add up to one.</summary>
    internal (double Weight, SkyOffset Offset)[] Track(TimeSpan exposure)
    {
        double seconds = SecondsOf(exposure);
        int stretches = Math.Max(1, (int)Math.Ceiling(seconds / StretchSeconds));
        (double Weight, SkyOffset Offset)[] track =
        [
            .. Enumerable.Range(0, stretches).SelectMany(stretch => Rule.Nodes.Zip(
                Rule.Weights,
                (node, weight) => (weight / stretches, OffsetAt(seconds * (stretch + node) / stretches)))),
        ];
        return track.Any(moment => double.IsNaN(moment.Offset.Separation.Radians)) ? throw Sinks(seconds) : track;
    }

    internal Angle ParallacticAngleAt(double seconds) =>
        StarAt(seconds).ParallacticAngle(_science.Atmosphere.Site) + _turn;

    private static double SecondsOf(TimeSpan exposure) =>
        Require.Within(exposure.TotalSeconds, 0, MaxSeconds, "the exposure", "s");

    private static SkybendException Sinks(double seconds) => new(
        Invariant($"the star sinks below {90 - MaxZenithDegrees}° during an exposure of {seconds:G6} s; shorten it"));

    private Horizontal StarAt(double seconds) => Horizontal.FromEquatorial(
        _hourAngle + Angle.FromRadians(Earth.TurnRate * seconds), _declination, _science.Atmosphere.Site);

    private double Distance(double seconds)
    {
        SkyOffset now = OffsetAt(seconds);
        return double.Hypot((now.East - _start.East).Radians, (now.North - _start.North).Radians);
    }

    private SkyOffset OffsetAt(double seconds)
    {
        Horizontal star = StarAt(seconds);
        Angle shift = star.Zenith.Degrees > MaxZenithDegrees + 1e-9
            ? Angle.FromRadians(double.NaN)
            : _science.FromTrue(star.Zenith).Refraction - _guide.FromTrue(star.Zenith).Refraction;
        return SkyOffset.TowardZenith(shift, ParallacticAngleAt(seconds));
    }
}
