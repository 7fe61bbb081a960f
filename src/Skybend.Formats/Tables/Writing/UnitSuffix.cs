namespace Skybend.Formats;

/// <summary>A unit as our column names end in it.</summary>
/// <param name="Suffix">The ending, after an underscore.</param>
/// <param name="Astropy">The unit as astropy spells it.</param>
/// <param name="Decimals">The decimals that a terminal table shows at most; null for seven significant digits.</param>
internal sealed record UnitSuffix(string Suffix, string Astropy, int? Decimals = null)
{
    private static readonly UnitSuffix[] All =
    [
        new("deg", "deg", 10), new("arcsec", "arcsec", 6), new("mas", "mas", 3), new("uas", "uas", 2),
        new("rad", "rad"),
        new("km", "km", 4), new("m", "m", 9), new("cm", "cm"), new("mm", "mm", 6),
        new("um", "um", 6), new("nm", "nm", 3), new("angstrom", "Angstrom", 4), new("px", "pix", 4),
        new("ppm", "1e-6", 4), new("percent", "%", 3), new("k", "K", 4), new("c", "deg_C", 4), new("hpa", "hPa", 4),
        new("ghz", "GHz", 6), new("hz", "Hz"), new("s", "s"), new("min", "min"), new("h", "h"),
        new("arcmin", "arcmin", 6), new("m3", "m3"), new("m_per_s", "m / s"), new("arcsec_per_s", "arcsec / s", 6),
        new("k_per_km", "K / km"), new("k_per_m", "K / m"), new("mol_per_m3", "mol / m3"), new("g_per_kg", "g / kg"),
    ];

    /// <summary>The unit that a name ends in; null if none, or if it is a ratio that is not listed.</summary>
    public static UnitSuffix? Of(string name) =>
        Array.FindLast(All, unit => name.EndsWith("_" + unit.Suffix, StringComparison.OrdinalIgnoreCase))
            is UnitSuffix unit
        && !name.AsSpan(0, name.Length - unit.Suffix.Length).Contains("_per_", StringComparison.Ordinal)
            ? unit
            : null;
}
