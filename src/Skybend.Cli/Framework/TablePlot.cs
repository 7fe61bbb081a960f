namespace Skybend.Cli;

/// <summary>Draws the rows of any command, in the way that <see cref="PlotOptions"/> ask for.</summary>
internal sealed class TablePlot(Call call)
{
    private const int MostRows = 100_000, MostDots = 4000, MostPanels = 8, UsualPanels = 3;

    private readonly HeldTable _rows = new();

    /// <summary>Of a file's rows, one in so many is kept.</summary>
    private long _stride = 1, _seen;

    private bool IsOfFile => call.Files.Count > 0 && call.Case.Length == 0;

    /// <summary>Whether the next row is worth handing to <see cref="Add"/>. Ask once for each.</summary>
    public bool WantsNext() => _seen++ % _stride == 0 && _rows.Count <= MostRows;

    public void Add(string[] names, Cell[] cells)
    {
        _rows.Add(names, cells);
        if (IsOfFile && _rows.Count == MostDots)
        {
            _rows.Halve();
            _stride *= 2;
        }
    }

    public Figure Draw()
    {
        if (_rows.Count is 0 or > MostRows)
        {
            throw new SkybendException(
                Invariant($"--plot draws from 1 to {MostRows} rows of a table; sweep fewer values, or leave it out"));
        }

        PlotQuantity? chosen = call.Object(PlotOptions.Axis, text => PlotQuantity.Parse(_rows, text));
        var layout = new PlotLayout(call, _rows, IsOfFile, chosen);
        PlotQuantity along =
            layout.Axis is null ? new("row", null, row => row + 1) : PlotQuantity.Of(_rows, layout.Axis);
        PlotQuantity axis = chosen ?? along;
        ReferenceRows? reference = call.Object(PlotOptions.Less, text => new ReferenceRows(_rows, layout, text));
        string? split = call.Object(PlotOptions.Panels, column => OneOf(layout.Family, column));
        string[] family = [.. layout.Family.Where(column => column != split)];
        var panels = Enumerable.Range(0, _rows.Count)
            .Where(row => reference?.IsLeftOut(row) != true)
            .GroupBy(row => split is null ? null : Describe(row, [split]))
            .ToList();
        PlotQuantity[] quantities = Chosen(layout);
        Require.Within(quantities.Length * panels.Count, 1, MostPanels, "the number of panels in the plot", "");

        LogAxes log = call.Choice<LogAxes>(PlotOptions.Log) ?? default;
        (double low, double high) = PlotOptions.LimitsOf(call);
        if (log.HasFlag(LogAxes.Y) && low <= 0)
        {
            throw new SkybendException($"{PlotOptions.Range.Name}: a logarithmic axis needs positive limits");
        }

        var figure = new Figure(call.CommandLine + reference?.Title, axis.Label, log.HasFlag(LogAxes.X));
        Stroke stroke = IsOfFile || layout.Axis is null ? Stroke.Dots : Stroke.Solid;
        foreach (PlotQuantity quantity in quantities.Select(each => reference?.ChangeOf(each) ?? each))
        {
            foreach (IGrouping<string?, int> panel in panels)
            {
                figure.Panel(quantity.Label, log.HasFlag(LogAxes.Y), low, high).Heading(panel.Key);
                var curves = panel.GroupBy(row => Describe(row, family)).ToList();
                curves.ForEach(curve => figure.Curve(
                    curve.Key.Length > 0 && curves.Count <= Figure.MostNamedCurves ? curve.Key : null,
                    curve.OrderBy(along.At).Select(row => (axis.At(row), quantity.WithoutNoise(row))),
                    stroke));
            }

            double[] values = [.. panels.SelectMany(panel => panel).Select(quantity.At).Where(double.IsFinite)];
            if (log.HasFlag(LogAxes.Y) && values.Any(value => value <= 0))
            {
                call.Note($"the logarithmic axis leaves out the values of {quantity.Words} that are not positive");
            }

            if (values.All(value => value < low || value > high))
            {
                call.Warn(
                    $"the plot has no value of {quantity.Words} to show{(low < high ? " within its range" : "")}");
            }
        }

        return figure;
    }

    /// <summary>A column that an option names, which must be among these.</summary>
    public static string OneOf(IReadOnlyList<string> swept, string column) => swept.Contains(column)
        ? column
        : throw new SkybendException(
            $"{SafeText.Quote(column)} does not tell the curves apart; "
            + (swept.Count == 0 ? "sweep another option first" : $"use one of {string.Join(", ", swept)}"));

    private string Describe(int row, string[] columns) =>
        string.Join(", ", columns.Select(column => Labels.OfValue(column, _rows[row, column])));

    /// <summary>What the user named; or else the command's main results; or else its first numbers.</summary>
    private PlotQuantity[] Chosen(PlotLayout layout)
    {
        if (call.Has(PlotOptions.Columns))
        {
            return call.Object(PlotOptions.Columns, text => Array.ConvertAll(
                text.Split(',', StringSplitOptions.TrimEntries), name => PlotQuantity.Parse(_rows, name)))!;
        }

        string[] numbers = [.. _rows.NumberColumns];
        string[] main = [.. call.MainColumns.Intersect(numbers).Except(layout.All)];
        IEnumerable<string> columns = main.Length > 0
            ? main
            : numbers.Except(layout.All).Except(PlotLayout.Keys).Take(UsualPanels).DefaultIfEmpty(numbers[0]);
        return [.. columns.Select(column => PlotQuantity.Of(_rows, column))];
    }
}
