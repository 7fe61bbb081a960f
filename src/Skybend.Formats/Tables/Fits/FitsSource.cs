using System.Text;

namespace Skybend.Formats;

/// <summary>A binary or ASCII table of a FITS file, read a block of rows at a time.</summary>
internal sealed class FitsSource : TableSource
{
    private readonly FitsHeader _header;
    private readonly FitsColumn[] _columns;
    private readonly BinaryField?[] _fields;

    /// <summary>For an ASCII table, the text that means no value in each column.</summary>
    private readonly byte[][] _nulls;
    private readonly Stream _file;
    private readonly long _dataStart;
    private readonly long _rowCount;
    private readonly int _rowLength;
    private readonly byte[] _rows;
    private byte[] _array = [];
    private long _rowsRead;

    /// <summary>
    /// The input must be <see cref="InputFile.Seekable"/>, since arrays may lie in a heap after the last row.
    /// </summary>
    public FitsSource(InputFile input, TableOptions options)
        : base(input.Name, options)
    {
        ListedTable chosen = TableChoice.Among([.. FitsCatalogue.Tables(input.Reopen())], Name, options);
        using (InputFile again = input.Reopen())
        using (var file = new FitsFile(again))
        {
            _header = file.Headers().ElementAt(chosen.Number);
            _dataStart = again.Delivered;
        }

        if (_header.Text("ZTABLE") == "T")
        {
            throw Refusal("the table is tile-compressed, which is not read; unpack it with funpack");
        }

        _file = input.Seekable!;
        _columns = [.. FitsColumn.AllOf(_header)];
        _fields = Array.ConvertAll(
            _columns, column => _header.IsTable ? BinaryField.Of(column.Numbers, column.Repeat) : null);
        _nulls = Array.ConvertAll(_columns, column => Encoding.Latin1.GetBytes(column.Text(_header, "TNULL") ?? ""));
        _rowLength = (int)_header.Count("NAXIS1");
        _rowCount = _header.Count("NAXIS2", _rowLength == 0 ? 0 : _header.DataBytes / _rowLength);
        _rows = new byte[Math.Max(_rowLength, 1 << 16)];
        Start(chosen.Columns, ReadNext() ?? new PackedBlock(_fields, 0));
    }

    public override double Progress => _rowCount > 0 ? (double)_rowsRead / _rowCount : 1;

    protected override TableBlock? ReadNext()
    {
        if (_rowsRead == _rowCount)
        {
            return null;
        }

        var block = new PackedBlock(_fields, _rowsRead);
        while (_rowsRead < _rowCount && !block.IsFull)
        {
            int count = (int)Math.Min(_rowCount - _rowsRead, _rows.Length / _rowLength);
            Span<byte> rows = ReadAt(_rowsRead * _rowLength, _rows.AsSpan(0, count * _rowLength));
            for (; !rows.IsEmpty && !block.IsFull; rows = rows[_rowLength..], _rowsRead++)
            {
                AddRow(block, rows);
            }
        }

        return block;
    }

    private void AddRow(PackedBlock block, ReadOnlySpan<byte> row)
    {
        for (int i = 0; i < _columns.Length; i++)
        {
            FitsColumn column = _columns[i];
            ReadOnlySpan<byte> cell = row.Slice(column.Offset, column.Length);
            if (_fields[i] is null)
            {
                AddText(block, column, cell.Trim(" \0"u8), _nulls[i]);
            }
            else
            {
                block.Add(column.Repeat is null ? FromHeap(column, cell, Limits.RowBytes - block.RowLength) : cell);
            }

            if (block.RowLength > Limits.RowBytes)
            {
                throw Limits.RowTooLong(Name, _rowsRead + 1);
            }
        }

        block.EndRow();
    }

    /// <summary>
    /// A number is written as Fortran reads it: with any D for E, and perhaps without its decimal point.
    /// </summary>
    private static void AddText(
        PackedBlock block, FitsColumn column, ReadOnlySpan<byte> cell, ReadOnlySpan<byte> absent)
    {
        FitsNumbers numbers = column.Numbers;
        bool isImplied = column.ImpliedDecimals > 0 && numbers.Type != 'I' && !cell.Contains((byte)'.');
        bool isAsWritten = numbers is { Scale: 1, Zero: 0 } && !isImplied && CellText.IsPlainNumber(cell);
        if (cell.SequenceEqual(absent) || cell.IsEmpty)
        {
            block.Add(""u8);
        }
        else if ((numbers.Type == 'A' || isAsWritten) && Ascii.IsValid(cell))
        {
            block.Add(cell);
        }
        else
        {
            string text = Encoding.Latin1.GetString(cell);
            double value = numbers.Type == 'A'
                ? double.NaN
                : CellText.Number(text.ToUpperInvariant().Replace('D', 'E'));
            value = numbers.Zero + numbers.Scale * (isImplied ? value / Math.Pow(10, column.ImpliedDecimals) : value);
            block.Add(double.IsNaN(value) ? text : Invariant($"{value:R}"));
        }
    }

    private Span<byte> FromHeap(FitsColumn column, ReadOnlySpan<byte> descriptor, int room)
    {
        (double offset, double length) = column.InHeap(descriptor);
        offset += _header.Count("THEAP", absent: _rowLength * _rowCount);
        if (length > 0 && offset + length > _header.DataBytes)
        {
            throw column.PointsOutside(_header, _rowsRead);
        }

        _array = length <= _array.Length ? _array
            : length <= room ? new byte[2 * (int)length]
            : throw Limits.RowTooLong(Name, _rowsRead + 1);
        return length == 0 ? [] : ReadAt((long)offset, _array.AsSpan(0, (int)length));
    }

    private Span<byte> ReadAt(long offset, Span<byte> bytes)
    {
        _file.Position = _dataStart + offset;
        return _file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length
            ? bytes
            : throw FitsFile.CutShort(_header.Place);
    }
}
