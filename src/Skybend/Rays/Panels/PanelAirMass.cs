namespace Skybend;

/// <summary>The air mass on a row's panels, from a twin of their nodes that holds the density.</summary>
internal sealed class PanelAirMass(PanelTracer panels, AirSampler air)
{
    private readonly PanelNodes _density = new(air);

    /// <summary>Up to a height above the observer; null for a ray that the panels do not serve.</summary>
    public double? At(double apparentZenith, double rise)
    {
        (double Slant, double Upright)? sums = SumsTo(Math.Cos(apparentZenith), rise);
        return sums?.Slant / (rise < air.Top ? SumsTo(1, air.Top) : sums)?.Upright;
    }

    private (double Slant, double Upright)? SumsTo(double cosine, double rise)
    {
        if (panels.NodesFor(cosine, rise, DelayKind.Phase) is not PanelNodes ray)
        {
            return null;
        }

        IndexLaw light = air.Law;
        air.Law = AirMasses.Density;
        _density.Lay(0, Math.Min(rise, air.Top), ray.Radius, ray.LeastCosine, withGroup: false);
        air.Law = light;

        ReadOnlySpan<double> thicknesses = ray.Thicknesses, spreads = ray.Spreads;
        double slant = 0, upright = 0;
        for (int node = 0; node < ray.Count; node++)
        {
            double mass = _density.Refractivities[node] * thicknesses[node];
            slant += mass * ExcessPaths.Obliquity<Scalar>(spreads[node], cosine).Value;
            upright += mass;
        }

        return (slant, upright);
    }
}
