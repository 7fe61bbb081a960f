using System.Text;
using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>
/// The header of a Source Extractor catalogue: a comment for each column with its number, name, description and unit.
/// A vector takes the numbers up to the next column's.
/// </summary>
internal static partial class SextractorHeader
{
    public static bool Recognises(ReadOnlySpan<byte> text)
    {
        string[] lines = Encoding.UTF8.GetString(text[..Math.Min(text.Length, 1024)]).Split('\n');
        return lines is [string first, string second, ..]
            && Line().Match(first) is { Success: true } match && match.Groups[1].Value == "1"
            && (Line().IsMatch(second) || !second.StartsWith('#'));
    }

    public static TextLayout Read(TextWindow window, TableSource source)
    {
        List<string> lines = window.TakeLines(line => line[0] == '#');
        var splitter = new RowSplitter(' ');
        int end = 0;
        int width = window.Lines.IsEmpty
            ? 0
            : splitter.Strings(window.Lines, ref end, RowSplitter.NewBounds()).Length;
        Match[] entries = [.. lines.Select(line => Line().Match(line)).Where(match => match.Success)];
        int[] numbers = [.. entries.Select(entry => (int)CellText.Number(entry.Groups[1].Value))];
        numbers = [.. numbers, Math.Max(width, numbers[^1]) + 1];
        if (numbers[^1] > Limits.Columns + 1 || numbers.Zip(numbers.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw source.Refusal(
                Invariant(
                    $"the numbers of the columns in its header do not rise, or pass the limit of {Limits.Columns}"));
        }

        TableColumn[] columns =
        [
            .. from i in Enumerable.Range(0, entries.Length)
               from element in Enumerable.Range(0, numbers[i + 1] - numbers[i])
               let groups = entries[i].Groups
               select new TableColumn(groups[2].Value + (element == 0 ? "" : Invariant($"_{element}")))
               {
                   Description = groups[3].Length == 0 ? null : groups[3].Value,
                   Unit = TableColumn.CleanUnit(groups[4].Value),
               },
        ];

        // A list of names from the user is for the output too, as with any file whose header is all comments.
        return new(splitter, columns)
        {
            Preamble = lines,
            HasHeader = source.Options.ColumnItems.All(item => item.Contains('=')),
        };
    }

    [GeneratedRegex(
        @"^#\s+([0-9]{1,5})\s+([A-Z][A-Za-z0-9_]*)(?:\s+([^\[]*?))?\s*(?:\[([^\]]*)\].*)?$",
        RegexOptions.NonBacktracking)]
    private static partial Regex Line();
}
