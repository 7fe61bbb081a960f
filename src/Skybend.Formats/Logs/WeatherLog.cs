namespace Skybend.Formats;

/// <summary>
/// A weather station's readings, from a table or a RINEX meteorological file. Each quantity is interpolated in time on
/// its own, never across a long gap and never beyond the ends. It is immutable, and any thread may use it.
/// </summary>
public sealed class WeatherLog : WeatherSource
{
    /// <summary>The quantities, in the order of <see cref="WeatherColumns.All"/>.</summary>
    private static readonly Reading[] Logged =
        [Reading.Temperature, Reading.Pressure, Reading.Humidity, Reading.Pwv, Reading.GpsDelay];

    private readonly LogSeries?[] _series;

    private WeatherLog(
        IEnumerable<LogSeries?> series, HumidityKind humidityKind, Length? barometerHeight, TimeSpan maxGap)
    {
        _series = [.. series.Select(one => one is null ? null : one with { MaxGap = maxGap })];
        (HumidityKind, BarometerHeight, MaxGap) = (humidityKind, barometerHeight, maxGap);
    }

    /// <summary>The longest time between two readings that is bridged: 30 minutes unless changed.</summary>
    public TimeSpan MaxGap { get; }

    /// <summary>The barometer's height above the ellipsoid, where a RINEX header gives it.</summary>
    public Length? BarometerHeight { get; }

    /// <summary>The time of the first reading, in UTC.</summary>
    public DateTime Start => UtcTime.FromMjd(Dated.Min(series => series.FirstMjd));

    /// <summary>The time of the last reading, in UTC.</summary>
    public DateTime End => UtcTime.FromMjd(Dated.Max(series => series.LastMjd));

    internal override HumidityKind HumidityKind { get; }

    /// <summary>The series that set the log's span. A GPS delay runs on through the station's outages.</summary>
    private IEnumerable<LogSeries> Dated => _series[..^1].OfType<LogSeries>().DefaultIfEmpty(_series[^1]!);

    /// <summary>Why a quantity of which the files speak is not in the log.</summary>
    private Dictionary<Reading, string> Omissions { get; init; } = [];

    /// <summary>Reads a log, which may be compressed and need not be in order.</summary>
    /// <exception cref="SkybendException">
    /// The file cannot be read, is ambiguous, or has no times or no weather.
    /// </exception>
    public static WeatherLog Read(string path, TableOptions? options = null) => Read([path], options);

    /// <summary>Reads several files as one log: successive days, or different instruments.</summary>
    /// <exception cref="SkybendException">
    /// A file cannot be read, is ambiguous, or has no times or no weather.
    /// </exception>
    public static WeatherLog Read(IEnumerable<string> paths, TableOptions? options = null)
    {
        List<Notice> remarks = [];
        TableOptions recording = TableOptions.Recording(options, remarks);
        WeatherLog log = Read(paths.Select(path => TableSource.Open(path, recording)));
        log.Remarks = remarks;
        return log;
    }

    /// <summary>The same log with another limit on gaps.</summary>
    /// <exception cref="SkybendException">The limit is negative.</exception>
    public WeatherLog WithMaxGap(TimeSpan maxGap) =>
        new(_series, HumidityKind, BarometerHeight, CheckMaxGap(maxGap)) { Remarks = Remarks, Omissions = Omissions };

    /// <summary>The weather at a time in UTC.</summary>
    /// <exception cref="SkybendException">The log lacks temperature, pressure or humidity at that time.</exception>
    public Weather At(DateTime time)
    {
        double mjd = UtcTime.ToMjd(time);
        double Value(Reading reading, string quantity) => SeriesOf(reading)?.Checked(mjd) ?? throw new SkybendException(
            $"the log has no {quantity}{(Unread(reading) is string cause ? $"; {cause}" : "")}");
        return new(
            Temperature.FromKelvin(Value(Reading.Temperature, "temperature")),
            Pressure.FromHectopascals(Value(Reading.Pressure, "pressure")),
            new Humidity(HumidityKind, Value(Reading.Humidity, "humidity")));
    }

