namespace Skybend.Formats;

/// <summary>How a text table is laid out, as told from its first lines.</summary>
internal sealed record TextLayout(RowSplitter Splitter, IReadOnlyList<TableColumn> Columns)
{
    private const int CellsPerBlock = 1 << 19;

    public bool HasHeader { get; init; } = true;

    public bool HasDecimalComma { get; init; }

    /// <summary>True where the file states the type of each column.</summary>
    public bool DeclaresKinds { get; init; }

    /// <summary>True for the rows of <see cref="SuomiNetRows"/>, which have one of two lengths.</summary>
    public bool IsSuomiNet { get; init; }

    /// <summary>For each column, the text that the file declares to mean no value.</summary>
    public string[]? Nulls { get; init; }

    /// <summary>True where rows may end in optional cells and remarks, so that their length says nothing.</summary>
    public bool IsRagged { get; init; }

    /// <summary>Tells a row from the other lines of a format that has such. Null if any line may be a row.</summary>
    public Func<ReadOnlySpan<byte>, bool>? IsRow { get; init; }

    /// <summary>True where a cell may be written as ="500.10", so that a spreadsheet keeps its digits.</summary>
    public bool HasFormulaCells { get; init; }

    /// <summary>In a list of lines, text that shows a change between air and vacuum.</summary>
    public string? OtherMedium { get; init; }

    public IReadOnlyList<string> Preamble { get; init; } = [];

    public int RowsPerBlock => CellsPerBlock / Columns.Count;

    /// <summary>Reads the layout and leaves the window at the first row of data.</summary>
    public static TextLayout Read(TextWindow window, TableSource source)
    {
        window.Extend();
        if (window.Lines.StartsWith("# %ECSV"u8))
        {
            return EcsvHeader.Read(window, source);
        }

        if (IpacHeader.Recognises(window.Lines))
        {
            return IpacHeader.Read(window, source);
        }

        if (SextractorHeader.Recognises(window.Lines))
        {
            return SextractorHeader.Read(window, source);
        }

        if (ValdText.Recognises(window.Lines))
        {
            return ValdText.Read(window, source);
        }

        return NistText.RecognisesAscii(window.Lines)
            ? NistText.ReadAscii(window)
            : NistText.WithCsvHabits(ReadPlain(window, source));
    }

    private static TextLayout ReadPlain(TextWindow window, TableSource source)
    {
        List<string> settings = source.Options.IsStationList ? StationListText.TakeSettings(window) : [];
        RowSplitter? declared = null;
        if (window.Lines.TrimStart((byte)'"') is
        [
            (byte)'s', (byte)'e', (byte)'p', (byte)'=', < 127 and (> 32 or 9) and byte mark, ..,
        ])
        {
            declared = new((char)mark);
            window.Consume(window.Lines.IndexOf((byte)'\n') + 1);
        }

        bool isCasa =
            source.Options.IsStationList && !source.Options.ColumnItems.Any() && StationListText.IsCasa(window.Lines);
        declared ??= isCasa ? new(' ') : null;
        (RowSplitter splitter, List<SampleRow> rows) = DelimiterSniffer.Choose(window.Lines, declared);
        while (rows.TrueForAll(row => row.IsComment) && !window.AtEnd)
        {
            window.Consume(rows.Count > 1 ? rows[^1].Start : window.Lines.Length);
            window.Extend();
            (splitter, rows) = DelimiterSniffer.Choose(window.Lines, declared);
        }

        if (rows.TrueForAll(row => row.IsComment || row.IsRule))
        {
            throw source.Refusal("the file holds no table; it is empty or has only comments");
        }

        (splitter, TableHeader header) = isCasa
            ? (splitter, TableHeader.Unnamed(StationListText.CasaColumns, rows))
            : DavisHeader.Find(rows, splitter, source) ?? FindHeader(window.Lines, rows, splitter);
        bool isSuomiNet = header.Row is null && !source.Options.IsStationList
            && SuomiNetRows.Recognises(rows, source.Name);
        header = isSuomiNet ? TableHeader.Unnamed(SuomiNetRows.FullRow, rows) : header;
        if (header.Names.Length > Limits.Columns)
        {
            throw source.Refusal(Invariant($"the table has more than the limit of {Limits.Columns} columns"));
        }

        bool LooksLikeData(SampleRow row) => row.Start >= header.Row?.End && row.Text.StartsWith('#') && row.IsComment
            && row.ValueCount > 0 && splitter.Delimiter != ' ' && row.Cells.Length == header.Names.Length;
        if (rows.Find(LooksLikeData) is SampleRow hidden)
        {
            source.Note(
                $"the line {SafeText.Quote(hidden.Text)} starts with # and is taken as a comment; "
                + "quote its first cell if it is data");
        }

        IEnumerable<string> cells = rows
            .Where(row => row.Start >= header.DataStart && !row.IsComment)
            .SelectMany(row => row.Cells);
        bool? hasDecimalComma = source.Options.DecimalMark is string given
            ? given == "comma"
            : DecimalCommaCells.Detect(cells, splitter.Delimiter);
        var layout = new TextLayout(splitter, header.Columns())
        {
            HasHeader = header.Row is not null,
            IsSuomiNet = isSuomiNet,
            IsRagged = isCasa,
            HasDecimalComma = hasDecimalComma ?? throw source.Refusal(
                $"the comma in {SafeText.Quote(cells.First(cell => cell.Contains(',') && CellText.IsValue(cell)))} may "
                + "mark decimals "
                + "or thousands; "
                + $"give {source.Options.Advice("decimal", "comma")} or {source.Options.Advice("decimal", "point")}"),
            Preamble =
            [
                .. settings,
                .. rows.TakeWhile(row => row.Start < header.DataStart).Where(row => row != header.Row)
                    .Select(row => row.Text),
            ],
        };
        window.Consume(header.DataStart);
        return layout;
    }

    private static (RowSplitter, TableHeader) FindHeader(
        ReadOnlySpan<byte> text, List<SampleRow> rows, RowSplitter splitter)
    {
        TableHeader header = TableHeader.Find(rows, splitter);
        return splitter.Delimiter == ' ' ? AlignedColumns.Fit(text, header) : (splitter, header);
    }
}
