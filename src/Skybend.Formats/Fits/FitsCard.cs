using System.Text;

namespace Skybend.Formats;

/// <summary>One keyword of a FITS header (FITS standard 4.0, section 4).</summary>
/// <param name="Keyword">In capitals; for a HIERARCH card, its words with single spaces between them.</param>
/// <param name="Value">A string without its quotes and trailing spaces, or any other value as written.</param>
/// <param name="Comment">What follows the slash.</param>
/// <param name="IsString">Whether the value stood in quotes.</param>
internal sealed record FitsCard(string Keyword, string Value, string Comment, bool IsString)
{
    public const int Length = 80;

    /// <summary>NaN unless the value is a number, in quotes or not.</summary>
    public double Number => CellText.Number(IsString ? Value : Value.Replace('D', 'E').Replace('d', 'E'));

    /// <summary>Null for commentary, and for a card with no value.</summary>
    public static FitsCard? Parse(string image)
    {
        int equals = image.IndexOf('=');
        (string Keyword, int Start)? head = image.StartsWith("CONTINUE ", StringComparison.Ordinal) ? ("CONTINUE", 8)
            : equals > 9 && image.StartsWith("HIERARCH ", StringComparison.Ordinal)
                ? (Normalise(image[..equals]), equals + 1)
            : equals is > 0 and <= 8 ? (Normalise(image[..equals]), equals + 1)
            : null;
        if (head is not var (keyword, start) || keyword is "" or "COMMENT" or "HISTORY")
        {
            return null;
        }

        ReadOnlySpan<char> rest = image.AsSpan(start).TrimStart();
        if (!rest.StartsWith('\''))
        {
            int slash = rest.Contains('/') ? rest.IndexOf('/') : rest.Length;
            return rest[..slash].IsWhiteSpace()
                ? null
                : new(keyword, rest[..slash].Trim().ToString(), rest[slash..].Trim("/ ").ToString(), IsString: false);
        }

        var text = new StringBuilder();
        int at = 1;
        for (; at < rest.Length && (rest[at] != '\'' || rest[at..].StartsWith("''")); at += rest[at] == '\'' ? 2 : 1)
        {
            text.Append(rest[at]);
        }

        return new(keyword, text.ToString().TrimEnd(), rest[at..].Trim("'/ ").ToString(), IsString: true);
    }

    /// <summary>The form in which keywords are compared: "HIERARCH ESO  TEL ALT" and "eso.tel.alt" are one.</summary>
    public static string Normalise(string keyword) =>
        string.Join(
            ' ',
            keyword.ToUpperInvariant()
                .Split([' ', '.'], StringSplitOptions.RemoveEmptyEntries)
                .SkipWhile(word => word == "HIERARCH"));
}
