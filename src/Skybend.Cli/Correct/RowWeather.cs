using System.Runtime.CompilerServices;
using Options = Skybend.Cli.SharedOptions;

namespace Skybend.Cli;

/// <summary>The weather of each row of a table, from its columns, the options and a log, in that order.</summary>
internal sealed class RowWeather
{
    private static readonly ColumnQuery LapseQuery = new("lapse_k_per_km", Dimension.LapseRate, "lapse_rate lapse") { BareUnit = "K/km" };
    private static readonly ColumnQuery Co2Query = new("co2_ppm", Dimension.Concentration, "co2") { BareUnit = "ppm" };

    private readonly RowQuantity _kelvin, _pressure, _humidity, _lapse, _co2;
    private readonly RowQuantity? _pwv;
    private readonly HumidityKind _columnKind, _otherKind;

    /// <summary>A standard value that depends on a height column is NaN here, and is filled in row by row.</summary>
    public RowWeather(Scene scene, AtmosphereRecipe recipe, TableSource table, bool heightIsKnown)
    {
        (Call call, WeatherColumns columns, WeatherLog? log) = (scene.Call, WeatherColumns.Bind(table), scene.Log);
        double FromHeight(ToolOption option) => call.Default(option, double.NaN, "the standard value at each row's height");
        _kelvin = new(columns.Temperature, scene.GivenTemperature?.Kelvin,
            () => heightIsKnown ? scene.DefaultTemperature().Kelvin : FromHeight(Options.Temperature), log?.TemperatureSeries);
        _pressure = new(columns.Pressure, scene.GivenPressure?.Hectopascals,
            () => heightIsKnown ? scene.DefaultPressure().Hectopascals : FromHeight(Options.Pressure), log?.PressureSeries);

        // Bending is set by the humidity at the ground, so a water column replaces the plain atmosphere only where it adds something.
        Humidity? given = scene.GivenHumidity;
        bool hasHumidity = columns.Humidity is not null || given is not null || log?.HumiditySeries is not null;
        bool hasPwv = columns.Pwv is not null || log?.PwvSeries is not null;
        if (!recipe.IsExponential
            && (call.Has(Options.Pwv) || (hasPwv && scene.Preset == Preset.None && (!hasHumidity || call.Has(DelayCommand.Kind)))))
        {
            _pwv = new(columns.Pwv, call.LengthOf(Options.Pwv, "mm")?.Metres, () => double.NaN, log?.PwvSeries);
        }

        _humidity = new(columns.Humidity, given?.Value, () => _pwv is null ? scene.DefaultHumidity().Value : 0, log?.HumiditySeries);
        _otherKind = given?.Kind ?? (_humidity.UsesLog ? log!.HumidityKind : columns.HumidityKind);
        _columnKind = columns.Humidity is null ? _otherKind : columns.HumidityKind;
        double? lapse = recipe.IsExponential ? StandardAtmosphere.LapseRate : scene.GivenLapseRate;
        _lapse = new(table.Find(LapseQuery), lapse is double rate ? Troposphere.CheckLapseRate(rate) : null, () => scene.LapseRate);
        _co2 = new(table.Find(Co2Query), scene.Co2Ppm, () => double.NaN);
        RefuseImpossibleOptions(scene, given);
        foreach ((BoundColumn? column, ToolOption option) in columns.All.Zip([Options.Temperature, Options.Pressure, Options.Humidity]))
        {
            if (column is not null && call.Has(option))
            {
                table.Note($"the column {SafeText.Quote(column.Name)} comes before {option.Name}, which only fills its empty cells");
            }
        }
    }

    public bool UsesLog => _kelvin.UsesLog || _pressure.UsesLog || _humidity.UsesLog || _pwv?.UsesLog == true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(RowBlock rows)
    {
        Span<double> kelvin = _kelvin.Read(rows), pressure = _pressure.Read(rows), humidity = _humidity.Read(rows),
        lapse = _lapse.Read(rows), co2 = _co2.Read(rows);
        _pwv?.Read(rows).CopyTo(rows.Pwv);
        Span<RayRequest> requests = rows.Requests;
        for (int row = 0; row < requests.Length; row++)
        {
            ref RayRequest request = ref requests[row];
            HumidityKind kind = _columnKind == _otherKind || _humidity.IsFromColumn(rows, row) ? _columnKind : _otherKind;
            request.LapseRate = lapse[row];
            request.Weather = new(
                Temperature.FromKelvin(double.IsNaN(kelvin[row]) ? StandardAtmosphere.Kelvin(request.Height) : kelvin[row]),
                Pressure.FromHectopascals(double.IsNaN(pressure[row]) ? StandardAtmosphere.Pressure(request.Height) : pressure[row]),
                new(kind, humidity[row]))
            {
                Co2Ppm = double.IsNaN(co2[row]) ? null : co2[row],
            };
        }
    }

    /// <summary>An impossible option would fail every row alike, so it refuses the call instead.</summary>
    public static void RefuseImpossibleOptions(Scene scene, Humidity? humidity) => new Weather(
        scene.GivenTemperature ?? Temperature.FromKelvin(320),
        scene.GivenPressure ?? Pressure.FromHectopascals(1000),
        humidity?.Kind == HumidityKind.Relative || (scene.GivenTemperature, scene.GivenPressure) is (not null, not null)
            ? humidity ?? default
            : default)
    { Co2Ppm = scene.Co2Ppm }.Checked();
}
