namespace Skybend.Formats;

/// <summary>
/// The columns that give each row's time: one stamp, a date and a time of day, or year, month, day and so on. Any thread may use it.
/// </summary>
internal sealed class TimeColumns
{
    private const string StampNames = "time datetime timestamp date_obs obs_time time_obs obs_date date date_and_time utc ut epoch";

    /// <summary>
    /// Counts of time: their names, the MJD of their zero, their unit in days, and the range in which an unnamed number is taken for one.
    /// </summary>
    private static readonly (string Names, double Zero, double Days, double Min, double Max)[] Counts =
    [
        ("mjd mjd_obs mjd_utc time_mjd obs_mjd modified_julian_date", 0, 1, 50_000, 80_000),
        ("jd jd_obs jd_utc time_jd julian_date julian_day", -UtcTime.JulianOffset, 1, 2.4e6, 2.5e6),
        ("unix unix_time time_unix unix_s unix_time_s posix_time", 40_587, 1 / UtcTime.SecondsPerDay, 3e8, 4e9),
        ("unix_ms unix_time_ms", 40_587, 1e-3 / UtcTime.SecondsPerDay, 3e11, 4e12),
        ("excel_date", 15_018, 1, double.NaN, double.NaN),
    ];

    private static readonly string[] PartNames =
        ["year yr yyyy yy", "month mon mo", "day dd dy", "hour hr hh", "minute min mi mn", "second sec ss"];

    private static readonly ColumnQuery Marked = new("time", null, "")
    {
        Ucds = "time.epoch time.epoch;obs time.epoch;obs.exposure time.start time.start;obs time.start;obs.exposure",
    };

    private readonly int[] _indices;
    private readonly string _names;
    private readonly Action<TableBlock, Span<double>> _read;

    private TimeColumns(TableSource table, int[] indices, Action<TableBlock, Span<double>> read) =>
        (_indices, _names, _read) = (indices, string.Join(" ", indices.Select(i => SafeText.Printable(table.Columns[i].Name))), read);

    /// <summary>
    /// Null if the table gives no date with a time of day. Call it only if times are needed, as it refuses ambiguous ones.
    /// </summary>
    public static TimeColumns? Bind(TableSource table, bool refuseUnknownNumbers = true) =>
        Find(table, Candidates(table, Candidate.Of), refuseUnknownNumbers)?.InUtc(table);

    /// <summary>The same from a column that only its UCD or its declaration marks as a time.</summary>
    public static TimeColumns? BindMarked(TableSource table)
    {
        List<Candidate> marked = Candidates(table, Candidate.OfMarked);
        TimeColumns? times = marked.Count == 0 ? null : Find(table, marked, refuseUnknownNumbers: false)?.InUtc(table);
        if (times is not null)
        {
            table.Note($"took {SafeText.Quote(times.Names)} for the time of the observation");
        }

        return times;
    }

    private static List<Candidate> Candidates(TableSource table, Func<TableSource, int, Candidate?> test) =>
        [.. Enumerable.Range(0, table.Columns.Count).Select(index => test(table, index)).OfType<Candidate>()];

