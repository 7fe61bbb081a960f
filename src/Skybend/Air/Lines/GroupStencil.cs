using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// N′ + f·dN′/df of lines that are summed one by one, by the central difference in wavelength that
/// <see cref="IndexLaw"/> takes. The two then agree even in thin air at a line's centre, where the line is hardly
/// wider than the step.
/// </summary>
internal static class GroupStencil
{
    public const int Count = 5;

    /// <summary>As a share of the wavelength. Lines high in the air are a few MHz wide, so it must be fine.</summary>
    public const double Step = 1e-6;

    /// <summary>The frequency itself, and then those at one and two steps to either side.</summary>
    public static void Frequencies(double gigahertz, Span<double> stencil)
    {
        stencil[0] = gigahertz;
        stencil[1] = gigahertz / (1 - Step);
        stencil[2] = gigahertz / (1 + Step);
        stencil[3] = gigahertz / (1 - 2 * Step);
        stencil[4] = gigahertz / (1 + 2 * Step);
    }

    /// <summary>The group value at one point, from the values at all points for each frequency in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Group<T>(ReadOnlySpan<T> values, int point, int points)
        where T : struct, ILanes<T>
    {
        T inner = values[points + point] - values[2 * points + point];
        T outer = values[3 * points + point] - values[4 * points + point];
        return T.MulAdd(8.0 * inner - outer, 1 / (12 * Step), values[point]);
    }
}
