using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// A line as a damped oscillator, which adds A/(ν₀² − (ν + iγ)²) to n at the wavenumber ν. Its poles lie in the lower
/// half plane, so its two parts obey Kramers and Kronig. The millimetre model's <see cref="LineShape"/> would not
/// serve: its absorption never falls on the high side of a line, so that water's rotation would darken every window.
/// </summary>
/// <param name="Centre">ν₀ in 1/cm.</param>
/// <param name="Width">The half width γ from collisions.</param>
/// <param name="Amplitude">A, in 1/cm².</param>
internal readonly record struct Oscillator<T>(T Centre, T Width, T Amplitude)
    where T : struct, ILanes<T>
{
    /// <summary>ν₀² + γ².</summary>
    public T Pole
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => T.MulAdd(Centre, Centre, Width * Width);
    }
}

/// <summary>The shape of an <see cref="Oscillator{T}"/>.</summary>
internal static class Oscillator
{
    /// <summary>
    /// A = N·S/2π² for N molecules in 1 cm³, which makes the absorption 4πν·Im n integrate to N·S over the line.
    /// </summary>
    public const double PerStrength = 1 / (2 * Math.PI * Math.PI);

    /// <summary>Adds Re n and Im n/ν, given ν², the <see cref="Oscillator{T}.Pole"/> and 2γ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<T>(T square, T pole, T fullWidth, T amplitude, ref T real, ref T imaginary)
        where T : struct, ILanes<T>
    {
        T detuning = pole - square;
        T scale = amplitude / T.MulAdd(fullWidth * square, fullWidth, detuning * detuning);
        real = T.MulAdd(scale, detuning, real);
        imaginary = T.MulAdd(scale, fullWidth, imaginary);
    }

    /// <summary>
    /// ν·d(Re n)/dν, which the group index adds. With d = ν₀² + γ² − ν² and b = 4γ²ν², Re n = A·d/(d² + b); and
    /// ν·d/dν takes d to −2ν² and b to 2b.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Slope<T>(T square, T pole, T fullWidth, T amplitude)
        where T : struct, ILanes<T>
    {
        T detuning = pole - square, damping = fullWidth * fullWidth * square;
        T denominator = T.MulAdd(detuning, detuning, damping);
        return 2.0 * amplitude * (square * (detuning * detuning - damping) - detuning * damping)
            / (denominator * denominator);
    }
}
