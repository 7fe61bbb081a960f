using System.Text;

namespace Skybend.Formats;

/// <summary>
/// A JSON array with one object a row. A missing number is null; text in a numeric column stays a string.
/// </summary>
internal sealed class JsonSink(Stream output, IReadOnlyList<TableColumn> columns) : TableSink(output, columns, null)
{
    private readonly byte[][] _keys =
        [
            .. columns.Select(
                (column, i) => Encoding.UTF8.GetBytes($"{(i == 0 ? ",\n  {" : ", ")}{Quote(column.Heading)}: ")),
        ];
    private bool _hasRows, _isLineEnded;

    public override Action Encode(TableBlock block, IReadOnlyList<Cells> cells)
    {
        var buffer = new TextBuffer(block, 40 * block.RowCount * cells.Count);
        for (int row = 0; row < block.RowCount; row++)
        {
            for (int i = 0; i < cells.Count; i++)
            {
                buffer.Add(_keys[i]);
                AddValue(buffer, cells[i].Utf8(row), Columns[i].Kind);
            }

            buffer.Add('}');
        }

        return () =>
        {
            if (!buffer.Written.IsEmpty)
            {
                Output.Write(_hasRows ? ","u8 : "["u8);
                Output.Write(buffer.Written[(_isLineEnded ? ",\n ".Length : 1)..]);
                (_hasRows, _isLineEnded) = (true, false);
            }
        };
    }

    /// <summary>No row may follow, so the comma then opens the next line.</summary>
    public override void Deliver()
    {
        if (_hasRows && !_isLineEnded)
        {
            Output.Write("\n"u8);
            _isLineEnded = true;
        }
    }

    public override void Complete() => Output.Write(_isLineEnded ? "]\n"u8 : _hasRows ? "\n]\n"u8 : "[]\n"u8);

    private static void AddValue(TextBuffer buffer, ReadOnlySpan<byte> cell, CellKind kind)
    {
        if (kind != CellKind.Text && CellText.Number(cell) is double number && !double.IsNaN(number))
        {
            buffer.Add(IsJsonNumber(cell) ? cell : Encoding.UTF8.GetBytes(Invariant($"{number:R}")));
        }
        else if (kind == CellKind.Text ? cell.IsEmpty : CellText.IsMissing(cell))
        {
            buffer.Add("null"u8);
        }
        else if (cell.ContainsAnyExceptInRange((byte)' ', (byte)'~') || cell.ContainsAny((byte)'"', (byte)'\\'))
        {
            buffer.Add(Quote(Encoding.UTF8.GetString(cell)));
        }
        else
        {
            buffer.Add('"');
            buffer.Add(cell);
            buffer.Add('"');
        }
    }

    /// <summary>JSON allows no plus sign or leading zero, and wants a digit on each side of the point.</summary>
    private static bool IsJsonNumber(ReadOnlySpan<byte> number)
    {
        ReadOnlySpan<byte> digits = number.TrimStart((byte)'-');
        int point = digits.IndexOf((byte)'.');
        return digits is [>= (byte)'1' and <= (byte)'9', ..] or [(byte)'0'] or [(byte)'0', (byte)'.', ..]
            && CellText.IsPlainNumber(number)
            && (point < 0 || (point + 1 < digits.Length && char.IsAsciiDigit((char)digits[point + 1])));
    }

    /// <summary>A JSON string.</summary>
    public static string Quote(string text)
    {
        string escaped = text
            .Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{SafeText.Printable(escaped)}\"";
    }
}
