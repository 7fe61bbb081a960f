namespace Skybend.Formats;

/// <summary>Columns of a pressure that has been reduced to sea level, which is never the site's.</summary>
internal static class SeaLevelPressure
{
    /// <summary>The meaning of a column that is reduced by its definition.</summary>
    public const string Certain = "sea_level_pressure";

    /// <summary>The meaning of one that is reduced unless its logger was told that it stands at sea level.</summary>
    public const string Usual = "console_pressure";

    private static readonly string[] Names =
        ["mslp", "slp", "qnh", "qff", "altimeter", "prmsl", "pmsl", "psl", "baromrelin", "baromrel"];

    private static readonly string[] Qualifiers =
        ["sea", "sealevel", "msl", "sl", "reduced", "red", "relative", "rel", "alti"];

    public static bool IsNamed(TableColumn column)
    {
        string[] words = ColumnFinder.Words($"{column.Name} {column.Unit}");
        bool isPressure = Array.Exists(words, word => word.StartsWith("pres", StringComparison.Ordinal)
            || word.StartsWith("baro", StringComparison.Ordinal) || word is "hpa" or "inhg" or "mbar" or "mb" or "hg");
        bool isLength = words is [_, .., string last] && Dimension.Length.TryFind(last, out _);
        return (Array.Exists(words, Names.Contains) && !isLength)
            || (isPressure && Array.Exists(words, Qualifiers.Contains))
            || ColumnFinder.Key(column.Name).Contains("sealevelpres", StringComparison.Ordinal);
    }

    /// <summary>Why the table's reduced pressures are not read; null if it has none.</summary>
    public static string? Remark(TableSource table)
    {
        TableColumn[] reduced =
            [.. table.Columns.Where((_, index) => table.MeaningOf(index) is Certain or Usual)];
        return reduced.Length == 0
            ? null
            : $"the pressure in {ColumnFinder.List(reduced)} is reduced to sea level, so it is not used as the site's";
    }

    /// <summary>Holds the column that was taken for the pressure against what its own name says.</summary>
    public static void Check(TableSource table, BoundColumn pressure)
    {
        string name = SafeText.Quote(pressure.Name);
        switch (table.Dialect.MeaningOf(table.Columns[pressure.Index]))
        {
            case Certain:
                throw table.Refusal(
                    $"column {name} is reduced to sea level and cannot be the site's pressure; "
                    + $"leave it out of {table.Options.ColumnsOption}, and give {Inputs.Pressure}");
            case Usual:
                table.Warn(
                    $"column {name} is the site's pressure only if the console's elevation was set to zero; "
                    + $"otherwise it is reduced to sea level, and {Inputs.Pressure} should be given instead");
                break;
        }
    }
}
