namespace Skybend;

/// <summary>The ways of saying how much water vapour the air holds.</summary>
internal enum HumidityKind
{
    /// <summary>Per cent of saturation over liquid water.</summary>
    Relative,

    /// <summary>Kelvin.</summary>
    DewPoint,

    /// <summary>hPa.</summary>
    VapourPressure,

    /// <summary>mol/m³.</summary>
    MolarDensity,

    /// <summary>Grams of water for each kilogram of dry air.</summary>
    MassMixingRatio,

    /// <summary>Water molecules in a million molecules of moist air.</summary>
    VolumeMixingRatio,
}

/// <summary>
/// How much water vapour the air holds, in the form in which it was measured. The default is dry air.
/// </summary>
public readonly record struct Humidity
{
    private static readonly (HumidityKind Kind, Dimension Units)[] Forms =
    [
        (HumidityKind.Relative, Dimension.Percentage),
        (HumidityKind.VapourPressure, Dimension.Pressure),
        (HumidityKind.MolarDensity, Dimension.WaterDensity),
        (HumidityKind.MassMixingRatio, Dimension.MixingRatio),
        (HumidityKind.VolumeMixingRatio, Dimension.Concentration),
    ];

    internal Humidity(HumidityKind kind, double value) => (Kind, Value) = (kind, value);

    internal HumidityKind Kind { get; }

    internal double Value { get; }

    /// <summary>
    /// Relative humidity in per cent, over liquid water even below 0 °C, as weather stations report it.
    /// </summary>
    public static Humidity FromPercent(double percent) => new(HumidityKind.Relative, percent);

    /// <summary>The dew point, over liquid water.</summary>
    public static Humidity FromDewPoint(Temperature dewPoint) => new(HumidityKind.DewPoint, dewPoint.Kelvin);

    /// <summary>The partial pressure of the vapour.</summary>
    public static Humidity FromVapourPressure(Pressure pressure) =>
        new(HumidityKind.VapourPressure, pressure.Hectopascals);

    /// <summary>Moles of water in a cubic metre.</summary>
    public static Humidity FromMolarDensity(double molesPerCubicMetre) =>
        new(HumidityKind.MolarDensity, molesPerCubicMetre);

    /// <summary>Grams of water for each kilogram of dry air.</summary>
    public static Humidity FromMixingRatio(double gramsPerKilogram) =>
        new(HumidityKind.MassMixingRatio, gramsPerKilogram);

    /// <summary>Reads "20%", "2.1hPa", "0.1mol/m3", "4g/m3", "2g/kg" or "3000ppmv"; the unit tells the form.</summary>
    /// <exception cref="SkybendException">The text is none of these.</exception>
    public static Humidity Parse(string text) =>
        Dimension.TrySplit(text, out double number, out string spelling)
            && TryFindUnit(spelling, out HumidityKind kind, out Unit unit)
            ? new(kind, unit.ToBase(number))
            : throw new SkybendException(
                $"'{text}' is not a humidity; write a number with its unit, "
                + "like 20%, 2.1hPa, 0.1mol/m3, 4g/m3, 2g/kg or 3000ppmv");

    /// <summary>The value as it was given, with its unit.</summary>
    public override string ToString() => Invariant($"{Value:G10} ") + Kind switch
    {
        HumidityKind.Relative => "%",
        HumidityKind.DewPoint => "K dew point",
        HumidityKind.VapourPressure => "hPa of vapour",
        HumidityKind.MolarDensity => "mol/m³",
        HumidityKind.MassMixingRatio => "g/kg",
        _ => "ppmv",
    };

    /// <summary>The form of humidity that a unit implies. A dew point has no unit of its own.</summary>
    internal static bool TryFindUnit(string spelling, out HumidityKind kind, out Unit unit)
    {
        foreach ((HumidityKind candidate, Dimension units) in Forms)
        {
            if (units.TryFind(spelling, out unit))
            {
                kind = candidate;
                return true;
            }
        }

        (kind, unit) = (default, default);
        return false;
    }
}
