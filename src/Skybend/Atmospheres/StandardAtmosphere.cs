namespace Skybend;

/// <summary>The ICAO standard atmosphere, isothermal above 11 km: the source of missing weather and of plausibility checks.</summary>
internal static class StandardAtmosphere
{
    /// <summary>K/km.</summary>
    public const double LapseRate = 6.5;

    /// <summary>Metres above sea level.</summary>
    public const double Tropopause = 11_000;

    private static readonly DryColumn Column =
        new(0, 288.15, Physics.StandardPressure, LapseRate / 1e3, Physics.StandardGravity * Physics.DryAirMolarMass / Physics.GasConstant);

    public static double Kelvin(double height) => Column.At(height).Kelvin;

    /// <summary>hPa at a height in metres.</summary>
    public static double Pressure(double height) => Column.At(height).Pressure;

    /// <summary>Whether weather could give this pressure at this height. The margin grows aloft, where climate matters.</summary>
    public static bool IsPlausible(double pressure, double height) =>
        Math.Abs(Math.Log(pressure / Pressure(height))) < 0.07 + 1e-5 * Math.Abs(height);
}
