using System.Buffers;
using System.Globalization;

namespace Skybend;

/// <summary>Angles and times written as 12:34:56.7, -24 37 38, 5h47m17s or 24°37′38″.</summary>
internal static class Sexagesimal
{
    private const string Separators = ": hdms°º'′\"″";

    private static readonly SearchValues<char> UnitMarks = SearchValues.Create("hdms°º");

    private static ReadOnlySpan<double> PartsOfUnit => [1, 60, 3600];

    /// <summary>Reads two or three fields; the result is in the unit of the first.</summary>
    /// <param name="text">The text.</param>
    /// <param name="value">The signed value.</param>
    /// <param name="mark">'h' or 'd' where the text says that it is in hours or degrees, otherwise ':'.</param>
    public static bool TryParse(ReadOnlySpan<char> text, out double value, out char mark)
    {
        text = text.Trim();
        mark = MarkOf(text);
        bool negative = text.Length > 0 && text[0] is '-' or '−';
        if (negative || text.StartsWith('+'))
        {
            text = text[1..];
        }

        // With a unit on a part, as in -3h:3h:1h, colons make a range.
        value = 0;
        if (text.Contains(':') && text.ContainsAny(UnitMarks))
        {
            return false;
        }

        int fields = 0;
        double last = 0;
        foreach (Range range in text.SplitAny(Separators))
        {
            if (text[range].IsEmpty)
            {
                continue;
            }

            if (fields == 3 || !double.IsInteger(last)
                || !double.TryParse(text[range], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out last)
                || !double.IsFinite(last) || (fields == 1 && last >= 60) || (fields == 2 && last > 60))
            {
                return false;
            }

            value += last / PartsOfUnit[fields];
            fields++;
        }

        value = negative ? -value : value;
        return fields >= 2;
    }

    private static char MarkOf(ReadOnlySpan<char> text)
    {
        if (text.Contains('h'))
        {
            return 'h';
        }

        return text.ContainsAny("d°º") ? 'd' : ':';
    }
}
