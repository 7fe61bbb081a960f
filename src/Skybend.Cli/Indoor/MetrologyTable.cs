namespace Skybend.Cli;

/// <summary>Streams a table of metrology readings, and corrects each with the air of its own moment.</summary>
internal sealed class MetrologyTable
{
    private static readonly ColumnQuery OpdQuery =
        new("opd_m", Dimension.Length, "opd dopd differential_opd opl metrology path") { HasSentinels = false };

    private readonly Metrology _metrology;
    private readonly BoundColumn _opd;
    private readonly RowQuantity _kelvin, _pressure, _humidity;
    private readonly HumidityKind _columnKind, _otherKind;
    private readonly TimeColumns? _times;
    private readonly double? _co2;

    private MetrologyTable(Tunnel tunnel, Metrology metrology, TableSource table)
    {
        (Scene scene, WeatherColumns columns) = (tunnel.Scene, WeatherColumns.Bind(table));
        (WeatherLog? log, Humidity? given) = (scene.Log, scene.GivenHumidity);
        (_metrology, _co2) = (metrology, scene.Co2Ppm);
        _opd = table.Find(OpdQuery) ?? throw table.Lacks("the laser's path", OpdQuery.Canonical);
        _kelvin = new(columns.Temperature, scene.GivenTemperature?.Kelvin, () => tunnel.DefaultTemperature().Kelvin,
            log?.TemperatureSeries);
        _pressure =
            new(columns.Pressure, scene.GivenPressure?.Hectopascals, () => tunnel.DefaultPressure().Hectopascals, log?.PressureSeries);
        _humidity = new(columns.Humidity, given?.Value, () => tunnel.DefaultHumidity().Value, log?.HumiditySeries);
        (_columnKind, _otherKind) = (columns.HumidityKind, given?.Kind ?? log?.HumidityKind ?? HumidityKind.Relative);
        _times = _kelvin.UsesLog || _pressure.UsesLog || _humidity.UsesLog ? LogReader.TimesOf(table) : null;
        RowWeather.RefuseImpossibleOptions(scene, given);
    }

    public static void Run(Call call, Tunnel tunnel, Metrology metrology, DelayKind kind, string path)
    {
        using TableSource table = TableSource.Open(Tables.Input(call, path), Tables.OptionsOf(call) with { IsIndoors = true });
        using var progress = new ProgressLine(call.Terminal);
        var readings = new MetrologyTable(tunnel, metrology, table);
        TableSink sink = call.Output.Sink(
            Tables.Extended(call, table, [new("correction_nm"), new($"opd_{Call.NameOf(kind)}_m"), TableColumn.Text("status")]));
        List<double> plotted = [];
        long count = 0;
        TablePipeline.Run(table, block =>
        {
            (RowBlock rows, NumberCells correction, NumberCells corrected) = (new(block), block.NewNumbers(), block.NewNumbers());
            readings.Correct(rows, correction.Values, corrected.Values);
            Action reportFailures = rows.Finish(call, table);
            Action write = sink.Encode(block, [.. block.Columns, correction, corrected, rows.StatusCells]);
            return () =>
            {
                write();
                plotted.AddRange(call.Output.WantsPlot ? correction.Values : []);
                progress.Show(count += block.RowCount, table.Progress);
                reportFailures();
            };
        });
        call.Output.Plot(
            () => new Figure("Starlight's path less the laser's", "Reading").Panel("Correction (nm)")
                .Curve(null, plotted.Select((value, i) => (i + 1.0, value))));
    }

    private void Correct(RowBlock rows, Span<double> nanometres, Span<double> corrected)
    {
        if (_times is not null)
        {
            _times.Read(rows.Block, rows.Times);
            rows.TimeFault = row => _times.Fault(rows.Block, row);
        }

        Span<double> opd = new RowQuantity(_opd, null, () => double.NaN).Read(rows);
        Span<double> kelvin = _kelvin.Read(rows), pressure = _pressure.Read(rows), humidity = _humidity.Read(rows);
        for (int row = 0; row < opd.Length; row++)
        {
            HumidityKind kind = _humidity.IsFromColumn(rows, row) ? _columnKind : _otherKind;
            var weather = new Weather(
                Temperature.FromKelvin(kelvin[row]), Pressure.FromHectopascals(pressure[row]), new(kind, humidity[row]))
            { Co2Ppm = _co2 };
            if ((rows.Status[row] ??= weather.Fault()) is null)
            {
                double metres = _metrology.Correction(Length.FromMetres(opd[row]), weather).Metres;
                (nanometres[row], corrected[row]) = (1e9 * metres, opd[row] + metres);
            }
        }
    }
}
