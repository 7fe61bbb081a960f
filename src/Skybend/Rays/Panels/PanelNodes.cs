using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Quadrature nodes for the upward rays from one point, in panels of eight that fill whole vectors. Each node has the
/// quantities of a <see cref="RayNode"/>. An instance is a buffer that is laid anew for each ray.
/// </summary>
/// <remarks>
/// A ray's integrand 1/√(Q + cos²z) would be singular at a depth of about R·cos²z/2 below the start. Panels are laid in
/// the square root of the height above a point halfway down to there, and at most quadruple that height, so the
/// singularity never comes near one. Only n is sampled: each panel's drops follow from its own eight values.
/// </remarks>
internal sealed class PanelNodes(AirSampler air)
{
    public const int PerPanel = 8;

    /// <summary>
    /// A ray with a smaller cosine, below 85.4°, feels the air's detail more, and gets thinner panels.
    /// </summary>
    private const double LowCosine = 0.08;

    /// <summary>The most times that a panel is as thick as its foot is high, for a steep and for a low ray.</summary>
    private const double SteepGrowth = 3, LowGrowth = 1.6;

    /// <summary>The share of a slab that a low ray's panel may fill.</summary>
    private const double LowShare = 0.6;

    /// <summary>The same for the first panel of a level ray, whose rule has only six inner points.</summary>
    private const double LevelShare = 0.02;

    /// <summary>
    /// The nodes serve a ray while Q + cos²z keeps this share of the value that it would have in vacuum.
    /// </summary>
    private const double SafeShare = 0.4;

    private static readonly PanelRule Usual = PanelRule.Lobatto(PerPanel);
    private static readonly PanelRule AtTangent = PanelRule.AroundGauss(GaussRule.Legendre(PerPanel - 2));

    private double[] _thicknesses = [];
    private double[] _drops = [];
    private double[] _spreads = [];
    private double[] _rises = [];
    private double[] _refractivities = [];
    private double[] _groupRefractivities = [];
    private int[] _layers = [];
    private (double Low, double High)[] _edges = [];

    public int Panels { get; private set; }

    public int Count => Panels * PerPanel;

    /// <summary>The height above the observer from which the rays start.</summary>
    public double Start { get; private set; }

    /// <summary>From the centre of curvature to the start.</summary>
    public double Radius { get; private set; }

    /// <summary>That of the lowest ray for which they were laid; zero if they serve the level ray alone.</summary>
    public double LeastCosine { get; private set; }

    /// <summary>The sampler's layer of each panel.</summary>
    public int[] Layers => _layers;

    /// <summary>The height of each node above the start.</summary>
    public double[] Rises => _rises;

    public double[] Refractivities => _refractivities;

    public double[] GroupRefractivities => _groupRefractivities;

    public ReadOnlySpan<double> Drops => _drops.AsSpan(0, Count);

    public ReadOnlySpan<double> Spreads => _spreads.AsSpan(0, Count);

    public ReadOnlySpan<double> Thicknesses => _thicknesses.AsSpan(0, Count);

    /// <summary>A ray whose cosine is smaller comes too near to turning back for these nodes.</summary>
    public double SafeCosine { get; private set; }

    private bool IsLevel => LeastCosine == 0;

    /// <summary>Lays the nodes and samples the air at them.</summary>
    /// <param name="start">See <see cref="Start"/>.</param>
    /// <param name="top">The height above the observer at which the nodes end.</param>
    /// <param name="radius">See <see cref="Radius"/>.</param>
    /// <param name="leastCosine">See <see cref="LeastCosine"/>.</param>
    /// <param name="withGroup">Whether to sample the group index too.</param>
    public void Lay(double start, double top, double radius, double leastCosine, bool withGroup)
    {
        (Start, Radius, LeastCosine) = (start, radius, leastCosine);
        double depth = radius * leastCosine * leastCosine / 4;
        int? aboveStep = LayEdges(top, depth, isLow: leastCosine < LowCosine);
        var placing = new Placing(this, depth);
        Lanes.Run(ref placing, air.Width);
        air.Sample(this, withGroup);

        int last = Count - 1;
        if (aboveStep is int node)
        {
            AddStep(node - 1, _refractivities[node]);
        }

        if (air.BendsAtTop && top >= air.Top)
        {
            AddStep(last, 0);
        }

        Weigh();
    }

    /// <summary>Changes to light whose refractivity is everywhere a multiple of the present one.</summary>
    public void Scale(double factor)
    {
        for (int node = 0; node < Count; node++)
        {
            _refractivities[node] *= factor;
        }

        Weigh();
    }

    private void Weigh()
    {
        var weighing = new Weighing(this);
        Lanes.Run(ref weighing, air.Width);
        if (IsLevel)
        {
            // The node at the tangent point has no weight, and must not be divided by zero.
            _spreads[0] = 1;
        }
    }

