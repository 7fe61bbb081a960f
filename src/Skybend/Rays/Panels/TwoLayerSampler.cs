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
        (SiteHeight, Ground, Top) = (place.Height, place.SeaLevel, _air.Top);
        (Observer, StepHeight) = (air.Observer, _air.DryHeight);
        return air.Water.Fault() ?? _air.Fault();
    }

    public override double EarthRadius(double? azimuth) => _place.EarthRadius(azimuth);

    public override (int Layer, double Top, double SmoothThickness) SlabFrom(double height)
    {
        AirLayer layer = _air.LayerAt(height);
        return ((int)layer, _air.LayerTop(layer), _air.SmoothThickness(layer, height));
    }

    protected override int? ThinningLayer => (int)AirLayer.DryStratosphere;

    protected override void SampleAir(PanelNodes nodes)
    {
        var work = new Sampling<Layers>(this, nodes, new(this));
        Lanes.Run(ref work, Width);
    }

    private readonly struct Layers(TwoLayerSampler sampler) : ILayeredAir
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (T Kelvin, T Pressure, T Vapour) At<T>(int layer, T height)
            where T : struct, ILanes<T> => sampler._air.At((AirLayer)layer, height);
    }
}
