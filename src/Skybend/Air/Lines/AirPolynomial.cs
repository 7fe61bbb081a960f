using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>
/// The terms of p·C₀ + e·C₁ + e²·C₂ + …, where p is the dry and e the vapour pressure. Each plane Cₖ is a polynomial
/// in p, and each of its rows is one in θ − 1. The coefficients are kept apart, so that several sets can share it.
/// </summary>
internal sealed class AirPolynomial
{
    /// <summary>The rows of each plane, and the terms of each row, in the order of Horner's rule: highest first.</summary>
    private readonly int[] _planeLengths;
    private readonly int[] _rowLengths;

    /// <summary>The least polynomial that has all the terms of several fits.</summary>
    public AirPolynomial(params ReadOnlySpan<AirTerms> fits)
    {
        var planeLengths = new List<int>();
        var rowLengths = new List<int>();
        for (int plane = fits[0].Planes - 1; plane >= 0; plane--)
        {
            int rows = 0;
            for (int row = fits[0].Rows - 1; row >= 0; row--)
            {
                int length = 0;
                foreach (AirTerms fit in fits)
                {
                    length = Math.Max(length, fit.Length(plane, row));
                }

                if (length > 0)
                {
                    rowLengths.Add(length);
                    Count += length;
                    rows++;
                }
            }

            if (rows > 0 || planeLengths.Count > 0 || plane == 0)
            {
                planeLengths.Add(rows);
            }
        }

        _planeLengths = [.. planeLengths];
        _rowLengths = [.. rowLengths];
    }

    /// <summary>The number of coefficients.</summary>
    public int Count { get; }

    /// <summary>A fit's coefficients in the order that <see cref="Evaluate"/> takes, padded to whole vectors.</summary>
    public double[] Flatten(AirTerms fit)
    {
        var coefficients = new double[Lanes.Padded(Count)];
        int next = 0, nextRow = 0;
        for (int i = 0; i < _planeLengths.Length; i++)
        {
            for (int row = _planeLengths[i] - 1; row >= 0; row--)
            {
                Span<double> terms = fit.Row(_planeLengths.Length - 1 - i, row);
                for (int power = _rowLengths[nextRow++] - 1; power >= 0; power--)
                {
                    coefficients[next++] = terms[power];
                }
            }
        }

        return coefficients;
    }

    /// <summary>Takes four vectors at once where it can, since each step of Horner's rule waits for the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate<T>(
        ReadOnlySpan<double> coefficients, ReadOnlySpan<T> kelvin, ReadOnlySpan<T> pressure, ReadOnlySpan<T> vapour,
        Span<T> values)
        where T : struct, ILanes<T>
    {
        int count = values.Length;
        if (count < 4)
        {
            for (int i = 0; i < count; i++)
            {
                Horner(coefficients, kelvin[i], pressure[i], vapour[i], out values[i]);
            }

            return;
        }

        for (int next = 0; next < count; next += 4)
        {
            // The last group overlaps the one before it.
            int i = Math.Min(next, count - 4);
            Horner(
                coefficients, Four(kelvin, i), Four(pressure, i), Four(vapour, i),
                out MemoryMarshal.Cast<T, Twice<Twice<T>>>(values[i..])[0]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref readonly Twice<Twice<T>> Four<T>(ReadOnlySpan<T> vectors, int first)
        where T : struct, ILanes<T> => ref MemoryMarshal.Cast<T, Twice<Twice<T>>>(vectors[first..])[0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Horner<T>(ReadOnlySpan<double> coefficients, in T kelvin, in T pressure, in T vapour, out T value)
        where T : struct, ILanes<T>
    {
        T cold = LineAir.Kelvin / kelvin - 1.0;
        T dense = T.MulAdd(pressure - vapour, 2 / AirRange.MostDry, -1.0);
        T wet = 0.0, plane = 0.0;
        int[] rowLengths = _rowLengths;
        int term = 0, row = 0;
        foreach (int rows in _planeLengths)
        {
            wet = (wet + plane) * vapour;
            plane = 0.0;
            for (int lastRow = row + rows; row < lastRow; row++)
            {
                int end = term + rowLengths[row];
                T sum = coefficients[term++];
                while (term < end)
                {
                    sum = T.MulAdd(sum, cold, coefficients[term++]);
                }

                plane = T.MulAdd(plane, dense, sum);
            }
        }

        value = T.MulAdd(plane, pressure - vapour, wet);
    }
}
