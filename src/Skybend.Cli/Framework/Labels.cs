namespace Skybend.Cli;

/// <summary>Words that several plots share.</summary>
internal static class Labels
{
    /// <summary>The units that are not printed as a column's name spells them.</summary>
    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["deg"] = "°",
        ["arcsec"] = "″",
        ["arcsec_per_s"] = "″/s",
        ["arcmin"] = "′",
        ["uas"] = "µas",
        ["um"] = "µm",
        ["c"] = "°C",
        ["ppm"] = "ppm",
        ["m3"] = "m³",
        ["mol_per_m3"] = "mol/m³",
    };

    /// <summary>The names that are too short to stand alone on an axis.</summary>
    private static readonly Dictionary<string, string> Phrases = new()
    {
        ["zenith"] = "zenith distance",
        ["airmass"] = "air mass",
        ["dec_rate"] = "declination rate",
        ["elapsed"] = "time from the start",
        ["pwv"] = "precipitable water",
        ["top"] = "top of the atmosphere",
        ["lapse"] = "lapse rate",
        ["opd"] = "optical path difference",
        ["from"] = "calibrator's frequency",
        ["dispersive"] = "dispersive share of the path",
        ["abcd_error"] = "ABCD error",
        ["co2"] = "carbon dioxide",
        ["co2_change"] = "rise in carbon dioxide",
        ["nitrogen_l"] = "litres of liquid nitrogen",
        ["error"] = "formula's error",
        ["gradient"] = "gradient of the index",
        ["dn_dwavelength"] = "dn/dλ",
        ["dn_dwavenumber"] = "dn/dσ",
        ["xi0"] = "ξ₀",
        ["xi1"] = "ξ₁",
        ["xi2"] = "ξ₂",
        ["xi3"] = "ξ₃",
        ["l1"] = "l₁",
        ["l2"] = "l₂",
        ["l3"] = "l₃",
        ["l1_excess"] = "l₁ less its value in vacuum",
        ["l2_excess"] = "l₂ less its value in vacuum",
        ["l3_excess"] = "l₃ less its value in vacuum",
        ["path_wet_dispersive"] = "wet dispersive path",
        ["path_wet_nondispersive"] = "wet non-dispersive path",
        ["path_dry_dispersive"] = "dry dispersive path",
        ["path_dry_nondispersive"] = "dry non-dispersive path",
        ["brightness_rj"] = "Rayleigh–Jeans brightness",
        ["shift"] = "shift toward the zenith",
    };

    /// <summary>A column has these after its noun.</summary>
    private static readonly string[] Adjectives = ["apparent", "true", "hydrostatic", "wet", "dry", "geometric"];

    /// <summary>The columns of text whose values do not say what they are.</summary>
    private static readonly string[] Unnamed = ["filter", "star", "primary", "secondary"];

    public static string Light(Call call) => OfColumn(call.LightColumn);

    public static string Zenith(Given given) => OfColumn($"zenith_{OptionSet.NameOf(given)}_deg");

    /// <summary>Such as "Refraction (″)" for refraction_arcsec.</summary>
    public static string OfColumn(string name)
    {
        (string words, string? unit) = Split(name);
        return Of(words, unit);
    }

    /// <summary>A symbol, such as dn/dλ or ξ₁, keeps its small letter.</summary>
    public static string Of(string words, string? unit)
    {
        bool isWord = words.TakeWhile(letter => letter != ' ').All(char.IsAscii);
        return (isWord ? char.ToUpperInvariant(words[0]) : words[0]) + words[1..] + (unit is null ? "" : $" ({unit})");
    }

    /// <summary>Such as "temperature 280 K", for a legend.</summary>
    public static string OfValue(string column, Cell cell)
    {
        string words = Split(column).Words;
        if (!cell.IsText)
        {
            return $"{words} {WithUnit(Invariant($"{cell.Number:G6}"), column)}";
        }

        return Unnamed.Contains(column) ? $"{words} {cell.Text}" : cell.Text ?? "";
    }

    /// <summary>Such as "280 K" or "30°".</summary>
    public static string WithUnit(string number, string column)
    {
        string? unit = Split(column).Unit;
        return unit is null or "°" or "′" or "″" ? number + unit : $"{number} {unit}";
    }

    /// <summary>
    /// The stretches of an axis of light that lie between the model's bands; none for any other axis.
    /// </summary>
    public static IEnumerable<(double From, double To)> GapsOn(string axis, AirModel model)
    {
        IndexRange[] bands = [.. model.Ranges.OrderBy(range => range.MinMicrometres)];
        var gaps = bands.Zip(bands.Skip(1), (low, high) => (From: low.MaxMicrometres, To: high.MinMicrometres))
            .Where(gap => gap.To > gap.From * (1 + 1e-9));
        static double Gigahertz(double micrometres) => Wavelength.FromMicrometres(micrometres).Gigahertz;
        return axis == OfColumn("wavelength_um") ? gaps
            : axis == OfColumn("frequency_ghz") ? gaps.Select(gap => (Gigahertz(gap.To), Gigahertz(gap.From)))
            : [];
    }

    /// <summary>A column's quantity in words, and its unit as it is printed.</summary>
    public static (string Words, string? Unit) Split(string name)
    {
        if (name.Split("_per_", 2) is [string numerator, string denominator] && UnitSuffix.Of(name) is null)
        {
            (string words, string? above) = Split(numerator);
            string below = Split($"a_{denominator}").Unit ?? denominator;
            return (words, above is null ? $"per {below}" : $"{above}/{below}");
        }

        UnitSuffix? unit = UnitSuffix.Of(name);
        string? symbol = unit is null
            ? null
            : Symbols.GetValueOrDefault(unit.Suffix, unit.Astropy.Replace(" ", "", StringComparison.Ordinal));
        return (InWords(name[..^(unit?.Suffix.Length + 1 ?? 0)]), symbol);
    }

    /// <summary>A name without its unit, such as "wet delay" for delay_wet.</summary>
    public static string InWords(string stem)
    {
        int last = stem.LastIndexOf('_');
        return last > 0 && Adjectives.Contains(stem[(last + 1)..])
            ? $"{stem[(last + 1)..]} {InWords(stem[..last])}"
            : Phrases.GetValueOrDefault(stem, stem.Replace('_', ' '));
    }
}
