using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>The complex Van Vleck–Weisskopf shape with line mixing (Liebe, Hufford and Cotton 1993).</summary>
internal static class LineShape
{
    /// <summary>
    /// The two terms of <see cref="At"/> that join a line's centre f0, half width γ and mixing δ: f0² + γ², and
    /// γ − δ·f0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Pole, T MixedWidth) Terms<T>(T centre, T width, T mixing)
        where T : struct, ILanes<T> => (T.MulAdd(width, width, centre * centre), width - mixing * centre);

    /// <summary>
    /// One line's N′/f² and N″/f at the squared frequency given. The resonances at +f0 and −f0 stand over one
    /// denominator, which costs a single division. The strength is 2S/f0 in ppm, so that a line at f0 = 0 is a Debye
    /// relaxation.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Real, T Imaginary) At<T>(T square, T strength, T pole, T fullWidth, T mixedWidth)
        where T : struct, ILanes<T>
    {
        T detuning = pole - square;
        T damping = fullWidth * square;
        T scale = strength / T.MulAdd(damping, fullWidth, detuning * detuning);
        return (scale * (detuning - fullWidth * mixedWidth), scale * T.MulAdd(mixedWidth, detuning, damping));
    }
}
