using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend.Formats;

/// <summary>
/// The least and the greatest value of a column in one row group, by which other readers skip groups. They are stated
/// for signed integers, with the times and decimals that are stored as those, and for floats without a NaN.
/// </summary>
internal static class ValueRange
{
    /// <summary>The two bounds as stored, end to end; empty for no values, and null if they have no order.</summary>
    public static byte[]? Of(ReadOnlySpan<byte> values, ParquetType type) => type.Physical switch
    {
        _ when type.Form is ValueForm.Unsigned or ValueForm.Opaque => null,
        PhysicalType.Int32 => Of<int>(values),
        PhysicalType.Int64 => Of<long>(values),
        PhysicalType.Float => Of<float>(values),
        PhysicalType.Double => Of<double>(values),
        _ => null,
    };

    public static byte[]? Join(byte[]? first, byte[]? second, ParquetType type) =>
        first is null || second is null ? null : Of([.. first, .. second], type);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[]? Of<T>(ReadOnlySpan<byte> bytes)
        where T : unmanaged, INumber<T>
    {
        ReadOnlySpan<T> values = MemoryMarshal.Cast<byte, T>(bytes);
        if (values.IsEmpty)
        {
            return [];
        }

        T least = values[0];
        T greatest = values[0];
        foreach (T value in values)
        {
            if (T.IsNaN(value))
            {
                return null;
            }

            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }

        // The format wants −0 as a lower bound and +0 as an upper one, so that both zeros lie within.
        ReadOnlySpan<T> bounds = [T.IsZero(least) ? -T.Zero : least, T.IsZero(greatest) ? T.Zero : greatest];
        return MemoryMarshal.AsBytes(bounds).ToArray();
    }
}
