namespace Skybend;

/// <summary>
/// Lanyi 1984 (Mangum eqs. 67–68): the delay in powers of the zenith delays, from moments of the dry and wet profiles.
/// The terms are checked against the ray trace, and not against Lanyi's own paper.
/// </summary>
internal sealed class LanyiMapping
{
    private const int Order = 10;

    private readonly double _scaleHeight;
    private readonly double _curvature;

    /// <summary>M[n, i, j] = ∫ qⁿ·N_dry^i·N_wet^j dq, with q the height in scale heights.</summary>
    private readonly double[,,] _moments = new double[Order + 1, 4, 3];

    public LanyiMapping(RayTracer tracer)
    {
        RefractivityProfile profile = tracer.Shells.Profile;
        _curvature = 1 / tracer.RadiusOverScaleHeight;
        _scaleHeight = _curvature * tracer.Shells.Radius;
        foreach (RayNode node in tracer.Fan.Upward.NodesFor(1))
        {
            double dry = profile.Hydrostatic(node.Layer, node.Height);
            double wet = profile.ValueAt(node.Layer, node.Height) - dry;
            for (int n = 0; n <= Order; n++)
            {
                double weight = node.Thickness / _scaleHeight * Math.Pow(node.Height / _scaleHeight, n);
                foreach ((int i, int j) in (ReadOnlySpan<(int, int)>)[(1, 0), (0, 1), (2, 0), (1, 1), (0, 2), (3, 0)])
                {
                    _moments[n, i, j] += weight * Math.Pow(dry, i) * Math.Pow(wet, j);
                }
            }
        }
    }

    /// <summary>The hydrostatic factor, which holds the bending terms, and the wet one.</summary>
    public (double, double) At(double zenith)
    {
        double sine = Math.Cos(zenith), cotangentSquared = Math.Pow(Math.Tan(zenith), 2);
        double u = 2 * _curvature * cotangentSquared, reach = zenith > double.DegreesToRadians(80) ? 3 : 1;
        double dry = _moments[0, 1, 0];
        double MeanHeight(int i, int j) => _moments[0, i, j] == 0 ? 0 : _moments[1, i, j] / _moments[0, i, j];
        double G3(int i, int j) => Math.Pow(1 + MeanHeight(i, j) * u, -1.5);
        double Cross(int i, int j) => _moments[0, i, j] * G3(i, j);

        double straight = Straight(1, 0, u, reach * MeanHeight(1, 0))
            + 0.75 * _curvature * u * _moments[2, 1, 0] / dry * G3(1, 0);
        double bending = cotangentSquared / 2 * (
            dry * dry * _curvature * G3(1, 0) / (sine * sine) - Cross(2, 0) - 2 * Cross(1, 1) - Cross(0, 2)
                + cotangentSquared * Cross(3, 0));
        double wet = _moments[0, 0, 1] == 0 ? straight : Straight(0, 1, u, reach * MeanHeight(0, 1));
        return ((straight + bending / dry) / sine, wet / sine);
    }

    /// <summary>
    /// The mean of (1 + q·u)^(−1/2) over one profile, expanded about the height <paramref name="centre"/>.
    /// </summary>
    private double Straight(int i, int j, double u, double centre)
    {
        double sum = 0, term = 1;
        for (int n = 0; n <= Order; n++)
        {
            double central = 0, binomial = 1;
            for (int k = 0; k <= n; k++)
            {
                central += binomial * _moments[n - k, i, j];
                binomial *= -centre * (n - k) / (k + 1);
            }

            sum += term * central;
            term *= -(2.0 * n + 1) / (2 * n + 2) * u / (1 + u * centre);
        }

        return sum / _moments[0, i, j] / Math.Sqrt(1 + u * centre);
    }
}
