using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Skybend.Cli;

/// <summary>Traces the rows of a block by the fastest path that gives what was asked for. Any thread may use it.</summary>
internal sealed class RowTracer(Scene scene, AtmosphereRecipe recipe, Given given)
{
    private const int MostTables = 64;

    private readonly AirModel _model = scene.Model;
    private readonly Preset _preset = scene.Preset;
    private readonly RefractionMethod _method = scene.Call.Choice<RefractionMethod>(RefractCommand.Method) ?? RefractionMethod.RayTrace;
    private readonly Atmosphere? _fixedAir = recipe.IsFixed ? scene.Atmosphere : null;
    private readonly BandBatch? _bands = RowLight.BandsOf(scene);
    private readonly ChromaticOptions _chromatic = BandOptions.Chromatic(scene);
    private readonly ConcurrentBag<RayBatch> _idle = [];
    private readonly ConcurrentDictionary<double, AzimuthTables> _tables = [];

    public DelayKind? Delay { get; } = scene.Call.Choice<DelayKind>(DelayCommand.Kind);

    /// <summary>Fills in each sound row's refraction in radians and its delay in metres, or else its status.</summary>
    public void Trace(RowBlock rows, Span<double> refraction, Span<double> delay)
    {
        bool isPlain = _fixedAir is null && !recipe.IsExponential && !recipe.WantsWaterColumn && rows.Pwv.IndexOfAnyExcept(double.NaN) < 0;
        if (isPlain && _method == RefractionMethod.RayTrace && Delay != DelayKind.Group)
        {
            TraceTogether(rows, refraction, Delay is null ? default : delay);
            return;
        }

        (RayRequest Request, double Pwv, RayTracer? Tracer) last = default;
        (RayRequest Request, double Pwv, BandRays? Rays) lastBand = default;
        for (int row = 0; row < refraction.Length; row++)
        {
            try
            {
                rows.Status[row] ??= _bands is null
                    ? TraceAlone(rows.Requests[row], rows.Pwv[row], ref last, out refraction[row], out delay[row])
                    : TraceBand(rows.Requests[row], rows.Pwv[row], ref lastBand, out refraction[row]);
            }
            catch (SkybendException refusal)
            {
                (rows.Status[row], refraction[row], delay[row]) = (refusal.Message, double.NaN, double.NaN);
            }
        }
    }

    private static string? FaultOf(RayStatus status) => status == RayStatus.Ok ? null : Report.StatusOf(status);

    private void TraceTogether(RowBlock rows, Span<double> refraction, Span<double> delay)
    {
        RayBatch batch = _idle.TryTake(out RayBatch? idle) ? idle : new(_model, _preset, Lanes.Widest);
        Span<RayStatus> outcomes = rows.Block.Rent<RayStatus>().Span;
        Span<string?> status = rows.Status;
        batch.Trace(new Requests(rows.Requests, status), default, given, refraction, outcomes, delay);
        for (int row = 0; row < outcomes.Length; row++)
        {
            if (outcomes[row] != RayStatus.Ok)
            {
                status[row] ??= batch.Fault(rows.Requests[row]) ?? FaultOf(outcomes[row]);
            }
        }

        _idle.Add(batch);
        if (_bands?.NeedsRefining(given) == true)
        {
            Refine(rows.Requests, status, refraction);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refine(ReadOnlySpan<RayRequest> requests, ReadOnlySpan<string?> status, Span<double> refraction)
    {
        for (int row = 0; row < requests.Length; row++)
        {
            ref readonly RayRequest request = ref requests[row];
            if (status[row] is null)
            {
                refraction[row] = _bands!.Refine(request.StarKelvin, request.Zenith, request.Weather,
                    request.Band.GetValueOrDefault().Mean.K1, refraction[row]);
            }
        }
    }

    /// <summary>The direct mean over the passband, for air or a method that the batch does not have.</summary>
    private string? TraceBand(RayRequest request, double pwv, ref (RayRequest Request, double Pwv, BandRays? Rays) last,
        out double refraction)
    {
        (double zenith, double kelvin) = (Ray.CheckZenith(Angle.FromRadians(request.Zenith)), request.StarKelvin);
        (request.Zenith, request.StarKelvin, request.Band) = (0, 0, null);
        if (last.Rays is null || !request.Equals(last.Request) || !pwv.Equals(last.Pwv))
        {
            ChromaticOptions options =
                _chromatic with { Azimuth = double.IsNaN(request.Azimuth) ? null : Angle.FromRadians(request.Azimuth) };
            last = (request, pwv, new(_fixedAir ?? AtmosphereOf(request, pwv), _bands!.Light.Nodes, options));
        }

        Bending bending = last.Rays.Bend(_bands!.Light, zenith, given, 1 / kelvin);
        refraction = bending.Radians;
        return FaultOf(bending.Status);
    }

    /// <summary>Rows often repeat the conditions of the one before, whose tracer then serves again.</summary>
    private string? TraceAlone(RayRequest request, double pwv, ref (RayRequest Request, double Pwv, RayTracer? Tracer) last,
        out double refraction, out double delay)
    {
        double zenith = Ray.CheckZenith(Angle.FromRadians(request.Zenith));
        IndexLaw law = _model.LawAt(Wavelength.FromMicrometres(request.Micrometres));
        delay = double.NaN;
        Bending bending;
        if (_fixedAir is not null && _method == RefractionMethod.RayTrace && Delay is null)
        {
            bending = TablesFor(law).Bend(zenith, given, request.Azimuth);
        }
        else
        {
            request.Zenith = 0;
            if (last.Tracer is null || !request.Equals(last.Request) || !pwv.Equals(last.Pwv))
            {
                last = (request, pwv, new(_fixedAir ?? AtmosphereOf(request, pwv), law, request.Azimuth));
            }

            bending = last.Tracer.Bend(zenith, given, _method);
            if (Delay is DelayKind kind && bending.Exists)
            {
                delay = last.Tracer.DelayAt(Ray.Of(Angle.FromRadians(zenith), given, bending).TrueZenith, kind).Total.Metres;
            }
        }

        refraction = bending.Radians;
        return FaultOf(bending.Status);
    }

    private AzimuthTables TablesFor(IndexLaw law)
    {
        if (!_tables.TryGetValue(law.Micrometres, out AzimuthTables? tables))
        {
            if (_tables.Count >= MostTables)
            {
                _tables.Clear();
            }

            tables = _tables.GetOrAdd(law.Micrometres, new AzimuthTables(_fixedAir!, law));
        }

        return tables;
    }

    private Atmosphere AtmosphereOf(in RayRequest request, double pwv) =>
        recipe.Build(request.Site, request.Weather, request.LapseRate, double.IsNaN(pwv) ? null : Length.FromMetres(pwv));

    /// <summary>A row that has already failed is handed over as an impossible ray, which costs the batch nothing.</summary>
    private readonly ref struct Requests(ReadOnlySpan<RayRequest> requests, ReadOnlySpan<string?> status) : IRayRequests
    {
        private readonly ReadOnlySpan<RayRequest> _requests = requests;
        private readonly ReadOnlySpan<string?> _status = status;

        public void Fill(int index, ref RayRequest request)
        {
            if (_status[index] is null)
            {
                request = _requests[index];
            }
            else
            {
                request.Zenith = double.NaN;
            }
        }
    }
}
