using System.Globalization;

namespace Skybend.Benchmarks;

/// <summary>The native tool beside the .NET tool. They take turns, so that a busy spell slows them alike.</summary>
internal sealed class NativeBenchmarks : IBenchmarkSuite
{
    private const int Rows = 10_000_000, Rounds = 5;

    /// <summary>Linux's USER_HZ, the unit of the times in /proc.</summary>
    private const double TicksInSecond = 100;

    public string Name => "native";

    public void Run()
    {
        if (!File.Exists(ToolProcess.Native))
        {
            Console.WriteLine("  There is no native tool; run scripts/package, and then this from the clone's root.");
            return;
        }

        using var folder = new ScratchFolder();
        Workload.WriteRows(folder.PathOf("rays.csv"), Rows);
        Compare("10 million rows of CSV", folder, "rays.csv", "out.csv");
        ToolProcess.Run(ToolProcess.Native, Workload.Job(folder, "rays.csv", "rays.parquet"), runs: 1);
        Compare("10 million rows of Parquet", folder, "rays.parquet", "out.parquet");
        WriteNight(folder);
        Compare("10 million stars and a log", folder, "stars.csv", "out.csv", $"--weather {folder.Quoted("log.csv")}");
    }

    private static void Compare(string what, ScratchFolder folder, string input, string output, string options = "")
    {
        Cost Run(string program)
        {
            // Beside an old output, runs would alternate between two sets of cached pages, which may differ in cost.
            File.Delete(folder.PathOf(output));
            return CostOf(program, $"{Workload.Job(folder, input, output)} {options}");
        }

        List<Cost> managed = [], native = [];
        for (int round = 0; round < Rounds; round++)
        {
            managed.Add(Run(ToolProcess.Managed));
            native.Add(Run(ToolProcess.Native));
        }

        Measure.Report($"{what}, .NET tool", managed.Min(cost => cost.Seconds), remark: managed[0].Memory);
        Measure.Report(
            "the same, native tool", native.Min(cost => cost.Seconds), managed.Min(cost => cost.Seconds),
            native[0].Memory);
        Measure.Report(
            "its processor time, beside the .NET tool's", native.Min(cost => cost.ProcessorSeconds),
            managed.Min(cost => cost.ProcessorSeconds));
    }

    private static Cost CostOf(string program, string arguments)
    {
        double before = ProcessorSecondsOfChildren();
        (double seconds, string memory) = ToolProcess.Run(program, arguments, runs: 1);
        return new(seconds, ProcessorSecondsOfChildren() - before, memory);
    }

    /// <summary>The sum of cutime and cstime, which proc(5) numbers 16 and 17. The name in brackets is 2.</summary>
    private static double ProcessorSecondsOfChildren()
    {
        string[] fromThird = File.ReadAllText("/proc/self/stat").Split(") ")[^1].Split(' ');
        return fromThird.Skip(16 - 3).Take(2).Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture))
            / TicksInSecond;
    }

    /// <summary>The README's job: stars that never set at Paranal, through a night, and their weather.</summary>
    private static void WriteNight(ScratchFolder folder)
    {
        var random = new Random(1);
        File.WriteAllLines(
            folder.PathOf("stars.csv"),
            Enumerable.Range(0, Rows)
                .Select(row => Invariant($"{Workload.Dusk + Workload.Night * row / Rows:s},")
                    + Invariant($"{360 * random.NextDouble():F6},{-72 - 18 * random.NextDouble():F6}"))
                .Prepend("time,ra_deg,dec_deg"));
        File.WriteAllLines(folder.PathOf("log.csv"), Workload.NightLog());
    }

    private readonly record struct Cost(double Seconds, double ProcessorSeconds, string Memory);
}
