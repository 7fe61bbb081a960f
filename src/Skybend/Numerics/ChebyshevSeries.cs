using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// A Chebyshev series on an interval, fitted by interpolation at the Chebyshev points of the first kind.
/// </summary>
internal sealed class ChebyshevSeries
{
    private static readonly ConcurrentDictionary<int, double[]> CosineTables = new();

    private readonly double[] _coefficients;
    private readonly double _scale;
    private readonly double _shift;

    public ChebyshevSeries(double from, double to, double[] coefficients)
    {
        (From, To) = (from, to);
        _coefficients = coefficients;
        _scale = 2 / (to - from);
        _shift = -(to + from) / (to - from);
    }

    public double From { get; }

    public double To { get; }

    /// <summary>The series is Σ cₖ·Tₖ, with no halving of the first term.</summary>
    public ReadOnlySpan<double> Coefficients => _coefficients;

    /// <summary>The size of the last two terms, which estimates the error of the fit.</summary>
    public double Tail => Math.Abs(_coefficients[^1]) + Math.Abs(_coefficients[^2]);

    /// <summary>The points at which a fit of <paramref name="count"/> terms samples its function, ascending.</summary>
    public static double[] Nodes(double from, double to, int count)
    {
        if (count == 1)
        {
            return [(from + to) / 2];
        }

        double[] cosines = Cosines(count);
        var nodes = new double[count];
        for (int i = 0; i < count; i++)
        {
            nodes[i] = from + (to - from) * (1 + cosines[count + i]) / 2;
        }

        return nodes;
    }

    public static ChebyshevSeries Fit(Func<double, double> f, double from, double to, int count) =>
        new(from, to, Transform(Array.ConvertAll(Nodes(from, to, count), x => f(x))));

    /// <summary>The coefficients of the series through values taken at <see cref="Nodes"/>.</summary>
    public static double[] Transform(ReadOnlySpan<double> values)
    {
        int count = values.Length;
        double[] cosines = Cosines(count);
        var coefficients = new double[count];
        for (int k = 0; k < count; k++)
        {
            double sum = 0;
            for (int i = 0; i < count; i++)
            {
                sum += values[i] * cosines[k * count + i];
            }

            coefficients[k] = sum * (k == 0 ? 1 : 2) / count;
        }

        return coefficients;
    }

    /// <summary>
    /// The same polynomial in powers of its variable, which is safe where the terms fall faster than 2.4^−k.
    /// </summary>
    public static double[] ToPowers(ReadOnlySpan<double> coefficients)
    {
        // Clenshaw's recurrence, run on polynomials.
        double[] next = new double[coefficients.Length], afterNext = new double[coefficients.Length];
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            double factor = k == 0 ? 1 : 2;
            afterNext[0] = coefficients[k] - afterNext[0];
            for (int power = 1; power < next.Length; power++)
            {
                afterNext[power] = factor * next[power - 1] - afterNext[power];
            }

            (next, afterNext) = (afterNext, next);
        }

        return next;
    }

    /// <summary>
    /// The same series without the trailing terms that are smaller than <paramref name="tolerance"/>.
    /// </summary>
    public ChebyshevSeries Trimmed(double tolerance)
    {
        int count = _coefficients.Length;
        while (count > 2 && Math.Abs(_coefficients[count - 1]) < tolerance)
        {
            count--;
        }

        return new(From, To, _coefficients[..count]);
    }

    public ChebyshevSeries Derivative()
    {
        var derivative = new double[_coefficients.Length + 1];
        for (int k = _coefficients.Length - 1; k >= 1; k--)
        {
            derivative[k - 1] = derivative[k + 1] + 2 * k * _coefficients[k] * _scale;
        }

        derivative[0] /= 2;
        return new(From, To, derivative[..^1]);
    }

    public double At(double x) => At<Scalar>(x).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T x)
        where T : struct, ILanes<T> => Sum(_coefficients, T.MulAdd(x, _scale, _shift));

    /// <summary>A series at a point from −1 to 1, by Clenshaw's recurrence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sum<T>(ReadOnlySpan<double> coefficients, T t)
        where T : struct, ILanes<T>
    {
        T twice = t + t;
        T next = 0.0, afterNext = 0.0;
        for (int k = coefficients.Length - 1; k >= 1; k--)
        {
            T current = T.MulAdd(twice, next, coefficients[k] - afterNext);
            afterNext = next;
            next = current;
        }

        return T.MulAdd(t, next, coefficients[0] - afterNext);
    }

    /// <summary>Tₖ at node i, at index k·count + i.</summary>
    private static double[] Cosines(int count) => CosineTables.GetOrAdd(count, static n =>
    {
        var table = new double[n * n];
        for (int index = 0; index < table.Length; index++)
        {
            table[index] = double.CosPi(index / n * (n - index % n - 0.5) / n);
        }

        return table;
    });
}
