using System.Collections.Concurrent;

namespace Skybend;

/// <summary>
/// Traces many rays, each through the two-layer atmosphere of its own weather, on vector registers and on all cores.
/// It agrees with <see cref="RayTracer"/> to a microarcsecond down to 85°. Instances are thread-safe.
/// </summary>
public sealed class BatchTracer
{
    private const int RaysInChunk = 4096;

    /// <summary>Few enough to stay in the processor's cache, and a whole number of blocks.</summary>
    private const int RaysAtOnce = 4 * RayBlock.Capacity;

    private readonly Site _site;
    private readonly double _micrometres;
    private readonly double _lapseRate;
    private readonly AirModel _model;
    private readonly Preset _preset;
    private readonly ConcurrentBag<(RayRows Rows, RayBatch Batch)> _idle = [];

    /// <summary>Prepares to trace rays.</summary>
    /// <param name="site">Where the observer stands.</param>
    /// <param name="wavelength">The light.</param>
    /// <param name="model">The index; by default <see cref="AirModel.Auto"/>, or that of the preset.</param>
    /// <param name="lapseRate">In K/km, positive when the air cools upward; from −10 to 15.</param>
    /// <param name="preset">The constants to use.</param>
    /// <exception cref="SkybendException">
    /// The wavelength is outside the model, or the lapse rate out of range.
    /// </exception>
    public BatchTracer(
        Site site, Wavelength wavelength, AirModel? model = null, double lapseRate = StandardAtmosphere.LapseRate,
        Preset preset = Preset.None)
    {
        (_model, _preset) = (model ?? preset.DefaultModel(), preset);
        _site = site;
        _micrometres = _model.LawAt(wavelength).Micrometres;
        _lapseRate = Troposphere.CheckLapseRate(lapseRate);
    }

    /// <summary>
    /// The most threads that one call uses; by default one for each core. Results do not depend on it.
    /// </summary>
    public int MaxThreads { get; init => field = Workers.CheckThreads(value); } = Environment.ProcessorCount;

    internal VectorWidth Width { get; init; } = Lanes.Widest;

    /// <summary>The refraction of many rays, NaN where there is none.</summary>
    /// <param name="apparentZenith">Where they are seen.</param>
    /// <param name="weather">The weather of each.</param>
    /// <param name="refraction">Receives true less apparent zenith distance. It must not overlap the input.</param>
    /// <param name="status">Receives why a ray is missing; may be empty.</param>
    public void FromApparent(
        ReadOnlySpan<Angle> apparentZenith, ReadOnlySpan<Weather> weather, Span<Angle> refraction,
        Span<RayStatus> status = default) =>
        Trace(Angle.AsRadians(apparentZenith), Given.Apparent, weather, Angle.AsRadians(refraction), status);

    /// <summary>The refraction of many rays, NaN where there is none.</summary>
    /// <param name="trueZenith">Where they come from.</param>
    /// <param name="weather">The weather of each.</param>
    /// <param name="refraction">Receives true less apparent zenith distance. It must not overlap the input.</param>
    /// <param name="status">Receives why a ray is missing; may be empty.</param>
    public void FromTrue(
        ReadOnlySpan<Angle> trueZenith, ReadOnlySpan<Weather> weather, Span<Angle> refraction,
        Span<RayStatus> status = default) =>
        Trace(Angle.AsRadians(trueZenith), Given.True, weather, Angle.AsRadians(refraction), status);

    private unsafe void Trace(
        ReadOnlySpan<double> zenith, Given given, ReadOnlySpan<Weather> weather, Span<double> refraction,
        Span<RayStatus> status)
    {
        Ray.CheckBatch(zenith, refraction, status);
        Require.SameLength(zenith.Length, weather.Length, nameof(weather));
        if (MaxThreads == 1 || zenith.Length <= RaysInChunk)
        {
            TraceHere(zenith, weather, given, refraction, status);
            return;
        }

        // Spans cannot cross to another thread, but pointers to pinned memory can.
        fixed (double* zenithStart = zenith, refractionStart = refraction)
        fixed (Weather* weatherStart = weather)
        fixed (RayStatus* statusStart = status)
        {
            TraceInChunks(zenithStart, given, weatherStart, refractionStart, statusStart, zenith.Length);
        }
    }

    private unsafe void TraceInChunks(
        double* zenith, Given given, Weather* weather, double* refraction, RayStatus* status, int count) =>
        Workers.For((count - 1) / RaysInChunk + 1, MaxThreads, chunk =>
        {
            int start = (int)chunk * RaysInChunk, length = Math.Min(RaysInChunk, count - start);
            TraceHere(
                new(zenith + start, length),
                new(weather + start, length),
                given,
                new(refraction + start, length),
                status is null ? default : new(status + start, length));
        });

    private void TraceHere(
        ReadOnlySpan<double> zenith, ReadOnlySpan<Weather> weather, Given given, Span<double> refraction,
        Span<RayStatus> status)
    {
        (RayRows rows, RayBatch batch) = _idle.TryTake(out var idle) ? idle : NewWorker();
        for (int start = 0; start < zenith.Length; start += RaysAtOnce)
        {
            int count = Math.Min(RaysAtOnce, zenith.Length - start);
            rows.Reset(count);
            zenith.Slice(start, count).CopyTo(rows.Zenith);
            rows.SetWeather(weather.Slice(start, count));
            RowWeather.Complete(rows, _preset, Width);
            batch.Trace(rows, given);
            rows.Refraction.AsSpan(0, count).CopyTo(refraction[start..]);
            if (!status.IsEmpty)
            {
                rows.Status.AsSpan(0, count).CopyTo(status[start..]);
            }
        }

        _idle.Add((rows, batch));
    }

    private (RayRows, RayBatch) NewWorker()
    {
        var rows = new RayRows(RaysAtOnce);
        Array.Fill(rows.Latitude, _site.Latitude.Radians);
        Array.Fill(rows.Height, _site.Height.Metres);
        Array.Fill(rows.LapseRate, _lapseRate);
        Array.Fill(rows.Micrometres, _micrometres);
        var shape = new TwoLayerShape(_preset);
        var plan = new TracePlan(shape, _model) { SharedMicrometres = _micrometres, Width = Width };
        return (rows, new RayBatch(plan));
    }
}
