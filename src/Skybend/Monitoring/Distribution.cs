namespace Skybend;

/// <summary>How some values are distributed. With no values, every statistic is NaN.</summary>
public sealed class Distribution
{
    private readonly double[] _sorted;

    /// <summary>Takes the finite values, of which there are <paramref name="count"/>.</summary>
    internal Distribution(ReadOnlySpan<double> values, int count)
    {
        _sorted = new double[count];
        count = 0;
        foreach (double value in values)
        {
            if (double.IsFinite(value))
            {
                _sorted[count++] = value;
            }
        }

        Array.Sort(_sorted);
    }

    /// <summary>The number of values.</summary>
    public int Count => _sorted.Length;

    /// <summary>Their mean.</summary>
    public double Mean => _sorted.Sum() / Count;

    /// <summary>Their standard deviation, with one degree of freedom taken by the mean.</summary>
    public double StandardDeviation => MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(_sorted);

    internal IReadOnlyList<double> Values => _sorted;

    /// <summary>
    /// The value below which a percentage lies, from 0 to 100, interpolated linearly between ranks as NumPy does.
    /// </summary>
    /// <exception cref="SkybendException">The percentage is out of range.</exception>
    public double Percentile(double percent)
    {
        double rank = Require.Within(percent, 0, 100, "the percentile", "%") / 100 * (Count - 1);
        return Count == 0
            ? double.NaN
            : double.Lerp(_sorted[(int)rank], _sorted[(int)Math.Ceiling(rank)], rank - (int)rank);
    }
}
