using static Skybend.Cli.Angles;
using static Skybend.Cli.DispersionColumns;
using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class DispersionCommand : ToolCommand
{
    public override string Name => "dispersion";

    public override string Summary =>
        "A star's shift against another colour, on the sky or in pixels; its smear, its drift and its slit losses";

    public override string Example =>
        "skybend dispersion --site paranal --temperature 12C --pressure 744hPa --humidity 15% --filter "
        + "examples/filter.dat --star M2V --reference A0V --zenith 0:60:15";

    public override FileCount Files => FileCount.Optional;

    public override string FilesHelp =>
        "A FITS image or cube, whose header gives the circumstances, the pixels and the wavelengths";

    public override IEnumerable<ToolOption> Options =>
    [
        BandOptions.Star, DispersionLight.ReferenceOption, .. BandOptions.Group, BandOptions.Approach,
        DispersionLight.GuideOption, DispersionExposure.Length, Blur, .. SlitLosses.Group, ExposureHeaders.Extension,
        .. DirectionGroup, BandOptions.ParallacticAngle, .. AirGroups, SharedOptions.Method,
        Additions.Offering((Addition.Offset, "how far from the reference's ray this light lands")), .. OutputGroup,
    ];

    public override IEnumerable<string> MainColumns =>
    [
        "shift_mas", "shift_x_px", "shift_y_px", "smear_mas", "drift_mas", "longest_exposure_s", "ground_offset_mm",
        "loss_percent", "loss_dispersion_percent",
    ];

    public override void Run(Call call)
    {
        var exposure = new DispersionExposure(call);
        var light = new DispersionLight(call, exposure);
        ColumnGroup[] groups = new DispersionColumns(call, exposure, light).All();
        string[] names = [.. groups.SelectMany(group => group.Names)];
        Directions directions = exposure.Directions;
        bool showsLight = light.Bands.Length > 1 || (exposure.File is not null && !light.IsBand);
        var warnings = FormulaWarnings.Of(call);
        Report report = call.Output.Report(
        [
            .. Rows.If(light.HasPlanes, "plane"), .. Rows.If(showsLight, call.LightColumn), "zenith_apparent_deg",
            "zenith_true_deg", "refraction_arcsec", .. names, "status",
        ]);
        Func<Figure>? rainbow = null;
        foreach ((int index, Passband band) in light.Bands.Index())
        {
            var tracer = new Lazy<ChromaticTracer>(() => light.Tracer(band));
            _ = light.IsBand ? tracer.Value : null;
            foreach (Angle zenith in directions.Zeniths)
            {
                Ray ray = Ray.Of(zenith, directions.Given, Bending.None(RayStatus.InvalidInput));
                double[]? values = null;
                string status = Rows.Attempt(directions.Count == 1 && light.Bands.Length == 1, () =>
                {
                    ray = tracer.Value.Trace(zenith, directions.Given);
                    if (ray.Status != RayStatus.Ok)
                    {
                        return Ray.Describe(ray.Status);
                    }

                    values = [.. groups.SelectMany(group => group.Values(new(band, tracer.Value, ray)))];
                    warnings.Check(light.Options.Method, exposure.Resolver, band.Centre, ray.TrueZenith);
                    return Ray.Describe(light.Reference.FromTrue(ray.TrueZenith).Status);
                });
                (double apparent, double @true) = directions.Degrees(ray);
                values ??= Array.ConvertAll(names, name => OfFailedRow(name, exposure, ray));
                report.Add(
                [
                    .. Rows.If<Cell>(light.HasPlanes, index + 1),
                    .. Rows.If<Cell>(showsLight, call.LightValue(band.Centre)),
                    apparent, @true, ray.Refraction.Arcseconds, .. values.Select(value => (Cell)value), status,
                ]);
                bool hasRainbow = light.IsBand && directions.Count == 1 && status == Report.Ok;
                rainbow = hasRainbow ? () => Rainbow(band, tracer.Value, ray) : null;
            }
        }

        warnings.EndCase();
        if (rainbow is not null)
        {
            call.Output.Plot(rainbow);
        }
    }

    /// <summary>The parallactic angle does not depend on the light.</summary>
    private static double OfFailedRow(string column, DispersionExposure exposure, Ray ray) =>
        column == ParallacticColumn ? exposure.ParallacticAngle(ray.TrueZenith)!.Value.Degrees : double.NaN;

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
}