    private static TimeColumns? Find(TableSource table, List<Candidate> found, bool refuseUnknownNumbers)
    {
        found =
        [
            .. found.OrderBy(column => table.Columns[column.Index].Meaning is null)
                .ThenBy(column => column.IsLocal || column.Zone is not null && column.Zone != ClockZone.Utc),
        ];
        Candidate? date = found.Find(column => column.Count < 0 && column.Shows(TimeText.HasDate));
        foreach (Candidate column in found)
        {
            if (table.Columns[column.Index].Times is { Count: not null } or { Fault: not null } && !column.IsRecounted)
            {
                return new(table, [column.Index], DeclaredTimeReader.Of(table, column.Index));
            }

            if (column.Count >= 0)
            {
                return FromCount(table, column, column.Count);
            }

            if (column.Shows(TimeText.HasDateAndClock))
            {
                return FromText(table, column, null);
            }

            if (date is not null && column.Shows(cell => cell.Contains((byte)':') && !double.IsNaN(TimeText.ParseClock(cell, out _))))
            {
                return FromText(table, date, column);
            }
        }

        if ((FromParts(table) ?? FromDayOfYear(table)) is TimeColumns parts)
        {
            return parts;
        }

        if (found.Find(column => column != date && column.Shows(CellText.IsPlainNumber)) is not Candidate number)
        {
            return date is null && found.Count > 0 && table.Sample.RowCount == 0 ? FromText(table, found[0], null) : null;
        }

        string first = table.FirstCell(number.Index);
        int count = Array.FindIndex(Counts, form => CellText.Number(first) >= form.Min && CellText.Number(first) <= form.Max);
        if (count < 0)
        {
            return !refuseUnknownNumbers
                ? null
                : throw table.Refusal(
                    $"the time {SafeText.Quote(first)} is a number of unknown kind; "
                    + $"give {table.Rename(number.Index, "mjd")} if it counts days from 1858, "
                    + $"{table.Rename(number.Index, "excel_date")} if from 1900 as a spreadsheet does, "
                    + "or the like with jd, unix or day_of_year");
        }

        table.Note($"took the numbers in {SafeText.Quote(table.Columns[number.Index].Name)} for {Counts[count].Names.Split(' ')[0]} times");
        return FromCount(table, number, count);
    }

    /// <summary>The rows' times in a buffer that lasts as long as the block.</summary>
    public Span<double> Read(TableBlock block)
    {
        Span<double> mjd = block.Rent<double>().Span;
        Read(block, mjd);
        return mjd;
    }

    /// <summary>Each row's time as an MJD in UTC; NaN where <see cref="Fault"/> has something to say.</summary>
    public void Read(TableBlock block, Span<double> mjd) => _read(block, mjd[..block.RowCount]);

    /// <summary>The names of the columns, for messages.</summary>
    public string Names => _names;

    public bool IsMissing(TableBlock block, int row) => Array.Exists(_indices, index => block[index].IsMissing(row));

    public string Fault(TableBlock block, int row) => IsMissing(block, row)
        ? $"{_names} is missing"
        : $"{_names} is {SafeText.Quote(string.Join(' ', _indices.Select(index => block[index].Text(row))))} and not a definite time";

    /// <summary>These times, carried from the scale that their column declares.</summary>
    private TimeColumns InUtc(TableSource table) =>
        table.Columns[_indices[0]].Times is DeclaredTimes declared && !declared.Scale.Equals("UTC", StringComparison.OrdinalIgnoreCase)
            ? new(table, _indices, _read + DeclaredTimeReader.ToUtc(table, declared.Scale))
            : this;

    private static TimeColumns FromCount(TableSource table, Candidate column, int count)
    {
        int index = column.Index;
        (string names, double zero, double days, _, _) = Counts[count];
        if (column.StatedUnit is Unit unit)
        {
            days = unit.Scale / UtcTime.SecondsPerDay;
        }

        ClockZone zone = names == "excel_date" ? ZoneOf(table, null) : ClockZone.Utc;
        zone = table.Columns[index].Stamps == StampKind.Clock ? ZoneOf(table, column) : zone;
        return new(table, [index], (block, mjd) =>
        {
            block[index].Numbers(mjd);
            if (zone == ClockZone.Utc && Spans.NextOutside(mjd, 0, (UtcTime.Latest - zero) / days) < 0
                && UtcTime.IsPlausible(zero))
            {
                Spans.Scale(mjd, days, zero, mjd);
                return;
            }

            foreach (ref double time in mjd)
            {
                time = !CellText.IsSentinel(time) && UtcTime.IsPlausible(zero + days * time) ? zone.ToUtc(zero + days * time) : double.NaN;
            }
        });
    }

