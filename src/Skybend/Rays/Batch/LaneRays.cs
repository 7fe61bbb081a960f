using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>A quadrature node for the rays of one vector: as in <see cref="RayNode"/>, and n − 1 there.</summary>
internal record struct LaneNode<T>(T Drop, T Spread, T Refractivity);

/// <summary>
/// The bending R = sin z·Σ G/√(Q + cos²z) over nodes with drops G and spreads Q (Mathar 2004, eq. 8), for one vector of rays.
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

    /// <summary>A fixed number of Newton steps, so that no lane depends on its neighbours; NaN where they do not converge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T FromTrue<T>(ReadOnlySpan<LaneNode<T>> nodes, T trueZenith, T refractivity, int steps)
        where T : struct, ILanes<T>
    {
        const double Converged = 5e-8;
        T trueCosine = LaneMath.Sin(HalfPi - trueZenith);
        T lifted = trueCosine + 0.004;
        T bending = refractivity * LaneMath.Sin(trueZenith) * T.ReciprocalSqrt(T.MulAdd(trueCosine, lifted, 2e-4));
        T step = 0.0;
        for (int pass = 0; pass < steps; pass++)
        {
            T zenith = trueZenith - bending;
            T sine = LaneMath.Sin(zenith), cosine = LaneMath.Sin(HalfPi - zenith);
            T square = cosine * cosine, first = 0.0, third = 0.0;
            foreach (ref readonly LaneNode<T> node in nodes)
            {
                T root = T.ReciprocalSqrt(node.Spread + square);
                T term = node.Drop * root;
                first += term;
                third = T.MulAdd(term, root * root, third);
            }

            step = (sine * first - bending) / (1.0 + Slope(sine, cosine, first, third));
            bending += step;
        }

        return T.IfLess(T.Abs(step), Converged, bending, double.NaN);
    }

    /// <summary>
    /// What a spread of refractivity adds to the mean refraction of a passband, for each unit of relative variance. All
    /// colours share one true direction, so it is −½·∂²z/∂ε² of the apparent z, where ε scales the whole profile.
    /// </summary>
    public static T BandCurvature<T>(ReadOnlySpan<LaneNode<T>> nodes, T apparentZenith, T refractivity, Given given)
        where T : struct, ILanes<T>
    {
        T s = LaneMath.Sin(apparentZenith), c = LaneMath.Sin(HalfPi - apparentZenith);
        T first = 0.0, third = 0.0, fifth = 0.0, firstByScale = 0.0, thirdByScale = 0.0, firstByScaleTwice = 0.0;
        foreach (ref readonly LaneNode<T> node in nodes)
        {
            T root = T.ReciprocalSqrt(node.Spread + c * c);
            T inverse = root * root, term = node.Drop * root;

            // The derivatives of ln(root) and of ln(term) in ε.
            T growth = (refractivity - node.Refractivity) * (1.0 - refractivity - node.Refractivity) * (1.0 + node.Spread) * inverse;
            T rate = 1.0 - node.Refractivity + growth;
            first += term;
            third += term * inverse;
            fifth += term * inverse * inverse;
            firstByScale += term * rate;
            thirdByScale += term * inverse * (rate + 2.0 * growth);
            firstByScaleTwice += term * (rate * rate - 1.0 + growth * (2.0 * growth + node.Refractivity - 3.0 * refractivity));
        }

        T stretch = 1.0 + Slope(s, c, first, third);
        T byZenithTwice = s * (3.0 * s * s * c * c * fifth + (3.0 * c * c - s * s) * third - first);
        T shift = -s * firstByScale / stretch;
        T curvature = 0.5 * (s * firstByScaleTwice + shift * (2.0 * Slope(s, c, firstByScale, thirdByScale) + shift * byZenithTwice));
        return given == Given.True ? curvature / stretch : curvature;
    }

    /// <summary>The excess optical path over the observer's radius.</summary>
    public static T ExcessPath<T>(ReadOnlySpan<LaneNode<T>> nodes, T apparentZenith, T refractivity)
        where T : struct, ILanes<T>
    {
        T sine = LaneMath.Sin(apparentZenith), cosine = LaneMath.Sin(HalfPi - apparentZenith), climb = 0.0;
        foreach (ref readonly LaneNode<T> node in nodes)
        {
            climb += node.Drop * node.Spread / (T.Sqrt(node.Spread + cosine * cosine) + cosine);
        }

        return RayFan.ExcessOverRadius(climb, refractivity, sine, cosine, FromApparent(nodes, apparentZenith));
    }

    /// <summary>dR/dz from Σ G·(Q + cos²z)^(−1/2) and Σ G·(Q + cos²z)^(−3/2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Slope<T>(T sine, T cosine, T first, T third)
        where T : struct, ILanes<T> => cosine * T.MulAdd(sine * sine, third, first);
}
