using System.Text;

namespace Skybend.Formats;

/// <summary>
/// A column whose name speaks of time. <paramref name="Count"/> is its place in <see cref="Counts"/>, or -1.
/// </summary>
internal sealed record TimeCandidate(TableSource Table, int Index, int Count, ClockZone? Zone, bool IsLocal)
{
    /// <summary>
    /// Counts of time: their names, the MJD of their zero, their unit in days, and the range in which an unnamed number
    /// is taken for one.
    /// </summary>
    public static readonly (string Names, double Zero, double Days, double Min, double Max)[] Counts =
    [
        ("mjd mjd_obs mjd_utc time_mjd obs_mjd modified_julian_date", 0, 1, 50_000, 80_000),
        ("jd jd_obs jd_utc time_jd julian_date julian_day", -UtcTime.JulianOffset, 1, 2.4e6, 2.5e6),
        ("unix unix_time time_unix unix_s unix_time_s posix_time",
            UtcTime.UnixEpoch, 1 / UtcTime.SecondsPerDay, 3e8, 4e9),
        ("unix_ms unix_time_ms", UtcTime.UnixEpoch, 1e-3 / UtcTime.SecondsPerDay, 3e11, 4e12),
        ("excel_date", 15_018, 1, double.NaN, double.NaN),
    ];

    private const string StampNames =
        "time datetime timestamp date_obs obs_time time_obs obs_date date date_and_time utc ut epoch";

    private static readonly ColumnQuery Marked = new("time", null, "")
    {
        Ucds = "time.epoch time.epoch;obs time.epoch;obs.exposure time.start time.start;obs time.start;obs.exposure",
    };

    /// <summary>
    /// The unit of time that a column of numbers declares, which comes before the one its name implies.
    /// </summary>
    public Unit? StatedUnit =>
        Table.Columns[Index] is { Stamps: null } column && Count >= 0
        && (ColumnFinder.Readings(column.Name, null).First().Item2 ?? column.Unit) is string spelling
        && Dimension.Duration.TryFind(spelling, out Unit unit)
            ? unit
            : null;

    public bool IsClock => Shows(cell => cell.Contains((byte)':') && !double.IsNaN(TimeText.ParseClock(cell, out _)));

    /// <summary>Whether it holds dates alone in the type of a time, as pandas stores them.</summary>
    public bool IsMidnightStamp =>
        Table.Columns[Index].Stamps is not null && !Shows(cell => TimeText.Parse(cell, null, out _) % 1 is > 0 or < 0);

    /// <summary>Whether the user has named another count than the one that the file declares.</summary>
    public bool IsRecounted => Table.Columns[Index].Meaning is not null && Count >= 0;

    public bool IsCatalogueEpoch => Table.Columns[Index].Meaning is null && Count < 0
        && ColumnFinder.Key(Table.Columns[Index].Name) == "epoch" && Shows(CellText.IsPlainNumber);

    /// <summary>The refusal of a column of numbers. It offers no count that would put them before 1900.</summary>
    public SkybendException UnknownKind()
    {
        const double Mjd1900 = 15_020;
        string first = Table.FirstCell(Index);
        string fix = CellText.Number(first) < Mjd1900
            ? $"give {Table.Rename(Index, "day_of_year")} if it counts days from New Year, or else another time"
            : $"give {Table.Rename(Index, "mjd")} if it counts days from 1858, "
                + $"{Table.Rename(Index, "excel_date")} if from 1900 as a spreadsheet does, "
                + "or the like with jd or unix";
        return Table.Refusal($"the time {SafeText.Quote(first)} is a number of unknown kind; {fix}");
    }

    public static TimeCandidate? OfMarked(TableSource table, int index) =>
        table.Columns[index] is { Meaning: null, Unit: not ("yr" or "a") } column
        && (column.Times is not null || Marked.IsMarkedBy(column))
            ? new(table, index, column.Stamps is null ? -1 : 0, null, IsLocal: false)
            : null;

    public static TimeCandidate? Of(TableSource table, int index)
    {
        TableColumn column = table.Columns[index];
        string name = table.MeaningOf(index);
        name = column.Times?.SecondPart is not null && column.Meaning is null ? name[..name.LastIndexOf('.')] : name;
        (string stem, string? remark) = ColumnFinder.Readings(name, null).First();
        remark ??= column.Unit;
        int count = Array.FindIndex(
            Counts,
            form => IsAmong(form.Names, name) || IsAmong(form.Names, stem) || IsAmong(form.Names, remark ?? ""));
        count = count < 0 && column is { Meaning: null, Ucd: "VOX:Image_MJDateObs" } ? 0 : count;
        List<string> words = [.. stem.Split([' ', '_', '-', '/'], StringSplitOptions.RemoveEmptyEntries)];
        bool isLocal = words.RemoveAll(IsLocalWord) > 0 || IsLocalWord(remark);
        string? zoneWord = words.Find(
            word => word.Length > 1 && char.IsLetter(word[0]) && ClockZone.Find(word) is not null);
        words.Remove(zoneWord ?? "");
        ClockZone? zone = ClockZone.Find(zoneWord ?? remark ?? "");
        bool isStamp = IsAmong(StampNames, string.Concat(words)) || (words.Count == 0 && zoneWord is not null);

        // Pandas writes its index of times first, and without a name.
        isStamp |= index == 0 && table.HasNames && name is "" or "column1" or "Unnamed: 0"
            && TimeText.HasDateAndClock(Encoding.UTF8.GetBytes(table.FirstCell(0)));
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
