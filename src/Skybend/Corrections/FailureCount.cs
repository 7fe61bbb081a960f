namespace Skybend;

/// <summary>How many rows have failed, and the first of them. Thread-safe.</summary>
internal sealed class FailureCount
{
    private readonly Lock _gate = new();
    private long _firstOrder;

    public long Count { get; private set; }

    /// <summary>The place and the cause; null while no row has failed.</summary>
    public string? First { get; private set; }

    /// <summary>Adds some rows. Those that come out of turn give their place in the order.</summary>
    public void Add(long count, string? firstPlaceAndCause, long order = long.MaxValue)
    {
        lock (_gate)
        {
            Count += count;
            if (count > 0 && (First is null || order < _firstOrder))
            {
                (First, _firstOrder) = (firstPlaceAndCause, order);
            }
        }
    }

    public void Report(NoticeLog notices)
    {
        if (Count > 0)
        {
            notices.Warn(
                NoticeCode.RowsFailed,
                Count == 1 ? $"one row failed: {First}" : Invariant($"{Count} rows failed; the first: {First}"));
        }
    }
}
