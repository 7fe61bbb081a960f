using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>
/// NOAA's Integrated Global Radiosonde Archive, version 2: fixed columns, in Pa and tenths of a degree.
/// </summary>
internal static partial class IgraFormat
{
    private const int UnknownHour = 99;

    public static bool Recognises(string head) => Header().IsMatch(head);

    public static IEnumerable<Ascent> Read(string file, IEnumerable<(long Number, string Text)> lines)
    {
        (Ascent? ascent, long headerLine, double promised) = (null, 0, 0);
        foreach ((long Number, string Text) line in lines
            .Where(line => !string.IsNullOrWhiteSpace(line.Text))
            .Append((0, "")))
        {
            if (line.Text.Length > 0 && line.Text[0] != '#')
            {
                ascent?.Add(Level(ascent, line));
                continue;
            }

            if (ascent is not null)
            {
                if (ascent.RowCount != promised)
                {
                    ascent.Spoil(
                        headerLine,
                        Invariant($"the ascent promises {promised} levels and has {ascent.RowCount}; ")
                        + "choose another, or download the file again");
                }

                yield return ascent;
            }

            ascent = Header().IsMatch(line.Text) ? Start(new(file, line.Number), line) : null;
            (headerLine, promised) = (line.Number, ascent?.Field(line, 32, 4) ?? 0);
        }
    }

    private static Ascent Start(Ascent ascent, (long, string) line)
    {
        double hour = ascent.Field(line, 24, 2) is double nominal and not UnknownHour ? nominal
            : ascent.Field(line, 27, 2) is double release and not UnknownHour ? release
            : 12;
        ascent.Mjd = UtcTime.FromParts(
            ascent.Field(line, 13, 4), ascent.Field(line, 18, 2), ascent.Field(line, 21, 2), hour);
        (ascent.LatitudeDegrees, ascent.LongitudeDegrees) =
            (ascent.Field(line, 55, 7) / 1e4, ascent.Field(line, 63, 8) / 1e4);
        return ascent;
    }

    private static AscentRow Level(Ascent ascent, (long Number, string Text) line)
    {
        // -9999 was never measured, and -8888 was removed by quality control.
        double Value(int start, int width) =>
            ascent.Field(line, start, width) is double value and not (-9999 or -8888) ? value : double.NaN;
        double pressure = Value(9, 6) / 100;
        double kelvin = Value(22, 5) / 10 + Physics.IcePoint;
        if (line.Text is [_, '1', ..])
        {
            ascent.GroundPressure = pressure;
        }

        return new(
            line.Number, pressure, Value(16, 5), kelvin, AscentRow.Best(kelvin - Value(34, 5) / 10, Value(28, 5) / 10));
    }

    [GeneratedRegex(@"#[A-Z0-9-]{11} [0-9]{4} [0-9 ]{2} [0-9 ]{2} [0-9 ]{2} ")]
    private static partial Regex Header();
}
