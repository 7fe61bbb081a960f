namespace Skybend.Formats;

/// <summary>The columns of a table as the resolver sees them.</summary>
internal sealed class TableColumns(TableSource table) : ColumnSource
{
    private static readonly Dictionary<Reading, ColumnQuery> Queries = new()
    {
        [Reading.Latitude] = new("latitude_deg", Dimension.Angle, "site_latitude latitude") { BareUnit = "deg" },
        [Reading.Longitude] = new("longitude_deg", Dimension.Angle, "site_longitude longitude") { BareUnit = "deg" },
        [Reading.Height] = new("height_m", Dimension.Length, "site_height site_altitude site_elevation height!"),
        [Reading.TargetHeight] = new(RowTargets.HeightColumn, Dimension.Length, "target_height target_altitude!"),
        [Reading.Range] = new(RowTargets.RangeColumn, Dimension.Length, "target_range slant_range range!"),
        [Reading.Azimuth] = new(
            "azimuth_deg", Dimension.Angle, "azimuth az azi")
        { BareUnit = "deg", Ucds = "pos.az.azi" },
        [Reading.Ut1MinusUtc] = new("ut1_utc_s", Dimension.Duration, "ut1_utc ut1_minus_utc dut1") { BareUnit = "s" },
        [Reading.LapseRate] = new("lapse_k_per_km", Dimension.LapseRate, "lapse_rate lapse") { BareUnit = "K/km" },
        [Reading.Co2] = new("co2_ppm", Dimension.Concentration, "co2") { BareUnit = "ppm" },
        [Reading.TemperatureError] = ErrorQuery("temperature temp", ErrorOptions.Warming, "K"),
        [Reading.PressureError] = ErrorQuery("pressure", Dimension.Pressure, "hPa"),
        [Reading.HumidityError] = ErrorQuery("humidity rh", Dimension.Percentage, "percent"),
        [Reading.PwvError] = ErrorQuery("pwv", Dimension.Length, "mm"),
        [Reading.TimeError] = ErrorQuery("time", Dimension.Duration, "s"),
        [Reading.Wavelength] = new(
            "wavelength_um",
            Dimension.Wavelength,
            "wavelength frequency lambda! wave! freq! nu! sky_frequency! sky_freq! observing_frequency! "
            + "observed_frequency! obs_frequency! obs_freq! observing_wavelength! observed_wavelength! obs_wavelength!")
        {
            OtherForm = ("freq", "frequency_ghz"),
        },
    };

    /// <summary>
    /// Whether only the time and the weather are read, as indoors, where a height is that of a sensor.
    /// </summary>
    public bool HasWeatherOnly { get; init; }

    /// <summary>Whether the user gave a time, which then comes before a catalogue's own epochs.</summary>
    public bool HasTimeOption { get; init; }

    private static ColumnQuery Bands => new("filter", null, "filter band passband");

    private WeatherColumns Weather => field ??= WeatherColumns.Bind(table);

    public static ReadingColumn? Of(BoundColumn? column, HumidityKind kind = default) =>
        column is null ? null : new NumberColumn(column, kind);

    public static ReadingSource Source(BoundColumn column) => ReadingSource.Of(new NumberColumn(column, default));

    public override ReadingColumn? Find(Reading reading) => reading switch
    {
        Reading.Time => Times() is TimeColumns times ? new TimeColumn(times) : null,
        Reading.Temperature => Of(Weather.Temperature),
        Reading.Pressure => Of(Weather.Pressure),
        Reading.Humidity => Of(Weather.Humidity, Weather.HumidityKind),
        Reading.Pwv => Of(Weather.Pwv),
        Reading.GpsDelay => Of(Weather.GpsDelay),
        Reading.Star or Reading.Primary or Reading.Secondary => StarColumn.Find(table, reading),
        _ => !HasWeatherOnly && Queries.TryGetValue(reading, out ColumnQuery? query) ? Of(table.Find(query)) : null,
    };

    public override ReadingColumn? Arrivals(ReadingColumn? own) => table.Pipe is null ? null : new ArrivalColumn(own);

    public override string? Unread(Reading reading) => reading == Reading.Range
        ? (LabelOf(new("range", null, "range")) is string bare
            ? About($"the column {bare} has no unit of length, and is not read; if it is a target's, name it range_km")
            : null)
        : !(HasWeatherOnly && reading == Reading.Wavelength) && UnreadColumns.Remark(table, reading) is string remark
            ? About(remark)
            : null;

    public override SkybendException LacksTime(string purpose) =>
        table.Lacks($"the date and time of day for {purpose}", "time", $"; or give one {Inputs.Time} for all rows");

    public override IEnumerable<string> ColourColumns(params Reading[] stars) =>
        stars.SelectMany(StarColumn.Queries).Prepend(Bands).Select(LabelOf).OfType<string>();

    public override string? WavelengthColumn() => HasWeatherOnly ? null : LabelOf(Queries[Reading.Wavelength]);

    public override string? BandColumn() => LabelOf(Bands);

    public override string About(string remark) => $"{table.Name}: {remark}";

    private static ColumnQuery ErrorQuery(string stems, Dimension dimension, string unit)
    {
        string[] names =
            [.. stems.Split(' ').SelectMany(stem => (string[])[$"{stem}_error", $"{stem}_err", $"{stem}_sigma"])];
        return new($"{names[0]}_{unit.ToLowerInvariant()}", dimension, string.Join(' ', names)) { BareUnit = unit };
    }

    private TimeColumns? Times() =>
        HasTimeOption ? TimeColumns.BindBesideOption(table) : TimeColumns.Bind(table) ?? TimeColumns.BindMarked(table);

    private string? LabelOf(ColumnQuery query) =>
        table.Match(query) is var (index, _) ? SafeText.Quote(table.Columns[index].Name) : null;

    private sealed class NumberColumn(BoundColumn column, HumidityKind kind) : ReadingColumn
    {
        public override string Label => SafeText.Quote(column.Name);

        /// <summary>Our own name states what a column is, as an option does.</summary>
        public override double? Typical =>
            column.Name.StartsWith(column.Canonical.Split('_')[0] + "_", StringComparison.Ordinal)
                ? null
                : column.Typical;

        protected override HumidityKind Kind => kind;

        public override void Read(IRowBlock block, Span<double> values) => column.Read((TableBlock)block, values);

        public override bool IsMissing(IRowBlock block, int row) => column.IsMissing((TableBlock)block, row);

        public override string Fault(IRowBlock block, int row) => column.Fault((TableBlock)block, row);
    }

    private sealed class TimeColumn(TimeColumns times) : ReadingColumn
    {
        public override string Label => SafeText.Quote(times.Names);

        public override void Read(IRowBlock block, Span<double> values) => times.Read((TableBlock)block, values);

        public override bool IsMissing(IRowBlock block, int row) => times.IsMissing((TableBlock)block, row);

        public override string Fault(IRowBlock block, int row) => times.Fault((TableBlock)block, row);
    }
}
