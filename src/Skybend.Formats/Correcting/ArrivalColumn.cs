namespace Skybend.Formats;

/// <summary>The moments at which the rows of a pipe arrived, as their times.</summary>
/// <param name="own">The table's own times, which come first; null if it has none.</param>
internal sealed class ArrivalColumn(ReadingColumn? own) : ReadingColumn
{
    public const string Name = "arrival_time";

    public override string Label => own?.Label ?? Name;

    public static StringCells Cells(TableBlock block)
    {
        var cells = new StringCells(block.Rent<string?>());
        Fill(block, cells.Values, UtcTime.Format);
        return cells;
    }

    public override void Read(IRowBlock block, Span<double> values)
    {
        var rows = (TableBlock)block;
        Span<double> arrivals = own is null ? values : rows.Rent<double>().Span;
        Fill(rows, arrivals, UtcTime.ToMjd);
        own?.Read(block, values);
        for (int row = 0; own is not null && row < block.RowCount; row++)
        {
            values[row] = double.IsNaN(values[row]) && own.IsMissing(block, row) ? arrivals[row] : values[row];
        }
    }

    public override bool IsMissing(IRowBlock block, int row) => false;

    public override string Fault(IRowBlock block, int row) => own?.Fault(block, row) ?? "the time is missing";

    private static void Fill<T>(TableBlock block, Span<T> values, Func<DateTime, T> convert)
    {
        Arrival[] arrivals = block.Arrivals;
        for (int row = 0, next = 0; row < block.RowCount; next++)
        {
            // The last line may have no ending, and so is not counted.
            long lastLine = next == arrivals.Length - 1 ? long.MaxValue : arrivals[next].Lines;
            T value = convert(arrivals[next].Time);
            for (; row < block.RowCount && block.Line(row) <= lastLine; row++)
            {
                values[row] = value;
            }
        }
    }
}
