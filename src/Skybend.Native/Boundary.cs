using System.Runtime.InteropServices;

namespace Skybend.Native;

/// <summary>The edge of the library: no exception crosses it, and each thread keeps its own last message.</summary>
internal static unsafe class Boundary
{
    private const int Done = 0;
    private const int SomeFailed = 1;
    private const int Refused = 2;

    private const int MostMessageBytes = 4096;

    /// <summary>More than any memory holds, so a larger count is a mistake, such as a negative size_t.</summary>
    private const double MostElements = 1e15;

    /// <summary>Pinned, so that the caller can read it after the call; it goes when its thread does.</summary>
    [ThreadStatic]
    private static byte[]? _message;

    public static byte* Message => (byte*)Marshal.UnsafeAddrOfPinnedArrayElement(
        _message ??= GC.AllocateArray<byte>(MostMessageBytes, pinned: true), 0);

    /// <summary>Runs work that returns null, or why some of its elements failed.</summary>
    public static int Guard(Func<string?> work)
    {
        try
        {
            return work() is string failure ? Tell(failure, SomeFailed) : Tell("", Done);
        }
        catch (Exception fault)
        {
            Exception cause = fault is AggregateException ? fault.GetBaseException() : fault;
            bool isExpected = cause is SkybendException or IOException or UnauthorizedAccessException;
            return Tell(
                isExpected ? cause.Message : $"a fault in Skybend itself: {cause.GetType().Name}: {cause.Message}",
                Refused);
        }
    }

    /// <summary>A member of skybend_given or skybend_kind, each of which has two.</summary>
    public static T Choice<T>(int value, string name)
        where T : struct, Enum => value is 0 or 1
            ? (T)(object)value
            : throw new SkybendException(Invariant($"{name} is {value}; use a member of enum skybend_{name}"));

    public static long Count(nuint count) => (long)Require.Within(count, 0, MostElements, "count", "");

    public static int Threads(int most) => most switch
    {
        > 0 => most,
        0 => Environment.ProcessorCount,
        _ => throw new SkybendException("threads is negative; give the most to use, or 0 for one on each core"),
    };

    public static double* Output(double* pointer, nuint count) =>
        pointer is null && count > 0 ? throw new SkybendException("the output is NULL") : pointer;

    private static int Tell(string text, int result)
    {
        var buffer = new Span<byte>(Message, MostMessageBytes);
        System.Text.Unicode.Utf8.FromUtf16(text, buffer[..^1], out _, out int written);
        buffer[written] = 0;
        return result;
    }
}
