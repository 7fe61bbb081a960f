namespace Skybend;

/// <summary>A gas of the air whose infrared lines can be summed.</summary>
/// <param name="Number">HITRAN's.</param>
/// <param name="Name">Its formula.</param>
/// <param name="Grams">The mass of a mole, which sets the Doppler width.</param>
/// <param name="DryShare">Its share by volume in dry air, unless the weather gives that.</param>
/// <param name="IsLinear">Whether it rotates about two axes and not three.</param>
/// <param name="Modes">The vibrations that air is warm enough to excite, in 1/cm; a double one stands twice.</param>
internal sealed record Molecule(int Number, string Name, double Grams, double DryShare, bool IsLinear, double[] Modes)
{
    /// <summary>The temperature of HITRAN's strengths and widths.</summary>
    public const double ReferenceKelvin = 296;

    /// <summary>hc/k in cm K.</summary>
    public const double KelvinPerWavenumber = 1e-4 * Physics.SecondRadiationConstant;

    /// <summary>Molecules in 1 cm³ for each mol/m³: Avogadro's number over 10⁶.</summary>
    public const double PerMolarDensity = 6.02214076e17;

    public static Molecule Water { get; } = new(1, "H2O", 1e3 * Physics.WaterMolarMass, 0, false, [1595]);

    public static Molecule CarbonDioxide { get; } =
        new(2, "CO2", 44.01, 1e-6 * CiddorFormula.StandardCo2Ppm, true, [667, 667, 1337]);

    /// <summary>
    /// The shares of O3, N2O, CH4, O2, SO2 and NH3 are those of the PRIMA report, section 2.1 and figure 4. That of CO
    /// is a round value for clean air.
    /// </summary>
    public static IReadOnlyList<Molecule> All { get; } =
    [
        Water,
        CarbonDioxide,
        new(3, "O3", 48.00, 0.117e-6, false, [701, 1042, 1103]),
        new(4, "N2O", 44.01, 0.293e-6, true, [589, 589, 1285]),
        new(5, "CO", 28.01, 0.1e-6, true, []),
        new(6, "CH4", 16.04, 1.6e-6, false, [1311, 1311, 1311, 1533, 1533]),
        new(7, "O2", 32.00, 0.20983, true, [1556]),
        new(9, "SO2", 64.07, 0.5e-9, false, [518, 1152, 1362]),
        new(11, "NH3", 17.03, 0.4e-6, false, [950]),
        new(22, "N2", 28.01, 0.78084, true, []),
    ];

    /// <summary>Its share by volume in this air.</summary>
    public double ShareOf(in AirParcel air)
    {
        double wet = air.Vapour / air.Pressure;
        if (Number == Water.Number)
        {
            return wet;
        }

        return (1 - wet) * (Number == CarbonDioxide.Number && air.Co2Ppm is double ppm ? 1e-6 * ppm : DryShare);
    }

    /// <summary>Molecules in 1 cm³ of this air.</summary>
    public double CountIn(in AirParcel air) =>
        ShareOf(air) * PerMolarDensity * MoistAir.MolarDensity(air.Kelvin, air.Pressure, air.Vapour);

    /// <summary>Q(296 K)/Q(T), for the partition function of a rigid rotor with harmonic vibrations.</summary>
    public double PartitionRatio(double kelvin)
    {
        double cold = ReferenceKelvin / kelvin;
        double ratio = IsLinear ? cold : cold * Math.Sqrt(cold);
        foreach (double mode in Modes)
        {
            double energy = KelvinPerWavenumber * mode;
            ratio *= (1 - Math.Exp(-energy / kelvin)) / (1 - Math.Exp(-energy / ReferenceKelvin));
        }

        return ratio;
    }

    /// <summary>The Doppler half width at 1/e, as a share of the wavenumber.</summary>
    public double DopplerShare(double kelvin) =>
        Math.Sqrt(2e3 * Physics.GasConstant * kelvin / Grams) / Physics.SpeedOfLight;
}
