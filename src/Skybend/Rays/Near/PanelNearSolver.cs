namespace Skybend;

/// <summary>Follows a rising ray to a near target on a row's panels. It finds none that they do not serve.</summary>
internal sealed class PanelNearSolver(PanelTracer panels, AirSampler air) : NearSolver
{
    protected override double Radius => panels.Radius;

    protected override double SiteHeight => air.SiteHeight;

    /// <summary>The delay in metres; null where the panels do not serve.</summary>
    public double? Delay(in NearPath path, DelayKind kind)
    {
        double cosine = Math.Cos(path.ApparentZenith);
        if (panels.NodesFor(cosine, path.Rise, kind) is not PanelNodes nodes)
        {
            return null;
        }

        (double climb, double group) = PanelSums.Path(nodes, cosine, kind, air.Width);
        double phase = path.ExcessPath(climb, Radius, path.Rise < air.Top ? nodes.Refractivities[0] : null);
        return (phase + group) * air.ColumnScale(kind);
    }

    protected override NearPath? PathTo(double rise, double apparentZenith)
    {
        (double sine, double cosine) = Math.SinCos(apparentZenith);
        if (panels.NodesFor(cosine, rise, delay: null) is not PanelNodes nodes)
        {
            return null;
        }

        double bending = PanelSums.Bending(nodes, cosine, air.Width).Bending(sine).Value;
        return new(apparentZenith, bending, Spans.Sum(nodes.Drops), rise, Radius);
    }

    protected override double ApparentOf(double trueZenith, double rise) => Roots.FixedPoint(
        apparent => trueZenith - PathTo(rise, apparent)?.Refraction ?? double.NaN, trueZenith, tolerance: 1e-14);
}
