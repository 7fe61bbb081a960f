namespace Skybend.Cli;

/// <summary>The part of tunnel metrology that asks what the sensors' errors cost, and how good they must be.</summary>
internal static class SensorBudget
{
    private static readonly ToolOption Errors =
        new("--sensor-errors", "LIST", "Adds the budget for these errors, such as 0.1K,0.1hPa,1%");
    private static readonly ToolOption Precision = new(
        "--path-precision", "LENGTH",
        "Adds how well and how often the sensors must be read for this error, such as 5nm");
    private static readonly ToolOption Drift =
        new("--drift", "LIST", "How far the readings move in ten minutes; by default 0.04K,0.1hPa,0.5%");
    private static readonly ToolOption Sensitivity =
        new("--sensitivity", null, "Adds the derivatives of the star's index less the laser's");

    public static ToolOption[] Options => [Errors, Precision, Drift, Sensitivity];

    public static NamedCell[] Cells(Call call, Length? opd, Func<AirSensitivity> sensitivity)
    {
        if (!Array.Exists(Options, call.Has))
        {
            return [];
        }

        Length path = opd
            ?? throw new SkybendException(
                "a budget is for one stretch of air with its sensors; give it by --opd in place of --segment");
        AirSensitivity slopes = sensitivity();
        List<NamedCell> cells = [];
        if (call.Flag(Sensitivity))
        {
            cells.AddRange(
                new("index_per_k", slopes.PerKelvin), new("index_per_hpa", slopes.PerHectopascal),
                new NamedCell("index_per_mol_per_m3", slopes.PerMoleOfWater));
        }

        if (call.Value(Errors, Parse) is SensorErrors errors)
        {
            PathErrors budget = slopes.Budget(path, errors);
            cells.AddRange(
                new("error_temperature_nm", 1e9 * budget.Temperature.Metres),
                new("error_pressure_nm", 1e9 * budget.Pressure.Metres),
                new("error_humidity_nm", 1e9 * budget.Humidity.Metres),
                new NamedCell("error_total_nm", 1e9 * budget.Total.Metres));
        }

        if (call.LengthOf(Precision) is Length allowed)
        {
            SensorErrors tolerances = slopes.Tolerances(path, allowed);
            SensorErrors drift = call.Value(Drift, Parse)
                ?? call.Default(Drift, new SensorErrors(0.04, 0.1, 0.5), "0.04 K, 0.1 hPa and 0.5 % in ten minutes");
            cells.AddRange(
                new("tolerance_temperature_k", tolerances.Kelvin),
                new("tolerance_pressure_hpa", tolerances.Hectopascals),
                new("tolerance_humidity_percent", tolerances.HumidityPercent),
                new NamedCell(
                    "reading_interval_s",
                    slopes.ReadingInterval(path, allowed, drift, TimeSpan.FromMinutes(10))?.TotalSeconds));
        }

        return [.. cells];
    }

    private static SensorErrors Parse(string text)
    {
        string[] parts = text.Split(',');
        double Of(Dimension dimension) =>
            parts.Where(part => dimension.Measures(part))
                .ToArray() is [string only] && parts.Length == 3
                ? dimension.Parse(only)
                : throw new SkybendException(
                    $"'{text}' is not one temperature, one pressure and one humidity; write it like 0.1K,0.1hPa,1%");
        return new(Of(ErrorOptions.Warming), Of(Dimension.Pressure), Of(Dimension.Percentage));
    }
}
