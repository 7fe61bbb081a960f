using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

internal sealed class ProfileCommand : ToolCommand
{
    private const string UsualLevels = "0km:30km:0.25km";

    /// <summary>With room for the rounding of a sonde's readings.</summary>
    private const double SaturatedPercent = 105;

    private static readonly ToolOption Levels =
        new("--levels", "LIST", "Heights above the site, such as 0km:5km:100m; a bare number is in metres");

    public override string Name => "profile";

    public override string Summary => "Temperature, pressure, water and index against height, as the rays meet them";

    public override string Example =>
        "skybend profile --site paranal --temperature 12C --pressure 744hPa --humidity 15% --wavelength 2.2um "
        + "--levels 0km:20km:2km";

    public override IEnumerable<ToolOption> Options => [Levels, .. LightGroup, .. AirGroups, .. OutputGroup];

    public override IEnumerable<string> OwnSweeps => base.OwnSweeps.Append(Levels.Name);

    public override IEnumerable<string> MainColumns =>
        ["temperature_k", "pressure_hpa", "water_density_mol_per_m3", "refractivity_ppm"];

    public override void Run(Call call)
    {
        Resolver resolver = call.Resolve();
        Sweep levels = call.SweepOf(Levels, Dimension.Length, "m")
            ?? call.Default(Levels, new Sweep(UsualLevels, Dimension.Length, null), UsualLevels);
        (bool hasWeather, bool manyColours) = (resolver.Atmosphere.HasWeather, call.GivenLight?.Count > 1);
        Report report = call.Output.Report(
        [
            .. Rows.If(manyColours, call.LightColumn), "height_above_site_km", "height_m",
            .. Rows.If(
                hasWeather, "temperature_k", "pressure_hpa", "humidity_percent", "vapour_pressure_hpa",
                "air_density_mol_per_m3", "water_density_mol_per_m3"),
            "refractivity_ppm", "group_refractivity_ppm", "gradient_ppm_per_km", "status",
        ]);
        foreach ((Wavelength wavelength, string? fault) in resolver.CheckedWavelengths())
        {
            RayTracer? tracer = fault is null ? resolver.Tracer(wavelength) : null;
            foreach (double metres in levels.Values)
            {
                var height = Length.FromMetres(resolver.Atmosphere.Site.Height.Metres + metres);
                AirLevel? level = null;
                string status = fault ?? Rows.Attempt(levels.Count == 1 && !manyColours, () =>
                {
                    level = tracer!.AirAt(height);
                    return Report.Ok;
                });
                Weather? air = level?.Weather;
                if (air?.RelativeHumidityPercent > SaturatedPercent)
                {
                    call.Warn(
                        "the model holds more water at some levels than air can, since it has no clouds; "
                        + "for the real water aloft give --aloft or --sounding");
                }

                report.Add(
                [
                    .. Rows.If<Cell>(manyColours, call.LightValue(wavelength)),
                    Digits.Tidy(metres / 1e3), Digits.Tidy(height.Metres),
                    .. Rows.If<Cell>(
                        hasWeather, air?.Temperature.Kelvin, air?.Pressure.Hectopascals, air?.RelativeHumidityPercent,
                        air?.VapourPressure.Hectopascals, air?.MolarDensity, air?.WaterMolarDensity),
                    1e6 * level?.Refractivity, 1e6 * level?.GroupRefractivity, 1e6 * level?.GradientPerKilometre,
                    status,
                ]);
            }
        }
    }
}
