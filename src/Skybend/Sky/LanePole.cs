using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The shortest turn to a frame whose pole has the direction cosines x and y (IERS Conventions 2010, eq. 5.10). It is
/// a rotation for any x and y, so that interpolating them never spoils an inverse.
/// </summary>
internal readonly struct LanePole<T>
    where T : struct, ILanes<T>
{
    private readonly T _x, _y, _z, _factor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LanePole(T x, T y)
    {
        (_x, _y) = (x, y);
        _z = T.Sqrt(1.0 - x * x - y * y);
        _factor = 1.0 / (1.0 + _z);
    }

    /// <summary>Into the frame of the pole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneVector<T> Apply(in LaneVector<T> v)
    {
        T across = _x * v.X + _y * v.Y;
        T shift = _factor * across + v.Z;
        return new(v.X - _x * shift, v.Y - _y * shift, _z * v.Z + across);
    }

    /// <summary>Out of the frame of the pole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneVector<T> Undo(in LaneVector<T> v)
    {
        T across = _x * v.X + _y * v.Y;
        T shift = _factor * across - v.Z;
        return new(v.X - _x * shift, v.Y - _y * shift, _z * v.Z - across);
    }
}
