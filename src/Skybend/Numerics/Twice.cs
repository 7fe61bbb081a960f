using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Two vectors as one. Where each step waits for the last, the processor then has a second chain to work on meanwhile.
/// </summary>
internal readonly struct Twice<T>(T low, T high) : ILanes<Twice<T>>
    where T : struct, ILanes<T>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public readonly T Low = low;
    public readonly T High = high;

    public static int Count => 2 * T.Count;

    [MethodImpl(Inline)] public static implicit operator Twice<T>(double value) => new(value, value);
    [MethodImpl(Inline)]
    public static Twice<T> operator +(Twice<T> left, Twice<T> right) =>
        new(left.Low + right.Low, left.High + right.High);
    [MethodImpl(Inline)]
    public static Twice<T> operator -(Twice<T> left, Twice<T> right) =>
        new(left.Low - right.Low, left.High - right.High);
    [MethodImpl(Inline)]
    public static Twice<T> operator *(Twice<T> left, Twice<T> right) =>
        new(left.Low * right.Low, left.High * right.High);
    [MethodImpl(Inline)]
    public static Twice<T> operator /(Twice<T> left, Twice<T> right) =>
        new(left.Low / right.Low, left.High / right.High);
    [MethodImpl(Inline)] public static Twice<T> operator -(Twice<T> value) => new(-value.Low, -value.High);
    [MethodImpl(Inline)]
    public static Twice<T> Load(ReadOnlySpan<double> source, int index) =>
        new(T.Load(source, index), T.Load(source, index + T.Count));
    [MethodImpl(Inline)]
    public static Twice<T> MulAdd(Twice<T> a, Twice<T> b, Twice<T> c) =>
        new(T.MulAdd(a.Low, b.Low, c.Low), T.MulAdd(a.High, b.High, c.High));
    [MethodImpl(Inline)] public static Twice<T> Sqrt(Twice<T> value) => new(T.Sqrt(value.Low), T.Sqrt(value.High));
    [MethodImpl(Inline)]
    public static Twice<T> ReciprocalSqrt(Twice<T> value) =>
        new(T.ReciprocalSqrt(value.Low), T.ReciprocalSqrt(value.High));
    [MethodImpl(Inline)] public static Twice<T> Abs(Twice<T> value) => new(T.Abs(value.Low), T.Abs(value.High));
    [MethodImpl(Inline)] public static Twice<T> Log(Twice<T> value) => new(T.Log(value.Low), T.Log(value.High));
    [MethodImpl(Inline)]
    public static Twice<T> ShiftIntoExponent(Twice<T> value) =>
        new(T.ShiftIntoExponent(value.Low), T.ShiftIntoExponent(value.High));
    [MethodImpl(Inline)] public static double Sum(Twice<T> value) => T.Sum(value.Low + value.High);

    [MethodImpl(Inline)]
    public static void Store(Twice<T> value, Span<double> destination, int index)
    {
        T.Store(value.Low, destination, index);
        T.Store(value.High, destination, index + T.Count);
    }

    [MethodImpl(Inline)]
    public static Twice<T> IfLess(Twice<T> left, Twice<T> right, Twice<T> ifLess, Twice<T> otherwise) =>
        new(
            T.IfLess(left.Low, right.Low, ifLess.Low, otherwise.Low),
            T.IfLess(left.High, right.High, ifLess.High, otherwise.High));
}
