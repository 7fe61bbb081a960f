using System.Runtime.InteropServices;

namespace Skybend.Native;

/// <summary>The functions of skybend.h, which documents them. dispatch.c gives them their public names.</summary>
internal static unsafe class Exports
{
    private const double Arcsecond = ArrayColumn.Degree / 3600;

    /// <summary>The doubles in a skybend_delay_parts and in a skybend_baseline_result.</summary>
    private const int DelayWidth = 4, BaselineWidth = 5;

    private static readonly nint VersionText = Marshal.StringToCoTaskMemUTF8(
        typeof(Site).Assembly.GetName().Version?.ToString(3));

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_version")]
    public static nint Version() => VersionText;

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_vector_width")]
    public static int Width() => (int)Lanes.Widest;

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_message")]
    public static byte* Message() => Boundary.Message;

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_correct")]
    public static int Correct(
        NativeTable* table, nuint optionCount, NativeOption* options, int threads, NativeCorrections** result) =>
        RunTable(CorrectionOptions.All, CorrectionOptions.Job, table, optionCount, options, threads, result);

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_field")]
    public static int Field(
        NativeTable* table, nuint optionCount, NativeOption* options, int threads, NativeCorrections** result)
    {
        RowJob JobOf(OptionSet given, TableSource source) =>
            FieldOptions.JobWithNote(given, source, Boundary.Threads(threads));

        return RunTable(FieldOptions.All, JobOf, table, optionCount, options, threads, result);
    }

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_convert_lines")]
    public static int ConvertLines(
        NativeTable* table, nuint optionCount, NativeOption* options, int threads, NativeCorrections** result) =>
        RunTable(LineListOptions.All, LineListOptions.Job, table, optionCount, options, threads, result);

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_free")]
    public static void Free(NativeCorrections* corrections) => CorrectCall.Free(corrections);

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_index")]
    public static int Index(nuint count, NativeAir* air, int kind, double* output, int* status) => Boundary.Guard(() =>
    {
        var columns = new AirColumns(air, needsSite: false);
        bool isGroup = Boundary.Choice<DelayKind>(kind, nameof(kind)) == DelayKind.Group;
        var job = new ElementJob(columns.Resolve(), needsSite: false);
        return job.OneByOne(new(count, columns.Threads, status), output, width: 1, () => (_, element, values) =>
        {
            Wavelength light = Wavelength.FromMicrometres(element.Micrometres);
            IndexLaw law = columns.Model.WithUltraviolet.LawAt(light) with { IsGroup = isGroup };
            return Store(RayStatus.Ok, values, 1e6 * law.At(element.Air.Observer));
        });
    });

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_refraction")]
    public static int Refraction(
        nuint count, NativeAir* air, int given, NativeArray* zenith, double* output, int* status) =>
        Boundary.Guard(() =>
        {
            if (count == 1 && air is not null)
            {
                return SingleRefraction.Run(air, given, zenith, output, status);
            }

            var columns = new AirColumns(air);
            return new Elements(count, columns.Threads, status).Write(
                BendingJob(columns, given, zenith), output, "refraction_arcsec");
        });

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_delay")]
    public static int Delay(
        nuint count, NativeAir* air, int given, NativeArray* zenith, int kind, double* output, int* status) =>
        Boundary.Guard(() =>
        {
            var columns = new AirColumns(air);
            (Given side, NativeArray angles) = (Side(given), NativeArray.Required(zenith, "zenith_deg"));
            DelayKind wanted = Boundary.Choice<DelayKind>(kind, nameof(kind));
            var job = new ElementJob(columns.Resolve());
            return job.OneByOne(new(count, columns.Threads, status), output, DelayWidth, () =>
            {
                Latest<ElementAir, RayTracer> tracers = Tracers(job, columns.Model);
                return (index, element, values) =>
                {
                    RayTracer tracer = tracers.For(element);
                    Ray ray = side == Given.Apparent
                        ? tracer.FromApparent(angles.Degrees(index))
                        : tracer.FromTrue(angles.Degrees(index));
                    Delay delay = ray.Status == RayStatus.Ok ? tracer.DelayAt(ray.TrueZenith, wanted) : default;
                    return Store(
                        ray.Status, values, delay.Total.Metres, delay.Hydrostatic.Metres, delay.Wet.Metres,
                        delay.Geometric.Metres);
                };
            });
        });

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_spectrum")]
    public static int Spectrum(nuint count, NativeAir* air, double zenithDegrees, double* gigahertz, double* output) =>
        Boundary.Guard(() => SpectrumCall.Run(
            count, new(air, needsWavelength: false), Angle.FromDegrees(zenithDegrees), gigahertz, output));

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_band_refraction")]
    public static int BandRefraction(
        nuint count, NativeAir* air, NativeBand* band, NativeArray* star, int given, NativeArray* zenith,
        double* output, int* status) => Boundary.Guard(() =>
    {
        var columns = new AirColumns(air, needsWavelength: false);
        columns.Add(Reading.Star, NativeArray.Required(star, "star_temperature_k"), "the star's temperature");
        var job = new CorrectionJob(columns.Resolve(NativeBand.Read(band)), AimOf(given, zenith), delay: null, new())
        {
            IsBendingOnly = true,
        };
        return new Elements(count, columns.Threads, status).Write(job, output, "refraction_arcsec");
    });

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_pair")]
    public static int Pair(
        nuint count, NativeAir* air, NativeBand* band, NativeArray* primary, NativeArray* secondary, int given,
        NativeArray* zenith, NativeArray* parallactic, NativeArray* separation, NativeArray* positionAngle,
        double* output, int* status) => Boundary.Guard(() =>
    {
        var columns = new AirColumns(air, needsWavelength: false);
        columns.Add(Reading.Primary, NativeArray.Required(primary, "primary_k"), "the primary's temperature");
        columns.Add(Reading.Secondary, NativeArray.Required(secondary, "secondary_k"), "the secondary's temperature");
        var sources = new PairSources(
            ArrayColumn.Required(separation, "separation_arcsec", Arcsecond),
            ArrayColumn.Required(positionAngle, "position_angle_deg", ArrayColumn.Degree), IsPolar: true, Side(given))
        {
            Parallactic = ArrayColumn.Required(parallactic, "parallactic_angle_deg", ArrayColumn.Degree),
        };
        PairColumn[] all = PairColumn.All(sources.Given, withGiven: false);
        PairColumn[] wanted =
        [
            all[0], all[1],
            new("separation_error_arcsec", (pair, _) => pair.Error.Separation.Arcseconds),
            Array.Find(all, column => column.Name == "position_angle_error_deg")!,
        ];
        var job = new PairJob(
            columns.Resolve(NativeBand.Read(band)), AimOf(given, zenith), sources, new(), () => new(), wanted);
        return new Elements(count, columns.Threads, status).Write(
            job, output, [.. wanted.Select(column => column.Name)]);
    });

