using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>
/// Sums every line in every layer, fast. The spectrum is halved again and again into panels. A line more than one panel's width
/// away is smooth across it, so each panel keeps the sum of all such lines at eight nodes: its parent's sum, interpolated, plus
/// the few lines that were still near the parent. A channel adds only the lines near its last panel. The panels are fixed,
/// so a result does not depend on which other channels were asked for.
/// </summary>
internal sealed class LineTree
{
    /// <summary>The rows that follow the layers' N″·length/f: sums over the layers of N′·length/f² and of N″·length/f.</summary>
    public const int WetReal = 0, WetImaginary = 1, DryReal = 2, DryImaginary = 3;

    private const int TotalRows = 4;
    private const int NodeCount = Lanes.MaxCount;
    private const int LeafCount = 128;
    private const double RootWidth = 1024;

    private static readonly LagrangeBasis Basis = new(NodeCount);

    private readonly LayeredLines _wet, _dry;
    private readonly int _layerCount;

    /// <summary>A binary heap, filled on demand. Threads that race for a panel compute the same numbers.</summary>
    private readonly Panel?[] _panels = new Panel?[2 * LeafCount];

    public LineTree(SkyLayer[] layers, LineModelForm form, VectorWidth width)
    {
        _layerCount = layers.Length;
        _wet = new(layers, form, wet: true, width);
        _dry = new(layers, form, wet: false, width);
        _panels[0] = new(0, RootWidth, new double[RowCount * NodeCount], (0, _wet.Count), (0, _dry.Count));
    }

    public int RowCount => _layerCount + TotalRows;

    /// <summary>Frequencies can share a vector if they have the same leaf.</summary>
    public static int LeafOf(double gigahertz) => LeafCount + (int)(gigahertz * (LeafCount / RootWidth));

    /// <summary>Fills <see cref="RowCount"/> rows for frequencies within one leaf.</summary>
    public void Sum<T>(int leaf, T gigahertz, Span<T> rows)
        where T : struct, ILanes<T>
    {
        Panel panel = PanelAt<T>(leaf);
        Sum(panel, gigahertz, rows, (panel.Wet.End, panel.Wet.End), (panel.Dry.End, panel.Dry.End));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Interpolate<T>(Panel panel, T gigahertz, Span<T> rows)
        where T : struct, ILanes<T>
    {
        Span<T> basis = MemoryMarshal.Cast<double, T>(stackalloc double[NodeCount * T.Count]);
        Basis.At((gigahertz - panel.From) * (1 / panel.Width), basis);
        for (int row = 0; row < rows.Length; row++)
        {
            ReadOnlySpan<double> far = panel.Far.AsSpan(row * NodeCount, NodeCount);
            T low = T.MulAdd(basis[3], far[3], T.MulAdd(basis[2], far[2], T.MulAdd(basis[1], far[1], basis[0] * far[0])));
            rows[row] = T.MulAdd(basis[7], far[7], T.MulAdd(basis[6], far[6], T.MulAdd(basis[5], far[5], T.MulAdd(basis[4], far[4], low))));
        }
    }

    /// <summary>The panel's far lines, and its near lines except for the two ranges given.</summary>
    private void Sum<T>(Panel panel, T gigahertz, Span<T> rows, (int Start, int End) wetGap, (int Start, int End) dryGap)
        where T : struct, ILanes<T>
    {
        Interpolate(panel, gigahertz, rows);
        T square = gigahertz * gigahertz;
        Span<T> layers = rows[.._layerCount], totals = rows[_layerCount..];
        _wet.Add(panel.Wet.Start, wetGap.Start, square, layers, ref totals[WetReal], ref totals[WetImaginary]);
        _wet.Add(wetGap.End, panel.Wet.End, square, layers, ref totals[WetReal], ref totals[WetImaginary]);
        _dry.Add(panel.Dry.Start, dryGap.Start, square, layers, ref totals[DryReal], ref totals[DryImaginary]);
        _dry.Add(dryGap.End, panel.Dry.End, square, layers, ref totals[DryReal], ref totals[DryImaginary]);
    }

    private Panel PanelAt<T>(int index)
        where T : struct, ILanes<T>
    {
        if (Volatile.Read(ref _panels[index]) is Panel known)
        {
            return known;
        }

        Panel parent = PanelAt<T>(index / 2);
        double width = index == 1 ? RootWidth : parent.Width / 2, from = index == 1 ? 0 : parent.From + index % 2 * width;
        (double low, double high) = (from - width, from + 2 * width);
        var panel = new Panel(from, width, new double[RowCount * NodeCount], _wet.Between(low, high), _dry.Between(low, high));
        Span<T> rows = MemoryMarshal.Cast<double, T>(stackalloc double[RowCount * T.Count]);
        for (int node = 0; node < NodeCount; node += T.Count)
        {
            Sum(parent, from + width * T.Load(Basis.Nodes, node), rows, panel.Wet, panel.Dry);
            for (int row = 0; row < rows.Length; row++)
            {
                T.Store(rows[row], panel.Far, row * NodeCount + node);
            }
        }

        Volatile.Write(ref _panels[index], panel);
        return panel;
    }

    /// <summary>A stretch of the spectrum, the far lines' sums at its nodes row by row, and the ranges of its near lines.</summary>
    private sealed record Panel(double From, double Width, double[] Far, (int Start, int End) Wet, (int Start, int End) Dry);
}
