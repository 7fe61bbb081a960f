using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The line model's dispersive refractivity at one frequency, over all tropospheric air, as a Chebyshev series in
/// 1/T, ln P and e/P. It takes a few milliseconds to fit, and then replaces some two hundred lines at each node.
/// </summary>
internal sealed class LineDispersionTable
{
    private const int Terms = 14;
    private const int WaterTerms = 5;
    private const int MostCached = 4096;
    private const double Negligible = 5e-14;

    private static readonly (double From, double To) Coldness = (1 / 325.0, 1 / 180.0);
    private static readonly (double From, double To) LogPressure = (Math.Log(120), Math.Log(1100));
    private static readonly (double From, double To) WaterShare = (0, 0.07);
    private static readonly ConcurrentDictionary<IndexLaw, LineDispersionTable> Cache = new();

    /// <summary>The terms that matter: a series in 1/T for each pair of orders in ln P and e/P.</summary>
    private readonly (int Pressure, int Water, double[] Series)[] _terms;

    private LineDispersionTable(IndexLaw law)
    {
        double[] coldness = ChebyshevSeries.Nodes(Coldness.From, Coldness.To, Terms);
        double[] pressures = Array.ConvertAll(ChebyshevSeries.Nodes(LogPressure.From, LogPressure.To, Terms), Math.Exp);
        double[] shares = ChebyshevSeries.Nodes(WaterShare.From, WaterShare.To, WaterTerms);
        var values = new double[WaterTerms * Terms * Terms];
        for (int i = 0; i < values.Length; i++)
        {
            double pressure = pressures[i / Terms % Terms];
            values[i] = law.LineDispersion(new(1 / coldness[i % Terms], pressure, pressure * shares[i / (Terms * Terms)])) / pressure;
        }

        TransformAxis(values, 1, Terms);
        TransformAxis(values, Terms, Terms);
        TransformAxis(values, Terms * Terms, WaterTerms);
        _terms =
        [
            .. values.Chunk(Terms)
                .Select((series, row) => (row % Terms, row / Terms, series[..(Array.FindLastIndex(series, c => Math.Abs(c) * 1000 > Negligible) + 1)]))
                .Where(term => term.Item3.Length > 0),
        ];
    }

    public static LineDispersionTable For(IndexLaw law)
    {
        if (!Cache.TryGetValue(law, out LineDispersionTable? table))
        {
            if (Cache.Count >= MostCached)
            {
                Cache.Clear();
            }

            table = Cache.GetOrAdd(law, static key => new(key));
        }

        return table;
    }

    /// <summary>The dispersive part of n − 1, or NaN for air outside the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T At<T>(T kelvin, T pressure, T vapour)
        where T : struct, ILanes<T>
    {
        Orders<T> inColdness = default, inPressure = default, inWater = default;
        Polynomials(1.0 / kelvin, Coldness, inColdness);
        Polynomials(T.Log(pressure), LogPressure, inPressure);
        Polynomials(vapour / pressure, WaterShare, ((Span<T>)inWater)[..WaterTerms]);
        T sum = 0.0;
        foreach ((int pressureOrder, int waterOrder, double[] series) in _terms)
        {
            T row = 0.0;
            for (int order = 0; order < series.Length; order++)
            {
                row = T.MulAdd(inColdness[order], series[order], row);
            }

            sum = T.MulAdd(row, inPressure[pressureOrder] * inWater[waterOrder], sum);
        }

        return sum * pressure;
    }

    private static void Polynomials<T>(T value, (double From, double To) range, Span<T> orders)
        where T : struct, ILanes<T>
    {
        T x = (value - range.From) * (2 / (range.To - range.From)) - 1.0;
        orders[0] = T.IfLess(T.Abs(x), 1 + 1e-9, 1.0, double.NaN);
        orders[1] = x * orders[0];
        for (int order = 2; order < orders.Length; order++)
        {
            orders[order] = T.MulAdd(x + x, orders[order - 1], -orders[order - 2]);
        }
    }

    private static void TransformAxis(double[] values, int stride, int count)
    {
        var line = new double[count];
        for (int start = 0; start < values.Length; start++)
        {
            if (start / stride % count == 0)
            {
                for (int i = 0; i < count; i++)
                {
                    line[i] = values[start + i * stride];
                }

                double[] series = ChebyshevSeries.Transform(line);
                for (int i = 0; i < count; i++)
                {
                    values[start + i * stride] = series[i];
                }
            }
        }
    }

    [InlineArray(Terms)]
    private struct Orders<T>
    {
        private T _first;
    }
}
