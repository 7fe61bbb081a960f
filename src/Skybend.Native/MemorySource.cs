using System.Runtime.InteropServices;

namespace Skybend.Native;

/// <summary>A caller's skybend_table, whose columns are recognised and read as those of a file are.</summary>
internal sealed unsafe class MemorySource : TableSource
{
    private const int RowsInBlock = 4096;

    private readonly NativeColumn[] _columns;
    private long _next;

    public MemorySource(NativeTable* table, string name, TableOptions options)
        : base(name, options.Resolved())
    {
        if (table is null || (table->Columns is null && table->ColumnCount > 0))
        {
            throw new SkybendException($"{name} or its columns are NULL");
        }

        RowCount = Boundary.Count(table->RowCount);
        int count = (int)Require.Within(table->ColumnCount, 0, Limits.Columns, $"the number of columns in {name}", "");
        _columns = new ReadOnlySpan<NativeColumn>(table->Columns, count).ToArray();
        WasRead = new bool[count];
        Start(Array.ConvertAll(_columns, Describe), ReadNext() ?? BlockAt(0, 0));
    }

    public long RowCount { get; }

    /// <summary>For each column, whether any of its cells has been looked at, if only to recognise it.</summary>
    public bool[] WasRead { get; }

    public override double Progress => RowCount == 0 ? 1 : (double)_next / RowCount;

    public TableBlock BlockAt(long start, int count) => new Block(this, start, count);

    protected override TableBlock? ReadNext()
    {
        int count = (int)Math.Min(RowsInBlock, RowCount - _next);
        _next += count;
        return count > 0 ? BlockAt(_next - count, count) : null;
    }

    private static TableColumn Describe(NativeColumn column)
    {
        string name = Marshal.PtrToStringUTF8(column.Name) ?? throw new SkybendException("a column has no name");
        string? unit = Marshal.PtrToStringUTF8(column.Unit);
        var described = new TableColumn(name, column.Values.IsGiven ? CellKind.Number : CellKind.Text);
        return unit switch
        {
            "utc" => described with { Stamps = StampKind.Utc },
            "clock" => described with { Stamps = StampKind.Clock },
            _ => described with { Unit = unit is "" ? null : unit },
        };
    }

    private sealed class Block(MemorySource source, long start, int count) : TableBlock
    {
        public override int RowCount => count;

        public override IReadOnlyList<Cells> Columns =>
            field ??= [.. source._columns.Select((_, index) => new Column(this, index))];

        public override long Line(int row) => start + row + 1;

        public override void FailBrokenRows(RayRows rows)
        {
        }

        private (NativeColumn Column, long Start) Take(int index)
        {
            if (source._columns[index].Refusal != 0)
            {
                throw source.Refusal(Marshal.PtrToStringUTF8(source._columns[index].Refusal)!);
            }

            // Every thread comes here for every cell, and a write would take the cache line from the others.
            if (!source.WasRead[index])
            {
                source.WasRead[index] = true;
            }

            return (source._columns[index], start);
        }

        private sealed class Column(Block block, int index) : Cells
        {
            public override ReadOnlySpan<byte> Utf8(int row)
            {
                (NativeColumn column, long start) = block.Take(index);
                if (column.Values.IsGiven)
                {
                    return column.Values[start + row] is double value && !double.IsNaN(value) ? Format(value) : [];
                }

                ReadOnlySpan<byte> cell = column.Text is null
                    ? []
                    : new(column.Text + (nuint)(start + row) * column.TextSize, checked((int)column.TextSize));
                return (cell.IndexOf((byte)0) is int end and >= 0 ? cell[..end] : cell).Trim((byte)' ');
            }

            public override void Numbers(Span<double> values)
            {
                (NativeColumn column, long start) = block.Take(index);
                if (!column.Values.IsGiven)
                {
                    base.Numbers(values);
                    return;
                }

                column.Values.CopyTo(start, values, 1);
                for (int row = -1; (row = Spans.NextOutside(values, double.MinValue, double.MaxValue, row + 1)) >= 0;)
                {
                    values[row] = double.NaN;
                }
            }
        }
    }
}
