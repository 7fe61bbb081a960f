using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class DispersionCommand : ToolCommand
{
    private static readonly ToolOption Reference =
        new(
            "--reference",
            "LIGHT",
            "What the shift counts from: a wavelength, another band, or another star in the same band");
    private static readonly ToolOption Guide =
        new("--guide", "BAND", "The wavelength or filter that the telescope guides on; by default --reference");
    private static readonly ToolOption Exposure =
        new(
            "--exposure",
            "TIME",
            "Give the drift during this exposure; a bare number is in seconds")
        { BareUnit = "s" };
    private static readonly ToolOption Blur = new(
        "--blur", "ANGLE", "Give the longest exposure that drifts less than this, such as 10mas");

    public override string Name => "dispersion";

    public override string Summary =>
        "The refraction of a star in a passband, its shift against another colour, its smear and its drift";

    public override string Example =>
        "skybend dispersion --site paranal --temperature 12C --pressure 744hPa --humidity 15% --filter "
        + "examples/filter.dat --star M2V --reference A0V --zenith 0:60:15";

    public override IEnumerable<ToolOption> Options =>
    [
        BandOptions.Star, Reference, .. BandOptions.Group, BandOptions.Approach,
        Guide, Exposure, Blur, .. DirectionGroup,
        BandOptions.ParallacticAngle,
        .. AirGroups, SharedOptions.Method,
        Additions.Offering((Addition.Offset, "how far from the reference's ray this light lands")), .. OutputGroup,
    ];

    public override IEnumerable<string> MainColumns =>
        ["shift_mas", "smear_mas", "drift_mas", "longest_exposure_s", "ground_offset_mm"];

    public override void Run(Call call)
    {
        Resolver resolver = call.Resolve();
        Directions directions = Directions.Required(call, resolver);
        ChromaticOptions options = BandOptions.Chromatic(call, resolver, directions.Azimuth);
        Passband? filter = BandOptions.Band(call);
        Passband[] bands = filter is not null ? [filter]
            : call.GivenLight is not null
            ? [.. resolver.CheckedWavelengths().Select(each => Passband.Monochromatic(each.Wavelength))]
            : throw call.Needs("--filter or --wavelength");
        bool isBand = !bands[0].IsMonochromatic,
        onSky = BandOptions.Parallactic(call, resolver, directions, default) is not null;
        Star star = isBand ? BandOptions.StarOf(call, BandOptions.Star) : BandOptions.AnyStar(call);
        ChromaticTracer reference = call.Object(Reference, text => ReferenceOf(text, isBand ? filter : null))
            ?? DefaultReference();
        var guiding = new Guiding(
            call, resolver, directions,
            () => call.Object(Guide, text => Tracer(BandOptions.ParseBand(call, text), star, options)) ?? reference);
        bool hasOffset = call.Adds(Addition.Offset);
        var warnings = FormulaWarnings.Of(call);
        Report report = call.Output.Report(
        [
            .. Rows.If(bands.Length > 1, call.LightColumn), "zenith_apparent_deg", "zenith_true_deg",
            "refraction_arcsec", "shift_mas",
            .. Rows.If(onSky, "shift_ra_mas", "shift_dec_mas", "parallactic_angle_deg"),
            .. Rows.If(
                isBand, "effective_wavelength_um", "smear_mas", "smear_rms_mas", "refraction_semi_full_arcsec",
                "refraction_monochromatic_arcsec"),
            .. guiding.Columns, .. Rows.If(hasOffset, "ground_offset_mm"), "status",
        ]);
        Func<Figure>? rainbow = null;
        foreach (Passband band in bands)
        {
            var tracer = new Lazy<ChromaticTracer>(() => Tracer(band, star, options));
            ChromaticTracer?[] simpler = isBand
                ? [Simpler(band, BandApproach.SemiFull), Simpler(band, BandApproach.Monochromatic)]
                : [];
            Wavelength centre = band.Centre;
            _ = isBand ? tracer.Value : null;
            foreach (Angle zenith in directions.Zeniths)
            {
                Ray ray = Ray.Of(zenith, directions.Given, Bending.None(RayStatus.InvalidInput));
                (Angle shift, Smear? smear, double[] drift) = (ray.Refraction, null, []);
                double landing = double.NaN;
                string status = Rows.Attempt(directions.Count == 1 && bands.Length == 1, () =>
                {
                    if ((ray = tracer.Value.Trace(zenith, directions.Given)).Status != RayStatus.Ok)
                    {
                        return Ray.Describe(ray.Status);
                    }

                    Ray other = reference.FromTrue(ray.TrueZenith);
                    (shift, smear, drift) =
                        (
                            ray.Refraction - other.Refraction,
                            isBand ? tracer.Value.SmearAt(ray.TrueZenith) : null,
                            guiding.Cells(
                            tracer.Value, ray.TrueZenith));
                    landing = hasOffset ? GroundOffset(tracer.Value, ray.TrueZenith) : landing;
                    warnings.Check(options.Method, resolver, centre, ray.TrueZenith);
                    return Ray.Describe(other.Status);
                });
                Angle parallactic = BandOptions.Parallactic(call, resolver, directions, ray.TrueZenith) ?? default;
                SkyOffset offset = SkyOffset.TowardZenith(shift, parallactic);
                (double apparent, double @true) = directions.Degrees(ray);
                report.Add(
                [
                    .. Rows.If<Cell>(bands.Length > 1, call.LightValue(centre)), apparent, @true,
                    ray.Refraction.Arcseconds, Mas(shift),
                    .. Rows.If<Cell>(onSky, Mas(offset.East), Mas(offset.North), parallactic.Degrees),
                    .. Rows.If<Cell>(
                        isBand, smear?.EffectiveWavelength.Micrometres, Mas(smear?.Length), Mas(smear?.Spread)),
                    .. simpler.Select(
                        each =>
                            (Cell)(status == Report.Ok ? each?.FromTrue(ray.TrueZenith).Refraction.Arcseconds : null)),
                    .. guiding.Columns.Select((_, i) => (Cell)(i < drift.Length ? drift[i] : double.NaN)),
                    .. Rows.If<Cell>(hasOffset, landing), status,
                ]);
                rainbow = isBand && directions.Count == 1 && status == Report.Ok ? () =>
                    Rainbow(band, tracer.Value, ray) : null;
            }
        }

        warnings.EndCase();
        if (rainbow is not null)
        {
            call.Output.Plot(rainbow);
        }

        ChromaticTracer Tracer(Passband band, Star source, ChromaticOptions how) =>
            new(resolver.Atmosphere, band, source, how);

        // Each band stands for the wavelength that is refracted as much.
        double GroundOffset(ChromaticTracer science, Angle trueZenith)
        {
            RayTracer Effective(ChromaticTracer band) =>
                resolver.Tracer(band.SmearAt(trueZenith).EffectiveWavelength, directions.Azimuth);
            return Effective(science).GroundOffsetFrom(Effective(reference), trueZenith).Millimetres;
        }

        // A measured spectrum has no semi-full mean, and a stand-in may fall outside the model where the real curve
        // does not.
        ChromaticTracer? Simpler(Passband band, BandApproach approach)
        {
            ChromaticTracer? made = null;
            Rows.Attempt(false, () => (made = Tracer(band, star, options with { Approach = approach })).ToString()!);
            return made;
        }

        ChromaticTracer ReferenceOf(string text, Passband? band) =>
            !double.IsNaN(CellText.Number(text))
                ? throw new SkybendException($"'{text}' needs a unit: K for a star, or nm, A or um for a wavelength")
            : band is null || BandOptions.IsWavelength(text.Split('/')[0]) || Passband.Find(text) is not null
                ? Tracer(BandOptions.ParseBand(call, text), star, options)
                : Tracer(band, BandOptions.ParseStar(call, text), options);

        ChromaticTracer DefaultReference()
        {
            Skybend.Wavelength light = isBand || bands[0].From > 1
                ? bands[0].Centre
                : Skybend.Wavelength.FromNanometres(500);
            return call.Default(
                Reference, Tracer(Passband.Monochromatic(light), star, options),
                isBand ? Invariant($"the band's centre, {light.Micrometres:G5} µm") : light.ToString());
        }
    }

    private static double Mas(Angle? angle) => 1e3 * angle?.Arcseconds ?? double.NaN;

    private static Figure Rainbow(Passband band, ChromaticTracer tracer, Ray ray)
    {
        const int Points = 600;
        (double blue, double red) = band.HalfPower();
        (blue, red) = (Math.Max(band.From, blue - (red - blue) / 3), Math.Min(band.To, red + (red - blue) / 3));
        double[] grid = [.. Enumerable.Range(0, Points + 1).Select(i => double.Lerp(blue, red, (double)i / Points))];
        return new Figure(Invariant($"A star at {ray.ApparentZenith.Degrees:F1}° from the zenith"), "Wavelength (µm)")
            .Panel("Above the centroid (mas)").Curve(
                null,
                grid.Zip(
                    tracer.Rainbow(ray.TrueZenith, grid),
                    (x, bending) => (x, Mas(Angle.FromRadians(bending) - ray.Refraction))))
            .Panel("Response", min: 0).Curve(null, grid.Select(x => (x, band.At(x))));
    }

    /// <summary>The columns of --exposure and --blur.</summary>
    private sealed class Guiding
    {
        private readonly double? _seconds, _blur;
        private readonly ChromaticTracer? _guide;
        private readonly Angle _azimuth;

        public Guiding(Call call, Resolver resolver, Directions directions, Func<ChromaticTracer> guide)
        {
            (_seconds, _blur) =
                (call.Quantity(Exposure, Dimension.Duration, "s"), call.Quantity(Blur, Dimension.Angle));
            Require.Within(_seconds ?? 0, 0, GuidedExposure.MaxSeconds, Exposure.Name, "s");
            Columns =
                [.. Rows.If(_seconds is not null, "drift_mas"), .. Rows.If(_blur is not null, "longest_exposure_s")];
            if (Columns.Length > 0)
            {
                resolver.RequirePlace("the drift of a star", needsLongitude: false);
                _azimuth = directions.Azimuth ?? throw call.Needs(
                    "--azimuth, or --hour-angle and --dec, to follow the star through an exposure");
                _guide = call.Has(Guide) || call.Has(Reference)
                    ? guide()
                    : throw call.Needs("--guide, the light that the telescope follows");
            }
        }

        public string[] Columns { get; }

        public double[] Cells(ChromaticTracer science, Angle trueZenith)
        {
            GuidedExposure? exposure = _guide is null ? null : new(science, _guide, new(trueZenith, _azimuth));
            return
            [
                .. _seconds is double seconds ? [Mas(exposure!.Drift(TimeSpan.FromSeconds(seconds)))] : (double[])[],
                .. _blur is double blur
                ? [exposure!.Longest(Angle.FromRadians(blur))?.TotalSeconds ?? double.NaN]
                : (double[])[],
            ];
        }
    }
}
