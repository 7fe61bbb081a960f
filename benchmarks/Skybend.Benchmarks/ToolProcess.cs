using System.Diagnostics;

namespace Skybend.Benchmarks;

/// <summary>Runs a whole process, start-up included, and watches its memory.</summary>
internal static class ToolProcess
{
    private static readonly string FileName = OperatingSystem.IsWindows() ? "Skybend.Cli.exe" : "Skybend.Cli";
    private static readonly string Precompiled = Path.GetFullPath($"src/Skybend.Cli/bin/Release/net10.0/{FileName}");

    /// <summary>
    /// The tool as the .NET runtime runs it: precompiled, as it is installed, if there is a Release build.
    /// </summary>
    public static string Managed { get; } =
        File.Exists(Precompiled) ? Precompiled : Path.Combine(AppContext.BaseDirectory, FileName);

    /// <summary>The native build, once scripts/package has made it.</summary>
    public static string Native { get; } = Path.GetFullPath(Path.Combine("artifacts", "bin", "skybend"));

    /// <summary>The best time of several runs, in seconds, and the peak of the resident memory as a remark.</summary>
    public static (double Seconds, string Memory) Run(string program, string arguments, int runs = 3)
    {
        (double best, long peak) = (double.PositiveInfinity, 0);
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        for (int run = 0; run < runs; run++)
        {
            var clock = Stopwatch.StartNew();
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
            while (!process.WaitForExit(100))
            {
                peak = Math.Max(peak, PeakOf(process));
            }

            best = Math.Min(best, clock.Elapsed.TotalSeconds);
            if (process.ExitCode != 0)
            {
                throw new InvalidOperationException(error.Result);
            }
        }

        return (best, peak > 0 ? Invariant($"{peak / 1e6:F0} MB") : "");
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0; // It has just ended.
        }
    }
}
