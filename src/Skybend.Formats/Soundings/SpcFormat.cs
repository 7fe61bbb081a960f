using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>
/// The Storm Prediction Center's text form, which SHARPpy also reads: hPa, m, °C and dew point between %RAW% and %END%.
/// </summary>
internal static partial class SpcFormat
{
    public static bool Recognises(string head) =>
        head.Contains("%RAW%", StringComparison.Ordinal) || head.Contains("%TITLE%", StringComparison.Ordinal);

    public static IEnumerable<Ascent> Read(string file, IEnumerable<(long Number, string Text)> lines)
    {
        (Ascent? ascent, Match? title, long last) = (null, null, 0);
        foreach ((long number, string text) in lines
            .Where(line => !string.IsNullOrWhiteSpace(line.Text) && line.Text[0] != '#'))
        {
            last = number;
            if (ascent is null)
            {
                title = Title().Match(text) is { Success: true } match ? match : title;
                ascent = text.Contains("%RAW%", StringComparison.Ordinal) ? Start(new(file, number), title) : null;
            }
            else if (text.Contains("%END%", StringComparison.Ordinal))
            {
                yield return ascent;
                (ascent, title) = (null, null);
            }
            else
            {
                AddLevel(ascent, number, text);
            }
        }

        if (ascent is not null)
        {
            ascent.Spoil(last, "the ascent has no %END%; the file is cut short");
            yield return ascent;
        }
    }

    /// <summary>The time of a stamp such as 140616/1900, which Wyoming writes too.</summary>
    public static double Stamp(string text)
    {
        double Part(int start) => CellText.Number(text.Substring(start, 2));
        return UtcTime.FromParts(Part(0) + (Part(0) < 50 ? 2000 : 1900), Part(2), Part(4), Part(7), Part(9));
    }

    private static Ascent Start(Ascent ascent, Match? title)
    {
        if (title is not null)
        {
            ascent.Mjd = Stamp(title.Groups[1].Value);
            (ascent.LatitudeDegrees, ascent.LongitudeDegrees) =
                (CellText.Number(title.Groups[2].Value), CellText.Number(title.Groups[3].Value));
        }

        return ascent;
    }

    private static void AddLevel(Ascent ascent, long number, string text)
    {
        string[] cells = text.Split(',', StringSplitOptions.TrimEntries);
        double[] values = [.. cells.Take(4).Select(CellText.Number)];
        bool IsGarbled(double value, int i) =>
            double.IsNaN(value) && !cells[i].Equals("nan", StringComparison.OrdinalIgnoreCase);
        if (cells.Length is < 4 or > 8 || values.Where(IsGarbled).Any())
        {
            ascent.Spoil(
                number,
                $"{SafeText.Quote(text.Trim())} is not a level; write pressure, height, temperature, "
                + "dew point and wind, with commas between");
            return;
        }

        values = Array.ConvertAll(values, value => CellText.IsSentinel(value) ? double.NaN : value);
        (double kelvin, double dewKelvin) = (values[2] + Physics.IcePoint, values[3] + Physics.IcePoint);
        ascent.Add(new(number, values[0], values[1], kelvin, AscentRow.Best(dewKelvin)));
    }

    [GeneratedRegex(@"([0-9]{6}/[0-9]{4})(?: +(-?[0-9.]{1,20})[, ]+(-?[0-9.]{1,20}))?")]
    private static partial Regex Title();
}
