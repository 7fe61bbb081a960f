namespace Skybend;

/// <summary>One point of a quadrature along an upward ray. Nothing in it depends on the ray's direction.</summary>
/// <param name="Layer">The profile's layer.</param>
/// <param name="Height">In the profile.</param>
/// <param name="Thickness">Its weight in height.</param>
/// <param name="Drop">Its weight in −ln n.</param>
/// <param name="Spread">See <see cref="Shells.Spread{T}"/>.</param>
internal readonly record struct RayNode(int Layer, double Height, double Thickness, double Drop, double Spread);

/// <summary>
/// Lays Gauss–Legendre panels through the air above a starting point. The variable is the square root of the height,
/// and the panels shrink toward the start, so one set of nodes serves every ray from the zenith to the horizon.
/// </summary>
internal sealed class RayNodes(Shells shells)
{
    private const int CoarseOrder = 8, FullOrder = 12;
    private const int MostRefinedPanels = 2000;

    /// <summary>
    /// The panels' edges, in metres above the start: steps of nine from 0.3 nm to 10 m, and of four above that.
    /// </summary>
    private static readonly double[] Grading =
        [.. Enumerable.Range(-11, 22).Select(step => 10 * Math.Pow(step < 0 ? 9 : 4, step))];

    private readonly List<RayNode> _nodes = new(320);

    /// <summary>The nodes for all rays that keep well clear of turning back.</summary>
    public static List<RayNode> ForAllRays(Shells shells) => new RayNodes(shells).Build(null);

    /// <summary>Nodes refined for one ray, which may come close to turning back aloft.</summary>
    public static List<RayNode> ForRay(Shells shells, double cosine) => new RayNodes(shells).Build(cosine * cosine);

    private List<RayNode> Build(double? cosineSquared)
    {
        RefractivityProfile profile = shells.Profile;
        int layer = profile.LayerAt(shells.Height), grade = 0, budget = MostRefinedPanels;
        double top = shells.Top - shells.Height, low = 0, change = 0;
        while (low < top)
        {
            double boundary = layer + 2 < profile.Boundaries.Length
                ? profile.Boundaries[layer + 1] - shells.Height
                : top;
            double graded = grade < Grading.Length ? Grading[grade] : top;
            double high = Math.Min(top, Math.Min(boundary, graded));
            var panel = new Panel(layer, low, high, change, profile.At(layer, shells.Height + low));
            if (cosineSquared is double ofOneRay)
            {
                Refine(panel, ofOneRay, ref budget);
            }
            else
            {
                Add(panel, OrderFor(panel));
            }

            change = Change(panel, high, profile.At(layer, shells.Height + high));
            if (high == boundary && high < top)
            {
                change += profile.HasStepAbove(layer) ? AddStep(layer, high, change) : 0;
                layer++;
            }

            grade += high == graded ? 1 : 0;
            low = high;
        }

        if (profile.BendsAtTop && shells.Top >= profile.Boundaries[^1])
        {
            AddStep(layer, top, change, -profile.ValueAt(layer, shells.Top));
        }

        return _nodes;
    }

    /// <summary>
    /// n less its value at the start. Over a centimetre or less the slopes give it better than a difference does.
    /// </summary>
    private static double Change(Panel panel, double rise, (double Value, double Slope) air)
    {
        double step = rise - panel.Low;
        return panel.Change + (step < 0.01 ? step * (panel.Air.Slope + air.Slope) / 2 : air.Value - panel.Air.Value);
    }

    /// <summary>A panel that is thin for its height, as most of a sounding's are, needs few nodes.</summary>
    private static int OrderFor(Panel panel)
    {
        if (panel.High < 1.05 * panel.Low)
        {
            return 5;
        }

        return panel.High < 1.5 * panel.Low ? CoarseOrder : FullOrder;
    }

    private void Add(Panel panel, int order)
    {
        GaussRule rule = GaussRule.Legendre(order);
        double from = Math.Sqrt(panel.Low), width = (panel.High - panel.Low) / (Math.Sqrt(panel.High) + from);
        for (int i = 0; i < order; i++)
        {
            double root = from + width * rule.Nodes[i];
            double rise = root * root, thickness = 2 * root * width * rule.Weights[i];
            (double Value, double Slope) air = shells.Profile.At(panel.Layer, shells.Height + rise);
            double spread = shells.Spread(rise, Change(panel, rise, air));
            double drop = -thickness * air.Slope / (1 + air.Value);
            _nodes.Add(new(panel.Layer, shells.Height + rise, thickness, drop, spread));
        }
    }

    /// <summary>Halves a panel until two orders agree on this ray's bending in it.</summary>
    private void Refine(Panel panel, double cosineSquared, ref int budget)
    {
        int start = _nodes.Count;
        double coarse = AddAndBend(CoarseOrder);
        _nodes.RemoveRange(start, _nodes.Count - start);
        double fine = AddAndBend(FullOrder);
        if (Math.Abs(fine - coarse) < 1e-13 || panel.High - panel.Low < 1e-7 * panel.High || --budget < 0)
        {
            return;
        }

        _nodes.RemoveRange(start, _nodes.Count - start);
        double middle = (panel.Low + panel.High) / 2;
        (double, double) air = shells.Profile.At(panel.Layer, shells.Height + middle);
        Refine(panel with { High = middle }, cosineSquared, ref budget);
        Refine(new(panel.Layer, middle, panel.High, Change(panel, middle, air), air), cosineSquared, ref budget);

        double AddAndBend(int order)
        {
            Add(panel, order);
            return _nodes[start..].Sum(node => node.Drop / Math.Sqrt(node.Spread + cosineSquared));
        }
    }

    /// <summary>Adds the step at the top of a layer, and gives its change of n.</summary>
    private double AddStep(int layer, double rise, double change)
    {
        double height = shells.Height + rise;
        double step = shells.Profile.ValueAt(layer + 1, height) - shells.Profile.ValueAt(layer, height);
        AddStep(layer, rise, change, step);
        return step;
    }

    /// <summary>Snell's law at a sharp boundary, as an integral over n (Mathar 2004, eq. B2).</summary>
    private void AddStep(int layer, double rise, double changeBelow, double step)
    {
        GaussRule rule = GaussRule.Legendre(8);
        for (int i = 0; i < rule.Count; i++)
        {
            double change = changeBelow + step * rule.Nodes[i];
            double drop = -step * rule.Weights[i] / (1 + shells.Refractivity + change);
            _nodes.Add(new(layer, shells.Height + rise, 0, drop, shells.Spread(rise, change)));
        }
    }

    /// <summary>Heights above the start, with the air at the lower one and n there less n at the start.</summary>
    private readonly record struct Panel(
        int Layer, double Low, double High, double Change, (double Value, double Slope) Air);
}
