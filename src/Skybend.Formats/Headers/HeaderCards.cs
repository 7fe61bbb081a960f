namespace Skybend.Formats;

/// <summary>
/// Finds the cards of each quantity by the rules of fits-dialects.csv, and keeps a record of what was used and doubted.
/// </summary>
internal sealed class HeaderCards
{
    private const string Fallback = "any";

    private static readonly CardRule[] AllRules = Array.ConvertAll(Rows("fits-dialects.csv"), CardRule.Of);
    private static readonly string[][] InstrumentBands = Rows("instrument-bands.csv");

    private readonly IReadOnlyList<FitsHeader> _headers;
    private readonly ILookup<string, CardRule> _rules;

    /// <summary>A keyword is looked for in each of the headers in turn.</summary>
    public HeaderCards(IReadOnlyList<FitsHeader> headers)
    {
        _headers = headers;
        Dialect = Array.Find(AllRules, Detects)?.Dialect;
        CardRule[] own = Array.FindAll(AllRules, rule => rule.Dialect == Dialect && rule.Quantity != "detect");
        IEnumerable<string> explained = own.SelectMany(rule => rule.Keywords);
        IEnumerable<CardRule> common = AllRules
            .Where(rule => rule.Dialect == Fallback)
            .Select(rule => rule with { Keywords = [.. rule.Keywords.Except(explained)] });
        _rules = own.Concat(common).ToLookup(rule => rule.Quantity);
    }

    /// <summary>Null if only the common keywords apply.</summary>
    public string? Dialect { get; }

    public List<FitsKeywordUse> Used { get; } = [];

    public NoticeLog Notices { get; } = new();

    /// <summary>The standard band of an instrument that has only one.</summary>
    public string? Band => Array.Find(InstrumentBands, row => this[row[0]]?.Value.Trim() == row[1])?[2];

    public IEnumerable<FitsCard> Every => _headers.SelectMany(header => header.Cards);

    /// <summary>Null for a card that is absent or blank.</summary>
    public FitsCard? this[string keyword] => keyword.StartsWith('=')
        ? new($"({Dialect} header)", keyword[1..], "", IsString: true)
        : _headers.Select(header => header[keyword]).FirstOrDefault(card => card is { Value.Length: > 0 });

    /// <summary>
    /// The cards that may give a quantity, the best first. A keyword comes once, under its first rule.
    /// </summary>
    public IEnumerable<RuledCard> Of(string quantity) => GroupsOf(quantity).SelectMany(group => group);

    /// <summary>The same, with the cards that a rule joins by + together. A group may lack some of its cards.</summary>
    public IEnumerable<RuledCard[]> GroupsOf(string quantity) => _rules[quantity]
        .SelectMany(rule => rule.Keywords.Select(keywords => (Rule: rule, Keywords: keywords)))
        .DistinctBy(entry => entry.Keywords)
        .Select(entry => entry.Keywords.Split('+').Select(keyword => this[keyword]).OfType<FitsCard>()
            .Select(card => new RuledCard(card, entry.Rule)).ToArray())
        .Where(group => group.Length > 0);

    public void Note(string remark) => Notices.Note(NoticeCode.Remark, remark);

    public void Warn(string remark) => Notices.Warn(NoticeCode.Remark, remark);

    private static string[][] Rows(string name) => EmbeddedTable.Rows(name, typeof(HeaderCards).Assembly);

    private bool Detects(CardRule rule) => rule.Quantity == "detect"
        && rule.Keywords.Any(
            keyword => this[keyword]?.Value.Contains(rule.Unit, StringComparison.OrdinalIgnoreCase) == true)
        && !NamesAMountController(rule);

    /// <summary>
    /// "Gemini" is also a controller of amateurs' mounts; the observatory names a hemisphere or itself.
    /// </summary>
    private bool NamesAMountController(CardRule rule) => rule.Dialect == "Gemini" && !rule.Keywords.Any(
        keyword => this[keyword]?.Value.TrimStart().StartsWith("Gemini", StringComparison.OrdinalIgnoreCase) == true);
}
