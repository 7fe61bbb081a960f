using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>What keeps a line's half width, in GHz, from falling to zero with the pressure.</summary>
internal static class LineWidth
{
    /// <summary>A line broadened by both pressure and Doppler shifts (ITU-R P.676-13, eq. 6b).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Voigt<T>(T pressureWidth, T dopplerWidth)
        where T : struct, ILanes<T> =>
        0.535 * pressureWidth + T.Sqrt(0.217 * pressureWidth * pressureWidth + dopplerWidth * dopplerWidth);

    /// <summary>A floor of 1.5 MHz stands in for the Zeeman splitting of oxygen (ITU-R P.676-13, eq. 6b).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Zeeman<T>(T pressureWidth)
        where T : struct, ILanes<T> => T.Sqrt(T.MulAdd(pressureWidth, pressureWidth, 2.25e-6));
}
