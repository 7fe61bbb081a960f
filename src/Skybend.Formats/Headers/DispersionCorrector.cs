using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>Looks for signs of an atmospheric dispersion corrector. No standard names its cards.</summary>
internal static partial class DispersionCorrector
{
    private static readonly string[] Working =
        ["IN", "ON", "T", "TRUE", "YES", "AUTO", "TRACK", "TRACKING", "FOLLOW", "LINK", "ENABLED", "ACTIVE"];

    /// <summary>A card that shows one in the beam, or null.</summary>
    public static FitsCard? InBeam(IEnumerable<FitsHeader> headers) => headers
        .SelectMany(header => header.Cards)
        .FirstOrDefault(
            card => Name().IsMatch(card.Keyword) && !Converter().IsMatch($"{card.Keyword} {card.Comment}")
                && IsWorking(card));

    /// <summary>A number means what its comment says: Gemini writes "0=yes/1=no".</summary>
    private static bool IsWorking(FitsCard card) => double.IsNaN(card.Number)
        ? Working.Contains(card.Value.Trim().ToUpperInvariant())
        : card.Comment.Replace(" ", "", StringComparison.Ordinal)
            .Contains($"{card.Value.Trim()}=yes", StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"(^|[ _-])(L|USE)?ADC")]
    private static partial Regex Name();

    /// <summary>A detector's ADC is its analogue-to-digital converter.</summary>
    [GeneratedRegex(@"\bDET\d*\b|analog|digit|A/D|convert", RegexOptions.IgnoreCase)]
    private static partial Regex Converter();
}
