using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The line model's dispersive refractivity at one frequency, over all tropospheric air, as a polynomial in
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

    /// <summary>The coefficients that matter, by power of e/P, of ln P and of 1/T, the highest power first.</summary>
    private readonly double[][][] _terms;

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

        // Small terms are dropped while the series is in Chebyshev's form, where each term's size is its effect.
        AlongEachAxis(values, line => ChebyshevSeries.Transform(line));
        values = Array.ConvertAll(values, term => Math.Abs(term) * 1000 > Negligible ? term : 0);
        AlongEachAxis(values, line => ChebyshevSeries.ToPowers(line));
        _terms =
        [
            .. values.Chunk(Terms * Terms)
                .Select(plane =>
                    plane.Chunk(Terms).Select(row => row.Reverse().SkipWhile(term => term == 0).ToArray())
                        .Reverse().SkipWhile(row => row.Length == 0).ToArray())
                .Reverse(),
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
        T coldness = Scaled(1.0 / kelvin, Coldness), logPressure = Scaled(T.Log(pressure), LogPressure),
        water = Scaled(vapour / pressure, WaterShare);
        T sum = 0.0;
        foreach (double[][] plane in _terms)
        {
            T planeSum = 0.0;
            foreach (double[] row in plane)
            {
                T rowSum = 0.0;
                foreach (double term in row)
                {
                    rowSum = T.MulAdd(rowSum, coldness, term);
                }

                planeSum = T.MulAdd(planeSum, logPressure, rowSum);
            }

            sum = T.MulAdd(sum, water, planeSum);
        }

        return sum * pressure;
    }

    /// <summary>From a range to −1…1, with NaN outside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Scaled<T>(T value, (double From, double To) range)
        where T : struct, ILanes<T>
    {
        T x = (value - range.From) * (2 / (range.To - range.From)) - 1.0;
        return T.IfLess(T.Abs(x), 1 + 1e-9, x, double.NaN);
    }

    private static void AlongEachAxis(double[] values, Func<double[], double[]> transform)
    {
        foreach ((int stride, int count) in (ReadOnlySpan<(int, int)>)[(1, Terms), (Terms, Terms), (Terms * Terms, WaterTerms)])
        {
            foreach (int start in Enumerable.Range(0, values.Length).Where(index => index / stride % count == 0))
            {
                double[] line = transform([.. Enumerable.Range(0, count).Select(i => values[start + i * stride])]);
                for (int i = 0; i < count; i++)
                {
                    values[start + i * stride] = line[i];
                }
            }
        }
    }
}
