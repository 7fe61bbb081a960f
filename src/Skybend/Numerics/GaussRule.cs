using System.Collections.Concurrent;

namespace Skybend;

/// <summary>The nodes, ascending, and weights of a quadrature rule.</summary>
internal sealed record GaussRule(double[] Nodes, double[] Weights)
{
    private const int NewtonSteps = 12;

    private static readonly ConcurrentDictionary<int, GaussRule> LegendreRules = new();

    public int Count => Nodes.Length;

    /// <summary>The Gauss–Legendre rule on [0, 1].</summary>
    public static GaussRule Legendre(int count) => LegendreRules.GetOrAdd(count, BuildLegendre);

    /// <summary>The Gauss–Laguerre rule for ∫ f(t) e^−t dt on [0, ∞).</summary>
    public static GaussRule Laguerre(int count)
    {
        // The zeros of successive polynomials interlace, which brackets each one.
        double[] nodes = [];
        for (int degree = 1; degree <= count; degree++)
        {
            double[] brackets = [0, .. nodes, 4.0 * degree + 2];
            nodes = new double[degree];
            for (int i = 0; i < degree; i++)
            {
                nodes[i] = Roots.Find(t => LaguerrePolynomial(degree, t), brackets[i], brackets[i + 1], 0);
            }
        }

        return new(
            nodes, Array.ConvertAll(nodes, t => t / Math.Pow((count + 1) * LaguerrePolynomial(count + 1, t), 2)));
    }

    /// <summary>∫ f from <paramref name="from"/> to <paramref name="to"/>, for a rule on [0, 1].</summary>
    public double Integrate(Func<double, double> f, double from, double to)
    {
        double sum = 0;
        for (int i = 0; i < Count; i++)
        {
            sum += Weights[i] * f(from + (to - from) * Nodes[i]);
        }

        return sum * (to - from);
    }

    /// <summary>The polynomials of a degree and of the one before, on [−1, 1].</summary>
    public static (double Previous, double Current) LegendrePolynomials(int degree, double x)
    {
        (double previous, double current) = (1, x);
        for (int n = 1; n < degree; n++)
        {
            (previous, current) = (current, ((2 * n + 1) * x * current - n * previous) / (n + 1));
        }

        return (previous, current);
    }

    private static GaussRule BuildLegendre(int count)
    {
        var rule = new GaussRule(new double[count], new double[count]);
        for (int i = 0; i < count; i++)
        {
            double x = -Math.Cos(Math.PI * (i + 0.75) / (count + 0.5));
            double slope = 0;
            for (int step = 0; step < NewtonSteps; step++)
            {
                (double previous, double current) = LegendrePolynomials(count, x);
                slope = count * (previous - x * current) / (1 - x * x);
                x -= current / slope;
            }

            rule.Nodes[i] = (1 + x) / 2;
            rule.Weights[i] = 1 / ((1 - x * x) * slope * slope);
        }

        return rule;
    }

    private static double LaguerrePolynomial(int degree, double t)
    {
        (double previous, double current) = (1, 1 - t);
        for (int n = 1; n < degree; n++)
        {
            (previous, current) = (current, ((2 * n + 1 - t) * current - n * previous) / (n + 1));
        }

        return current;
    }
}
