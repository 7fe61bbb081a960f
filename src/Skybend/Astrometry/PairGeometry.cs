using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// A pair on the sphere, in radians. A star's frame has x toward the zenith, y a right angle on in position angle, and
/// z at the star. A bearing is a position angle that counts from the zenith's.
/// </summary>
internal static class PairGeometry
{
    /// <summary>Two stars nearer than this have no bearing.</summary>
    private const double LeastSeparation = 1e-15;

    /// <summary>
    /// The secondary's zenith distance, and its azimuth in a frame that the primary's vertical fixes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (T Zenith, T Azimuth) Locate<T>(T primaryZenith, T separation, T bearing)
        where T : struct, ILanes<T>
    {
        LaneVector<T> local = Tilted(separation, bearing, primaryZenith);
        return (local.PolarAngle, local.Longitude);
    }

    /// <summary>The inverse, once both stars have moved: the separation, and the change of the bearing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (T Separation, T Turn) Measure<T>(T primaryZenith, T zenith, T azimuth, T bearing)
        where T : struct, ILanes<T>
    {
        LaneVector<T> seen = Tilted(zenith, azimuth, -primaryZenith);
        T separation = seen.PolarAngle;
        return (separation, T.IfLess(LeastSeparation, separation, Wrapped(seen.Longitude - bearing), 0.0));
    }

    /// <summary>An angle from −π to π.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Wrapped<T>(T angle)
        where T : struct, ILanes<T> => angle - Math.Tau * LaneMath.Round(angle * (1 / Math.Tau));

    /// <summary>
    /// A position angle that was given from 0° to 360° stays there, unless it leaves by a mere rounding error.
    /// </summary>
    public static SkyOffset Offset(double separation, double givenAngle, double turn)
    {
        const double Rounding = 1e-9;
        double sum = givenAngle + turn;
        bool wraps = givenAngle is >= 0 and <= Math.Tau && sum is < -Rounding or > Math.Tau + Rounding;
        return new(Angle.FromRadians(separation), Angle.FromRadians(wraps ? sum - Math.CopySign(Math.Tau, sum) : sum));
    }

    public static string BelowHorizon(string which, double zenith) =>
        Invariant($"the {which} is below the horizon, {double.RadiansToDegrees(zenith):G6}° from the zenith; ")
        + "check the direction, time and site";

    /// <summary>
    /// A direction by its polar angle and longitude, in the frame that is turned about the y axis by a tilt.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneVector<T> Tilted<T>(T polarAngle, T longitude, T tilt)
        where T : struct, ILanes<T>
    {
        (T sinPolar, T cosPolar) = LaneMath.SinCos(polarAngle);
        (T sinLongitude, T cosLongitude) = LaneMath.SinCos(longitude);
        (T sinTilt, T cosTilt) = LaneMath.SinCos(tilt);
        T x = sinPolar * cosLongitude;
        return new(cosTilt * x - sinTilt * cosPolar, sinPolar * sinLongitude, sinTilt * x + cosTilt * cosPolar);
    }
}
