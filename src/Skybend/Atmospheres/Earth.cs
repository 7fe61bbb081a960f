using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>The WGS84 ellipsoid. Angles are in radians and lengths in metres.</summary>
internal static class Earth
{
    public const double EquatorialRadius = 6_378_137;
    public const double EccentricitySquared = 0.00669437999013;

    /// <summary>The turns that it gains on the Sun's in a day (IERS Conventions 2010, eq. 5.15).</summary>
    public const double TurnGain = 0.00273781191135448;

    /// <summary>Radians a second.</summary>
    public const double TurnRate = Math.Tau * (1 + TurnGain) / UtcTime.SecondsPerDay;

    /// <summary>The radius of curvature across the meridian.</summary>
    public static double PrimeVerticalRadius(double latitude) => EquatorialRadius / Math.Sqrt(Flatness(latitude));

    /// <summary>The radius of curvature in the meridian.</summary>
    public static double MeridianRadius(double latitude) =>
        PrimeVerticalRadius(latitude) * (1 - EccentricitySquared) / Flatness(latitude);

    /// <summary>The radius of curvature toward an azimuth of this sine (Euler's formula).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T CurvatureRadius<T>(T meridian, T primeVertical, T sine)
        where T : struct, ILanes<T> =>
        meridian * primeVertical / (primeVertical + (meridian - primeVertical) * sine * sine);

    /// <summary>
    /// Geometric height from geopotential height, with gravity falling as the inverse square of the distance.
    /// </summary>
    public static double GeometricHeight(double geopotentialHeight, double latitude)
    {
        double surface = Gravity.AtSeaLevel(latitude);
        double effectiveRadius = 2 * surface / Gravity.FreeAirGradient;
        double geopotentialOfInfinity = effectiveRadius * surface / Physics.StandardGravity;
        return effectiveRadius * geopotentialHeight / (geopotentialOfInfinity - geopotentialHeight);
    }

    private static double Flatness(double latitude) => 1 - EccentricitySquared * Math.Pow(Math.Sin(latitude), 2);
}
