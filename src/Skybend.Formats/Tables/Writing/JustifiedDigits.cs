using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>
/// The decimals that a table's errors justify. An error is shown to two digits, and its result to the same place.
/// </summary>
internal sealed partial class JustifiedDigits
{
    /// <summary>For each column, that of its error and the factor between their units; null if it has none.</summary>
    private readonly (int Column, double Factor)?[] _errors;

    public JustifiedDigits(IReadOnlyList<TableColumn> columns)
    {
        string[] names = [.. columns.Select(column => column.Name)];
        (int, double)? Find(string name, double factor = 1) =>
            Array.LastIndexOf(names, name) is int index and >= 0 ? (index, factor) : null;

        const double PerArcsecond = 1.0 / 3600;
        string refraction = ErrorQuantity.Refraction.Total;
        bool hasPairTotals = names.Contains(PairProfile.Columns[^1].Name);
        _errors = Array.ConvertAll(names, name => name switch
        {
            _ when Error().IsMatch(name) => Find(name),
            _ when hasPairTotals && name.Contains("_error_", StringComparison.Ordinal) => Find(name),
            "refraction_arcsec" => Find(refraction),
            "azimuth_deg" or "parallactic_angle_deg" => Find(ErrorBudget.DirectionColumn, PerArcsecond),
            _ when Direction().IsMatch(name) =>
                Find(ErrorBudget.DirectionColumn, PerArcsecond) ?? Find(refraction, PerArcsecond),
            _ when Delay().IsMatch(name) => Find(ErrorQuantity.Delay.Total),
            _ => null,
        });
    }

    /// <summary>Null where the row has no error for this column, or one of zero.</summary>
    public int? DecimalsOf(object[] row, int column) =>
        _errors[column] is (int index, double factor) && row[index] is double error and > 0 and < double.MaxValue
            ? Math.Max(0, 1 - (int)Math.Floor(Math.Log10(error * factor)))
            : null;

    [GeneratedRegex("^(refraction|direction|delay)_error_([a-z]+_)?(arcsec|m|um)$")]
    private static partial Regex Error();

    [GeneratedRegex("^(zenith|altitude|ra|hour_angle|dec|declination)_(true|apparent)_deg$")]
    private static partial Regex Direction();

    [GeneratedRegex("^delay_((hydrostatic|wet|geometric)_)?m$")]
    private static partial Regex Delay();
}
