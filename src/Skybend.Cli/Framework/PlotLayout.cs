namespace Skybend.Cli;

/// <summary>
/// Finds the columns that tell a table's rows apart. The first sweep is the axis of a plot, and the others give its
/// family of curves.
/// </summary>
internal sealed class PlotLayout
{
    /// <summary>A key with more values than this is a curve already, such as a spectrum or a track.</summary>
    private const int FewValues = 8;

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
        ["--levels"] = ["height_above_site_km"],
    };

    private readonly HeldTable _rows;

    public PlotLayout(Call call, HeldTable rows, bool isOfFile, PlotQuantity? chosenAxis)
    {
        _rows = rows;
        string[] swept = [.. call.SweptColumns(name => Shown.GetValueOrDefault(name, []))];
        List<string> keys = [.. swept.Union(Keys).Intersect(rows.Columns).Where(key => DistinctIn([key]) > 1)];

        // A number that merely follows from the sweeps tells no rows apart.
        List<string> sweeps = keys.FindAll(swept.Contains);
        keys.RemoveAll(key =>
            !sweeps.Contains(key) && !rows.IsText(key) && DistinctIn([.. sweeps, key]) == DistinctIn(sweeps));
        string? first = keys.Find(key => !rows.IsText(key));
        if (isOfFile)
        {
            (Axis, Family) = (first, []);
            return;
        }

        Axis = FamilyOf(first, keys).Except(swept)
            .FirstOrDefault(key => !rows.IsText(key) && DistinctIn([key]) > FewValues) ?? first;

        if (chosenAxis is not null && Axis is not null)
        {
            string[] all = [Axis, .. FamilyOf(Axis, keys)];
            Axis = all.Where(key => !rows.IsText(key)).MaxBy(key => Reach(chosenAxis, [.. all.Except([key])]));
        }

        Family = FamilyOf(Axis, keys);
    }

    /// <summary>The columns by which commands tell rows apart without being asked, the best axis first.</summary>
    public static string[] Keys { get; } =
    [
        "frequency_ghz", "wavelength_um", "offset_um", "elapsed_s", "height_above_site_km", "hour_angle_true_deg",
        "zenith_apparent_deg", "zenith_true_deg", "length_m",
        "separation_arcsec", "precision_uas", "quantity", "change", "station_1", "station_2",
    ];

    /// <summary>The column along which each curve runs; null if only their order tells the rows apart.</summary>
    public string? Axis { get; }

    public IReadOnlyList<string> Family { get; }

    /// <summary>The axis and the family.</summary>
    public string[] All => [.. Family.Prepend(Axis).OfType<string>()];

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

    /// <summary>How far along an axis the longest curve of a family runs.</summary>
    private double Reach(PlotQuantity axis, string[] family) => Enumerable.Range(0, _rows.Count)
        .Where(row => double.IsFinite(axis.At(row)))
        .GroupBy(row => _rows.KeyOf(row, family), axis.At)
        .Select(curve => curve.Max() - curve.Min())
        .DefaultIfEmpty()
        .Max();

    private int DistinctIn(List<string> columns) =>
        Enumerable.Range(0, _rows.Count).Select(row => _rows.KeyOf(row, columns)).Distinct().Count();
}
