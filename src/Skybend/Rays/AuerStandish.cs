namespace Skybend;

/// <summary>
/// The reference integrator (Auer and Standish 2000; Mangum eqs. 9–12): adaptive quadrature over the ray's local zenith
/// distance. It shares nothing but the profile with the other tracers, which are tested against it.
/// </summary>
internal sealed class AuerStandish(Shells shells, double apparentZenith)
{
    private const double Tolerance = 1e-15;
    private const int MostHalvings = 14;

    private static readonly GaussRule Rule = GaussRule.Legendre(10);

    private readonly double _sine = Math.Sin(apparentZenith);
    private readonly double _cosine = Math.Cos(apparentZenith);

    /// <summary>The bending, in radians, of a ray that is known to exist.</summary>
    public double Bend()
    {
        double bending = Climb(shells.Height, LocalZenith(0), shells.Top);
        if (_cosine < 0)
        {
            bending += 2 * Climb(shells.TangentHeight(_cosine), Math.PI / 2, shells.Height);
        }

        if (shells.Profile.BendsAtTop)
        {
            bending += LocalZenith(shells.Spread(shells.Top - shells.Height, -shells.Refractivity))
                - LocalZenith(shells.SpreadAt(shells.Top));
        }

        return bending;
    }

    private double LocalZenith(double spread) => Math.Atan2(_sine, Math.Sqrt(Math.Max(0, spread + _cosine * _cosine)));

    private double Climb(double low, double lowZenith, double end)
    {
        double sum = 0;
        double[] boundaries = shells.Profile.Boundaries;
        for (int layer = shells.Profile.LayerAt(low); low < end && _sine > 0; layer++)
        {
            double high = layer + 2 < boundaries.Length ? Math.Min(boundaries[layer + 1], end) : end;
            double highZenith = LocalZenith(shells.SpreadIn(layer, high));
            (int inLayer, double from, double to) = (layer, low, high);
            double Integrand(double zenith) => BendingRate(inLayer, from, to, zenith);
            sum += Adaptive(
                Integrand, highZenith, lowZenith, Rule.Integrate(Integrand, highZenith, lowZenith), MostHalvings);
            (low, lowZenith) = (high, highZenith);
            if (shells.Profile.HasStepAbove(layer) && high == boundaries[layer + 1])
            {
                lowZenith = LocalZenith(shells.SpreadAt(high));
                sum += lowZenith - highZenith;
            }
        }

        return sum;
    }

    /// <summary>−r·n′/(n + r·n′) at the height where the ray has this local zenith distance.</summary>
    private double BendingRate(int layer, double low, double high, double zenith)
    {
        double wanted = Math.Pow(_sine / Math.Tan(zenith), 2) - _cosine * _cosine;
        double height = Roots.Find(Miss, low, high, 1e-9);
        if (double.IsNaN(height))
        {
            height = Math.Abs(Miss(low)) < Math.Abs(Miss(high)) ? low : high;
        }

        (double refractivity, double slope) = shells.Profile.At(layer, height);
        double curvature = (shells.ObserverRadius + height) * slope;
        return 1 + refractivity + curvature > 0
            ? -curvature / (1 + refractivity + curvature)
            : throw new SkybendException(
                "the method of Auer and Standish fails in a layer that curves rays more than the Earth; "
                + "use the ray trace");

        double Miss(double h) => shells.SpreadIn(layer, h) - wanted;
    }

    private static double Adaptive(Func<double, double> f, double from, double to, double whole, int halvings)
    {
        double middle = (from + to) / 2;
        double left = Rule.Integrate(f, from, middle), right = Rule.Integrate(f, middle, to);
        return Math.Abs(left + right - whole) > Tolerance && halvings > 0
            ? Adaptive(f, from, middle, left, halvings - 1) + Adaptive(f, middle, to, right, halvings - 1)
            : left + right;
    }
}
