namespace Skybend.Cli;

/// <summary>A number or a text in a <see cref="Report"/>. NaN and null are empty cells.</summary>
internal readonly record struct Cell(double Number, string? Text, bool IsText)
{
    public static implicit operator Cell(double number) => new(number, null, false);

    public static implicit operator Cell(double? number) => new(number ?? double.NaN, null, false);

    public static implicit operator Cell(string? text) => new(double.NaN, text, true);

    public static implicit operator Cell(DateTime? time) => new(double.NaN, time is DateTime known ? UtcTime.Format(known) : null, true);
}

/// <summary>Streams computed rows to the output in blocks. The first row settles which columns hold text.</summary>
internal sealed class Report(Call call, string[] names)
{
    public const string Ok = "ok";

    private const int RowsInBlock = 4096;

    private readonly int _status = Array.IndexOf(names, "status");

    /// <summary>The swept conditions lead each row, unless the command has their columns anyway.</summary>
    private readonly int[] _swept =
        [.. Enumerable.Range(0, call.Case.Length).Where(i => !names.Contains(call.Case[i].Option.Sweeps!.Name))];

    private Array[]? _columns;
    private TableSink? _sink;
    private int _count;
    private long _total;

    public void Add(params ReadOnlySpan<Cell> cells)
    {
        Require.SameLength(names.Length, cells.Length, "a row");
        _columns ??= [.. _swept.Select(_ => new double[RowsInBlock]), .. cells.ToArray().Select(Buffer)];
        for (int i = 0; i < _columns.Length; i++)
        {
            Cell cell = i < _swept.Length ? call.Case[_swept[i]].Value : cells[i - _swept.Length];
            if (_columns[i] is double[] numbers)
            {
                numbers[_count] = cell.Number + 0.0; // The sum turns −0 into 0.
            }
            else
            {
                ((string?[])_columns[i])[_count] = cell.Text;
            }
        }

        _total++;
        if (_status >= 0 && cells[_status].Text is string cause and not Ok)
        {
            call.Output.Failures.Add(1, Invariant($"row {_total}: {cause}"));
        }

        if (++_count == RowsInBlock)
        {
            Flush();
        }
    }

    public void Flush()
    {
        string[] headings = [.. _swept.Select(i => call.Case[i].Option.Sweeps!.Name), .. names];
        _columns ??= [.. headings.Select(_ => Array.Empty<double>())];
        _sink ??= call.Output.Open(
            [.. headings.Zip(_columns, (name, values) => values is double[]? new TableColumn(name) : TableColumn.Text(name))]);
        using var block = new Block(_count, [.. _columns.Select(CellsOf)]);
        _sink.Write(block, block.Columns);
        _count = 0;
    }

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
