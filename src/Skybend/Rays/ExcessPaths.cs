using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The optical path of a ray less that of a straight one in vacuum from the same wavefront. It is Mathar 2004, eq. 26,
/// integrated by parts; the terms of the size of the Earth cancel on paper, so the result is good to its last digits.
/// </summary>
internal static class ExcessPaths
{
    /// <summary>A node's term of ∫ (√(Q + cos²z) − cos z)·(−d ln n), written so that nothing cancels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Climb<T>(T drop, T spread, T cosine)
        where T : struct, ILanes<T> => drop * spread / (T.Sqrt(T.MulAdd(cosine, cosine, spread)) + cosine);

    /// <summary>A node's ds/dh, which is the secant of the ray's local zenith distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Obliquity<T>(T spread, T cosine)
        where T : struct, ILanes<T> => T.Sqrt((1.0 + spread) / T.MulAdd(cosine, cosine, spread));

    /// <summary>The excess path over the observer's radius.</summary>
    /// <param name="climb">The sum of <see cref="Climb"/>.</param>
    /// <param name="refractivity">n − 1 at the observer.</param>
    /// <param name="sine">Of the apparent zenith distance.</param>
    /// <param name="cosine">Likewise.</param>
    /// <param name="offset">
    /// From there to the true direction that is wanted. By Fermat's principle the path is stationary in the apparent
    /// direction, so this may differ a little from the ray's own bending.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OverRadius<T>(T climb, T refractivity, T sine, T cosine, T offset)
        where T : struct, ILanes<T>
    {
        T n = refractivity, square = offset * offset, halfChord = LaneMath.Sin(0.5 * offset);

        // (1 + n)·ln(1 + n) − n, and the offset less its sine.
        T logRemainder = n * n * (0.5 - n * (1.0 / 6 - n * (1.0 / 12 - 0.05 * n)));
        T sineRemainder =
            offset * square * (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040 - square * (1.0 / 362_880))));
        return (1.0 + n) * climb + cosine * (logRemainder - 2.0 * halfChord * halfChord)
            + sine * (n * offset + sineRemainder);
    }
}
