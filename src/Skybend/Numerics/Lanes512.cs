using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Skybend;

/// <summary>Eight doubles: AVX-512.</summary>
internal readonly struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector512<double> _lanes = lanes;

    public static int Count => 8;

    [MethodImpl(Inline)] public static implicit operator Lanes512(double value) => new(Vector512.Create(value));
    [MethodImpl(Inline)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left._lanes + right._lanes);
    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left._lanes - right._lanes);
    [MethodImpl(Inline)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left._lanes * right._lanes);
    [MethodImpl(Inline)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left._lanes / right._lanes);
    [MethodImpl(Inline)] public static Lanes512 operator -(Lanes512 value) => new(-value._lanes);
    [MethodImpl(Inline)]
    public static Lanes512 Load(ReadOnlySpan<double> source, int index) =>
        new(Vector512.Create(source.Slice(index, Count)));
    [MethodImpl(Inline)]
    public static void Store(Lanes512 value, Span<double> destination, int index) =>
        value._lanes.StoreUnsafe(ref destination.Slice(index, Count)[0]);
    [MethodImpl(Inline)]
    public static Lanes512 MulAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.MultiplyAddEstimate(a._lanes, b._lanes, c._lanes));
    [MethodImpl(Inline)] public static Lanes512 Sqrt(Lanes512 value) => new(Vector512.Sqrt(value._lanes));
    [MethodImpl(Inline)] public static Lanes512 Abs(Lanes512 value) => new(Vector512.Abs(value._lanes));
    [MethodImpl(Inline)] public static Lanes512 Log(Lanes512 value) => new(Vector512.Log(value._lanes));
    [MethodImpl(Inline)]
    public static Lanes512 ShiftIntoExponent(Lanes512 value) => new((value._lanes.AsInt64() << 52).AsDouble());
    [MethodImpl(Inline)] public static double Sum(Lanes512 value) => Vector512.Sum(value._lanes);

    [MethodImpl(Inline)]
    public static Lanes512 IfLess(Lanes512 left, Lanes512 right, Lanes512 ifLess, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(
            Vector512.LessThan(left._lanes, right._lanes), ifLess._lanes, otherwise._lanes));

    [MethodImpl(Inline)]
    public static Lanes512 ReciprocalSqrt(Lanes512 value)
    {
        if (!Avx512F.IsSupported)
        {
            return 1 / Sqrt(value);
        }

        // A 14-bit estimate and one fourth-order step keep the slow divider idle:
        // (1 − m)^−½ = 1 + m/2 + 3m²/8 + 5m³/16.
        var estimate = new Lanes512(Avx512F.ReciprocalSqrt14(value._lanes));
        Lanes512 miss = MulAdd(-(value * estimate), estimate, 1);
        return MulAdd(estimate * miss, MulAdd(MulAdd(miss, 0.3125, 0.375), miss, 0.5), estimate);
    }
}
