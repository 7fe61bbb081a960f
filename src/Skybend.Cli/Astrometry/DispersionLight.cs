namespace Skybend.Cli;

/// <summary>The colours of a call of dispersion: those of its rows, the reference, and the guide.</summary>
internal sealed class DispersionLight
{
    public static readonly ToolOption ReferenceOption = new(
        "--reference", "LIGHT",
        "What the shift counts from: a wavelength, another band, or another star in the same band");

    public static readonly ToolOption GuideOption =
        new("--guide", "BAND", "The wavelength or filter that the telescope guides on; by default --reference");

    private readonly Call _call;
    private readonly Resolver _resolver;
    private readonly FitsObservation? _header;
    private readonly Star _star;

    public DispersionLight(Call call, DispersionExposure exposure)
    {
        (_call, _resolver, _header) = (call, exposure.Resolver, exposure.Header);
        Options = BandOptions.Chromatic(call, _resolver, exposure.Directions.Azimuth);
        Passband? filter = BandOptions.Band(call);
        Wavelength[]? planes = filter is null && call.GivenLight is null ? exposure.File?.ReadPlanes() : null;
        HasPlanes = planes is not null;
        Bands = filter is not null ? [filter] : Monochromatic(call.GivenLight is null ? planes ?? Usual() : null);
        _star = IsBand ? BandOptions.StarOf(call, BandOptions.Star) : BandOptions.AnyStar(call);
        Reference = call.Object(ReferenceOption, text => ReferenceOf(text, IsBand ? filter : null))
            ?? DefaultReference();
    }

    public ChromaticOptions Options { get; }

    public Passband[] Bands { get; }

    public bool IsBand => !Bands[0].IsMonochromatic;

    /// <summary>Whether the wavelengths are those of a file's spectral axis, in its order.</summary>
    public bool HasPlanes { get; }

    public ChromaticTracer Reference { get; }

    public ChromaticTracer Guide =>
        field ??= _call.Object(GuideOption, text => Tracer(BandOptions.ParseBand(_call, text))) ?? Reference;

    public ChromaticTracer Tracer(Passband band) => new(_resolver.Atmosphere, band, _star, Options);

    /// <summary>
    /// A measured spectrum has no semi-full mean, and a stand-in may fall outside the model where the real curve does
    /// not. Then this is null.
    /// </summary>
    public ChromaticTracer? Simpler(BandApproach approach)
    {
        try
        {
            return new(_resolver.Atmosphere, Bands[0], _star, Options with { Approach = approach });
        }
        catch (SkybendException)
        {
            return null;
        }
    }

    private Passband[] Monochromatic(Wavelength[]? wavelengths) =>
        [.. _resolver.CheckedWavelengths(wavelengths).Select(each => Passband.Monochromatic(each.Wavelength))];

    /// <summary>For a header without a spectral axis: across its instrument's band, or else the optical.</summary>
    private Wavelength[] Usual()
    {
        const int Steps = 13;
        if (_header is null or { Band: null, Wavelength.Micrometres: > 1 } or { IsRadio: true })
        {
            throw _call.Needs("--filter or --wavelength");
        }

        (double from, double to) = _header.Band is string band ? Passband.Standard(band).HalfPower() : (0.35, 1);
        _call.Default(
            SharedOptions.Wavelength, 0, Invariant($"{from:G4} to {to:G4} µm, as the file has no spectral axis"));
        return
        [
            .. Enumerable.Range(0, Steps + 1)
                .Select(step => Wavelength.FromMicrometres(Digits.Tidy(double.Lerp(from, to, (double)step / Steps)))),
        ];
    }

    private ChromaticTracer ReferenceOf(string text, Passband? band) =>
        !double.IsNaN(CellText.Number(text))
            ? throw new SkybendException($"'{text}' needs a unit: K for a star, or nm, A or um for a wavelength")
        : band is null || BandOptions.IsWavelength(text.Split('/')[0]) || Passband.Find(text) is not null
            ? Tracer(BandOptions.ParseBand(_call, text))
            : new(_resolver.Atmosphere, band, BandOptions.ParseStar(_call, text), Options);

    private ChromaticTracer DefaultReference()
    {
        (Wavelength light, string shown) = DefaultLight();
        return _call.Default(ReferenceOption, Tracer(Passband.Monochromatic(light)), shown);
    }

    private (Wavelength Light, string Shown) DefaultLight()
    {
        Wavelength first = Bands[0].Centre, middle = Bands[(Bands.Length - 1) / 2].Centre;
        bool IsTraced(Wavelength light) => _resolver.Model.FormulaAt(light.Micrometres) is not null;
        if (IsBand)
        {
            return (first, Invariant($"the band's centre, {first.Micrometres:G5} µm"));
        }

        if (_header?.Wavelength is Wavelength recorded && IsTraced(recorded))
        {
            return (recorded, $"the header's wavelength, {recorded}");
        }

        if (HasPlanes && IsTraced(middle))
        {
            return (middle, $"that of the middle plane, {middle}");
        }

        Wavelength usual = Bands[0].From > 1 ? first : Wavelength.FromNanometres(500);
        return (usual, usual.ToString());
    }
}
