using System.Runtime.CompilerServices;

namespace Skybend.Formats;

/// <summary>A list that is filled span by span up to a limit, in buffers lent by a block if there is one.</summary>
internal sealed class Growable<T>(TableBlock? lender = null)
    where T : unmanaged
{
    private T[] _items = [];

    public int Count { get; private set; }

    public long ByteCount => (long)Count * Unsafe.SizeOf<T>();

    public Span<T> Items => _items.AsSpan(0, Count);

    public ArraySegment<T> Segment => new(_items, 0, Count);

    /// <summary>Adds items of arbitrary content, for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Extend(long count)
    {
        if (Count + count > _items.Length)
        {
            Grow(Count + count);
        }

        Span<T> added = _items.AsSpan(Count, (int)count);
        Count += added.Length;
        return added;
    }

    /// <summary>Replaces all items by so many of arbitrary content.</summary>
    public Span<T> Renew(long count)
    {
        Count = 0;
        return Extend(count);
    }

    public void Add(T item) => Extend(1)[0] = item;

    public void Add(ReadOnlySpan<T> items) => items.CopyTo(Extend(items.Length));

    public void Truncate(int count) => Count = count;

    private void Grow(long needed)
    {
        long most = Limits.ParquetPageBytes / Unsafe.SizeOf<T>();
        if (needed > most)
        {
            throw ParquetFault.TooLarge("a page, or a column of one block of rows,", Limits.ParquetPageBytes);
        }

        int size = (int)Math.Clamp(Math.Max(2L * Count, _items.Length * 5L / 4) + 16, needed, most);
        T[] larger = lender?.Rent<T>(size) ?? GC.AllocateUninitializedArray<T>(size);
        Items.CopyTo(larger);
        _items = larger;
    }
}
