using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>A row of fits-dialects.csv, whose head explains the columns.</summary>
internal sealed record CardRule(
    string Dialect, string Quantity, string[] Keywords, string Unit, double Sign = 1, double Offset = 0)
{
    /// <summary>The unit of a rule that leaves it to the card.</summary>
    public const string OpenUnit = "?";

    public static CardRule Of(string[] row) => row[4].Length == 0
        ? new(row[0], row[1], row[2].Split('|'), row[3])
        : new(row[0], row[1], row[2].Split('|'), row[3], EmbeddedTable.Number(row[4]), EmbeddedTable.Number(row[5]));
}

/// <summary>A card with the rule that says what it holds.</summary>
internal sealed partial record RuledCard(FitsCard Card, CardRule Rule)
{
    public string Keyword => Card.Keyword;

    public string Text => Card.Value.Trim();

    /// <summary>The keyword and the value, for messages.</summary>
    public string Shown => $"{SafeText.Printable(Keyword)} = {(IsNumber ? Text : SafeText.Quote(Text))}";

    public bool IsNumber => !double.IsNaN(Card.Number);

    /// <summary>Whether its keyword stands for the site's height as often as for the telescope's altitude.</summary>
    public bool MayBeHeight => Rule.Quantity.EndsWith(" or height", StringComparison.Ordinal);

    /// <summary>Whether it serves only where no other card gives its quantity.</summary>
    public bool IsSpare => Rule.Quantity.StartsWith("spare ", StringComparison.Ordinal);

    /// <summary>Whether the rule leaves the unit, and for a longitude the sign, to be worked out.</summary>
    public bool IsOpen => Rule.Unit == CardRule.OpenUnit;

    /// <summary>
    /// A plain or sexagesimal number, with the sign of any letter for a hemisphere. Radians become degrees, and a
    /// marker such as -9999 is NaN.
    /// </summary>
    public double Written
    {
        get
        {
            if (IsNumber)
            {
                double number = IsInRadians ? double.RadiansToDegrees(Card.Number) : Card.Number;
                return CellText.IsSentinel(Card.Number) ? double.NaN : number;
            }

            string bare = Text.Trim('N', 'S', 'E', 'W', ' ');
            double value = Sexagesimal.TryParse(bare, out double parts, out _) ? parts : CellText.Number(bare);
            return Text.AsSpan().ContainsAny('S', 'W') ? -Math.Abs(value) : value;
        }
    }

    /// <summary>The number in our convention, in the card's own unit.</summary>
    public double Value => Rule.Sign * Written + Rule.Offset;

    private bool IsInRadians =>
        (Rule.Unit == "deg" || Rule.Quantity is "longitude" or "position" or "sidereal time" or "hour angle")
        && Math.Abs(Card.Number) <= Math.Tau && CommentHas("radian|[rad]|(rad)");

    public bool CommentHas(string words) =>
        words.Split('|').Any(word => Card.Comment.Contains(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// The units of a dimension that the comment names, those in brackets first. Outside brackets a single letter
    /// counts only as a capital.
    /// </summary>
    public IEnumerable<string> Labels(Dimension dimension)
    {
        string[] words = [.. Word().Matches(Card.Comment).Select(match => match.Value)];
        return Bracketed().Matches(Card.Comment).Select(match => match.Groups[1].Value.Trim())
            .Concat(words.Zip(words.Skip(1), (one, next) => $"{one} {next}").Where(pair => pair.Length > 4))
            .Concat(words.Where(word => word.Length > 1 || !char.IsLower(word[0])))
            .Where(label => label != "as" && dimension.TryFind(label, out _));
    }

    /// <summary>The record of this card's use, with the unit that a number was taken in.</summary>
    public FitsKeywordUse UseAs(string quantity, string unit = "") =>
        new(quantity, Keyword, $"{Card.Value} {(IsInRadians ? "rad" : IsNumber ? unit : "")}".TrimEnd());

    [GeneratedRegex(@"[\[(]([^\[\]()]{1,12})[\])]")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[\p{L}%°]+")]
    private static partial Regex Word();
}
