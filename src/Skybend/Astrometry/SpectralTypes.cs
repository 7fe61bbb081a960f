using System.Globalization;
using System.Text.RegularExpressions;

namespace Skybend;

/// <summary>Reads spectral types, and relates subtypes, counted from O0, to the temperatures of dwarfs.</summary>
internal static partial class SpectralTypes
{
    public const string Known = "the spectral type of one star from O3 to Y4, such as G2V or K2/3III";

    private const string Letters = "OBAFGKMLTY";
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The subtypes over which a type may be uncertain, or two stars in one image may differ.</summary>
    private const double WidestRange = 4;

    /// <summary>A white dwarf's number is this over its temperature.</summary>
    private const double WhiteDwarfKelvin = 50_400;

    private static readonly string[][] Dwarfs = EmbeddedTable.Rows("dwarf-temperatures.csv");
    private static readonly double[] Subtypes = Array.ConvertAll(Dwarfs, row => Subtype(row[0]));
    private static readonly double[] Kelvins = Array.ConvertAll(Dwarfs, row => EmbeddedTable.Number(row[1]));
    private static readonly BrokenLine ToKelvin = new(Subtypes, Kelvins);
    private static readonly BrokenLine FromNegatedKelvin = new(Array.ConvertAll(Kelvins, kelvin => -kelvin), Subtypes);

    public static double Hottest => Subtypes[0];

    public static double Coolest => Subtypes[^1];

    public static double KelvinAt(double subtype) => ToKelvin.Extended(subtype);

    public static double SubtypeAt(double kelvin) => FromNegatedKelvin.Extended(-kelvin);

    /// <summary>Of a letter and a number, such as "M4.5".</summary>
    public static double Subtype(string name) =>
        10 * Letters.IndexOf(char.ToUpperInvariant(name[0])) + double.Parse(name[1..], CultureInfo.InvariantCulture);

    public static string Name(double subtype) => Invariant($"{Letters[(int)(subtype / 10)]}{subtype % 10:0.##}");

    /// <summary>The star of a type, or null if the text is none.</summary>
    public static StarKey? Find(string text)
    {
        if (WhiteDwarf().Match(text.Trim()) is { Success: true } white)
        {
            double number = EmbeddedTable.Number(white.Groups[1].Value);
            return number is >= 0.25 and <= 15 ? StarKey.Body(WhiteDwarfKelvin / number) : null;
        }

        // Two stars that are nearly alike pass for the brighter one.
        return text.Split('+', StringSplitOptions.TrimEntries) switch
        {
            [string only] => OfOneStar(only),
            [string first, string second] when (OfOneStar(first), OfOneStar(second)) is (StarKey bright, StarKey faint)
                && Math.Abs(bright.Place - faint.Place) <= WidestRange =>
                    bright with { Origin = StarOrigin.NearbyClass },
            _ => null,
        };
    }

    private static StarKey? OfOneStar(string text)
    {
        // A metallic-line star has a type each by its K line, its hydrogen and its metals. Hydrogen's tells its heat.
        if (MetallicLine().Match(text) is { Success: true } metallic)
        {
            StarKey? plain = OfOneStar(metallic.Groups["hydrogen"].Value + metallic.Groups["rest"].Value);
            return plain is StarKey key ? key with { Origin = StarOrigin.NearbyClass } : null;
        }

        GroupCollection parts = Ordinary().Match(text).Groups;
        if (!parts[0].Success)
        {
            return null;
        }

        // A range, such as K2/3 or G8-K0, stands for its middle.
        (string first, string last) = (parts["type"].Value, parts["last"].Value);
        double from = Subtype(first);
        double to = last.Length == 0 ? from : Subtype(char.IsLetter(last[0]) ? last : first[0] + last);
        if (!(from >= Hottest && to <= Coolest && to - from is >= 0 and <= WidestRange))
        {
            return null;
        }

        string luminosity = parts["class"].Success
            ? parts["class"].Value.ToUpperInvariant()
            : parts["prefix"].Value switch { "g" => "III", "c" => "I", "sg" => "IV", [.., 's', 'd'] => "VI", _ => "V" };
        StarFamily family = luminosity switch
        {
            "III" => StarFamily.Giant,
            "I" or "II" => StarFamily.Supergiant,
            _ => StarFamily.Dwarf,
        };
        bool isPlain = to - from <= 1 && !parts["other"].Success && !parts["peculiar"].Success;
        bool hasSpectra = luminosity is "V" or "III" or "I" && isPlain
            && (family == StarFamily.Dwarf || from >= StarShapes.HottestGiant);
        return new(family, (from + to) / 2, hasSpectra ? StarOrigin.Type : StarOrigin.NearbyClass);
    }

    [GeneratedRegex(
        @"^(?<prefix>(?-i:[eu]?sd|sg|[dgc]))?(?<type>[OBAFGKMLTY][0-9](?:\.[0-9]+)?)"
        + @"(?:[-/](?<last>[OBAFGKMLTY]?[0-9](?:\.[0-9]+)?))?:?\s*"
        + @"(?:(?<class>[IV]+)[ab]*(?<other>[-/](?:[IV]+[ab]*|[ab]+))?)?(?:[enpmsvkf:()]|var)*"
        + @"(?<peculiar>\s*(?-i:Ba|CN|CH|Fe|Si|Sr|Cr|Eu|Hg|Mn|Ca)[A-Za-z0-9.: -]*)?$",
        AnyCase)]
    private static partial Regex Ordinary();

    [GeneratedRegex(@"^(?:k[BAF][0-9.]+h)?(?<hydrogen>[BAF][0-9.]+)m[BAF][0-9.]+(?<rest>[^m]*)$")]
    private static partial Regex MetallicLine();

    [GeneratedRegex(@"^D[ABOQZC][ABOQZVHPE]{0,3}\s*([0-9]{1,2}(?:\.[0-9]+)?)$", AnyCase)]
    private static partial Regex WhiteDwarf();
}
