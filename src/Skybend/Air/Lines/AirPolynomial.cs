using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>
/// The terms of p·C₀ + e·C₁ + e²·C₂ + …, where p is the dry and e the vapour pressure. Each plane Cₖ is a polynomial
/// in p, and each of its rows is one in θ − 1. The coefficients are kept apart, so that several sets can share it.
/// </summary>
internal sealed class AirPolynomial
{
    /// <summary>
    /// The rows of each plane, and the terms of each row, in the order of Horner's rule: highest first.
    /// </summary>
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

    /// <summary>
    /// A fit's coefficients in the order that <see cref="Evaluate"/> takes, padded to whole vectors.
    /// </summary>
    public double[] Flatten(AirTerms fit)
    {
        var coefficients = new double[Lanes.Padded(_rowLengths.Sum())];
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

    /// <summary>
    /// Takes four vectors at once where it can, since each step of Horner's rule waits for the last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate<T>(
        ReadOnlySpan<double> coefficients, ReadOnlySpan<T> kelvin, ReadOnlySpan<T> pressure, ReadOnlySpan<T> vapour,
        Span<T> values)
        where T : struct, ILanes<T>
    {
        int i = 0;
        for (; i + 4 <= values.Length; i += 4)
        {
            Group<T, Twice<Twice<T>>>(coefficients, kelvin[i..], pressure[i..], vapour[i..], values[i..]);
        }

        if (i + 2 <= values.Length)
        {
            Group<T, Twice<T>>(coefficients, kelvin[i..], pressure[i..], vapour[i..], values[i..]);
            i += 2;
        }

        if (i < values.Length)
        {
            Horner(coefficients, kelvin[i], pressure[i], vapour[i], out values[i]);
        }
    }

    /// <summary>Evaluates as many of the first vectors as make one <typeparamref name="TGroup"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Group<T, TGroup>(
        ReadOnlySpan<double> coefficients, ReadOnlySpan<T> kelvin, ReadOnlySpan<T> pressure, ReadOnlySpan<T> vapour,
        Span<T> values)
        where T : struct, ILanes<T>
        where TGroup : struct, ILanes<TGroup> =>
        Horner(
            coefficients,
            MemoryMarshal.Cast<T, TGroup>(kelvin)[0],
            MemoryMarshal.Cast<T, TGroup>(pressure)[0],
            MemoryMarshal.Cast<T, TGroup>(vapour)[0],
            out MemoryMarshal.Cast<T, TGroup>(values)[0]);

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
                ReadOnlySpan<double> terms = coefficients.Slice(term, rowLengths[row]);
                T sum = terms[0];
                for (int i = 1; i < terms.Length; i++)
                {
                    sum = T.MulAdd(sum, cold, terms[i]);
                }

                term += terms.Length;
                plane = T.MulAdd(plane, dense, sum);
            }
        }

        value = T.MulAdd(plane, pressure - vapour, wet);
    }
}
