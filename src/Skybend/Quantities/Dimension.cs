using System.Globalization;

namespace Skybend;

/// <summary>
/// A kind of quantity with the spellings of its units, for options, column names and file headers alike.
/// </summary>
internal sealed class Dimension
{
    private const double Degree = Math.PI / 180;

    private readonly (string Spellings, Unit Unit)[] _units;

    /// <summary>Each unit comes with its spellings, separated by spaces, the usual one first.</summary>
    public Dimension(string name, string example, params (string Spellings, Unit Unit)[] units)
    {
        Name = name;
        Example = example;
        _units = units;
    }

    /// <summary>Base unit: radian.</summary>
    public static Dimension Angle { get; } = new(
        "angle",
        "45deg or 15arcsec",
        ("deg ° d degree degrees", new(Degree)),
        ("arcmin ' ′ amin", new(Degree / 60)),
        ("arcsec \" ″ as asec", new(Degree / 3600)),
        ("mas", new(Degree / 3.6e6)),
        ("uas", new(Degree / 3.6e9)),
        ("rad radian radians", new(1)),
        ("mrad", new(1e-3)),
        ("urad", new(1e-6)),
        ("h hr hour hours hourangle", new(15 * Degree)));

    /// <summary>Base unit: metre.</summary>
    public static Dimension Length { get; } = new(
        "length",
        "2635m or 10km",
        ("m metre metres meter meters", new(1)),
        ("km", new(1e3)),
        ("cm", new(1e-2)),
        ("mm", new(1e-3)),
        ("um micron microns", new(1e-6)),
        ("nm", new(1e-9)),
        ("ft feet", new(0.3048)));

    /// <summary>Base unit: micrometre, in vacuum.</summary>
    public static Dimension Wavelength { get; } = new(
        "wavelength",
        "2.2um, 550nm or 230GHz",
        ("um micron microns micrometre micrometer micrometres micrometers", new(1)),
        ("nm nanometre nanometer nanometres nanometers", new(1e-3)),
        ("angstrom Å Å A AA ang angstroms", new(1e-4)),
        ("mm", new(1e3)),
        ("cm", new(1e4)),
        ("m metre meter", new(1e6)),
        ("GHz", new(Physics.MicrometreGigahertz, IsReciprocal: true)),
        ("MHz", new(Physics.MicrometreGigahertz * 1e3, IsReciprocal: true)),
        ("THz", new(Physics.MicrometreGigahertz * 1e-3, IsReciprocal: true)),
        ("kHz", new(Physics.MicrometreGigahertz * 1e6, IsReciprocal: true)),
        ("Hz", new(Physics.MicrometreGigahertz * 1e9, IsReciprocal: true)));

    /// <summary>Base unit: hectopascal.</summary>
    public static Dimension Pressure { get; } = new(
        "pressure",
        "744hPa",
        ("hPa mbar mb millibar", new(1)),
        ("Pa pascal pascals", new(0.01)),
        ("kPa", new(10)),
        ("bar", new(1000)),
        ("atm", new(Physics.StandardPressure)),
        ("mmHg Torr", new(Physics.StandardPressure / 760)),
        ("inHg", new(Physics.StandardPressure / 760 * 25.4)));

    /// <summary>Base unit: kelvin.</summary>
    public static Dimension Temperature { get; } = new(
        "temperature",
        "12C or 285K",
        ("K kelvin", new(1)),
        ("C °C ºC ℃ degC deg_C celsius", new(1, Physics.IcePoint)),
        ("F °F ºF degF deg_F fahrenheit", new(5.0 / 9, Physics.IcePoint - 32 * 5.0 / 9)));

    /// <summary>Base unit: second.</summary>
    public static Dimension Duration { get; } = new(
        "duration",
        "30s or 10min",
        ("s sec second seconds", new(1)),
        ("ms", new(1e-3)),
        ("min minute minutes", new(60)),
        ("h hr hour hours", new(3600)),
        ("d day days", new(86400)));

    /// <summary>Base unit: per cent.</summary>
    public static Dimension Percentage { get; } = new(
        "percentage", "20%", ("% percent pct %RH", new(1)), ("fraction 0-1", new(100)));

    /// <summary>Base unit: kelvin per kilometre.</summary>
    public static Dimension LapseRate { get; } = new(
        "lapse rate", "6.5K/km", ("K/km k_per_km C/km °C/km", new(1)), ("K/m k_per_m C/m °C/m", new(1e3)));

    /// <summary>Base unit: parts per million.</summary>
    public static Dimension Concentration { get; } = new("concentration", "420ppm", ("ppm ppmv umol/mol", new(1)));

    /// <summary>Of water vapour, by amount or by mass. Base unit: mole per cubic metre.</summary>
    public static Dimension WaterDensity { get; } = new(
        "water density",
        "0.1mol/m3 or 4g/m3",
        ("mol/m3 mol/m^3 mol/m³ mol_per_m3 mol_m3", new(1)),
        ("g/m3 g/m^3 g/m³ g/m**3 g_per_m3 g_m3 gm3 gm-3 gm^-3 gm⁻³", new(1e-3 / Physics.WaterMolarMass)),
        ("kg/m3 kg/m^3 kg/m³ kg/m**3 kg_per_m3 kg_m3 kgm-3", new(1 / Physics.WaterMolarMass)));

