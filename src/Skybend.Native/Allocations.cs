using System.Runtime.InteropServices;
using System.Text;

namespace Skybend.Native;

/// <summary>Memory that is handed to a caller, and given back all at once.</summary>
internal sealed unsafe class Allocations
{
    private readonly List<nint> _blocks = [];

    /// <summary>Room for so many items, all zero.</summary>
    public T* Take<T>(long count)
        where T : unmanaged
    {
        void* block = NativeMemory.AllocZeroed((nuint)Math.Max(1, count), (nuint)sizeof(T));
        _blocks.Add((nint)block);
        return (T*)block;
    }

    /// <summary>A copy of some text in UTF-8, with a zero at its end.</summary>
    public byte* Text(string text)
    {
        int length = Encoding.UTF8.GetByteCount(text);
        byte* bytes = Take<byte>(length + 1);
        Encoding.UTF8.GetBytes(text, new Span<byte>(bytes, length));
        return bytes;
    }

    public void Free() => _blocks.ForEach(block => NativeMemory.Free((void*)block));
}
