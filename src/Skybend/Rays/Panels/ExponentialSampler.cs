using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Samples the <see cref="ExponentialAtmosphere"/> that a shape builds.</summary>
internal sealed class ExponentialSampler(AirShape shape, VectorWidth width) : AirSampler(width)
{
    private ExponentialAtmosphere? _atmosphere;

    public override bool BendsAtTop => true;

    public override bool IsSmoothBelow => true;

    private ExponentialAtmosphere Atmosphere => _atmosphere ?? throw new InvalidOperationException("no air was set");

    public override string? SetAir(in Place place, in LocalAir air)
    {
        _atmosphere = (ExponentialAtmosphere)shape.Build(place.Site, air);
        (SiteHeight, Ground, Top) = (_atmosphere.Site.Height.Metres, _atmosphere.SeaLevel, _atmosphere.Top);
        Observer = _atmosphere.HasWeather ? _atmosphere.Surface : null;
        return null;
    }

    public override double EarthRadius(double? azimuth) => Atmosphere.EarthRadius(azimuth);

    public override (int Layer, double Top, double SmoothThickness) SlabFrom(double height)
    {
        double thickness = double.PositiveInfinity;
        foreach (ExponentialComponent component in Atmosphere.Components)
        {
            thickness = Math.Min(thickness, Slabs.Thickness(Math.Max(0, height), component.ScaleHeight.Metres));
        }

        return (0, Top, thickness);
    }

    public override void Sample(PanelNodes nodes, bool withGroup)
    {
        var phase = new Sampling(Atmosphere.ComponentsFor(Law), nodes, nodes.Refractivities);
        Lanes.Run(ref phase, Width);
        if (withGroup)
        {
            var group = new Sampling(
                Atmosphere.ComponentsFor(Law with { IsGroup = true }), nodes, nodes.GroupRefractivities);
            Lanes.Run(ref group, Width);
        }
    }

    private readonly struct Sampling(ExponentialComponent[] components, PanelNodes nodes, double[] refractivities)
        : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            for (int i = 0; i < nodes.Count; i += T.Count)
            {
                T height = T.Load(nodes.Rises, i) + nodes.Start;
                T susceptibility = 0.0;
                foreach ((double atObserver, Length scaleHeight) in components)
                {
                    susceptibility += atObserver * LaneMath.Decay(height * (1 / scaleHeight.Metres));
                }

                T.Store(ExponentialAtmosphere.Refractivity(susceptibility), refractivities, i);
            }
        }
    }
}
