using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend.Formats;

/// <summary>Decodes the values of a page that does not refer to a dictionary (Encodings.md of the format).</summary>
internal static class ValueDecoder
{
    /// <summary>Replaces the list's values by so many from the data.</summary>
    public static void Read(
        ReadOnlySpan<byte> data, PageEncoding encoding, PhysicalType type, int count, ValueList values)
    {
        values.Clear();
        if (count == 0)
        {
            return;
        }

        var cursor = new ByteCursor(data);
        switch (encoding, type)
        {
            case (PageEncoding.Plain, PhysicalType.Boolean):
                ReadBits(cursor.Take(PackedIntegers.BytesOf(count, 1)), values.Extend(count));
                break;
            case (PageEncoding.Plain, PhysicalType.ByteArray):
                ReadCounted(cursor, count, values);
                break;
            case (PageEncoding.Plain, _):
                cursor.Take((long)count * values.Width).CopyTo(values.Extend(count));
                break;
            case (PageEncoding.RunLength, PhysicalType.Boolean):
                PackedIntegers.ReadRuns(cursor.TakeCounted(), bits: 1, most: 1, values.Extend(count));
                break;
            case (PageEncoding.DeltaBinaryPacked, PhysicalType.Int32):
                PackedIntegers.ReadDeltas(ref cursor, MemoryMarshal.Cast<byte, int>(values.Extend(count)));
                break;
            case (PageEncoding.DeltaBinaryPacked, PhysicalType.Int64):
                PackedIntegers.ReadDeltas(ref cursor, MemoryMarshal.Cast<byte, long>(values.Extend(count)));
                break;
            case (PageEncoding.DeltaLengthByteArray, PhysicalType.ByteArray):
                ReadAfterLengths(cursor, count, values);
                break;
            case (PageEncoding.DeltaByteArray, PhysicalType.ByteArray or PhysicalType.FixedBytes):
                ReadWithPrefixes(cursor, count, values);
                break;
            case (PageEncoding.ByteStreamSplit, not (PhysicalType.Boolean or PhysicalType.ByteArray)):
                ParquetFault.Unless(data.Length == (long)count * values.Width, "a page has the wrong length");
                Interleave(data, count, values.Extend(count));
                break;
            default:
                throw new InvalidDataException("a page's encoding does not suit its column");
        }
    }

    private static void ReadBits(ReadOnlySpan<byte> bits, Span<byte> flags)
    {
        for (int i = 0; i < flags.Length; i++)
        {
            flags[i] = (byte)PackedIntegers.Unpack(bits, i, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadCounted(ByteCursor cursor, int count, ValueList values)
    {
        for (int i = 0; i < count; i++)
        {
            values.Add(cursor.TakeCounted());
        }
    }

    private static int[] ReadLengths(ref ByteCursor cursor, int count)
    {
        int[] lengths = new int[count];
        int declared = PackedIntegers.ReadDeltas<int>(ref cursor, lengths);
        ParquetFault.Unless(declared == count, "a page has more lengths than values");
        return lengths;
    }

    private static void ReadAfterLengths(ByteCursor cursor, int count, ValueList values)
    {
        foreach (int length in ReadLengths(ref cursor, count))
        {
            values.Add(cursor.Take(length));
        }
    }

    /// <summary>Each value is so many bytes of the one before it, and a suffix.</summary>
    private static void ReadWithPrefixes(ByteCursor cursor, int count, ValueList values)
    {
        int[] prefixes = ReadLengths(ref cursor, count);
        int[] suffixes = ReadLengths(ref cursor, count);
        var value = new Growable<byte>();
        for (int i = 0; i < count; i++)
        {
            ParquetFault.Unless((uint)prefixes[i] <= value.Count, "a prefix is longer than the value before it");
            value.Truncate(prefixes[i]);
            value.Add(cursor.Take(suffixes[i]));
            ParquetFault.Unless(values.Width == 0 || value.Count == values.Width, "a value has the wrong length");
            values.Add(value.Items);
        }
    }

    /// <summary>The data holds the first bytes of all values, then their second bytes, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interleave(ReadOnlySpan<byte> streams, int count, Span<byte> values)
    {
        int width = values.Length / count;
        for (int place = 0; place < width; place++)
        {
            ReadOnlySpan<byte> stream = streams.Slice(place * count, count);
            for (int i = 0; i < stream.Length; i++)
            {
                values[i * width + place] = stream[i];
            }
        }
    }
}
