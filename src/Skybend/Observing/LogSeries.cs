using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>One quantity of a weather log, interpolated linearly in time. Thread-safe.</summary>
internal sealed record LogSeries
{
    /// <summary>A millisecond, in days: times this close are the same time.</summary>
    private const double Slack = 1e-3 / UtcTime.SecondsPerDay;

    private readonly double[] _mjd;
    private readonly double[] _values;

    /// <summary>
    /// The log's span is cut into as many equal slots as it has readings, and this is the first reading in or after
    /// each. A search then starts beside its answer, in whatever order the times come.
    /// </summary>
    private readonly int[] _firstInSlot;
    private readonly double _slotsPerDay;
    private GapWords? _latestFault;

    /// <summary>Sorts the readings in place, of which there must be some, and averages those at one time.</summary>
    public LogSeries(Reading reading, Span<double> mjd, Span<double> values)
    {
        Quantity = reading switch
        {
            Reading.Pwv => "PWV",
            Reading.GpsDelay => "GPS delay",
            _ => reading.ToString().ToLowerInvariant(),
        };
        mjd.Sort(values);
        int count = 0;
        for (int first = 0, end; first < mjd.Length; first = end)
        {
            double excess = 0;
            for (end = first + 1; end < mjd.Length && mjd[end] - mjd[first] < Slack; end++)
            {
                excess += values[end] - values[first];
                HasConflicts |= values[end] != values[first];
            }

            (mjd[count], values[count]) = (mjd[first], values[first] + excess / (end - first));
            count++;
        }

        (_mjd, _values) = (mjd[..count].ToArray(), values[..count].ToArray());
        _slotsPerDay = count / (LastMjd - FirstMjd + Slack);
        _firstInSlot = new int[count + 2];
        for (int slot = 0, next = 0; slot < _firstInSlot.Length; slot++)
        {
            while (next < count && SlotOf(_mjd[next]) < slot)
            {
                next++;
            }

            _firstInSlot[slot] = next;
        }
    }

    /// <summary>As messages name it.</summary>
    public string Quantity { get; }

    public TimeSpan MaxGap { get; init; }

    /// <summary>True if some time had readings that differ.</summary>
    public bool HasConflicts { get; }

    public double FirstMjd => _mjd[0];

    public double LastMjd => _mjd[^1];

    /// <summary>The median of up to a thousand readings that are spread over the log.</summary>
    public double Typical
    {
        get
        {
            int step = 1 + _values.Length / 1000;
            double[] some = [.. Enumerable.Range(0, _values.Length / step).Select(i => _values[i * step])];
            Array.Sort(some);
            return some[some.Length / 2];
        }
    }

    /// <summary>
    /// The value in the base unit of the quantity; NaN where <see cref="Fault"/> has something to say.
    /// </summary>
    public double At(double mjd) => At(mjd, MaxGap.TotalDays + Slack);

    /// <summary>The same for many times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void At(ReadOnlySpan<double> mjd, Span<double> values)
    {
        double longestGap = MaxGap.TotalDays + Slack;
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = At(mjd[row], longestGap);
        }
    }

    /// <summary>The value, or a refusal that says why there is none.</summary>
    public double Checked(double mjd) =>
        At(mjd) is double value && !double.IsNaN(value) ? value : throw new SkybendException(Fault(mjd));

    /// <summary>Why there is no value at a time.</summary>
    public string Fault(double mjd)
    {
        int next = FirstNotBefore(mjd - Slack);
        if (_latestFault is { } latest && latest.Next == next && latest.MaxGap == MaxGap)
        {
            return latest.Words;
        }

        string words = next == 0 || next == _mjd.Length
            ? $"the log's {Quantity} runs only from {UtcTime.Format(FirstMjd)} to {UtcTime.Format(LastMjd)} UTC"
            : $"the log has no {Quantity} from {UtcTime.Format(_mjd[next - 1])} to {UtcTime.Format(_mjd[next])} UTC: "
                + Invariant($"a gap over {MaxGap.TotalMinutes:G6} min; a longer {Inputs.MaxGap} would bridge it");
        _latestFault = new(next, MaxGap, words);
        return words;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(double mjd, double longestGap)
    {
        (double[] times, double[] values) = (_mjd, _values);
        int next = FirstNotBefore(mjd - Slack);
        if (next == times.Length)
        {
            return double.NaN;
        }

        if (times[next] <= mjd + Slack)
        {
            return values[next];
        }

        double gap = next == 0 ? double.PositiveInfinity : times[next] - times[next - 1];
        return gap > longestGap
            ? double.NaN
            : values[next - 1] + (values[next] - values[next - 1]) * (mjd - times[next - 1]) / gap;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(double mjd) => Math.Clamp((int)((mjd - FirstMjd) * _slotsPerDay), 0, _mjd.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstNotBefore(double mjd)
    {
        int slot = SlotOf(mjd);
        int first = _firstInSlot[slot];
        return first + Intervals.FirstFrom(_mjd.AsSpan(first, _firstInSlot[slot + 1] - first), mjd);
    }

    /// <summary>The words for the gap before a reading, which all the rows in that gap share.</summary>
    private sealed record GapWords(int Next, TimeSpan MaxGap, string Words);
}
