namespace Skybend;

/// <summary>
/// The few wavelengths at which a passband is traced. Within each formula of the air model refraction is smooth in
/// wavenumber, so its values at Chebyshev nodes give it everywhere, and a band mean is a weighted sum of them. Among
/// infrared lines the nodes hold the smooth background alone, and the lines are added on a <see cref="BandGrid"/>.
/// </summary>
internal sealed class BandNodes
{
    private const int NodesPerSegment = 12;

    private static readonly LagrangeBasis Basis = new(NodesPerSegment);

    public BandNodes(Passband band, AirModel model)
    {
        (Band, Model) = (band, model);
        if (band.IsMonochromatic)
        {
            (Segments, Laws) = ([], [model.LawAt(band.Centre)]);
            return;
        }

        IndexRange InBand(IndexRange range) => new(
            Math.Max(range.MinMicrometres, band.From), Math.Min(range.MaxMicrometres, band.To), range.Formula);

        Segments =
        [
            .. model.Ranges.Select(InBand)
                .Where(range => range.MinMicrometres < range.MaxMicrometres)
                .OrderBy(range => range.MinMicrometres),
        ];
        Lines = Segments.Select(segment => segment.Formula).OfType<InfraredLineFormula>().FirstOrDefault()?.List;
        Laws =
        [
            .. Segments.SelectMany(segment => Basis.Nodes.Select(node => new IndexLaw(
                (segment.Formula as InfraredLineFormula)?.Background ?? segment.Formula,
                1 / double.Lerp(1 / segment.MinMicrometres, 1 / segment.MaxMicrometres, node)))),
        ];
    }

    public Passband Band { get; }

    public AirModel Model { get; }

    /// <summary>The parts of the band that the model covers, blue first.</summary>
    public IndexRange[] Segments { get; }

    public IndexLaw[] Laws { get; }

    /// <summary>The infrared lines that the nodes leave out; null if there are none, as at one wavelength.</summary>
    public LineList? Lines { get; }

    public BandGrid Grid => field ??= new(Segments);

    /// <summary>
    /// The first node that bears on a wavelength, and the share of each from there on; none outside the model.
    /// </summary>
    public (int First, double[] Shares) SharesAt(double micrometres)
    {
        int index = Array.FindIndex(Segments, segment => segment.Contains(micrometres));
        if (index < 0)
        {
            return (0, Band.IsMonochromatic ? [1] : []);
        }

        var shares = new double[NodesPerSegment];
        (double blue, double red) = (1 / Segments[index].MinMicrometres, 1 / Segments[index].MaxMicrometres);
        Basis.At((blue - 1 / micrometres) / (blue - red), shares);
        return (index * NodesPerSegment, shares);
    }

    /// <summary>
    /// A quantity at any wavelength of the band, from its values at the nodes; NaN outside the model.
    /// </summary>
    public double Interpolate(double[] values, double micrometres)
    {
        (int first, double[] shares) = SharesAt(micrometres);
        return shares.Length == 0 ? double.NaN : shares.Select((share, k) => share * values[first + k]).Sum();
    }

    /// <summary>The bluest wavelength at which a quantity has a value, or NaN.</summary>
    public double WavelengthOf(double[] values, double value) => Segments
        .Select(segment => Roots.Find(
            micrometres => Interpolate(values, micrometres) - value,
            segment.MinMicrometres, segment.MaxMicrometres, tolerance: 1e-12))
        .FirstOrDefault(double.IsFinite, Band.IsMonochromatic ? Band.From : double.NaN);
}
