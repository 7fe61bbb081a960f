namespace Skybend;

/// <summary>
/// The drift of a science image while the telescope guides on light of another colour (Roe 2002). The detector keeps
/// north up, the weather holds, and nothing corrects the dispersion.
/// </summary>
public sealed class GuidedExposure
{
    internal const double MaxSeconds = 12 * 3600;

    private const double StepSeconds = 60, MaxZenithDegrees = 85;

    private readonly ChromaticTracer _science, _guide;
    private readonly Angle _hourAngle, _declination;
    private readonly SkyOffset _start;

    /// <summary>An exposure that starts with the star in a true direction, within 85° of the zenith.</summary>
    /// <exception cref="SkybendException">The star is lower than that.</exception>
    public GuidedExposure(ChromaticTracer science, ChromaticTracer guide, Horizontal trueDirection)
    {
        Require.Within(
            trueDirection.Zenith.Degrees, 0, MaxZenithDegrees, "the zenith distance of a guided exposure", "deg");
        Require.Finite(trueDirection.Azimuth.Radians, "azimuth");
        (_science, _guide) = (science, guide);
        (_hourAngle, _declination) = trueDirection.ToEquatorial(science.Atmosphere.Site);
        _start = OffsetAt(0);
    }

    /// <summary>The farthest that the image strays from where it began, in an exposure of up to 12 hours.</summary>
    /// <exception cref="SkybendException">
    /// The exposure is out of range, or the star sinks below 5° during it.
    /// </exception>
    public Angle Drift(TimeSpan exposure)
    {
        double seconds = Require.Within(exposure.TotalSeconds, 0, MaxSeconds, "the exposure", "s");
        int steps = (int)Math.Ceiling(seconds / StepSeconds);
        double[] distances = [0, .. Enumerable.Range(1, steps).Select(step => Distance(seconds * step / steps))];
        return distances.Any(double.IsNaN)
            ? throw new SkybendException(
                Invariant(
                    $"the star sinks below {90 - MaxZenithDegrees}° during an exposure of {seconds:G6} s; shorten it"))
            : Angle.FromRadians(distances.Max());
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

    private double Distance(double seconds)
    {
        SkyOffset now = OffsetAt(seconds);
        return double.Hypot((now.East - _start.East).Radians, (now.North - _start.North).Radians);
    }

    private SkyOffset OffsetAt(double seconds)
    {
        Site site = _science.Atmosphere.Site;
        Horizontal star = Horizontal.FromEquatorial(
            _hourAngle + Angle.FromRadians(Earth.TurnRate * seconds), _declination, site);
        Angle shift = star.Zenith.Degrees > MaxZenithDegrees + 1e-9
            ? Angle.FromRadians(double.NaN)
            : _science.FromTrue(star.Zenith).Refraction - _guide.FromTrue(star.Zenith).Refraction;
        return SkyOffset.TowardZenith(shift, star.ParallacticAngle(site));
    }
}
