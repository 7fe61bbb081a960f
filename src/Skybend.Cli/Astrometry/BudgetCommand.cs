using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class BudgetCommand : ToolCommand
{
    private static readonly ToolOption Precision = new("--precision", "LIST", "The precision wanted, such as 100uas");

    public override string Name => "budget";

    public override string Summary =>
        "How well the weather and the stars must be known to measure a pair to a given precision";

    public override string Example =>
        "skybend budget --precision 100uas --filter Ks --site paranal --temperature 12C --pressure 744hPa --humidity "
        + "15%";

    public override IEnumerable<ToolOption> Options =>
    [
        Precision, PairCommand.Separation, PairCommand.Primary, PairCommand.Secondary,
        .. BandOptions.Group, .. ZenithGroup, .. AirGroups,
        SharedOptions.Method, .. OutputGroup,
    ];

    public override IEnumerable<string> MainColumns =>
        ["correction_mas", "temperature_tolerance_k", "pressure_tolerance_hpa"];

    public override IEnumerable<string> OwnSweeps =>
        ZenithAngles.Append(PairCommand.Separation).Select(option => option.Name);

    public override void Run(Call call)
    {
        Resolver resolver = call.Resolve();
        Angle[] precisions = call.Has(Precision)
            ? PairCommand.SmallAngles(call, Precision)
            : throw call.Needs(Precision.Name);
        Angle[] separations = call.Has(PairCommand.Separation) ? PairCommand.SmallAngles(call, PairCommand.Separation)
            : call.Default(
                PairCommand.Separation,
                Array.ConvertAll<double, Angle>([1, 5, 15], Angle.FromArcseconds),
                "1, 5 and 15 arcsec");
        Directions directions = Directions.Read(call, resolver)
            ?? call.Default(
                Zenith,
                new Directions(
                    Given.Apparent, Array.ConvertAll<double, Angle>([0, 20, 40, 60], Angle.FromDegrees), 4, null),
                "0, 20, 40 and 60°");
        Passband band = BandOptions.Band(call)
            ?? (call.GivenLight is not null ? Passband.Monochromatic(resolver.Wavelength)
            : call.Default(BandOptions.Filter, Passband.Standard("K"), "the approximate K band"));
        Star? first = BandOptions.GivenStar(call, PairCommand.Primary);
        Star? second = BandOptions.GivenStar(call, PairCommand.Secondary);
        (Star, Star)? stars = (first, second) switch
        {
            (Star primary, Star secondary) => (primary, secondary),
            (null, null) => call.Default<(Star, Star)?>(
                PairCommand.Primary, null, "two F0 stars for the weather, and O8 with M1 for the colours"),
            _ => throw call.Needs("both --primary and --secondary, or neither"),
        };
        ChromaticOptions options = BandOptions.Chromatic(call, resolver);
        var tracer = new ChromaticTracer(resolver.Atmosphere, band, stars?.Item1 ?? BandOptions.AnyStar(call), options);
        Array.ForEach(precisions, precision => Require.Positive(precision.Arcseconds, Precision.Name, "arcsec"));
        call.Note("each cause may use half the precision; an empty tolerance means that any reasonable value will do");
        var warnings = FormulaWarnings.Of(call);
        Report report = call.Output.Report(
            "precision_uas", "separation_arcsec", $"zenith_{OptionSet.NameOf(directions.Given)}_deg", "correction_mas",
            "temperature_tolerance_k", "pressure_tolerance_hpa", "humidity_tolerance_percent",
            "needs_spectral_types", "needs_full_approach", "needs_ray_trace",
            "colour_error_uas", "semi_full_error_uas", "flat_earth_error_uas", "status");
        foreach ((Angle precision, Angle zenith, Angle separation) in precisions.SelectMany(
            p => directions.Zeniths.SelectMany(z => separations.Select(s => (p, z, s)))))
        {
            AstrometryBudget? budget = null;
            string status = Rows.Attempt(precisions.Length * directions.Count * separations.Length == 1, () =>
            {
                Ray ray = tracer.Trace(zenith, directions.Given);
                budget = ray.Status == RayStatus.Ok
                    ? AstrometryBudget.For(
                        resolver.Atmosphere, band, separation, ray.ApparentZenith, precision, stars, options)
                    : null;
                if (budget is not null)
                {
                    warnings.Check(options.Method, resolver, band.Centre, ray.TrueZenith);
                }

                return Ray.Describe(ray.Status);
            });
            report.Add(
                Digits.Tidy(1e6 * precision.Arcseconds), Digits.Tidy(separation.Arcseconds),
                Digits.Tidy(zenith.Degrees),
                1e3 * budget?.Correction.Arcseconds,
                budget?.TemperatureKelvin, budget?.Pressure?.Hectopascals, budget?.HumidityPercent,
                Answer(budget?.NeedsSpectralTypes), Answer(budget?.NeedsFullApproach), Answer(budget?.NeedsRayTrace),
                1e6 * budget?.ColourError.Arcseconds,
                1e6 * budget?.SemiFullError.Arcseconds,
                1e6 * budget?.FlatEarthError.Arcseconds,
                status);
        }

        warnings.EndCase();
    }

    private static string? Answer(bool? needed) => needed switch { true => "yes", false => "no", null => null };
}
