using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>What a table says of the frame of its right ascensions.</summary>
internal static partial class SkyFrame
{
    private const string J2000 = "jd1: 2451545.0, jd2: 0.0,";

    /// <summary>Refuses a frame or an equinox other than J2000, stated by ECSV, in a column's name or in a column of its own.</summary>
    public static void RequireIcrs(TableSource table)
    {
        string? other = table.Preamble.Select(line => EcsvFrame().Match(line))
            .FirstOrDefault(match => match.Success && match.Groups[2].Value is not ("icrs" or "fk5") && !match.Value.Contains(J2000))
            ?.Groups[1].Value;
        other ??= table.Columns.Where(column => column.Meaning is null)
            .Select(column => OldPosition().Match(column.Name)).FirstOrDefault(match => match.Success)?.Value;
        if (other is null && table.Match(new("equinox", null, "equinox")) is (int index, _))
        {
            other = Enumerable.Range(0, table.Sample.RowCount)
                .Where(row => !table.Sample[index].IsMissing(row)).Select(table.Sample[index].Text)
                .Where(text =>
                    CellText.Number(text.TrimStart('J', 'j')) != 2000 && !text.Equals("ICRS", StringComparison.OrdinalIgnoreCase))
                .Select(text => $"equinox {text}").FirstOrDefault();
        }

        if (other is not null)
        {
            throw table.Refusal($"its positions are not ICRS or J2000, to judge by {SafeText.Quote(other)}; convert them first");
        }
    }

    [GeneratedRegex(@"^# {7}(frame: (\w+)|equinox: [^,]*).*")]
    private static partial Regex EcsvFrame();

    [GeneratedRegex(@"^ra\W*_?b?1950\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex OldPosition();
}
