namespace Skybend.Formats;

/// <summary>The options that describe a passband and the stars seen through it.</summary>
internal static class BandOptions
{
    public static readonly ToolOption Filter =
        new(
            Inputs.Filter, "BAND",
            "A standard band (V, g, Ks, gaia-G, ...), centre/width (2.2um/0.3um), or a file with the curve")
        { Suggestions = Passband.StandardNames };
    public static readonly ToolOption Star =
        new(Inputs.Star, "STAR", "A temperature (5800K), a type (K3III), a colour (bp-rp=1.8), or a spectrum's file");
    public static readonly ToolOption Approach = new(
        "--approach", "NAME",
        "full (the default), semi-full (a black body in a rectangular band) or monochromatic (the band's mean)")
    {
        Suggestions = OptionSet.NamesOf<BandApproach>(),
    };
    public static readonly ToolOption ParallacticAngle =
        new(Inputs.ParallacticAngle, "ANGLE", "The position angle of the zenith; computed if the direction allows");
    public static readonly ToolOption FilterAtmosphere =
        new("--filter-atmosphere", "ANSWER", "Whether the curve includes the atmosphere: yes, no, or its air mass");

    /// <summary>Degrees by which a given parallactic angle may differ from ours: minutes of tracking.</summary>
    private const double MostAngleMiss = 2;

    private static readonly ToolOption FilterUnit =
        new("--filter-unit", "UNIT", "Of the wavelengths in the filter's file: angstrom, nm or um");
    private static readonly ToolOption FilterColumns =
        new("--filter-columns", "LIST", "Names the columns of the filter's file, as in g=value");
    private static readonly ToolOption Throughput = new(
        "--throughput", "FILE", "A curve of optics or a detector to multiply in; may be repeated")
    {
        Repeats = true,
    };
    private static readonly ToolOption ThroughputUnit =
        new("--throughput-unit", "UNIT", "As --filter-unit, for --throughput");
    private static readonly ToolOption ThroughputColumns =
        new("--throughput-columns", "LIST", "As --filter-columns, for --throughput");
    private static readonly ToolOption Response = new(
        "--response", "KIND", "What the detector counts: photons (the default) or energy")
    {
        Suggestions = OptionSet.NamesOf<DetectorResponse>(),
    };
    private static readonly ToolOption SpectrumUnit =
        new("--spectrum-unit", "UNIT", "Of the wavelengths in a spectrum's file");
    private static readonly ToolOption SpectrumFlux = new(
        "--spectrum-flux", "KIND", "What a spectrum's values are: flam, fnu or photlam")
    {
        Suggestions = OptionSet.NamesOf<Flux>(),
    };
    private static readonly ToolOption SpectrumColumns =
        new("--spectrum-columns", "LIST", "As --filter-columns, for a spectrum");
    private static readonly ToolOption Reddening =
        new("--reddening", "MAG", "The colour excess E(B-V) of dust in front of the stars");
    private static readonly ToolOption TotalToSelective = new("--rv", "NUMBER", "R_V of that dust; by default 3.1");

    /// <summary>The members of <see cref="FluxDensity"/>, as astronomers call them.</summary>
    private enum Flux
    {
        Flam = FluxDensity.PerWavelength,
        Fnu = FluxDensity.PerFrequency,
        Photlam = FluxDensity.PhotonsPerWavelength,
    }

    /// <summary>All but the stars themselves.</summary>
    public static ToolOption[] Group =>
    [
        Filter, FilterUnit, FilterColumns, FilterAtmosphere, Throughput, ThroughputUnit, ThroughputColumns, Response,
        .. ExtinctionOptions.Group,
        SpectrumUnit, SpectrumFlux, SpectrumColumns, Reddening, TotalToSelective, .. SharedOptions.LightGroup,
    ];

