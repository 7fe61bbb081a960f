using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Skybend.Formats;

/// <summary>CSV (RFC 4180) in UTF-8. A cell that a spreadsheet would run gets an apostrophe before it.</summary>
internal sealed class CsvSink : TableSink
{
    /// <summary>Bytes that may need quotes or escapes; C2 and E2 lead the UTF-8 of the other control characters.</summary>
    private static readonly SearchValues<byte> Special =
        SearchValues.Create([.. Enumerable.Range(0, 32).Select(code => (byte)code), .. ",;\"\u007f"u8, 0xc2, 0xe2]);

    public CsvSink(Stream output, IReadOnlyList<TableColumn> columns)
        : base(output, columns, null)
    {
        var header = new TextBuffer(null, 256);
        for (int i = 0; i < columns.Count; i++)
        {
            AddCell(header, Encoding.UTF8.GetBytes(columns[i].Heading), guardFormulas: true, isFirst: i == 0);
            header.Add(i + 1 < columns.Count ? ',' : '\n');
        }

        output.Write(header.Written);
    }

    /// <summary>Adds a cell, in quotes if it needs them. A first cell must not be taken for a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddCell(TextBuffer buffer, ReadOnlySpan<byte> cell, bool guardFormulas, bool isFirst)
    {
        if (cell.IsEmpty)
        {
            return;
        }

        bool isFormula = guardFormulas && cell[0] is (< (byte)'0' or (byte)'=' or (byte)'@') && SafeText.IsFormula(cell);
        if (isFormula || cell.ContainsAny(Special) || cell[0] == ' ' || cell[^1] == ' ' || (isFirst && cell[0] == '#'))
        {
            AddQuoted(buffer, cell, isFormula);
        }
        else
        {
            buffer.Add(cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Action Encode(TableBlock block, IReadOnlyList<Cells> cells)
    {
        Cells[] columns = [.. cells];
        int rows = block.RowCount;
        var buffer = new TextBuffer(block, 16 * rows * columns.Length);
        for (int row = 0; row < rows; row++)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                if (columns[i] is NumberCells numbers)
                {
                    buffer.Add(numbers.Utf8(row));
                }
                else
                {
                    AddCell(buffer, columns[i].Utf8(row), guardFormulas: true, isFirst: i == 0);
                }

                buffer.Add(i + 1 < columns.Length ? ',' : '\n');
            }
        }

        return () => Output.Write(buffer.Written);
    }

    private static void AddQuoted(TextBuffer buffer, ReadOnlySpan<byte> cell, bool isFormula)
    {
        string text = (isFormula ? "'" : "") + SafeText.Printable(Encoding.UTF8.GetString(cell), keepLayout: true);
        bool needsQuotes = text.AsSpan().ContainsAny(",;\"\t\n") || text[0] is ' ' or '#' || text[^1] == ' ';
        buffer.Add(needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }
}
