namespace Skybend;

/// <summary>The air mass on a row's panels, from a twin of their nodes that holds the density.</summary>
internal sealed class PanelAirMass(PanelTracer panels, AirSampler air)
{
    private readonly PanelNodes _density = new(air);

    /// <summary>Null for a ray that the panels do not serve.</summary>
    public double? At(double apparentZenith)
    {
        double cosine = Math.Cos(apparentZenith);
        if (panels.NodesFor(cosine, air.Top, DelayKind.Phase) is not PanelNodes ray)
        {
            return null;
        }

        IndexLaw light = air.Law;
        air.Law = AirMasses.Density;
        _density.Lay(0, air.Top, ray.Radius, ray.LeastCosine, withGroup: false);
        air.Law = light;

        ReadOnlySpan<double> thicknesses = ray.Thicknesses, spreads = ray.Spreads;
        double slant = 0, upright = 0;
        for (int node = 0; node < ray.Count; node++)
        {
            double mass = _density.Refractivities[node] * thicknesses[node];
            slant += mass * ExcessPaths.Obliquity<Scalar>(spreads[node], cosine).Value;
            upright += mass;
        }

        return slant / upright;
    }
}
