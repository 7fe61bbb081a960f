using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>The quantities that <see cref="TwoLayerKernel"/> reads and writes for each ray.</summary>
internal enum RayField
{
    Zenith,
    Kelvin,
    Pressure,
    Vapour,

    /// <summary>K/km.</summary>
    LapseRate,
    HydrostaticRate,

    /// <summary>Of the observer, above sea level.</summary>
    Height,
    MeridianRadius,
    PrimeVerticalRadius,

    /// <summary>Any finite angle, for a ray whose two radii are equal.</summary>
    Azimuth,
    K1,
    K2,
    K3,

    /// <summary>A factor on the three coefficients.</summary>
    Scale,

    /// <summary>1 if the coefficients are also to be divided by the compressibility, and otherwise 0.</summary>
    IsRealGas,

    /// <summary>See <see cref="BandRefractivity.RelativeVariance"/>.</summary>
    Variance,

    /// <summary>On entry, 1 for a ray that the kernel may try, and otherwise 0.</summary>
    IsWanted,

    /// <summary>On exit, 1 for a ray whose results are good to full accuracy, and otherwise 0.</summary>
    IsServed,
    Refraction,

    /// <summary>The phase delay in metres, where it is wanted.</summary>
    Delay,
}

/// <summary>A block of rays, field by field, small enough to stay in the first-level cache.</summary>
internal sealed class RayBlock
{
    /// <summary>Not a power of two, or the fields would compete for the same cache sets.</summary>
    public const int Capacity = 120;

    private const int Fields = (int)RayField.Delay + 1;

    /// <summary>Room for the kernel's intermediate vectors.</summary>
    private const int ScratchLength = Capacity * 24 + 400 * Lanes.MaxCount;

    private const int CacheLineBytes = 64;

    private readonly double[] _memory =
        GC.AllocateArray<double>(Fields * Capacity + ScratchLength + Lanes.MaxCount, pinned: true);

    private readonly int _start;

    /// <summary>A vector that straddles two cache lines costs two accesses, so the fields start on a line.</summary>
    public RayBlock() =>
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_memory, 0) & (CacheLineBytes - 1)) / sizeof(double);

    public int Count { get; set; }

    public Span<double> AllFields => _memory.AsSpan(_start, Fields * Capacity);

    public Span<double> Scratch => _memory.AsSpan(_start + Fields * Capacity, ScratchLength);

    public Span<double> this[RayField field] => _memory.AsSpan(_start + IndexOf(field, 0), Count);

    public static int IndexOf(RayField field, int ray) => (int)field * Capacity + ray;

    /// <summary>Appends a ray of another block.</summary>
    public void Add(RayBlock source, int ray)
    {
        Span<double> from = source.AllFields, to = AllFields;
        for (int offset = 0; offset < to.Length; offset += Capacity)
        {
            to[offset + Count] = from[offset + ray];
        }

        Count++;
    }
}
