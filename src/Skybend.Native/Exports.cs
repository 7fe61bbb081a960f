using System.Runtime.InteropServices;

namespace Skybend.Native;

/// <summary>The functions of skybend.h, which documents them. dispatch.c gives them their public names.</summary>
internal static unsafe class Exports
{
    private static readonly nint VersionText = Marshal.StringToCoTaskMemUTF8(typeof(Site).Assembly.GetName().Version?.ToString(3));

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_version")]
    public static nint Version() => VersionText;

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_vector_width")]
    public static int Width() => (int)Lanes.Widest;

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_message")]
    public static byte* Message() => Boundary.Message;

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_index")]
    public static int Index(nuint count, NativeAir* air, int kind, double* output, int* status) => Boundary.Guard(() =>
    {
        var conditions = new Conditions(air, needsSite: false);
        bool isGroup = Boundary.Choice<DelayKind>(kind, nameof(kind)) == DelayKind.Group;
        return new Elements(count, conditions.Threads, status).OneByOne(output, 1, () => (index, values) =>
        {
            Circumstances here = conditions.At(index);
            values[0] = 1e6 * (conditions.Model.LawAt(here.Wavelength) with { IsGroup = isGroup })
                .At(conditions.Preset.Air(here.Request.Weather));
            return RayStatus.Ok;
        });
    });

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_refraction")]
    public static int Refraction(nuint count, NativeAir* air, int given, NativeArray* zenith, double* output, int* status) =>
        Boundary.Guard(() =>
    {
        (var conditions, Given side, NativeArray angles) = (new Conditions(air), Side(given), NativeArray.Required(zenith, "zenith_deg"));
        var elements = new Elements(count, conditions.Threads, status);
        return !conditions.HasWaterColumn
            ? new BatchWork(conditions, angles, side).Run(elements, Boundary.Output(output, count))
            : elements.OneByOne(output, 1, () =>
        {
            Latest<Circumstances, RayTracer> tracers = Tracers();
            return (index, values) => Store(Trace(tracers.For(conditions.At(index)), angles.Degrees(index), side), values);
        });
    });

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_delay")]
    public static int Delay(nuint count, NativeAir* air, int given, NativeArray* zenith, int kind, double* output, int* status) =>
        Boundary.Guard(() =>
    {
        (var conditions, Given side, NativeArray angles) = (new Conditions(air), Side(given), NativeArray.Required(zenith, "zenith_deg"));
        DelayKind wanted = Boundary.Choice<DelayKind>(kind, nameof(kind));
        return new Elements(count, conditions.Threads, status).OneByOne(output, 4, () =>
        {
            Latest<Circumstances, RayTracer> tracers = Tracers();
            return (index, values) =>
            {
                RayTracer tracer = tracers.For(conditions.At(index));
                Ray ray = Trace(tracer, angles.Degrees(index), side);
                Delay delay = ray.Status == RayStatus.Ok ? tracer.DelayAt(ray.TrueZenith, wanted) : default;
                return Store(ray.Status, values, delay.Total.Metres, delay.Hydrostatic.Metres, delay.Wet.Metres, delay.Geometric.Metres);
            };
        });
    });

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_spectrum")]
    public static int Spectrum(nuint count, NativeAir* air, double zenithDegrees, double* gigahertz, double* output) => Boundary.Guard(() =>
    {
        const int Width = 8, ChunkSize = 1 << 16;
        var conditions = new Conditions(air, needsWavelength: false);
        var sky = new SkySpectrum(conditions.At(0).Atmosphere(), new()
        {
            ApparentZenith = Angle.FromDegrees(zenithDegrees),
            MaxThreads = conditions.Threads,
            Form = conditions.Model == AirModel.Itu676 ? LineModelForm.Itu676
                : conditions.Model == AirModel.Auto || conditions.Model == AirModel.Extended ? LineModelForm.Extended
                : throw new SkybendException("a spectrum needs the line model: auto, extended or itu676"),
        });
        Boundary.Output(gigahertz is null ? null : output, count);
        var channels = new SkyChannel[Math.Min(count, ChunkSize)];
        var elements = new Elements(count, 1, null);
        return elements.InChunks(ChunkSize, () => (start, length) =>
        {
            // A frequency that is out of range is computed as a valid one, and then struck out.
            double[] valid = [.. new Span<double>(gigahertz + start, length)];
            for (int i = 0; i < length; i++)
            {
                valid[i] = valid[i] is >= LineModel.MinGigahertz and <= LineModel.MaxGigahertz ? valid[i] : LineModel.MinGigahertz;
            }

            sky.At(valid, channels.AsSpan(0, length));
            for (int i = 0; i < length; i++)
            {
                if (gigahertz[start + i] is double given && given != valid[i])
                {
                    new Span<double>(output + (start + i) * Width, Width).Fill(double.NaN);
                    elements.Fail(start + i,
                        () => Require.Outside(given, LineModel.MinGigahertz, LineModel.MaxGigahertz, "frequency", "GHz"));
                    continue;
                }

                SkyChannel c = channels[i];
                Store(
                    RayStatus.Ok, new(output + (start + i) * Width, Width), c.WetOpacity, c.DryOpacity, c.Transmission,
                    c.WetNonDispersivePath.Millimetres,
                    c.WetDispersivePath.Millimetres, c.DryNonDispersivePath.Millimetres, c.DryDispersivePath.Millimetres,
                    c.Brightness.Kelvin);
            }
        });
    });

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_band_refraction")]
    public static int BandRefraction(
        nuint count, NativeAir* air, NativeBand* band, NativeArray* star, int given, NativeArray* zenith, double* output,
        int* status) => Boundary.Guard(() =>
    {
        (var conditions, Given side, Passband passband) = (new Conditions(air, needsWavelength: false), Side(given), NativeBand.Read(band));
        (NativeArray angles, NativeArray kelvin) =
            (NativeArray.Required(zenith, "zenith_deg"), NativeArray.Required(star, "star_temperature_k"));
        var elements = new Elements(count, conditions.Threads, status);
        var light =
            new BandLight(new ChromaticOptions { Model = conditions.Model }.Nodes(passband, conditions.Preset), BlackBody(Star.MaxKelvin));
        if (!conditions.HasWaterColumn)
        {
            return new BatchWork(conditions, angles, side, (new(light, hasExtinction: true), kelvin))
                .Run(elements, Boundary.Output(output, count));
        }

        return elements.OneByOne(output, 1, () =>
        {
            var tracers = new Latest<(Circumstances Here, double Kelvin), ChromaticTracer>(key =>
                new(key.Here.Atmosphere(), passband, BlackBody(key.Kelvin), key.Here.ChromaticOptions));
            return (index, values) =>
            {
                ChromaticTracer tracer = tracers.For((conditions.At(index), kelvin[index]));
                return Store(
                    side == Given.Apparent ? tracer.FromApparent(angles.Degrees(index)) : tracer.FromTrue(angles.Degrees(index)), values);
            };
        });
    });

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_pair")]
    public static int Pair(
        nuint count, NativeAir* air, NativeBand* band, NativeArray* primary, NativeArray* secondary, int given, NativeArray* zenith,
        NativeArray* parallactic, NativeArray* separation, NativeArray* positionAngle, double* output, int* status) => Boundary.Guard(() =>
    {
        (var conditions, Given side, Passband passband) = (new Conditions(air, needsWavelength: false), Side(given), NativeBand.Read(band));
        (NativeArray first, NativeArray second) =
            (NativeArray.Required(primary, "primary_k"), NativeArray.Required(secondary, "secondary_k"));
        (NativeArray z, NativeArray q) =
            (NativeArray.Required(zenith, "zenith_deg"), NativeArray.Required(parallactic, "parallactic_angle_deg"));
        (NativeArray rho, NativeArray theta) =
            (NativeArray.Required(separation, "separation_arcsec"), NativeArray.Required(positionAngle, "position_angle_deg"));
        return new Elements(count, conditions.Threads, status).OneByOne(output, 4, () =>
        {
            var correctors = new Latest<(Circumstances Here, double First, double Second), PairCorrector>(key =>
                new(key.Here.Atmosphere(), passband, BlackBody(key.First), BlackBody(key.Second), options: key.Here.ChromaticOptions));
            return (index, values) =>
            {
                PairCorrector corrector = correctors.For((conditions.At(index), first[index], second[index]));
                var offset = new SkyOffset(Angle.FromArcseconds(rho[index]), theta.Degrees(index));
                PairSolution pair = side == Given.Apparent
                    ? corrector.FromApparent(offset, Pointing.FromApparent(z.Degrees(index), q.Degrees(index)))
                    : corrector.FromTrue(offset, Pointing.FromTrue(z.Degrees(index), q.Degrees(index)));
                SkyOffset other = side == Given.Apparent ? pair.True : pair.Apparent;
                return Store(
                    pair.Primary.Status, values, other.Separation.Arcseconds, other.PositionAngle.Degrees, pair.Error.Separation.Arcseconds,
                    pair.Error.PositionAngle.Degrees);
            };
        });
    });

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_baseline")]
    public static int Baseline(
        nuint count, NativeAir* air, NativeArray* zenith, NativeArray* length, NativeArray* bearing, NativeArray* rise, int kind,
        double* output, int* status) =>
        Boundary.Guard(() =>
    {
        (var conditions, NativeArray z) = (new Conditions(air), NativeArray.Required(zenith, "true_zenith_deg"));
        (NativeArray lengths, NativeArray bearings) =
            (NativeArray.Required(length, "length_m"), NativeArray.Required(bearing, "bearing_deg"));
        (NativeArray azimuths, NativeArray rises) = (conditions.Azimuth.Required("azimuth_deg"), rise is null ? default : *rise);
        bool isGroup = Boundary.Choice<DelayKind>(kind, nameof(kind)) == DelayKind.Group;
        return new Elements(count, conditions.Threads, status).OneByOne(output, 5, () =>
        {
            Latest<Circumstances, RayTracer> tracers = Tracers();
            var pairs = new Latest<(RayTracer Tracer, double Length, double Bearing, double Rise), Interferometer>(key =>
                Interferometer.OfBaseline(key.Tracer, Length.FromMetres(key.Length), Angle.FromDegrees(key.Bearing),
                    Length.FromMetres(key.Rise)));
            return (index, values) =>
            {
                RayTracer tracer = tracers.For(conditions.At(index).WithoutAzimuth);
                var star = new PhaseCentre(new Horizontal(z.Degrees(index), azimuths.Degrees(index)), tracer.Atmosphere.Site);
                Baseline b = pairs.For((tracer, lengths[index], bearings[index], rises.Or(index, 0))).Solve(0, 1, star);
                (Length delay, Length excess) = isGroup ? (b.GroupDelay, b.ExcessGroupDelay) : (b.Delay, b.ExcessDelay);
                return Store(b.Status, values, delay.Metres, excess.Metres, b.Projected.Metres, b.Effective.Metres, b.Rotation.Arcseconds);
            };
        });
    });

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_refro")]
    public static int Refro(double zobs, double hm, double tdk, double pmb, double rh, double wl, double phi, double tlr, double eps,
        double* output) =>
        Boundary.Guard(() =>
    {
        // As in palRefro, a zenith distance may be signed or wrapped, and the lapse rate's sign does not count.
        double zenith = Math.IEEERemainder(zobs, Math.Tau);
        var request = new RayRequest
        {
            Zenith = Math.Abs(zenith),
            Azimuth = double.NaN,
            Latitude = phi,
            Height = hm,
            LapseRate = 1e3 * Math.Abs(tlr),
            Micrometres = wl,
            Weather = new(Temperature.FromKelvin(tdk), Pressure.FromHectopascals(pmb), Humidity.FromPercent(100 * rh)),
        };
        RayBatch batch = BatchWork.BatchFor(AirModel.Slalib, Preset.Slalib);
        RayStatus status = default;
        batch.Trace(default(OneRay), request, Given.Apparent, new(Boundary.Output(output, 1), 1), new(ref status));
        *output = Math.CopySign(1, zenith) * *output;
        return status == RayStatus.Ok ? null : batch.Fault(request) ?? Elements.Describe(status);
    });

    private static Given Side(int given) => Boundary.Choice<Given>(given, nameof(given));

    private static Star BlackBody(double kelvin) => Star.BlackBody(Temperature.FromKelvin(kelvin));

    private static Latest<Circumstances, RayTracer> Tracers() => new(here => here.Tracer());

    private static Ray Trace(RayTracer tracer, Angle zenith, Given given) =>
        given == Given.Apparent ? tracer.FromApparent(zenith) : tracer.FromTrue(zenith);

    private static RayStatus Store(Ray ray, Span<double> values) => Store(ray.Status, values, ray.Refraction.Arcseconds);

    private static RayStatus Store(RayStatus status, Span<double> values, params ReadOnlySpan<double> results)
    {
        results.CopyTo(values);
        return status;
    }

    /// <summary>The template is the whole request.</summary>
    private readonly struct OneRay : IRayRequests
    {
        public void Fill(int index, ref RayRequest request)
        {
        }
    }
}
