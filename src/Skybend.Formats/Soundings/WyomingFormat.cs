using System.Text;
using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>
/// The University of Wyoming's text list, bare or in its web page: columns seven wide, any of which may be blank.
/// </summary>
internal static partial class WyomingFormat
{
    private const int Width = 7;

    public static bool Recognises(string head) => Header().IsMatch(head);

    public static IEnumerable<Ascent> Read(string file, IEnumerable<(long Number, string Text)> lines)
    {
        Ascent? ascent = null;
        (int indent, bool isInTable, bool hasTable) = (0, false, false);
        foreach ((long Number, string Text) line in lines)
        {
            (Match title, Match header) = (Title().Match(line.Text), Header().Match(line.Text));
            if (ascent is null || (hasTable && (title.Success || header.Success)))
            {
                if (ascent is not null)
                {
                    yield return ascent;
                }

                (ascent, isInTable, hasTable) = (new(file, line.Number), false, false);
            }

            if (header.Success)
            {
                (indent, isInTable, hasTable) = (header.Index + "PRES".Length - Width, true, true);
            }
            else if (isInTable && line.Text.AsSpan().TrimStart() is [>= '0' and <= '9', ..])
            {
                // Pasting can strip the indent of the header alone.
                AddLevel(ascent, line, Math.Max(indent, 0));
            }
            else
            {
                isInTable &= !line.Text.Contains("</PRE", StringComparison.OrdinalIgnoreCase)
                    && !line.Text.Contains("Station", StringComparison.Ordinal);
                if (isInTable && ascent.RowCount > 0 && line.Text.Any(char.IsAsciiDigit) && !line.Text.StartsWith('#'))
                {
                    ascent.Spoil(
                        line.Number, $"{SafeText.Quote(line.Text.Trim())} is not a level; the file is damaged");
                }

                ReadRemark(ascent, line.Text, title);
            }
        }

        if (hasTable)
        {
            yield return ascent!;
        }
    }

    private static void AddLevel(Ascent ascent, (long Number, string Text) line, int indent)
    {
        double Value(int column) => ascent.Field(line, indent + column * Width, Width);
        (double kelvin, double dewKelvin) = (Value(2) + Physics.IcePoint, Value(3) + Physics.IcePoint);
        ascent.Add(new(line.Number, Value(0), Value(1), kelvin, AscentRow.Best(dewKelvin)));
    }

    private static void ReadRemark(Ascent ascent, string text, Match title)
    {
        if (title.Success)
        {
            ascent.Mjd = TimeText.Parse(
                Encoding.UTF8.GetBytes($"{title.Groups[2].Value} {title.Groups[1].Value}:00"), null, out _);
        }

        foreach (Match fact in Fact().Matches(text))
        {
            string value = fact.Groups[2].Value;
            switch (fact.Groups[1].Value.ToUpperInvariant())
            {
                case "LATITUDE":
                    ascent.LatitudeDegrees = CellText.Number(value);
                    break;
                case "LONGITUDE":
                    ascent.LongitudeDegrees = CellText.Number(value);
                    break;
                case "ELEVATION":
                    ascent.GroundHeight = CellText.Number(value);
                    break;
                case "OBSERVATION TIME" when value.Length == 11 && double.IsNaN(ascent.Mjd):
                    ascent.Mjd = SpcFormat.Stamp(value);
                    break;
            }
        }
    }

    [GeneratedRegex("PRES   HGHT   TEMP   DWPT")]
    private static partial Regex Header();

    [GeneratedRegex("at ([0-9]{2}) ?(?:Z|UTC) ([0-9]{1,2} [A-Za-z]{3} [0-9]{4})")]
    private static partial Regex Title();

    [GeneratedRegex("([Ll]atitude|[Ll]ongitude|[Ee]levation|Observation time): *(-?[0-9./]+)")]
    private static partial Regex Fact();
}
