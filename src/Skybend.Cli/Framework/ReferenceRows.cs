namespace Skybend.Cli;

/// <summary>The rows of --plot-less: those with one value in one swept column, from which all others count.</summary>
internal sealed class ReferenceRows
{
    private readonly HeldTable _rows;
    private readonly string[] _otherKeys;
    private readonly Dictionary<string, int> _byOtherKeys = [];
    private readonly bool _areWholeCurves;

    /// <param name="rows">The table.</param>
    /// <param name="layout">The columns that tell its rows apart.</param>
    /// <param name="text">COLUMN=VALUE.</param>
    public ReferenceRows(HeldTable rows, PlotLayout layout, string text)
    {
        if (text.Split('=', 2) is not [string column, string value])
        {
            throw new SkybendException(
                $"{SafeText.Quote(text)} is not a column and a value; write it like pwv_mm=1.22");
        }

        TablePlot.OneOf(layout.All, column);
        (_rows, _otherKeys, _areWholeCurves) = (rows, [.. layout.All.Except([column])], column != layout.Axis);
        Cell wanted = rows.IsText(column) ? value : Digits.Tidy(OptionSet.ParseNumber(value));
        for (int row = 0; row < rows.Count; row++)
        {
            Cell cell = rows[row, column];
            if (cell.IsText ? cell.Text == wanted.Text : Digits.Tidy(cell.Number) == wanted.Number)
            {
                _byOtherKeys.TryAdd(rows.KeyOf(row, _otherKeys), row);
            }
        }

        Title = _byOtherKeys.Count > 0
            ? $": change from {Labels.OfValue(column, wanted)}"
            : throw new SkybendException($"no row has {SafeText.Quote(value)} in {column}; give a value of the sweep");
    }

    /// <summary>What the plot's title gains.</summary>
    public string Title { get; }

    /// <summary>A curve that would be zero throughout is not drawn.</summary>
    public bool IsLeftOut(int row) => _areWholeCurves && ReferenceOf(row) == row;

    public PlotQuantity ChangeOf(PlotQuantity quantity) => new(
        $"change of {quantity.Words}", quantity.Unit,
        row => ReferenceOf(row) is int reference ? quantity.At(row) - quantity.At(reference) : double.NaN);

    private int? ReferenceOf(int row) =>
        _byOtherKeys.TryGetValue(_rows.KeyOf(row, _otherKeys), out int reference) ? reference : null;
}
