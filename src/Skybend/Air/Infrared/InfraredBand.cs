namespace Skybend;

/// <summary>
/// A strong band of water or carbon dioxide. It shapes the index far to either side, so where a list lacks it, one
/// oscillator of the missing strength stands in. Wavenumbers are in 1/cm.
/// </summary>
/// <param name="Molecule">The gas.</param>
/// <param name="From">Where its lines begin.</param>
/// <param name="To">Where they end.</param>
/// <param name="Centre">The root mean square of their wavenumbers, weighted by strength.</param>
/// <param name="Strength">Their sum at 296 K, in cm per molecule.</param>
/// <param name="Enough">The share of that which shows a list to hold the band.</param>
internal sealed record InfraredBand(
    Molecule Molecule, double From, double To, double Centre, double Strength, double Enough)
{
    /// <summary>For a band that was summed over HITRAN's lines, and for one that is known in round figures.</summary>
    private const double Summed = 0.95, Round = 0.75;

    public static InfraredBand WaterRotation { get; } = new(Molecule.Water, 0, 900, 204.6, 5.23e-17, Summed);

    public static InfraredBand WaterBending { get; } = new(Molecule.Water, 900, 2600, 1616, 1.13e-17, Summed);

    public static InfraredBand WaterStretching { get; } = new(Molecule.Water, 2600, 4500, 3750, 8.41e-18, Summed);

    public static InfraredBand WaterAt1900Nanometres { get; } = new(Molecule.Water, 4500, 6200, 5331, 8.5e-19, Round);

    public static InfraredBand WaterAt1400Nanometres { get; } = new(Molecule.Water, 6200, 7700, 7250, 7.5e-19, Round);

    public static InfraredBand DioxideBending { get; } = new(Molecule.CarbonDioxide, 500, 850, 667, 9e-18, Round);

    public static InfraredBand DioxideStretching { get; } =
        new(Molecule.CarbonDioxide, 2150, 2450, 2347, 1e-16, Round);

    public static IReadOnlyList<InfraredBand> All { get; } =
    [
        WaterRotation, WaterBending, WaterStretching, WaterAt1900Nanometres, WaterAt1400Nanometres, DioxideBending,
        DioxideStretching,
    ];

    /// <summary>The share of the band's strength that a list holds.</summary>
    public double ShareIn(LineList list) => list.StrengthOf(Molecule, From, To) / Strength;

    /// <summary>What the whole band adds to n far from it, for each hPa/K of the gas's P/T.</summary>
    public double Coefficient(double wavenumber) =>
        Oscillator.PerStrength * Molecule.PerMolarDensity * (100 / Physics.GasConstant) * Strength
            / (Centre * Centre - wavenumber * wavenumber);
}
