using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>
/// Looks quantities up in headers by the rules of fits-dialects.csv, and keeps a record of what it used and what it doubted.
/// </summary>
internal sealed partial class FitsDialect
{
    private const string Fallback = "any";

    private static readonly Rule[] AllRules =
    [
        .. EmbeddedTable.Rows("fits-dialects.csv", typeof(FitsDialect).Assembly)
            .Select(row => new Rule(row[0], row[1], row[2].Split('|'), row[3], row[4], row[5])),
    ];

    private readonly IReadOnlyList<FitsHeader> _headers;
    private readonly ILookup<string, Rule> _rules;

    /// <summary>A keyword is looked for in each of the headers in turn.</summary>
    public FitsDialect(IReadOnlyList<FitsHeader> headers)
    {
        _headers = headers;
        Name = Array.Find(AllRules, rule => rule.Quantity == "detect"
            && rule.Keywords.Any(keyword => Card(keyword)?.Value.Contains(rule.Unit, StringComparison.OrdinalIgnoreCase) == true))?.Dialect;
        _rules = AllRules.Where(rule => rule.Dialect == Name || rule.Dialect == Fallback).ToLookup(rule => rule.Quantity);
    }

    /// <summary>Null if only the common keywords apply.</summary>
    public string? Name { get; }

    public List<FitsKeywordUse> Used { get; } = [];

    public List<string> Notes { get; } = [];

    public FitsCard? Card(string keyword) =>
        keyword.StartsWith('=')
            ? new($"({Name} header)", keyword[1..], "", IsString: true)
            : _headers.Select(header => header[keyword]).FirstOrDefault(card => card is not null);

    /// <summary>The first value that <paramref name="read"/> can make something of.</summary>
    public T? Find<T>(string quantity, Func<FitsCard, T?> read)
    {
        foreach (FitsCard card in _rules[quantity].SelectMany(rule => rule.Keywords).Select(Card).OfType<FitsCard>())
        {
            if (card.Value.Length > 0 && read(card) is T value)
            {
                Used.Add(new(quantity, card.Keyword, card.Value));
                return value;
            }
        }

        return default;
    }

    /// <summary>The first possible value of a quantity, in the base unit of its dimension and in our convention.</summary>
    /// <param name="quantity">Its name in the table.</param>
    /// <param name="dimension">Its units.</param>
    /// <param name="isPossible">Rejects the markers that stand in for a dead sensor.</param>
    /// <param name="guesses">The units to try in turn, where neither the table nor the comment gives a fitting one.</param>
    /// <param name="isPlausible">A stricter test for those.</param>
    public double? Measure(
        string quantity, Dimension dimension, Func<double, bool> isPossible, string guesses = "", Func<double, bool>? isPlausible = null)
    {
        foreach ((Rule rule, string keywords) in _rules[quantity].SelectMany(rule => rule.Keywords.Select(keywords => (rule, keywords))))
        {
            List<double> values = [];
            foreach (FitsCard card in keywords.Split('+').Select(Card).OfType<FitsCard>()
                .Where(card => !Used.Exists(use => use.Keyword == card.Keyword)))
            {
                bool isInHours = rule is { Dialect: Fallback, Quantity: "right ascension" } && !double.IsNaN(card.Number)
                    && Labels(card.Comment).Any(label => label is "h" or "hr" or "hour" or "hours");
                string? unit = isInHours ? "h"
                    : rule.Unit != "?" ? rule.Unit
                    : Labels(card.Comment).Concat(guesses.Split(' '))
                        .FirstOrDefault(guess => (isPlausible ?? isPossible)(Convert(card, rule, dimension, guess)))
                        ?? Labels(card.Comment).FirstOrDefault(label => dimension.TryFind(label, out _));
                if (unit is not null && Convert(card, rule, dimension, unit) is double value && isPossible(value))
                {
                    values.Add(value);
                    Used.Add(new(quantity, card.Keyword, $"{card.Value} {(double.IsNaN(card.Number) ? "" : unit)}".TrimEnd()));
                    if (rule.Unit == "?" && !Labels(card.Comment).Contains(unit))
                    {
                        Notes.Add($"{card.Keyword} states no unit that fits and was taken to be in {unit}");
                    }
                }
                else if (!Notes.Exists(note => note.StartsWith(card.Keyword + " = ", StringComparison.Ordinal)) && card.Value.Length > 0)
                {
                    Notes.Add($"{card.Keyword} = {SafeText.Quote(card.Value)} is no possible {quantity} and was passed over");
                }
            }

            if (values.Count > 0)
            {
                return values.Average();
            }
        }

        return null;
    }

    private static double Convert(FitsCard card, Rule rule, Dimension dimension, string spelling)
    {
        double value = card.Number;
        if (double.IsNaN(value) && dimension == Dimension.Angle && Sexagesimal.TryParse(card.Value, out double sexagesimal, out _))
        {
            value = rule.Quantity == "right ascension" ? 15 * sexagesimal : sexagesimal;
        }

        return dimension.TryFind(spelling, out Unit unit) && !CellText.IsSentinel(value)
            ? unit.ToBase(rule.Sign.Length == 0 ? value : EmbeddedTable.Number(rule.Sign) * value + EmbeddedTable.Number(rule.Offset))
            : double.NaN;
    }

    /// <summary>What stands in brackets in a comment, where a unit would be.</summary>
    private static IEnumerable<string> Labels(string comment) => Bracketed().Matches(comment).Select(match => match.Groups[1].Value.Trim());

    [GeneratedRegex(@"[\[(]([^\[\]()]{1,12})[\])]")]
    private static partial Regex Bracketed();

    private sealed record Rule(string Dialect, string Quantity, string[] Keywords, string Unit, string Sign, string Offset);
}
