namespace Skybend;

/// <summary>
/// A quadrature on [0, 1] whose points include both ends, and which integrates g·df from the values of f alone.
/// It differentiates the polynomial through the points, so the falls of f add up exactly to its whole fall.
/// </summary>
internal sealed class PanelRule
{
    private PanelRule(double[] points, double[] weights)
    {
        (Points, Weights) = (points, weights);
        Falls = new double[Count * Count];
        double[] products = LagrangeBasis.Products(points);
        for (int i = 0; i < Count; i++)
        {
            for (int j = 0; j < Count; j++)
            {
                // The barycentric form of the derivative; a constant has none, which fixes the diagonal.
                double entry = i == j ? 0 : -weights[i] * products[i] / (products[j] * (points[i] - points[j]));
                Falls[j * Count + i] += entry;
                Falls[i * Count + i] -= entry;
            }
        }
    }

    public int Count => Points.Length;

    public double[] Points { get; }

    public double[] Weights { get; }

    /// <summary>At j·Count + i, what the value at point j adds to the fall across point i.</summary>
    public double[] Falls { get; }

    /// <summary>Gauss's rule, and the two ends with no weight: for an integrand that is singular at an end.</summary>
    public static PanelRule AroundGauss(GaussRule rule) => new([0, .. rule.Nodes, 1], [0, .. rule.Weights, 0]);

    /// <summary>Lobatto's rule. Its inner points are the extrema of a Legendre polynomial.</summary>
    public static PanelRule Lobatto(int count)
    {
        int degree = count - 1;
        double[] zeros = GaussRule.Legendre(degree).Nodes;
        double Slope(double t) => Legendre(degree - 1, t) - (2 * t - 1) * Legendre(degree, t);
        double[] points = [0, .. zeros.Zip(zeros.Skip(1), (from, to) => Roots.Find(Slope, from, to, 0)), 1];
        return new(points, Array.ConvertAll(points, t => 1 / (count * degree * Math.Pow(Legendre(degree, t), 2))));
    }

    private static double Legendre(int degree, double t) => GaussRule.LegendrePolynomials(degree, 2 * t - 1).Current;
}
