namespace Skybend.Formats;

/// <summary>
/// A RINEX 2, 3 or 4 meteorological file, as a table. Its epochs are nominally in GPS time, 18 s from UTC,
/// which is less than the response time of the sensors; they are taken as UTC.
/// </summary>
internal sealed class RinexSource : TableSource
{
    private const int LabelStart = 60;
    private const int FieldWidth = 7;
    private const int FieldsOnFirstLine = 8;
    private const int FieldsOnLaterLines = 10;
    private const int RowsPerBlock = 4096;

    private static readonly Dictionary<string, string> Names =
        new() { ["PR"] = "pressure_hpa", ["TD"] = "temperature_c", ["HR"] = "humidity_percent" };

    private readonly InputFile _input;
    private readonly IEnumerator<(long Number, string Text)> _lines;
    private readonly List<string> _types = [];
    private readonly int _epochWidth;

    public RinexSource(InputFile input, TableOptions options)
        : base(input.Name, options)
    {
        _input = input;
        _lines = TextWindow.ReadLines(input, options)
            .Where(line => !string.IsNullOrWhiteSpace(line.Text))
            .GetEnumerator();
        string first = _lines.MoveNext() ? _lines.Current.Text : "";
        if (FixedFields.Text(first, 20, 1) != "M")
        {
            throw Refusal(
                "this RINEX file holds no meteorological data; use the one whose name ends in 'm' or '_MM.rnx'");
        }

        _epochWidth = FixedFields.Number(first, 0, 9) >= 3 ? 20 : 18;
        ReadHeader();
        Start(
            [new("mjd"), .. _types.Select(type => new TableColumn(Names.GetValueOrDefault(type, "rinex_" + type)))],
            ReadNext() ?? new Block([], _types.Count));
    }

    /// <summary>The barometer's height above the ellipsoid in metres, if the header gives one.</summary>
    public double? BarometerHeight { get; private set; }

    public override double Progress => _input.Progress;

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head.IndexOf("RINEX VERSION / TYPE"u8) is >= 0 and < 100
            || head.IndexOf("R\0I\0N\0E\0X\0 \0V\0E\0R\0"u8) is >= 0 and < 200;

    public override void Dispose()
    {
        _lines.Dispose();
        base.Dispose();
    }

    protected override TableBlock? ReadNext()
    {
        List<Record> records = [];
        while (records.Count < RowsPerBlock && _lines.MoveNext())
        {
            records.Add(ReadRecord());
        }

        return records.Count == 0 ? null : new Block(records, _types.Count);
    }

    private void ReadHeader()
    {
        double? declared = null;
        while (_lines.MoveNext() && _types.Count <= Limits.Columns)
        {
            string line = _lines.Current.Text;
            switch (FixedFields.Text(line, LabelStart, 20))
            {
                case "# / TYPES OF OBSERV":
                    declared ??= FixedFields.Number(line, 0, 6);
                    _types.AddRange(line[6..LabelStart].Split(' ', StringSplitOptions.RemoveEmptyEntries));
                    break;
                case "SENSOR POS XYZ/H" when FixedFields.Text(line, 57, 2) == "PR":
                    BarometerHeight = FixedFields.Number(line, 42, 14) is double height and (> 0 or < 0)
                        ? height
                        : null;
                    break;
                case "END OF HEADER":
                    if (_types.Count == 0 || _types.Count != declared)
                    {
                        throw Refusal(
                            Invariant($"line {_lines.Current.Number}: ")
                            + "the header ends without a complete '# / TYPES OF OBSERV' record");
                    }

                    return;
            }
        }

        throw Refusal("the RINEX header has no END OF HEADER; the file is damaged or cut short");
    }

    private Record ReadRecord()
    {
        (long number, string line) = _lines.Current;
        double[] epoch =
        [
            .. FixedFields.Text(line, 0, _epochWidth)
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(CellText.Number),
        ];
        double[] values = new double[1 + _types.Count];
        Array.Fill(values, double.NaN);
        if (epoch.Length != 6 || line.Length < _epochWidth)
        {
            return new(number, values, "the record does not start with a date and time");
        }

        values[0] = UtcTime.FromParts(UtcTime.FullYear(epoch[0]), epoch[1], epoch[2], epoch[3], epoch[4], epoch[5]);
        string? fault = null;
        for (int i = 0, start = _epochWidth; i < _types.Count; i++, start += FieldWidth)
        {
            if (i >= FieldsOnFirstLine && (i - FieldsOnFirstLine) % FieldsOnLaterLines == 0)
            {
                (line, start) = (_lines.MoveNext() ? _lines.Current.Text : "", 4);
            }

            double? value = FixedFields.Number(line, start, FieldWidth);
            values[1 + i] = value is double reading && !CellText.IsSentinel(reading) ? reading : double.NaN;
            fault ??= value is null
                ? $"{SafeText.Printable(_types[i])} is {SafeText.Quote(FixedFields.Text(line, start, FieldWidth))} and "
                + "not a whole field"
                : null;
        }

        return new(number, values, fault);
    }

    private sealed record Record(long Line, double[] Values, string? Fault);

    private sealed class Block(List<Record> records, int types) : TableBlock
    {
        public override int RowCount => records.Count;

        public override IReadOnlyList<Cells> Columns { get; } =
            [.. Enumerable.Range(0, 1 + types)
                .Select(column => new NumberCells(records.Select(record => record.Values[column]).ToArray()))];

        public override long Line(int row) => records[row].Line;

        public override string? Fault(int row) => records[row].Fault;
    }
}
