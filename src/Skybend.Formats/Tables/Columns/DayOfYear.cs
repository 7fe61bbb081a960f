using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>Times that are given as a day of the year, in which 1.5 is noon on 1 January.</summary>
internal static partial class DayOfYear
{
    public const string Names = "day_of_year doy yday";

    /// <summary>Days are often written to five decimals, which is 0.864 s.</summary>
    private const double LastDigit = 1e-5;

    private const double MinutesPerDay = 1440;

    /// <summary>The year of a table that has no column for it: the one that is given, or else its name's.</summary>
    public static int YearOf(TableSource table)
    {
        if (table.Options.Year is int given)
        {
            return given;
        }

        string[] years = [.. Year().Matches(Path.GetFileName(table.Name)).Select(match => match.Value).Distinct()];
        if (years is not [string year])
        {
            throw table.Refusal(
                "its times are days of a year that neither it nor its name gives; "
                + $"give {table.Options.ColumnsOption} year=YYYY");
        }

        table.Note($"took its days to be of {year}, from its name");
        return (int)CellText.Number(year);
    }

    /// <summary>The MJD, or NaN if the year has no such day.</summary>
    public static double ToMjd(double year, double day)
    {
        // Readings half an hour apart must not become a gap of 30 minutes and a second by their rounding.
        double onTheMinute = Math.Round(day * MinutesPerDay) / MinutesPerDay;
        bool isRounded = Math.Round(day, 5) == day && Math.Abs(day - onTheMinute) < 0.51 * LastDigit;
        double mjd = UtcTime.FromParts(year, 1, 1) + ((isRounded ? onTheMinute : day) - 1);
        return day >= 1 && mjd <= UtcTime.FromParts(year + 1, 1, 1) ? mjd : double.NaN;
    }

    [GeneratedRegex("(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])")]
    private static partial Regex Year();
}
