using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Skybend.Formats;

/// <summary>CSV (RFC 4180) in UTF-8. A cell that a spreadsheet would run gets an apostrophe before it.</summary>
internal sealed class CsvSink : TableSink
{
    private static readonly SearchValues<byte> Special = SearchValues.Create([(byte)',', .. SpecialBesidesComma]);

    private static readonly SearchValues<byte> SpecialInRow = SearchValues.Create(SpecialBesidesComma);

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

    /// <summary>
    /// Bytes that may need quotes or escapes; C2 and E2 lead the UTF-8 of the other control characters.
    /// </summary>
    private static ReadOnlySpan<byte> SpecialBesidesComma =>
    [
        0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
        16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
        (byte)';', (byte)'"', 0x7f, 0xc2, 0xe2,
    ];

    /// <summary>Adds a cell, in quotes if it needs them. A first cell must not be taken for a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddCell(TextBuffer buffer, ReadOnlySpan<byte> cell, bool guardFormulas, bool isFirst)
    {
        if (cell.IsEmpty)
        {
            return;
        }

        bool isFormula = guardFormulas && SafeText.IsFormula(cell);
        if (isFormula || cell.ContainsAny(Special) || cell[0] == ' ' || cell[^1] == ' ' || (isFirst && cell[0] == '#'))
        {
            AddQuoted(buffer, cell, isFormula);
        }
        else
        {
            buffer.Add(cell);
        }
    }

    public override Action Encode(TableBlock block, IReadOnlyList<Cells> cells)
    {
        // A number of full precision takes 19 bytes with its comma, so the buffer seldom has to grow.
        const int BytesPerCell = 20;
        Cells[] columns = [.. cells];
        int rows = block.RowCount;
        var buffer = new TextBuffer(block, BytesPerCell * rows * columns.Length);
        TextBlock? source = StartsWithItsOwnColumns(block, columns) ? block as TextBlock : null;
        int sourceWidth = source?.Columns.Count ?? 0;
        for (int row = 0; row < rows; row++)
        {
            bool isCopied = source is not null && TryCopyRow(buffer, source, row);
            AddRestOfRow(buffer, columns, row, isCopied ? sourceWidth : 0);
        }

        return () => Output.Write(buffer.Written);
    }

    private static bool StartsWithItsOwnColumns(TableBlock block, Cells[] columns) =>
        block is TextBlock && columns.Take(block.Columns.Count).SequenceEqual(block.Columns);

    /// <summary>
    /// Most rows of a CSV file come out as they went in, and then one scan and one copy serve all their cells.
    /// </summary>
    private static bool TryCopyRow(TextBuffer buffer, TextBlock source, int row)
    {
        ReadOnlySpan<byte> text = source.BareRow(row);
        if (text.IsEmpty || text[0] == '#' || text.ContainsAny(SpecialInRow))
        {
            return false;
        }

        buffer.Add(text);
        return true;
    }

    private static void AddRestOfRow(TextBuffer buffer, Cells[] columns, int row, int firstColumn)
    {
        for (int i = firstColumn; i < columns.Length; i++)
        {
            if (i > 0)
            {
                buffer.Add(',');
            }

            if (columns[i] is NumberCells numbers)
            {
                buffer.AddNumber(numbers.Values[row], numbers.IsShort);
            }
            else if (columns[i] is not StringCells texts || !buffer.TryAddWord(texts.Values[row]))
            {
                AddCell(buffer, columns[i].Utf8(row), guardFormulas: true, isFirst: i == 0);
            }
        }

        buffer.Add('\n');
    }

    private static void AddQuoted(TextBuffer buffer, ReadOnlySpan<byte> cell, bool isFormula)
    {
        string text = (isFormula ? "'" : "") + SafeText.Printable(Encoding.UTF8.GetString(cell), keepLayout: true);
        bool needsQuotes = text.AsSpan().ContainsAny(",;\"\t\n") || text[0] is ' ' or '#' || text[^1] == ' ';
        buffer.Add(needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
    }
}
