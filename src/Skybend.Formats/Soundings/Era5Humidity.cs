namespace Skybend.Formats;

/// <summary>Vapour pressure in hPa from ERA5's two measures of humidity.</summary>
internal static class Era5Humidity
{
    /// <summary>Tetens's formula as ECMWF's model has it (IFS documentation, part IV), in hPa and kelvin.</summary>
    private const double TriplePressure = 6.1121, TriplePoint = 273.16, AllIce = 250.16;
    private const double WaterSlope = 17.502, WaterOffset = 32.19, IceSlope = 22.587, IceOffset = -0.7;

    /// <summary>The specific humidity is the water's share of the moist air's mass.</summary>
    public static double FromSpecific(double share, double pressure) =>
        share * pressure / (MoistAir.MassRatio + Physics.WaterLightness * share);

    /// <summary>
    /// ECMWF's saturation is over water above the triple point and over ice below −23 °C. Between them, water's weight
    /// rises as the square of the temperature's excess over −23 °C.
    /// </summary>
    public static double FromRelative(double fraction, double kelvin)
    {
        double Saturation(double slope, double offset) =>
            TriplePressure * Math.Exp(slope * (kelvin - TriplePoint) / (kelvin - offset));
        double water = Math.Pow(Math.Clamp((kelvin - AllIce) / (TriplePoint - AllIce), 0, 1), 2);
        return fraction * (water * Saturation(WaterSlope, WaterOffset) + (1 - water) * Saturation(IceSlope, IceOffset));
    }
}
