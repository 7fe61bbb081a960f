namespace Skybend.Tests;

/// <summary>Short ways to write quantities.</summary>
internal static class Make
{
    public static Angle Degrees(double value) => Angle.FromDegrees(value);

    public static Length Metres(double value) => Length.FromMetres(value);

    public static Wavelength Microns(double value) => Wavelength.FromMicrometres(value);

    public static Site SiteAt(double latitude, double height) => new(Degrees(latitude), default, Metres(height));

    public static Weather WeatherOf(double kelvin, double hectopascals, double percent) =>
        new(Temperature.FromKelvin(kelvin), Pressure.FromHectopascals(hectopascals), Humidity.FromPercent(percent));
}
