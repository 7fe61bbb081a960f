namespace Skybend;

/// <summary>The wavelengths over which an <see cref="AirModel"/> uses one formula.</summary>
internal sealed record IndexRange(double MinMicrometres, double MaxMicrometres, IndexFormula Formula)
{
    /// <summary>An edge typed in another unit may miss by a rounding error.</summary>
    private const double Slack = 1e-12;

    public static IndexRange InGigahertz(double min, double max, IndexFormula formula) =>
        new(Wavelength.FromGigahertz(max).Micrometres, Wavelength.FromGigahertz(min).Micrometres, formula);

    public bool Contains(double micrometres) => micrometres >= MinMicrometres * (1 - Slack) && micrometres <= MaxMicrometres * (1 + Slack);

    public override string ToString() => MinMicrometres < 100
        ? Invariant($"{MinMicrometres:G4}–{MaxMicrometres:G4} µm")
        : Invariant($"{Gigahertz(MaxMicrometres):G4}–{Gigahertz(MinMicrometres):G4} GHz");

    private static double Gigahertz(double micrometres) => Wavelength.FromMicrometres(micrometres).Gigahertz;
}