    private static TimeColumns FromText(TableSource table, Candidate date, Candidate? clock)
    {
        string? order = table.Options.DateOrder ?? DateOrders.Of(table, date.Index);
        ClockZone zone = ZoneOf(table, clock is { Zone: not null } or { IsLocal: true } ? clock : date);
        return new(table, clock is null ? [date.Index] : [date.Index, clock.Index], (block, mjd) =>
        {
            (Cells dates, Cells? clocks) = (block[date.Index], clock is null ? null : block[clock.Index]);
            for (int row = 0; row < mjd.Length; row++)
            {
                double time = TimeText.Parse(dates.Utf8(row), order, out bool isUtc);
                time += clocks is null ? 0 : TimeText.ParseClock(clocks.Utf8(row), out isUtc);
                mjd[row] = isUtc ? time : zone.ToUtc(time);
            }
        });
    }

    private static TimeColumns? FromParts(TableSource table)
    {
        int[] indices = IndicesOf(table, PartNames);
        if (indices.Length < 4)
        {
            return null;
        }

        ClockZone zone = ZoneOf(table, null);
        return new(table, indices, (block, mjd) =>
        {
            double[][] parts = [.. PartNames.Select(_ => block.Rent<double>(block.RowCount))];
            for (int i = 0; i < parts.Length; i++)
            {
                Array.Clear(parts[i]);
                if (i < indices.Length)
                {
                    block[indices[i]].Numbers(parts[i].AsSpan(0, mjd.Length));
                }
            }

            for (int row = 0; row < mjd.Length; row++)
            {
                double year = UtcTime.FullYear(parts[0][row]);
                mjd[row] = zone.ToUtc(UtcTime.FromParts(year, parts[1][row], parts[2][row], parts[3][row], parts[4][row], parts[5][row]));
            }
        });
    }

    /// <summary>A day of the year with its fraction, or with columns of hours, minutes and seconds.</summary>
    private static TimeColumns? FromDayOfYear(TableSource table)
    {
        int[] days = IndicesOf(table, [DayOfYear.Names, .. PartNames[3..]]);
        if (days.Length == 0 || (days.Length == 1 && !table.SampleNumbers(days[0]).Any(day => day % 1 > 0)))
        {
            return null;
        }

        int[] years = IndicesOf(table, PartNames[..1]);
        int fixedYear = years.Length == 0 ? DayOfYear.YearOf(table) : 0;
        ClockZone zone = ZoneOf(table, null);
        return new(table, [.. years, .. days], (block, mjd) =>
        {
            for (int row = 0; row < mjd.Length; row++)
            {
                double Part(int[] indices, int i) =>
                    i < indices.Length ? CellText.Number(block[indices[i]].Utf8(row)) : 0;
                double year = years.Length == 0 ? fixedYear : UtcTime.FullYear(Part(years, 0));
                double day = days.Length == 1 ? Part(days, 0) : Math.Floor(Part(days, 0));
                double clock = UtcTime.FromParts(1858, 11, 17, Part(days, 1), Part(days, 2), Part(days, 3));
                mjd[row] = zone.ToUtc(DayOfYear.ToMjd(year, day) + clock);
            }
        });
    }

    /// <summary>The columns of some parts of a time, as far as the table has them without a break.</summary>
    private static int[] IndicesOf(TableSource table, string[] parts) =>
    [
        .. parts.Select(names => table.Match(new(names.Split(' ')[0], null, names))?.Index ?? -1)
            .TakeWhile(index => index >= 0),
    ];

    /// <summary>A zone in the column's own name outranks the option.</summary>
    private static ClockZone ZoneOf(TableSource table, Candidate? column)
    {
        TableOptions options = table.Options;
        if (table.Dialect.IsDavis && column?.Zone is null && options.TimeZone is null)
        {
            table.Warn(
                "its times were taken as UTC, but a Davis station keeps local time; "
                + $"give its zone with {options.Advice("zone", "ZONE")}, such as UTC, -10 or Europe/Madrid");
        }

        return column?.Zone ?? (options.TimeZone is string text
            ? ClockZone.Find(text) ?? throw table.Refusal(
                $"{SafeText.Quote(text)} is not a time zone; write it like {options.Advice("zone", "-10")}, +05:30 or America/Santiago")
            : column is { IsLocal: true }
                ? throw table.Refusal(
                    $"column {SafeText.Quote(table.Columns[column.Index].Name)} is in local time; give its zone, "
                    + $"like {options.Advice("zone", "-10")}")
                : ClockZone.Utc);
    }

