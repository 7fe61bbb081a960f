namespace Skybend;

/// <summary>The air in which tables of spectral lines and FITS files give their wavelengths.</summary>
internal static class StandardAir
{
    public const string Description = "15 °C, 1013.25 hPa, dry";

    public static Weather Weather { get; } = new(
        Temperature.FromCelsius(15), Pressure.FromHectopascals(Physics.StandardPressure), Humidity.FromPercent(0));
}
