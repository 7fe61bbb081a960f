using System.Text;

namespace Skybend.Formats;

/// <summary>
/// A FITS file with one binary table (FITS standard 4.0, section 7.3). Its header counts the rows, so they wait in a
/// temporary file until the last is known.
/// </summary>
internal sealed class FitsSink : TableSink
{
    private const int MostColumns = 999;

    /// <summary>The characters between the quotes of a card.</summary>
    private const int LongestString = 68;

    private readonly FitsCellWriter[] _writers;
    private readonly Action<string>? _note;
    private readonly FileStream _spool;
    private long _rowCount;

    public FitsSink(Stream output, IReadOnlyList<TableColumn> columns, Action<string>? note)
        : base(output, columns, note)
    {
        _writers = columns.Count <= MostColumns
            ? [.. columns.Select(column => new FitsCellWriter(column))]
            : throw new SkybendException(
                Invariant(
                    $"a FITS table holds {MostColumns} columns, not {columns.Count}; write .vot, .ecsv or .parquet"));
        (_note, _spool) = (note, TemporaryFile.Create());
    }

    public override Action Encode(TableBlock block, IReadOnlyList<Cells> cells)
    {
        int rows = block.RowCount;
        var buffer = new TextBuffer(block, 10 * rows * cells.Count);
        for (int row = 0; row < rows; row++)
        {
            for (int i = 0; i < _writers.Length; i++)
            {
                if (!_writers[i].Spool(buffer, cells[i], row))
                {
                    Misfit(i, cells[i].Utf8(row));
                }
            }
        }

        return () =>
        {
            _spool.Write(buffer.Written);
            _rowCount += rows;
        };
    }

    public override void Complete()
    {
        using (_spool)
        {
            int rowLength = _writers.Sum(writer => writer.Length);
            WriteHeader([Card("SIMPLE", "T"), Card("BITPIX", 8), Card("NAXIS", 0), Card("EXTEND", "T")]);
            WriteHeader(TableCards(rowLength));
            WriteRows(rowLength);
        }

        foreach ((TableColumn column, FitsCellWriter writer) in Columns.Zip(_writers))
        {
            if (writer.WasEscaped)
            {
                _note?.Invoke($"FITS holds only ASCII, so other characters in column {SafeText.Quote(column.Name)} "
                    + "are written like \\u00e9; the other formats keep them");
            }
        }

        base.Complete();
    }

    private static string Card<T>(string keyword, T value) => Invariant($"{keyword,-8}= {value,20}");

    /// <summary>A text that is too long for its card is cut.</summary>
    private static string TextCard(string keyword, string text)
    {
        string quoted = FitsCellWriter.InAscii(text).Replace("'", "''", StringComparison.Ordinal);
        quoted = quoted.Length > LongestString ? quoted[..LongestString].TrimEnd('\'') : quoted;
        return $"{keyword,-8}= '{quoted,-8}'";
    }

    private IEnumerable<string> TableCards(int rowLength) =>
    [
        TextCard("XTENSION", "BINTABLE"), Card("BITPIX", 8), Card("NAXIS", 2), Card("NAXIS1", rowLength),
        Card("NAXIS2", _rowCount), Card("PCOUNT", 0), Card("GCOUNT", 1), Card("TFIELDS", Columns.Count),
        .. Enumerable.Range(0, Columns.Count).SelectMany(ColumnCards), .. FrameCards(), .. TimeCards(),
    ];

    private IEnumerable<string> ColumnCards(int index)
    {
        (TableColumn column, FitsCellWriter writer) = (Columns[index], _writers[index]);
        if (writer.LacksMarker)
        {
            throw new SkybendException($"FITS has no integer left to mark the empty cells of column "
                + $"{SafeText.Quote(column.Name)}; write .vot, .ecsv or .parquet");
        }

        string Key(string stem) => Invariant($"{stem}{index + 1}");
        (string Stem, string? Text)[] texts =
        [
            ("TTYPE", column.Name), ("TFORM", writer.Form), ("TUNIT", column.UnitToWrite), ("TUCD", column.Ucd),
            ("TCOMM", column.Description),
        ];
        (string Stem, Int128? Value)[] numbers =
            [("TZERO", writer.Zero == 0 ? null : writer.Zero), ("TNULL", writer.Marker)];
        return
        [
            .. texts.Where(card => card.Text is not null).Select(card => TextCard(Key(card.Stem), card.Text!)),
            .. numbers.Where(card => card.Value is not null).Select(card => Card(Key(card.Stem), card.Value)),
        ];
    }

    /// <summary>A table has one frame, so it is that of the columns whose names state none.</summary>
    private IEnumerable<string> FrameCards() => Columns
        .Where(column => PositionName.Of(column) is { Frame: null })
        .Select(column => column.Frame)
        .OfType<CelestialFrame>()
        .Take(1)
        .SelectMany(frame => frame.HasEquinox
            ? (string[])[TextCard("RADESYS", frame.FitsName), Card("EQUINOX", Invariant($"{frame.Equinox:0.0###}"))]
            : [TextCard("RADESYS", frame.FitsName)]);

    private IEnumerable<string> TimeCards()
    {
        if (Columns.Select(column => column.Times).FirstOrDefault(
            times => times is { Fault: null }) is not DeclaredTimes times)
        {
            return [];
        }

        string scale = TextCard("TIMESYS", times.Scale.ToUpperInvariant());
        return (times.Count, times.CountUnit) is (var (zero, _), string unit)
            ? [scale, Card("MJDREF", Invariant($"{zero:0.0##########}")), TextCard("TIMEUNIT", unit)]
            : [scale];
    }

    private void WriteHeader(IEnumerable<string> cards)
    {
        string header = string.Concat(cards.Append("END").Select(card => card.PadRight(FitsCard.Length)));
        Output.Write(Encoding.ASCII.GetBytes(header.PadRight(header.Length + (int)FitsFile.Padding(header.Length))));
    }

    private void WriteRows(int rowLength)
    {
        _spool.Position = 0;
        var spool = new BufferedStream(_spool, 1 << 18);
        byte[] rows = new byte[rowLength * Math.Max(1, (1 << 18) / rowLength)];
        int filled = 0;
        for (long row = 0; row < _rowCount; row++)
        {
            foreach (FitsCellWriter writer in _writers)
            {
                writer.Unspool(spool, rows.AsSpan(filled, writer.Length));
                filled += writer.Length;
            }

            if (filled == rows.Length || row == _rowCount - 1)
            {
                Output.Write(rows.AsSpan(0, filled));
                filled = 0;
            }
        }

        Output.Write(new byte[FitsFile.Padding(rowLength * _rowCount)]);
    }
}
