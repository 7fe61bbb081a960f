using System.Text;
using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>A line list from NIST's Atomic Spectra Database, as an ASCII table or as CSV.</summary>
internal static partial class NistText
{
    private const int HeadBytes = 1 << 13;

    /// <summary>The ASCII table's header has three rows between bars, of which users often comment some out.</summary>
    public static bool RecognisesAscii(ReadOnlySpan<byte> text) =>
        text[..Math.Min(text.Length, HeadBytes)] is var head && head.IndexOf("Wavelength"u8) > 0
        && AsciiHeader().IsMatch(Encoding.UTF8.GetString(head));

    public static TextLayout ReadAscii(TextWindow window)
    {
        List<string> preamble = window.TakeLines(line => !line.Contains((byte)'|'));
        int taken = 0;
        string[] header = [.. window.TakeLines(_ => taken++ < 3).Select(line => line.Replace('#', ' '))];

        // The last row has every column. A cell above it may span several.
        TableColumn[] columns =
        [
            .. AsciiCell().Matches(header[^1]).Select(cell => new TableColumn(string.Join(
                ' ', header.SelectMany(row => WordsAt(row, cell.Index + cell.Length / 2))))),
        ];
        return new(new('|'), columns)
        {
            Preamble = preamble,
            IsRagged = true,
            IsRow = line => line.Contains((byte)'|'),
            OtherMedium = header[^1].Contains("Air", StringComparison.Ordinal) ? " Vac " : " Air ",
        };
    }

    /// <summary>Adds what sets NIST's CSV apart, if the layout is of that.</summary>
    public static TextLayout WithCsvHabits(TextLayout layout) =>
        layout.Columns.Select(column => CsvName().Match(column.Name)).FirstOrDefault(name => name.Success)
        is Match found
            ? layout with
            {
                HasFormulaCells = true,
                OtherMedium = found.Groups[1].Value == "air" ? "_wl_vac(" : "_wl_air(",
            }
            : layout;

    /// <summary>By default NIST gives air from 200 to 2000 nm only, and repeats the header at each change.</summary>
    public static void CheckMedium(ReadOnlySpan<byte> rows, long firstLine, TextLayout layout, TableSource source)
    {
        if (layout.OtherMedium is string mark && rows.IndexOf(Encoding.UTF8.GetBytes(mark)) is >= 0 and int at)
        {
            throw source.Refusal(
                Invariant($"at line {firstLine + rows[..at].Count((byte)'\n')} its wavelengths change between air and ")
                + "vacuum; split it there, or ask NIST for vacuum wavelengths throughout");
        }
    }

    private static string[] WordsAt(string row, int position) =>
        AsciiCell().Matches(row).FirstOrDefault(cell => position < cell.Index + cell.Length)?.Value
            .Split([' ', '|'], StringSplitOptions.RemoveEmptyEntries).Where(word => word.Trim('-').Length > 0).ToArray()
        ?? [];

    [GeneratedRegex(
        @"\A(?:[^|\n]*\n)*[^|\n].*\b(?:Observed|Ritz) *\|.*\n.*\bWavelength *\|.*\n.*\b(?:Air|Vac) +\(.*\|.*\n",
        RegexOptions.NonBacktracking)]
    private static partial Regex AsciiHeader();

    [GeneratedRegex(@"[^|]*\|", RegexOptions.NonBacktracking)]
    private static partial Regex AsciiCell();

    [GeneratedRegex(@"^(?:obs|ritz)_wl_(air|vac)\(")]
    private static partial Regex CsvName();
}
