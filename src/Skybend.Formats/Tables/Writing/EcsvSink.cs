using System.Buffers.Text;
using System.Text;

namespace Skybend.Formats;

/// <summary>Astropy's Enhanced CSV (APE 6), with the unit that each name ends in.</summary>
internal sealed class EcsvSink : TableSink
{
    public EcsvSink(Stream output, IReadOnlyList<TableColumn> columns, Action<string>? note)
        : base(output, columns, note)
    {
        var header = new TextBuffer(null, 1024);
        header.Add("# %ECSV 1.0\n# ---\n# delimiter: ','\n# datatype:\n");
        string[] names = [.. columns.Select(column => SafeText.Printable(column.Name))];
        for (int i = 0; i < names.Length; i++)
        {
            TableColumn column = columns[i];
            string? unit = column.Unit ?? (column.Kind == CellKind.Text ? null : UnitSuffix.Of(column.Name)?.Astropy);
            string type = column.Kind switch { CellKind.Number => "float64", CellKind.Integer => "int64", _ => "string" };
            header.Add(
                $"# - {{name: {Yaml(names[i])}, {(unit is null ? "" : $"unit: {Yaml(SafeText.Printable(unit))}, ")}datatype: {type}}}\n");
        }

        header.Add("# schema: astropy-2.0\n");
        for (int i = 0; i < names.Length; i++)
        {
            CsvSink.AddCell(header, Encoding.UTF8.GetBytes(names[i]), guardFormulas: false, isFirst: i == 0);
            header.Add(i + 1 < names.Length ? ',' : '\n');
        }

        output.Write(header.Written);
    }

    public override Action Encode(TableBlock block, IReadOnlyList<Cells> cells)
    {
        var buffer = new TextBuffer(block, 16 * block.RowCount * cells.Count);
        for (int row = 0; row < block.RowCount; row++)
        {
            for (int i = 0; i < cells.Count; i++)
            {
                ReadOnlySpan<byte> cell = cells[i].Utf8(row);
                if (Columns[i].Kind == CellKind.Text)
                {
                    CsvSink.AddCell(buffer, cell, guardFormulas: false, isFirst: i == 0);
                }
                else if (Columns[i].Kind == CellKind.Integer ? IsInteger(cell) : CellText.IsPlainNumber(cell))
                {
                    buffer.Add(cell);
                }
                else if (Columns[i].Kind == CellKind.Number && CellText.Number(cell) is double typeset && !double.IsNaN(typeset))
                {
                    buffer.Add(Invariant($"{typeset:R}"));
                }
                else if (Columns[i].Kind == CellKind.Number && InfinityOf(cell) is double infinity)
                {
                    buffer.Add(infinity > 0 ? "inf"u8 : "-inf"u8);
                }
                else
                {
                    Misfit(i, cell);
                }

                buffer.Add(i + 1 < cells.Count ? ',' : '\n');
            }
        }

        return () => Output.Write(buffer.Written);
    }

    private static bool IsInteger(ReadOnlySpan<byte> cell) => Utf8Parser.TryParse(cell, out long _, out int used) && used == cell.Length;

    private static string Yaml(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
}
