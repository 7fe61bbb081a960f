namespace Skybend.Formats;

/// <summary>How a text table is laid out, as told from its first lines.</summary>
internal sealed record TextLayout(RowSplitter Splitter, IReadOnlyList<TableColumn> Columns)
{
    private const int CellsPerBlock = 1 << 19;

    public bool HasHeader { get; init; } = true;

    public bool HasDecimalComma { get; init; }

    /// <summary>True where the file states the type of each column.</summary>
    public bool DeclaresKinds { get; init; }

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

        RowSplitter? declared = null;
        if (window.Lines.TrimStart((byte)'"') is [(byte)'s', (byte)'e', (byte)'p', (byte)'=', < 127 and (> 32 or 9) and byte mark, ..])
        {
            declared = new((char)mark);
            window.Consume(window.Lines.IndexOf((byte)'\n') + 1);
        }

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

        TableHeader header = TableHeader.Find(rows, splitter);
        if (splitter.Delimiter == ' ')
        {
            (splitter, header) = AlignedColumns.Fit(window.Lines, header);
        }

        if (header.Names.Length > Limits.Columns)
        {
            throw source.Refusal(Invariant($"the table has more than the limit of {Limits.Columns} columns"));
        }

        if (rows.Find(row => row.Start >= header.Row?.End && row.Text.StartsWith('#') && row.IsComment && row.ValueCount > 0
            && splitter.Delimiter != ' ' && row.Cells.Length == header.Names.Length) is SampleRow hidden)
        {
            source.Note(
                $"the line {SafeText.Quote(hidden.Text)} starts with # and is taken as a comment; quote its first cell if it is data");
        }

        IEnumerable<string> cells = rows.Where(row => row.Start >= header.DataStart && !row.IsComment).SelectMany(row => row.Cells);
        bool? hasDecimalComma = source.Options.DecimalMark is string given
            ? given == "comma"
            : DecimalCommaCells.Detect(cells, splitter.Delimiter);
        var layout = new TextLayout(splitter, header.Columns())
        {
            HasHeader = header.Row is not null,
            HasDecimalComma = hasDecimalComma ?? throw source.Refusal(
                $"the comma in {SafeText.Quote(cells.First(cell => cell.Contains(',') && CellText.IsValue(cell)))} may mark decimals "
                + "or thousands; "
                + $"give {source.Options.Advice("decimal", "comma")} or {source.Options.Advice("decimal", "point")}"),
            Preamble = [.. rows.TakeWhile(row => row.Start < header.DataStart).Where(row => row != header.Row).Select(row => row.Text)],
        };
        window.Consume(header.DataStart);
        return layout;
    }
}
