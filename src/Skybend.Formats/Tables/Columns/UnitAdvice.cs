namespace Skybend.Formats;

/// <summary>
/// Words the option that gives a column its unit. It names the condition for each choice, and leaves out the units in
/// which the first rows would be absurd, so that to paste it is never a guess in disguise.
/// </summary>
internal static class UnitAdvice
{
    /// <summary>The usual units of a column by our name for it, and the usual range in the base unit.</summary>
    private static readonly (string Stem, string Units, double Min, double Max)[] Usual =
    [
        ("temperature", "C F K", 180, 335),
        ("dew_point", "C F K", 170, 315),
        ("pressure", "hPa mmHg inHg kPa Pa bar", 300, 1100),
        ("humidity", "percent fraction", 0, 200),
        ("pwv", "mm cm m", 0, 0.1),
        ("frequency", "GHz MHz Hz", 30, 3e7),
        ("wavelength", "um nm angstrom mm m", 0.28, 3e7),
        ("height", "m km ft", -500, 50_000),
    ];

    /// <summary>
    /// Such as "--columns T=temperature_c if it is in C, or --columns T=temperature_f if it is in F".
    /// </summary>
    public static string For(TableSource table, int index, ColumnQuery query)
    {
        string stem = Stem(table, index, query);
        double typical = ColumnFinder.Median(table.SampleNumbers(index));
        string[] fitting =
        [
            .. Usual.Where(usual => usual.Stem == stem).SelectMany(usual => usual.Units.Split(' ').Where(
                spelling => query.Dimension!.TryFind(spelling, out Unit unit)
                    && unit.ToBase(typical) >= usual.Min && unit.ToBase(typical) <= usual.Max)),
        ];
        string choices = fitting.Length > 0
            ? Among(table, index, stem, fitting)
            : $"{table.Rename(index, query.CanonicalFor(table.MeaningOf(index)))} if that is its unit, "
                + $"or the like with one of {query.Dimension!.UnitList}";
        return stem == "pressure"
            ? $"{choices}; but {table.Rename(index, "_")} if it is reduced to sea level"
            : choices;
    }

    /// <summary>Our name for a column, without its unit.</summary>
    public static string Stem(TableSource table, int index, ColumnQuery query) =>
        ColumnFinder.Readings(query.CanonicalFor(table.MeaningOf(index)), query.Dimension).First().Stem.TrimEnd('_');

    /// <summary>The choice between some units.</summary>
    public static string Among(TableSource table, int index, string stem, params string[] units) => string.Join(
        ", or ",
        units.Select(unit => table.Rename(index, $"{stem}_{unit.ToLowerInvariant()}")
            + (unit == "fraction" ? " if it is a fraction" : $" if it is in {unit}")));
}
