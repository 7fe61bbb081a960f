using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>Suspect readings of one quantity: "stuck", "impossible".</summary>
internal sealed record SensorFault(SensorQuantity Quantity, string Kind, SensorSpell Spell);

/// <summary>
/// One place at which the air is logged. Its series share their times, and are null where it lacks them.
/// </summary>
/// <param name="Name">The file's name, or the word that its columns share.</param>
/// <param name="Temperature">In kelvin.</param>
/// <param name="Pressure">In hPa.</param>
/// <param name="Humidity">In the form of <paramref name="HumidityKind"/>.</param>
/// <param name="HumidityKind">That form.</param>
/// <param name="Pwv">In metres.</param>
/// <param name="Faults">
/// The impossible readings, which are gone from the series, and the stuck ones, which are not.
/// </param>
internal sealed partial record SensorLog(
    string Name, SensorSeries? Temperature, SensorSeries? Pressure,
    SensorSeries? Humidity, HumidityKind HumidityKind, SensorSeries? Pwv,
    List<SensorFault> Faults)
{
    /// <summary>The length of <see cref="All"/>.</summary>
    public const int Kinds = 4;

    public double[] Seconds { get; private init; } = [];

    public SensorSeries?[] All => [Temperature, Pressure, Humidity, Pwv];

    /// <summary>What each of <see cref="All"/> reads.</summary>
    public SensorQuantity[] Quantities { get; private init; } = [];

    /// <summary>
    /// The sensors in a table: one, or several whose columns are named like tun1_temperature_c or humidity_lab_percent.
    /// </summary>
    /// <param name="table">The log.</param>
    /// <param name="stuck">How long a reading must stay the same to count as stuck.</param>
    public static List<SensorLog> Read(TableSource table, TimeSpan stuck)
    {
        List<(string Name, WeatherColumns Columns)> places = Places(table);
        BoundColumn[] columns =
            [.. places.SelectMany(place => place.Columns.All).OfType<BoundColumn>().DistinctBy(column => column.Index)];
        (double[] seconds, double[][] values) = LogReader.Read(table, columns);
        foreach (ref double time in seconds.AsSpan())
        {
            time = Math.Round((time - UtcTime.UnixEpoch) * UtcTime.SecondsPerDay * 1e3) / 1e3;
        }

        int rows = seconds.Length;
        seconds = SensorSeries.InOrder(seconds, values);
        if (seconds.Length < rows)
        {
            table.Note(Invariant($"{rows - seconds.Length} rows repeat an earlier time and were passed over"));
        }

        SensorLog Place((string Name, WeatherColumns Columns) place)
        {
            List<SensorFault> faults = [];
            SensorSeries? Series(BoundColumn? column, SensorQuantity quantity)
            {
                if (column is null)
                {
                    return null;
                }

                double[] readings = values[Array.FindIndex(columns, other => other.Index == column.Index)];
                faults.AddRange(
                    new SensorSeries(seconds, readings).Outside(quantity.Min, quantity.Max)
                        .Select(spell => new SensorFault(quantity, "impossible", spell)));
                quantity.DropImpossible(table, column, readings, i => SensorSeries.TimeOf(seconds[i]));
                var series = new SensorSeries(seconds, readings);
                faults.AddRange(series.Stuck(stuck).Select(spell => new SensorFault(quantity, "stuck", spell)));
                return series.Count > 0 ? series : null;
            }

            SensorSeries?[] series = [.. place.Columns.All.Zip(place.Columns.Quantities, Series)];
            return new(
                place.Name, series[0], series[1], series[2], place.Columns.HumidityKind, series[3], faults)
            {
                Seconds = seconds,
                Quantities = place.Columns.Quantities
            };
        }

        return places.ConvertAll(Place);
    }

    private static List<(string Name, WeatherColumns Columns)> Places(TableSource table)
    {
        WeatherColumns plain = WeatherColumns.Bind(table) with { GpsDelay = null };
        int[] taken = [.. plain.All.OfType<BoundColumn>().Select(column => column.Index)];
        string[] labels =
        [
            .. Enumerable.Range(0, table.Columns.Count).Except(taken).Select(index => LabelOf(table, index))
                .OfType<string>().Distinct(),
        ];

        // A barometer that is named for one sensor is only lent to the others.
        bool isOwned = plain.Pressure is BoundColumn barometer
            && ColumnFinder.Words(table.MeaningOf(barometer.Index))
            .Any(word => word is "out" or "outdoor" or "outside");
        List<(string Name, WeatherColumns Columns)> places =
            [.. labels.Select(label => (label, Labelled(table, label, isOwned ? null : plain.Pressure)))];

        // "indoor_temperature_c" makes a sensor of its own, so "outdoor_temperature_c", which is the plain one, is
        // named likewise.
        if (!plain.IsEmpty && (places.Count == 0 || isOwned || (plain with { Pressure = null }) is { IsEmpty: false }))
        {
            string? label = places.Count > 0 && (plain.Temperature ?? plain.Humidity) is BoundColumn first
                ? LabelOf(table, first.Index)
                : null;
            plain =
                plain with { Pressure = plain.Pressure ?? places.Find(place => place.Name == label).Columns?.Pressure };
            places.RemoveAll(place => place.Name == label);
            int position = places.Count(place => FirstIndex(place.Columns) < FirstIndex(plain));
            places.Insert(
                position,
                (label ?? Path.GetFileNameWithoutExtension(table.Name.Replace(".gz", "", StringComparison.Ordinal)),
                plain));
        }

        if (places.TrueForAll(place => place.Columns.Pressure is null)
            && UnreadColumns.Remark(table, Reading.Pressure) is string unread)
        {
            table.Warn(unread);
        }

        NoteUnread(table, places);
        return places.Count > 0 ? places : throw table.Lacks("temperature, pressure, humidity or PWV", "temperature_c");
    }

    /// <summary>Names the columns in units of temperature or pressure that no sensor took.</summary>
    private static void NoteUnread(TableSource table, List<(string Name, WeatherColumns Columns)> places)
    {
        string[] unread =
        [
            .. Enumerable.Range(0, table.Columns.Count)
                .Except(
                    places.SelectMany(place => place.Columns.All).OfType<BoundColumn>().Select(column => column.Index))
                .Select(index => table.Columns[index])
                .Where(column => ((Dimension[])[Dimension.Temperature, Dimension.Pressure])
                    .Any(dimension => ColumnFinder.UnitOf(column.Heading, dimension) is not null))
                .Select(column => SafeText.Quote(column.Name)),
        ];
        if (places.Count > 0 && unread.Length > 0)
        {
            table.Note($"no sensor reads {string.Join(", ", unread)}; name a sensor's columns like lab_temperature_c");
        }
    }

    private static int FirstIndex(WeatherColumns columns) =>
        (columns.Temperature ?? columns.Humidity ?? columns.Pressure)?.Index ?? int.MaxValue;

    /// <summary>The word beside "temperature" or "humidity" in a name that states its unit.</summary>
    private static string? LabelOf(TableSource table, int index) =>
        ((Dimension[])[Dimension.Temperature, Dimension.Percentage])
        .SelectMany(dimension => ColumnFinder.Readings(table.MeaningOf(index), dimension)
            .Where(reading => dimension.TryFind(reading.Unit ?? table.Columns[index].Unit ?? "", out _)))
        .Select(reading => Label().Match(reading.Stem.Trim(' ', '_').ToLowerInvariant()).Groups["label"].Value)
        .FirstOrDefault(label => label is not ("" or "air" or "relative" or "rel" or "dew" or "dewpoint" or "ambient"));

    private static WeatherColumns Labelled(TableSource table, string label, BoundColumn? sharedPressure)
    {
        BoundColumn? Find(ColumnQuery query, string words) =>
            table.Find(
                query with
                {
                    Aliases = string.Join(' ', words.Split(' ').Select(word => $"{label}_{word}! {word}_{label}!")),
                });
        return new(
            Find(WeatherColumns.TemperatureQuery, "temperature temp t"),
            Find(WeatherColumns.PressureQuery, "pressure press p") ?? sharedPressure,
            Find(WeatherColumns.HumidityQueries[0].Query, "humidity rh"),
            HumidityKind.Relative,
            null);
    }

    [GeneratedRegex(
        "^(?:(?<label>[a-z0-9]+)[ _](?:temperature|temp|t|humidity|rh)|(?:temperature|temp|t|humidity|rh)(?:[ "
        + "_](?<label>[a-z0-9]+)|(?<label>[0-9]+)))$")]
    private static partial Regex Label();
}
