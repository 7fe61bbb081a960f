using System.Runtime.InteropServices;

namespace Skybend.Formats;

/// <summary>The readings of one quantity as they are gathered from files, without the missing ones.</summary>
internal sealed class LogReadings
{
    private readonly List<double> _mjd = [];

    public List<double> Values { get; } = [];

    public void Add(double[] mjd, double[] values)
    {
        _mjd.EnsureCapacity(_mjd.Count + mjd.Length);
        Values.EnsureCapacity(Values.Count + mjd.Length);
        _mjd.AddRange(mjd.Where((_, row) => !double.IsNaN(values[row])));
        Values.AddRange(values.Where(value => !double.IsNaN(value)));
    }

    /// <summary>Null if there are no readings.</summary>
    public LogSeries? ToSeries(Reading reading) =>
        Values.Count > 0 ? new(reading, CollectionsMarshal.AsSpan(_mjd), CollectionsMarshal.AsSpan(Values)) : null;
}
