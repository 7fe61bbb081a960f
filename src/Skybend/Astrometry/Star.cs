using System.Globalization;
using System.Text.RegularExpressions;

namespace Skybend;

/// <summary>What the values of a spectrum are.</summary>
public enum FluxDensity
{
    /// <summary>Fλ: energy for each unit of wavelength.</summary>
    PerWavelength,

    /// <summary>Fν: energy for each unit of frequency.</summary>
    PerFrequency,

    /// <summary>Photons for each unit of wavelength.</summary>
    PhotonsPerWavelength,
}

/// <summary>The colour of a source above the atmosphere. Only the shape of its spectrum matters.</summary>
public sealed partial record Star
{
    internal const double MinKelvin = 200, MaxKelvin = 1e6;

    private const string Classes = "OBAFGKMLTY";

    /// <summary>Subtypes counted from O0, against temperature.</summary>
    private static readonly (double Subtype, double Kelvin)[] Dwarfs =
        Array.ConvertAll(
            EmbeddedTable.Rows("dwarf-temperatures.csv"), row => (Subtype(row[0][0], row[0][1..]), EmbeddedTable.Number(row[1])));

    private Star()
    {
    }

    /// <summary>The temperature of a black body; null for a measured spectrum.</summary>
    public Temperature? Temperature { get; private init; }

    /// <summary>The colour excess E(B−V) of the dust in front of it, in magnitudes.</summary>
    public double ColourExcess { get; private init; }

    internal Curve? Spectrum { get; private init; }

    private FluxDensity Density { get; init; }

    private double TotalToSelective { get; init; }

    /// <summary>A black body from 200 K to a million.</summary>
    /// <exception cref="SkybendException">The temperature is out of range.</exception>
    public static Star BlackBody(Temperature temperature) => new Star().WithKelvin(temperature.Kelvin);

    /// <summary>
    /// A black body as hot as a dwarf of a spectral type from O3 to Y4, such as "G2V" or "M4.5". The luminosity class is not used.
    /// </summary>
    /// <exception cref="SkybendException">The text is not such a type.</exception>
    public static Star OfType(string spectralType) =>
        FindType(spectralType) ?? throw new SkybendException(
            $"'{spectralType}' is not a spectral type from O3 to Y4; write one like G2V or M4.5, or give a temperature");

    /// <summary>A measured spectrum on any scale, against vacuum wavelength, joined by straight lines.</summary>
    /// <exception cref="SkybendException">The samples are unsorted, not finite or nowhere positive.</exception>
    public static Star FromSpectrum(ReadOnlySpan<double> micrometres, ReadOnlySpan<double> flux, FluxDensity density) =>
        new() { Spectrum = new(micrometres, flux, "the spectrum"), Density = density };

    /// <summary>This source behind dust of a colour excess E(B−V) from −1 to 30, and an R_V from 2 to 6, in place of any it had.</summary>
    /// <exception cref="SkybendException">A value is out of range.</exception>
    public Star Reddened(double colourExcess, double totalToSelective = 3.1) => this with
    {
        ColourExcess = Require.Within(colourExcess, -1, 30, "the reddening E(B-V)", "mag"),
        TotalToSelective = Require.Within(totalToSelective, 2, 6, "R_V", ""),
    };

    /// <summary>The temperature, or the range of the spectrum.</summary>
    public override string ToString() =>
        Spectrum is null
            ? $"a black body of {Temperature}"
            : Invariant($"a spectrum from {Spectrum.Micrometres[0]:G6} to {Spectrum.Micrometres[^1]:G6} µm");

    internal static Star? FindType(string text)
    {
        Match match = SpectralType().Match(text.Trim());
        double subtype = match.Success ? Subtype(char.ToUpperInvariant(match.Groups[1].Value[0]), match.Groups[2].Value) : double.NaN;
        if (!(subtype >= Dwarfs[0].Subtype && subtype <= Dwarfs[^1].Subtype))
        {
            return null;
        }

        int upper = Math.Max(1, Array.FindIndex(Dwarfs, dwarf => dwarf.Subtype >= subtype));
        ((double from, double hotter), (double to, double cooler)) = (Dwarfs[upper - 1], Dwarfs[upper]);
        return new Star().WithKelvin(double.Lerp(hotter, cooler, (subtype - from) / (to - from)));
    }

    /// <summary>The logarithm of Planck's Fλ, up to a constant, which stays finite for any temperature.</summary>
    internal static double LogPlanck(double wavenumber, double inverseKelvin)
    {
        double x = Physics.SecondRadiationConstant * wavenumber * inverseKelvin;
        return 5 * Math.Log(wavenumber) - x - Math.Log(x < 0.3 ? x * LaneMath.ExpRatio<Scalar>(-x).Value : 1 - Math.Exp(-x));
    }

    /// <summary>A black body behind the same dust.</summary>
    internal Star WithKelvin(double kelvin) => this with
    {
        Spectrum = null,
        Temperature = Skybend.Temperature.FromKelvin(Require.Within(kelvin, MinKelvin, MaxKelvin, "the star's temperature", "K")),
    };

    /// <summary>Fλ without the black body: the measured spectrum, if any, times the transmission of the dust.</summary>
    internal double FixedFactor(double micrometres)
    {
        double flux = Spectrum is null ? 1 : Spectrum.At(micrometres) / Density switch
        {
            FluxDensity.PerFrequency => micrometres * micrometres,
            FluxDensity.PhotonsPerWavelength => micrometres,
            _ => 1,
        };
        return ColourExcess == 0 ? flux : flux * Math.Exp(-ColourExcess * Extinction.Dust(1 / micrometres, TotalToSelective));
    }

    private static double Subtype(char letter, string number) =>
        10 * Classes.IndexOf(letter) + double.Parse(number, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^([OBAFGKMLTY])([0-9](?:\.[0-9]+)?)\s*(?:[IV]+[ab]*(?:[-/][IV]+)?)?[enpm:]*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SpectralType();
}
