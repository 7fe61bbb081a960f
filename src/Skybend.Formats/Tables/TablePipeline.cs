using System.Runtime.ExceptionServices;

namespace Skybend.Formats;

/// <summary>
/// Works through a table on all cores and keeps its order. Each thread holds one block, which bounds the memory.
/// </summary>
internal sealed class TablePipeline
{
    private const int MaxThreads = 16;

    private readonly TableSource _source;
    private readonly Func<TableBlock, Action> _work;
    private readonly Lock _reading = new();
    private readonly object _turns = new();
    private long _blocksRead;
    private long _blocksFinished;
    private volatile ExceptionDispatchInfo? _failure;

    private TablePipeline(TableSource source, Func<TableBlock, Action> work) => (_source, _work) = (source, work);

    /// <summary>Runs <paramref name="work"/> on the blocks on any threads, then what it returned in order.</summary>
    public static void Run(TableSource source, Func<TableBlock, Action> work) => Run(source, null, work);

    /// <summary>The same on at most so many threads.</summary>
    public static void Run(TableSource source, int? mostThreads, Func<TableBlock, Action> work)
    {
        var pipeline = new TablePipeline(source, work);

        // One thread more than cores keeps them busy while another waits for its turn. A browser has only one.
        int helpers = source.Progress >= 1 || OperatingSystem.IsBrowser()
            ? 0
            : Math.Min(Environment.ProcessorCount, Math.Min(MaxThreads, mostThreads - 1 ?? MaxThreads));
        Thread[] threads =
            [.. Enumerable.Range(0, helpers).Select(_ => new Thread(pipeline.Work) { IsBackground = true })];
        Array.ForEach(threads, thread => thread.Start());
        pipeline.Work();
        Array.ForEach(threads, thread => thread.Join());
        pipeline._failure?.Throw();
    }

    private void Work()
    {
        try
        {
            while (Next() is (TableBlock block, long turn))
            {
                using (block)
                {
                    Finish(turn, _work(block));
                }
            }
        }
        catch (Exception fault)
        {
            lock (_turns)
            {
                _failure ??= ExceptionDispatchInfo.Capture(fault);
                Monitor.PulseAll(_turns);
            }
        }
    }

    private (TableBlock? Block, long Turn) Next()
    {
        lock (_reading)
        {
            return (_failure is null ? _source.ReadBlock() : null, _blocksRead++);
        }
    }

    private void Finish(long turn, Action finish)
    {
        lock (_turns)
        {
            while (_blocksFinished != turn && _failure is null)
            {
                Monitor.Wait(_turns);
            }

            if (_failure is null)
            {
                finish();
                _blocksFinished++;
                Monitor.PulseAll(_turns);
            }
        }
    }
}
