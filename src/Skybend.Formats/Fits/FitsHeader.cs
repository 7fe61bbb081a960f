using System.Text;

namespace Skybend.Formats;

/// <summary>The keywords of one header. Of a keyword that recurs, the first counts, as in astropy.</summary>
internal sealed class FitsHeader
{
    private readonly Dictionary<string, FitsCard> _cards = [];

    /// <summary>Takes the card images in order, and joins long strings that run on in CONTINUE cards.</summary>
    public FitsHeader(string place, IReadOnlyList<string> images)
    {
        Place = place;
        Comments =
        [
            .. images
                .Where(image => image.StartsWith("COMMENT ", StringComparison.Ordinal))
                .Select(image => image[8..].TrimEnd()),
        ];
        FitsCard[] cards = [.. images.Select(FitsCard.Parse).OfType<FitsCard>()];
        for (int i = 0; i < cards.Length; i++)
        {
            FitsCard card = cards[i];
            var value = new StringBuilder(card.Value);
            while (card.IsString && value.Length > 0 && value[^1] == '&' && i + 1 < cards.Length
                && cards[i + 1].Keyword == "CONTINUE")
            {
                value.Remove(value.Length - 1, 1).Append(cards[++i].Value);
            }

            _cards.TryAdd(card.Keyword, card with { Value = value.ToString() });
        }
    }

    /// <summary>The file and the number of the unit, for messages.</summary>
    public string Place { get; }

    /// <summary>The text of each COMMENT card.</summary>
    public IReadOnlyList<string> Comments { get; }

    public IEnumerable<FitsCard> Cards => _cards.Values;

    public bool IsTable => Text("XTENSION") is "BINTABLE" or "A3DTABLE";

    /// <summary>The size of the data after this header, without padding.</summary>
    public long DataBytes
    {
        get
        {
            long axes = Count("NAXIS", 999);
            if (axes == 0)
            {
                return 0;
            }

            double elements = 1;
            for (int axis = Text("GROUPS") == "T" ? 2 : 1; axis <= axes; axis++)
            {
                elements *= Count(Invariant($"NAXIS{axis}"));
            }

            double bits = Number("BITPIX") is double width and (8 or 16 or 32 or 64 or -32 or -64)
                ? Math.Abs(width)
                : throw Damaged("BITPIX");
            double bytes = bits / 8 * Count("GCOUNT", absent: 1) * (Count("PCOUNT", absent: 0) + elements);
            return bytes < 1e15
                ? (long)bytes
                : throw new SkybendException(
                    $"{Place}: the header declares over a petabyte of data; the file is damaged");
        }
    }

    public FitsCard? this[string keyword] => _cards.GetValueOrDefault(FitsCard.Normalise(keyword));

    public string? Text(string keyword) => this[keyword]?.Value;

    /// <summary>Null if the keyword is absent or not a number.</summary>
    public double? Number(string keyword) =>
        this[keyword]?.Number is double value && !double.IsNaN(value) ? value : null;

    /// <summary>A size that the standard requires to be a whole number from zero up.</summary>
    public long Count(string keyword, double max = 1e15, long? absent = null) =>
        this[keyword] is null && absent is long usual ? usual
        : Number(keyword) is double value && value >= 0 && value <= max && double.IsInteger(value) ? (long)value
        : throw Damaged(keyword);

    public SkybendException Damaged(string keyword) => new(Text(keyword) is string value
        ? $"{Place}: {keyword} cannot be {SafeText.Quote(value)}; the file is damaged"
        : $"{Place}: the required keyword {keyword} is missing; the file is damaged");
}
