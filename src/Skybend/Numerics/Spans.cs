using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>Work on runs of doubles, a vector at a time.</summary>
internal static class Spans
{
    /// <summary>
    /// The first index from <paramref name="start"/> on whose value is outside a range or NaN, or −1.
    /// </summary>
    public static int NextOutside(ReadOnlySpan<double> values, double min, double max, int start = 0)
    {
        int index = start;
        for (; index + Vector<double>.Count <= values.Length; index += Vector<double>.Count)
        {
            var some = new Vector<double>(values[index..]);
            if (!Vector.GreaterThanOrEqualAll(some, new(min)) || !Vector.LessThanOrEqualAll(some, new(max)))
            {
                break;
            }
        }

        for (; index < values.Length; index++)
        {
            if (!(values[index] >= min && values[index] <= max))
            {
                return index;
            }
        }

        return -1;
    }

    public static int NextNaN(ReadOnlySpan<double> values, int start) =>
        NextOutside(values, double.NegativeInfinity, double.PositiveInfinity, start);

    /// <summary>Each value times a factor, plus an offset. The results may take the place of the values.</summary>
    public static void Scale(ReadOnlySpan<double> values, double factor, double offset, Span<double> results)
    {
        int index = 0;
        for (; index + Vector<double>.Count <= values.Length; index += Vector<double>.Count)
        {
            (new Vector<double>(values[index..]) * factor + new Vector<double>(offset)).CopyTo(results[index..]);
        }

        for (; index < values.Length; index++)
        {
            results[index] = values[index] * factor + offset;
        }
    }

    /// <summary>Adds values to sums. Both are whole vectors long.</summary>
    public static void Add(ReadOnlySpan<double> values, Span<double> sums)
    {
        for (int index = 0; index < sums.Length; index += Vector<double>.Count)
        {
            (new Vector<double>(values[index..]) + new Vector<double>(sums[index..])).CopyTo(sums[index..]);
        }
    }

    /// <summary>Adds a multiple of <paramref name="source"/> to the start of <paramref name="target"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        int i = 0;
        for (; i <= source.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(target[i..]) + factor * new Vector<double>(source[i..])).CopyTo(target[i..]);
        }

        for (; i < source.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        Vector<double> sums = Vector<double>.Zero;
        int i = 0;
        for (; i <= left.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums += new Vector<double>(left[i..]) * new Vector<double>(right[i..]);
        }

        double sum = Vector.Sum(sums);
        for (; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>How many values at the start equal the first, bit for bit.</summary>
    public static int RunLength(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(values);
        if (bits.Length == 1 || bits[1] != bits[0])
        {
            return 1;
        }

        int other = bits.IndexOfAnyExcept(bits[0]);
        return other < 0 ? bits.Length : other;
    }

    public static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }
}
