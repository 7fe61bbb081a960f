using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>Lines that a <see cref="PanelTree{TLines}"/> can sum: some lists, each in order of frequency.</summary>
internal interface IOrderedLines
{
    int ListCount { get; }

    /// <summary>How many sums are kept for each frequency.</summary>
    int RowCount { get; }

    /// <summary>The lines of a list whose centres lie between two frequencies.</summary>
    (int Start, int End) Between(int list, double from, double to);

    /// <summary>Adds some lines of a list to the sums.</summary>
    void Add<T>(int list, int start, int end, T frequency, Span<T> rows)
        where T : struct, ILanes<T>;
}

/// <summary>
/// Sums many lines at many frequencies, fast. The spectrum is halved again and again into panels. A line more than one
/// panel's width away is smooth across it, so each panel keeps the sum of all such lines at eight nodes: its parent's
/// sum, interpolated, plus the few lines that were still near the parent. A channel adds only the lines near its last
/// panel. The panels are fixed, so a result does not depend on which other channels were asked for.
/// </summary>
internal sealed class PanelTree<TLines>
    where TLines : struct, IOrderedLines
{
    private const int NodeCount = Lanes.MaxCount;

    private static readonly LagrangeBasis Basis = new(NodeCount);

    private readonly TLines _lines;

    /// <summary>A binary heap, filled on demand. Threads that race for a panel compute the same numbers.</summary>
    private readonly Panel?[] _panels;

    /// <summary>Covers the frequencies from zero to a width, in as many leaves as a power of two.</summary>
    public PanelTree(TLines lines, double rootWidth, int leafCount)
    {
        _lines = lines;
        _panels = new Panel?[2 * leafCount];
        _panels[0] = NewPanel(0, rootWidth, double.PositiveInfinity);
    }

    /// <summary>Frequencies can share a vector if they have the same leaf.</summary>
    public static int LeafOf(double frequency, double rootWidth, int leafCount) =>
        leafCount + (int)(frequency * (leafCount / rootWidth));

    /// <summary>Fills the rows for frequencies within one leaf.</summary>
    public void Sum<T>(int leaf, T frequency, Span<T> rows)
        where T : struct, ILanes<T>
    {
        Panel panel = PanelAt<T>(leaf);
        Interpolate(panel, frequency, rows);
        for (int list = 0; list < panel.Near.Length; list++)
        {
            _lines.Add(list, panel.Near[list].Start, panel.Near[list].End, frequency, rows);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interpolate<T>(Panel panel, T frequency, Span<T> rows)
        where T : struct, ILanes<T>
    {
        Span<T> basis = MemoryMarshal.Cast<double, T>(stackalloc double[NodeCount * T.Count]);
        Basis.At((frequency - panel.From) * (1 / panel.Width), basis);
        for (int row = 0; row < rows.Length; row++)
        {
            ReadOnlySpan<double> far = panel.Far.AsSpan(row * NodeCount, NodeCount);
            T sum = T.MulAdd(basis[1], far[1], basis[0] * far[0]);
            sum = T.MulAdd(basis[3], far[3], T.MulAdd(basis[2], far[2], sum));
            sum = T.MulAdd(basis[5], far[5], T.MulAdd(basis[4], far[4], sum));
            rows[row] = T.MulAdd(basis[7], far[7], T.MulAdd(basis[6], far[6], sum));
        }
    }

    private Panel PanelAt<T>(int index)
        where T : struct, ILanes<T>
    {
        if (Volatile.Read(ref _panels[index]) is Panel known)
        {
            return known;
        }

        Panel parent = PanelAt<T>(index / 2);
        double width = index == 1 ? parent.Width : parent.Width / 2;
        Panel panel = NewPanel(index == 1 ? 0 : parent.From + index % 2 * width, width, reach: width);
        Span<T> rows = MemoryMarshal.Cast<double, T>(stackalloc double[_lines.RowCount * T.Count]);
        for (int node = 0; node < NodeCount; node += T.Count)
        {
            T frequency = panel.From + width * T.Load(Basis.Nodes, node);
            Interpolate(parent, frequency, rows);
            for (int list = 0; list < panel.Near.Length; list++)
            {
                _lines.Add(list, parent.Near[list].Start, panel.Near[list].Start, frequency, rows);
                _lines.Add(list, panel.Near[list].End, parent.Near[list].End, frequency, rows);
            }

            for (int row = 0; row < rows.Length; row++)
            {
                T.Store(rows[row], panel.Far, row * NodeCount + node);
            }
        }

        Volatile.Write(ref _panels[index], panel);
        return panel;
    }

    private Panel NewPanel(double from, double width, double reach)
    {
        var near = new (int Start, int End)[_lines.ListCount];
        for (int list = 0; list < near.Length; list++)
        {
            near[list] = _lines.Between(list, from - reach, from + width + reach);
        }

        return new(from, width, new double[_lines.RowCount * NodeCount], near);
    }

    /// <summary>A stretch of the spectrum, the far lines' sums at its nodes row by row, and its near lines.</summary>
    private sealed record Panel(double From, double Width, double[] Far, (int Start, int End)[] Near);
}
