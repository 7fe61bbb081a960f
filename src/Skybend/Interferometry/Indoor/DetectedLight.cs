namespace Skybend;

/// <summary>
/// A star's light in a band, as weights against wavenumber. The band's own curve stands for all losses on the way, but
/// for those that <see cref="Through"/> adds.
/// </summary>
internal sealed class DetectedLight
{
    private const int FewestPanels = 48;

    /// <summary>In 1/µm. Eight Gauss points on 0.05/cm resolve a line whose half width is a third of that.</summary>
    private const double FinePanel = 0.05e-4;

    private static readonly GaussRule PanelRule = GaussRule.Legendre(8);

    private readonly Star _star;

    public DetectedLight(Passband band, Star? star, AirModel model)
    {
        _star = star ?? Defaults.SunLike;
        Nodes = new(band, model);
        var light = new BandLight(Nodes, _star);
        NodeWeights = light.Weights(_star.Key);
    }

    /// <summary>The few wavelengths from which anything smooth is known across the band.</summary>
    public BandNodes Nodes { get; }

    public double[] NodeWeights { get; }

    /// <summary>The unbroken parts of a range of wavelengths, in µm, that a model covers.</summary>
    public static List<(double From, double To)> Windows(AirModel model, double from, double to)
    {
        List<(double From, double To)> windows = [];
        var overlapping = model.Ranges.Where(range => range.MinMicrometres < to && range.MaxMicrometres > from);
        foreach (IndexRange range in overlapping.OrderBy(range => range.MinMicrometres))
        {
            (double start, double end) = (Math.Max(from, range.MinMicrometres), Math.Min(to, range.MaxMicrometres));
            if (windows.Count > 0 && start <= windows[^1].To)
            {
                windows[^1] = (windows[^1].From, end);
            }
            else
            {
                windows.Add((start, end));
            }
        }

        return windows;
    }

    /// <summary>As <see cref="Samples"/>, but fine enough for the infrared lines that the band takes in.</summary>
    public (double Wavenumber, double Weight)[] FineSamples() => Samples(
        Nodes.Segments.Where(segment => segment.Formula is InfraredLineFormula)
            .Max(segment => 1 / segment.MinMicrometres - 1 / segment.MaxMicrometres) / FinePanel);

    /// <summary>
    /// For any length of some air, a rule for smooth functions in the light that its infrared lines let through.
    /// </summary>
    public Func<Length, (double Wavenumber, double Weight)[]> Through(AirParcel air)
    {
        if (Nodes.Lines is null)
        {
            (double Wavenumber, double Weight)[] all = Samples();
            return _ => all;
        }

        var spectrum = new AirSpectrum(Nodes.Model, air, withGroup: false);
        (double Wavenumber, double Weight, double PerKilometre)[] fine = Array.ConvertAll(FineSamples(), sample => (
            sample.Wavenumber, sample.Weight,
            spectrum.At(Wavelength.FromMicrometres(1 / sample.Wavenumber)).Absorption ?? 0));
        return length =>
        {
            (double Wavenumber, double Weight)[] passed = Array.ConvertAll(
                fine, each => (each.Wavenumber, each.Weight * Math.Exp(-1e-3 * length.Metres * each.PerKilometre)));
            double total = passed.Sum(each => each.Weight);
            LineLight.RequireLight(total, Nodes.Band);
            return
            [
                .. from panel in passed.Chunk(PanelRule.Count)
                   let weight = panel.Sum(each => each.Weight)
                   where weight != 0
                   select (panel.Sum(each => each.Weight / weight * each.Wavenumber), weight / total),
            ];
        };
    }

    /// <summary>
    /// A rule fine enough for a function with some cycles across the band. Wavenumbers are in 1/µm, and the weights add
    /// up to one.
    /// </summary>
    public (double Wavenumber, double Weight)[] Samples(double cycles = 0)
    {
        Passband band = Nodes.Band;
        if (band.IsMonochromatic)
        {
            return [(1 / band.From, 1)];
        }

        double LogPlanck(double wavenumber) =>
            _star.Temperature is Temperature body ? Star.LogPlanck(wavenumber, 1 / body.Kelvin) : 0;
        double brightest = Math.Max(LogPlanck(1 / band.From), LogPlanck(1 / band.To));
        int panels = FewestPanels + (int)cycles;
        List<(double Wavenumber, double Weight)> samples = [];
        foreach (IndexRange segment in Nodes.Segments)
        {
            double width = (1 / segment.MinMicrometres - 1 / segment.MaxMicrometres) / panels;
            for (int i = 0; i < panels * PanelRule.Count; i++)
            {
                (int panel, int node) = Math.DivRem(i, PanelRule.Count);
                double wavenumber = 1 / segment.MaxMicrometres + width * (panel + PanelRule.Nodes[node]);

                // Fλ·dλ is Fλ·λ²·dν, and a photon counter adds a power of λ.
                double flux = Math.Exp(LogPlanck(wavenumber) - brightest) * _star.FixedFactor(1 / wavenumber)
                    / Math.Pow(wavenumber, band.Response == DetectorResponse.Photons ? 3 : 2);
                samples.Add((wavenumber, width * PanelRule.Weights[node] * flux * band.At(1 / wavenumber)));
            }
        }

        double total = samples.Sum(sample => sample.Weight);
        return [.. samples.Select(sample => (sample.Wavenumber, sample.Weight / total))];
    }
}
