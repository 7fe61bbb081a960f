namespace Skybend;

/// <summary>What a detector's signal is proportional to.</summary>
public enum DetectorResponse
{
    /// <summary>The number of photons, as in a CCD or an infrared array.</summary>
    Photons,

    /// <summary>
    /// Their energy, as in a bolometer, or in a curve that has been multiplied by the wavelength already.
    /// </summary>
    Energy,
}

/// <summary>
/// The response of filter, optics and detector together, against vacuum wavelength. Only its shape matters.
/// </summary>
public sealed record Passband
{
    internal const double MinMicrometres = 0.05, MaxMicrometres = 40;

    /// <summary>Measured curves dip a little below zero where they are noise.</summary>
    private const double NegativeSlack = 0.02;

    private static readonly string[][] StandardBands = EmbeddedTable.Rows("standard-bands.csv");

    private static readonly string[][] GaiaCorners = EmbeddedTable.Rows("gaia-bands.csv");

    private Passband(Curve[] curves, double from, double to) => (Curves, From, To) = (curves, from, to);

    /// <summary>
    /// The names that <see cref="Standard"/> knows. Letter case matters: "r" is Sloan's and "R" is Cousins'.
    /// </summary>
    public static IReadOnlyList<string> StandardNames =>
        [.. StandardBands.Concat(GaiaCorners).Select(band => band[0]).Distinct()];

    /// <summary>The default is photon counting.</summary>
    public DetectorResponse Response { get; init; }

    /// <summary>
    /// Whether the curve has the atmosphere's transmission in it already, so that extinction must not be applied again.
    /// </summary>
    public bool IncludesAtmosphere { get; init; }

    /// <summary>
    /// The air mass of the atmosphere that is included, if known. Extinction is then applied for the difference alone.
    /// </summary>
    public double? IncludedAirMass { get; init; }

    /// <summary>What dims the light on its way through the air; if null, Rayleigh scattering alone.</summary>
    public SiteExtinction? Extinction { get; init; }

    /// <summary>Whether this is, or includes, a simple shape that stands in for a standard band.</summary>
    public bool IsApproximate { get; private init; }

    /// <summary>The mean wavelength of the curve itself.</summary>
    public Wavelength Centre => Wavelength.FromMicrometres(Moments().Mean);

    /// <summary>The curves whose product is the response; none for a single wavelength.</summary>
    internal Curve[] Curves { get; private init; }

    internal double From { get; private init; }

    internal double To { get; private init; }

    internal bool IsMonochromatic => Curves.Length == 0;

    /// <summary>Light of one wavelength.</summary>
    /// <exception cref="SkybendException">The wavelength is not positive.</exception>
    public static Passband Monochromatic(Wavelength wavelength) =>
        new([], Require.Positive(wavelength.Micrometres, "wavelength", "µm"), wavelength.Micrometres);

    /// <summary>A rectangular filter of a centre and a full width, between 0.05 and 40 µm.</summary>
    /// <exception cref="SkybendException">The width is not positive, or an edge is out of range.</exception>
    public static Passband Ideal(Wavelength centre, Wavelength width)
    {
        double half = Require.Positive(width.Micrometres, "the filter's width", "µm") / 2;
        Require.Within(centre.Micrometres - half, MinMicrometres, MaxMicrometres, "the filter's blue edge", "µm");
        Require.Within(centre.Micrometres + half, MinMicrometres, MaxMicrometres, "the filter's red edge", "µm");
        return FromCurve([centre.Micrometres - half, centre.Micrometres + half], [1, 1]);
    }

    /// <summary>An approximate standard band: a rectangle such as "V" or "Ks", or a fit such as "gaia-G".</summary>
    /// <exception cref="SkybendException">The name is not one of <see cref="StandardNames"/>.</exception>
    public static Passband Standard(string name) =>
        Find(name) ?? throw new SkybendException(
            $"'{name}' is not a standard band; give a measured curve, or one of {string.Join(", ", StandardNames)}");

    /// <summary>
    /// A measured curve, on any scale, joined by straight lines and zero beyond its ends. Noise about zero is left out.
    /// </summary>
    /// <exception cref="SkybendException">
    /// The samples are unsorted, not finite, clearly negative or outside 0.05 to 40 µm.
    /// </exception>
    public static Passband FromCurve(ReadOnlySpan<double> micrometres, ReadOnlySpan<double> transmission)
    {
        var curve = new Curve(micrometres, transmission, "the transmission");
        if (curve.Values.Min() < -NegativeSlack * curve.Values.Max())
        {
            throw new SkybendException(
                Invariant($"the transmission falls to {curve.Values.Min():G4}; give a linear response, ")
                + "not magnitudes or logarithms");
        }

        curve = new(curve.Micrometres, CurveNoise.Removed(curve.Values), "the transmission");
        return curve.Support.To > MinMicrometres && curve.Support.From < MaxMicrometres
            ? new([curve], Math.Max(curve.Support.From, MinMicrometres), Math.Min(curve.Support.To, MaxMicrometres))
            : throw new SkybendException(
                Invariant($"the curve lies between {curve.Support.From:G6} and {curve.Support.To:G6} µm, outside ")
                + Invariant($"{MinMicrometres} to {MaxMicrometres} µm; check the unit of its wavelengths"));
    }

