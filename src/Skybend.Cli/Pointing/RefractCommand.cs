using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class RefractCommand : ToolCommand
{
    private static readonly string[] SeriesColumns =
    [
        "xi0_rad", "xi1", "xi2", "xi3", "l1_m", "l2_m", "l3_m", "l1_excess_m", "l2_excess_m", "l3_excess_m",
    ];

    public override string Name => "refract";

    public override string Summary => "The bending of a ray, from apparent to true or back, to the horizon and below";

    public override string Example =>
        "skybend refract --site paranal --temperature 12C --pressure 744hPa --humidity 15% --wavelength 2.2um --zenith "
        + "0:85:5";

    public override IEnumerable<ToolOption> Options =>
    [
        .. DirectionGroup, .. TargetOptions.Group, .. LightGroup, .. AirGroups, Method,
        Additions.Offering(
            Additions.Errors,
            Additions.AirMass,
            Additions.Rates, Additions.Distance,
            (Addition.Series, "the Taylor coefficients of the refraction and the path, in the zenith distance")),
        .. ErrorOptions.Group, .. OutputGroup,
    ];

    public override IEnumerable<string> MainColumns =>
        [
            "refraction_arcsec", "error_arcsec", "refraction_error_arcsec", "airmass", "hour_angle_rate_arcsec_per_s",
            "dec_rate_arcsec_per_s",
        ];

    public override void Run(Call call)
    {
        Resolver resolver = call.ResolveWithTarget();
        RefractionMethod method = call.Choice<RefractionMethod>(Method) ?? RefractionMethod.RayTrace;
        NearTarget? target = resolver.Target;
        RowTargets.CheckRequest(target is not null, method, call.Extras());
        Directions directions = Directions.Read(call, resolver)
            ?? (method == RefractionMethod.AB
                ? call.Default(Zenith, new Directions(Given.Apparent, [Angle.FromDegrees(45)], 1, null), "45°")
                : Directions.Required(call, resolver));
        bool manyColours = call.GivenLight?.Count > 1;
        (bool isApproximate, bool hasConstants) = (method != RefractionMethod.RayTrace, method == RefractionMethod.AB);
        (bool onSky, bool hasSeries) = (directions.ParallacticAngle is not null, call.Adds(Addition.Series));
        if (hasSeries && target is not null)
        {
            throw new SkybendException("the series are those of a star; leave them out for a near target");
        }

        var extras = new SweepExtras(call, resolver, directions, delay: null, method);
        Report report = call.Output.Report(
        [
            .. Rows.If(manyColours, call.LightColumn), "zenith_apparent_deg", "zenith_true_deg", "refraction_arcsec",
            .. NearColumns.Of(target), .. Rows.If(isApproximate, "error_arcsec"),
            .. Rows.If(hasConstants, "a_arcsec", "b_arcsec"),
            .. Rows.If(
                onSky, call.Has(RightAscension) ? "ra_apparent_deg" : "hour_angle_apparent_deg", "dec_apparent_deg"),
            .. Rows.If(onSky, "azimuth_deg", "parallactic_angle_deg"), .. extras.Columns,
            .. Rows.If(hasSeries, SeriesColumns), "status",
        ]);
        var warnings = FormulaWarnings.Of(call);
        foreach ((Wavelength wavelength, string? fault) in resolver.CheckedWavelengths())
        {
            RayTracer? tracer = fault is null ? resolver.Tracer(wavelength, directions.Azimuth) : null;
            (Angle A, Angle B)? constants = hasConstants ? tracer?.MountConstants() : null;
            extras.Use(fault is null ? wavelength : null);
            foreach ((int row, Angle zenith) in directions.Zeniths.Index())
            {
                Ray ray = Ray.Of(zenith, directions.Given, Bending.None(RayStatus.InvalidInput));
                NearRay? near = null;
                string status = fault ?? Rows.Attempt(directions.Count == 1 && !manyColours, () =>
                {
                    near = target is null ? null : tracer!.Toward(target).Trace(zenith, directions.Given);
                    ray = near?.Ray ?? directions.Trace(tracer!, zenith, method);
                    return Ray.Describe(ray.Status);
                });
                double error = double.NaN;
                if (isApproximate && status == Report.Ok)
                {
                    Angle miss = ray.Refraction - directions.Trace(tracer!, zenith).Refraction;
                    warnings.Add(FormulaMiss.OfRefraction(method, miss, zenith, directions.Given));
                    error = miss.Arcseconds;
                }

                double[] added = extras.At(row);
                (double apparent, double @true) = directions.Degrees(ray);
                report.Add(
                [
                    .. Rows.If<Cell>(manyColours, call.LightValue(wavelength)), apparent, @true,
                    ray.Refraction.Arcseconds, .. NearColumns.Cells(target, near),
                    .. Rows.If<Cell>(isApproximate, error),
                    .. Rows.If<Cell>(hasConstants, constants?.A.Arcseconds, constants?.B.Arcseconds),
                    .. onSky ? Equatorial(call, resolver, ray, directions.Azimuth!.Value) : [],
                    .. Rows.If<Cell>(onSky, directions.Azimuth?.Degrees, directions.ParallacticAngle?.Degrees),
                    .. added.Select(value => (Cell)value),
                    .. hasSeries ? Series(tracer, ray) : [], status,
                ]);
            }
        }

        warnings.EndCase();
    }

    /// <summary>The cells of <see cref="SeriesColumns"/>; empty for a ray that does not rise.</summary>
    private static Cell[] Series(RayTracer? tracer, Ray ray)
    {
        if (tracer is null
            || !(ray.Status == RayStatus.Ok && tracer.FromTrue(ray.TrueZenith).ApparentZenith.Degrees < 90))
        {
            return Array.ConvertAll(SeriesColumns, _ => (Cell)double.NaN);
        }

        var series = new PathSeries(tracer, ray.TrueZenith);
        return [.. series.Xi, .. series.L.Take(1..4), .. series.ExcessL.Take(1..4)];
    }

    /// <summary>Where the star appears, in the coordinates in which it was given.</summary>
    private static Cell[] Equatorial(Call call, Resolver resolver, Ray ray, Angle azimuth)
    {
        if (ray.Status != RayStatus.Ok)
        {
            return [double.NaN, double.NaN];
        }

        var seen = new Horizontal(ray.ApparentZenith, azimuth);
        if (call.Has(RightAscension))
        {
            Icrs place = resolver.Sky.ToIcrs(seen);
            return [place.RightAscension.Degrees, place.Declination.Degrees];
        }

        (Angle hourAngle, Angle declination) = seen.ToEquatorial(resolver.Site);
        return [hourAngle.Degrees, declination.Degrees];
    }
}
