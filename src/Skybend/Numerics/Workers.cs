using System.Runtime.ExceptionServices;

namespace Skybend;

internal static class Workers
{
    /// <summary>The value of a public MaxThreads property, if it is one or more.</summary>
    public static int CheckThreads(int threads) => (int)Require.Within(threads, 1, int.MaxValue, "MaxThreads", "");

    /// <summary>Runs work for each index on at most so many threads. A failure comes out as it was thrown.</summary>
    public static void For(long count, int threads, Action<long> work)
    {
        if (count <= 1 || threads == 1)
        {
            for (long index = 0; index < count; index++)
            {
                work(index);
            }

            return;
        }

        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, work);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
