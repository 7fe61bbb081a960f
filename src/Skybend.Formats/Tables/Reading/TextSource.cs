namespace Skybend.Formats;

/// <summary>A table in a text file: delimited, aligned, ECSV, IPAC or Source Extractor's.</summary>
internal sealed class TextSource : TableSource
{
    private const int RowsForTypes = 2000;

    private readonly InputFile _input;
    private readonly TextWindow _window;
    private readonly TextLayout _layout;

    public TextSource(InputFile input, TableOptions options)
        : base(input.Name, options)
    {
        ForeignFormats.RefuseOtherText(input);
        (_input, _window) = (input, new TextWindow(input, options));
        _layout = TextLayout.Read(_window, this);
        (HasNames, Preamble) = (_layout.HasHeader, _layout.Preamble);
        TableBlock first = ReadNext() ?? new TextBlock([], _window.LineNumber, _layout);
        bool isWhole = _window.AtEnd && _window.Lines.IsEmpty && first.RowCount <= RowsForTypes;
        TableColumn Typed(TableColumn column, int i) =>
            _layout.DeclaresKinds ? column : column with { Kind = KindOf(first, i, isWhole) };
        Start([.. _layout.Columns.Select(Typed)], first);
    }

    public bool IsSuomiNet => _layout.IsSuomiNet;

    public override double Progress => _window.AtEnd ? 1 : _input.Progress;

    public override PipeInput? Pipe => _input.Pipe;

    protected override TableBlock? ReadNext()
    {
        int length;
        while ((length = WholeRows()) == 0)
        {
            if (!_window.Extend() && _window.Lines.IsEmpty)
            {
                return null;
            }
        }

        NistText.CheckMedium(_window.Lines[..length], _window.LineNumber, _layout, this);
        var block = new TextBlock(_window.Lines[..length], _window.LineNumber, _layout)
        {
            Arrivals = Pipe?.ArrivalsFrom(_window.LineNumber) ?? [],
        };
        _window.Consume(length);
        block.LastLine = _window.LineNumber - 1;
        return block;
    }

    /// <summary>A quote that stays open in a silent pipe is a stray one, whose writer awaits an answer.</summary>
    private int WholeRows()
    {
        int length = _layout.Splitter.WholeRows(_window.Lines, _layout.RowsPerBlock, _window.AtEnd);
        return length == 0 && !_window.Lines.IsEmpty && _input.IsDrained && Pipe!.StaysSilent()
            ? _layout.Splitter.WholeRows(_window.Lines, _layout.RowsPerBlock, isFinal: true)
            : length;
    }

    /// <summary>
    /// Whole numbers make an integer column only if no fraction can follow, or if a double would lose their digits.
    /// </summary>
    private static CellKind KindOf(TableBlock block, int column, bool isWhole)
    {
        (bool any, bool allIntegers, bool anyLong) = (false, true, false);
        for (int row = 0; row < Math.Min(block.RowCount, RowsForTypes); row++)
        {
            ReadOnlySpan<byte> cell = block[column].Utf8(row);
            if (double.IsNaN(CellText.Number(cell)))
            {
                if (!CellText.IsMissing(cell))
                {
                    return CellKind.Text;
                }

                continue;
            }

            bool isInteger = !cell.TrimStart("+-"u8).ContainsAnyExceptInRange((byte)'0', (byte)'9');
            if (isInteger
                && (cell is [(byte)'0', _, _, ..] || !System.Buffers.Text.Utf8Parser.TryParse(cell, out long _, out _)))
            {
                return CellKind.Text;
            }

            (any, allIntegers, anyLong) = (true, allIntegers && isInteger, anyLong || cell.Length > 15);
        }

        return !any ? CellKind.Text : allIntegers && (isWhole || anyLong) ? CellKind.Integer : CellKind.Number;
    }
}