    /// <summary>A column whose name speaks of time. <paramref name="Count"/> is its place in <see cref="Counts"/>, or -1.</summary>
    private sealed record Candidate(TableSource Table, int Index, int Count, ClockZone? Zone, bool IsLocal)
    {
        /// <summary>
        /// The unit of time that a column of numbers declares, which comes before the one its name implies.
        /// </summary>
        public Unit? StatedUnit =>
            Table.Columns[Index] is { Stamps: null } column && Count >= 0
            && (ColumnFinder.Readings(column.Name, null).First().Item2 ?? column.Unit) is string spelling
            && Dimension.Duration.TryFind(spelling, out Unit unit)
                ? unit
                : null;

        /// <summary>Whether the user has named another count than the one that the file declares.</summary>
        public bool IsRecounted => Table.Columns[Index].Meaning is not null && Count >= 0;

        public static Candidate? OfMarked(TableSource table, int index) =>
            table.Columns[index] is { Meaning: null, Unit: not ("yr" or "a") } column
            && (column.Times is not null || Marked.IsMarkedBy(column))
                ? new(table, index, column.Stamps is null ? -1 : 0, null, IsLocal: false)
                : null;

        public static Candidate? Of(TableSource table, int index)
        {
            TableColumn column = table.Columns[index];
            string name = table.MeaningOf(index);
            name = column.Times?.SecondPart is not null && column.Meaning is null ? name[..name.LastIndexOf('.')] : name;
            (string stem, string? remark) = ColumnFinder.Readings(name, null).First();
            remark ??= column.Unit;
            int count = Array.FindIndex(
                Counts, form => IsAmong(form.Names, name) || IsAmong(form.Names, stem) || IsAmong(form.Names, remark ?? ""));
            List<string> words = [.. stem.Split([' ', '_', '-', '/'], StringSplitOptions.RemoveEmptyEntries)];
            bool isLocal = words.RemoveAll(IsLocalWord) > 0 || IsLocalWord(remark);
            string? zoneWord = words.Find(word => word.Length > 1 && char.IsLetter(word[0]) && ClockZone.Find(word) is not null);
            words.Remove(zoneWord ?? "");
            ClockZone? zone = ClockZone.Find(zoneWord ?? remark ?? "");
            bool isStamp = IsAmong(StampNames, string.Concat(words)) || (words.Count == 0 && zoneWord is not null);
            bool isOtherScale = remark?.ToUpperInvariant() is "TAI" or "TT" or "TDB" or "GPS" or "LST";

            // A typed time comes as an MJD, whatever its name says.
            count = (isStamp || count >= 0) && column.Stamps is not null ? 0 : count;
            return (count >= 0 || isStamp) && !isOtherScale
                ? new(table, index, count, zone?.ToUtc(0) == 0 ? ClockZone.Utc : zone, isLocal)
                : null;
        }

        /// <summary>Whether any of the first rows passes a test.</summary>
        public bool Shows(Func<ReadOnlySpan<byte>, bool> test) =>
            Enumerable.Range(0, Math.Min(Table.Sample.RowCount, 1000)).Any(row => test(Table.Sample[Index].Utf8(row)));

        private static bool IsLocalWord(string? word) => word?.ToUpperInvariant() is "LOCAL" or "LT" or "LOCAL TIME";

        private static bool IsAmong(string names, string name) =>
            names.Split(' ').Any(candidate => ColumnFinder.Key(candidate) == ColumnFinder.Key(name));
    }
}
