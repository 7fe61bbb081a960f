namespace Skybend;

/// <summary>
/// The layers that a ray crosses, from the ground up, and the ways in which ALMA Memo 590 varies them.
/// </summary>
/// <param name="Layers">Lowest first.</param>
/// <param name="Ground">The air at the site.</param>
/// <param name="SiteHeight">Kilometres above sea level.</param>
internal sealed record SkyColumn(SkyLayer[] Layers, AirParcel Ground, double SiteHeight)
{
    /// <summary>A change small enough to give a derivative, in every unit of <see cref="Changed"/>.</summary>
    public const double SmallChange = 1e-3;

    /// <summary>Kilometres above the site at which the dry stratosphere begins; null if there is none.</summary>
    public double? DryFrom { get; init; }

    /// <summary>Millimetres of precipitable water.</summary>
    public double ZenithWater => Layers.Sum(layer => layer.Water);

    /// <summary>The non-dispersive path of the water along the ray, in millimetres.</summary>
    public double WetPath => Layers.Sum(layer => LineModel.WetNonDispersive(layer.Air) * layer.Length);

    /// <summary>
    /// The mean height of the water in kilometres, which for an exponential profile is its scale height.
    /// </summary>
    public double WaterHeight => Layers.Sum(layer => layer.Water * layer.Height) / ZenithWater;

    /// <summary>
    /// The most water that this profile is scaled to: 100 mm, unless that would be a quarter of some layer.
    /// </summary>
    public double MaxWater =>
        Math.Min(100, WithWater(1).Layers.Min(layer => layer.Air.Pressure / (4 * layer.Air.Vapour)));

    private double TroposphereDepth => Math.Max(StandardAtmosphere.Tropopause / 1e3 - SiteHeight, 0);

    /// <summary>
    /// The same profile, scaled to another amount of water in millimetres, as the memo does for a small change.
    /// </summary>
    public SkyColumn Scaled(double millimetres)
    {
        double water = ZenithWater;
        return water > 0
            ? this with { Layers = Array.ConvertAll(Layers, layer => layer.WithWaterScaled(millimetres / water)) }
            : throw new SkybendException(
                "this atmosphere is dry, so it does not say where water would lie; "
                + "give it some humidity or a water column");
    }

    /// <summary>The same for any amount: what the stratosphere cannot hold goes to the air below it.</summary>
    public SkyColumn WithWater(double millimetres)
    {
        SkyLayer[] layers = Scaled(millimetres).Layers;
        for (int j = 0; j < layers.Length; j++)
        {
            AirParcel air = layers[j].Air;
            double most = StandardAtmosphere.StratosphericWater * air.Pressure;
            layers[j] = IsDry(layers[j]) && air.Vapour > most
                ? layers[j].WithWaterScaled(most / air.Vapour)
                : layers[j];
        }

        double above = layers.Where(IsDry).Sum(layer => layer.Water), below = layers.Sum(layer => layer.Water) - above;
        double factor = below > 0 ? (millimetres - above) / below : 1;
        return this with
        {
            Layers = Array.ConvertAll(layers, layer => IsDry(layer) ? layer : layer.WithWaterScaled(factor)),
        };
    }

    /// <summary>
    /// The column with one quantity changed, in K, K/km, km, hPa or mm. The others stay: warmer air holds the same
    /// water, and its pressure falls off more slowly.
    /// </summary>
    public SkyColumn Changed(ProfileCause cause, double amount) => cause switch
    {
        ProfileCause.GroundTemperature => Warmed(_ => amount),
        ProfileCause.LapseRate => Warmed(height => -amount * Math.Min(height, TroposphereDepth)),
        ProfileCause.WaterScaleHeight => WithWaterHeight(WaterHeight + amount),
        ProfileCause.Pressure => WithPressure(Ground.Pressure + amount),
        _ => Scaled(Require.Positive(ZenithWater + amount, "the water column", "mm")),
    };

    private SkyColumn WithWaterHeight(double kilometres)
    {
        double tilt = 1 / WaterHeight - 1 / Require.Positive(kilometres, "the water scale height", "km");

        // The tilt stops at the tropopause, or it would blow up the few ppm of a measured stratosphere.
        double top = Math.Max(TroposphereDepth, 5 * WaterHeight);
        SkyLayer Tilted(SkyLayer layer) => layer.WithWaterScaled(Math.Exp(tilt * Math.Min(layer.Height, top)));
        return (this with { Layers = Array.ConvertAll(Layers, Tilted) }).Scaled(ZenithWater);
    }

    private SkyColumn WithPressure(double atGround)
    {
        double factor = Require.Positive(atGround, "the pressure", "hPa") / Ground.Pressure;
        SkyLayer Denser(SkyLayer layer) =>
            layer with { Air = layer.Air with { Pressure = layer.Air.Pressure * factor } };
        return this with { Layers = Array.ConvertAll(Layers, Denser) };
    }

    private bool IsDry(SkyLayer layer) => layer.Height > DryFrom;

    private SkyColumn Warmed(Func<double, double> warmingAtHeight)
    {
        var layers = new SkyLayer[Layers.Length];
        double oldBelow = Ground.Pressure, pressure = Ground.Pressure;
        for (int j = 0; j < layers.Length; j++)
        {
            AirParcel air = Layers[j].Air;
            double ratio = 1 + warmingAtHeight(Layers[j].Height) / air.Kelvin;
            pressure *= Math.Pow(air.Pressure / oldBelow, 1 / ratio);
            oldBelow = air.Pressure;
            layers[j] = Layers[j] with
            {
                Air = new(air.Kelvin * ratio, pressure, air.Vapour * ratio),
                Ozone = Layers[j].Ozone * pressure / air.Pressure,
            };
        }

        return this with { Layers = layers };
    }
}