    /// <summary>
    /// This response multiplied by that of optics, a detector or another filter. It keeps this one's
    /// <see cref="Response"/>.
    /// </summary>
    /// <exception cref="SkybendException">
    /// The two do not overlap, both include the atmosphere, or one is monochromatic.
    /// </exception>
    public Passband Times(Passband other)
    {
        if (IncludesAtmosphere && other.IncludesAtmosphere)
        {
            throw new SkybendException(
                "both curves include the atmosphere, which would be counted twice; use one without it");
        }

        Passband product = this with
        {
            Curves = [.. Curves, .. other.Curves],
            From = Math.Max(From, other.From),
            To = Math.Min(To, other.To),
            IncludesAtmosphere = IncludesAtmosphere || other.IncludesAtmosphere,
            IncludedAirMass = IncludesAtmosphere ? IncludedAirMass : other.IncludedAirMass,
            Extinction = Extinction ?? other.Extinction,
            IsApproximate = IsApproximate || other.IsApproximate,
        };
        return product.From < product.To && double.IsFinite(product.Moments().Mean)
            ? product
            : throw new SkybendException(
                $"no light passes both a curve of {this} and one of {other}; check the files and their units");
    }

    /// <summary>The range of wavelengths that pass.</summary>
    public override string ToString() => IsMonochromatic ? Centre.ToString() : Invariant($"{From:G6} to {To:G6} µm");

    /// <summary>The case of a single letter counts: G is not g, nor v V.</summary>
    internal static Passband? Find(string name)
    {
        bool IsNamed(string[] row) =>
            row[0].Equals(name, name.Length > 1 ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
        string[][] rows = [.. StandardBands.Concat(GaiaCorners).Where(IsNamed)];
        double[] Column(int index) => Array.ConvertAll(rows, row => EmbeddedTable.Number(row[index]));
        if (rows.Length == 0)
        {
            return null;
        }

        // One row gives a centre and a width; several give the corners of a curve.
        Passband band = rows.Length == 1 ? Rectangle(Column(1)[0], Column(2)[0]) : FromCurve(Column(1), Column(2));
        return band with { IsApproximate = true };
    }

    /// <summary>
    /// The rectangle with the same mean and spread of wavelength, for Hełminiak's semi-full approach.
    /// </summary>
    internal Passband Idealised()
    {
        (double mean, double variance) = Moments();
        return IsMonochromatic ? this : Rectangle(mean, Math.Sqrt(12 * variance)) with
        {
            Response = Response,
            Extinction = Extinction,
            IncludesAtmosphere = IncludesAtmosphere,
            IncludedAirMass = IncludedAirMass,
        };
    }

    /// <summary>The outermost wavelengths at which the response is half its peak.</summary>
    internal (double Blue, double Red) HalfPower()
    {
        double[] grid =
        [
            From, .. Curves.SelectMany(curve => curve.Micrometres).Where(each => each > From && each < To).Order(), To,
        ];
        double half = grid.Max(At) / 2;
        return (Edge(Array.FindIndex(grid, each => At(each) >= half), -1),
        Edge(Array.FindLastIndex(grid, each => At(each) >= half), 1));

        double Edge(int inside, int outward) =>
            inside + outward < 0 || inside + outward >= grid.Length || IsMonochromatic
            ? grid[inside]
            : Roots.Find(each => At(each) - half, grid[inside], grid[inside + outward], 1e-12);
    }

    /// <summary>The share of the response that lies outside a range of wavelengths.</summary>
    internal double ShareOutside(double from, double to)
    {
        (double Micrometres, double Weight)[] samples = [.. Samples(From, To, new([from, to], [1, 1], "the range"))];
        var outside = samples.Where(sample => sample.Micrometres < from || sample.Micrometres > to);
        return outside.Sum(sample => sample.Weight) / samples.Sum(sample => sample.Weight);
    }

    internal double At(double micrometres)
    {
        double product = 1;
        foreach (Curve curve in Curves)
        {
            product *= curve.At(micrometres);
        }

        return product;
    }

    /// <summary>
    /// A quadrature rule between two wavelengths that breaks at every sample of the curves, and of a spectrum.
    /// </summary>
    internal IEnumerable<(double Micrometres, double Weight)> Samples(double from, double to, Curve? spectrum = null)
    {
        GaussRule rule = GaussRule.Legendre(4);
        double[] edges =
            [from, .. Curves.Append(spectrum).SelectMany(curve => Within(curve?.Micrometres ?? [])).Order(), to];
        for (int i = 1; i < edges.Length; i++)
        {
            for (int node = 0; node < rule.Count && edges[i] > edges[i - 1]; node++)
            {
                double micrometres = double.Lerp(edges[i - 1], edges[i], rule.Nodes[node]);
                yield return (micrometres, rule.Weights[node] * (edges[i] - edges[i - 1]) * At(micrometres));
            }
        }

        ArraySegment<double> Within(double[] sorted) =>
            new ArraySegment<double>(sorted)[Intervals.FirstFrom(sorted, from)..Intervals.FirstFrom(sorted, to)];
    }

    private static Passband Rectangle(double centre, double width) =>
        Ideal(Wavelength.FromMicrometres(centre), Wavelength.FromMicrometres(width));

    private (double Mean, double Variance) Moments()
    {
        if (IsMonochromatic)
        {
            return (From, 0);
        }

        (double Micrometres, double Weight)[] samples = [.. Samples(From, To)];
        double total = samples.Sum(sample => sample.Weight);
        double mean = samples.Sum(sample => sample.Weight * sample.Micrometres) / total;
        return (mean, samples.Sum(sample => sample.Weight * Math.Pow(sample.Micrometres - mean, 2)) / total);
    }
}
