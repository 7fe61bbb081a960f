namespace Skybend.Benchmarks;

/// <summary>Whole runs of the tool on all cores, beside palRefro's bare loop over as many rays.</summary>
internal sealed class ToolBenchmarks : IBenchmarkSuite
{
    private const int Million = 1_000_000;
    private const string Options = "--site paranal --wavelength 2.2um";
    private const string OneRay =
        "refract --site paranal --temperature 12C --pressure 744hPa --humidity 15% --wavelength 2.2um --zenith 60";

    public string Name => "tool";

    public void Run()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("skybend-");
        try
        {
            Run(name => '"' + Path.Combine(folder.FullName, name) + '"');
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Run(Func<string, string> quoted)
    {
        bool hasNative = File.Exists(ToolProcess.Native);
        foreach (int millions in (int[])[1, 10])
        {
            WriteRows(quoted("in.csv").Trim('"'), millions * Million);
            string csv = $"correct {quoted("in.csv")} {Options} -o {quoted("out.csv")}";
            Report($"CSV to CSV, {millions} million rows", ToolProcess.Managed, csv, millions);
            Report("the same with the errors", ToolProcess.Managed, csv + " --add errors", millions);
            if (millions == 1)
            {
                Report(
                    "the same at 345 GHz",
                    ToolProcess.Managed,
                    csv.Replace("2.2um", "345GHz", StringComparison.Ordinal),
                    millions);
                Report("the same with the delay", ToolProcess.Managed, csv + " --delay phase", millions);
                Report("the same with its errors", ToolProcess.Managed, csv + " --delay phase --add errors", millions);
                if (hasNative)
                {
                    Report("the same, native build", ToolProcess.Native, csv, millions);
                }
            }

            string[] formats = millions == 1 ? ["parquet", "fits", "vot", "ecsv"] : ["parquet", "fits"];
            foreach (string format in formats)
            {
                string typed = quoted($"in.{format}");
                ToolProcess.Run(ToolProcess.Managed, $"correct {quoted("in.csv")} {Options} -o {typed}", runs: 1);
                Report($".{format} to .{format}, {millions} million rows", ToolProcess.Managed,
                    $"correct {typed} {Options} -o {quoted($"out.{format}")}", millions);
                File.Delete(typed.Trim('"'));
                File.Delete(quoted($"out.{format}").Trim('"'));
            }
        }

        double managed = ToolProcess.Run(ToolProcess.Managed, OneRay, runs: 15).Seconds;
        Measure.Report("one refract, .NET tool", managed);
        if (hasNative)
        {
            Measure.Report("one refract, native build, against the .NET tool",
                ToolProcess.Run(ToolProcess.Native, OneRay, runs: 15).Seconds, managed);
        }
    }

    private static void Report(string what, string program, string arguments, int millions)
    {
        double peer = Workload.PalSeconds * millions * Million;
        (double seconds, string memory) = ToolProcess.Run(program, arguments, runs: millions == 1 ? 5 : 2);
        Measure.Report(what, seconds, peer, memory);
    }

    private static void WriteRows(string path, int count) => File.WriteAllLines(
        path,
        Workload.Rays(count)
            .Select(ray =>
                Invariant($"{ray.Zenith.Degrees:F6},{ray.Weather.Temperature.Celsius:F2},")
                + Invariant($"{ray.Weather.Pressure.Hectopascals:F2},{ray.Weather.RelativeHumidityPercent:F1}"))
            .Prepend("zenith_apparent_deg,temperature_c,pressure_hpa,humidity_percent"));
}
