using System.Diagnostics;
using Skybend.Formats;

namespace Skybend.Benchmarks;

/// <summary>Runs every analysis on one year and ten years of one-minute readings, to show how time grows.</summary>
internal sealed class SensorBenchmarks : IBenchmarkSuite
{
    private const int MinutesInYear = 525_960;

    public string Name => "sensors";

    public void Run()
    {
        // The first run only warms the code up.
        TimeSteps(1);
        double[] year = TimeSteps(1);
        double[] decade = TimeSteps(10);
        string[] steps =
        [
            "read, with stuck and impossible readings", "water density", "night", "slots of 5, 10 and 30 min",
            "spectrum", "comparison", "lag",
        ];
        for (int i = 0; i < steps.Length; i++)
        {
            Measure.Report(
                $"ten years: {steps[i]}", decade[i], remark: Invariant($"{decade[i] / year[i]:F1} times one year"));
        }

        Console.WriteLine($"  peak memory of this process: {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
    }

    private static double[] TimeSteps(int years)
    {
        string path = Path.GetTempFileName();
        try
        {
            WriteLog(path, years * MinutesInYear);
            List<double> seconds = [];
            T Timed<T>(Func<T> step)
            {
                long start = Stopwatch.GetTimestamp();
                T result = step();
                seconds.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
                return result;
            }

            using TableSource table = TableSource.Open(path);
            SensorLog log = Timed(() => SensorLog.Read(table, TimeSpan.FromHours(6))[0]);
            var air = new AirRecord(log.Temperature!, log.Humidity!, Pressure.FromHectopascals(744), log.Pressure);
            SensorSeries water = Timed(air.WaterDensity);
            Timed(() => water.AtNight(Workload.Site));
            Timed(() => ((int[])[5, 10, 30])
                .Sum(minutes => water.Variation(TimeSpan.FromMinutes(minutes)).Percentile(50)));
            Timed(water.PowerSpectrum);
            Timed(() => water.CompareWith(log.Humidity!));
            Timed(() => water.LagBehind(log.Temperature!));
            return [.. seconds];
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Red noise with a daily cycle, less one reading in a hundred and two hours in a week or so.</summary>
    private static void WriteLog(string path, int minutes)
    {
        var random = new Random(1);
        using var writer = new StreamWriter(path);
        writer.WriteLine("time,temperature_c,pressure_hpa,humidity_percent");
        double noise = 0;
        int Step() => random.Next(10_000) == 0 ? 120 : random.Next(100) == 0 ? 2 : 1;
        for (int minute = 0; minute < minutes; minute += Step())
        {
            noise = 0.995 * noise + 0.2 * (random.NextDouble() - 0.5);
            DateTime time = new DateTime(2015, 1, 1).AddMinutes(minute);
            double celsius = 12 + 3 * Math.Sin(Math.Tau * minute / TimeSpan.MinutesPerDay) + noise;
            writer.WriteLine(Invariant($"{time:s},{celsius:F2},{744 + noise:F2},{25 + 5 * noise:F1}"));
        }
    }
}
