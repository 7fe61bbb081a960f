using System.Diagnostics;

namespace Skybend.Benchmarks;

/// <summary>A group of measurements that is run by name.</summary>
internal interface IBenchmarkSuite
{
    string Name { get; }

    void Run();
}

/// <summary>Times work and prints it beside a peer that was timed in the same run.</summary>
internal static class Measure
{
    /// <summary>The best of repeated calls, in seconds. A busy machine only adds time, so that is steadiest.</summary>
    public static double Seconds(Action work, double budgetSeconds = 1.5)
    {
        double best = double.PositiveInfinity;
        var total = Stopwatch.StartNew();
        for (int call = 0; call < 3 || total.Elapsed.TotalSeconds < budgetSeconds; call++)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
        }

        return best;
    }

    /// <summary>The bytes that one call allocates on this thread.</summary>
    public static long Allocated(Action work)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>Prints a time, and how many times longer the peer takes unless that is NaN.</summary>
    public static void Report(string what, double seconds, double peerSeconds = double.NaN, string remark = "")
    {
        string time = seconds < 1e-6 ? Invariant($"{seconds * 1e9:F1} ns")
            : seconds < 1e-3 ? Invariant($"{seconds * 1e6:F1} µs")
            : seconds < 1 ? Invariant($"{seconds * 1e3:F1} ms")
            : Invariant($"{seconds:F2} s");
        string ratio = double.IsNaN(peerSeconds) ? "" : Invariant($"{peerSeconds / seconds:F2}x");
        Console.WriteLine($"  {what,-62}{time,10}{ratio,10}  {remark}".TrimEnd());
    }
}
