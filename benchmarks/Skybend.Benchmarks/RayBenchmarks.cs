namespace Skybend.Benchmarks;

/// <summary>The ray tracers on one thread, beside palRefro.</summary>
internal sealed class RayBenchmarks : IBenchmarkSuite
{
    private const int Count = 1 << 15;

    private readonly Angle[] _zenith = [.. Workload.Rays(Count).Select(ray => ray.Zenith)];
    private readonly Weather[] _weather = [.. Workload.Rays(Count).Select(ray => ray.Weather)];
    private readonly Angle[] _refraction = new Angle[Count];

    public string Name => "rays";

    public void Run()
    {
        var infrared = Wavelength.FromMicrometres(Workload.Micrometres);
        BatchTracer Batch(Wavelength light, Preset preset = Preset.None, VectorWidth? width = null) =>
            new(Workload.Site, light, preset: preset) { MaxThreads = 1, Width = width ?? Lanes.Widest };

        foreach (VectorWidth width in Workload.Widths)
        {
            BatchTracer slalib = Batch(infrared, Preset.Slalib, width);
            PerRay(
                $"own weather, preset slalib, {(int)width} lanes",
                () => slalib.FromApparent(_zenith, _weather, _refraction));
        }

        BatchTracer auto = Batch(infrared), radio = Batch(Wavelength.FromGigahertz(345));
        PerRay("own weather, default index", () => auto.FromApparent(_zenith, _weather, _refraction));
        PerRay("own weather, default index, true to apparent", () => auto.FromTrue(_zenith, _weather, _refraction));
        PerRay("own weather, line model at 345 GHz", () => radio.FromApparent(_zenith, _weather, _refraction));

        foreach (Preset preset in Enum.GetValues<Preset>())
        {
            RefractionTable Prepare() =>
                new RayTracer(Atmosphere.TwoLayer(Workload.Site, _weather[0], preset: preset), infrared).Prepare();
            RefractionTable table = Prepare();
            PerRay($"prepared table, preset {preset}", () => table.FromApparent(_zenith, _refraction));
            PerRay($"prepared table, preset {preset}, true to apparent", () => table.FromTrue(_zenith, _refraction));
            Measure.Report("preparing it", Measure.Seconds(() => Prepare()));
        }
    }

    private static void PerRay(string what, Action work) => Measure.Report(
        what, Measure.Seconds(work) / Count, Workload.PalSeconds, $"{Measure.Allocated(work)} bytes allocated");
}
