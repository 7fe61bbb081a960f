namespace Skybend;

/// <summary>
/// Traces the light of a target that is not at infinity, which the air bends less than a star's. Made by
/// <see cref="RayTracer.Toward"/>; thread-safe.
/// </summary>
public sealed class NearTracer
{
    private readonly RayTracer _tracer;
    private readonly NearTarget _target;

    internal NearTracer(RayTracer tracer, NearTarget target) => (_tracer, _target) = (tracer, target);

    private double SiteHeight => _tracer.Atmosphere.Site.Height.Metres;

    /// <summary>The ray of a target that is seen at a zenith distance from 0° to 180°.</summary>
    /// <exception cref="SkybendException">
    /// The angle is out of range, or the target is not above the observer.
    /// </exception>
    public NearRay FromApparent(Angle apparentZenith) => Trace(apparentZenith, Given.Apparent);

    /// <summary>The ray of a target whose straight line has a zenith distance from 0° to 180°.</summary>
    /// <inheritdoc cref="FromApparent" path="/exception"/>
    public NearRay FromTrue(Angle trueZenith) => Trace(trueZenith, Given.True);

    /// <summary>The optical path less the range, one way. Laser ranging measures twice that of the group.</summary>
    /// <inheritdoc cref="FromApparent" path="/exception"/>
    public Delay DelayAt(Angle trueZenith, DelayKind kind = DelayKind.Phase)
    {
        var solver = new FanNearSolver(_tracer.WholeFan, SiteHeight);
        return solver.Solve(Ray.CheckZenith(trueZenith), Given.True, _target) is NearPath path
            ? _tracer.DelayAlong(solver.FanTo(path.Rise), path.ApparentZenith, solver.ExcessPath(path), kind)
            : Delay.FromMetres(double.NaN, double.NaN, double.NaN);
    }

    internal NearRay Trace(Angle zenith, Given given)
    {
        var solver = new FanNearSolver(_tracer.Fan, SiteHeight);
        return solver.RayOf(solver.Solve(Ray.CheckZenith(zenith), given, _target), zenith, given, _target);
    }
}
