namespace Skybend;

/// <summary>
/// The ICAO standard atmosphere, isothermal above 11 km: the source of missing weather and of plausibility checks.
/// </summary>
internal static class StandardAtmosphere
{
    /// <summary>K/km.</summary>
    public const double LapseRate = 6.5;

    /// <summary>Metres above sea level.</summary>
    public const double Tropopause = 11_000;

    /// <summary>The most water in the stratosphere, as a volume mixing ratio.</summary>
    public const double StratosphericWater = 5e-6;

    private static readonly DryColumn Column = new(
        BaseHeight: 0,
        Kelvin: 288.15,
        Physics.StandardPressure,
        Lapse: LapseRate / 1e3,
        HydrostaticRate: Physics.StandardGravity * Physics.DryAirMolarMass / Physics.GasConstant);

    public static double Kelvin(double height) => Column.At(height).Kelvin;

    /// <summary>hPa at a height in metres.</summary>
    public static double Pressure(double height) => Column.At(height).Pressure;

    /// <summary>
    /// The pressures that weather could give at a height. The margin grows aloft, where climate matters.
    /// </summary>
    public static (double Least, double Most) PlausiblePressures(double height)
    {
        // About 7 % at sea level, which spans 945 to 1087 hPa, and 1 % more for each kilometre.
        double margin = Math.Exp(0.07 + 1e-5 * Math.Abs(height));
        double usual = Pressure(height);
        return (usual / margin, usual * margin);
    }

    /// <summary>
    /// Whether a pressure is one that sea level often has, and would at this height mean one that it hardly ever has.
    /// </summary>
    public static bool IsReducedToSeaLevel(double pressure, double height)
    {
        const double Low = 970, High = 1052;
        bool isTooHigh = pressure > PlausiblePressures(height).Most
            || (pressure is > Low and < High && pressure * Physics.StandardPressure / Pressure(height) > High);
        return isTooHigh && IsPlausible(pressure, 0);
    }

    public static bool IsPlausible(double pressure, double height) =>
        PlausiblePressures(height) is var (least, most) && pressure > least && pressure < most;
}
