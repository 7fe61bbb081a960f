using System.Text;

namespace Skybend.Formats;

/// <summary>Astropy's Enhanced CSV (APE 6), with each column's type, unit, UCD, frame and time scale.</summary>
internal sealed class EcsvSink : TableSink
{
    public EcsvSink(Stream output, IReadOnlyList<TableColumn> columns, Action<string>? note)
        : base(output, columns, note)
    {
        string[] times = [.. columns.Select(TimeEntry).OfType<string>()];
        string[] lines =
        [
            "%ECSV 1.0", "---", "delimiter: ','", "datatype:", .. columns.Select(column => $"- {Entry(column)}"),
            .. times.Length == 0 ? [] : (string[])["meta: !!omap", "- __serialized_columns__:", .. times],
            "schema: astropy-2.0",
        ];
        var header = new TextBuffer(null, 1024);
        header.Add(string.Concat(lines.Select(line => $"# {line}\n")));
        for (int i = 0; i < columns.Count; i++)
        {
            CsvSink.AddCell(
                header,
                Encoding.UTF8.GetBytes(SafeText.Printable(columns[i].Name)),
                guardFormulas: false,
                isFirst: i == 0);
            header.Add(i + 1 < columns.Count ? ',' : '\n');
        }

        output.Write(header.Written);
    }

    public override Action Encode(TableBlock block, IReadOnlyList<Cells> cells)
    {
        var buffer = new TextBuffer(block, 16 * block.RowCount * cells.Count);
        StoredType[] types = [.. Columns.Select(column => column.Type)];
        for (int row = 0; row < block.RowCount; row++)
        {
            for (int i = 0; i < cells.Count; i++)
            {
                ReadOnlySpan<byte> cell = cells[i].Utf8(row);
                if (types[i] != StoredType.Text)
                {
                    AddTyped(buffer, i, types[i], cell, TypedWords.Python);
                }
                else if (cell.IsEmpty && Columns[i].Vector is (_, int length))
                {
                    buffer.Add($"\"[{string.Join(',', Enumerable.Repeat("null", length))}]\"");
                }
                else
                {
                    CsvSink.AddCell(buffer, cell, guardFormulas: false, isFirst: i == 0);
                }

                buffer.Add(i + 1 < cells.Count ? ',' : '\n');
            }
        }

        return () => Output.Write(buffer.Written);
    }

    private static string Entry(TableColumn column)
    {
        DeclaredTimes? times = column.Times is { Astropy: null, Fault: null } own ? own : null;
        string? meta = Map(
            ("ucd", Quoted(column.Ucd)), ("radesys", Quoted(column.Frame?.FitsName)),
            ("equinox", column.Frame is { HasEquinox: true } frame ? Invariant($"{frame.Equinox:R}") : null),
            ("timesys", Quoted(times?.Scale)), ("timeunit", times?.CountUnit),
            ("mjdref", times?.CountUnit is null ? null : Invariant($"{times.Count!.Value.Zero:R}")));
        return Map(
            ("name", Quoted(column.Name)),
            ("unit", Quoted(column.UnitToWrite)),
            ("datatype", EcsvHeader.NameOf(column.Type)),
            ("subtype",
                column.Vector is var (type, length) ? Invariant($"'{EcsvHeader.NameOf(type)}[{length}]'") : null),
            ("description", Quoted(column.Description)), ("meta", meta))!;
    }

    /// <summary>What lets astropy make a Time of a column again; null for any other column.</summary>
    private static string? TimeEntry(TableColumn column)
    {
        static string? Part(string? name) =>
            name is null ? null : $"!astropy.table.SerializedColumn {Map(("name", Quoted(name)))}";
        if (column.Times is not { Astropy: var (format, scale), SecondPart: var second })
        {
            return null;
        }

        string name = second is null ? column.Name : second[..second.LastIndexOf('.')];
        return $"    {Quoted(name)}: " + Map(
            ("__class__", "astropy.time.core.Time"), ("format", Quoted(format)), ("scale", Quoted(scale)),
            (second is null ? "value" : "jd1", Part(column.Name)), ("jd2", Part(second)));
    }

    /// <summary>A map in flow style, of the entries that have a value; null if none has.</summary>
    private static string? Map(params (string Key, string? Value)[] entries) =>
        string.Join(
            ", ", entries.Where(entry => entry.Value is not null).Select(entry => $"{entry.Key}: {entry.Value}"))
            is { Length: > 0 } inside ? $"{{{inside}}}" : null;

    private static string? Quoted(string? text) =>
        text is null ? null : $"'{SafeText.Printable(text).Replace("'", "''", StringComparison.Ordinal)}'";
}
