namespace Skybend;

/// <summary>A water vapour radiometer, and how well it and the air above it are known.</summary>
public sealed record RadiometerOptions
{
    /// <summary>From 1 to 64 channels. The default is ALMA's four.</summary>
    public IReadOnlyList<RadiometerChannel> Channels { get; init; } = RadiometerChannel.Alma;

    /// <summary>
    /// The fraction of the beam that sees the sky, from 0.5 to 1. The default of 1 suits readings already corrected for
    /// it.
    /// </summary>
    public double Coupling { get; init; } = 1;

    /// <summary>
    /// The brightness that the rest of the beam sees. If null, the temperature of the air at the ground.
    /// </summary>
    public Temperature? Spillover { get; init; }

    /// <summary>
    /// The standard error of each channel's absolute calibration, in kelvin. The default is 1, as in ALMA Memo 587.
    /// </summary>
    public double CalibrationErrorKelvin { get; init; } = 1;

    /// <summary>
    /// The errors of the profile. That of the water column is not used, since the water is what is measured.
    /// </summary>
    public ProfileErrors ProfileErrors { get; init; } = new();

    /// <summary>The catalogue of lines.</summary>
    public LineModelForm Form { get; init; }

    /// <summary>The scale of the dispersive path in phase corrections. The default is causal.</summary>
    public DispersionScale Dispersion { get; init; }
}
