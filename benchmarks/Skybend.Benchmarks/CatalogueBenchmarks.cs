namespace Skybend.Benchmarks;

/// <summary>
/// A million stars, each with its own temperature and weather, through the tool: in a passband, beside one wavelength.
/// </summary>
internal sealed class CatalogueBenchmarks : IBenchmarkSuite
{
    private const int Count = 1_000_000;
    private const double CoolestKelvin = 2500, HottestKelvin = 40_000;
    private const string FilterVariable = "SKYBEND_FILTER";

    public string Name => "catalogue";

    public void Run()
    {
        using var folder = new ScratchFolder();
        var random = new Random(2);
        double Star() => CoolestKelvin * Math.Pow(HottestKelvin / CoolestKelvin, random.NextDouble());
        File.WriteAllLines(
            folder.PathOf("stars.csv"),
            Workload.Rows(Count).Select(row => Invariant($"{row},{Star():F0}"))
                .Prepend($"{Workload.Header},star_temperature_k"));

        double Time(string light) => ToolProcess.Run(
            ToolProcess.Managed, $"correct {folder.Quoted("stars.csv")} --site paranal {light}", runs: 7).Seconds;
        string filter = Environment.GetEnvironmentVariable(FilterVariable) ?? "g";
        double line = Time("--wavelength 480nm"), band = Time($"--filter \"{filter}\"");
        Measure.Report("one wavelength", line);
        Measure.Report(
            $"{Path.GetFileName(filter)} ({FilterVariable} names another)", band,
            remark: Invariant($"{band / line:F2} times as long"));
    }
}
