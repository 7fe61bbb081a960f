namespace Skybend;

/// <summary>
/// Mangum's closed forms for the difference in delay between two antennas. <c>Interferometer</c> gives the exact value.
/// </summary>
public static class ArrayDelayFormulas
{
    /// <summary>
    /// How much less air lies before an antenna that stands higher than the array's centre and nearer the source
    /// (eq. 69, whose second term needs w divided by the Earth's radius).
    /// </summary>
    /// <param name="tracer">The air at the array's centre.</param>
    /// <param name="trueZenith">Up to 87°. The error passes 1 % between about 55° and 70°.</param>
    /// <param name="heightAbove">The antenna's height above the centre.</param>
    /// <param name="w">How much nearer the source it is on level ground.</param>
    /// <exception cref="SkybendException">The angle is out of range.</exception>
    public static Length HeightCorrection(RayTracer tracer, Angle trueZenith, Length heightAbove, Length w = default)
    {
        double sine = SineOfElevation(trueZenith);
        double tilt = tracer.DelayAt(default).Total.Metres * w.Metres / (tracer.Shells.Radius * sine);
        return Length.FromMetres((tracer.Shells.Refractivity * heightAbove.Metres + tilt) / sine);
    }

    /// <summary>
    /// How much less air lies before an antenna at the same height, a baseline nearer the source's azimuth, because the
    /// Earth is round (eqs. 78–80, for a straight ray through an exponential profile with the same zenith delay).
    /// It holds to 1 % as far as z = 75°; then its series diverges, and at 87° is up to seven times too large.
    /// </summary>
    /// <exception cref="SkybendException">The angle is beyond 87°.</exception>
    public static Length DifferentialExcess(RayTracer tracer, Angle trueZenith, Length baseline)
    {
        double cosecant = 1 / SineOfElevation(trueZenith), radius = tracer.Shells.Radius;
        double zenithDelay = tracer.DelayAt(default).Total.Metres;
        double x = zenithDelay / tracer.Shells.Refractivity / radius;
        double square = cosecant * cosecant;
        double series = cosecant * (1 + x + 3 * x * x - square * (3 * (x + 6 * x * x) - square * 15 * x * x));
        return Length.FromMetres(baseline.Metres / radius * zenithDelay * Math.Tan(trueZenith.Radians) * series);
    }

    private static double SineOfElevation(Angle trueZenith) =>
        Math.Cos(double.DegreesToRadians(
            Require.Within(trueZenith.Degrees, 0, 87 + 1e-9, "the zenith distance for Mangum's formulas", "deg")));
}
