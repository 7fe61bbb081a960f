using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Skybend;

/// <summary>Two doubles: NEON or SSE2.</summary>
internal readonly struct Lanes128(Vector128<double> lanes) : ILanes<Lanes128>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector128<double> _lanes = lanes;

    public static int Count => 2;

    [MethodImpl(Inline)] public static implicit operator Lanes128(double value) => new(Vector128.Create(value));
    [MethodImpl(Inline)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left._lanes + right._lanes);
    [MethodImpl(Inline)]
    public static Lanes128 operator -(Lanes128 left, Lanes128 right) => new(left._lanes - right._lanes);
    [MethodImpl(Inline)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left._lanes * right._lanes);
    [MethodImpl(Inline)]
    public static Lanes128 operator /(Lanes128 left, Lanes128 right) => new(left._lanes / right._lanes);
    [MethodImpl(Inline)] public static Lanes128 operator -(Lanes128 value) => new(-value._lanes);
    [MethodImpl(Inline)]
    public static Lanes128 Load(ReadOnlySpan<double> source, int index) =>
        new(Vector128.Create(source.Slice(index, Count)));
    [MethodImpl(Inline)]
    public static void Store(Lanes128 value, Span<double> destination, int index) =>
        value._lanes.StoreUnsafe(ref destination.Slice(index, Count)[0]);
    [MethodImpl(Inline)]
    public static Lanes128 MulAdd(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.MultiplyAddEstimate(a._lanes, b._lanes, c._lanes));
    [MethodImpl(Inline)] public static Lanes128 Sqrt(Lanes128 value) => new(Vector128.Sqrt(value._lanes));
    [MethodImpl(Inline)] public static Lanes128 Abs(Lanes128 value) => new(Vector128.Abs(value._lanes));
    [MethodImpl(Inline)] public static Lanes128 Log(Lanes128 value) => new(Vector128.Log(value._lanes));
    [MethodImpl(Inline)]
    public static Lanes128 ShiftIntoExponent(Lanes128 value) => new((value._lanes.AsInt64() << 52).AsDouble());
    [MethodImpl(Inline)] public static double Sum(Lanes128 value) => Vector128.Sum(value._lanes);

    [MethodImpl(Inline)]
    public static Lanes128 IfLess(Lanes128 left, Lanes128 right, Lanes128 ifLess, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(
            Vector128.LessThan(left._lanes, right._lanes), ifLess._lanes, otherwise._lanes));

    [MethodImpl(Inline)]
    public static Lanes128 ReciprocalSqrt(Lanes128 value) => 1 / Sqrt(value);
}
