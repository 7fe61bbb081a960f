using System.Buffers.Binary;

namespace Skybend.Formats;

/// <summary>How the numbers of an image or a table column are stored: big-endian, perhaps scaled, perhaps with a null value.</summary>
/// <param name="Type">The letter of TFORM: B, I, J, K, E, D or L.</param>
/// <param name="Scale">Multiplies the stored value.</param>
/// <param name="Zero">Is then added.</param>
/// <param name="Null">The stored integer that means no value.</param>
internal readonly record struct FitsNumbers(char Type, double Scale, double Zero, double? Null)
{
    /// <summary>Bytes an element; 0 for a letter that is no type.</summary>
    public static int SizeOf(char type) => type switch
    {
        'L' or 'B' or 'A' or 'X' => 1,
        'I' => 2,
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
            ReadOnlySpan<byte> element = bytes[(i * size)..];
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
            values[i] = Type is not ('E' or 'D') && stored == Null ? double.NaN : Zero + Scale * stored;
        }

        return values;
    }
}
