using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The Sun's bending of starlight: 1.75″ at its limb, and 4 mas at a right angle to it. A star at an elongation θ moves
/// outward by g·cot(θ/2), where g is the Sun's Schwarzschild radius over its distance (Explanatory Supplement 1992,
/// section 3.26). For a star p and the unit vector e from the Sun, that is the direction of p + κ·e, where
/// κ = g/(1 + p·e + g). Behind the disc κ keeps its value at the limb, so that every direction has one inverse.
/// </summary>
internal readonly struct SolarLens<T>
    where T : struct, ILanes<T>
{
    /// <summary>Astronomical units, from the nominal GM and radius of IAU 2015 B3.</summary>
    private const double SchwarzschildRadius =
        2 * 1.3271244e20 / (Physics.SpeedOfLight * Physics.SpeedOfLight) / SkyEpoch.AstronomicalUnit;

    private const double Radius = 6.957e8 / SkyEpoch.AstronomicalUnit;

    /// <summary>Each pass divides the error by 270 or more, so that these leave only rounding.</summary>
    private const int Passes = 5;

    public readonly LaneVector<T> Outward;
    private readonly T _strength;

    /// <summary>1 + p·e at the limb.</summary>
    private readonly T _limb;

    /// <param name="fromSun">The observer, in astronomical units.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SolarLens(in LaneVector<T> fromSun)
    {
        T nearness = 1.0 / T.Sqrt(fromSun.Dot(fromSun));
        Outward = nearness * fromSun;
        _strength = SchwarzschildRadius * nearness;
        _limb = Radius * Radius / 2 * nearness * nearness;
    }

    /// <summary>Of the disc, in radians.</summary>
    public T AngularRadius => T.Sqrt(2.0 * _limb);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneVector<T> Bend(in LaneVector<T> star) => (star + Pull(star.Dot(Outward)) * Outward).Unit;

    /// <summary>Solves p = L·seen − κ·e, where L makes p a unit vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneVector<T> Unbend(in LaneVector<T> seen)
    {
        T cosine = seen.Dot(Outward), halfSineSquared = 0.5 * (1.0 - cosine * cosine);
        T pull = 0.0, length = 1.0;
        for (int pass = 0; pass < Passes; pass++)
        {
            // The bending is below 1e-5, so √(1 − x) is 1 − x/2 for its square.
            pull = Pull(length * cosine - pull);
            length = 1.0 + pull * (cosine - pull * halfSineSquared);
        }

        return length * seen - pull * Outward;
    }

    /// <summary>κ, from p·e.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Pull(T cosine) => _strength / (LaneMath.Max(1.0 + cosine, _limb) + _strength);
}
