using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>
/// The readings of one sensor, in any one unit, evenly spaced or not and with gaps. It is immutable.
/// Every analysis takes time in proportion to the number of readings, or to that times its logarithm.
/// </summary>
public sealed partial class SensorSeries
{
    /// <summary>A pause longer than this many usual intervals is a gap.</summary>
    private const double GapIntervals = 5;

    private const int IntervalsSampled = 20_000;

    /// <summary>
    /// Takes readings in any order. NaN is a missing reading; of several at one time the first is kept.
    /// </summary>
    /// <param name="times">In UTC.</param>
    /// <param name="values">One for each time.</param>
    /// <exception cref="SkybendException">The lengths differ.</exception>
    public SensorSeries(ReadOnlySpan<DateTime> times, ReadOnlySpan<double> values)
    {
        Require.SameLength(times.Length, values.Length, nameof(values));
        double[] seconds = new double[times.Length];
        for (int i = 0; i < seconds.Length; i++)
        {
            seconds[i] = SecondsOf(times[i]);
        }

        double[][] columns = [values.ToArray()];
        (Seconds, Values) = (InOrder(seconds, columns), columns[0]);
        (Count, Mean, IntervalSeconds) = Survey();
        MaxGapSeconds = GapIntervals * IntervalSeconds;
    }

    /// <summary>Shares arrays that are in order already.</summary>
    internal SensorSeries(double[] seconds, double[] values, double? maxGapSeconds = null)
    {
        (Seconds, Values) = (seconds, values);
        (Count, Mean, IntervalSeconds) = Survey();
        MaxGapSeconds = maxGapSeconds ?? GapIntervals * IntervalSeconds;
    }

    /// <summary>The number of readings that are not missing.</summary>
    public int Count { get; }

    /// <summary>The median time between readings; zero if there are fewer than two.</summary>
    public TimeSpan Interval => TimeSpan.FromSeconds(IntervalSeconds);

    /// <summary>The longest pause that is bridged by interpolation: five intervals unless changed.</summary>
    public TimeSpan MaxGap => TimeSpan.FromSeconds(MaxGapSeconds);

    /// <summary>Rising, from the start of 1970.</summary>
    internal double[] Seconds { get; }

    /// <summary>Not finite where there is no reading.</summary>
    internal double[] Values { get; }

    internal double Mean { get; }

    internal double IntervalSeconds { get; }

    internal double MaxGapSeconds { get; }

    /// <summary>The same readings with another limit on gaps, up to a hundred intervals.</summary>
    /// <exception cref="SkybendException">The limit is out of range.</exception>
    public SensorSeries WithMaxGap(TimeSpan maxGap)
    {
        if (Count < 2)
        {
            return this;
        }

        Require.Within(maxGap.TotalSeconds, IntervalSeconds, 100 * IntervalSeconds, "the longest gap", "s");
        return new(Seconds, Values, maxGap.TotalSeconds);
    }

    /// <summary>The readings taken with the Sun's centre below an altitude.</summary>
    /// <param name="site">Where the Sun is seen from.</param>
    /// <param name="sunAltitude">Negative below the horizon; −12°, the end of nautical twilight, if null.</param>
    /// <exception cref="SkybendException">A time lies outside the years 1800 to 2200.</exception>
    public SensorSeries AtNight(Site site, Angle? sunAltitude = null)
    {
        var night = new NightFilter(site, sunAltitude);
        double[] values = new double[Values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = night.Includes(Seconds[i]) ? Values[i] : double.NaN;
        }

        return new(Seconds, values, MaxGapSeconds);
    }

    /// <summary>The value at a time in UTC, interpolated linearly; NaN in a gap or beyond the ends.</summary>
    public double At(DateTime time) => At(SecondsOf(time), FirstNotBefore(SecondsOf(time), 0, Seconds.Length));

    /// <summary>The distribution of the readings.</summary>
    public Distribution Distribution() => new(Values, Count);

    /// <summary>
    /// The distribution of the highest less the lowest reading in consecutive slots (PRIMA report, section 6.1). Slots
    /// are counted from midnight UTC on 1 January 1970 and include their start. One counts if its readings span half of
    /// it or more.
    /// </summary>
    /// <exception cref="SkybendException">The length is not positive.</exception>
    public Distribution Variation(TimeSpan slot)
    {
        double length = Require.Positive(slot.TotalSeconds, "the length of a slot", "s");
        double SlotOf(int reading) => Math.Floor(Seconds[reading] / length);

        List<double> ranges = [];
        for (int first = Next(0), next; first < Values.Length; first = next)
        {
            double slotOfFirst = SlotOf(first), end = Seconds[first], low = Values[first], high = low;
            for (next = Next(first + 1); next < Values.Length && SlotOf(next) == slotOfFirst; next = Next(next + 1))
            {
                low = Math.Min(low, Values[next]);
                high = Math.Max(high, Values[next]);
                end = Seconds[next];
            }

            if (2 * (end - Seconds[first]) >= length)
            {
                ranges.Add(high - low);
            }
        }

        return new(CollectionsMarshal.AsSpan(ranges), ranges.Count);
    }