    /// <summary>The passband of --filter with its throughputs, or null.</summary>
    public static Passband? Band(OptionSet options) =>
        options.OneOf(Filter, SharedOptions.Wavelength, SharedOptions.Frequency) == Filter
            ? options.Once((Filter, options.Text(Filter)), () => ReadBand(options))
            : null;

    /// <summary>The readings with the passband of --filter, if it was given.</summary>
    public static Readings WithBand(OptionSet options, Readings readings) =>
        readings with { Filter = Band(options), Redden = star => Reddened(options, star) };

    /// <summary>A wavelength, a standard band, centre/width, or a file.</summary>
    public static Passband ParseBand(OptionSet options, string text) =>
        ExtinctionOptions.Applied(options, BareBand(options, text));

    public static bool IsWavelength(string text) => Dimension.Wavelength.Measures(text);

    /// <summary>The star of an option, or else the Sun's type, which is reported.</summary>
    public static Star StarOf(OptionSet options, ToolOption option) =>
        GivenStar(options, option) ?? Reddened(options, Defaults.Star(option.Name, options.Notices));

    public static Star? GivenStar(OptionSet options, ToolOption option) =>
        options.Has(option)
            ? options.Once((option, options.PeekObject(option, text => text), Dust(options)), () =>
                options.Object(option, text => ParseStar(options, text))!)
            : null;

    /// <summary>A star where its temperature does not matter, or will be replaced.</summary>
    public static Star AnyStar(OptionSet options) => Reddened(options, Defaults.SunLike);

    public static Star ParseStar(OptionSet options, string text)
    {
        if (File.Exists(text) || text.Split('=') is not [string colour, string magnitudes])
        {
            return Reddened(options, Skybend.Star.FindType(text) ?? SpectrumOrBody(options, text));
        }

        (double excess, double ratio) = Dust(options) ?? (0, Skybend.Star.UsualTotalToSelective);
        return Skybend.Star.OfColour(colour, OptionSet.ParseNumber(magnitudes), excess, ratio);
    }

    public static ChromaticOptions Chromatic(OptionSet options, Resolver resolver, Angle? azimuth = null) => new()
    {
        Model = resolver.Model,
        Method = options.Choice<RefractionMethod>(SharedOptions.Method) ?? RefractionMethod.RayTrace,
        Approach = options.Choice<BandApproach>(Approach) ?? BandApproach.Full,
        Extinction = !ExtinctionOptions.IsNone(options),
        Azimuth = azimuth,
    };

    /// <summary>The option's angle, or else the one that the direction gives, or null.</summary>
    public static Angle? Parallactic(OptionSet options, Resolver resolver, Directions directions, Angle zenith)
    {
        Angle? given = options.Value(ParallacticAngle, Angle.Parse);
        Angle? implied = directions.ParallacticAngle
            ?? (directions.Azimuth is Angle azimuth && resolver.KnownLatitude is not null
                ? new Horizontal(zenith, azimuth).ParallacticAngle(resolver.Site)
                : null);
        if ((given - implied) is Angle apart && Math.Abs(Math.IEEERemainder(apart.Degrees, 360)) > MostAngleMiss)
        {
            options.Warn(
                $"{ParallacticAngle.Name} is used, though the direction gives another angle; leave it out to use that");
        }

        return given ?? implied;
    }

    private static Wavelength ParseWidth(string text) => Dimension.Wavelength.Split(text).Unit.IsReciprocal
        ? throw new SkybendException($"'{text}' is a frequency; give the filter's width as a wavelength")
        : Wavelength.Parse(text);

    private static (double Excess, double TotalToSelective)? Dust(OptionSet options) =>
        options.Number(Reddening) is double excess
            ? (excess, options.Number(TotalToSelective) ?? Skybend.Star.UsualTotalToSelective)
            : null;

    private static Star Reddened(OptionSet options, Star star) =>
        Dust(options) is var (excess, ratio) ? star.Reddened(excess, ratio) : star;

