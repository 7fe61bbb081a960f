namespace Skybend;

/// <summary>The delay between two sensors, from the peak of their correlation.</summary>
/// <param name="Lag">Null if the correlation has no peak within the range searched.</param>
/// <param name="Correlation">At the peak; NaN if there is none.</param>
/// <param name="Curve">The correlation at each lag at which the two overlap well enough.</param>
public sealed record SensorLag(
    TimeSpan? Lag, double Correlation, IReadOnlyList<(TimeSpan Lag, double Correlation)> Curve)
{
    private const int MostStepsEachWay = 360;
    private const int FewestPairs = 20;

    /// <summary>More readings than this, spread over the whole log, would not sharpen the peak.</summary>
    private const int MostReadings = 40_000;

    internal static SensorLag Find(SensorSeries follower, SensorSeries leader, double maxLag)
    {
        double finest = Math.Min(follower.IntervalSeconds, leader.IntervalSeconds);
        int steps = (int)Math.Clamp(Math.Ceiling(maxLag / Math.Max(finest, 1e-3)), 2, MostStepsEachWay);
        double step = maxLag / steps;
        SensorComparison[] curve = Correlate(follower, leader, steps, step);

        // A lag at which few readings overlap can correlate well by chance.
        int enough = Math.Max(FewestPairs, curve.Max(point => point.Pairs) / 5);
        double[] correlations = Array.ConvertAll(
            curve, point => point.Pairs >= enough ? point.Correlation : double.NaN);
        (TimeSpan, double)[] points =
        [
            .. correlations.Select((value, i) => (Lag: TimeSpan.FromSeconds((i - steps) * step), Value: value))
                .Where(point => !double.IsNaN(point.Value)),
        ];
        int peak = Array.IndexOf(correlations, correlations.Max());
        bool isInside = peak > 0 && peak < 2 * steps;
        if (!isInside || !(correlations[peak] > 0) || double.IsNaN(correlations[peak - 1] + correlations[peak + 1]))
        {
            return new(null, double.NaN, points);
        }

        // The parabola through the peak and its neighbours.
        double before = correlations[peak - 1], top = correlations[peak], after = correlations[peak + 1];
        double vertex = (before - after) / (2 * (before - 2 * top + after));
        return new(TimeSpan.FromSeconds((peak - steps + vertex) * step), top, points);
    }

    private static SensorComparison[] Correlate(SensorSeries follower, SensorSeries leader, int steps, double step)
    {
        var sums = new PairSums[2 * steps + 1];
        if (follower.Count > 0 && leader.Count > 0)
        {
            int first = follower.FirstNotBefore(leader.Seconds[0] - steps * step, 0, follower.Seconds.Length);
            int end = follower.FirstNotBefore(leader.Seconds[^1] + steps * step, first, follower.Seconds.Length);
            int stride = 1 + (end - first) / MostReadings;
            for (int i = follower.Next(first); i < end; i = follower.Next(Math.Min(i + stride, end)))
            {
                double time = follower.Seconds[i];
                int after = leader.FirstNotBefore(time - steps * step, 0, leader.Seconds.Length);
                int limit = leader.FirstNotBefore(time + steps * step, after, leader.Seconds.Length);
                for (int k = 2 * steps; k >= 0; k--)
                {
                    double earlier = time - (k - steps) * step;
                    after = leader.FirstNotBefore(earlier, after, limit);
                    if (leader.At(earlier, after) is double value && double.IsFinite(value))
                    {
                        sums[k].Add(follower.Values[i], value);
                    }
                }
            }
        }

        return Array.ConvertAll(sums, sum => sum.Comparison());
    }
}
