using System.Globalization;

namespace Skybend.Cli;

/// <summary>
/// Draws the rows of any command. The first sweep is the axis, and whatever else tells rows apart gives a family of
/// curves. Each chosen column has a panel.
/// </summary>
internal sealed class TablePlot(Call call)
{
    public static readonly ToolOption Columns =
        new("--plot-columns", "LIST", "The columns that --plot draws, each in a panel");

    private const int MostRows = 100_000, MostDots = 4000, MostPanels = 8, UsualPanels = 3, MostNamedCurves = 8;

    /// <summary>The options that commands sweep themselves, each with the columns that may show it.</summary>
    private static readonly Dictionary<string, string[]> Shown = new()
    {
        ["--zenith"] = ["zenith_apparent_deg"],
        ["--altitude"] = ["zenith_apparent_deg"],
        ["--true-zenith"] = ["zenith_true_deg"],
        ["--true-altitude"] = ["zenith_true_deg"],
        ["--wavelength"] = ["wavelength_um"],
        ["--air-wavelength"] = ["air_wavelength_um"],
        ["--frequency"] = ["frequency_ghz", "wavelength_um"],
        ["--to"] = ["frequency_ghz"],
        ["--separation"] = ["separation_arcsec", "separation_apparent_arcsec"],
        ["--length"] = ["length_m"],
    };

    /// <summary>The columns by which commands tell rows apart without being asked, the best axis first.</summary>
    private static readonly string[] Keys =
    [
        "frequency_ghz", "wavelength_um", "offset_um", "hour_angle_true_deg",
        "zenith_apparent_deg", "zenith_true_deg", "length_m",
        "separation_arcsec", "precision_uas", "quantity", "change", "station_1", "station_2",
    ];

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

        (string? axis, List<string> family) = Layout();
        var curves = Enumerable.Range(0, _rows.Count)
            .GroupBy(row => string.Join(", ", family.Select(column => Labels.OfValue(column, _rows[row, column]))))
            .ToList();
        var figure = new Figure($"skybend {call.CommandName}", axis is null ? "Row" : Labels.OfColumn(axis));
        foreach (string column in Chosen([.. family.Append(axis).OfType<string>()]))
        {
            figure.Panel(Labels.OfColumn(column));
            foreach (IGrouping<string, int> curve in curves)
            {
                figure.Curve(
                    curve.Key.Length > 0 && curves.Count <= MostNamedCurves ? curve.Key : null,
                    curve.Select(row => (X: At(row, axis), WithoutNoise(At(row, column)))).OrderBy(point => point.X),
                    IsOfFile || axis is null ? Stroke.Dots : Stroke.Solid);
            }
        }

        return figure;
    }

    /// <summary>
    /// The first sweep is the axis, unless each case has a long curve of its own, such as a spectrum or a track.
    /// </summary>
    private (string? Axis, List<string> Family) Layout()
    {
        string[] swept = [.. call.SweptColumns(name => Shown.GetValueOrDefault(name, []))];
        List<string> keys = [.. swept.Union(Keys).Intersect(_rows.Columns).Where(key => DistinctIn([key]) > 1)];
        string? first = keys.Find(key => !_rows.IsText(key));
        if (IsOfFile)
        {
            return (first, []);
        }

        string? axis = FamilyOf(first, keys).Except(swept)
            .FirstOrDefault(key => !_rows.IsText(key) && DistinctIn([key]) > MostNamedCurves) ?? first;
        return (axis, FamilyOf(axis, keys));
    }

    /// <summary>Otherwise the axis of a constant column would span its rounding errors.</summary>
    private static double WithoutNoise(double value) =>
        double.Parse(Invariant($"{value:G12}"), CultureInfo.InvariantCulture);

    /// <summary>A row's number in a column, or else its place.</summary>
    private double At(int row, string? column) => column is null ? row + 1 : _rows[row, column].Number;

    /// <summary>
    /// The keys that the axis leaves open. A number that merely follows from the keys before it is left out.
    /// </summary>
    private List<string> FamilyOf(string? axis, List<string> keys)
    {
        List<string> taken = axis is null ? [] : [axis];
        foreach (string key in keys.Where(key => _rows.IsText(key) || DistinctIn([.. taken, key]) > DistinctIn(taken)))
        {
            taken.Add(key);
        }

        return taken.FindAll(key => key != axis);
    }

    private int DistinctIn(List<string> columns) => Enumerable.Range(0, _rows.Count)
        .Select(row => string.Join('\t', columns.Select(column => _rows[row, column])))
        .Distinct().Count();

    /// <summary>What the user named; or else the command's main results; or else its first numbers.</summary>
    private string[] Chosen(string[] keys)
    {
        string[] numbers = [.. _rows.Columns.Where(column => !_rows.IsText(column))];
        if (call.Text(Columns)?.Split(',', StringSplitOptions.TrimEntries) is not string[] named)
        {
            string[] main = [.. call.MainColumns.Intersect(numbers).Except(keys)];
            return main.Length > 0
                ? main
                : [.. numbers.Except(keys).Except(Keys).Take(UsualPanels).DefaultIfEmpty(numbers[0])];
        }

        Require.Within(named.Length, 1, MostPanels, $"the number of columns in {Columns.Name}", "");
        return named.Except(numbers).FirstOrDefault() is string unknown
            ? throw new SkybendException(
                $"{Columns.Name}: {SafeText.Quote(unknown)} is not a column of numbers here; "
                + $"use one of {string.Join(", ", numbers)}")
            : named;
    }
}
