namespace Skybend;

/// <summary>Fixed quadrature nodes through the two-layer atmosphere, good down to some elevation.</summary>
internal sealed class TwoLayerRule
{
    /// <summary>
    /// Radians. No ray from farther below the horizon comes up to the low rule's last zenith distance.
    /// </summary>
    public const double LastTrueZenith = 1.585;

    private static readonly Lazy<TwoLayerRule> LowRule = new(() => new(
        lastZenithDegrees: 89.6, mostCurvature: 0.7, mostCooling: 0.55, passes: 3, GaussRule.Legendre(24), power: 2,
        LowStratosphere()));

    private readonly Lazy<PanelRule> _panel;

    private TwoLayerRule(
        double lastZenithDegrees, double mostCurvature, double mostCooling, int passes,
        GaussRule troposphere, int power, GaussRule stratosphere)
    {
        LastZenith = double.DegreesToRadians(lastZenithDegrees);
        MostCurvature = mostCurvature;
        MostCooling = mostCooling;
        Passes = passes;
        IsSymmetric = power == 1;
        Fractions = Array.ConvertAll(troposphere.Nodes, u => Math.Pow(u, power));
        Weights = [.. troposphere.Nodes.Select((u, i) => troposphere.Weights[i] * power * Math.Pow(u, power - 1))];
        _panel = new(() => PanelRule.AroundGauss(troposphere));
        Stratosphere = new(stratosphere);
    }

    /// <summary>To an apparent zenith distance of 85.2°, where the integrand is smooth in height.</summary>
    public static TwoLayerRule Steep { get; } = new(
        lastZenithDegrees: 85.2, mostCurvature: 0.45, mostCooling: 0.36, passes: 1, GaussRule.Legendre(8), power: 1,
        SteepStratosphere());

    /// <summary>To 89.6°, with nodes crowded toward the foot of each layer.</summary>
    public static TwoLayerRule Low => LowRule.Value;

    /// <summary>For the air above a preset's top, which is taken away again.</summary>
    public static IsothermalNodes Tail { get; } = new(GaussRule.Laguerre(3));

    /// <summary>The largest apparent zenith distance served, in radians.</summary>
    public double LastZenith { get; }

    /// <summary>
    /// The greatest curvature of a level ray at the observer that is served, in units of the Earth's.
    /// </summary>
    public double MostCurvature { get; }

    /// <summary>
    /// The greatest ln(T₀/T) at the tropopause that is served. The vapour goes as T^18.36, and beyond this it falls too
    /// fast for the nodes, or <see cref="LaneMath.ExpRatio"/> loses its accuracy.
    /// </summary>
    public double MostCooling { get; }

    /// <summary>Whether the troposphere's nodes lie alike about its middle, in reduced height.</summary>
    public bool IsSymmetric { get; }

    /// <summary>How many passes bring a true zenith distance to the apparent one.</summary>
    public int Passes { get; }

    /// <summary>The tropospheric nodes, as fractions of the reduced height of the tropopause.</summary>
    public double[] Fractions { get; }

    public double[] Weights { get; }

    /// <summary>
    /// The observer, the tropospheric nodes and the tropopause, for what has no gradient in closed form.
    /// </summary>
    public PanelRule Panel => _panel.Value;

    public IsothermalNodes Stratosphere { get; }

    /// <summary>
    /// Gauss–Laguerre, drawn in toward the tropopause, where the integrand changes faster than the density.
    /// </summary>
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

    /// <summary>Nodes in scale heights t, with weights for ∫ f·e^−t dt and the density e^−t at each.</summary>
    internal sealed class IsothermalNodes(GaussRule rule)
    {
        public double[] Heights { get; } = rule.Nodes;

        public double[] Weights { get; } = rule.Weights;

        public double[] Densities { get; } = Array.ConvertAll(rule.Nodes, t => Math.Exp(-t));
    }
}
