namespace Skybend;

/// <summary>Fixed quadrature nodes through the two-layer atmosphere, good down to some elevation.</summary>
internal sealed class TwoLayerRule
{
    private static readonly Lazy<TwoLayerRule> LowRule = new(() => new(89.6, 0.7, 6, GaussRule.Legendre(24), power: 2, LowStratosphere()));

    private TwoLayerRule(double lastZenithDegrees, double mostCurvature, int newtonSteps, GaussRule troposphere, int power,
        GaussRule stratosphere)
    {
        LastZenith = double.DegreesToRadians(lastZenithDegrees);
        MostCurvature = mostCurvature;
        NewtonSteps = newtonSteps;
        Fractions = Array.ConvertAll(troposphere.Nodes, u => Math.Pow(u, power));
        Weights = [.. troposphere.Nodes.Zip(troposphere.Weights, (u, weight) => weight * power * Math.Pow(u, power - 1))];
        Falls = WeightedFalls(troposphere);
        Stratosphere = new(stratosphere);
    }

    /// <summary>To an apparent zenith distance of 85.2°, where the integrand is smooth in height.</summary>
    public static TwoLayerRule Steep { get; } = new(85.2, 0.45, 3, GaussRule.Legendre(8), power: 1, SteepStratosphere());

    /// <summary>To 89.6°, with nodes crowded toward the foot of each layer.</summary>
    public static TwoLayerRule Low => LowRule.Value;

    /// <summary>For the air above a preset's top, which is taken away again.</summary>
    public static IsothermalNodes Tail { get; } = new(GaussRule.Laguerre(3));

    /// <summary>The largest apparent zenith distance served, in radians.</summary>
    public double LastZenith { get; }

    /// <summary>The greatest curvature of a level ray at the observer that is served, in units of the Earth's.</summary>
    public double MostCurvature { get; }

    /// <summary>How many steps bring a true zenith distance to the apparent one.</summary>
    public int NewtonSteps { get; }

    /// <summary>The tropospheric nodes, as fractions of the reduced height of the tropopause.</summary>
    public double[] Fractions { get; }

    public double[] Weights { get; }

    /// <summary>Row i turns a function's values at the observer, the nodes and the tropopause into its fall across node i.</summary>
    public double[][] Falls { get; }

    public IsothermalNodes Stratosphere { get; }

    /// <summary>Gauss–Laguerre, drawn in toward the tropopause, where the integrand changes faster than the density.</summary>
    private static GaussRule SteepStratosphere()
    {
        const double Squeeze = 0.7;
        GaussRule rule = GaussRule.Laguerre(8);
        return new(
            Array.ConvertAll(rule.Nodes, t => Squeeze * t),
            [.. rule.Nodes.Zip(rule.Weights, (t, weight) => Squeeze * weight * Math.Exp((1 - Squeeze) * t))]);
    }

    /// <summary>Gauss–Legendre in √t over the first scale heights, and Gauss–Laguerre above.</summary>
    private static GaussRule LowStratosphere()
    {
        const double Split = 4;
        (GaussRule foot, GaussRule rest) = (GaussRule.Legendre(16), GaussRule.Laguerre(8));
        return new(
            [.. foot.Nodes.Select(u => Split * u * u), .. rest.Nodes.Select(t => Split + t)],
            [
                .. foot.Nodes.Zip(foot.Weights, (u, weight) => weight * 2 * Split * u * Math.Exp(-Split * u * u)),
                .. rest.Weights.Select(weight => weight * Math.Exp(-Split)),
            ]);
    }

    /// <summary>Differentiates the polynomial through all the points, in barycentric form.</summary>
    private static double[][] WeightedFalls(GaussRule rule)
    {
        double[] points = [0, .. rule.Nodes, 1];
        var products = new double[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            products[i] = 1;
            for (int j = 0; j < points.Length; j++)
            {
                products[i] *= i == j ? 1 : points[i] - points[j];
            }
        }

        var rows = new double[rule.Count][];
        for (int i = 1; i <= rule.Count; i++)
        {
            double[] row = rows[i - 1] = new double[points.Length];
            for (int j = 0; j < points.Length; j++)
            {
                double entry = i == j ? 0 : -rule.Weights[i - 1] * products[i] / (products[j] * (points[i] - points[j]));
                row[j] += entry;
                row[i] -= entry;
            }
        }

        return rows;
    }

    /// <summary>Nodes in scale heights t, with weights for ∫ f·e^−t dt and the density e^−t at each.</summary>
    internal sealed class IsothermalNodes(GaussRule rule)
    {
        public double[] Heights { get; } = rule.Nodes;

        public double[] Weights { get; } = rule.Weights;

        public double[] Densities { get; } = Array.ConvertAll(rule.Nodes, t => Math.Exp(-t));
    }
}
