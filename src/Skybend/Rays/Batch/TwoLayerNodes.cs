using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Turns the weather of one vector of rays into their quadrature nodes, in the order of the public methods here, and
/// says which lanes the rule serves. The nodes are fixed, so all lanes do the same work: first the troposphere's, then
/// one for the step in the water, then the stratosphere's.
/// </summary>
internal readonly struct TwoLayerNodes(TwoLayerRule rule, KernelJob job)
{
    /// <summary>
    /// The least ln(T₀/T) at the tropopause. In air that warms more, the vapour grows too fast for the nodes.
    /// </summary>
    private const double LeastCooling = -0.05;

    /// <summary>The largest share of the pressure that may be vapour; real air has under 0.07.</summary>
    private const double MostVapour = 0.1;

    /// <summary>
    /// The vectors that <see cref="AddLines"/> needs: four quantities at the levels, the observer and the two sides of
    /// the tropopause.
    /// </summary>
    public static int LineBufferLength(int levels) => 4 * (levels + 3);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetUp<T>(Span<double> fields, int ray, ref Column<T> column)
        where T : struct, ILanes<T>
    {
        T kelvin = Load<T>(fields, RayField.Kelvin, ray);
        T pressure = Load<T>(fields, RayField.Pressure, ray);
        T vapour = Load<T>(fields, RayField.Vapour, ray);
        T compressibility = MoistAir.Compressibility(kelvin, pressure, vapour);
        T scale = Load<T>(fields, RayField.Scale, ray)
            / T.IfLess(0.0, Load<T>(fields, RayField.IsRealGas, ray), compressibility, 1.0);
        column.Scale = scale;
        column.Air = new Troposphere<T>(
            kelvin, pressure, vapour, 1e-3 * Load<T>(fields, RayField.LapseRate, ray),
            Load<T>(fields, RayField.HydrostaticRate, ray), scale * Load<T>(fields, RayField.K1, ray),
            scale * Load<T>(fields, RayField.K2, ray), scale * Load<T>(fields, RayField.K3, ray));

        T height = Load<T>(fields, RayField.Height, ray);
        T azimuth = Load<T>(fields, RayField.Azimuth, ray);
        T eastward = T.Sum(T.Abs(azimuth)) == 0 ? azimuth : LaneMath.SinCos(azimuth).Sin;
        T radius = height + Earth.CurvatureRadius(
            Load<T>(fields, RayField.MeridianRadius, ray), Load<T>(fields, RayField.PrimeVerticalRadius, ray),
            eastward);
        column.Curvature = 1.0 / radius;
        column.Depth = StandardAtmosphere.Tropopause - height;
        column.Refractivity = column.Air.BaseRefractivity;

        T isServed = T.IfLess(vapour, MostVapour * pressure, Load<T>(fields, RayField.IsWanted, ray), 0.0);
        column.IsServed = T.IfLess(column.Air.BaseFall * radius, rule.MostCurvature, isServed, 0.0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindTropopause<T>(Span<double> fields, int ray, ref Column<T> column)
        where T : struct, ILanes<T>
    {
        T reducedDepth = Troposphere.ReducedHeight(column.Depth, column.Air.Cooling);
        T cooling = column.Air.Cooling * reducedDepth;
        column.IsServed = T.IfLess(
            LeastCooling, cooling, T.IfLess(cooling, rule.MostCooling, column.IsServed, 0.0), 0.0);
        column.ReducedDepth = reducedDepth;

        T localOverBase = 1.0 - column.Air.Cooling * column.Depth;
        T baseOverLocal = 1.0 / localOverBase;
        Thinning<T> thinning = column.Thinning = column.Air.ThinningAt(reducedDepth);
        column.MoistRefractivity = column.Air.Refractivity(thinning, baseOverLocal, out _);
        column.StratosphereScaleHeight = localOverBase / column.Air.PressureRate;
        column.TropopausePressure = column.Air.Pressure(
            thinning, localOverBase, Load<T>(fields, RayField.Pressure, ray), Load<T>(fields, RayField.Vapour, ray),
            out column.MoistVapour);

        T driest = StandardAtmosphere.StratosphericWater * column.TropopausePressure;
        column.DryVapour = job.Preset == Preset.Slalib ? column.MoistVapour : LaneMath.Min(column.MoistVapour, driest);
        T perKelvin = baseOverLocal / Load<T>(fields, RayField.Kelvin, ray);
        T perVapour = (Load<T>(fields, RayField.K3, ray) * perKelvin - Load<T>(fields, RayField.K2, ray)) * perKelvin;
        column.DryRefractivity = column.MoistRefractivity
            + column.Scale * perVapour * (column.DryVapour - column.MoistVapour);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillLevels<T>(in Column<T> column, Span<Level<T>> levels)
        where T : struct, ILanes<T>
    {
        double[] fractions = rule.Fractions, weights = rule.Weights;
        int firstMirrored = rule.IsSymmetric ? levels.Length / 2 : levels.Length;
        for (int i = 0; i < levels.Length; i++)
        {
            // T/T₀ = exp(−cooling·w), and the height is w·(1 − T/T₀)/(cooling·w).
            ref Level<T> level = ref levels[i];
            T w = column.ReducedDepth * fractions[i];
            T exponent = -column.Air.Cooling * w;
            T heightOverReduced = LaneMath.ExpRatio(exponent);
            level.LocalOverBase = T.MulAdd(exponent, heightOverReduced, 1.0);
            level.Thinning = i < firstMirrored
                ? column.Air.ThinningAt(w)
                : Remainder(column.Thinning, levels[^(i + 1)].Thinning);
            level.Refractivity = column.Air.Refractivity(level.Thinning, 1.0 / level.LocalOverBase, out T fall);
            level.Fall = fall * (column.ReducedDepth * weights[i]);
            level.Height = w * heightOverReduced;
        }
    }

    /// <summary>
    /// The thinning is exponential in the reduced height, so that at two mirrored nodes multiplies to that at the
    /// tropopause. One division is cheaper than two exponentials.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Thinning<T> Remainder<T>(in Thinning<T> whole, in Thinning<T> part)
        where T : struct, ILanes<T>
    {
        T inverse = 1.0 / (part.DryAir * part.Water);
        return new(whole.DryAir * part.Water * inverse, whole.Water * part.DryAir * inverse);
    }

    /// <summary>Adds the lines' dispersion at the observer, the levels and both sides of the tropopause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLines<T>(Span<double> fields, int ray, ref Column<T> column, Span<Level<T>> levels, Span<T> buffer)
        where T : struct, ILanes<T>
    {
        int count = buffer.Length / 4;
        Span<T> kelvin = buffer[..count], pressure = buffer.Slice(count, count);
        Span<T> vapour = buffer.Slice(2 * count, count), dispersion = buffer[(3 * count)..];
        kelvin[0] = Load<T>(fields, RayField.Kelvin, ray);
        pressure[0] = Load<T>(fields, RayField.Pressure, ray);
        vapour[0] = Load<T>(fields, RayField.Vapour, ray);
        for (int i = 0; i < levels.Length; i++)
        {
            kelvin[i + 1] = kelvin[0] * levels[i].LocalOverBase;
            pressure[i + 1] = column.Air.Pressure(
                levels[i].Thinning, levels[i].LocalOverBase, pressure[0], vapour[0], out vapour[i + 1]);
        }

        kelvin[^1] = kelvin[^2] = kelvin[0] * (1.0 - column.Air.Cooling * column.Depth);
        pressure[^1] = pressure[^2] = column.TropopausePressure;
        vapour[^2] = column.MoistVapour;
        vapour[^1] = column.DryVapour;
        column.IsServed *= job.Lines!.Evaluate<T>(kelvin, pressure, vapour, dispersion);

        column.Refractivity += dispersion[0];
        column.MoistRefractivity += dispersion[^2];
        column.DryRefractivity += dispersion[^1];
        ReadOnlySpan<double> falls = rule.Panel.Falls;
        int points = rule.Panel.Count;
        for (int i = 0; i < levels.Length; i++)
        {
            T fall = levels[i].Fall;
            for (int point = 0; point < points; point++)
            {
                fall = T.MulAdd(dispersion[point], falls[point * points + i + 1], fall);
            }

            levels[i].Fall = fall;
            levels[i].Refractivity += dispersion[i + 1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillNodes<T>(in Column<T> column, ReadOnlySpan<Level<T>> levels, Span<LaneNode<T>> nodes)
        where T : struct, ILanes<T>
    {
        T atObserver = column.Refractivity;
        T inverseIndex = InverseIndex(atObserver);
        for (int i = 0; i < levels.Length; i++)
        {
            ref readonly Level<T> level = ref levels[i];
            SetNode(
                ref nodes[i], level.Height * column.Curvature, level.Refractivity, level.Fall, atObserver,
                inverseIndex);
        }

        T step = column.MoistRefractivity - column.DryRefractivity;
        T middle = T.MulAdd(step, 0.5, column.DryRefractivity);
        SetNode(ref nodes[levels.Length], column.Depth * column.Curvature, middle, step, atObserver, inverseIndex);

        nodes = nodes[(levels.Length + 1)..];
        FillIsothermal(column, rule.Stratosphere, column.Depth, column.DryRefractivity, 1, nodes);
        if (job.Preset == Preset.Slalib)
        {
            const double Thickness = PresetConstants.SlalibTop - StandardAtmosphere.Tropopause;
            T atTop = column.DryRefractivity * LaneMath.Exp(-Thickness / column.StratosphereScaleHeight);
            FillIsothermal(
                column, TwoLayerRule.Tail, column.Depth + Thickness, atTop, -1,
                nodes[rule.Stratosphere.Heights.Length..]);
        }
    }

    /// <summary>Nodes with a <paramref name="sign"/> of −1 take air away again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillIsothermal<T>(
        in Column<T> column, TwoLayerRule.IsothermalNodes rule, T baseHeight, T baseRefractivity, double sign,
        Span<LaneNode<T>> nodes)
        where T : struct, ILanes<T>
    {
        T inverseIndex = InverseIndex(column.Refractivity), signed = baseRefractivity * sign;
        T start = baseHeight * column.Curvature, step = column.StratosphereScaleHeight * column.Curvature;
        double[] heights = rule.Heights, densities = rule.Densities, weights = rule.Weights;
        for (int i = 0; i < heights.Length; i++)
        {
            SetNode(
                ref nodes[i], T.MulAdd(step, heights[i], start), baseRefractivity * densities[i], signed * weights[i],
                column.Refractivity, inverseIndex);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetNode<T>(
        ref LaneNode<T> node, T heightOverRadius, T refractivity, T fall, T baseRefractivity, T inverseBaseIndex)
        where T : struct, ILanes<T>
    {
        node.Drop = fall * InverseIndex(refractivity);
        node.Spread = Shells.Spread(heightOverRadius, refractivity, refractivity - baseRefractivity, inverseBaseIndex);
        node.Refractivity = refractivity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Load<T>(Span<double> fields, RayField field, int ray)
        where T : struct, ILanes<T> => T.Load(fields, RayBlock.IndexOf(field, ray));

    /// <summary>1/n by its series, which leaves 1e-13 for the densest air.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T InverseIndex<T>(T refractivity)
        where T : struct, ILanes<T> => T.MulAdd(T.MulAdd(1.0 - refractivity, refractivity, -1.0), refractivity, 1.0);

    /// <summary>The atmospheres of one vector of rays. Moist and dry are the two sides of the tropopause.</summary>
    public struct Column<T>
        where T : struct, ILanes<T>
    {
        public Troposphere<T> Air;
        public Thinning<T> Thinning;
        public T IsServed;
        public T Scale;
        public T Refractivity;
        public T Depth;
        public T ReducedDepth;
        public T Curvature;
        public T TropopausePressure;
        public T MoistVapour;
        public T DryVapour;
        public T MoistRefractivity;
        public T DryRefractivity;
        public T StratosphereScaleHeight;
    }

    /// <summary>The air at one of the troposphere's nodes. The fall is that of n across the node.</summary>
    public struct Level<T>
        where T : struct, ILanes<T>
    {
        public Thinning<T> Thinning;
        public T LocalOverBase;
        public T Height;
        public T Refractivity;
        public T Fall;
    }
}
