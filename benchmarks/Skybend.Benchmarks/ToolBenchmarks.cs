namespace Skybend.Benchmarks;

/// <summary>Whole runs of the tool on all cores, beside palRefro's bare loop over as many rays.</summary>
internal sealed class ToolBenchmarks : IBenchmarkSuite
{
    private const int Million = 1_000_000;
    private const string OneRay =
        $"refract {Workload.Options} --temperature 12C --pressure 744hPa --humidity 15% --zenith 60";

    private static readonly bool HasNative = File.Exists(ToolProcess.Native);

    public string Name => "tool";

    public void Run()
    {
        using var folder = new ScratchFolder();
        foreach (int millions in (int[])[1, 10])
        {
            Workload.WriteRows(folder.PathOf("in.csv"), millions * Million);
            TimeCsv(folder, millions);
            TimeTypedFormats(folder, millions);
        }

        double managed = ToolProcess.Run(ToolProcess.Managed, OneRay, runs: 15).Seconds;
        Measure.Report("one refract, .NET tool", managed);
        if (HasNative)
        {
            Measure.Report("one refract, native build, against the .NET tool",
                ToolProcess.Run(ToolProcess.Native, OneRay, runs: 15).Seconds, managed);
        }
    }

    private static void TimeCsv(ScratchFolder folder, int millions)
    {
        string csv = Workload.Job(folder, "in.csv", "out.csv");
        Report($"CSV to CSV, {millions} million rows", ToolProcess.Managed, csv, millions);
        if (HasNative)
        {
            Report("the same, native build", ToolProcess.Native, csv, millions);
        }

        Report("with the errors", ToolProcess.Managed, csv + " --add errors", millions);
        if (millions == 1)
        {
            Report("at 345 GHz", ToolProcess.Managed, csv.Replace("2.2um", "345GHz", StringComparison.Ordinal), 1);
            Report("with the delay", ToolProcess.Managed, csv + " --delay phase", 1);
            Report("with the delay and the errors", ToolProcess.Managed, csv + " --delay phase --add errors", 1);
        }
    }

    private static void TimeTypedFormats(ScratchFolder folder, int millions)
    {
        string[] formats = millions == 1 ? ["parquet", "fits", "vot", "ecsv"] : ["parquet", "fits"];
        foreach (string format in formats)
        {
            (string input, string output) = ($"in.{format}", $"out.{format}");
            ToolProcess.Run(ToolProcess.Managed, Workload.Job(folder, "in.csv", input), runs: 1);
            Report(
                $".{format} to .{format}, {millions} million rows", ToolProcess.Managed,
                Workload.Job(folder, input, output), millions);
            File.Delete(folder.PathOf(input));
            File.Delete(folder.PathOf(output));
        }
    }

    private static void Report(string what, string program, string arguments, int millions)
    {
        double peer = Workload.PalSeconds * millions * Million;
        (double seconds, string memory) = ToolProcess.Run(program, arguments, runs: millions == 1 ? 5 : 2);
        Measure.Report(what, seconds, peer, memory);
    }
}
