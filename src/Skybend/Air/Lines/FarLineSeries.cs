using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The far lines of a stretch of frequency: an <see cref="AirPolynomial"/> whose coefficients are Chebyshev series in
/// frequency.
/// </summary>
internal sealed class FarLineSeries
{
    public const int Orders = 12;

    /// <summary>The group value may err by this many times more than the phase.</summary>
    private const double GroupAllowance = 1000;

    private const int Chunk = Lanes.MaxCount;

    private static readonly ChebyshevAxis Axis = new(Orders);

    private readonly double _middle;
    private readonly double _halfWidth;
    private readonly AirPolynomial _polynomial;

    /// <summary>
    /// How many orders each chunk of successive coefficients needs, and their terms by chunk and order.
    /// </summary>
    private readonly int[] _chunkOrders;
    private readonly double[] _series;

    /// <summary>Leaves out each term whose effect on n − 1 is <paramref name="negligible"/>.</summary>
    public FarLineSeries(LineSet lines, double from, double to, AirFitter fitter, double negligible)
    {
        _middle = (from + to) / 2;
        _halfWidth = (to - from) / 2;
        double[] values = lines.Sum(ChebyshevSeries.Nodes(from, to, Orders), fitter.Points);
        var series = new double[values.Length];
        Axis.Transform(values, series);

        var fits = new AirTerms[Orders];
        for (int order = 0; order < Orders; order++)
        {
            // The slope of Tₘ reaches m², so a term's effect on f·dN′/df is larger by this.
            double groupGain = order * order * to / _halfWidth;
            ReadOnlySpan<double> slice = series.AsSpan(order * fitter.Points.Count, fitter.Points.Count);
            fits[order] = fitter.Fit(slice, negligible / Math.Max(1, groupGain / GroupAllowance));
        }

        _polynomial = new(fits);
        (_chunkOrders, _series) = Interleave(Array.ConvertAll(fits, _polynomial.Flatten));
    }

    /// <summary>Fills <paramref name="values"/> with the phase value of n − 1, or with the group value.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate<T>(
        double gigahertz, bool isGroup, ReadOnlySpan<T> kelvin, ReadOnlySpan<T> pressure, ReadOnlySpan<T> vapour,
        Span<T> values)
        where T : struct, ILanes<T>
    {
        Span<double> weights = stackalloc double[Orders];
        Span<double> coefficients = stackalloc double[_chunkOrders.Length * Chunk];
        FillWeights(gigahertz, isGroup, weights);
        SumOrders<T>(weights, coefficients);
        _polynomial.Evaluate(coefficients, kelvin, pressure, vapour, values);
    }

    private static (int[] ChunkOrders, double[] Series) Interleave(double[][] byOrder)
    {
        var chunkOrders = new int[byOrder[0].Length / Chunk];
        var series = new List<double>();
        for (int chunk = 0; chunk < chunkOrders.Length; chunk++)
        {
            int start = chunk * Chunk;
            int last = Array.FindLastIndex(byOrder, terms => terms.AsSpan(start, Chunk).ContainsAnyExcept(0.0));
            chunkOrders[chunk] = last + 1;
            for (int order = 0; order <= last; order++)
            {
                series.AddRange(byOrder[order].AsSpan(start, Chunk));
            }
        }

        return (chunkOrders, [.. series]);
    }

    /// <summary>Tₘ, or Tₘ + f·dTₘ/df for the group, from Tₘ₊₁ = 2x·Tₘ − Tₘ₋₁ and its derivative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillWeights(double gigahertz, bool isGroup, Span<double> weights)
    {
        double x = (gigahertz - _middle) / _halfWidth;
        Debug.Assert(Math.Abs(x) < 1.001, "The frequency belongs to another window.");
        double stretch = isGroup ? gigahertz / _halfWidth : 0;
        double value = 1, slope = 0, lastValue = x, lastSlope = 1;
        for (int order = 0; order < weights.Length; order++)
        {
            weights[order] = value + stretch * slope;
            double nextValue = 2 * x * value - lastValue;
            double nextSlope = 2 * x * slope + (2 * value - lastSlope);
            (lastValue, value) = (value, nextValue);
            (lastSlope, slope) = (slope, nextSlope);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumOrders<T>(ReadOnlySpan<double> weights, Span<double> coefficients)
        where T : struct, ILanes<T>
    {
        ReadOnlySpan<T> series = AirPoints.As<T>(_series);
        int vectors = Chunk / T.Count, start = 0, next = 0;
        foreach (int orders in _chunkOrders)
        {
            for (int vector = 0; vector < vectors; vector++)
            {
                T sum = 0.0;
                int term = start + vector;
                foreach (double weight in weights[..orders])
                {
                    sum = T.MulAdd(series[term], weight, sum);
                    term += vectors;
                }

                T.Store(sum, coefficients, next);
                next += T.Count;
            }

            start += orders * vectors;
        }
    }
}
