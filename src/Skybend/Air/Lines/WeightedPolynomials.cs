using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Polynomials qₘ such that the products w·qₘ with a weight w are orthonormal over some nodes. A series in them can
/// be cut anywhere and is still the best fit of its length.
/// </summary>
internal sealed class WeightedPolynomials
{
    /// <summary>w·qₘ at the nodes, the coefficients of qₘ, and the largest size of w·qₘ.</summary>
    private readonly double[][] _values;
    private readonly double[][] _powers;
    private readonly double[] _peaks;

    /// <summary>Gram and Schmidt's process, applied to x times the last polynomial.</summary>
    public WeightedPolynomials(double[] nodes, double[] weights, int count)
    {
        _values = new double[count][];
        _powers = new double[count][];
        _peaks = new double[count];
        for (int m = 0; m < count; m++)
        {
            double[] values = _values[m] = new double[nodes.Length], powers = _powers[m] = new double[count];
            for (int i = 0; i < nodes.Length; i++)
            {
                values[i] = m == 0 ? weights[i] : nodes[i] * _values[m - 1][i];
            }

            if (m == 0)
            {
                powers[0] = 1;
            }
            else
            {
                _powers[m - 1].AsSpan(0, m).CopyTo(powers.AsSpan(1));
            }

            // A second pass removes what rounding left of the first.
            for (int step = 0; step < 2 * m; step++)
            {
                double overlap = Spans.Dot(values, _values[step % m]);
                Spans.AddScaled(values, -overlap, _values[step % m]);
                Spans.AddScaled(powers, -overlap, _powers[step % m]);
            }

            double norm = Math.Sqrt(Spans.Dot(values, values));
            for (int i = 0; i < values.Length; i++)
            {
                values[i] /= norm;
                _peaks[m] = Math.Max(_peaks[m], Math.Abs(values[i]));
            }

            for (int power = 0; power <= m; power++)
            {
                powers[power] /= norm;
            }
        }
    }

    /// <summary>
    /// Fits w times a polynomial to <paramref name="values"/>, and replaces them by the fit. Trailing terms whose
    /// effect is <paramref name="negligible"/> are left out, but <paramref name="fewest"/> are kept.
    /// </summary>
    /// <returns>The number of coefficients added to <paramref name="powers"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Fit(Span<double> values, double negligible, int fewest, Span<double> powers)
    {
        Span<double> series = stackalloc double[_values.Length];
        int length = fewest;
        for (int m = 0; m < series.Length; m++)
        {
            series[m] = Spans.Dot(values, _values[m]);
            if (m >= length && Math.Abs(series[m]) * _peaks[m] > negligible)
            {
                length = m + 1;
            }
        }

        values.Clear();
        for (int m = 0; m < length; m++)
        {
            Spans.AddScaled(values, series[m], _values[m]);
            Spans.AddScaled(powers, series[m], _powers[m]);
        }

        return length;
    }
}
