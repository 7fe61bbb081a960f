namespace Skybend;

/// <summary>Air in the units of the formulas, unchecked.</summary>
/// <param name="Kelvin">Temperature.</param>
/// <param name="Pressure">Total pressure in hPa.</param>
/// <param name="Vapour">Water vapour pressure in hPa.</param>
/// <param name="Co2Ppm">Carbon dioxide; null stands for the index model's reference value.</param>
internal readonly record struct AirParcel(double Kelvin, double Pressure, double Vapour, double? Co2Ppm = null)
{
    /// <summary>Dry air of the same temperature and mass density, whose refractivity is the hydrostatic part.</summary>
    /// <remarks>Not public, or the record would print it without end.</remarks>
    internal AirParcel DryAtSameDensity =>
        this with { Pressure = Pressure - Physics.WaterLightness * Vapour, Vapour = 0 };

    /// <summary>The same air in the public types.</summary>
    public Weather ToWeather() => new(
        Temperature.FromKelvin(Kelvin),
        Skybend.Pressure.FromHectopascals(Pressure),
        Humidity.FromVapourPressure(Skybend.Pressure.FromHectopascals(Vapour)))
    { Co2Ppm = Co2Ppm };
}
