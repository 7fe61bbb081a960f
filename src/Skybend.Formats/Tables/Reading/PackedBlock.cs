using System.Text;

namespace Skybend.Formats;

/// <summary>
/// Rows that a reader hands over cell by cell, as text or as binary values. A cell is decoded only when it is used, so
/// that the work falls to the thread that uses it. An empty cell has no value.
/// </summary>
internal sealed class PackedBlock : TableBlock
{
    /// <summary>Small enough for a block and what is computed from it to stay in the cache.</summary>
    private const int MostRows = 1 << 13, MostCells = 1 << 17, MostBytes = 1 << 20;

    private readonly int _width;
    private readonly int _capacity;
    private readonly long _rowsBefore;

    /// <summary>Where each cell starts in <see cref="_bytes"/>, and after the last, where that ends.</summary>
    private readonly int[] _starts;
    private readonly Dictionary<int, string> _faults = [];
    private byte[] _bytes;
    private int _cellCount;
    private int _rowCount;

    /// <param name="fields">For each column, how its bytes are read; null for UTF-8.</param>
    /// <param name="rowsBefore">The number of rows in earlier blocks.</param>
    public PackedBlock(IReadOnlyList<BinaryField?> fields, long rowsBefore)
    {
        (_width, _rowsBefore) = (fields.Count, rowsBefore);
        _capacity = Math.Min(MostRows, MostCells / _width);
        _starts = Rent<int>(_capacity * _width + 1);
        _starts[0] = 0;
        _bytes = Rent<byte>(2 * MostBytes);
        Columns =
        [
            .. fields.Select(
                (field, i) => field is null ? (Cells)new TextCells(this, i) : new BinaryCells(this, i, field)),
        ];
    }

    public override int RowCount => _rowCount;

    public override IReadOnlyList<Cells> Columns { get; }

    public bool IsFull => _rowCount == _capacity || _starts[_cellCount] >= MostBytes;

    /// <summary>The bytes of the row that is being added.</summary>
    public int RowLength => _starts[_cellCount] - _starts[_rowCount * _width];

    public override long Line(int row) => _rowsBefore + row + 1;

    public override string? Fault(int row) => _faults.Count == 0 ? null : _faults.GetValueOrDefault(row);

    public ReadOnlySpan<byte> Cell(int row, int column)
    {
        int index = row * _width + column;
        return _bytes.AsSpan(_starts[index].._starts[index + 1]);
    }

    public void Add(ReadOnlySpan<byte> cell)
    {
        cell.CopyTo(Room(cell.Length));
        EndCell(cell.Length);
    }

    public void Add(ReadOnlySpan<char> cell) =>
        EndCell(Encoding.UTF8.GetBytes(cell, Room(Encoding.UTF8.GetMaxByteCount(cell.Length))));

    /// <summary>Ends a row, which is filled up with empty cells.</summary>
    public void EndRow(string? fault = null)
    {
        while (_cellCount < (_rowCount + 1) * _width)
        {
            EndCell(0);
        }

        if (fault is not null)
        {
            _faults[_rowCount] = fault;
        }

        _rowCount++;
    }

    private void EndCell(int length)
    {
        _starts[_cellCount + 1] = _starts[_cellCount] + length;
        _cellCount++;
    }

    private Span<byte> Room(int length)
    {
        int end = _starts[_cellCount];
        if (end + length > _bytes.Length)
        {
            byte[] larger = Rent<byte>(2 * (end + length));
            _bytes.AsSpan(0, end).CopyTo(larger);
            _bytes = larger;
        }

        return _bytes.AsSpan(end);
    }

    private sealed class TextCells(PackedBlock block, int column) : Cells
    {
        public override ReadOnlySpan<byte> Utf8(int row) => block.Cell(row, column);
    }
}
