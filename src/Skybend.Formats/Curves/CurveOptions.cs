namespace Skybend.Formats;

/// <summary>
/// Settles what a filter curve or a spectrum leaves open. Anything left null is told from the file, or refused if that
/// would be a guess.
/// </summary>
public sealed record CurveOptions
{
    /// <summary>
    /// The unit of the first column, such as "angstrom", "nm", "um" or "GHz". It overrides the file's.
    /// </summary>
    public string? WavelengthUnit { get; init; }

    /// <summary>What a spectrum's values are. It overrides the file's unit.</summary>
    public FluxDensity? Flux { get; init; }

    /// <summary>
    /// How to read a text table. Its <see cref="TableOptions.Note"/> receives the remarks on a file of any format.
    /// </summary>
    public TableOptions Table { get; init; } = new();

    /// <summary>Whether it no longer matters if the curve includes the atmosphere, or the user has said.</summary>
    internal bool IsAtmosphereSettled { get; init; }

    /// <summary>What messages advise for <see cref="WavelengthUnit"/> and <see cref="Flux"/>.</summary>
    internal (string Unit, string Flux) OptionNames { get; init; } = (nameof(WavelengthUnit), nameof(Flux));
}
