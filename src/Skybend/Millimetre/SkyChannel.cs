namespace Skybend;

/// <summary>
/// The clear sky at one frequency, along the line of sight. Paths are excess phase paths, positive for a delay.
/// </summary>
public readonly record struct SkyChannel
{
    /// <summary>The frequency in gigahertz.</summary>
    public double Gigahertz { get; internal init; }

    /// <summary>The power opacity of water vapour, in nepers.</summary>
    public double WetOpacity { get; internal init; }

    /// <summary>The power opacity of oxygen, nitrogen and ozone, in nepers.</summary>
    public double DryOpacity { get; internal init; }

    /// <summary>The fraction of a source's power that reaches the ground.</summary>
    public double Transmission => Math.Exp(-WetOpacity - DryOpacity);

    /// <summary>The path that water vapour adds at zero frequency.</summary>
    public Length WetNonDispersivePath { get; internal init; }

    /// <summary>What water vapour adds to <see cref="WetNonDispersivePath"/> at this frequency.</summary>
    public Length WetDispersivePath { get; internal init; }

    /// <summary>The path that dry air, at its partial pressure, adds at zero frequency.</summary>
    public Length DryNonDispersivePath { get; internal init; }

    /// <summary>What dry air adds to <see cref="DryNonDispersivePath"/> at this frequency.</summary>
    public Length DryDispersivePath { get; internal init; }

    /// <summary>
    /// The Rayleigh–Jeans brightness, with the cosmic background. It is linear in power: average this one over a band.
    /// </summary>
    public Temperature Brightness { get; internal init; }

    /// <summary>The temperature of a black body as bright as the sky.</summary>
    public Temperature PlanckBrightness
    {
        get
        {
            double photon = SkyEmission.KelvinPerGigahertz * Gigahertz;
            return Temperature.FromKelvin(photon / Math.Log(1 + photon / Brightness.Kelvin));
        }
    }
}
