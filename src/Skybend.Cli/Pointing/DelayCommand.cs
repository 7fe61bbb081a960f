using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class DelayCommand : ToolCommand
{
    private static readonly ToolOption Method = new(
        "--method", "NAME",
        $"ray-trace (the default), or a mapping function: {string.Join(", ", OptionSet.NamesOf<MappingMethod>())}")
    { Suggestions = ["ray-trace", .. OptionSet.NamesOf<MappingMethod>()] };

    private static readonly ToolOption Source = new(
        "--zenith-delay", "NAME", "What a mapping function scales: ray-trace, saastamoinen or mendes-pavlis")
    {
        Suggestions = OptionSet.NamesOf<ZenithSource>(),
    };

    private enum ZenithSource
    {
        RayTrace,
        Saastamoinen,
        MendesPavlis,
    }

    public override string Name => "delay";

    public override string Summary => "The hydrostatic, wet and geometric delay, by ray trace or mapping function";

    public override string Example =>
        "skybend delay --site chajnantor --temperature 270K --pressure 560hPa --pwv 1.2 --frequency 230GHz "
        + "--true-altitude 90,30,10";

    public override IEnumerable<ToolOption> Options =>
    [
        .. DirectionGroup, .. TargetOptions.Group, .. LightGroup, .. AirGroups, SharedOptions.Delay, Method, Source,
        BaselineOptions.HeightDifference, BaselineOptions.Length,
        Additions.Offering(Additions.Errors, Additions.AirMass, Additions.Distance),
        .. ErrorOptions.Group,
        .. OutputGroup,
    ];

    public override IEnumerable<string> MainColumns =>
        ["delay_m", "delay_wet_m", "delay_geometric_m", "error_mm", "delay_error_m"];

    public override void Run(Call call)
    {
        Resolver resolver = call.ResolveWithTarget();
        MappingMethod? method = call.Text(Method) is null or "ray-trace" ? null : call.Choice<MappingMethod>(Method);
        ZenithSource source = method is null ? ZenithSource.RayTrace : call.Choice<ZenithSource>(Source)
            ?? (method == MappingMethod.Saastamoinen
                ? ZenithSource.Saastamoinen
                : method == MappingMethod.MendesPavlis ? ZenithSource.MendesPavlis : default);
        DelayKind kind = KindOf(call, source);
        Directions directions = Directions.Read(call, resolver)
            ?? call.Default(TrueZenith, new Directions(Given.True, [default], 1, null), "the zenith");
        (Length? height, Length? length) =
            (call.LengthOf(BaselineOptions.HeightDifference, "m"), call.LengthOf(BaselineOptions.Length, "m"));
        NearTarget? target = resolver.Target;
        if (target is not null && (method, height, length) is not (null, null, null))
        {
            throw new SkybendException(
                "mapping functions and a second antenna are for stars; leave them out for a near target");
        }

        bool manyColours = call.GivenLight?.Count > 1;
        bool hasFractions = method is MappingMethod.Marini or MappingMethod.Fitted;
        string[] results =
        [
            "delay_m", "delay_hydrostatic_m", "delay_wet_m",
            .. method is null ? ["delay_geometric_m"] : (string[])["mapping_hydrostatic", "mapping_wet", "error_mm"],
            .. Rows.If(hasFractions, "a_hydrostatic", "b_hydrostatic", "c_hydrostatic", "a_wet", "b_wet", "c_wet"),
            .. Rows.If(height is not null, "height_correction_um"),
            .. Rows.If(length is not null, "differential_excess_um", "differential_excess_traced_um"),
        ];
        var extras = new SweepExtras(call, resolver, directions, kind);
        Report report = call.Output.Report(
        [
            .. Rows.If(manyColours, call.LightColumn),
            "zenith_apparent_deg",
            "zenith_true_deg",
            .. NearColumns.Of(target),
            .. results,
            .. extras.Columns, "delay_kind", "status",
        ]);
        if (call.GivenLight is null)
        {
            throw call.Needs(
                "--wavelength or --frequency, since water delays radio waves some seventy times more than light");
        }

        var warnings = FormulaWarnings.Of(call);
        foreach ((Wavelength wavelength, string? fault) in resolver.CheckedWavelengths())
        {
            RayTracer? tracer = fault is null ? resolver.Tracer(wavelength, directions.Azimuth) : null;
            Mapping? mapping = tracer is not null && method is MappingMethod chosen
                ? new(chosen, new(chosen, tracer, TimeFor(resolver, chosen), kind), source, tracer, kind)
                : null;
            NearTracer? toTarget = target is null ? null : tracer?.Toward(target);
            AntennaPair? antennas = tracer is null ? null : new(tracer, height ?? default, length ?? default);
            extras.Use(fault is null ? wavelength : null);
            foreach ((int row, Angle zenith) in directions.Zeniths.Index())
            {
                Ray ray = Ray.Of(zenith, directions.Given, Bending.None(RayStatus.InvalidInput));
                NearRay? near = null;
                double[] values = [.. results.Select(_ => double.NaN)];
                string status = fault ?? Rows.Attempt(directions.Count == 1 && !manyColours, () =>
                {
                    near = toTarget?.Trace(zenith, directions.Given);
                    ray = near?.Ray ?? directions.Trace(tracer!, zenith);
                    if (ray.Status != RayStatus.Ok)
                    {
                        return Ray.Describe(ray.Status);
                    }

                    values =
                    [
                        .. mapping?.Cells(ray.TrueZenith, warnings)
                            ?? Parts(toTarget?.DelayAt(ray.TrueZenith, kind) ?? tracer!.DelayAt(ray.TrueZenith, kind)),
                        .. height is null ? [] : HeightCells(antennas!, ray.TrueZenith, warnings),
                        .. length is null ? [] : LengthCells(antennas!, ray.TrueZenith, warnings),
                    ];
                    return Report.Ok;
                });
                (double apparent, double @true) = directions.Degrees(ray);
                double[] added = extras.At(row, method is null ? 0 : values[Array.IndexOf(results, "error_mm")] / 1e3);
                report.Add(
                [
                    .. Rows.If<Cell>(manyColours, call.LightValue(wavelength)), apparent, @true,
                    .. NearColumns.Cells(target, near),
                    .. values.Concat(added).Select(value => (Cell)value), OptionSet.NameOf(kind), status,
                ]);
            }
        }

        warnings.EndCase();
    }

    private static DelayKind KindOf(Call call, ZenithSource source) =>
        (call.Choice<DelayKind>(SharedOptions.Delay), source) switch
        {
            (DelayKind.Phase, ZenithSource.MendesPavlis) =>
                throw new SkybendException(
                    "Mendes and Pavlis's formula gives the group delay; leave out --delay phase"),
            (DelayKind given, _) => given,
            _ => source == ZenithSource.MendesPavlis ? DelayKind.Group : DelayKind.Phase,
        };

    private static DateTime? TimeFor(Resolver resolver, MappingMethod method) =>
        method == MappingMethod.Niell
            ? resolver.Time ?? resolver.Notices.Default(
                Inputs.Time, default(DateTime?), "Niell's function without its seasonal term")
            : null;

    private static Delay AtZenith(ZenithSource source, RayTracer tracer, DelayKind kind) => source switch
    {
        ZenithSource.Saastamoinen when tracer.Wavelength.Micrometres < 100 =>
            throw new SkybendException("Saastamoinen's constants are for radio waves; use mendes-pavlis for light"),
        ZenithSource.Saastamoinen => ZenithDelay.Saastamoinen(tracer.Atmosphere.Site, tracer.Atmosphere.Surface),
        ZenithSource.MendesPavlis =>
            ZenithDelay.MendesPavlis(tracer.Atmosphere.Site, tracer.Atmosphere.Surface, tracer.Wavelength),
        _ => tracer.DelayAt(default, kind),
    };

    private static double[] Parts(Delay delay) =>
        [delay.Total.Metres, delay.Hydrostatic.Metres, delay.Wet.Metres, delay.Geometric.Metres];

    private static double[] HeightCells(AntennaPair antennas, Angle trueZenith, FormulaWarnings warnings)
    {
        const string Formula = "Mangum's eq. 69 (height_correction_um)";
        const string Advice = "skybend baseline gives the exact value";
        (Length value, Length? traced) = antennas.HeightCorrection(trueZenith);
        warnings.Add(traced is Length exact
            ? FormulaMiss.OfDifference(Formula, value, exact, trueZenith, Advice)
            : FormulaMiss.OfUntraced(Formula));
        return [1e6 * value.Metres];
    }

    private static double[] LengthCells(AntennaPair antennas, Angle trueZenith, FormulaWarnings warnings)
    {
        (Length value, Length traced) = antennas.DifferentialExcess(trueZenith);
        warnings.Add(FormulaMiss.OfDifference(
            "Mangum's eq. 80 (differential_excess_um)", value, traced, trueZenith,
            "use differential_excess_traced_um"));
        return [1e6 * value.Metres, 1e6 * traced.Metres];
    }

    /// <summary>A mapping function and the zenith delay that it scales, in one air and light.</summary>
    private sealed class Mapping(
        MappingMethod method, MappingFunction function, ZenithSource source, RayTracer tracer, DelayKind kind)
    {
        private readonly string _name = OptionSet.NameOf(method);
        private readonly Delay _atZenith = AtZenith(source, tracer, kind);
        private readonly Delay _tracedAtZenith = tracer.DelayAt(default, kind);

        public double[] Cells(Angle trueZenith, FormulaWarnings warnings)
        {
            Delay mapped = function.Apply(_atZenith, trueZenith);
            double error = mapped.Total.Millimetres - tracer.DelayAt(trueZenith, kind).Total.Millimetres;
            double fromZenith = mapped.Total.Metres - function.Apply(_tracedAtZenith, trueZenith).Total.Metres;
            warnings.Add(FormulaMiss.OfDelay(
                _name, Length.FromMillimetres(error), trueZenith,
                source == ZenithSource.RayTrace ? null : (OptionSet.NameOf(source), Length.FromMetres(fromZenith))));
            (double hydrostatic, double wet) = function.At(trueZenith);
            return
            [
                mapped.Total.Metres, mapped.Hydrostatic.Metres, mapped.Wet.Metres, hydrostatic, wet, error,
                .. function.Coefficients is var (h, w) ? [h.A, h.B, h.C, w.A, w.B, w.C] : (double[])[],
            ];
        }
    }
}
