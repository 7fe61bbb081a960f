namespace Skybend;

/// <summary>Sums every line in every layer, by a <see cref="PanelTree{TLines}"/>.</summary>
internal sealed class LineTree
{
    /// <summary>
    /// The rows that follow the layers' N″·length/f: sums over the layers of N′·length/f² and of N″·length/f.
    /// </summary>
    public const int WetReal = 0, WetImaginary = 1, DryReal = 2, DryImaginary = 3;

    private const int TotalRows = 4;
    private const int LeafCount = 128;
    private const double RootWidth = 1024;

    private readonly PanelTree<WetAndDry> _tree;

    public LineTree(SkyLayer[] layers, LineModelForm form, VectorWidth width)
    {
        RowCount = layers.Length + TotalRows;
        var lines = new WetAndDry(new(layers, form, wet: true, width), new(layers, form, wet: false, width), RowCount);
        _tree = new(lines, RootWidth, LeafCount);
    }

    public int RowCount { get; }

    /// <summary>Frequencies can share a vector if they have the same leaf.</summary>
    public static int LeafOf(double gigahertz) => PanelTree<WetAndDry>.LeafOf(gigahertz, RootWidth, LeafCount);

    /// <summary>Fills <see cref="RowCount"/> rows for frequencies within one leaf.</summary>
    public void Sum<T>(int leaf, T gigahertz, Span<T> rows)
        where T : struct, ILanes<T> => _tree.Sum(leaf, gigahertz, rows);

    private readonly struct WetAndDry(LayeredLines wet, LayeredLines dry, int rowCount) : IOrderedLines
    {
        public int ListCount => 2;

        public int RowCount => rowCount;

        public (int Start, int End) Between(int list, double from, double to) =>
            (list == 0 ? wet : dry).Between(from, to);

        public void Add<T>(int list, int start, int end, T frequency, Span<T> rows)
            where T : struct, ILanes<T>
        {
            Span<T> layers = rows[..^TotalRows], totals = rows[^TotalRows..];
            if (list == 0)
            {
                wet.Add(start, end, frequency * frequency, layers, ref totals[WetReal], ref totals[WetImaginary]);
            }
            else
            {
                dry.Add(start, end, frequency * frequency, layers, ref totals[DryReal], ref totals[DryImaginary]);
            }
        }
    }
}
