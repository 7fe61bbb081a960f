using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>What all the rays of a block have in common.</summary>
/// <param name="Given">Which zenith distance they hold.</param>
/// <param name="Preset">The constants to use.</param>
/// <param name="Lines">The dispersion of spectral lines at their frequency, if there is any.</param>
/// <param name="HasBands">Whether they have a <see cref="RayField.Variance"/>.</param>
/// <param name="WantsDelay">Whether to fill in <see cref="RayField.Delay"/>.</param>
internal readonly record struct KernelJob(
    Given Given, Preset Preset, DispersionPolynomial? Lines, bool HasBands, bool WantsDelay);

/// <summary>
/// Traces a block of rays, one in each lane and each through its own <see cref="TwoLayerAir"/> of constant relative
/// humidity. <see cref="TwoLayerNodes"/> turns the air into nodes, and <see cref="LaneRays"/> sums over them.
/// </summary>
internal readonly struct TwoLayerKernel(RayBlock block, TwoLayerRule rule, KernelJob job) : ILaneWork
{
    /// <summary>Radians by which one approximation may miss the bending: 0.06 µas, or 1 µas near the horizon.</summary>
    private const double SteepTolerance = 3e-13, LowTolerance = 5e-12;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, ILanes<T>
    {
        var air = new TwoLayerNodes(rule, job);
        int vectors = (block.Count + T.Count - 1) / T.Count;
        int low = rule.Fractions.Length;
        int whole = low + 1 + rule.Stratosphere.Heights.Length;
        int tail = job.Preset == Preset.Slalib ? TwoLayerRule.Tail.Heights.Length : 0;
        Span<double> fields = block.AllFields, scratch = block.Scratch;
        var columns = Take<TwoLayerNodes.Column<T>>(ref scratch, vectors);
        Span<LaneNode<T>> nodes = Take<LaneNode<T>>(ref scratch, whole + tail);
        var levels = Take<TwoLayerNodes.Level<T>>(ref scratch, low);
        Span<T> lineAir = Take<T>(ref scratch, job.Lines is null ? 0 : TwoLayerNodes.LineBufferLength(low));

        // Setting up is one long chain of dependent steps; in a loop of its own, successive vectors overlap.
        for (int vector = 0; vector < vectors; vector++)
        {
            air.SetUp(fields, vector * T.Count, ref columns[vector]);
        }

        for (int vector = 0; vector < vectors; vector++)
        {
            air.FindTropopause(fields, vector * T.Count, ref columns[vector]);
        }

        for (int vector = 0; vector < vectors; vector++)
        {
            ref TwoLayerNodes.Column<T> column = ref columns[vector];
            int ray = vector * T.Count;
            air.FillLevels(column, levels);
            if (job.Lines is not null)
            {
                air.AddLines(fields, ray, ref column, levels, lineAir);
            }

            air.FillNodes(column, levels, nodes);
            Bend(fields, ray, column, nodes, whole);
        }
    }

    private static Span<TItem> Take<TItem>(scoped ref Span<double> scratch, int count)
        where TItem : struct
    {
        Span<TItem> taken = MemoryMarshal.Cast<double, TItem>(scratch)[..count];
        scratch = scratch[(count * Unsafe.SizeOf<TItem>() / sizeof(double))..];
        return taken;
    }

    /// <summary>
    /// A delay counts all of the air, so it leaves out the last nodes, by which a preset ends the bending.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bend<T>(
        Span<double> fields, int ray, in TwoLayerNodes.Column<T> column, ReadOnlySpan<LaneNode<T>> nodes,
        int wholeAir)
        where T : struct, ILanes<T>
    {
        T zenith = T.Load(fields, RayBlock.IndexOf(RayField.Zenith, ray));
        T apparent = zenith, isServed = column.IsServed, bending;
        if (job.Given == Given.Apparent)
        {
            bending = LaneRays.FromApparent(nodes, zenith);
        }
        else
        {
            bending = LaneRays.FromTrue(nodes, zenith, column.Refractivity, rule.Passes, out T hasConverged);
            apparent = zenith - bending;
            isServed = T.IfLess(zenith, TwoLayerRule.LastTrueZenith, isServed * hasConverged, 0.0);
        }

        if (job.HasBands)
        {
            T curvature = LaneRays.BandCurvature(nodes, apparent, column.Refractivity, job.Given);
            bending = T.MulAdd(T.Load(fields, RayBlock.IndexOf(RayField.Variance, ray)), curvature, bending);
        }

        if (job.WantsDelay)
        {
            T trueZenith = job.Given == Given.True ? zenith : zenith + bending;
            T excess = LaneRays.ExcessPath(nodes[..wholeAir], apparent, trueZenith, column.Refractivity);
            T.Store(excess / (column.Curvature * column.Scale), fields, RayBlock.IndexOf(RayField.Delay, ray));
        }

        isServed *= IsStepSmall(nodes[rule.Fractions.Length], apparent);
        T.Store(bending, fields, RayBlock.IndexOf(RayField.Refraction, ray));
        T.Store(T.IfLess(apparent, rule.LastZenith, isServed, 0.0), fields, RayBlock.IndexOf(RayField.IsServed, ray));
    }

    /// <summary>
    /// Whether one node serves for the step in the water. Across a step Δ in n, Q changes by 2Δ, so the midpoint rule
    /// misses the bending by Δ³/8q^2.5, where q = Q + cos²z. The elevation stands in for cos z, where that matters.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T IsStepSmall<T>(in LaneNode<T> step, T apparentZenith)
        where T : struct, ILanes<T>
    {
        T elevation = Math.PI / 2 - apparentZenith;
        T q = T.MulAdd(elevation, elevation, step.Spread);
        T tolerance = T.IfLess(apparentZenith, TwoLayerRule.Steep.LastZenith, SteepTolerance, LowTolerance);
        T cube = step.Drop * step.Drop * step.Drop, allowed = 8.0 * tolerance * q * q;
        return T.IfLess(cube * cube, allowed * allowed * q, 1.0, 0.0);
    }
}
