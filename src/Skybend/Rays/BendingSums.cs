using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Sₖ = Σ G·q^(−k/2) over nodes with drops G, where q = Q + cos²z. The bending is R = sin z·S₁ (Mathar 2004, eq. 8),
/// and dSₖ/dz = k·sin z·cos z·Sₖ₊₂ gives its derivatives in the apparent zenith distance z.
/// </summary>
internal struct BendingSums<T>
    where T : struct, ILanes<T>
{
    /// <summary>Radians, or 0.02 µas.</summary>
    private const double Tolerance = 1e-13;

    /// <summary>Near the horizon the bending changes over about this many radians, however small cos z is.</summary>
    private const double HorizonScale = 0.02;

    public T First;
    public T Third;
    public T Fifth;

    /// <summary>
    /// The bending toward a true zenith distance, to about 0.5 % down to 85°, from n − 1 and the mean spread Q̄. It is
    /// the sum over one node at Q̄, with the next term of its expansion about Q̄ for air that thins exponentially.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Estimate(T trueZenith, T refractivity, T meanSpread)
    {
        // With s = Q̄/q, the terms after the first are 3s²/8 − 5s³/8. At 85°, where s = 0.21, that is 0.24·s².
        const double SecondOrder = 0.24;
        T sine = LaneMath.Sin(trueZenith), cosine = LaneMath.Sin(Math.PI / 2 - trueZenith);
        T rough = refractivity * sine * T.ReciprocalSqrt(T.MulAdd(cosine, cosine, meanSpread));
        T apparentCosine = T.MulAdd(sine, rough, cosine);
        T root = T.ReciprocalSqrt(T.MulAdd(apparentCosine, apparentCosine, meanSpread));
        T share = meanSpread * root * root;
        return refractivity * (sine - cosine * rough) * root * T.MulAdd(share, SecondOrder * share, 1.0);
    }

    /// <summary>Adds a node, and gives its term of S₁ and 1/q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Term, T Inverse) Add(T drop, T q)
    {
        T root = T.ReciprocalSqrt(q);
        T inverse = root * root, term = drop * root;
        T third = term * inverse;
        First += term;
        Third += third;
        Fifth = T.MulAdd(third, inverse, Fifth);
        return (term, inverse);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Bending(T sine) => sine * First;

    /// <summary>dR/dz.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Slope(T sine, T cosine) => cosine * T.MulAdd(sine * sine, Third, First);

    /// <summary>d²R/dz².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Curvature(T sine, T cosine)
    {
        T sineSquared = sine * sine, thriceCosineSquared = 3.0 * cosine * cosine;
        return sine * (sineSquared * thriceCosineSquared * Fifth + (thriceCosineSquared - sineSquared) * Third - First);
    }

    /// <summary>
    /// A better bending for a true direction, from the sums at the apparent direction that an estimate implies.
    /// Lowering z by δ gives R − R′δ + ½R″δ², which must equal the estimate plus δ. That leaves R‴δ³/6, and R‴ is about
    /// 3R″/cos z.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Improve(T sine, T cosine, T estimate, out T hasConverged)
    {
        T inverseStretch = 1.0 / (1.0 + Slope(sine, cosine));
        T step = (Bending(sine) - estimate) * inverseStretch;
        T secondOrder = 0.5 * Curvature(sine, cosine) * step * step;
        hasConverged = T.IfLess(T.Abs(secondOrder * step), Tolerance * (cosine + HorizonScale), 1.0, 0.0);
        return estimate + T.MulAdd(secondOrder, inverseStretch, step);
    }
}
