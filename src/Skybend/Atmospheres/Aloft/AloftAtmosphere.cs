namespace Skybend;

/// <summary><see cref="AloftAir"/> over a site.</summary>
internal sealed class AloftAtmosphere : Atmosphere
{
    private readonly AloftAir _air = new();

    /// <summary>The column is in millimetres.</summary>
    /// <exception cref="SkybendException">The column is impossible.</exception>
    public AloftAtmosphere(Site site, AirParcel observer, AloftMix profile, double? column)
        : base(site, Preset.None)
    {
        if (new WaterReadings(column, null).Fault() is string fault)
        {
            throw new SkybendException(fault);
        }

        _air.Set(new(site, Preset), observer, profile, column);
        StatedWater = column;
    }

    internal override double? StatedWater { get; }

    internal override AirParcel AirAt(double height) =>
        height == Site.Height.Metres ? _air.Observer : _air.At(height - Site.Height.Metres);

    internal override RefractivityProfile Profile(IndexLaw law)
    {
        double site = Site.Height.Metres;
        double[] levels = [SeaLevel - DepthBelowSea, .. AloftLevels.Heights, _air.Top];
        return new FittedProfile(
            this, law, Array.ConvertAll(levels, level => site + level), site + SeaLevel,
            thinsFrom: site + AloftLevels.Heights[^1]);
    }
}
