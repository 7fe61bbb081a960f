using System.Globalization;
using System.Text.RegularExpressions;

namespace Skybend;

/// <summary>Reads spectral types, and relates subtypes, counted from O0, to the temperatures of dwarfs.</summary>
internal static partial class SpectralTypes
{
    public const string Known = "a spectral type from O3 to Y4";

    private const string Letters = "OBAFGKMLTY";
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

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

        Match match = Ordinary().Match(text.Trim());
        double subtype = match.Success ? Subtype(match.Groups["type"].Value) : double.NaN;
        if (!(subtype >= Hottest && subtype <= Coolest))
        {
            return null;
        }

        string luminosity = match.Groups["class"].Value.ToUpperInvariant();
        StarFamily family = luminosity switch
        {
            "III" => StarFamily.Giant,
            "I" or "II" => StarFamily.Supergiant,
            _ => StarFamily.Dwarf,
        };
        bool hasSpectra = luminosity is "" or "V" or "III" or "I" && !match.Groups["other"].Success
            && (family == StarFamily.Dwarf || subtype >= StarShapes.HottestGiant);
        return new(family, subtype, hasSpectra ? StarOrigin.Type : StarOrigin.NearbyClass);
    }

    [GeneratedRegex(
        @"^(?<type>[OBAFGKMLTY][0-9](?:\.[0-9]+)?)\s*(?:(?<class>[IV]+)[ab]*(?<other>[-/][IV]+[ab]*)?)?[enpm:]*$",
        AnyCase)]
    private static partial Regex Ordinary();

    [GeneratedRegex(@"^D[ABOQZC][ABOQZVHPE]{0,3}\s*([0-9]{1,2}(?:\.[0-9]+)?)$", AnyCase)]
    private static partial Regex WhiteDwarf();
}
