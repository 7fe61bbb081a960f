using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class AirCommand : ToolCommand
{
    private static readonly ToolOption AirWavelength =
        new("--air-wavelength", "VALUE", "In place of --wavelength: the wavelength in this air, such as 656.28nm");
    private static readonly ToolOption Formula =
        new("--gravity", "FORMULA",
            $"Also give the gravity of the air column: {string.Join(", ", OptionSet.NamesOf<GravityFormula>())}")
        {
            Suggestions =
                OptionSet.NamesOf<GravityFormula>()
        };

    public override string Name => "air";

    public override string Summary =>
        "Phase and group index of air, air and vacuum wavelengths, humidity in all its forms";

    public override string Example =>
        "skybend air --wavelength 633nm --temperature 20C --pressure 1013.25hPa --humidity 50%";

    public override IEnumerable<ToolOption> Options =>
        [.. LightGroup, AirWavelength, .. LineListOptions.All, Formula, .. OutputGroup];

    public override FileCount Files => FileCount.Optional;

    public override string FilesHelp => "A list of lines to convert between air and vacuum; - for standard input";

    public override IEnumerable<string> OwnSweeps => base.OwnSweeps.Append(AirWavelength.Name);

    public override IEnumerable<string> MainColumns =>
        ["refractivity_ppm", "group_refractivity_ppm", "absorption_per_km", "dn_dwavelength_per_um"];

    public override void Run(Call call)
    {
        if (call.Files is not [string path])
        {
            Describe(call);
            return;
        }

        using TableSource table = call.OpenTable(path);
        using var progress = new ProgressLine(call.Terminal);
        call.Output.Stream(
            LineListOptions.Job(call, table), table, block => progress.Add(block.RowCount, table.Progress));
    }

    /// <summary>The unit in which the first wavelength was typed, unless it is the micrometre.</summary>
    private static LineUnit? TypedUnit(Call call, ToolOption? option) =>
        (option is null ? null : call.PeekObject(option, text => text))?.Split(',', ':')
            .Select(Dimension.SpellingIn)
            .FirstOrDefault(unit => unit.Length > 0) is string spelling
        && Dimension.Wavelength.TryFind(spelling, out Unit typed)
            ? LineUnit.Of(typed)
            : null;

    private static void Describe(Call call)
    {
        var resolver = new Resolver(LineListOptions.ReadingsOf(call), call.Notices);
        AirModel model = resolver.Model.WithUltraviolet;
        ToolOption? lightOption = call.OneOf(SharedOptions.Wavelength, Frequency, AirWavelength);
        LineUnit[] units =
            call.Has(LineListOptions.Standard) && TypedUnit(call, lightOption) is LineUnit typed ? [typed] : [];
        Sweep? inAir = call.SweepOf(AirWavelength, Dimension.Wavelength);
        Weather given = resolver.Weather;
        AirParcel air = resolver.Preset.Air(given);
        Weather weather = given with
        {
            Humidity = Skybend.Humidity.FromVapourPressure(Skybend.Pressure.FromHectopascals(air.Vapour)),
        };
        var light =
            resolver.CheckedWavelengths(
                inAir?.Values.Select(microns => model.VacuumWavelength(Length.FromMetres(microns * 1e-6), weather)),
                model);
        GravityFormula? formula = call.Choice<GravityFormula>(Formula);
        Cell[] state =
        [
            Digits.Tidy(air.Kelvin), Digits.Tidy(air.Pressure), given.RelativeHumidityPercent,
            MoistAir.DewPoint(air.Pressure, air.Vapour), air.Vapour,
            weather.WaterMolarDensity, MoistAir.MixingRatio(air.Pressure, air.Vapour),
            .. formula is GravityFormula chosen ? [Gravity.OfColumn(resolver.Site, chosen)] : (Cell[])[],
        ];
        (bool hasLines, bool hasSlope) = (call.Has(IndexOptions.Lines), call.Adds(Addition.Slope));
        Report report = call.Output.Report(
        [
            call.LightColumn, "refractivity_ppm", "group_refractivity_ppm", "air_wavelength_um", "temperature_k",
            "pressure_hpa",
            "humidity_percent",
            "dew_point_k", "vapour_pressure_hpa", "water_density_mol_per_m3", "mixing_ratio_g_per_kg",
            .. Rows.If(formula is not null, "gravity_m_per_s2"), .. Rows.If(hasLines, "absorption_per_km"),
            .. Rows.If(hasSlope, "dn_dwavelength_per_um", "dn_dwavenumber_cm"),
            .. units.SelectMany(unit => (string[])[unit.ColumnName(isInAir: false), unit.ColumnName(isInAir: true)]),
            "status",
        ]);
        var spectrum = new AirSpectrum(model, air, withGroup: true);
        foreach ((Wavelength wavelength, string? fault) in light)
        {
            (double phase, double? group, double? absorption) =
                fault is null ? spectrum.At(wavelength) : (double.NaN, null, null);
            var slope = IndexSlope.Of(wavelength, phase, group ?? double.NaN);
            (double vacuum, double shortened) = (wavelength.Micrometres, wavelength.Micrometres / (1 + phase));
            report.Add(
            [
                call.LightValue(wavelength), 1e6 * phase, 1e6 * group, shortened, .. state,
                .. Rows.If<Cell>(hasLines, absorption),
                .. Rows.If<Cell>(hasSlope, slope.PerMicrometre, slope.PerWavenumber),
                .. units.SelectMany(unit => (Cell[])[unit.Count(vacuum), unit.Count(shortened)]),
                fault ?? Report.Ok,
            ]);
        }
    }
}
