namespace Skybend;

/// <summary>Which speed of light a delay refers to.</summary>
public enum DelayKind
{
    /// <summary>That of the wave crests, which sets an interferometric phase.</summary>
    Phase,

    /// <summary>That of a pulse or a fringe packet.</summary>
    Group,
}

/// <summary>
/// How much longer the optical path is than it would be without air. Every part is NaN where there is no ray.
/// </summary>
/// <param name="Hydrostatic">The part that is proportional to the mass of air along the ray.</param>
/// <param name="Wet">What water vapour adds to that.</param>
/// <param name="Geometric">The extra length of the bent ray.</param>
public readonly record struct Delay(Length Hydrostatic, Length Wet, Length Geometric)
{
    /// <summary>The sum of the three parts.</summary>
    public Length Total => Length.FromMetres(Hydrostatic.Metres + Wet.Metres + Geometric.Metres);

    internal static Delay FromMetres(double hydrostatic, double wet, double geometric) =>
        new(Length.FromMetres(hydrostatic), Length.FromMetres(wet), Length.FromMetres(geometric));
}