    /// <summary>The precipitable water at a time in UTC, or null if the log has none then.</summary>
    public Length? PwvAt(DateTime time) =>
        SeriesOf(Reading.Pwv)?.At(UtcTime.ToMjd(time)) is double metres && !double.IsNaN(metres)
            ? Length.FromMetres(metres)
            : null;

    internal override LogSeries? SeriesOf(Reading reading) => _series[Array.IndexOf(Logged, reading)];

    internal override string? Unread(Reading reading) => Omissions.GetValueOrDefault(reading);

    /// <summary>Reads and disposes each table.</summary>
    internal static WeatherLog Read(IEnumerable<TableSource> tables)
    {
        Dictionary<Reading, string> omissions = [];
        LogReadings[] readings = Array.ConvertAll(Logged, _ => new LogReadings());
        (HumidityKind? kind, double? barometerHeight, TableSource? last) = (null, null, null);
        foreach (TableSource table in tables)
        {
            using (last = table)
            {
                WeatherColumns weather = WeatherColumns.Bind(table);
                if (weather.IsEmpty)
                {
                    throw SeaLevelPressure.Remark(table) is string reduced
                        ? table.Refusal($"{reduced}, and no other weather is found; give a log of the site's own")
                        : table.Lacks("temperature, pressure, humidity or PWV", "temperature_c");
                }

                if (weather.Humidity is not null && (kind ??= weather.HumidityKind) != weather.HumidityKind)
                {
                    throw table.Refusal(
                        "its humidity is in another form than that of the files before it; give logs of one kind");
                }

                int[] present = [.. Enumerable.Range(0, readings.Length).Where(i => weather.All[i] is not null)];
                (double[] mjd, double[][] columns) = LogReader.Read(
                    table, Array.ConvertAll(present, i => weather.All[i]!));
                foreach ((int i, double[] values) in present.Zip(columns))
                {
                    weather.Quantities[i]
                        .DropImpossible(table, weather.All[i]!, values, row => UtcTime.FromMjd(mjd[row]));
                    readings[i].Add(mjd, values);
                }

                for (int i = 0; i < readings.Length; i++)
                {
                    if (readings[i].Values.Count == 0 && Omission(table, Logged[i], weather.All[i]) is string cause)
                    {
                        omissions.TryAdd(Logged[i], $"{table.Name}: {cause}");
                    }
                }

                barometerHeight ??= (table as RinexSource)?.BarometerHeight;
            }
        }

        if (last is null)
        {
            throw new SkybendException("no weather log was named; give at least one file");
        }

        if (kind == HumidityKind.Relative)
        {
            SaturateFog(last, readings[2].Values);
        }

        LogSeries?[] series = [.. readings.Zip(Logged, (gathered, reading) => gathered.ToSeries(reading))];
        if (Array.Exists(series, one => one?.HasConflicts == true))
        {
            last.Note("some times occur more than once with different readings, which were averaged");
        }

        Length? barometer = barometerHeight is double height ? Length.FromMetres(height) : null;
        return new(series, kind ?? HumidityKind.Relative, barometer, DefaultMaxGap) { Omissions = omissions };
    }

    private static string? Omission(TableSource table, Reading reading, BoundColumn? column)
    {
        if (column is null)
        {
            return UnreadColumns.Remark(table, reading);
        }

        string? reduced = reading == Reading.Pressure ? SeaLevelPressure.Remark(table) : null;
        return $"column {SafeText.Quote(column.Name)} holds no reading{(reduced is null ? "" : $", and {reduced}")}";
    }

    private static void SaturateFog(TableSource table, List<double> percents)
    {
        int count = 0;
        for (int i = 0; i < percents.Count; i++)
        {
            count += percents[i] > 100 ? 1 : 0;
            percents[i] = Math.Min(percents[i], 100);
        }

        if (count > 0)
        {
            table.Note(
                Invariant(
                    $"humidity between 100 and {SensorQuantity.MaxFogPercent} % was taken as 100 % in {count} rows"));
        }
    }
}
