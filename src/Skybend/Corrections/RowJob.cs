using System.Collections.Concurrent;

namespace Skybend;

/// <summary>
/// Something that is worked out for each row of a table, block by block. Its constructor resolves where everything
/// comes from and refuses what would fail every row alike; after that, any thread may use it.
/// </summary>
internal abstract class RowJob(Resolver resolver)
{
    /// <summary>Rows that stay in the processor's cache while a job works on them.</summary>
    private const int RowsInRange = 8 * RayBlock.Capacity;

    private readonly ConcurrentStack<ObservedRows> _idle = new();

    public Resolver Resolver => resolver;

    /// <summary>The results, in order. Text follows them: <see cref="Labels"/>, and then each row's status.</summary>
    public abstract IReadOnlyList<ResultColumn> Columns { get; }

    /// <summary>Columns whose text is the same in every row.</summary>
    public virtual IReadOnlyList<(string Name, string Text)> Labels => [];

    /// <summary>Works on a block, and lends the rows to <paramref name="take"/>. A bad row stops nothing.</summary>
    public T Run<T>(IRowBlock block, Func<ObservedRows, T> take)
    {
        if (!_idle.TryPop(out ObservedRows? rows) || rows.Rays.Capacity < block.RowCount)
        {
            // Blocks of text differ a little in their number of rows, which the margin absorbs.
            rows = new(block.RowCount + block.RowCount / 8 + 1);
        }

        rows.Start(block);
        Compute(rows);
        T taken = take(rows);
        _idle.Push(rows);
        return taken;
    }

    /// <summary>Works on all the rows of a table in memory, and reports their warnings as one thread would.</summary>
    /// <param name="count">The number of rows.</param>
    /// <param name="threads">The most threads to use.</param>
    /// <param name="take">Takes the rows that start at an index, on any thread and in any order.</param>
    /// <param name="blockAt">The block of so many rows from an index on; by default a <see cref="RowRange"/>.</param>
    public FailureCount RunAll(
        long count, int threads, Action<long, ObservedRows> take, Func<long, int, IRowBlock>? blockAt = null)
    {
        var failures = new FailureCount();
        var warnings = new ConcurrentDictionary<NoticeCode, (long Start, Notice Notice)>();
        Workers.For((count + RowsInRange - 1) / RowsInRange, threads, index =>
        {
            long start = index * RowsInRange;
            int length = (int)Math.Min(RowsInRange, count - start);
            Run(blockAt?.Invoke(start, length) ?? new RowRange(start, length), rows => Collect(start, rows));
        });
        resolver.Report(warnings.Values.OrderBy(each => each.Notice.Code).Select(each => each.Notice));
        return failures;

        bool Collect(long start, ObservedRows rows)
        {
            take(start, rows);
            if (rows.Rays.NextFailed(0) is int row and >= 0)
            {
                failures.Add(
                    rows.Rays.FailedCount, Invariant($"element {start + row}: {rows.Rays.Faults[row]}"), start);
            }

            foreach (Notice warning in rows.Warnings)
            {
                warnings.AddOrUpdate(
                    warning.Code, (start, warning), (_, kept) => kept.Start < start ? kept : (start, warning));
            }

            return true;
        }
    }

    protected abstract void Compute(ObservedRows rows);
}
