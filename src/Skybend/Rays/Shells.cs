using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>A refractivity profile wrapped round the Earth, seen from one height in it.</summary>
/// <param name="Profile">The air.</param>
/// <param name="ObserverRadius">The distance from the centre of curvature to the profile's height zero.</param>
/// <param name="Top">The height at which bending ends.</param>
/// <param name="Height">The height from which rays start.</param>
internal sealed record Shells(RefractivityProfile Profile, double ObserverRadius, double Top, double Height = 0)
{
    public double Radius => ObserverRadius + Height;

    /// <summary>n − 1 where rays start.</summary>
    public double Refractivity { get; } = Profile.At(Height);

    public Shells From(double height) => new(Profile, ObserverRadius, Top, height);

    /// <summary>
    /// Q = (n·r/(n₀·r₀))² − 1. By Snell's law (Mangum eq. 2) a ray that starts at zenith distance z has
    /// Q + cos²z = (1 + Q)·cos²ψ where its local zenith distance is ψ, so it turns where Q = −cos²z.
    /// </summary>
    /// <param name="riseOverRadius">The height above the start, over the start's distance from the centre.</param>
    /// <param name="refractivity">n − 1 there.</param>
    /// <param name="change">n there less n at the start.</param>
    /// <param name="inverseIndex">1/n at the start.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Spread<T>(T riseOverRadius, T refractivity, T change, T inverseIndex)
        where T : struct, ILanes<T>
    {
        T excess = (T.MulAdd(riseOverRadius, refractivity, riseOverRadius) + change) * inverseIndex;
        return excess * (excess + 2.0);
    }

    public double Spread(double rise, double change) =>
        Spread<Scalar>(rise / Radius, Refractivity + change, change, 1 / (1 + Refractivity)).Value;

    public double SpreadAt(double height) => SpreadIn(Profile.LayerAt(height), height);

    public double SpreadIn(int layer, double height) =>
        Spread(height - Height, Profile.ValueAt(layer, height) - Refractivity);

    /// <summary>
    /// Heights from the start down to the ground, close enough that no turning point hides between two.
    /// </summary>
    public IEnumerable<double> StepsDown()
    {
        const int StepsInLayer = 8;
        double upper = Height;
        for (int layer = Profile.LayerAt(Height); layer >= 0 && upper > Profile.Ground; layer--)
        {
            double lower = Math.Max(Profile.Boundaries[layer], Profile.Ground);
            for (int step = 1; step <= StepsInLayer && lower < upper; step++)
            {
                yield return double.Lerp(upper, lower, (double)step / StepsInLayer);
            }

            upper = lower;
        }
    }

    /// <summary>
    /// The height at which a ray that starts downward runs level, or NaN if it meets the ground first.
    /// </summary>
    public double TangentHeight(double cosine)
    {
        double upper = Height;
        foreach (double lower in StepsDown())
        {
            if (SpreadAt(lower) + cosine * cosine <= 0)
            {
                return Roots.Find(height => SpreadAt(height) + cosine * cosine, lower, upper, 0);
            }

            upper = lower;
        }

        return double.NaN;
    }
}
