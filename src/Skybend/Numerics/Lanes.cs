using System.Runtime.Intrinsics;

namespace Skybend;

/// <summary>How many doubles a kernel computes at once.</summary>
internal enum VectorWidth
{
    Scalar = 1,
    Bits128 = 2,
    Bits256 = 4,
    Bits512 = 8,
}

/// <summary>A loop that can run at any vector width.</summary>
internal interface ILaneWork
{
    void Run<T>()
        where T : struct, ILanes<T>;
}

/// <summary>Chooses the vector width at run time.</summary>
internal static class Lanes
{
    /// <summary>Buffers padded to a multiple of this suit every width.</summary>
    public const int MaxCount = 8;

    /// <summary>A browser's interpreter emulates vectors of doubles, and takes twice as long over them.</summary>
    public static VectorWidth Widest =>
        OperatingSystem.IsBrowser() ? VectorWidth.Scalar
        : Vector512.IsHardwareAccelerated ? VectorWidth.Bits512
        : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
        : Vector128.IsHardwareAccelerated ? VectorWidth.Bits128
        : VectorWidth.Scalar;

    public static int Padded(int count) => (count + MaxCount - 1) / MaxCount * MaxCount;

    public static void Run<TWork>(ref TWork work, VectorWidth width)
        where TWork : ILaneWork, allows ref struct
    {
        switch (width)
        {
            case VectorWidth.Bits512:
                work.Run<Lanes512>();
                break;
            case VectorWidth.Bits256:
                work.Run<Lanes256>();
                break;
            case VectorWidth.Bits128:
                work.Run<Lanes128>();
                break;
            default:
                work.Run<Scalar>();
                break;
        }
    }
}