    [UnmanagedCallersOnly(EntryPoint = "skybend_build_baseline")]
    public static int Baseline(
        nuint count, NativeAir* air, NativeArray* zenith, NativeArray* length, NativeArray* bearing, NativeArray* rise,
        int kind, double* output, int* status) => Boundary.Guard(() =>
    {
        var columns = new AirColumns(air);
        NativeArray zeniths = NativeArray.Required(zenith, "true_zenith_deg");
        NativeArray azimuths = air->Azimuth.Required("azimuth_deg");
        NativeArray lengths = NativeArray.Required(length, "length_m");
        NativeArray bearings = NativeArray.Required(bearing, "bearing_deg");
        NativeArray rises = rise is null ? default : *rise;
        bool isGroup = Boundary.Choice<DelayKind>(kind, nameof(kind)) == DelayKind.Group;
        var job = new ElementJob(columns.Resolve());
        return job.OneByOne(new(count, columns.Threads, status), output, BaselineWidth, () =>
        {
            Latest<ElementAir, RayTracer> tracers = Tracers(job, columns.Model);
            var pairs = new Latest<(RayTracer Tracer, double Length, double Bearing, double Rise), Interferometer>(
                key => Interferometer.OfBaseline(
                    key.Tracer, Length.FromMetres(key.Length), Angle.FromDegrees(key.Bearing),
                    Length.FromMetres(key.Rise)));
            return (index, element, values) =>
            {
                RayTracer tracer = tracers.For(element with { Azimuth = null });
                var star = new PhaseCentre(
                    new Horizontal(zeniths.Degrees(index), azimuths.Degrees(index)), tracer.Atmosphere.Site);
                Baseline b = pairs.For((tracer, lengths[index], bearings[index], rises.Or(index, 0))).Solve(0, 1, star);
                (Length delay, Length excess) = isGroup ? (b.GroupDelay, b.ExcessGroupDelay) : (b.Delay, b.ExcessDelay);
                return Store(
                    b.Status, values, delay.Metres, excess.Metres, b.Projected.Metres, b.Effective.Metres,
                    b.Rotation.Arcseconds);
            };
        });
    });

    /// <summary>
    /// As in palRefro, a zenith distance may be signed or wrapped, and the lapse rate's sign does not count.
    /// </summary>
    [UnmanagedCallersOnly(EntryPoint = "skybend_build_refro")]
    public static int RefroCall(
        double zobs, double hm, double tdk, double pmb, double rh, double wl, double phi, double tlr, double eps,
        double* output) =>
        Boundary.Guard(() =>
        {
            Boundary.Output(output, 1);
            double zenith = Math.IEEERemainder(zobs, Math.Tau);
            var weather = new Weather(
                Temperature.FromKelvin(tdk), Pressure.FromHectopascals(pmb), Humidity.FromPercent(100 * rh));
            (double refraction, string? fault) = Refro.OfThread.Trace(
                Math.Abs(zenith), phi, hm, weather, 1e3 * Math.Abs(tlr), wl);
            *output = Math.CopySign(1, zenith) * refraction;
            return fault;
        });

    public static CorrectionJob BendingJob(AirColumns air, int given, NativeArray* zenith) =>
        new(air.Resolve(), AimOf(given, zenith), delay: null, new()) { IsBendingOnly = true };

    private static int RunTable(
        ToolOption[] known, Func<OptionSet, TableSource, RowJob> jobOf, NativeTable* table, nuint optionCount,
        NativeOption* options, int threads, NativeCorrections** result) => Boundary.Guard(
        () => CorrectCall.Run(jobOf, table, new(options, optionCount, known), Boundary.Threads(threads), result));

    private static Given Side(int given) => Boundary.Choice<Given>(given, nameof(given));

    private static Aim AimOf(int given, NativeArray* zenith) =>
        new(AimForm.Zenith, Side(given), ArrayColumn.Required(zenith, "zenith_deg", ArrayColumn.Degree));

    private static Latest<ElementAir, RayTracer> Tracers(ElementJob job, AirModel model) =>
        new(element => new(
            job.AtmosphereOf(element), model.LawAt(Wavelength.FromMicrometres(element.Micrometres)), element.Azimuth));

    private static RayStatus Store(RayStatus status, Span<double> values, params ReadOnlySpan<double> results)
    {
        results.CopyTo(values);
        return status;
    }
}
