using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>
/// Traces a block of rays, one in each lane and each through its own two-layer atmosphere. The nodes are fixed,
/// so all lanes do the same work. A ray that the rule cannot serve to full accuracy comes back as NaN.
/// </summary>
internal readonly struct TwoLayerKernel(RayBlock block, TwoLayerRule rule, Given given, Preset preset, LineDispersionTable? lines)
    : ILaneWork
{
    private const int MostLinePoints = 32;

    /// <summary>Whether any ray has a <see cref="RayField.Variance"/>.</summary>
    public bool HasBands { get; init; }

    public bool WantsDelay { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, ILanes<T>
    {
        int vectors = (block.Count + T.Count - 1) / T.Count;
        Span<double> fields = block.AllFields, scratch = block.Scratch;
        Span<Column<T>> columns = Take<Column<T>>(ref scratch, vectors);
        Span<T> dispersion = Take<T>(ref scratch, MostLinePoints)[..(lines is null ? 0 : rule.Fractions.Length + 2)];
        int count = rule.Fractions.Length + rule.Stratosphere.Heights.Length
            + (preset == Preset.Slalib ? TwoLayerRule.Tail.Heights.Length : 0);
        Span<LaneNode<T>> nodes = Take<LaneNode<T>>(ref scratch, count);

        // Setting up is one long chain of dependent steps; in a loop of its own, successive vectors overlap.
        for (int vector = 0; vector < vectors; vector++)
        {
            ReadAir(fields, vector * T.Count, ref columns[vector]);
        }

        for (int vector = 0; vector < vectors; vector++)
        {
            SetUp(fields, vector * T.Count, ref columns[vector]);
        }

        for (int vector = 0; vector < vectors; vector++)
        {
            ref Column<T> column = ref columns[vector];
            int ray = vector * T.Count;
            if (lines is not null)
            {
                AddLines(fields, ray, ref column, dispersion);
            }

            FillTroposphere(column, dispersion, nodes);
            FillStratosphere(column, nodes[rule.Fractions.Length..]);

            T zenith = Load<T>(fields, RayField.Zenith, ray);
            T bending = given == Given.Apparent
                ? LaneRays.FromApparent<T>(nodes, zenith)
                : LaneRays.FromTrue<T>(nodes, zenith, column.Refractivity, rule.NewtonSteps);
            T apparent = given == Given.Apparent ? zenith : zenith - bending;
            if (HasBands)
            {
                bending += Load<T>(fields, RayField.Variance, ray) * LaneRays.BandCurvature<T>(nodes, apparent, column.Refractivity, given);
            }

            if (WantsDelay)
            {
                // A delay counts all of the air, even where a preset ends the bending lower.
                Span<LaneNode<T>> whole = nodes[..(rule.Fractions.Length + rule.Stratosphere.Heights.Length)];
                T delay = LaneRays.ExcessPath<T>(whole, apparent, column.Refractivity) / (column.Curvature * column.Scale);
                T.Store(delay, fields, RayBlock.IndexOf(RayField.Delay, ray));
            }

            T.Store(T.IfLess(apparent, rule.LastZenith, bending, double.NaN), fields, RayBlock.IndexOf(RayField.Refraction, ray));
        }
    }

    private static Span<TItem> Take<TItem>(scoped ref Span<double> scratch, int count)
        where TItem : struct
    {
        Span<TItem> taken = MemoryMarshal.Cast<double, TItem>(scratch)[..count];
        scratch = scratch[(count * Unsafe.SizeOf<TItem>() / sizeof(double))..];
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Load<T>(Span<double> fields, RayField field, int ray)
        where T : struct, ILanes<T> => T.Load(fields, RayBlock.IndexOf(field, ray));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadAir<T>(Span<double> fields, int ray, ref Column<T> column)
        where T : struct, ILanes<T>
    {
        T kelvin = Load<T>(fields, RayField.Kelvin, ray), pressure = Load<T>(fields, RayField.Pressure, ray);
        T humidity = Load<T>(fields, RayField.Humidity, ray);
        T fromPercent = preset == Preset.Slalib
            ? MoistAir.SlalibVapourPressure(kelvin, pressure, 0.01 * humidity)
            : 0.01 * humidity * MoistAir.Saturation(kelvin, pressure);
        T vapour = column.Vapour = T.IfLess(humidity, 0.0, -humidity, fromPercent);
        T scale = Load<T>(fields, RayField.Scale, ray);
        column.Scale = T.IfLess(0.0, scale, scale, 1.0 / MoistAir.Compressibility(kelvin, pressure, vapour));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetUp<T>(Span<double> fields, int ray, ref Column<T> column)
        where T : struct, ILanes<T>
    {
        T pressure = Load<T>(fields, RayField.Pressure, ray), scale = column.Scale;
        var air = new Troposphere<T>(
            Load<T>(fields, RayField.Kelvin, ray), pressure, column.Vapour,
            Load<T>(fields, RayField.Lapse, ray), Load<T>(fields, RayField.HydrostaticRate, ray),
            scale * Load<T>(fields, RayField.K1, ray), scale * Load<T>(fields, RayField.K2, ray),
            scale * Load<T>(fields, RayField.K3, ray));
        T depth = Load<T>(fields, RayField.Depth, ray), radius = Load<T>(fields, RayField.Radius, ray);
        T reducedDepth = Troposphere.ReducedHeight(depth, air.Cooling);
        T warmth = 1.0 - air.Cooling * depth;

        // The nodes suffice while the air cools moderately, is mostly dry, and curves rays less than the Earth does.
        T usable = T.IfLess(T.Abs(air.Cooling * reducedDepth - 0.25), 0.3, air.BaseRefractivity, double.NaN);
        usable = T.IfLess(T.Abs(column.Vapour), 0.1 * pressure, usable, double.NaN);
        column.Refractivity = T.IfLess(air.BaseFall * radius, rule.MostCurvature, usable, double.NaN);
        column.Air = air;
        column.Depth = depth;
        column.ReducedDepth = reducedDepth;
        column.Curvature = 1.0 / radius;
        column.TropopauseRefractivity = air.Refractivity(reducedDepth, 1.0 / warmth, out _);
        column.StratosphereScaleHeight = warmth / air.PressureRate;
    }

    /// <summary>Evaluates the line dispersion at the observer, the tropospheric nodes and the tropopause, two at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLines<T>(Span<double> fields, int ray, ref Column<T> column, Span<T> dispersion)
        where T : struct, ILanes<T>
    {
        T kelvin = Load<T>(fields, RayField.Kelvin, ray), pressure = Load<T>(fields, RayField.Pressure, ray);
        for (int point = 0; point < dispersion.Length; point += 2)
        {
            T low = column.ReducedDepth * (point == 0 ? 0 : rule.Fractions[point - 1]);
            T high = column.ReducedDepth * (point == rule.Fractions.Length ? 1 : rule.Fractions[point]);
            Twice<T> pair = lines!.At<Twice<T>>(
                new(kelvin * LaneMath.Exp(-column.Air.Cooling * low), kelvin * LaneMath.Exp(-column.Air.Cooling * high)),
                new(column.Air.Pressure(low, pressure, column.Vapour, out T lowVapour),
                    column.Air.Pressure(high, pressure, column.Vapour, out T highVapour)),
                new(lowVapour, highVapour));
            (dispersion[point], dispersion[point + 1]) = (pair.Low, pair.High);
        }

        column.Refractivity += dispersion[0];
        column.TropopauseRefractivity += dispersion[^1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTroposphere<T>(in Column<T> column, ReadOnlySpan<T> dispersion, Span<LaneNode<T>> nodes)
        where T : struct, ILanes<T>
    {
        double[] fractions = rule.Fractions, weights = rule.Weights;
        T inverseIndex = InverseIndex(column.Refractivity);
        for (int i = 0; i < fractions.Length; i++)
        {
            T w = column.ReducedDepth * fractions[i];
            T exponent = -column.Air.Cooling * w;
            T ratio = LaneMath.ExpRatio(exponent);
            T refractivity = column.Air.Refractivity(w, 1.0 / T.MulAdd(exponent, ratio, 1.0), out T fall);
            fall *= column.ReducedDepth * weights[i];
            if (!dispersion.IsEmpty)
            {
                refractivity += dispersion[i + 1];
                double[] row = rule.Falls[i];
                for (int point = 0; point < row.Length; point++)
                {
                    fall = T.MulAdd(dispersion[point], row[point], fall);
                }
            }

            SetNode(ref nodes[i], w * ratio * column.Curvature, refractivity, fall, column.Refractivity, inverseIndex);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillStratosphere<T>(in Column<T> column, Span<LaneNode<T>> nodes)
        where T : struct, ILanes<T>
    {
        const double SlalibThickness = PresetConstants.SlalibTop - StandardAtmosphere.Tropopause;
        FillIsothermal(column, rule.Stratosphere, column.Depth, column.TropopauseRefractivity, 1, nodes);
        if (preset == Preset.Slalib)
        {
            T atTop = column.TropopauseRefractivity * LaneMath.Exp(-SlalibThickness / column.StratosphereScaleHeight);
            FillIsothermal(column, TwoLayerRule.Tail, column.Depth + SlalibThickness, atTop, -1, nodes[rule.Stratosphere.Heights.Length..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FillIsothermal<T>(
        in Column<T> column, TwoLayerRule.IsothermalNodes rule, T baseHeight, T baseRefractivity, double sign, Span<LaneNode<T>> nodes)
        where T : struct, ILanes<T>
    {
        T inverseIndex = InverseIndex(column.Refractivity), signed = baseRefractivity * sign;
        T start = baseHeight * column.Curvature, step = column.StratosphereScaleHeight * column.Curvature;
        double[] heights = rule.Heights, densities = rule.Densities, weights = rule.Weights;
        for (int i = 0; i < heights.Length; i++)
        {
            SetNode(
                ref nodes[i], T.MulAdd(step, heights[i], start), baseRefractivity * densities[i], signed * weights[i], column.Refractivity,
                inverseIndex);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SetNode<T>(ref LaneNode<T> node, T heightOverRadius, T refractivity, T fall, T baseRefractivity, T inverseBaseIndex)
        where T : struct, ILanes<T>
    {
        node.Drop = fall * InverseIndex(refractivity);
        node.Spread = Shells.Spread(heightOverRadius, refractivity, refractivity - baseRefractivity, inverseBaseIndex);
        node.Refractivity = refractivity;
    }

    /// <summary>1/n by its series, which leaves 1e-13 for the densest air.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T InverseIndex<T>(T refractivity)
        where T : struct, ILanes<T> => T.MulAdd(T.MulAdd(1.0 - refractivity, refractivity, -1.0), refractivity, 1.0);

    /// <summary>The atmospheres of one vector of rays.</summary>
    private struct Column<T>
        where T : struct, ILanes<T>
    {
        public Troposphere<T> Air;
        public T Vapour;
        public T Scale;
        public T Refractivity;
        public T Depth;
        public T ReducedDepth;
        public T Curvature;
        public T TropopauseRefractivity;
        public T StratosphereScaleHeight;
    }
}
