namespace Skybend.Cli;

/// <summary>Streams rows to the output in blocks. The first row settles which columns hold text.</summary>
internal sealed class RowWriter(Outputs output, IReadOnlyList<string> names)
{
    private const int RowsInBlock = 4096;

    private Array[]? _columns;
    private TableSink? _sink;
    private int _count;

    /// <summary>Adds a row, in two parts.</summary>
    public void Add(ReadOnlySpan<Cell> leading, ReadOnlySpan<Cell> cells)
    {
        _columns ??= [.. leading.ToArray().Concat(cells.ToArray()).Select(Buffer)];
        for (int i = 0; i < _columns.Length; i++)
        {
            Cell cell = i < leading.Length ? leading[i] : cells[i - leading.Length];
            if (_columns[i] is double[] numbers)
            {
                numbers[_count] = cell.Number + 0.0; // The sum turns −0 into 0.
            }
            else
            {
                ((string?[])_columns[i])[_count] = cell.Text;
            }
        }

        if (++_count == RowsInBlock)
        {
            Flush();
        }
    }

    public void Flush()
    {
        _columns ??= [.. names.Select(_ => Array.Empty<double>())];
        _sink ??= output.Open([.. names.Zip(_columns, Describe)]);
        using var block = new Block(_count, [.. _columns.Select(CellsOf)]);
        _sink.Write(block, block.Columns);
        _count = 0;
    }

    private static TableColumn Describe(string name, Array values) =>
        values is string?[]? TableColumn.Text(name) : new(name);

    private static Array Buffer(Cell first) => first.IsText ? new string?[RowsInBlock] : new double[RowsInBlock];

    private Cells CellsOf(Array values) =>
        values is double[] numbers
            ? new NumberCells(numbers.AsMemory(0, _count))
            : new StringCells(((string?[])values).AsMemory(0, _count));

    private sealed class Block(int rowCount, Cells[] columns) : TableBlock
    {
        public override int RowCount => rowCount;

        public override IReadOnlyList<Cells> Columns => columns;

        public override long Line(int row) => row + 1;
    }
}
