namespace Skybend;

/// <summary>
/// A slab of uniform air. Distances are in kilometres, so that ppm times length is a path in millimetres.
/// </summary>
/// <param name="Air">Its mean state.</param>
/// <param name="Ozone">The partial pressure of ozone, in hPa.</param>
/// <param name="Height">The height of its middle above the site.</param>
/// <param name="Thickness">Its vertical extent.</param>
/// <param name="Length">The length of the ray within it.</param>
internal readonly record struct SkyLayer(AirParcel Air, double Ozone, double Height, double Thickness, double Length)
{
    /// <summary>The density of vapour in g/m³ is this times e/T.</summary>
    public const double GramsPerHectopascal = 1e5 * Physics.WaterMolarMass / Physics.GasConstant;

    /// <summary>Millimetres of precipitable water, counted vertically.</summary>
    public double Water => GramsPerHectopascal * Air.Vapour / Air.Kelvin * Thickness;

    public SkyLayer WithWaterScaled(double factor) => this with { Air = Air with { Vapour = Air.Vapour * factor } };
}
