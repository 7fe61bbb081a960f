using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>A FITS binary table (FITS standard 4.0, section 7.3). Column names match in any letter case.</summary>
internal sealed partial class FitsTable
{
    private readonly List<Column> _columns = [];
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
        long offset = 0;
        for (int number = 1; number <= header.Count("TFIELDS", 999); number++)
        {
            Column column = Describe(number, (int)Math.Min(offset, int.MaxValue));
            _columns.Add(column);
            offset += column.Length;
        }

        if (offset != _rowLength || (long)_rowLength * RowCount > _data.Length)
        {
            throw header.Damaged("NAXIS1");
        }
    }

    public FitsHeader Header { get; }

    public int RowCount { get; }

    public IEnumerable<string> Names => _columns.Select(column => column.Name);

    /// <summary>The primary header and every table with one of these EXTNAMEs.</summary>
    public static (FitsHeader Primary, List<FitsTable> Tables) Read(string path, params string[] extensions)
    {
        using FitsFile file = FitsFile.Open(path);
        (FitsHeader? primary, List<FitsTable> tables) = (null, []);
        foreach (FitsHeader header in file.Headers())
        {
            primary ??= header;
            if (header.IsTable && extensions.Contains(header.Text("EXTNAME"), StringComparer.OrdinalIgnoreCase))
            {
                tables.Add(new(file, header));
            }
        }

        return (primary ?? throw new SkybendException($"{path}: the file is cut short; copy or download it again"), tables);
    }

    public bool Has(string name) => Names.Contains(name, StringComparer.OrdinalIgnoreCase);

    public string? Unit(string name) => Find(name).Unit;

    /// <summary>The numbers of one cell, which may be an array of fixed or varying length. A null value is NaN.</summary>
    public double[] Numbers(string name, int row) => Numbers(Find(name), row);

    /// <summary>The numbers of all the cells of a column, row after row.</summary>
    public double[] Numbers(string name)
    {
        Column column = Find(name);
        List<double> values = [];
        for (int row = 0; row < RowCount; row++)
        {
            values.AddRange(Numbers(column, row));
            if (values.Count > _data.Length)
            {
                throw new SkybendException($"{Header.Place}: the arrays of column {SafeText.Quote(name)} overlap; the file is damaged");
            }
        }

        return [.. values];
    }

    public string Text(string name, int row) => Encoding.Latin1.GetString(Cell(Find(name), row)).Split('\0')[0].Trim();

    private double[] Numbers(Column column, int row) => column.Numbers.Type is 'A' or 'X' or 'C' or 'M'
        ? throw new SkybendException($"{Header.Place}: column {SafeText.Quote(column.Name)} does not hold real numbers")
        : column.Numbers.Decode(Cell(column, row));

    private Column Find(string name) => _columns.Find(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new SkybendException(
            $"{Header.Place}: the table has no column {name}; it has {ColumnFinder.List(Names.Select(TableColumn.Text))}");

    private ReadOnlySpan<byte> Cell(Column column, int row)
    {
        ReadOnlySpan<byte> cell = _data.Span.Slice(row * _rowLength + column.Offset, (int)column.Length);
        if (!column.IsInHeap || cell.IsEmpty)
        {
            return cell;
        }

        (double count, double offset) = cell.Length == 16
            ? (BinaryPrimitives.ReadUInt64BigEndian(cell), BinaryPrimitives.ReadUInt64BigEndian(cell[8..]))
            : ((double)BinaryPrimitives.ReadUInt32BigEndian(cell), (double)BinaryPrimitives.ReadUInt32BigEndian(cell[4..]));
        double length = count * FitsNumbers.SizeOf(column.Numbers.Type);
        return _heapStart + offset + length <= _data.Length
            ? _data.Span.Slice((int)(_heapStart + offset), (int)length)
            : throw new SkybendException(
                Invariant($"{Header.Place}: row {row + 1} of column {SafeText.Quote(column.Name)} points outside the table"));
    }

    private Column Describe(int number, int offset)
    {
        string Key(string stem) => Invariant($"{stem}{number}");
        if (Form().Match(Header.Text(Key("TFORM"))?.Trim() ?? "") is not { Success: true } form)
        {
            throw Header.Damaged(Key("TFORM"));
        }

        long repeat = form.Groups[1].Length == 0 ? 1 : (long)CellText.Number(form.Groups[1].Value);
        string types = form.Groups[2].Value;
        return new(
            Header.Text(Key("TTYPE"))?.Trim() ?? Key("column"),
            Header.Text(Key("TUNIT"))?.Trim() is { Length: > 0 } unit ? unit : null,
            offset,
            types == "X" ? (repeat + 7) / 8 : repeat * FitsNumbers.SizeOf(types[0]),
            IsInHeap: types.Length == 2,
            new(types[^1], Header.Number(Key("TSCAL")) ?? 1, Header.Number(Key("TZERO")) ?? 0, Header.Number(Key("TNULL"))));
    }

    [GeneratedRegex("^([0-9]{0,10})([PQ]?[LXBIJKAEDCM])")]
    private static partial Regex Form();

    private sealed record Column(string Name, string? Unit, int Offset, long Length, bool IsInHeap, FitsNumbers Numbers);
}
