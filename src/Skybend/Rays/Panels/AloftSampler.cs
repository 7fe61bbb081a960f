using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Samples <see cref="AloftAir"/>.</summary>
internal sealed class AloftSampler(VectorWidth width) : WeatherSampler(width)
{
    private readonly AloftAir _air = new();
    private Place _place;
    private int _layer;

    public override bool IsSmoothBelow => true;

    public override string? SetAir(in Place place, in LocalAir air)
    {
        _place = place;
        _air.Set(place, air.Observer, air.Aloft.GetValueOrDefault(), air.Water.Millimetres);
        (SiteHeight, Ground, Top, Observer) = (place.Height, place.SeaLevel, _air.Top, air.Observer);
        return air.Water.Fault();
    }

    public override double EarthRadius(double? azimuth) => _place.EarthRadius(azimuth);

    public override (int Layer, double Top, double SmoothThickness) SlabFrom(double height)
    {
        // A slab mostly starts at the top of the last one's layer, so the search is seldom needed.
        bool isNext = _layer < AloftAir.TopLayer && _air.LayerTop(_layer) == height;
        _layer = isNext ? _layer + 1 : AloftAir.LayerAt(height);
        return (_layer, _air.LayerTop(_layer), _air.SmoothThickness(_layer, height));
    }

    protected override int? ThinningLayer => AloftAir.TopLayer;

    protected override void SampleAir(PanelNodes nodes)
    {
        var work = new Sampling<Layers>(this, nodes, new(_air));
        Lanes.Run(ref work, Width);
    }

    private readonly struct Layers(AloftAir air) : ILayeredAir
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (T Kelvin, T Pressure, T Vapour) At<T>(int layer, T height)
            where T : struct, ILanes<T> => air.At(layer, height);
    }
}