    /// <summary>Gives the first node above the step in the water, if the panels pass it.</summary>
    private int? LayEdges(double top, double depth, bool isLow)
    {
        (double growth, double share) = isLow ? (LowGrowth, LowShare) : (SteepGrowth, 1);
        int? aboveStep = null;
        Panels = 0;
        for (double foot = Start; foot < top;)
        {
            (int layer, double layerTop, double smooth) = air.SlabFrom(foot);
            double rise = foot - Start;
            double thickness = IsLevel && Panels == 0
                ? LevelShare * smooth
                : Math.Min(share * smooth, growth * (rise + depth));
            double end = Math.Min(top, Math.Min(layerTop, foot + thickness));
            aboveStep = foot == air.StepHeight && Panels > 0 ? Count : aboveStep;
            Reserve();
            (_layers[Panels], _edges[Panels]) = (layer, (rise, end - Start));
            Panels++;
            foot = end;
        }

        return aboveStep;
    }

    /// <summary>
    /// A step in n is a panel of no thickness, through which n runs from one side's value to the other's.
    /// </summary>
    private void AddStep(int nodeBelow, double refractivityAbove)
    {
        Reserve();
        for (int i = 0; i < PerPanel; i++)
        {
            double refractivity = double.Lerp(_refractivities[nodeBelow], refractivityAbove, Usual.Points[i]);
            _refractivities[Count + i] = _groupRefractivities[Count + i] = refractivity;
            (_rises[Count + i], _thicknesses[Count + i]) = (_rises[nodeBelow], 0);
        }

        Panels++;
    }

    private PanelRule RuleOf(int panel) => IsLevel && panel == 0 ? AtTangent : Usual;

    /// <summary>Makes room for one more panel.</summary>
    private void Reserve()
    {
        if (Panels < _layers.Length)
        {
            return;
        }

        int panels = Math.Max(32, 2 * Panels);
        Array.Resize(ref _layers, panels);
        Array.Resize(ref _edges, panels);
        Array.Resize(ref _rises, panels * PerPanel);
        Array.Resize(ref _thicknesses, panels * PerPanel);
        Array.Resize(ref _refractivities, panels * PerPanel);
        Array.Resize(ref _groupRefractivities, panels * PerPanel);
        (_drops, _spreads) = (new double[panels * PerPanel], new double[panels * PerPanel]);
    }

    private readonly struct Placing(PanelNodes nodes, double depth) : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            for (int panel = 0; panel < nodes.Panels; panel++)
            {
                PanelRule rule = nodes.RuleOf(panel);
                (double low, double high) = nodes._edges[panel];
                double lowRoot = Math.Sqrt(low + depth);
                double width = (high - low) / (Math.Sqrt(high + depth) + lowRoot);
                for (int i = 0; i < PerPanel; i += T.Count)
                {
                    T advance = width * T.Load(rule.Points, i);
                    T root = advance + lowRoot;
                    T.Store(T.MulAdd(advance, root + lowRoot, low), nodes._rises, panel * PerPanel + i);
                    T.Store(2 * width * root * T.Load(rule.Weights, i), nodes._thicknesses, panel * PerPanel + i);
                }
            }
        }
    }

    private readonly struct Weighing(PanelNodes nodes) : ILaneWork
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            double[] refractivities = nodes._refractivities;
            double atStart = refractivities[0], inverseIndex = 1 / (1 + atStart), curvature = 1 / nodes.Radius;
            T shortfall = 0.0;
            for (int node = 0; node < nodes.Count; node += T.Count)
            {
                (int panel, int place) = Math.DivRem(node, PerPanel);
                ReadOnlySpan<double> values = refractivities.AsSpan(panel * PerPanel, PerPanel);
                double[] falls = nodes.RuleOf(panel).Falls;
                T fall = 0.0;
                for (int point = 1; point < PerPanel; point++)
                {
                    fall = T.MulAdd(T.Load(falls, point * PerPanel + place), values[point] - values[0], fall);
                }

                T refractivity = T.Load(refractivities, node);
                T riseOverRadius = T.Load(nodes._rises, node) * curvature;
                T spread = Shells.Spread(riseOverRadius, refractivity, refractivity - atStart, inverseIndex);
                T.Store(fall / (1.0 + refractivity), nodes._drops, node);
                T.Store(spread, nodes._spreads, node);
                shortfall = LaneMath.Max(shortfall, T.MulAdd(riseOverRadius, 2 * SafeShare, -spread));
            }

            // The sum over the lanes bounds their largest, and is zero wherever that is.
            nodes.SafeCosine = Math.Sqrt(T.Sum(shortfall) / (1 - SafeShare));
        }
    }
}
