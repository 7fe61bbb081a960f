using System.Globalization;
using Skybend.Formats;

namespace Skybend.Tests;

/// <summary>
/// A small table built row by row. A cell is a number, a string, a <see cref="DateTime"/> in UTC, or null.
/// </summary>
internal sealed class MemoryTable(params IEnumerable<string> names)
{
    private readonly string[] _names = [.. names];
    private readonly List<object?[]> _rows = [];

    public int RowCount => _rows.Count;

    public IReadOnlyList<TableColumn> Columns =>
        [.. _names.Select((name, column) => new TableColumn(name, KindOf(column)))];

    public void Add(params object?[] cells)
    {
        Require.SameLength(_names.Length, cells.Length, "a row");
        _rows.Add(cells);
    }

    public TableBlock ToBlock() => new Block(RowCount, [.. _names.Select((_, column) => CellsOf(column))]);

    public void WriteTo(Stream output, TableFormat format)
    {
        using TableBlock block = ToBlock();
        TableSink sink = TableSink.Create(output, format, Columns);
        sink.Write(block, block.Columns);
        sink.Complete();
    }

    private static string? TextOf(object? cell) => cell switch
    {
        DateTime time => UtcTime.Format(time),
        double number when !double.IsFinite(number) => null,
        _ => cell is null ? null : Convert.ToString(cell, CultureInfo.InvariantCulture),
    };

    private CellKind KindOf(int column) =>
        _rows.Exists(row => row[column] is not (null or double or float or int or long)) ? CellKind.Text
        : _rows.Count > 0 && _rows.TrueForAll(row => row[column] is int or long) ? CellKind.Integer
        : CellKind.Number;

    private Cells CellsOf(int column) => KindOf(column) == CellKind.Number
        ? new NumberCells(
            _rows.Select(row => Convert.ToDouble(row[column] ?? double.NaN, CultureInfo.InvariantCulture)).ToArray())
        : new StringCells(_rows.Select(row => TextOf(row[column])).ToArray());

    private sealed class Block(int rowCount, Cells[] columns) : TableBlock
    {
        public override int RowCount => rowCount;

        public override IReadOnlyList<Cells> Columns => columns;

        public override long Line(int row) => row + 1;
    }
}
