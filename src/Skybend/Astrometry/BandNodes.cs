namespace Skybend;

/// <summary>
/// The few wavelengths at which a passband is traced. Within each formula of the air model refraction is smooth in wavenumber,
/// so its values at Chebyshev nodes give it everywhere, and a band mean is a weighted sum of them.
/// </summary>
internal sealed class BandNodes
{
    private const int NodesPerSegment = 12;

    private static readonly LagrangeBasis Basis = new(NodesPerSegment);

    /// <summary>Infrared lines are refused, unless the caller samples them finely and leaves the nodes alone.</summary>
    public BandNodes(Passband band, AirModel model, bool admitsLines = false)
    {
        (Band, Model) = (band, model);
        if (band.IsMonochromatic)
        {
            (Segments, Laws) = ([], [model.LawAt(band.Centre)]);
            return;
        }

        Segments =
        [
            .. model.Ranges.Select(
                range => new IndexRange(Math.Max(range.MinMicrometres, band.From), Math.Min(range.MaxMicrometres, band.To), range.Formula))
                .Where(range => range.MinMicrometres < range.MaxMicrometres)
                .OrderBy(range => range.MinMicrometres),
        ];
        IndexRange? jagged = Array.Find(Segments, segment => segment.Formula is InfraredLineFormula);
        HasLines = jagged is not null;
        if (HasLines && !admitsLines)
        {
            throw new SkybendException(
                $"the passband {band} takes in infrared lines at {jagged}, where the index is too jagged to be "
                + "interpolated; give single wavelengths, or leave out the line lists");
        }

        Laws =
        [
            .. Segments.SelectMany(segment => Basis.Nodes.Select(
                node => new IndexLaw(segment.Formula, 1 / double.Lerp(1 / segment.MinMicrometres, 1 / segment.MaxMicrometres, node)))),
        ];
    }

    public Passband Band { get; }

    public AirModel Model { get; }

    /// <summary>The parts of the band that the model covers, blue first.</summary>
    public IndexRange[] Segments { get; }

    public IndexLaw[] Laws { get; }

    /// <summary>Whether infrared lines lie between the nodes.</summary>
    public bool HasLines { get; }

    /// <summary>The first node that bears on a wavelength, and the share of each from there on; none outside the model.</summary>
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

    /// <summary>A quantity at any wavelength of the band, from its values at the nodes; NaN outside the model.</summary>
    public double Interpolate(double[] values, double micrometres)
    {
        (int first, double[] shares) = SharesAt(micrometres);
        return shares.Length == 0 ? double.NaN : shares.Select((share, k) => share * values[first + k]).Sum();
    }

    /// <summary>The bluest wavelength at which a quantity has a value, or NaN.</summary>
    public double WavelengthOf(double[] values, double value) => Segments
        .Select(segment => Roots.Find(
            micrometres => Interpolate(values, micrometres) - value, segment.MinMicrometres, segment.MaxMicrometres, 1e-12))
        .FirstOrDefault(double.IsFinite, Band.IsMonochromatic ? Band.From : double.NaN);
}
