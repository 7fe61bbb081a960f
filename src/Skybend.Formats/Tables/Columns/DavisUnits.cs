namespace Skybend.Formats;

/// <summary>
/// Tells °C from °F in a WeatherLink export, whose user sets each unit apart. The dew point follows from temperature
/// and humidity, and the three agree on only one scale, unless the air is saturated.
/// </summary>
internal static class DavisUnits
{
    /// <summary>No air at a weather station is this many degrees Celsius.</summary>
    private const double HottestCelsius = 60;

    /// <summary>In per cent. The humidity is rounded to 1 %, and Davis's formula for saturation is not ours.</summary>
    private const double Agreement = 1.5;

    private static readonly (string Temperature, string Humidity, string DewPoint)[] Sensors =
        [("tempout", "outhum", "dewpt"), ("tempout", "outhum", "dew"), ("intemp", "inhum", "indew")];

    /// <summary>The ending for the names of temperatures: "_c", "_f", or nothing if the rows do not show it.</summary>
    /// <param name="table">The export.</param>
    /// <param name="indexOf">A column's index by its key, or −1.</param>
    public static string OfTemperature(TableSource table, Func<string, int> indexOf)
    {
        double[] Numbers(string key) => indexOf(key) is int index and >= 0 ? table.SampleNumbers(index) : [];
        (double Degrees, double Percent, double DewPoint)[] rows =
        [
            .. Sensors.SelectMany(
                sensor => Numbers(sensor.Temperature).Zip(Numbers(sensor.Humidity), Numbers(sensor.DewPoint))),
        ];

        // The rows in which only one scale agrees are its votes.
        (int celsius, int fahrenheit) = (0, 0);
        foreach ((double degrees, double percent, double dewPoint) in rows)
        {
            double inCelsius = Math.Abs(Percent(degrees, dewPoint, "C") - percent);
            double inFahrenheit = Math.Abs(Percent(degrees, dewPoint, "F") - percent);
            celsius += inCelsius < Agreement && inFahrenheit > 2 * Agreement ? 1 : 0;
            fahrenheit += inFahrenheit < Agreement && inCelsius > 2 * Agreement ? 1 : 0;
        }

        if (celsius > 10 * fahrenheit)
        {
            return "_c";
        }

        bool isHot = Sensors.Any(sensor => ColumnFinder.Median(Numbers(sensor.Temperature)) > HottestCelsius);
        return fahrenheit > 10 * celsius || isHot ? "_f" : "";
    }

    private static double Percent(double degrees, double dewPoint, string scale)
    {
        Dimension.Temperature.TryFind(scale, out Unit unit);
        double Saturation(double value) => MoistAir.Saturation(unit.ToBase(value), Physics.StandardPressure);
        return 100 * Saturation(dewPoint) / Saturation(degrees);
    }
}
