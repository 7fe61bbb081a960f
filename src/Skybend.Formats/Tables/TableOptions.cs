namespace Skybend.Formats;

/// <summary>
/// Settles what a table file leaves open. Anything left null is told from the file, or refused if that would be a
/// guess.
/// </summary>
public sealed record TableOptions
{
    /// <summary>
    /// A comma-separated list of the columns' names with their units, <c>_</c> for one to pass over; or of renames such
    /// as <c>Pressure=pressure_hpa</c>. It may also hold <c>zone=</c>, <c>date-order=</c>, <c>encoding=</c> and
    /// <c>decimal=</c>; <c>year=2017</c> for days of the year; and <c>only=MSP</c> for one of several stations in a log
    /// or a sounding.
    /// </summary>
    public string? Columns { get; init; }

    /// <summary>
    /// The zone of times that name none: an offset such as "-10" or "+05:30", or a name such as "America/Santiago". UTC
    /// if null.
    /// </summary>
    public string? TimeZone { get; init; }

    /// <summary>"dmy", "mdy" or "ymd", for dates such as 01/02/2024.</summary>
    public string? DateOrder { get; init; }

    /// <summary>The text encoding, such as "windows-1250".</summary>
    public string? Encoding { get; init; }

    /// <summary>"point" or "comma".</summary>
    public string? DecimalMark { get; init; }

    /// <summary>
    /// Which table of a FITS file, a VOTable or a workbook to read, by its name or its number from 1. If null, the
    /// first that gives a direction, or else the first.
    /// </summary>
    public string? Table { get; init; }

    /// <summary>Receives each remark on how the file was read.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>
    /// The tool's option that carries <see cref="Columns"/> for this file. Any but the usual one carries the other
    /// settings too.
    /// </summary>
    internal string ColumnsOption { get; init; } = "--columns";

    /// <summary>
    /// Whether the weather that is wanted is a tunnel's or a laboratory's, where the table has several sensors.
    /// </summary>
    internal bool IsIndoors { get; init; }

    /// <summary>
    /// Receives the remarks that the result may not be the one meant, in place of <see cref="Note"/>.
    /// </summary>
    internal Action<string>? Warning { get; init; }

    /// <summary>The year of times that are days of the year.</summary>
    internal int? Year { get; init; }

    /// <summary>The station whose rows are wanted.</summary>
    internal string? Only { get; init; }

    /// <summary>Whether the table lists stations, so that <see cref="StationListText"/> applies.</summary>
    internal bool IsStationList { get; init; }

    /// <summary>The names and renames in <see cref="Columns"/>, without the settings.</summary>
    internal IEnumerable<string> ColumnItems => Items().Where(item => WithSetting(item) is null);

    /// <summary>What to type for a setting of this file.</summary>
    internal string Advice(string setting, string value) =>
        ColumnsOption == "--columns"
            ? $"--{(setting == "zone" ? "time-zone" : setting)} {value}"
            : $"{ColumnsOption} {setting}={value}";

    /// <summary>A caller's options, or else the defaults, with one more listener to the remarks.</summary>
    internal static TableOptions AlsoNoting(TableOptions? options, Action<string> listener) =>
        (options ?? new()) with { Note = listener + options?.Note };

    /// <summary>A caller's options, or else the defaults, with every remark also kept as a notice.</summary>
    internal static TableOptions Recording(TableOptions? options, List<Notice> remarks)
    {
        Action<string> Recorder(bool isWarning) => remark =>
        {
            remarks.Add(new(NoticeCode.Remark, isWarning, remark));
            options?.Note?.Invoke(remark);
        };
        return (options ?? new()) with { Note = Recorder(isWarning: false), Warning = Recorder(isWarning: true) };
    }

    internal void Warn(string remark) => (Warning ?? Note)?.Invoke(remark);

    /// <summary>These options, checked, with the settings inside <see cref="Columns"/> taken up.</summary>
    internal TableOptions Resolved()
    {
        TableOptions options = Items().Aggregate(this, (sofar, item) => sofar.WithSetting(item) ?? sofar);
        return options with
        {
            DateOrder = Choice(options.DateOrder, "date-order", "dmy", "mdy", "ymd"),
            DecimalMark = Choice(options.DecimalMark, "decimal", "point", "comma"),
        };
    }

    private string[] Items() => Columns?.Split(',', StringSplitOptions.TrimEntries) ?? [];

    private TableOptions? WithSetting(string item) => item.Split('=', 2, StringSplitOptions.TrimEntries) switch
    {
        ["zone" or "time-zone", string value] => this with { TimeZone = value },
        ["date-order", string value] => this with { DateOrder = value },
        ["table", string value] when ColumnsOption != "--columns" => this with { Table = value },
        ["encoding", string value] => this with { Encoding = value },
        ["decimal", string value] => this with { DecimalMark = value },
        ["only", string value] => this with { Only = value },
        ["year", [>= '1' and <= '2', _, _, _] and string value] when value.All(char.IsAsciiDigit) =>
            this with { Year = (int)CellText.Number(value) },
        _ => null,
    };

    private string? Choice(string? value, string setting, params string[] choices) => value is null
        ? null
        : Array.Find(choices, choice => choice.Equals(value, StringComparison.OrdinalIgnoreCase))
            ?? throw new SkybendException(
                $"{SafeText.Quote(value)} is not understood; write {Advice(setting, string.Join('|', choices))}");
}
