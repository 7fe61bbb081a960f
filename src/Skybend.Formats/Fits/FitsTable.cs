using System.Text;

namespace Skybend.Formats;

/// <summary>A FITS binary table that is read whole. Column names match in any letter case.</summary>
internal sealed class FitsTable
{
    private readonly List<FitsColumn> _columns;
    private readonly ReadOnlyMemory<byte> _data;
    private readonly int _rowLength;
    private readonly long _heapStart;

    /// <summary>Reads the table whose header the file has just given.</summary>
    public FitsTable(FitsFile file, FitsHeader header)
    {
        Header = header;
        _data = file.ReadData(header.DataBytes);
        (_rowLength, RowCount) = ((int)header.Count("NAXIS1", int.MaxValue), (int)header.Count("NAXIS2", _data.Length));
        _heapStart = header.Count("THEAP", absent: (long)_rowLength * RowCount);
        _columns = FitsColumn.AllOf(header);
        if ((long)_rowLength * RowCount > _data.Length)
        {
            throw header.Damaged("NAXIS1");
        }
    }

    public FitsHeader Header { get; }

    public int RowCount { get; }

    public IEnumerable<string> Names => _columns.Select(column => column.Name);

    public bool Has(string name) => Names.Contains(name, StringComparer.OrdinalIgnoreCase);

    public string? Unit(string name) => Find(name).Unit;

    /// <summary>
    /// The numbers of one cell, which may be an array of fixed or varying length. A null value is NaN.
    /// </summary>
    public double[] Numbers(string name, int row) => Numbers(Find(name), row);

    /// <summary>The numbers of all the cells of a column, row after row.</summary>
    public double[] Numbers(string name)
    {
        FitsColumn column = Find(name);
        List<double> values = [];
        for (int row = 0; row < RowCount; row++)
        {
            values.AddRange(Numbers(column, row));
            if (values.Count > _data.Length)
            {
                throw new SkybendException(
                    $"{Header.Place}: the arrays of column {SafeText.Quote(name)} overlap; the file is damaged");
            }
        }

        return [.. values];
    }

    public string Text(string name, int row) => Encoding.Latin1.GetString(Cell(Find(name), row)).Split('\0')[0].Trim();

    private double[] Numbers(FitsColumn column, int row) => column.Numbers.Type is 'A' or 'X' or 'C' or 'M'
        ? throw new SkybendException($"{Header.Place}: column {SafeText.Quote(column.Name)} does not hold real numbers")
        : column.Numbers.Decode(Cell(column, row));

    private FitsColumn Find(string name) =>
        _columns.Find(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new SkybendException(
            $"{Header.Place}: the table has no column {name}; "
            + $"it has {ColumnFinder.List(Names.Select(TableColumn.Text))}");

    private ReadOnlySpan<byte> Cell(FitsColumn column, int row)
    {
        ReadOnlySpan<byte> cell = _data.Span.Slice(row * _rowLength + column.Offset, column.Length);
        if (column.Repeat is not null)
        {
            return cell;
        }

        (double offset, double length) = column.InHeap(cell);
        return _heapStart + offset + length <= _data.Length
            ? _data.Span.Slice((int)(_heapStart + offset), (int)length)
            : throw column.PointsOutside(Header, row);
    }
}
