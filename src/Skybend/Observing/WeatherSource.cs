namespace Skybend;

/// <summary>
/// Weather through time. Each quantity is interpolated on its own, never across a long gap and never beyond the ends.
/// Instances are immutable and thread-safe. <c>Skybend.Formats.WeatherLog</c> reads one from a file.
/// </summary>
public abstract class WeatherSource
{
    internal static readonly TimeSpan DefaultMaxGap = TimeSpan.FromMinutes(30);

    private protected WeatherSource()
    {
    }

    /// <summary>The form in which the humidity was logged.</summary>
    internal abstract HumidityKind HumidityKind { get; }

    /// <summary>What was said as the log was read, which every job that uses it passes on.</summary>
    internal IReadOnlyList<Notice> Remarks { get; private protected set; } = [];

    /// <summary>A log that is already in memory. It need not be in order.</summary>
    /// <param name="times">In UTC.</param>
    /// <param name="weather">At each time, with the humidity in one form throughout.</param>
    /// <param name="pwv">The precipitable water at each time; may be empty.</param>
    /// <param name="maxGap">The longest time between two readings that is bridged; by default 30 minutes.</param>
    /// <exception cref="SkybendException">
    /// There are no readings, the lengths differ, or a reading is impossible.
    /// </exception>
    public static WeatherSource FromReadings(
        ReadOnlySpan<DateTime> times, ReadOnlySpan<Weather> weather, ReadOnlySpan<Length> pwv = default,
        TimeSpan? maxGap = null)
    {
        Require.Positive(times.Length, "the number of times in the log", "");
        Require.SameLength(times.Length, weather.Length, nameof(weather));
        Require.SameLength(pwv.IsEmpty ? 0 : times.Length, pwv.Length, nameof(pwv));
        HumidityKind kind = weather[0].Humidity.Kind;
        for (int i = 0; i < times.Length; i++)
        {
            string? fault = weather[i].Fault()
                ?? new WaterReadings(pwv.IsEmpty ? null : pwv[i].Millimetres, null).Fault();
            fault ??= weather[i].Humidity.Kind == kind
                ? null
                : "its humidity is in another form than the first; use one form";
            if (fault is not null)
            {
                throw new SkybendException(Invariant($"reading {i} of the log: {fault}"));
            }
        }

        double[] mjd = Array.ConvertAll(times.ToArray(), UtcTime.ToMjd);
        Weather[] readings = weather.ToArray();
        Dictionary<Reading, double[]> values = new()
        {
            [Reading.Temperature] = Array.ConvertAll(readings, one => one.Temperature.Kelvin),
            [Reading.Pressure] = Array.ConvertAll(readings, one => one.Pressure.Hectopascals),
            [Reading.Humidity] = Array.ConvertAll(readings, one => one.Humidity.Value),
            [Reading.Pwv] = Array.ConvertAll(pwv.ToArray(), one => one.Metres),
        };
        TimeSpan gap = CheckMaxGap(maxGap ?? DefaultMaxGap);
        return new InMemory(kind, values.Where(each => each.Value.Length > 0).ToDictionary(
            each => each.Key, each => new LogSeries(each.Key, [.. mjd], each.Value) { MaxGap = gap }));
    }

    internal static TimeSpan CheckMaxGap(TimeSpan maxGap)
    {
        Require.Within(maxGap.TotalMinutes, 0, 1e7, "the longest gap", "min");
        return maxGap;
    }

    /// <summary>The readings of one quantity, or null if there are none.</summary>
    internal abstract LogSeries? SeriesOf(Reading reading);

    /// <summary>Why there are no readings of a quantity of which the log speaks, or null.</summary>
    internal virtual string? Unread(Reading reading) => null;

    private sealed class InMemory(HumidityKind kind, Dictionary<Reading, LogSeries> series) : WeatherSource
    {
        internal override HumidityKind HumidityKind => kind;

        internal override LogSeries? SeriesOf(Reading reading) => series.GetValueOrDefault(reading);
    }
}
