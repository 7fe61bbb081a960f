namespace Skybend;

/// <summary>The wavelengths over which an <see cref="AirModel"/> uses one formula.</summary>
internal sealed record IndexRange(double MinMicrometres, double MaxMicrometres, IndexFormula Formula)
{
    /// <summary>An edge typed in another unit may miss by a rounding error.</summary>
    private const double Slack = 1e-12;

    /// <summary>
    /// How far the formula may be extrapolated, in µm. Those of light have a pole at up to 0.16 µm, a polynomial soon
    /// runs away, and a sum over lines ends with its lines.
    /// </summary>
    private (double From, double To) Reach => Formula switch
    {
        MatharFit or JoinedInfraredFormula => (MinMicrometres / 1.25, MaxMicrometres * 1.25),
        LineFormula or InfraredLineFormula => (MinMicrometres, MaxMicrometres),
        ConstantFormula => (100, MaxMicrometres),
        _ => (0.17, 30),
    };

    public static IndexRange InGigahertz(double min, double max, IndexFormula formula) =>
        new(Wavelength.FromGigahertz(max).Micrometres, Wavelength.FromGigahertz(min).Micrometres, formula);

    /// <summary>Each range as far as its formula gives finite values, up to halfway to the next.</summary>
    public static IndexRange[] Stretched(IEnumerable<IndexRange> ranges)
    {
        IndexRange[] sorted = [.. ranges.OrderBy(range => range.MinMicrometres)];
        double Between(int i) => Math.Sqrt(sorted[i].MaxMicrometres * sorted[i + 1].MinMicrometres);
        return
        [
            .. sorted.Select((range, i) => range with
            {
                MinMicrometres = Math.Min(range.MinMicrometres, Math.Max(range.Reach.From, i > 0 ? Between(i - 1) : 0)),
                MaxMicrometres = Math.Max(
                    range.MaxMicrometres,
                    Math.Min(range.Reach.To, i + 1 < sorted.Length ? Between(i) : range.Reach.To)),
            }),
        ];
    }

    public bool Contains(double micrometres) =>
        micrometres >= MinMicrometres * (1 - Slack) && micrometres <= MaxMicrometres * (1 + Slack);

    public override string ToString() => MinMicrometres < 100
        ? Invariant($"{MinMicrometres:G4}–{MaxMicrometres:G4} µm")
        : Invariant($"{Gigahertz(MaxMicrometres):G4}–{Gigahertz(MinMicrometres):G4} GHz");

    private static double Gigahertz(double micrometres) => Wavelength.FromMicrometres(micrometres).Gigahertz;
}
