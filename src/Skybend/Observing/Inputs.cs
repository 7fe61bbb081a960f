namespace Skybend;

/// <summary>
/// The names by which notices speak of the parts of <see cref="Readings"/>. They are the tool's options.
/// </summary>
internal static class Inputs
{
    public const string Site = "--site";
    public const string Latitude = "--latitude";
    public const string Longitude = "--longitude";
    public const string Height = "--height";
    public const string Time = "--time";
    public const string Ut1MinusUtc = "--ut1-utc";
    public const string EarthOrientation = "--eop";
    public const string Azimuth = "--azimuth";
    public const string ParallacticAngle = "--parallactic-angle";
    public const string TargetHeight = "--target-height";
    public const string Range = "--range";

    public const string Temperature = "--temperature";
    public const string Pressure = "--pressure";
    public const string Humidity = "--humidity";
    public const string DewPoint = "--dew-point";
    public const string Co2 = "--co2";
    public const string WeatherLog = "--weather";
    public const string MaxGap = "--max-gap";

    public const string Pwv = "--pwv";
    public const string WaterScaleHeight = "--water-scale-height";
    public const string LapseRate = "--lapse-rate";
    public const string Sounding = "--sounding";
    public const string Aloft = "--aloft";
    public const string GpsDelay = "--gps-delay";
    public const string Preset = "--preset";

    public const string Model = "--air";
    public const string Wavelength = "--wavelength";
    public const string Frequency = "--frequency";
    public const string Filter = "--filter";
    public const string Star = "--star";
    public const string Primary = "--primary";
    public const string Secondary = "--secondary";
}
