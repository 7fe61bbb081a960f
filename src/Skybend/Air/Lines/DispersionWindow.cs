using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>
/// The dispersive part of n − 1 over a stretch of frequency, in any air: the far lines as a polynomial in frequency
/// and air, and the near lines summed one by one.
/// </summary>
internal sealed class DispersionWindow
{
    /// <summary>
    /// In GHz. Wider windows have more near lines; narrower ones take more memory and time to build.
    /// </summary>
    private const double Width = 8;

    /// <summary>The effect on n − 1 of a term that is left out. Some tens of them add up to the error.</summary>
    private const double Negligible = 2e-15;

    /// <summary>A line that needs more terms in pressure than this is cheaper to sum by itself.</summary>
    private const int PressureTerms = 8;

    /// <summary>The vectors of air that are summed at once, which bounds the use of the stack.</summary>
    private const int BlockLength = 12;

    private const int WindowsPerForm = (int)((LineModel.MaxGigahertz - LineModel.MinGigahertz) / Width) + 1;

    private static readonly AirRange Range = AirRange.Soundings;
    private static readonly AirFitter Fitter = new(Range, dryTerms: PressureTerms + 2, vapourTerms: 6);
    private static readonly DispersionWindow?[] ItuWindows = new DispersionWindow?[WindowsPerForm];
    private static readonly DispersionWindow?[] ExtendedWindows = new DispersionWindow?[WindowsPerForm];
    private static readonly LineSet ItuLines = LineSet.All(LineModelForm.Itu676);
    private static readonly LineSet ExtendedLines = LineSet.All(LineModelForm.Extended);

    private readonly LineSet _all;
    private readonly LineSet _near;
    private readonly FarLineSeries _far;

    private DispersionWindow(LineModelForm form, int index)
    {
        double from = LineModel.MinGigahertz + index * Width, to = from + Width;
        var split = new LineSplit(Range, from, to, PressureTerms, FarLineSeries.Orders - 1, Negligible);
        (_near, LineSet far) = split.Of(form);
        _far = new(far, from, to, Fitter, Negligible);
        _all = form == LineModelForm.Itu676 ? ItuLines : ExtendedLines;
    }

    /// <summary>The window that holds a frequency from 1 to 1000 GHz.</summary>
    public static DispersionWindow For(LineModelForm form, double gigahertz)
    {
        Require.Within(gigahertz, LineModel.MinGigahertz, LineModel.MaxGigahertz, "frequency", "GHz");
        int index = (int)((gigahertz - LineModel.MinGigahertz) / Width);
        DispersionWindow?[] windows = form == LineModelForm.Itu676 ? ItuWindows : ExtendedWindows;
        if (Volatile.Read(ref windows[index]) is { } known)
        {
            return known;
        }

        // Threads that race here build equal windows.
        var window = new DispersionWindow(form, index);
        return Interlocked.CompareExchange(ref windows[index], window, null) ?? window;
    }

    /// <summary>
    /// Fills <paramref name="phase"/> for air in K and hPa, at a frequency in this window. Unless it is empty,
    /// <paramref name="group"/> receives N′ + f·dN′/df on the same scale. The spans have one length, a multiple of
    /// <see cref="Lanes.MaxCount"/>, and do not overlap. Air outside <see cref="AirRange.Soundings"/> takes far
    /// longer.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate<T>(
        double gigahertz, ReadOnlySpan<double> kelvin, ReadOnlySpan<double> pressure, ReadOnlySpan<double> vapour,
        Span<double> phase, Span<double> group)
        where T : struct, ILanes<T>
    {
        ReadOnlySpan<T> kelvins = MemoryMarshal.Cast<double, T>(kelvin);
        ReadOnlySpan<T> pressures = MemoryMarshal.Cast<double, T>(pressure);
        ReadOnlySpan<T> vapours = MemoryMarshal.Cast<double, T>(vapour);
        Span<T> phases = MemoryMarshal.Cast<double, T>(phase), groups = MemoryMarshal.Cast<double, T>(group);

        _far.Evaluate(gigahertz, isGroup: false, kelvins, pressures, vapours, phases);
        if (!groups.IsEmpty)
        {
            _far.Evaluate(gigahertz, isGroup: true, kelvins, pressures, vapours, groups);
        }

        AddLines(_near, gigahertz, kelvins, pressures, vapours, phases, groups);
        if (T.Sum(Range.Contains(kelvins, pressures, vapours)) < T.Count)
        {
            ReplaceOutsideRange(gigahertz, kelvins, pressures, vapours, phases, groups);
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddLines<T>(
        LineSet lines, double gigahertz, ReadOnlySpan<T> kelvin, ReadOnlySpan<T> pressure, ReadOnlySpan<T> vapour,
        Span<T> phase, Span<T> group)
        where T : struct, ILanes<T>
    {
        if (group.IsEmpty)
        {
            lines.Add([gigahertz], kelvin, pressure, vapour, phase);
            return;
        }

        Span<double> stencil = stackalloc double[GroupStencil.Count];
        GroupStencil.Frequencies(gigahertz, stencil);
        Span<double> buffer = stackalloc double[BlockLength * GroupStencil.Count * T.Count];
        for (int start = 0; start < kelvin.Length; start += BlockLength)
        {
            int length = Math.Min(BlockLength, kelvin.Length - start);
            Span<T> sums = MemoryMarshal.Cast<double, T>(buffer)[..(length * GroupStencil.Count)];
            sums.Clear();
            lines.Add(stencil, kelvin.Slice(start, length), pressure[start..], vapour[start..], sums);
            for (int i = 0; i < length; i++)
            {
                phase[start + i] += sums[i];
                group[start + i] += GroupStencil.Group<T>(sums, i, length);
            }
        }
    }

    /// <summary>
    /// Sums all lines for each vector that has a point outside the range, and keeps that in those lanes alone.
    /// </summary>
    private void ReplaceOutsideRange<T>(
        double gigahertz, ReadOnlySpan<T> kelvin, ReadOnlySpan<T> pressure, ReadOnlySpan<T> vapour,
        Span<T> phase, Span<T> group)
        where T : struct, ILanes<T>
    {
        for (int i = 0; i < kelvin.Length; i++)
        {
            T inside = Range.Contains(kelvin[i], pressure[i], vapour[i]);
            if (T.Sum(inside) == T.Count)
            {
                continue;
            }

            T directPhase = 0.0, directGroup = 0.0;
            Span<T> wantedGroup = group.IsEmpty ? [] : new Span<T>(ref directGroup);
            AddLines(
                _all, gigahertz, kelvin.Slice(i, 1), pressure.Slice(i, 1), vapour.Slice(i, 1),
                new Span<T>(ref directPhase), wantedGroup);
            phase[i] = T.IfLess(0.0, inside, phase[i], directPhase);
            if (!group.IsEmpty)
            {
                group[i] = T.IfLess(0.0, inside, group[i], directGroup);
            }
        }
    }
}
