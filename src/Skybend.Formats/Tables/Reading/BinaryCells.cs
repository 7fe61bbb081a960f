using System.Buffers.Binary;
using System.Text;

namespace Skybend.Formats;

/// <summary>How a column of a FITS binary table or a binary VOTable is stored; the two share their encodings.</summary>
/// <param name="Numbers">Its type is a letter of TFORM, or U for text in two bytes a character.</param>
/// <param name="Length">The elements in a cell; null if that varies.</param>
internal sealed record BinaryField(FitsNumbers Numbers, long? Length)
{
    public bool IsText => Numbers.Type is 'A' or 'U' || (Numbers.Type == 'X' && Length != 1);

    /// <summary>The type of one value, after any scaling.</summary>
    public StoredType Element => Numbers switch
    {
        { Type: 'L' or 'X' } => StoredType.Boolean,
        { Scale: not 1 } => StoredType.Float64,
        _ => FitsTypes.Stored(Numbers.Type, Numbers.Zero) ?? StoredType.Float64,
    };

    /// <summary>A complex number is a pair of real ones.</summary>
    public static BinaryField Of(FitsNumbers numbers, long? length) => numbers.Type is 'C' or 'M'
        ? new(numbers with { Type = numbers.Type == 'C' ? 'E' : 'D' }, 2 * length)
        : new(numbers, length);

    public TableColumn Describe(string name) =>
        IsText ? TableColumn.Of(name, StoredType.Text)
        : Length == 1 ? TableColumn.Of(name, Element)
        : TableColumn.OfArrays(name, Element, Length);
}

/// <summary>Big-endian cells. As text, an array is a JSON list and a run of bits is a run of 0 and 1.</summary>
internal sealed class BinaryCells(PackedBlock block, int column, BinaryField field) : Cells
{
    private readonly int _size = FitsNumbers.SizeOf(field.Numbers.Type);
    private readonly StoredType _element = field.Element;

    public override ReadOnlySpan<byte> Utf8(int row)
    {
        ReadOnlySpan<byte> cell = block.Cell(row, column);
        return cell.IsEmpty ? []
            : field.IsText ? TextOf(cell)
            : field.Length == 1 ? ValueOf(cell)
            : ListOf(cell);
    }

    public override void Numbers(Span<double> values)
    {
        if (field.IsText || field.Length != 1 || _element == StoredType.Boolean)
        {
            base.Numbers(values);
            return;
        }

        for (int row = 0; row < values.Length; row++)
        {
            ReadOnlySpan<byte> cell = block.Cell(row, column);
            values[row] = !cell.IsEmpty && field.Numbers.At(cell) is double value && double.IsFinite(value)
                ? value
                : double.NaN;
        }
    }

    private ReadOnlySpan<byte> TextOf(ReadOnlySpan<byte> cell)
    {
        if (field.Numbers.Type == 'U')
        {
            return Encode(Encoding.BigEndianUnicode.GetString(cell).Split('\0')[0].TrimEnd(' '));
        }

        if (field.Numbers.Type == 'X')
        {
            int count = (int)(field.Length ?? 8L * cell.Length);
            Span<byte> bits = Scratch(count)[..count];
            for (int bit = 0; bit < count; bit++)
            {
                bits[bit] = (byte)('0' + ((cell[bit / 8] >> (7 - bit % 8)) & 1));
            }

            return bits;
        }

        // The standards ask for ASCII; writers use UTF-8 or Latin-1 as well.
        cell = (cell.IndexOf((byte)0) is int end and >= 0 ? cell[..end] : cell).TrimEnd((byte)' ');
        return System.Text.Unicode.Utf8.IsValid(cell) ? cell : Encode(Encoding.Latin1.GetString(cell));
    }

    private ReadOnlySpan<byte> ValueOf(ReadOnlySpan<byte> bytes)
    {
        if (_element == StoredType.Boolean)
        {
            bool? truth = field.Numbers.Type == 'X' ? bytes[0] != 0 : CellText.Truth(bytes[..1]);
            return truth is null ? [] : truth.Value ? "true"u8 : "false"u8;
        }

        double value = field.Numbers.At(bytes);
        return double.IsNaN(value) ? [] : _element switch
        {
            _ when double.IsInfinity(value) => value > 0 ? "inf"u8 : "-inf"u8,
            StoredType.Float32 => Format((float)value),
            StoredType.Float64 => Shortest(value),
            StoredType.Int64 => Format(BinaryPrimitives.ReadInt64BigEndian(bytes)),
            StoredType.UInt64 => Format(BinaryPrimitives.ReadUInt64BigEndian(bytes) ^ (1UL << 63)),
            _ => Format((long)value),
        };
    }

    private ReadOnlySpan<byte> ListOf(ReadOnlySpan<byte> cell)
    {
        var list = new TextBuffer(null, 3 * cell.Length);
        for (int at = 0; at + _size <= cell.Length; at += _size)
        {
            ArrayCell.Add(list, ValueOf(cell.Slice(at, _size)), _element);
        }

        return ArrayCell.Close(list);
    }
}
