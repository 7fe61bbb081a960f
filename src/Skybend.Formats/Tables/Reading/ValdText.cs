using System.Text;
using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>
/// A line list from VALD, in its short or long form. Spaces part the names, and commas the cells. Each row starts with
/// a species in single quotes; the terms, the model atmosphere and the references stand between and after the rows.
/// </summary>
internal static partial class ValdText
{
    /// <summary>The header may follow a copy of the request.</summary>
    private const int HeadBytes = 1 << 13;

    public static bool Recognises(ReadOnlySpan<byte> text) =>
        text[..Math.Min(text.Length, HeadBytes)] is var head && head.IndexOf(" Ion "u8) > 0
        && Encoding.UTF8.GetString(head).Split('\n').Any(IsHeader);

    public static TextLayout Read(TextWindow window, TableSource source)
    {
        List<string> preamble = window.TakeLines(line => !IsHeader(Encoding.UTF8.GetString(line)));
        string header = window.TakeLines(line => IsHeader(Encoding.UTF8.GetString(line)))[0];
        source.Note("it is a list from VALD, of which only the rows with wavelengths are kept");
        return new(new(','), [.. Name().Matches(header).Select(name => new TableColumn(name.Value))])
        {
            Preamble = preamble,
            IsRagged = true,
            IsRow = StartsWithSpecies,
        };
    }

    private static bool IsHeader(string line) =>
        line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["Spec" or "Elm", "Ion", ['W', 'L', ..], ..];

    /// <summary>A species ends in its stage of ionisation, as 'Fe 1' does, and an abundance has a colon.</summary>
    private static bool StartsWithSpecies(ReadOnlySpan<byte> line) =>
        line.IndexOf("',"u8) is > 0 and int end && !line[..end].Contains((byte)':')
        && line[..end].TrimStart((byte)' ') is [(byte)'\'', not (byte)' ', .., >= (byte)'0' and <= (byte)'9'];

    [GeneratedRegex(@"(?:Spec|Elm) +Ion|log gf\S*|J (?:lo|up)|\S+")]
    private static partial Regex Name();
}
