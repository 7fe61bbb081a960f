using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>The header of Davis's WeatherLink, whose names run down two lines: "Temp" above "Out".</summary>
internal static partial class DavisHeader
{
    /// <summary>Null for any other table.</summary>
    public static (RowSplitter Splitter, TableHeader Header)? Find(
        List<SampleRow> rows, RowSplitter splitter, TableSource source)
    {
        static bool Has(SampleRow row, params string[] words) =>
            Array.TrueForAll(words, word => row.Cells.Any(cell => cell.Split('\u00a0').Any(part => Is(part, word))));
        int at = rows.FindIndex(row => !row.IsComment && 2 * row.ValueCount < row.Cells.Length
            && Has(row, "Date", "Time", "Out", "Hum"));
        if (at < 1 || !Has(rows[at - 1], "Temp"))
        {
            // The lower line alone would pass off the high, the low or the inside temperature as "Temp".
            return at >= 0 && rows[at].Cells is [_, _, "Out", "Temp", "Temp", ..] && !source.Options.ColumnItems.Any()
                ? throw source.Refusal("the first of the two lines of its Davis header is missing; export it again")
                : null;
        }

        (SampleRow upper, SampleRow lower) = (rows[at - 1], rows[at]);
        SampleRow last = rows.Skip(at + 1).TakeWhile(row => row.IsRule).LastOrDefault(lower);
        if (splitter.Delimiter != ' ')
        {
            return (splitter, new(lower, Delimited(upper.Cells, lower.Cells), [], last.End));
        }

        SampleRow? first = rows.Find(row => row.Start >= last.End && !row.IsComment);
        return (SplitterOf(first) ?? splitter, new(lower, Aligned(upper.Text, lower.Text), [], last.End));
    }

    private static bool Is(string? text, string word) => word.Equals(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>The upper line starts with empty cells, which an editor may have trimmed.</summary>
    private static string[] Delimited(string[] upper, string[] lower)
    {
        int outside = Array.FindIndex(lower, name => Is(name, "Out"));
        int shift = Is(upper.ElementAtOrDefault(outside), "Temp")
            ? 0
            : Array.FindIndex(upper, name => Is(name, "Temp")) - outside;
        return [.. lower.Select((name, i) => $"{upper.ElementAtOrDefault(i + shift)} {name}".Trim())];
    }

    /// <summary>
    /// Each upper word belongs to the lower one that ends nearest to it, as both are set flush right.
    /// </summary>
    private static string[] Aligned(string upperLine, string lowerLine)
    {
        static int End(Match word) => word.Index + word.Length;
        Match[] upper = Word().Matches(upperLine).ToArray(), lower = Word().Matches(lowerLine).ToArray();
        int EndOf(Match[] words, string text) => words.Where(word => Is(word.Value, text)).Select(End).FirstOrDefault();
        int shift = EndOf(upper, "Temp") - EndOf(lower, "Out");
        ILookup<Match?, string> above = upper.ToLookup(
            word => lower.MinBy(name => Math.Abs(End(word) - shift - End(name))), word => word.Value);
        return Array.ConvertAll(lower, name => string.Join(' ', above[name].Append(name.Value)));
    }

    /// <summary>A time such as "1:30 p" holds a space, so such rows are cut where the cells of the first end.</summary>
    private static RowSplitter? SplitterOf(SampleRow? first) =>
        first?.Cells is [_, _, "a" or "p" or "AM" or "PM" or "am" or "pm", ..]
            ? new(' ')
            {
                Starts = [.. Cell().Matches(first.Text).Where((_, i) => i != 1).SkipLast(1)
                    .Select(cell => cell.Index + cell.Length + 1)],
            }
            : null;

    /// <summary>A sensor's number stays with its name, as in "Wet 1".</summary>
    [GeneratedRegex(@"\S+(?: [0-9](?!\S))?")]
    private static partial Regex Word();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Cell();
}
