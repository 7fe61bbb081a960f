using System.Diagnostics;
using System.Text;

namespace Skybend.Benchmarks;

/// <summary>A million stars, each with its own temperature and weather, through the tool: in a passband, beside one wavelength.</summary>
internal sealed class CatalogueBenchmarks : IBenchmarkSuite
{
    private const int Count = 1_000_000;
    private const string FilterVariable = "SKYBEND_FILTER";

    public string Name => "catalogue";

    public void Run()
    {
        var random = new Random(2);
        var text = new StringBuilder("zenith_apparent_deg,temperature_k,pressure_hpa,humidity_percent,star_temperature_k\n");
        foreach ((Angle zenith, Weather air) in Workload.Rays(Count))
        {
            double star = Math.Exp(7.8 + 2.8 * random.NextDouble());
            text.Append(
                Invariant($"{zenith.Degrees:F6},{air.Temperature.Kelvin:F2},{air.Pressure.Hectopascals:F2},{air.RelativeHumidityPercent:F1},{star:F0}\n"));
        }

        string table = Path.GetTempFileName();
        File.WriteAllText(table, text.ToString());
        string filter = Environment.GetEnvironmentVariable(FilterVariable) ?? "g";
        double line = Time("--wavelength", "480nm"), band = Time("--filter", filter);
        File.Delete(table);
        Measure.Report("one wavelength", line);
        Measure.Report(
            $"{Path.GetFileName(filter)} ({FilterVariable} names another)", band, remark: Invariant($"{band / line:F2} times as long"));

        double Time(params string[] light) =>
            Measure.Seconds(() => RunTool(["correct", table, "--site", "paranal", .. light]), budgetSeconds: 6);
    }

    private static void RunTool(string[] arguments)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "Skybend.Cli.dll");
        using Process run = Process.Start(
            new ProcessStartInfo("dotnet", [tool, .. arguments]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        run.StandardOutput.BaseStream.CopyTo(Stream.Null);
        run.WaitForExit();
        if (run.ExitCode != 0)
        {
            throw new InvalidOperationException(run.StandardError.ReadToEnd());
        }
    }
}
