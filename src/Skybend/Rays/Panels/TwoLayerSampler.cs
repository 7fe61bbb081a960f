using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Samples <see cref="TwoLayerAir"/>.</summary>
internal sealed class TwoLayerSampler(Preset preset, VectorWidth width) : WeatherSampler(width)
{
    private TwoLayerAir _air;
    private Place _place;

    public override bool IsSmoothBelow => _air.TropopauseHeight > 0;

    public override string? SetAir(in Place place, in LocalAir air)
    {
        _place = place;
        _air = new(place, air.Observer, air.LapseRate, air.Water, preset);
        (SiteHeight, Ground, Top) = (place.Height, -Math.Max(0, place.Height), _air.Top);
        (Observer, StepHeight) = (air.Observer, _air.DryHeight);
        return air.Water.Fault() ?? _air.Fault();
    }

    public override double EarthRadius(double? azimuth) => _place.EarthRadius(azimuth);

    public override (int Layer, double Top, double SmoothThickness) SlabFrom(double height)
    {
        AirLayer layer = _air.LayerAt(height);
        return ((int)layer, _air.LayerTop(layer), _air.SmoothThickness(layer, height));
    }

    protected override int? ThinningFrom(PanelNodes nodes) =>
        nodes.Layers.AsSpan(0, nodes.Panels).IndexOf((int)AirLayer.DryStratosphere) is int panel and >= 0
            ? panel * PanelNodes.PerPanel
            : null;

    protected override void SampleAir(PanelNodes nodes)
    {
        var work = new Sampling(this, nodes);
        Lanes.Run(ref work, Width);
    }

    private readonly struct Sampling(TwoLayerSampler sampler, PanelNodes nodes) : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            for (int i = 0; i < nodes.Count; i += T.Count)
            {
                var layer = (AirLayer)nodes.Layers[i / PanelNodes.PerPanel];
                (T kelvin, T pressure, T vapour) = sampler._air.At(layer, T.Load(nodes.Rises, i) + nodes.Start);
                T.Store(kelvin, sampler.Kelvin, i);
                T.Store(pressure, sampler.Pressure, i);
                T.Store(vapour, sampler.Vapour, i);
            }
        }
    }
}
