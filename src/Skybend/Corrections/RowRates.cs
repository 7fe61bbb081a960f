namespace Skybend;

/// <summary>
/// How fast the apparent place of each row's star moves as the Earth turns, in steady weather. Thread-safe.
/// </summary>
/// <remarks>
/// At a latitude φ the true place moves by dz/dt = −ω·cos φ·sin A and dA/dt = ω·(sin φ − cos φ·cos A·cot z). The air
/// keeps the azimuth A, and slows the zenith distance z by the factor 1 − dR/dz.
/// </remarks>
internal sealed class RowRates
{
    /// <summary>Radians, for dR/dz. It is 0.2 % of the scale on which R changes at the horizon.</summary>
    private const double Step = 2e-5;

    private static readonly string[] Stems = ["hour_angle", "dec", "altitude", "azimuth", "parallactic_angle"];

    private readonly RowLight.Tracers _tracers;

    public RowRates(Resolver resolver, RowDirections directions, RowLight.Tracers tracers)
    {
        const string Purpose = "a rate of tracking";
        resolver.RequirePlace(Purpose, needsLongitude: false);
        _tracers = directions.HasParallactic
            ? tracers
            : throw new SkybendException($"{Purpose} needs the azimuth too; give it, or a position on the sky");
    }

    public static IEnumerable<ResultColumn> Columns => Stems.Select(stem =>
        ResultColumn.Arcseconds($"{stem}_rate_arcsec_per_s", rows => rows[stem]) with { Unit = "arcsec / s" });

    /// <summary>The rows must have been traced. One without an azimuth gets NaN.</summary>
    public void Compute(ObservedRows rows, Given given)
    {
        RayRows rays = rows.Rays;
        double[] above = RefractionsAt(rows, given, -Step), below = RefractionsAt(rows, given, Step);
        double[][] rates = Array.ConvertAll(Stems, stem => rows[stem]);
        for (int row = 0; row < rows.Count; row++)
        {
            // The lowest rays have no neighbour below.
            double slope = double.IsNaN(below[row])
                ? (rays.Refraction[row] - above[row]) / Step
                : (below[row] - above[row]) / (2 * Step);
            double apparent = rays.ApparentZenith(row, given);
            (rates[0][row], rates[1][row], rates[2][row], rates[3][row], rates[4][row]) = Of(
                rays.Latitude[row], apparent + rays.Refraction[row], apparent, rays.Azimuth[row] ?? double.NaN, slope);
        }
    }

    /// <summary>In radians a second, in the order of <see cref="Stems"/>. What has no finite value is NaN.</summary>
    private static (double, double, double, double, double) Of(
        double latitude, double zenith, double apparent, double azimuth, double slope)
    {
        var horizon = new LaneHorizon<Scalar>(latitude);
        (double sinLatitude, double cosLatitude) = (horizon.SinLatitude.Value, horizon.CosLatitude.Value);
        (double sinAzimuth, double cosAzimuth) = Math.SinCos(azimuth);
        (double sine, double cosine) = Math.SinCos(zenith);
        (double sinApparent, double cosApparent) = Math.SinCos(apparent);
        double rising = Earth.TurnRate * cosLatitude * sinAzimuth * (1 - slope);
        double swing = Earth.TurnRate * cosLatitude * cosAzimuth;

        // The apparent place and its velocity, toward the meridian, the west and the pole.
        double narrowing = sine > 0 ? sinApparent / sine : 1 - slope;
        double sideways = Earth.TurnRate * sinLatitude * sinApparent - swing * cosine * narrowing;
        Vector3d place = horizon.Swap(new(sinApparent * cosAzimuth, sinApparent * sinAzimuth, cosApparent));
        Vector3d velocity = horizon.Swap(new(
            -rising * cosApparent * cosAzimuth - sideways * sinAzimuth,
            -rising * cosApparent * sinAzimuth + sideways * cosAzimuth,
            rising * sinApparent));
        double cosDeclination = double.Hypot(place.X, place.Y);
        return (
            Finite(place.Cross(velocity).Z / (cosDeclination * cosDeclination)), Finite(velocity.Z / cosDeclination),
            rising, Finite(Earth.TurnRate * sinLatitude - swing * cosine / sine), Finite(-swing / sine));

        static double Finite(double rate) => double.IsFinite(rate) ? rate : double.NaN;
    }

    /// <summary>The refraction a step from each true direction. It is odd about the zenith.</summary>
    private double[] RefractionsAt(ObservedRows rows, Given given, double step)
    {
        (RayRows rays, RayRows moved) = (rows.Rays, rows.Scratch);
        double[] refractions = rows[step > 0 ? "RefractionBelow" : "RefractionAbove"];
        moved.CopyFrom(rays);
        for (int row = 0; row < rows.Count; row++)
        {
            refractions[row] = rays.ApparentZenith(row, given) + rays.Refraction[row] + step;
            moved.Zenith[row] = Math.Abs(refractions[row]);
        }

        _tracers.Trace(rows, moved, Given.True, delay: null);
        for (int row = 0; row < rows.Count; row++)
        {
            refractions[row] = Math.CopySign(1, refractions[row]) * moved.Refraction[row];
        }

        return refractions;
    }
}
