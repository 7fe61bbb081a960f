namespace Skybend;

/// <summary>
/// Finds the ray to a near target from either zenith distance and either distance, given a way to follow a ray up to a
/// height. Angles are in radians, and lengths in metres. One thread may use it.
/// </summary>
internal abstract class NearSolver
{
    /// <summary>A target must lie this far above the observer.</summary>
    public const double LeastRise = 1e-3;

    /// <summary>From the centre of curvature to the observer.</summary>
    protected abstract double Radius { get; }

    protected abstract double SiteHeight { get; }

    /// <summary>Why the latest ray was not found.</summary>
    protected RayStatus Status { get; set; }

    /// <summary>Null if no ray was found.</summary>
    /// <exception cref="SkybendException">The target is not above the observer.</exception>
    public NearPath? Solve(double zenith, Given given, NearTarget target)
    {
        double rise = (target.IsRange, given) switch
        {
            (false, _) => Checked(target.Metres - SiteHeight),
            (true, Given.True) => RiseOf(zenith, target.Metres),
            _ => RiseSeenAt(zenith, target.Metres),
        };
        if (double.IsNaN(rise))
        {
            return null;
        }

        double apparent = given == Given.Apparent ? zenith : ApparentOf(zenith, rise);
        return double.IsNaN(apparent) ? null : PathTo(rise, apparent);
    }

    /// <summary>What <see cref="Solve"/> found, with what was given as it was given.</summary>
    public NearRay RayOf(NearPath? path, Angle zenith, Given given, NearTarget target) => new(
        Ray.Of(zenith, given, path is NearPath found ? new(found.Refraction) : Bending.None(Status)),
        Length.FromMetres(target.IsRange ? path?.Rise + SiteHeight ?? double.NaN : target.Metres),
        Length.FromMetres(target.IsRange ? target.Metres : path?.Range ?? double.NaN));

    /// <summary>Null if the ray does not get there.</summary>
    protected abstract NearPath? PathTo(double rise, double apparentZenith);

    /// <summary>The apparent zenith distance of a target, or NaN.</summary>
    protected abstract double ApparentOf(double trueZenith, double rise);

    private static double Checked(double rise) => rise >= LeastRise || double.IsNaN(rise)
        ? rise
        : throw new SkybendException(
            "the target is not above the observer; give a greater height or range, "
            + "or trace the ray from the lower end");

    /// <summary>The height of the end of a straight line, by the law of cosines.</summary>
    private double RiseOf(double trueZenith, double range)
    {
        double gain = range * (range + 2 * Radius * Math.Cos(trueZenith));
        return Checked(gain / (Math.Sqrt(Radius * Radius + gain) + Radius));
    }

    private double RiseSeenAt(double apparentZenith, double range)
    {
        const double Tolerance = 1e-14;
        double refraction = Roots.FixedPoint(
            guess => PathTo(RiseOf(apparentZenith + guess, range), apparentZenith)?.Refraction ?? double.NaN,
            start: 0, Tolerance);
        return RiseOf(apparentZenith + refraction, range);
    }
}
