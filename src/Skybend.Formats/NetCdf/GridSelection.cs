namespace Skybend.Formats;

/// <summary>Points of an array: every combination of some indices along each dimension, the last fastest.</summary>
/// <param name="indices">For each dimension, in rising order.</param>
internal sealed class GridSelection(params int[][] indices)
{
    public int Count { get; } = indices.Aggregate(1, (count, along) => checked(count * along.Length));

    public static int[] All(long length) => [.. Enumerable.Range(0, checked((int)length))];

    /// <summary>How far apart neighbours lie along each dimension of an array that is stored by rows.</summary>
    public static long[] Strides(IReadOnlyList<long> shape, long elementSize = 1)
    {
        long[] strides = new long[shape.Count];
        for (int d = shape.Count - 1; d >= 0; d--)
        {
            strides[d] = d == shape.Count - 1 ? elementSize : strides[d + 1] * shape[d + 1];
        }

        return strides;
    }

    /// <summary>The product of some lengths, as a real so that a damaged file cannot overflow it.</summary>
    public static double Volume(IEnumerable<long> shape) => shape.Aggregate(1.0, (all, one) => all * (ulong)one);

    /// <summary>Reads the points of an array that lies uncompressed in the file, with strides in bytes.</summary>
    public double[] Gather(NetCdfBytes file, long start, long[] strides, NumberType type)
    {
        double[] values = new double[Count];
        Span<byte> word = stackalloc byte[type.Size];
        long[] everything = [.. indices.Select(_ => (long)int.MaxValue)];
        foreach ((int slot, long offset) in Within(new long[indices.Length], everything, strides))
        {
            file.Read(start + offset, word);
            values[slot] = type.Decode(word);
        }

        return values;
    }

    /// <summary>The points in a box, in order: each one's place in the result and its offset from the corner.</summary>
    public IEnumerable<(int Slot, long Offset)> Within(long[] corner, long[] shape, long[] strides)
    {
        int[] first = [.. indices.Select((along, d) => CountBelow(along, corner[d]))];
        int[] end = [.. indices.Select((along, d) => CountBelow(along, corner[d] + shape[d]))];
        int[] at = [.. first];
        for (bool more = !first.Where((from, d) => from >= end[d]).Any(); more; more = Advance(at, first, end))
        {
            (int slot, long offset) = (0, 0);
            for (int d = 0; d < at.Length; d++)
            {
                slot = slot * indices[d].Length + at[d];
                offset += (indices[d][at[d]] - corner[d]) * strides[d];
            }

            yield return (slot, offset);
        }
    }

    private static bool Advance(int[] at, int[] first, int[] end)
    {
        for (int d = at.Length - 1; d >= 0; d--)
        {
            if (++at[d] < end[d])
            {
                return true;
            }

            at[d] = first[d];
        }

        return false;
    }

    private static int CountBelow(int[] along, long index)
    {
        int found = Array.BinarySearch(along, int.CreateSaturating(index));
        return found < 0 ? ~found : found;
    }
}
