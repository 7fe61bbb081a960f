using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>A vector in space for each lane.</summary>
internal readonly struct LaneVector<T>(T x, T y, T z)
    where T : struct, ILanes<T>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public readonly T X = x;
    public readonly T Y = y;
    public readonly T Z = z;

    /// <summary>From 0 to 2π, from the x axis toward the y axis.</summary>
    public T Longitude
    {
        [MethodImpl(Inline)]
        get => LaneMath.Bearing(Y, X);
    }

    public T Latitude
    {
        [MethodImpl(Inline)]
        get => LaneMath.Atan2(Z, T.Sqrt(X * X + Y * Y));
    }

    public LaneVector<T> Unit
    {
        [MethodImpl(Inline)]
        get => 1.0 / T.Sqrt(Dot(this)) * this;
    }

    /// <summary>From the z axis.</summary>
    public T PolarAngle
    {
        [MethodImpl(Inline)]
        get => LaneMath.Atan2(T.Sqrt(X * X + Y * Y), Z);
    }

    [MethodImpl(Inline)]
    public static LaneVector<T> operator +(LaneVector<T> a, LaneVector<T> b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(Inline)]
    public static LaneVector<T> operator -(LaneVector<T> a, LaneVector<T> b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(Inline)]
    public static LaneVector<T> operator *(T factor, LaneVector<T> a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LaneVector<T> Toward(T longitude, T latitude)
    {
        (T sinLongitude, T cosLongitude) = LaneMath.SinCos(longitude);
        (T sinLatitude, T cosLatitude) = LaneMath.SinCos(latitude);
        return new(cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
    }

    [MethodImpl(Inline)]
    public T Dot(in LaneVector<T> other) => T.MulAdd(X, other.X, T.MulAdd(Y, other.Y, Z * other.Z));

    [MethodImpl(Inline)]
    public LaneVector<T> Cross(in LaneVector<T> other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}
