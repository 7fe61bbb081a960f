using System.Buffers.Binary;
using System.Globalization;

namespace Skybend.Formats;

/// <summary>
/// How the numbers of an image or a table column are stored: big-endian, perhaps scaled, perhaps with a null value.
/// </summary>
/// <param name="Type">The letter of TFORM: B, I, J, K, E, D or L.</param>
/// <param name="Scale">Multiplies the stored value.</param>
/// <param name="Zero">Is then added.</param>
/// <param name="Null">The stored integer that means no value.</param>
internal readonly record struct FitsNumbers(char Type, double Scale, double Zero, long? Null)
{
    /// <summary>The integer that a text gives for <see cref="Null"/>, if it is one.</summary>
    public static long? NullOf(ReadOnlySpan<char> text) =>
        long.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out long marker) ? marker : null;

    /// <summary>Bytes an element; 0 for a letter that is no type.</summary>
    public static int SizeOf(char type) => type switch
    {
        'L' or 'B' or 'A' or 'X' => 1,
        'I' or 'U' => 2,
        'J' or 'E' => 4,
        'K' or 'D' or 'C' or 'P' => 8,
        'M' or 'Q' => 16,
        _ => 0,
    };

    public double[] Decode(ReadOnlySpan<byte> bytes)
    {
        int size = SizeOf(Type);
        double[] values = new double[bytes.Length / size];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = At(bytes[(i * size)..]);
        }

        return values;
    }

    /// <summary>The value that these bytes start with; NaN for a null.</summary>
    public double At(ReadOnlySpan<byte> element)
    {
        double stored = Type switch
        {
            'L' => element[0] == 'T' ? 1 : element[0] == 'F' ? 0 : double.NaN,
            'B' => element[0],
            'I' => BinaryPrimitives.ReadInt16BigEndian(element),
            'J' => BinaryPrimitives.ReadInt32BigEndian(element),
            'K' => BinaryPrimitives.ReadInt64BigEndian(element),
            'E' => BinaryPrimitives.ReadSingleBigEndian(element),
            _ => BinaryPrimitives.ReadDoubleBigEndian(element),
        };
        bool isNull = Type == 'K'
            ? BinaryPrimitives.ReadInt64BigEndian(element) == Null
            : Type is not ('E' or 'D') && stored == Null;
        return isNull ? double.NaN : Zero + Scale * stored;
    }
}
