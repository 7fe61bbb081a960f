using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Between the horizon's frame (north, east, zenith) and the equator's of date (meridian, west, pole).
/// </summary>
internal readonly struct LaneHorizon<T>
    where T : struct, ILanes<T>
{
    public readonly T SinLatitude;
    public readonly T CosLatitude;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneHorizon(T latitude) => (SinLatitude, CosLatitude) = LaneMath.SinCos(latitude);

    /// <summary>From either frame to the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneVector<T> Swap(in LaneVector<T> v) =>
        new(v.Z * CosLatitude - v.X * SinLatitude, -v.Y, v.Z * SinLatitude + v.X * CosLatitude);

    /// <summary>The position angle of the zenith from the north of date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T ParallacticAngle(T zenith, T azimuth)
    {
        (T sinZenith, T cosZenith) = LaneMath.SinCos(zenith);
        (T sinAzimuth, T cosAzimuth) = LaneMath.SinCos(azimuth);
        return LaneMath.Atan2(
            -sinAzimuth * CosLatitude, SinLatitude * sinZenith - CosLatitude * cosZenith * cosAzimuth);
    }
}
