using System.Runtime.InteropServices;
using System.Text;

namespace Skybend.Native;

/// <summary>Memory that is handed to a caller, and given back all at once.</summary>
internal sealed unsafe partial class Allocations
{
    private const nuint HugePageBytes = 2 << 20;

    /// <summary>Linux's MADV_HUGEPAGE.</summary>
    private const int UseHugePages = 14;

    private readonly List<nint> _blocks = [];

    /// <summary>Room for so many items, all zero.</summary>
    public T* Take<T>(long count)
        where T : unmanaged
    {
        void* block = NativeMemory.AllocZeroed((nuint)Math.Max(1, count), (nuint)sizeof(T));
        _blocks.Add((nint)block);
        AskForHugePages((nuint)block, (nuint)count * (nuint)sizeof(T));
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

    /// <summary>
    /// Fresh memory costs a fault for each page that is written. A system that declines the advice loses only time.
    /// </summary>
    private static void AskForHugePages(nuint block, nuint bytes)
    {
        nuint start = (block + HugePageBytes - 1) / HugePageBytes * HugePageBytes;
        nuint end = (block + bytes) / HugePageBytes * HugePageBytes;
        if (OperatingSystem.IsLinux() && end > start)
        {
            _ = Advise(start, end - start, UseHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static partial int Advise(nuint start, nuint bytes, int advice);
}
