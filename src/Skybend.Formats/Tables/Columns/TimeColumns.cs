namespace Skybend.Formats;

/// <summary>
/// The columns that give each row's time: one stamp, a date and a time of day, or year, month, day and so on. Any
/// thread may use it.
/// </summary>
internal sealed class TimeColumns
{
    private static readonly string[] PartNames =
        ["year yr yyyy yy", "month mon mo", "day dd dy", "hour hr hh", "minute min mi mn", "second sec ss"];

    private readonly int[] _indices;
    private readonly string _names;
    private readonly Action<TableBlock, Span<double>> _read;

    private TimeColumns(TableSource table, int[] indices, Action<TableBlock, Span<double>> read) =>
        (_indices, _names, _read) =
            (indices, string.Join(" ", indices.Select(i => SafeText.Printable(table.Columns[i].Name))), read);

    /// <summary>
    /// Null if the table gives no date with a time of day. Call it only if times are needed, as it refuses ambiguous
    /// ones.
    /// </summary>
    public static TimeColumns? Bind(TableSource table, bool refuseUnknownNumbers = true) =>
        Find(table, Candidates(table, TimeCandidate.Of), refuseUnknownNumbers)?.InUtc(table);

    /// <summary>
    /// The same where the user has given a time, which then comes before numbers of unknown kind, and before a number
    /// called epoch, which in a catalogue is that of the survey or of a variable star.
    /// </summary>
    public static TimeColumns? BindBesideOption(TableSource table)
    {
        List<TimeCandidate> found = Candidates(table, TimeCandidate.Of);
        TimeColumns? times = Find(
            table, found.FindAll(column => !column.IsCatalogueEpoch), refuseUnknownNumbers: false);
        if (times is null && found.Find(column => column.Shows(CellText.IsPlainNumber)) is TimeCandidate idle)
        {
            table.Note($"{Inputs.Time} is used, not the numbers in {SafeText.Quote(table.Columns[idle.Index].Name)}");
        }

        return times?.InUtc(table);
    }

    /// <summary>The same from a column that only its UCD or its declaration marks as a time.</summary>
    public static TimeColumns? BindMarked(TableSource table)
    {
        List<TimeCandidate> marked = Candidates(table, TimeCandidate.OfMarked);
        TimeColumns? times = marked.Count == 0 ? null : Find(table, marked, refuseUnknownNumbers: false)?.InUtc(table);
        if (times is not null)
        {
            table.Note($"took {SafeText.Quote(times.Names)} for the time of the observation");
        }

        return times;
    }

    private static List<TimeCandidate> Candidates(TableSource table, Func<TableSource, int, TimeCandidate?> test) =>
    [
        .. Enumerable.Range(0, table.Columns.Count).Select(index => test(table, index)).OfType<TimeCandidate>()
            .Where(column => !MotionColumns.IsEpoch(table, column.Index)),
    ];

    private static TimeColumns? Find(TableSource table, List<TimeCandidate> found, bool refuseUnknownNumbers)
    {
        found =
        [
            .. found.OrderBy(column => table.Columns[column.Index].Meaning is null)
                .ThenBy(column => column.IsLocal || column.Zone is not null && column.Zone != ClockZone.Utc),
        ];
        TimeCandidate? date = found.Find(column => column.Count < 0 && column.Shows(TimeText.HasDate));
        if (found.Find(column => column.IsMidnightStamp) is TimeCandidate day
            && found.Find(column => column.IsClock) is TimeCandidate clock)
        {
            return FromText(table, day, clock);
        }

        foreach (TimeCandidate column in found)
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

            if (date is not null && column.IsClock)
            {
                return FromText(table, date, column);
            }
        }

        if ((FromParts(table) ?? FromDayOfYear(table)) is TimeColumns parts)
        {
            return parts;
        }

        if (found.Find(column => column != date && column.Shows(CellText.IsPlainNumber)) is not TimeCandidate number)
        {
            return date is null && found.Count > 0 && table.Sample.RowCount == 0
                ? FromText(table, found[0], null)
                : null;
        }

        string first = table.FirstCell(number.Index);
        int count = Array.FindIndex(
            TimeCandidate.Counts, form => CellText.Number(first) >= form.Min && CellText.Number(first) <= form.Max);
        if (count < 0)
        {
            return refuseUnknownNumbers ? throw number.UnknownKind() : null;
        }

        table.Note(
            $"took the numbers in {SafeText.Quote(table.Columns[number.Index].Name)} for "
            + $"{TimeCandidate.Counts[count].Names.Split(' ')[0]} times");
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
        : $"{_names} is {SafeText.Quote(string.Join(' ', _indices.Select(index => block[index].Text(row))))} and not a "
        + "definite time";

    /// <summary>These times, carried from the scale that their column declares.</summary>
    private TimeColumns InUtc(TableSource table) =>
        table.Columns[_indices[0]].Times is DeclaredTimes declared
            && !declared.Scale.Equals("UTC", StringComparison.OrdinalIgnoreCase)
            ? new(table, _indices, _read + DeclaredTimeReader.ToUtc(table, declared.Scale))
            : this;

    private static TimeColumns FromCount(TableSource table, TimeCandidate column, int count)
    {
        int index = column.Index;
        (string names, double zero, double days, _, _) = TimeCandidate.Counts[count];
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
                time = !CellText.IsSentinel(time) && UtcTime.IsPlausible(zero + days * time)
                    ? zone.ToUtc(zero + days * time)
                    : double.NaN;
            }
        });
    }

    private static TimeColumns FromText(TableSource table, TimeCandidate date, TimeCandidate? clock)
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
                mjd[row] = zone.ToUtc(
                    UtcTime.FromParts(year, parts[1][row], parts[2][row], parts[3][row], parts[4][row], parts[5][row]));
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
                double clock = UtcTime.PartOfDay(Part(days, 1), Part(days, 2), Part(days, 3));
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
    private static ClockZone ZoneOf(TableSource table, TimeCandidate? column)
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
                $"{SafeText.Quote(text)} is not a time zone; write it like {options.Advice("zone", "-10")}, "
                + "+05:30 or America/Santiago")
            : column is { IsLocal: true }
                ? throw table.Refusal(
                    $"column {SafeText.Quote(table.Columns[column.Index].Name)} is in local time; give its zone, "
                    + $"like {options.Advice("zone", "-10")}")
                : ClockZone.Utc);
    }
}