    /// <summary>Compares each reading with another sensor's value at the same time.</summary>
    public SensorComparison CompareWith(SensorSeries other)
    {
        var sums = default(PairSums);
        foreach ((_, double own, double others) in PairsWith(other))
        {
            sums.Add(own, others);
        }

        return sums.Comparison();
    }

    /// <summary>
    /// The delay with which this sensor best repeats another, positive if it comes later (PRIMA report, section 6.3.1).
    /// </summary>
    /// <param name="leader">The other sensor, such as the one outdoors.</param>
    /// <param name="maxLag">
    /// The search goes this far each way; 12 hours if null, so that the daily cycle has one peak.
    /// </param>
    /// <exception cref="SkybendException">The limit is not positive.</exception>
    public SensorLag LagBehind(SensorSeries leader, TimeSpan? maxLag = null) =>
        SensorLag.Find(this, leader, Require.Positive(maxLag?.TotalSeconds ?? 12 * 3600, "the longest lag", "s"));

    /// <summary>
    /// The one-sided power spectrum, by rising frequency; empty if no 16 readings follow each other without a gap.
    /// </summary>
    public IReadOnlyList<SpectralDensity> PowerSpectrum() => WelchSpectrum.Of(this);

    internal static double SecondsOf(DateTime time) =>
        ((time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time) - DateTime.UnixEpoch).TotalSeconds;

    internal static DateTime TimeOf(double seconds) => DateTime.UnixEpoch.AddMilliseconds(Math.Round(1e3 * seconds));

    /// <summary>
    /// Sorts times with their columns, keeping the first reading of each time. Arrays in order are left as they are.
    /// </summary>
    internal static double[] InOrder(double[] seconds, double[][] columns)
    {
        if (Enumerable.Range(1, Math.Max(seconds.Length - 1, 0)).All(i => seconds[i] > seconds[i - 1]))
        {
            return seconds;
        }

        int[] order = [.. Enumerable.Range(0, seconds.Length)];
        Array.Sort(seconds, order);
        int count = 0;
        for (int i = 0; i < seconds.Length; i++)
        {
            if (count > 0 && seconds[i] == seconds[count - 1])
            {
                order[count - 1] = Math.Min(order[count - 1], order[i]);
            }
            else
            {
                (seconds[count], order[count]) = (seconds[i], order[i]);
                count++;
            }
        }

        for (int column = 0; column < columns.Length; column++)
        {
            double[] unsorted = columns[column];
            columns[column] = [.. order.Take(count).Select(i => unsorted[i])];
        }

        return count == seconds.Length ? seconds : seconds[..count];
    }

    /// <summary>The index of the first reading at or after an index; the length if there is none.</summary>
    internal int Next(int index)
    {
        while (index < Values.Length && !double.IsFinite(Values[index]))
        {
            index++;
        }

        return index;
    }

    internal int FirstNotBefore(double seconds, int low, int high) =>
        low + Intervals.FirstFrom(Seconds.AsSpan(low, high - low), seconds);

    /// <summary>The value at a time, given the index of the first time that is not before it.</summary>
    internal double At(double seconds, int after)
    {
        int before = after - 1;
        while (after < Values.Length && !double.IsFinite(Values[after]) && Seconds[after] - seconds < MaxGapSeconds)
        {
            after++;
        }

        if (after == Values.Length || Seconds[after] == seconds)
        {
            return after == Values.Length ? double.NaN : Values[after];
        }

        while (before >= 0 && !double.IsFinite(Values[before]) && seconds - Seconds[before] < MaxGapSeconds)
        {
            before--;
        }

        double gap = before < 0 ? double.PositiveInfinity : Seconds[after] - Seconds[before];
        return gap > MaxGapSeconds
            ? double.NaN
            : Values[before] + (Values[after] - Values[before]) * (seconds - Seconds[before]) / gap;
    }

    /// <summary>
    /// The value at each of a rising run of times; <paramref name="after"/> starts at zero and keeps the place.
    /// </summary>
    internal double Following(double seconds, ref int after)
    {
        while (after < Seconds.Length && Seconds[after] < seconds)
        {
            after++;
        }

        return At(seconds, after);
    }

    internal SensorSeries Less(SensorSeries other)
    {
        int after = 0;
        return new(
            Seconds, [.. Values.Select((value, i) => value - other.Following(Seconds[i], ref after))], MaxGapSeconds);
    }

    private (int Count, double Mean, double Interval) Survey()
    {
        List<double> intervals = [];
        (int count, double sum) = (0, 0);
        int stride = 1 + Values.Length / IntervalsSampled;
        for (int i = Next(0), previous = -1; i < Values.Length; previous = i, i = Next(i + 1))
        {
            if (previous >= 0 && (count - 1) % stride == 0)
            {
                intervals.Add(Seconds[i] - Seconds[previous]);
            }

            count++;
            sum += Values[i];
        }

        intervals.Sort();
        return (count, sum / count, intervals.Count == 0 ? 0 : intervals[(intervals.Count - 1) / 2]);
    }
}
