using static Skybend.InfraredBand;

namespace Skybend;

/// <summary>
/// Decides where a list's lines give the index. A band needs the lists to span it and to hold its strength, and is
/// refused otherwise. A window needs water's lines at the wavelength itself and the strong bands of water beside it,
/// and keeps the default index otherwise.
/// </summary>
internal sealed class LineCoverage
{
    /// <summary>
    /// In µm. The bands are the gaps between the default model's windows, and the two that its first window smooths
    /// over. The edges of carbon dioxide's bands are too near them for a single oscillator to stand in.
    /// </summary>
    private static readonly Stretch[] Stretches =
    [
        new(JoinedInfraredFormula.JoinMicrometres, 1.34, false, WaterAt1400Nanometres),
        new(1.34, 1.46, true, WaterAt1400Nanometres),
        new(1.46, 1.79, false),
        new(1.79, 1.96, true, WaterAt1900Nanometres),
        new(1.96, 2.5, false, WaterStretching),
        new(2.5, 2.8, true, WaterStretching),
        new(2.8, 4.15, false, WaterStretching),
        new(4.15, 4.2, false, DioxideStretching),
        new(4.2, 4.35, true, DioxideStretching),
        new(4.35, 4.45, false, DioxideStretching),
        new(4.45, 5.2, false, WaterBending),
        new(5.2, 7.5, true, WaterBending),
        new(7.5, 13.5, false, WaterBending),
        new(13.5, 14.1, false, DioxideBending),
        new(14.1, 16, true, DioxideBending),
        new(16, 16.5, false, DioxideBending, WaterRotation),
        new(16.5, 24, false, WaterRotation),
    ];

    private readonly List<(double From, double To)> _served = [];
    private readonly List<(double From, double To, string Cause)> _refused = [];

    public LineCoverage(LineList list)
    {
        foreach (Stretch stretch in Stretches)
        {
            string? lack =
                stretch.Needs.Select(band => Lack(list, stretch, band)).FirstOrDefault(why => why is not null);
            if (lack is null && stretch.IsBand)
            {
                Serve(stretch.From, stretch.To);
            }
            else if (lack is null)
            {
                foreach ((double low, double high) in Enumerable.Reverse(list.SpansOf(Molecule.Water)))
                {
                    Serve(Math.Max(stretch.From, 1e4 / high), Math.Min(stretch.To, 1e4 / Math.Max(low, 0)));
                }
            }
            else if (stretch.IsBand)
            {
                _refused.Add((stretch.From, stretch.To, lack));
            }
        }
    }

    /// <summary>The ranges in µm, in order, in which the lines give the index.</summary>
    public IReadOnlyList<(double From, double To)> Served => _served;

    /// <summary>Whether lines could give the index at a wavelength.</summary>
    public static bool Reaches(double micrometres) =>
        micrometres >= Stretches[0].From && micrometres <= Stretches[^1].To;

    /// <summary>What the lists lack for a wavelength in a band; null elsewhere.</summary>
    public string? WhyRefused(double micrometres) => _refused
        .Where(band => micrometres >= band.From && micrometres <= band.To)
        .Select(band => band.Cause)
        .FirstOrDefault();

    /// <summary>The parts of a range of the default model that are neither served nor refused.</summary>
    public IEnumerable<IndexRange> Remainder(IndexRange range)
    {
        double start = range.MinMicrometres;
        foreach ((double from, double to) in _served.Concat(_refused.Select(band => (band.From, band.To))).Order())
        {
            if (Math.Min(from, range.MaxMicrometres) is double end && end > start)
            {
                yield return range with { MinMicrometres = start, MaxMicrometres = end };
            }

            start = Math.Max(start, to);
        }

        if (start < range.MaxMicrometres)
        {
            yield return range with { MinMicrometres = start };
        }
    }

    private static string? Lack(LineList list, Stretch stretch, InfraredBand band)
    {
        string name = band.Molecule.Name;
        string fix = Invariant($"add HITRAN's lines of {name} from {band.From} to {band.To} cm⁻¹");
        string where = Invariant($"lies in the band of {name} from {stretch.From} to {stretch.To} µm");
        List<(double From, double To)> spans = list.SpansOf(band.Molecule);
        if (spans.Count == 0)
        {
            return $"{where}, and the line lists have no {name}; {fix}";
        }

        if (stretch.IsBand && !spans.Any(span => span.From <= 1e4 / stretch.To && span.To >= 1e4 / stretch.From))
        {
            return $"{where}, which the line lists do not span; {fix}";
        }

        double share = band.ShareIn(list);
        return share >= band.Enough
            ? null
            : Invariant($"{where}, and the line lists hold only {100 * share:F0} % of its strength; {fix}");
    }

    private void Serve(double from, double to)
    {
        if (from < to && _served.Count > 0 && _served[^1].To == from)
        {
            _served[^1] = (_served[^1].From, to);
        }
        else if (from < to)
        {
            _served.Add((from, to));
        }
    }

    private sealed record Stretch(double From, double To, bool IsBand, params InfraredBand[] Needs);
}
