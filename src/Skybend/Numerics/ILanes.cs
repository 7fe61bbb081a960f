namespace Skybend;

/// <summary>
/// A few doubles that are computed together. A formula written once against this interface compiles to
/// AVX-512, AVX2, NEON or scalar code. Lanes never affect each other, except in <see cref="Sum"/>.
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator -(T value);

    static abstract T Load(ReadOnlySpan<double> source, int index);

    static abstract void Store(T value, Span<double> destination, int index);

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract T MulAdd(T a, T b, T c);

    static abstract T Sqrt(T value);

    /// <summary>1/√value to a relative error of 1e-15, for a positive value.</summary>
    static abstract T ReciprocalSqrt(T value);

    static abstract T Abs(T value);

    static abstract T Log(T value);

    /// <summary>In each lane, <c>left &lt; right ? ifLess : otherwise</c>.</summary>
    static abstract T IfLess(T left, T right, T ifLess, T otherwise);

    /// <summary>Moves the low bits of each lane into its exponent field, for <see cref="LaneMath.Exp"/>.</summary>
    static abstract T ShiftIntoExponent(T value);

    static abstract double Sum(T value);
}
