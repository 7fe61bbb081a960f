using System.Runtime.CompilerServices;

namespace Skybend.Formats;

/// <summary>
/// Lines of a text table. They are split when first used, so that the work falls to the thread that uses them.
/// </summary>
internal sealed class TextBlock : TableBlock
{
    private readonly TextLayout _layout;
    private readonly byte[] _text;
    private readonly int _length;
    private readonly long _firstLine;
    private readonly int _width;
    private Cells[]? _columns;
    private int[] _bounds = [];
    private int[] _lineOffsets = [];
    private int[] _cellCounts = [];
    private int _rowCount;
    private bool _hasBareCommas;

    public TextBlock(ReadOnlySpan<byte> lines, long firstLine, TextLayout layout)
    {
        (_layout, _length, _firstLine, _width) = (layout, lines.Length, firstLine, layout.Columns.Count);
        _text = Rent<byte>(lines.Length);
        lines.CopyTo(_text);
    }

    public override int RowCount
    {
        get
        {
            _columns ??= Split();
            return _rowCount;
        }
    }

    public override IReadOnlyList<Cells> Columns => _columns ??= Split();

    public override long Line(int row)
    {
        _columns ??= Split();
        return _firstLine + _lineOffsets[row];
    }

    public override string? Fault(int row)
    {
        _columns ??= Split();
        int count = _cellCounts[row];
        return count == _width || _layout.IsRagged || (count == SuomiNetRows.ShortRow && _layout.IsSuomiNet) ? null
            : count == RowSplitter.Misaligned ? "the row is not aligned with the columns"
            : WrongWidth(count, _width);
    }

    /// <summary>
    /// The row as it stands in the file, if that is just its cells with a comma between each two, and a spreadsheet
    /// would run none of them. Otherwise empty.
    /// </summary>
    public ReadOnlySpan<byte> BareRow(int row)
    {
        _columns ??= Split();
        if (!_hasBareCommas || _cellCounts[row] != _width)
        {
            return [];
        }

        ReadOnlySpan<int> bounds = _bounds.AsSpan(2 * _width * row, 2 * _width);
        for (int i = 0; i < bounds.Length; i += 2)
        {
            bool isPadded = i > 0 && bounds[i] != bounds[i - 1] + 1;
            if (isPadded || SafeText.IsFormula(_text.AsSpan(bounds[i], bounds[i + 1] - bounds[i])))
            {
                return [];
            }
        }

        return _text.AsSpan(bounds[0], bounds[^1] - bounds[0]);
    }

    private Cells[] Split()
    {
        Span<byte> text = _text.AsSpan(0, _length);
        int capacity = Math.Min(text.Count((byte)'\n'), _layout.RowsPerBlock);
        (_bounds, _lineOffsets, _cellCounts) =
            (Rent<int>(2 * _width * capacity), Rent<int>(capacity), Rent<int>(capacity));
        bool hasQuotes = text.Contains((byte)'"');
        _hasBareCommas = !hasQuotes && !_layout.HasDecimalComma && _layout.Splitter is { Delimiter: ',', Starts: null };
        for (int position = 0, line = 0; position < text.Length;)
        {
            int start = position;
            if (RowSplitter.IsComment(text[start..]) || (text[start] == '=' && IsRule(text[start..]))
                || _layout.IsRow?.Invoke(text.Slice(start, text[start..].IndexOf((byte)'\n'))) == false)
            {
                position += text[start..].IndexOf((byte)'\n') + 1;
                line++;
                continue;
            }

            Span<int> bounds = _bounds.AsSpan(2 * _width * _rowCount, 2 * _width);
            int count = _layout.Splitter.Split(text, ref position, bounds);
            if (count >= 0 && count < _width)
            {
                bounds[(2 * count)..].Clear();
            }

            (_lineOffsets[_rowCount], _cellCounts[_rowCount]) = (line, count);
            line += hasQuotes ? text[start..position].Count((byte)'\n') : 1;
            if (hasQuotes)
            {
                UndoubleQuotes(text, bounds);
            }

            if (_layout.HasFormulaCells)
            {
                UnwrapFormulas(text, bounds);
            }

            _rowCount += IsEmpty(bounds) ? 0 : 1;
        }

        var columns = new Cells[_width];
        for (int column = 0; column < _width; column++)
        {
            columns[column] = _layout.HasDecimalComma
                ? new DecimalCommaCells(new Column(this, column))
                : new Column(this, column);
            columns[column] = _layout.Nulls is null
                ? columns[column]
                : new Nullable(columns[column], _layout.Nulls[column]);
        }

        return columns;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsEmpty(ReadOnlySpan<int> bounds)
    {
        for (int i = 0; i < bounds.Length; i += 2)
        {
            if (bounds[i] != bounds[i + 1])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A line of nothing but equals signs and spaces, as at the foot of a reStructuredText table.</summary>
    private static bool IsRule(ReadOnlySpan<byte> text) =>
        text.StartsWith("==="u8) && text.TrimStart("= \r"u8) is [] or [(byte)'\n', ..];

    private static void UndoubleQuotes(Span<byte> text, Span<int> bounds)
    {
        for (int i = 0; i < bounds.Length; i += 2)
        {
            if (bounds[i] < 0)
            {
                int end = bounds[i] = ~bounds[i];
                for (int at = end; at < bounds[i + 1]; at++)
                {
                    text[end++] = text[at];
                    at += text[at] == '"' && text[at + 1] == '"' ? 1 : 0;
                }

                bounds[i + 1] = end;
            }
        }
    }

    private static void UnwrapFormulas(ReadOnlySpan<byte> text, Span<int> bounds)
    {
        for (int i = 0; i < bounds.Length; i += 2)
        {
            if (text[bounds[i]..bounds[i + 1]] is [(byte)'=', (byte)'"', .., (byte)'"'])
            {
                (bounds[i], bounds[i + 1]) = (bounds[i] + 2, bounds[i + 1] - 1);
            }
        }
    }

    /// <summary>Shows a cell that holds its column's word for no value as empty.</summary>
    private sealed class Nullable(Cells written, string absent) : Cells
    {
        public override ReadOnlySpan<byte> Utf8(int row) =>
            written.Utf8(row) is var cell && System.Text.Ascii.Equals(cell, absent) ? [] : cell;
    }

    private sealed class Column(TextBlock block, int column) : Cells
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public override ReadOnlySpan<byte> Utf8(int row)
        {
            int index = 2 * (row * block._width + column);
            return block._text.AsSpan(block._bounds[index], block._bounds[index + 1] - block._bounds[index]);
        }

        public override void Numbers(Span<double> values)
        {
            for (int row = 0; row < values.Length; row++)
            {
                values[row] = CellText.Number(Utf8(row));
            }
        }
    }
}
