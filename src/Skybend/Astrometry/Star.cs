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
public sealed record Star
{
    internal const double MinKelvin = 200, MaxKelvin = 1e6, UsualTotalToSelective = 3.1;

    private Star()
    {
    }

    /// <summary>
    /// The temperature of a black body, or that of the dwarf of the star's type; null for a measured spectrum.
    /// </summary>
    public Temperature? Temperature => Spectrum is null ? Skybend.Temperature.FromKelvin(Key.Kelvin) : null;

    /// <summary>The colour excess E(B−V) of the dust in front of it, in magnitudes.</summary>
    public double ColourExcess { get; private init; }

    internal Curve? Spectrum { get; private init; }

    internal StarKey Key { get; private init; } = StarKey.Measured;

    /// <summary>The colour that was observed, if the star was given by one.</summary>
    private (ColourIndex Index, double Magnitudes)? Colour { get; init; }

    private FluxDensity Density { get; init; }

    private double TotalToSelective { get; init; }

    /// <summary>A black body from 200 K to a million.</summary>
    /// <exception cref="SkybendException">The temperature is out of range.</exception>
    public static Star BlackBody(Temperature temperature) => new Star().WithKelvin(temperature.Kelvin);

    /// <summary>
    /// A star of a spectral type from O3 to Y4, such as "G2V", "M4.5" or "K3III", with the shape that real ones have.
    /// Without a luminosity class it is a dwarf. A white dwarf, such as "DA2", is a black body.
    /// </summary>
    /// <exception cref="SkybendException">The text is not such a type.</exception>
    public static Star OfType(string spectralType) =>
        FindType(spectralType) ?? throw new SkybendException(
            $"'{spectralType}' is not {SpectralTypes.Known}; give one, or a temperature");

    /// <summary>The dwarf that is observed to have a colour, behind any dust.</summary>
    /// <param name="colour">"BP-RP", "B-V", "V-I" or "J-K" on Vega's scale, or "g-r" or "g-i" on the AB scale.</param>
    /// <param name="magnitudes">Its value as observed, with whatever the dust has added.</param>
    /// <param name="colourExcess">The dust's E(B−V), as in <see cref="Reddened"/>.</param>
    /// <param name="totalToSelective">Its R_V.</param>
    /// <exception cref="SkybendException">The colour is unknown, or no star from O3 to L2 has that value.</exception>
    public static Star OfColour(
        string colour, double magnitudes, double colourExcess = 0, double totalToSelective = UsualTotalToSelective)
    {
        ColourIndex index = ColourIndex.Find(colour)
            ?? throw new SkybendException($"'{colour}' is not a known colour; give one of {ColourIndex.Names}");
        return new Star { Colour = (index, magnitudes) }.Reddened(colourExcess, totalToSelective);
    }

    /// <summary>A measured spectrum on any scale, against vacuum wavelength, joined by straight lines.</summary>
    /// <exception cref="SkybendException">The samples are unsorted, not finite or nowhere positive.</exception>
    public static Star FromSpectrum(ReadOnlySpan<double> micrometres, ReadOnlySpan<double> flux, FluxDensity density) =>
        new() { Spectrum = new(micrometres, flux, "the spectrum"), Density = density };

    /// <summary>
    /// This source behind dust of a colour excess E(B−V) from −1 to 30, and an R_V from 2 to 6, in place of any it had.
    /// A star that was given by its colour keeps that observed colour, and so becomes a hotter one.
    /// </summary>
    /// <exception cref="SkybendException">A value is out of range, or no star has that colour behind it.</exception>
    public Star Reddened(double colourExcess, double totalToSelective = UsualTotalToSelective)
    {
        Star dusty = this with
        {
            ColourExcess = Require.Within(colourExcess, -1, 30, "the reddening E(B-V)", "mag"),
            TotalToSelective = Require.Within(totalToSelective, 2, 6, "R_V", ""),
        };
        if (Colour is not var (index, magnitudes))
        {
            return dusty;
        }

        var scale = new ColourScale(index, dusty);
        return dusty with { Key = scale.Find(magnitudes) ?? throw new SkybendException(scale.Fault(magnitudes)) };
    }

    /// <summary>The temperature, the type, or the range of the spectrum.</summary>
    public override string ToString() => (Spectrum, Key.IsBlackBody) switch
    {
        (Curve known, _) => Invariant($"a spectrum from {known.Micrometres[0]:G6} to {known.Micrometres[^1]:G6} µm"),
        (_, true) => $"a black body of {Temperature}",
        _ => $"a {Key.Family.ToString().ToLowerInvariant()} of type {SpectralTypes.Name(Key.Place)}",
    };

    internal static Star? FindType(string text) => SpectralTypes.Find(text) is StarKey key ? new() { Key = key } : null;

    /// <summary>The logarithm of Planck's Fλ, up to a constant, which stays finite for any temperature.</summary>
    internal static double LogPlanck(double wavenumber, double inverseKelvin)
    {
        double x = Physics.SecondRadiationConstant * wavenumber * inverseKelvin;
        // For a hot star at long wavelengths, 1 − e^−x would cancel.
        double stimulated = x < 0.3 ? x * LaneMath.ExpRatio<Scalar>(-x).Value : 1 - Math.Exp(-x);
        return 5 * Math.Log(wavenumber) - x - Math.Log(stimulated);
    }

    /// <summary>A black body behind the same dust.</summary>
    internal Star WithKelvin(double kelvin) => this with
    {
        Spectrum = null,
        Colour = null,
        Key = StarKey.Body(Require.Within(kelvin, MinKelvin, MaxKelvin, "the star's temperature", "K")),
    };

    /// <summary>Fλ without the black body: the shape of the type, if any, times <see cref="SharedFactor"/>.</summary>
    internal double FixedFactor(double micrometres) =>
        SharedFactor(micrometres) * Math.Exp(StarShapes.LogExcess(Key)?.Held(micrometres) ?? 0);

    /// <summary>What all rows of a catalogue share: the measured spectrum as Fλ, if any, and the dust.</summary>
    internal double SharedFactor(double micrometres)
    {
        double flux = Spectrum is null ? 1 : Spectrum.At(micrometres) / Density switch
        {
            FluxDensity.PerFrequency => micrometres * micrometres,
            FluxDensity.PhotonsPerWavelength => micrometres,
            _ => 1,
        };
        return flux * DustTransmission(micrometres);
    }

    internal double DustTransmission(double micrometres) =>
        ColourExcess == 0 ? 1 : Math.Exp(-ColourExcess * Extinction.Dust(1 / micrometres, TotalToSelective));
}
