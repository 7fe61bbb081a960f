namespace Skybend;

/// <summary>How much of a star's colour and a filter's shape is used (Hełminiak 2009).</summary>
public enum BandApproach
{
    /// <summary>The mean over the real curves and spectrum: eq. 5.</summary>
    Full,

    /// <summary>The mean for a black body over a rectangle with the curve's mean and spread of wavelength.</summary>
    SemiFull,

    /// <summary>The centre of the band alone, whatever the star.</summary>
    Monochromatic,
}

/// <summary>How the refraction of a passband is computed.</summary>
public sealed record ChromaticOptions
{
    /// <summary>The index; by default <see cref="AirModel.Auto"/>, or that of the atmosphere's preset.</summary>
    public AirModel? Model { get; init; }

    /// <summary>
    /// The default is the ray trace. Hełminiak's formulas are <see cref="RefractionMethod.Roe"/> with
    /// <see cref="AirModel.Roe"/>.
    /// </summary>
    public RefractionMethod Method { get; init; }

    /// <summary>The default is the full mean.</summary>
    public BandApproach Approach { get; init; }

    /// <summary>
    /// Whether the air reddens the star by air mass, as it does by default: through Rayleigh scattering, or the band's
    /// <see cref="Passband.Extinction"/>. It is never applied twice.
    /// </summary>
    public bool Extinction { get; init; } = true;

    /// <summary>North through east. It sets the Earth's radius of curvature; without it the mean is used.</summary>
    public Angle? Azimuth { get; init; }

    internal BandNodes Nodes(Passband band, Preset preset) => new(
        Approach switch
        {
            BandApproach.Monochromatic => Passband.Monochromatic(band.Centre),
            BandApproach.SemiFull => band.Idealised(),
            _ => band,
        },
        Model ?? preset.DefaultModel());

    internal BandLight Light(BandNodes nodes, Star star) => Approach != BandApproach.SemiFull
        ? new(nodes, star)
        : new(nodes, star.WithKelvin(star.Temperature?.Kelvin ?? throw new SkybendException(
            "the semi-full approach takes a black body; give the star's temperature or type, "
            + "or use the full approach")));
}
