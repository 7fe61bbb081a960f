namespace Skybend;

/// <summary>The refractive index of fused silica at 20 °C, from 0.21 to 3.71 µm (Malitson 1965).</summary>
public static class FusedSilica
{
    /// <summary>
    /// The rise of the index for each kelvin, as the PRIMA report takes it for the near infrared (section 4.1).
    /// </summary>
    public const double IndexPerKelvin = 10.9e-6;

    private const double MinMicrometres = 0.21, MaxMicrometres = 3.71;

    /// <summary>Sellmeier's terms: a strength and a resonance in µm.</summary>
    private static readonly (double Strength, double Resonance)[] Terms =
        [(0.6961663, 0.0684043), (0.4079426, 0.1162414), (0.8974794, 9.896161)];

    /// <summary>The phase index.</summary>
    /// <exception cref="SkybendException">The wavelength is out of range.</exception>
    public static double Index(Wavelength wavelength) =>
        Math.Sqrt(1 + Sum(wavelength, (strength, ratio) => strength / (1 - ratio)));

    /// <summary>The group index, n − λ·dn/dλ.</summary>
    /// <exception cref="SkybendException">The wavelength is out of range.</exception>
    public static double GroupIndex(Wavelength wavelength)
    {
        double index = Index(wavelength);
        return index + Sum(wavelength, (strength, ratio) => strength * ratio / Math.Pow(1 - ratio, 2)) / index;
    }

    /// <summary>The optical path of starlight less that of a laser, through an excess of glass in one beam.</summary>
    /// <exception cref="SkybendException">A wavelength is out of range.</exception>
    public static Length Offset(Length excess, Wavelength starlight, Wavelength laser) =>
        Length.FromMetres(excess.Metres * (Index(starlight) - Index(laser)));

    /// <summary>
    /// The growth of the optical path through glass that warms by some kelvins. Expansion, a fortieth of it, is left
    /// out.
    /// </summary>
    public static Length ThermalDrift(Length glass, double kelvins) =>
        Length.FromMetres(glass.Metres * IndexPerKelvin * kelvins);

    private static double Sum(Wavelength wavelength, Func<double, double, double> term)
    {
        double micrometres = Require.Within(
            wavelength.Micrometres, MinMicrometres, MaxMicrometres, "the wavelength in fused silica", "µm");
        return Terms.Sum(each => term(each.Strength, Math.Pow(each.Resonance / micrometres, 2)));
    }
}