    private static Star SpectrumOrBody(OptionSet options, string text)
    {
        if (File.Exists(text))
        {
            CurveOptions how = CurveOptionsOf(options, SpectrumUnit, SpectrumColumns);
            return CurveFile.ReadSpectrum(text, how with { Flux = (FluxDensity?)options.Choice<Flux>(SpectrumFlux) });
        }

        return Dimension.TrySplit(text, out _, out string unit)
            && (unit.Length == 0 || Dimension.Temperature.TryFind(unit, out _))
            ? Skybend.Star.BlackBody(Temperature.FromKelvin(Dimension.Temperature.Parse(text, "K")))
            : throw new SkybendException(
                $"'{text}' is neither a file, nor a temperature such as 5800K, nor a colour such as bp-rp=1.8, "
                + $"nor {SpectralTypes.Known}");
    }

    private static Passband BareBand(OptionSet options, string text)
    {
        if (Passband.Find(text) is Passband standard)
        {
            string shape = standard.Curves[0].Values.Length > 2 ? "a fit to its curve" : "a rectangle";
            options.Note(
                $"the band {text} is approximate, {shape} from {standard}; give a measured curve for exact work");
            return standard;
        }

        return File.Exists(text) ? ReadCurve(options, text, FilterUnit, FilterColumns)
            : text.Split('/') is [string centre, string width] && Dimension.TrySplit(centre, out _, out _)
                ? Passband.Ideal(Wavelength.Parse(centre), ParseWidth(width))
            : IsWavelength(text) ? Passband.Monochromatic(Wavelength.Parse(text))
            : throw new SkybendException(
                $"'{text}' is neither a file, nor a wavelength, nor centre/width such as 2.2um/0.3um, "
                + $"nor one of {string.Join(", ", Passband.StandardNames)}");
    }

    private static CurveOptions CurveOptionsOf(OptionSet options, ToolOption unit, ToolOption columns) => new()
    {
        WavelengthUnit = options.Text(unit),
        Table = ReadingOptions.SettingsOf(options, columns),
        IsAtmosphereSettled = options.Has(FilterAtmosphere) || ExtinctionOptions.IsNone(options, countsAsUse: false),
        OptionNames = (unit.Name, SpectrumFlux.Name),
    };

    private static Passband ReadCurve(OptionSet options, string path, ToolOption unit, ToolOption columns) =>
        CurveFile.ReadPassband(path, CurveOptionsOf(options, unit, columns));

    private static Passband ReadBand(OptionSet options)
    {
        Passband band = options.Object(Filter, text => BareBand(options, text))!;
        band = options.Object(FilterAtmosphere, text => text.ToUpperInvariant() switch
        {
            "YES" or "NO" => band with { IncludesAtmosphere = text.Length == 3, IncludedAirMass = null },
            _ => band with
            {
                IncludesAtmosphere = true,
                IncludedAirMass = Require.Within(
                    CellText.Number(text), 1, 5, "an answer other than yes or no is an air mass, which", ""),
            },
        }) ?? band;
        band = options.Texts(Throughput).Aggregate(
            band, (product, path) => product.Times(ReadCurve(options, path, ThroughputUnit, ThroughputColumns)));
        if (band.IncludesAtmosphere && !options.Has(FilterAtmosphere))
        {
            options.Note(band.IncludedAirMass is double airMass
                ? Invariant(
                    $"the curve says that it includes {airMass} air masses, so only the difference is applied; ")
                    + "--filter-atmosphere no would apply all"
                : "the curve's comments mention the atmosphere, so no more extinction is applied; "
                    + "--filter-atmosphere takes no, or the curve's air mass");
        }

        if (band.Response == DetectorResponse.Energy && !options.Has(Response))
        {
            options.Note("the curve says that it weighs energy; --response photons would count photons");
        }

        return ExtinctionOptions.Applied(
            options, band with { Response = options.Choice<DetectorResponse>(Response) ?? band.Response });
    }
}
