namespace Skybend;

/// <summary>How two sensors agree at the times that both cover. With no such times, all but the count is NaN.</summary>
/// <param name="Pairs">The number of times compared.</param>
/// <param name="Mean">The mean of the first sensor at those times.</param>
/// <param name="OtherMean">The mean of the second.</param>
/// <param name="Scatter">The standard deviation of the difference.</param>
/// <param name="Correlation">Pearson's coefficient, from −1 to 1; NaN if either sensor never changes.</param>
public readonly record struct SensorComparison(
    int Pairs, double Mean, double OtherMean, double Scatter, double Correlation)
{
    /// <summary>The first sensor less the second, on average. Divide it by their distance for the gradient.</summary>
    public double Difference => Mean - OtherMean;

    /// <summary>
    /// The index of the one reading that stands furthest from the median of the rest, if by more than a tolerance.
    /// It takes three readings to outvote one.
    /// </summary>
    internal static int? OddOneOut(IReadOnlyList<double> readings, double tolerance)
    {
        if (readings.Count < 3)
        {
            return null;
        }

        double Departure(int index)
        {
            double[] rest = [.. readings.Where((_, i) => i != index)];
            return Math.Abs(readings[index] - new Distribution(rest, rest.Length).Percentile(50));
        }

        int worst = Enumerable.Range(0, readings.Count).MaxBy(Departure);
        return Departure(worst) > tolerance ? worst : null;
    }
}

/// <summary>
/// Sums for the moments of paired values, taken about the first pair so that small changes on a large value survive.
/// </summary>
internal struct PairSums
{
    private double _x0, _y0, _x, _y, _xx, _yy, _xy;

    public int Count { get; private set; }

    public void Add(double x, double y)
    {
        if (Count++ == 0)
        {
            (_x0, _y0) = (x, y);
        }

        x -= _x0;
        y -= _y0;
        _x += x;
        _y += y;
        _xx += x * x;
        _yy += y * y;
        _xy += x * y;
    }

    public readonly SensorComparison Comparison()
    {
        double xx = _xx - _x * _x / Count, yy = _yy - _y * _y / Count, xy = _xy - _x * _y / Count;
        double scatter = Math.Sqrt(Math.Max(0, xx + yy - 2 * xy) / (Count - 1));
        return new(Count, _x0 + _x / Count, _y0 + _y / Count, scatter, Math.Clamp(xy / Math.Sqrt(xx * yy), -1, 1));
    }
}
