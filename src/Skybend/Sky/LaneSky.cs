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

/// <summary>The formulas of <see cref="LocalSky"/>, for a place and a time in each lane.</summary>
internal readonly struct LaneSky<T>
    where T : struct, ILanes<T>
{
    /// <summary>The speed of the equator over that of light.</summary>
    private const double EquatorSpeed = 1.5514e-6;

    /// <summary>The axes of date, in the ICRS.</summary>
    private readonly LaneVector<T> _x, _y, _z;
    private readonly LaneVector<T> _velocity;
    private readonly LaneHorizon<T> _horizon;
    private readonly T _sinSidereal, _cosSidereal;

    /// <summary>
    /// Takes the time as a whole MJD and the days of UT1 since, which keeps all the digits of the Earth's turn.
    /// </summary>
    /// <param name="epoch">The <see cref="SkyEpoch.Values"/> of each lane.</param>
    /// <param name="latitude">Radians.</param>
    /// <param name="longitude">Radians.</param>
    /// <param name="wholeMjd">A whole number.</param>
    /// <param name="fraction">About 0 to 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneSky(ReadOnlySpan<T> epoch, T latitude, T longitude, T wholeMjd, T fraction)
    {
        _x = new(epoch[0], epoch[1], epoch[2]);
        _y = new(epoch[3], epoch[4], epoch[5]);
        _z = new(epoch[6], epoch[7], epoch[8]);
        _horizon = new(latitude);

        // The Earth rotation angle (IERS Conventions 2010, eq. 5.15), with whole turns kept out of the product.
        T turns = fraction + (0.7790572732640 - 0.5) + 0.00273781191135448 * (wholeMjd - SkyEpoch.J2000 + fraction);
        (_sinSidereal, _cosSidereal) = LaneMath.SinCos(
            Math.Tau * (turns - LaneMath.Round(turns)) + epoch[12] + longitude);
        T spin = EquatorSpeed * _horizon.CosLatitude;
        _velocity = new(epoch[9] - spin * _sinSidereal, epoch[10] + spin * _cosSidereal, epoch[11]);
    }

    public T SiderealTime => LaneMath.Atan2(_sinSidereal, _cosSidereal);

    /// <summary>From an ICRS unit vector to one toward north, east and the zenith.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneVector<T> ToLocal(in LaneVector<T> icrs)
    {
        LaneVector<T> seen = new LaneVector<T>(_x.Dot(icrs), _y.Dot(icrs), _z.Dot(icrs)) + _velocity;
        return FromDate(1.0 / T.Sqrt(seen.Dot(seen)) * seen);
    }

    /// <summary>The exact inverse of <see cref="ToLocal"/>, for a unit vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneVector<T> ToIcrs(in LaneVector<T> local)
    {
        LaneVector<T> seen = ToDate(local);
        T along = seen.Dot(_velocity);
        T length = along + T.Sqrt(1.0 + along * along - _velocity.Dot(_velocity));
        return UndoPrecession(length * seen - _velocity);
    }

    /// <summary>The position angle of the zenith from the ICRS's north.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T ParallacticAngle(in LaneVector<T> icrs)
    {
        LaneVector<T> zenith = UndoPrecession(ToDate(new(0.0, 0.0, 1.0)));
        var east = new LaneVector<T>(-icrs.Y, icrs.X, 0.0);
        var north = new LaneVector<T>(-icrs.Z * icrs.X, -icrs.Z * icrs.Y, icrs.X * icrs.X + icrs.Y * icrs.Y);
        return LaneMath.Atan2(zenith.Dot(east), zenith.Dot(north));
    }

    /// <summary>From the true equator and equinox of date to north, east and the zenith.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneVector<T> FromDate(in LaneVector<T> ofDate) => _horizon.Swap(SwapHourAngle(ofDate));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LaneVector<T> ToDate(in LaneVector<T> local) => SwapHourAngle(_horizon.Swap(local));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LaneVector<T> UndoPrecession(in LaneVector<T> v) => v.X * _x + v.Y * _y + v.Z * _z;

    /// <summary>From right ascension to hour angle, and equally back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LaneVector<T> SwapHourAngle(in LaneVector<T> v) =>
        new(v.X * _cosSidereal + v.Y * _sinSidereal, v.X * _sinSidereal - v.Y * _cosSidereal, v.Z);
}
