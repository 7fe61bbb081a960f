namespace Skybend;

/// <summary>
/// The series of Mathar 2004 about one true zenith distance z: the refractivity integrals R_j (eq. 33), the refraction
/// Σ ξ_j·x^j at z + x (eq. 32), and the optical path Σ l_j·x^j (eq. 43). The ξ are derivatives of R, and the l follow
/// from dL/dz = I.
/// </summary>
public sealed class PathSeries
{
    private const int Order = 3;

    private readonly Angle _trueZenith;

    /// <summary>Expands about a true zenith distance from 0° to 90°.</summary>
    /// <exception cref="SkybendException">The angle is out of range, or its ray does not rise.</exception>
    public PathSeries(RayTracer tracer, Angle trueZenith)
    {
        _trueZenith = trueZenith;
        RayFan fan = tracer.WholeFan;
        double apparent = trueZenith.Radians - fan.FromTrue(Ray.CheckZenith(trueZenith)).Radians;
        Require.Within(double.RadiansToDegrees(apparent), 0, 90, "the apparent zenith distance for the series", "deg");
        (double sine, double cosine) = Math.SinCos(apparent);

        // Moments[j] = Σ G·(Q + cos²z)^−(j + ½), so that R_j = sin^(2j+1) z·Moments[j].
        var moments = new double[Order + 1];
        foreach (RayNode node in fan.Upward.NodesFor(cosine))
        {
            for (int j = 0; j <= Order; j++)
            {
                moments[j] += node.Drop * Math.Pow(node.Spread + cosine * cosine, -j - 0.5);
            }
        }

        Integrals = [.. moments.Select((moment, j) => moment * Math.Pow(sine, 2 * j + 1))];

        // With y the step in apparent zenith distance, cos²z falls by sin²(z + y) − sin²z, and each moment grows
        // binomially.
        double[] sineOfStep = SineSeries(apparent);
        double[] fall = [0, .. Product(sineOfStep, sineOfStep)[1..]];
        double[] bending = Product(
            sineOfStep, Compose([moments[0], moments[1] / 2, moments[2] * 3 / 8, moments[3] * 5 / 16], fall));

        // Reverts x = y + R(y) − R(0) to give y as a series in x.
        (double a1, double a2, double a3) = (1 + bending[1], bending[2], bending[3]);
        double[] step = [0, 1 / a1, -a2 / Math.Pow(a1, 3), (2 * a2 * a2 - a1 * a3) / Math.Pow(a1, 5)];
        Xi = Compose(bending, step);
        double scale = tracer.Shells.Radius * (1 + tracer.Shells.Refractivity);
        L = [0, .. Compose(sineOfStep, step).Select((term, j) => scale * term / (j + 1))];

        // In vacuum dL/dz = r·sin z.
        double[] vacuum = SineSeries(trueZenith.Radians);
        ExcessL = [0, .. vacuum.Select((term, j) => L[j + 1] - tracer.Shells.Radius * term / (j + 1))];
    }

    /// <summary>R_0 to R_3, in radians. R_0 is the refraction.</summary>
    public IReadOnlyList<double> Integrals { get; }

    /// <summary>ξ_0 to ξ_3, for angles in radians.</summary>
    public IReadOnlyList<double> Xi { get; }

    /// <summary>l_0 = 0 to l_4, in metres, for angles in radians.</summary>
    public IReadOnlyList<double> L { get; }

    /// <summary>Each of <see cref="L"/> less its value in vacuum.</summary>
    internal IReadOnlyList<double> ExcessL { get; }

    /// <summary>
    /// The phase delay between two stations at the site's height that see the star at these true zenith distances (eq.
    /// 49).
    /// </summary>
    public Length Delay(Angle firstTrueZenith, Angle secondTrueZenith) =>
        Length.FromMetres(
            PathAt((firstTrueZenith - _trueZenith).Radians) - PathAt((secondTrueZenith - _trueZenith).Radians));

    /// <summary>
    /// The delay of a baseline between stations at the site's height, from the series about their mean zenith distance
    /// (eq. 50).
    /// </summary>
    internal static double DelayOf(RayTracer tracer, in Baseline baseline)
    {
        // Subtracting the two angles would leave a nanometre of rounding; their difference follows from the vacuum
        // delay instead.
        double mean = (baseline.First.TrueZenith + baseline.Second.TrueZenith).Radians / 2;
        double half = mean == 0
            ? 0
            : Math.Asin(baseline.VacuumDelay.Metres / (2 * tracer.Shells.Radius * Math.Sin(mean)));
        var series = new PathSeries(tracer, Angle.FromRadians(mean));
        return series.PathAt(half) - series.PathAt(-half);
    }

    /// <summary>The series of sin(angle + x).</summary>
    private static double[] SineSeries(double angle)
    {
        (double sine, double cosine) = Math.SinCos(angle);
        return [sine, cosine, -sine / 2, -cosine / 6];
    }

    private static double[] Product(double[] left, double[] right) =>
        [.. Enumerable.Range(0, Order + 1).Select(n => Enumerable.Range(0, n + 1).Sum(k => left[k] * right[n - k]))];

    /// <summary>The series outer(inner(x)), for an inner series with no constant term.</summary>
    private static double[] Compose(double[] outer, double[] inner)
    {
        var result = new double[Order + 1];
        for (int n = Order; n >= 0; n--)
        {
            result = Product(result, inner);
            result[0] += outer[n];
        }

        return result;
    }

    private double PathAt(double x) => L.Reverse().Aggregate((sum, term) => sum * x + term);
}
