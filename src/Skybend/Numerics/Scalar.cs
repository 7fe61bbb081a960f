using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>One double, so that a vector formula also serves a single value.</summary>
internal readonly struct Scalar(double value) : ILanes<Scalar>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static int Count => 1;

    public double Value { get; } = value;

    [MethodImpl(Inline)] public static implicit operator Scalar(double value) => new(value);
    [MethodImpl(Inline)] public static Scalar operator +(Scalar left, Scalar right) => left.Value + right.Value;
    [MethodImpl(Inline)] public static Scalar operator -(Scalar left, Scalar right) => left.Value - right.Value;
    [MethodImpl(Inline)] public static Scalar operator *(Scalar left, Scalar right) => left.Value * right.Value;
    [MethodImpl(Inline)] public static Scalar operator /(Scalar left, Scalar right) => left.Value / right.Value;
    [MethodImpl(Inline)] public static Scalar operator -(Scalar value) => -value.Value;
    [MethodImpl(Inline)] public static Scalar Load(ReadOnlySpan<double> source, int index) => source[index];
    [MethodImpl(Inline)]
    public static void Store(Scalar value, Span<double> destination, int index) => destination[index] = value.Value;
    [MethodImpl(Inline)]
    public static Scalar MulAdd(Scalar a, Scalar b, Scalar c) => double.MultiplyAddEstimate(a.Value, b.Value, c.Value);
    [MethodImpl(Inline)] public static Scalar Sqrt(Scalar value) => Math.Sqrt(value.Value);
    [MethodImpl(Inline)] public static Scalar ReciprocalSqrt(Scalar value) => 1 / Math.Sqrt(value.Value);
    [MethodImpl(Inline)] public static Scalar Abs(Scalar value) => Math.Abs(value.Value);
    [MethodImpl(Inline)] public static Scalar Log(Scalar value) => Math.Log(value.Value);
    [MethodImpl(Inline)]
    public static Scalar IfLess(Scalar left, Scalar right, Scalar ifLess, Scalar otherwise) =>
        left.Value < right.Value ? ifLess : otherwise;
    [MethodImpl(Inline)]
    public static Scalar ShiftIntoExponent(Scalar value) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value.Value) << 52);
    [MethodImpl(Inline)] public static double Sum(Scalar value) => value.Value;
}
