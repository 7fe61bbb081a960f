namespace Skybend;

/// <summary><see cref="TwoLayerAir"/> over a site.</summary>
internal sealed class TwoLayerAtmosphere : Atmosphere
{
    private readonly TwoLayerAir _air;

    /// <exception cref="SkybendException">The lapse rate or the water is impossible.</exception>
    public TwoLayerAtmosphere(
        Site site, AirParcel observer, double lapseRate, Preset preset, WaterReadings water = default)
        : base(site, preset)
    {
        _air = new(new(site, preset), observer, Troposphere.CheckLapseRate(lapseRate), water, preset);
        StatedWater = water.Millimetres;
        if ((water.Fault() ?? _air.Fault()) is string fault)
        {
            throw new SkybendException(fault);
        }
    }

    internal override double? DryFrom => Site.Height.Metres + _air.DryHeight;

    internal override double? StatedWater { get; }

    internal override AirParcel AirAt(double height)
    {
        double rise = height - Site.Height.Metres;
        return rise == 0 ? _air.Observer : _air.At(_air.LayerAt(rise), rise);
    }

    internal override RefractivityProfile Profile(IndexLaw law) => TwoLayerProfile.Of(_air, law, SeaLevel);
}