    /// <summary>Base unit: gram per kilogram.</summary>
    public static Dimension MixingRatio { get; } = new(
        "mixing ratio", "2g/kg", ("g/kg g_per_kg g_kg gkg", new(1)), ("kg/kg kg_per_kg", new(1e3)));

    /// <summary>Base unit: milliarcsecond per Julian year.</summary>
    public static Dimension ProperMotion => field ??= new(
        "proper motion",
        "-801.6mas/yr",
        (PerYear("mas"), new(1)),
        (PerYear("arcsec") + " \"/yr ″/yr", new(1e3)),
        (PerYear("uas"), new(1e-3)),
        (PerYear("deg"), new(3.6e6)),
        (PerYear("rad"), new(3.6e6 / Degree)));

    /// <summary>Base unit: kilometre per second.</summary>
    public static Dimension Velocity => field ??= new(
        "velocity",
        "-110.5km/s",
        ("km/s km.s**-1 km.s-1 kms-1 kms^-1 km/sec km_per_s km_s kms", new(1)),
        ("m/s m.s**-1 m.s-1 ms-1 ms^-1 m/sec m_per_s m_s", new(1e-3)));

    public string Name { get; }

    public string Example { get; }

    /// <summary>The usual spelling of each unit, for messages.</summary>
    public string UnitList => string.Join(", ", _units.Select(unit => unit.Spellings.Split(' ')[0]));

    /// <summary>Splits "12.5hPa" into its number and what follows it.</summary>
    public static bool TrySplit(string text, out double number, out string unit)
    {
        text = text.Trim().Replace('−', '-');
        for (int end = Math.Min(text.Length, 64); end > 0; end--)
        {
            if (double.TryParse(text.AsSpan(0, end), NumberStyles.Float, CultureInfo.InvariantCulture, out number))
            {
                unit = text[end..].Trim();
                return double.IsFinite(number);
            }
        }

        (number, unit) = (double.NaN, "");
        return false;
    }

    /// <summary>Finds a unit in any letter case; µ may be written u.</summary>
    public bool TryFind(string spelling, out Unit unit)
    {
        string wanted = spelling.Replace('µ', 'u').Replace('μ', 'u').Replace(" ", "", StringComparison.Ordinal);
        foreach ((string spellings, Unit candidate) in _units)
        {
            if (spellings.Split(' ').Contains(wanted, StringComparer.OrdinalIgnoreCase))
            {
                unit = candidate;
                return true;
            }
        }

        unit = default;
        return false;
    }

    /// <summary>The unit of a spelling that is known to be one of this dimension.</summary>
    public Unit UnitOf(string spelling) => Split("1", spelling).Unit;

    /// <summary>Whether a text is a number with a unit of this dimension.</summary>
    public bool Measures(string text) => TrySplit(text, out _, out string spelling) && TryFind(spelling, out _);

    /// <summary>What follows the number in a text; empty if nothing does, or if it has no number.</summary>
    public static string SpellingIn(string text) => TrySplit(text, out _, out string spelling) ? spelling : "";

    /// <summary>Reads a number with its unit and returns it in the base unit.</summary>
    /// <param name="text">For example "744hPa".</param>
    /// <param name="bareUnit">The unit of a bare number; without it a bare number is refused.</param>
    public double Parse(string text, string? bareUnit = null)
    {
        (double number, Unit unit) = Split(text, bareUnit);
        return unit.ToBase(number);
    }

    /// <summary>Reads a number and its unit, unconverted.</summary>
    public (double Number, Unit Unit) Split(string text, string? bareUnit = null)
    {
        if (!TrySplit(text, out double number, out string spelling))
        {
            throw new SkybendException($"'{text}' is not a number; write the {Name} like {Example}");
        }

        if (spelling.Length == 0)
        {
            spelling = bareUnit ?? throw new SkybendException($"'{text}' has no unit; write the {Name} like {Example}");
        }

        if (TryFind(spelling, out Unit unit))
        {
            return (number, unit);
        }

        if (this == Angle && spelling[^1] is 'N' or 'S' or 'E' or 'W')
        {
            throw new SkybendException(
                $"'{text}' ends in a point of the compass; leave that out, and give south and west a minus sign");
        }

        throw new SkybendException(spelling.AsSpan().ContainsAny(",:")
            ? $"'{text}' is not one value; this takes a single {Name}, such as {Example}"
            : $"'{spelling}' in '{text}' is not a unit of {Name}; use one of {UnitList}");
    }

    /// <summary>An angle a year, as Gaia's archive, VizieR, FITS, astropy and the names of columns spell it.</summary>
    private static string PerYear(string angle) => angle + string.Join(
        $" {angle}",
        "/yr", "/year", "/a", "/y", ".yr**-1", ".yr-1", ".a**-1", ".a-1", "yr-1", "yr^-1", "a-1", "_per_yr",
        "_per_year", "_yr", "yr");
}
