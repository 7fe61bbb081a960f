using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Skybend.Formats;

/// <summary>
/// Writes one column of a FITS binary table. The width of a text and the integer that marks no value are known only
/// after the last row, so cells are first spooled, and then written out. Any thread may spool.
/// </summary>
internal sealed class FitsCellWriter
{
    /// <summary>How many of a type's lowest values are tried as the marker for no value.</summary>
    private const int Markers = 32;

    private readonly StoredType _type;
    private readonly char _letter;
    private readonly Int128 _zero, _least, _most;
    private readonly int _size, _elements;
    private readonly bool _isArray;
    private int _width = 1;
    private int _markersTaken;

    public FitsCellWriter(TableColumn column)
    {
        (_type, _elements) = column.Vector ?? (column.Type, 1);
        _isArray = column.Vector is not null;
        (_letter, _zero) = FitsTypes.Of(_type);
        _size = FitsNumbers.SizeOf(_letter);
        _least = _letter == 'B' ? 0 : -(Int128.One << (8 * _size - 1));
        _most = _least + (Int128.One << (8 * _size)) - 1;
    }

    public int Length => _letter == 'A' ? _width : _size * _elements;

    public string Form => Invariant($"{(_letter == 'A' ? _width : _elements)}{_letter}");

    public Int128 Zero => _zero;

    /// <summary>The stored integer that means no value, if the column needs one.</summary>
    public Int128? Marker => HasGaps && IsInteger ? _least + int.TrailingZeroCount(~_markersTaken) % Markers : null;

    /// <summary>Whether the column has gaps, and also every value that could mark them.</summary>
    public bool LacksMarker => HasGaps && IsInteger && _markersTaken == -1;

    /// <summary>Whether a text was not printable ASCII, and had to be escaped.</summary>
    public bool WasEscaped { get; private set; }

    private bool HasGaps { get; set; }

    private bool IsInteger => _letter is 'B' or 'I' or 'J' or 'K';

    /// <summary>Spells out whatever FITS does not allow in a text, as \u00e9 and the like.</summary>
    public static string InAscii(string text) =>
        string.Concat(text.Select(c => c is >= ' ' and <= '~' ? c.ToString() : Invariant($"\\u{(int)c:x4}")));

    /// <summary>False if the cell does not fit the column's type, and was left without a value.</summary>
    public bool Spool(TextBuffer spool, Cells cells, int row)
    {
        if (cells is NumberCells numbers && _letter == 'D')
        {
            AddDouble(spool, double.IsFinite(numbers.Values[row]) ? numbers.Values[row] : double.NaN);
            return true;
        }

        ReadOnlySpan<byte> cell = cells.Utf8(row);
        if (_letter == 'A')
        {
            SpoolText(spool, cell);
            return true;
        }

        bool fits = true;
        for (int i = 0; i < _elements; i++)
        {
            ReadOnlySpan<byte> value = _isArray ? ArrayCell.Next(ref cell) : cell;
            fits &= SpoolValue(spool, value) || CellText.IsMissing(value);
        }

        return fits;
    }

    /// <summary>Moves one cell from the spool to its place in a row.</summary>
    public void Unspool(Stream spool, Span<byte> cell)
    {
        if (_letter == 'A')
        {
            Span<byte> length = stackalloc byte[sizeof(int)];
            spool.ReadExactly(length);
            cell.Clear();
            spool.ReadExactly(cell[..BitConverter.ToInt32(length)]);
            return;
        }

        for (int at = 0; at < cell.Length; at += IsInteger ? _size : cell.Length)
        {
            if (IsInteger && spool.ReadByte() == 0)
            {
                WriteInteger(Marker!.Value, cell.Slice(at, _size));
            }
            else
            {
                spool.ReadExactly(IsInteger ? cell.Slice(at, _size) : cell);
            }
        }
    }

    private static void WriteInteger(Int128 value, Span<byte> into)
    {
        Span<byte> whole = stackalloc byte[16];
        BinaryPrimitives.WriteInt128BigEndian(whole, value);
        whole[^into.Length..].CopyTo(into);
    }

    private static void AddDouble(TextBuffer spool, double value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(double)];
        BinaryPrimitives.WriteDoubleBigEndian(bytes, value);
        spool.Add(bytes);
    }

    private void SpoolText(TextBuffer spool, ReadOnlySpan<byte> text)
    {
        if (text.ContainsAnyExceptInRange((byte)' ', (byte)'~'))
        {
            WasEscaped = true;
            text = Encoding.ASCII.GetBytes(InAscii(Encoding.UTF8.GetString(text)));
        }

        while (_width is int width && width < text.Length)
        {
            Interlocked.CompareExchange(ref _width, text.Length, width);
        }

        Span<byte> length = stackalloc byte[sizeof(int)];
        BitConverter.TryWriteBytes(length, text.Length);
        spool.Add(length);
        spool.Add(text);
    }

    /// <summary>False if the text is no value of the type.</summary>
    private bool SpoolValue(TextBuffer spool, ReadOnlySpan<byte> text)
    {
        if (_letter == 'L')
        {
            bool? truth = CellText.Truth(text);
            spool.Add(truth is null ? '\0' : truth.Value ? 'T' : 'F');
            return truth is not null;
        }

        if (IsInteger)
        {
            return SpoolInteger(spool, text);
        }

        double value = CellText.Number(text) is double number && !double.IsNaN(number)
            ? number
            : CellText.Infinity(text) ?? number;
        if (_type == StoredType.Float32)
        {
            Span<byte> bytes = stackalloc byte[sizeof(float)];
            BinaryPrimitives.WriteSingleBigEndian(bytes, (float)value);
            spool.Add(bytes);
        }
        else
        {
            AddDouble(spool, value);
        }

        return !double.IsNaN(value);
    }

    /// <summary>A byte says whether a value follows.</summary>
    private bool SpoolInteger(TextBuffer spool, ReadOnlySpan<byte> text)
    {
        bool isWhole = Int128.TryParse(
            text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out Int128 value);
        Int128 stored = value - _zero;
        if (!isWhole || stored < _least || stored > _most)
        {
            HasGaps = true;
            spool.Add('\0');
            return false;
        }

        if (stored - _least < Markers)
        {
            Interlocked.Or(ref _markersTaken, 1 << (int)(stored - _least));
        }

        Span<byte> bytes = stackalloc byte[1 + _size];
        bytes[0] = 1;
        WriteInteger(stored, bytes[1..]);
        spool.Add(bytes);
        return true;
    }
}
