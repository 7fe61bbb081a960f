using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Skybend.Formats;

/// <summary>Parquet's encodings of integers in few bits (Encodings.md of the format).</summary>
internal static class PackedIntegers
{
    /// <summary>The bits that hold the numbers from 0 to this one.</summary>
    public static int BitsFor(int most) => 32 - BitOperations.LeadingZeroCount((uint)most);

    /// <summary>Reads the hybrid of repeated values and groups of eight packed ones.</summary>
    /// <param name="data">The runs, without their length before them.</param>
    /// <param name="bits">The bits of a value.</param>
    /// <param name="most">A greater value is refused.</param>
    /// <param name="values">Is filled.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ReadRuns<T>(ReadOnlySpan<byte> data, int bits, int most, Span<T> values)
        where T : IBinaryInteger<T>
    {
        ParquetFault.Unless(bits <= 32, "an index has more than 32 bits");
        var cursor = new ByteCursor(data);
        while (!values.IsEmpty)
        {
            ulong head = cursor.Unsigned();
            ParquetFault.Unless(head <= uint.MaxValue, "a run is absurdly long");
            bool isPacked = (head & 1) == 1;
            Span<T> run = values[..(int)Math.Min((ulong)values.Length, isPacked ? (head >> 1) * 8 : head >> 1)];
            values = values[run.Length..];
            ReadOnlySpan<byte> bytes = cursor.Take(BytesOf(isPacked ? run.Length : 1, bits));
            if (!isPacked)
            {
                run.Fill(Checked<T>(Unpack(bytes, 0, 8 * bytes.Length), most));
                continue;
            }

            for (int i = 0; i < run.Length; i++)
            {
                run[i] = Checked<T>(Unpack(bytes, i, bits), most);
            }
        }
    }

    /// <summary>Reads the deprecated packing of levels, which starts from the highest bit of each byte.</summary>
    public static void ReadHighBitFirst(ref ByteCursor cursor, int most, Span<byte> levels)
    {
        int bits = BitsFor(most);
        ReadOnlySpan<byte> bytes = cursor.Take(BytesOf(levels.Length, bits));
        long at = 0;
        foreach (ref byte level in levels)
        {
            ulong value = 0;
            for (long end = at + bits; at < end; at++)
            {
                value = value << 1 | (uint)(bytes[(int)(at / 8)] >> (int)(7 - at % 8) & 1);
            }

            level = Checked<byte>(value, most);
        }
    }

    /// <summary>
    /// Reads DELTA_BINARY_PACKED: a first value, then blocks that each give their least step and, in miniblocks of
    /// their own widths, each step's excess over it. Sums wrap around.
    /// </summary>
    /// <returns>The count that the data declares, which may be greater: DuckDB includes the nulls.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int ReadDeltas<T>(ref ByteCursor cursor, scoped Span<T> values)
        where T : IBinaryInteger<T>
    {
        int perBlock = cursor.Count();
        int miniblocks = cursor.Count();
        int declared = cursor.Count();
        ParquetFault.Unless(
            perBlock > 0 && miniblocks > 0 && perBlock % (8L * miniblocks) == 0,
            "a block of deltas has no proper size");
        ParquetFault.Unless(declared >= values.Length, "a page has too few deltas");
        int perMiniblock = perBlock / miniblocks;
        long value = cursor.Signed();
        values[0] = T.CreateTruncating(value);
        for (int done = 1; done < values.Length;)
        {
            long leastStep = cursor.Signed();
            ReadOnlySpan<byte> widths = cursor.Take(miniblocks);
            for (int miniblock = 0; miniblock < miniblocks && done < values.Length; miniblock++)
            {
                int bits = widths[miniblock];
                ParquetFault.Unless(bits <= 64, "a delta has more than 64 bits");
                int count = Math.Min(perMiniblock, values.Length - done);

                // The last miniblock is padded to its full size, unless the page ends first.
                long size = Math.Clamp(cursor.Rest.Length, BytesOf(count, bits), BytesOf(perMiniblock, bits));
                ReadOnlySpan<byte> bytes = cursor.Take(size);
                for (int i = 0; i < count; i++)
                {
                    value += leastStep + (long)Unpack(bytes, i, bits);
                    values[done++] = T.CreateTruncating(value);
                }
            }
        }

        return declared;
    }

    /// <summary>Adds levels as one run: of a repeated value if they are all the same, otherwise packed.</summary>
    public static void WriteRun(ReadOnlySpan<byte> levels, int bits, Growable<byte> output)
    {
        if (!levels.ContainsAnyExcept(levels[0]))
        {
            ThriftBuilder.AddUnsigned(output, (ulong)levels.Length << 1);
            output.Add(levels[0]);
            return;
        }

        ThriftBuilder.AddUnsigned(output, (ulong)BytesOf(levels.Length, 1) << 1 | 1);
        Pack(levels, bits, output);
    }

    /// <summary>Adds values of up to eight bits from the lowest bit on, padded to a group of eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack(ReadOnlySpan<byte> values, int bits, Growable<byte> output)
    {
        Span<byte> word = stackalloc byte[sizeof(ulong)];
        for (int first = 0; first < values.Length; first += 8)
        {
            ulong group = 0;
            for (int i = 0; i < Math.Min(8, values.Length - first); i++)
            {
                group |= (ulong)values[first + i] << (i * bits);
            }

            BinaryPrimitives.WriteUInt64LittleEndian(word, group);
            output.Add(word[..bits]);
        }
    }

    public static long BytesOf(int count, int bits) => ((long)count * bits + 7) / 8;

    /// <summary>One of a row of values that are packed from the lowest bit of each byte on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Unpack(ReadOnlySpan<byte> bytes, int index, int bits)
    {
        long firstBit = (long)index * bits;
        int shift = (int)(firstBit & 7);
        bytes = bytes[(int)(firstBit >> 3)..];
        ulong word = bytes.Length >= sizeof(ulong) ? BinaryPrimitives.ReadUInt64LittleEndian(bytes) : Tail(bytes);
        ulong value = word >> shift;
        if (shift + bits > 64)
        {
            value |= (ulong)bytes[sizeof(ulong)] << (64 - shift);
        }

        return bits == 64 ? value : value & ((1UL << bits) - 1);
    }

    private static ulong Tail(ReadOnlySpan<byte> bytes)
    {
        ulong value = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            value |= (ulong)bytes[i] << (8 * i);
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Checked<T>(ulong value, int most)
        where T : IBinaryInteger<T> => (long)value <= most
            ? T.CreateTruncating(value)
            : throw new InvalidDataException("a level or an index is out of its range");
}
