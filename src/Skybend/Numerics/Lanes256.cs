using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Skybend;

/// <summary>Four doubles: AVX2.</summary>
internal readonly struct Lanes256(Vector256<double> lanes) : ILanes<Lanes256>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector256<double> _lanes = lanes;

    public static int Count => 4;

    [MethodImpl(Inline)] public static implicit operator Lanes256(double value) => new(Vector256.Create(value));
    [MethodImpl(Inline)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left._lanes + right._lanes);
    [MethodImpl(Inline)]
    public static Lanes256 operator -(Lanes256 left, Lanes256 right) => new(left._lanes - right._lanes);
    [MethodImpl(Inline)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left._lanes * right._lanes);
    [MethodImpl(Inline)]
    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left._lanes / right._lanes);
    [MethodImpl(Inline)] public static Lanes256 operator -(Lanes256 value) => new(-value._lanes);
    [MethodImpl(Inline)]
    public static Lanes256 Load(ReadOnlySpan<double> source, int index) =>
        new(Vector256.Create(source.Slice(index, Count)));
    [MethodImpl(Inline)]
    public static void Store(Lanes256 value, Span<double> destination, int index) =>
        value._lanes.StoreUnsafe(ref destination.Slice(index, Count)[0]);
    [MethodImpl(Inline)]
    public static Lanes256 MulAdd(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Vector256.MultiplyAddEstimate(a._lanes, b._lanes, c._lanes));
    [MethodImpl(Inline)] public static Lanes256 Sqrt(Lanes256 value) => new(Vector256.Sqrt(value._lanes));
    [MethodImpl(Inline)] public static Lanes256 Abs(Lanes256 value) => new(Vector256.Abs(value._lanes));
    [MethodImpl(Inline)] public static Lanes256 Log(Lanes256 value) => new(Vector256.Log(value._lanes));
    [MethodImpl(Inline)]
    public static Lanes256 ShiftIntoExponent(Lanes256 value) => new((value._lanes.AsInt64() << 52).AsDouble());
    [MethodImpl(Inline)] public static double Sum(Lanes256 value) => Vector256.Sum(value._lanes);

    [MethodImpl(Inline)]
    public static Lanes256 IfLess(Lanes256 left, Lanes256 right, Lanes256 ifLess, Lanes256 otherwise) =>
        new(Vector256.ConditionalSelect(
            Vector256.LessThan(left._lanes, right._lanes), ifLess._lanes, otherwise._lanes));

    [MethodImpl(Inline)]
    public static Lanes256 ReciprocalSqrt(Lanes256 value) => 1 / Sqrt(value);
}
