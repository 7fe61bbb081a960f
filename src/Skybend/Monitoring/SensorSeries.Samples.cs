namespace Skybend;

// The readings one by one, for analyses that keep none of them.
public sealed partial class SensorSeries
{
    /// <summary>The readings that are not missing.</summary>
    internal IEnumerable<double> Readings() => Values.Where(double.IsFinite);

    /// <summary>
    /// The change in an hour, from each two consecutive readings with no gap between (PRIMA report, figure 58).
    /// </summary>
    internal IEnumerable<double> HourlyRates()
    {
        for (int i = Next(0), previous = -1; i < Values.Length; previous = i, i = Next(i + 1))
        {
            if (previous >= 0 && Seconds[i] - Seconds[previous] <= MaxGapSeconds)
            {
                double hours = (Seconds[i] - Seconds[previous]) / TimeSpan.SecondsPerHour;
                yield return (Values[i] - Values[previous]) / hours;
            }
        }
    }

    /// <summary>Each reading for which the other sensor has a value at that time.</summary>
    internal IEnumerable<(double Seconds, double Own, double Others)> PairsWith(SensorSeries other)
    {
        for (int i = Next(0), after = 0; i < Values.Length; i = Next(i + 1))
        {
            if (other.Following(Seconds[i], ref after) is double value && double.IsFinite(value))
            {
                yield return (Seconds[i], Values[i], value);
            }
        }
    }
}
