namespace Skybend.Native;

/// <summary>One thread's share of a call for refraction, on the vector path.</summary>
/// <param name="air">Two-layer air.</param>
/// <param name="zenith">In degrees.</param>
/// <param name="given">Which side that is.</param>
/// <param name="stars">For the light of a passband; otherwise null.</param>
internal sealed unsafe class BatchWork(Conditions air, NativeArray zenith, Given given, (BandBatch Band, NativeArray Kelvin)? stars = null)
{
    public const int ChunkSize = 4096;

    /// <summary>A batch owns pinned memory, so a thread keeps its latest from call to call.</summary>
    [ThreadStatic]
    private static (AirModel Model, Preset Preset, RayBatch Batch)? _kept;

    public static RayBatch BatchFor(AirModel model, Preset preset) =>
        (_kept?.Model == model && _kept?.Preset == preset ? _kept : _kept = (model, preset, new(model, preset, Lanes.Widest))).Value.Batch;

    public string? Run(Elements elements, double* arcseconds) => elements.InChunks(ChunkSize, () => (start, length) =>
    {
        RayBatch batch = BatchFor(air.Model, air.Preset);
        var refraction = new Span<double>(arcseconds + start, length);
        Span<RayStatus> status = stackalloc RayStatus[length];
        batch.Trace(new Requests(this, start), default, given, refraction, status);
        for (int i = 0; i < length; i++)
        {
            elements.Record(start + i, status[i]);
            if (status[i] != RayStatus.Ok)
            {
                Explain(elements, batch, start + i, status[i]);
            }

            refraction[i] = Angle.FromRadians(stars is null ? refraction[i] : Refined(start + i, refraction[i])).Arcseconds;
        }
    });

    private void Fill(long index, ref RayRequest request)
    {
        air.Fill(index, ref request);
        request.Zenith = double.DegreesToRadians(zenith[index]);
        if (stars is var (band, kelvin))
        {
            // With neither a band nor a wavelength, the batch reports the ray as invalid.
            (request.Band, request.Micrometres) = (band.For(kelvin[index], request.Zenith, given, request.Weather), double.NaN);
        }
    }

    private RayRequest RequestAt(long index)
    {
        RayRequest request = default;
        Fill(index, ref request);
        return request;
    }

    private double Refined(long index, double refraction) =>
        stars is var (band, kelvin) && band.NeedsRefining(given) && RequestAt(index) is { Band: BandRefractivity used } request
            ? band.Refine(kelvin[index], request.Zenith, request.Weather, used.Mean.K1, refraction)
            : refraction;

    private void Explain(Elements elements, RayBatch batch, long index, RayStatus status) => elements.Fail(index, () =>
    {
        RayRequest request = RequestAt(index);
        return Ray.ZenithFault(request.Zenith) ?? request.Weather.Fault()
            ?? stars?.Band.Fault(stars.Value.Kelvin[index], request.Zenith, request.Weather) ?? batch.Fault(request)
            ?? Elements.Describe(status);
    });

    private readonly struct Requests(BatchWork work, long start) : IRayRequests
    {
        public void Fill(int index, ref RayRequest request) => work.Fill(start + index, ref request);
    }
}
