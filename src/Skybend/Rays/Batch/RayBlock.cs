using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>The quantities that <see cref="TwoLayerKernel"/> reads and writes for each ray.</summary>
internal enum RayField
{
    Zenith,
    Kelvin,
    Pressure,

    /// <summary>The relative humidity in per cent; or, negated, the vapour pressure in hPa.</summary>
    Humidity,

    /// <summary>K/m.</summary>
    Lapse,
    HydrostaticRate,
    Radius,

    /// <summary>From the observer to the tropopause.</summary>
    Depth,
    K1,
    K2,
    K3,

    /// <summary>The factor on the coefficients, or 0 for the inverse of the compressibility.</summary>
    Scale,
    Variance,

    /// <summary>The result; NaN for a ray that the rule does not serve.</summary>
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
    private const int ScratchLength = Capacity * 20 + 320 * Lanes.MaxCount;

    private readonly double[] _memory = GC.AllocateArray<double>(Fields * Capacity + ScratchLength + Lanes.MaxCount, pinned: true);
    private readonly int _start;

    /// <summary>A vector that straddles two cache lines costs two accesses, so the fields start on a line.</summary>
    public RayBlock() => _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_memory, 0) & 63) / sizeof(double);

    public int Count { get; set; }

    /// <summary>Where each ray's result belongs.</summary>
    public int[] Targets { get; } = new int[Capacity];

    public Span<double> AllFields => _memory.AsSpan(_start, Fields * Capacity);

    public Span<double> Scratch => _memory.AsSpan(_start + Fields * Capacity, ScratchLength);

    public static int IndexOf(RayField field, int ray) => (int)field * Capacity + ray;

    /// <summary>Moves a ray to an earlier place.</summary>
    public void Move(int from, int to)
    {
        Span<double> fields = AllFields;
        for (int offset = 0; offset < fields.Length; offset += Capacity)
        {
            fields[offset + to] = fields[offset + from];
        }

        Targets[to] = Targets[from];
    }
}
