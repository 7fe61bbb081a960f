namespace Skybend;

/// <summary>Some values counted into <see cref="Bins"/>.</summary>
/// <param name="Counts">One for each bin.</param>
/// <param name="Below">The number of values below the first bin.</param>
/// <param name="Total">The number of all values, in a bin or not.</param>
internal sealed record Histogram(int[] Counts, int Below, int Total)
{
    /// <summary>For each bin, the per cent of all values that lie in it, and that lie below its upper edge.</summary>
    public IEnumerable<(double Share, double Cumulative)> Percentages()
    {
        int sum = Below;
        foreach (int count in Counts)
        {
            sum += count;
            yield return (100.0 * count / Total, 100.0 * sum / Total);
        }
    }
}

/// <summary>Equal bins whose edges are whole multiples of their width. Each includes its lower edge.</summary>
internal sealed class Bins
{
    public const int Most = 1000;

    private const int UsualMost = 50;

    /// <summary>In widths. A logged 0.3 belongs to the bin from 0.3, though 0.3 / 0.1 falls just short of 3.</summary>
    private const double EdgeSlack = 1e-6;

    /// <summary>A spread below this is rounding: no sensor resolves it in any of our units.</summary>
    private const double LeastSpread = 1e-9;

    private readonly double _first;

    /// <summary>The bins that hold two values and all between.</summary>
    /// <param name="low">The least value.</param>
    /// <param name="high">The greatest.</param>
    /// <param name="width">If null, 1, 2 or 5 times a power of ten, for about 20 to 50 bins.</param>
    /// <param name="endsAtHigh">Whether a bin that would start at <paramref name="high"/> is left out.</param>
    public Bins(double low, double high, double? width = null, bool endsAtHigh = false)
    {
        Width = Require.Positive(width ?? RoundWidth(low, high), "the width of a bin", "");
        _first = NumberOf(low);
        double end = endsAtHigh ? Math.Ceiling(high / Width - EdgeSlack) : NumberOf(high) + 1;
        Count = end - _first <= Most
            ? (int)Math.Max(1, end - _first)
            : throw new SkybendException(
                Invariant($"values from {low:G6} to {high:G6} need more than {Most} bins of {Width:G6}; ")
                + "give wider bins or a narrower range");
    }

    public double Width { get; }

    public int Count { get; }

    /// <summary>The lower edge of a bin, counted from zero.</summary>
    public double Edge(int bin) => (_first + bin) * Width;

    /// <summary>Counts finite values as they pass, keeping none.</summary>
    public Histogram Fill(IEnumerable<double> values)
    {
        int[] counts = new int[Count];
        (int below, int total) = (0, 0);
        foreach (double value in values)
        {
            double bin = NumberOf(value) - _first;
            total++;
            if (bin < 0)
            {
                below++;
            }
            else if (bin < Count)
            {
                counts[(int)bin]++;
            }
        }

        return new(counts, below, total);
    }

    private static double RoundWidth(double low, double high)
    {
        // Values that are all alike get one bin, a thousandth of their size.
        double spread = high - low > LeastSpread ? high - low : UsualMost * 1e-3 * Math.Max(Math.Abs(high), 1e-3);
        double least = spread / UsualMost;
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * Array.Find([1, 2, 5, 10], factor => factor == 10 || factor * power >= least);
    }

    private double NumberOf(double value) => Math.Floor(value / Width + EdgeSlack);
}
