using System.Runtime.InteropServices;

namespace Skybend.Formats;

/// <summary>The readings of one quantity as they are gathered from files, without the missing ones.</summary>
internal sealed class LogReadings
{
    public List<double> Mjd { get; } = [];

    public List<double> Values { get; } = [];

    public void Add(double[] mjd, double[] values)
    {
        Mjd.EnsureCapacity(Mjd.Count + mjd.Length);
        Values.EnsureCapacity(Values.Count + mjd.Length);
        Mjd.AddRange(mjd.Where((_, row) => !double.IsNaN(values[row])));
        Values.AddRange(values.Where(value => !double.IsNaN(value)));
    }
}

/// <summary>One quantity of a weather log, interpolated linearly in time. It is immutable.</summary>
internal sealed record LogSeries
{
    /// <summary>A millisecond, in days: times this close are the same time.</summary>
    private const double Slack = 1e-3 / UtcTime.SecondsPerDay;

    private readonly double[] _mjd;
    private readonly double[] _values;

    /// <summary>Sorts the readings, of which there must be some, and averages those at one time.</summary>
    public LogSeries(string quantity, LogReadings readings)
    {
        Quantity = quantity;
        Span<double> mjd = CollectionsMarshal.AsSpan(readings.Mjd);
        Span<double> values = CollectionsMarshal.AsSpan(readings.Values);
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
    }

    public string Quantity { get; }

    public TimeSpan MaxGap { get; init; }

    /// <summary>True if some time had readings that differ.</summary>
    public bool HasConflicts { get; }

    public double FirstMjd => _mjd[0];

    public double LastMjd => _mjd[^1];

    /// <summary>The value in the base unit of the quantity; NaN where <see cref="Fault"/> has something to say.</summary>
    public double At(double mjd)
    {
        int next = FirstNotBefore(mjd - Slack);
        if (next < _mjd.Length && _mjd[next] <= mjd + Slack)
        {
            return _values[next];
        }

        return next == 0 || next == _mjd.Length || _mjd[next] - _mjd[next - 1] > MaxGap.TotalDays + Slack
            ? double.NaN
            : _values[next - 1] + (_values[next] - _values[next - 1]) * (mjd - _mjd[next - 1]) / (_mjd[next] - _mjd[next - 1]);
    }

    /// <summary>The value, or a refusal that says why there is none.</summary>
    public double Checked(double mjd) => At(mjd) is double value && !double.IsNaN(value) ? value : throw new SkybendException(Fault(mjd));

    /// <summary>Why there is no value at a time.</summary>
    public string Fault(double mjd)
    {
        int next = FirstNotBefore(mjd - Slack);
        return next == 0 || next == _mjd.Length
            ? $"the log's {Quantity} runs only from {UtcTime.Format(FirstMjd)} to {UtcTime.Format(LastMjd)} UTC"
            : Invariant(
                $"the log has no {Quantity} from {UtcTime.Format(_mjd[next - 1])} to {UtcTime.Format(_mjd[next])} UTC: a gap over {MaxGap.TotalMinutes:G6} min");
    }

    private int FirstNotBefore(double mjd)
    {
        (int low, int high) = (0, _mjd.Length);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = _mjd[middle] < mjd ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
