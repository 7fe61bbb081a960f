using System.Runtime.CompilerServices;

namespace Skybend.Formats;

/// <summary>Parquet values end to end, as the bytes that the file stores. A boolean takes a byte.</summary>
/// <param name="width">The bytes of each value, or 0 if they vary.</param>
/// <param name="lender">Lends the buffers, if the values last no longer than a block.</param>
internal sealed class ValueList(int width, TableBlock? lender = null)
{
    private readonly Growable<byte> _bytes = new(lender);
    private readonly Growable<int> _ends = new(lender);

    public int Width => width;

    public int Count => width > 0 ? _bytes.Count / width : _ends.Count;

    public long ByteCount => _bytes.ByteCount + _ends.ByteCount;

    public ReadOnlySpan<byte> Bytes => _bytes.Items;

    public ReadOnlySpan<byte> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => width > 0 ? Bytes.Slice(index * width, width) : Bytes[Start(index).._ends.Items[index]];
    }

    public void Clear()
    {
        _bytes.Truncate(0);
        _ends.Truncate(0);
    }

    /// <summary>Adds so many values of the fixed width, for the caller to fill.</summary>
    public Span<byte> Extend(int count) => _bytes.Extend((long)count * width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> value)
    {
        _bytes.Add(value);
        if (width == 0)
        {
            _ends.Add(_bytes.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRange(ValueList source, int first, int count)
    {
        if (width > 0)
        {
            _bytes.Add(source.Bytes.Slice(first * width, count * width));
            return;
        }

        int shift = _bytes.Count - source.Start(first);
        _bytes.Add(source.Bytes[source.Start(first)..source.Start(first + count)]);
        ReadOnlySpan<int> ends = source._ends.Items.Slice(first, count);
        Span<int> shifted = _ends.Extend(count);
        for (int i = 0; i < ends.Length; i++)
        {
            shifted[i] = ends[i] + shift;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddChosen(ValueList dictionary, ReadOnlySpan<int> indices)
    {
        foreach (int index in indices)
        {
            Add(dictionary[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Start(int index) => index == 0 ? 0 : _ends.Items[index - 1];
}
