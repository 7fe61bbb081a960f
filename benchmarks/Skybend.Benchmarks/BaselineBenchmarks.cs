namespace Skybend.Benchmarks;

/// <summary>One baseline delay beside one call of palRefro, and a whole array along a track.</summary>
internal sealed class BaselineBenchmarks : IBenchmarkSuite
{
    private const int Count = 4096;

    public string Name => "baselines";

    public void Run()
    {
        var random = new Random(1);
        TimeOneDelay(random);
        TimeArray(random);
    }

    private static void TimeOneDelay(Random random)
    {
        Horizontal[] directions =
        [
            .. Workload.Rays(Count)
                .Select(ray => new Horizontal(ray.Zenith, Angle.FromDegrees(360 * random.NextDouble()))),
        ];
        PhaseCentre[] stars = Array.ConvertAll(directions, direction => new PhaseCentre(direction, Workload.Site));
        var tracer = new RayTracer(
            Atmosphere.TwoLayer(Workload.Site, Workload.Rays(1).Single().Weather),
            Wavelength.FromMicrometres(Workload.Micrometres));
        Interferometer pair =
            Interferometer.OfBaseline(tracer, Length.FromMetres(200), Angle.FromDegrees(30), Length.FromMetres(3));

        // The sum keeps the compiler from leaving the calls out.
        double sum = 0;
        void Add(PhaseCentre star) => sum += pair.Delay(0, 1, star).Metres;
        double prepared = Measure.Seconds(() => Array.ForEach(stars, Add));
        double direct = Measure.Seconds(() => Array.ForEach(directions, each => Add(new(each, Workload.Site))));
        Measure.Report("one delay, unequal heights", prepared / Count, Workload.PalSeconds);
        Measure.Report("the same from zenith distance and azimuth", direct / Count, Workload.PalSeconds);
    }

    /// <summary>As many antennas as ALMA has, as widely spread.</summary>
    private static void TimeArray(Random random)
    {
        using var folder = new ScratchFolder();
        string Antenna(int number) =>
            Invariant($"{random.Next(-8000, 8000)} {random.Next(-8000, 8000)} {random.Next(-300, 50)} 12 A{number}");
        File.WriteAllLines(folder.PathOf("array.cfg"), Enumerable.Range(0, 66).Select(Antenna));
        (double seconds, string memory) = ToolProcess.Run(
            ToolProcess.Managed,
            $"baseline {folder.Quoted("array.cfg")} --site alma --frequency 230GHz --ra 100 --dec -30 "
                + "--time 2025-01-01T03:00 --duration 1h --interval 1s",
            runs: 1);
        Measure.Report("66 antennas for an hour at 1 s, 7.7 million rows of CSV", seconds, remark: memory);
    }
}
