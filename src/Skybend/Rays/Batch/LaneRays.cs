using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>A quadrature node for the rays of one vector: as in <see cref="RayNode"/>, and n − 1 there.</summary>
internal record struct LaneNode<T>(T Drop, T Spread, T Refractivity);

/// <summary>
/// Sums over the nodes of one vector of rays, each ray in a lane. <see cref="BendingSums{T}"/> has the formulas.
/// </summary>
internal static class LaneRays
{
    private const double HalfPi = Math.PI / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T FromApparent<T>(ReadOnlySpan<LaneNode<T>> nodes, T zenith)
        where T : struct, ILanes<T>
    {
        T cosine = LaneMath.Sin(HalfPi - zenith);
        T square = cosine * cosine, sum = 0.0;
        foreach (ref readonly LaneNode<T> node in nodes)
        {
            sum = T.MulAdd(node.Drop, T.ReciprocalSqrt(node.Spread + square), sum);
        }

        return sum * LaneMath.Sin(zenith);
    }

    /// <summary>The bending, by a fixed number of passes, so that no lane depends on its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T FromTrue<T>(
        ReadOnlySpan<LaneNode<T>> nodes, T trueZenith, T refractivity, int passes, out T hasConverged)
        where T : struct, ILanes<T>
    {
        T moment = 0.0;
        foreach (ref readonly LaneNode<T> node in nodes)
        {
            moment = T.MulAdd(node.Drop, node.Spread, moment);
        }

        T bending = BendingSums<T>.Estimate(trueZenith, refractivity, moment / refractivity);
        hasConverged = 0.0;
        for (int pass = 0; pass < passes; pass++)
        {
            T zenith = trueZenith - bending;
            T sine = LaneMath.Sin(zenith), cosine = LaneMath.Sin(HalfPi - zenith);
            T square = cosine * cosine;
            BendingSums<T> sums = default;
            foreach (ref readonly LaneNode<T> node in nodes)
            {
                sums.Add(node.Drop, node.Spread + square);
            }

            bending = sums.Improve(sine, cosine, bending, out hasConverged);
        }

        return bending;
    }

    /// <summary>
    /// What a spread of refractivity adds to the mean refraction of a passband, for each unit of relative variance.
    /// </summary>
    /// <remarks>
    /// Let a colour have (1 + ε) times the mean n − 1 at every height. All colours share one true direction, so their
    /// apparent z(ε) keeps z + R(z, ε) constant. Differentiating twice gives z′ = −R_ε/(1 + R_z) and
    /// −z″·(1 + R_z) = R_εε + 2·R_zε·z′ + R_zz·z′². The mean refraction exceeds that of the mean colour by −½·z″·⟨ε²⟩.
    /// If the centroid's apparent place is what is given, the true one moves by (1 + R_z) times as much.
    /// For the derivatives in ε, with N = n − 1 at a node and N₀ at the observer: the drop G goes as
    /// (1 + ε)/(1 + N + εN), so (ln G)′ = 1 − N; and Q′ = −2·(1 + Q)·(N₀ − N)·(1 − N₀ − N), so that
    /// (ln q^−½)′ = −Q′/2q, with q = Q + cos²z. Terms of order N² are dropped.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T BandCurvature<T>(ReadOnlySpan<LaneNode<T>> nodes, T apparentZenith, T refractivity, Given given)
        where T : struct, ILanes<T>
    {
        T sine = LaneMath.Sin(apparentZenith), cosine = LaneMath.Sin(HalfPi - apparentZenith);
        BendingSums<T> sums = default, byScale = default;
        T firstByScaleTwice = 0.0;
        foreach (ref readonly LaneNode<T> node in nodes)
        {
            (T term, T inverse) = sums.Add(node.Drop, T.MulAdd(cosine, cosine, node.Spread));
            T change = (refractivity - node.Refractivity) * (1.0 - refractivity - node.Refractivity);
            T rootRate = change * (1.0 + node.Spread) * inverse;
            T termRate = 1.0 - node.Refractivity + rootRate;
            byScale.First += term * termRate;
            byScale.Third += term * inverse * (termRate + 2.0 * rootRate);
            T rateOfRate = rootRate * (2.0 * rootRate + node.Refractivity - 3.0 * refractivity) - 1.0;
            firstByScaleTwice += term * (termRate * termRate + rateOfRate);
        }

        T stretch = 1.0 + sums.Slope(sine, cosine);
        T shift = -byScale.Bending(sine) / stretch;
        T cross = 2.0 * byScale.Slope(sine, cosine) + shift * sums.Curvature(sine, cosine);
        T curvature = 0.5 * (sine * firstByScaleTwice + shift * cross);
        return given == Given.True ? curvature / stretch : curvature;
    }

    /// <summary>
    /// The excess optical path over the observer's radius, from an apparent direction that is nearly right.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T ExcessPath<T>(ReadOnlySpan<LaneNode<T>> nodes, T apparentZenith, T trueZenith, T refractivity)
        where T : struct, ILanes<T>
    {
        T sine = LaneMath.Sin(apparentZenith), cosine = LaneMath.Sin(HalfPi - apparentZenith), climb = 0.0;
        foreach (ref readonly LaneNode<T> node in nodes)
        {
            climb += ExcessPaths.Climb(node.Drop, node.Spread, cosine);
        }

        return ExcessPaths.OverRadius(climb, refractivity, sine, cosine, trueZenith - apparentZenith);
    }
}
