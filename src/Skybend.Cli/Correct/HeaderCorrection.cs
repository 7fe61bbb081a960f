using Options = Skybend.Cli.SharedOptions;

namespace Skybend.Cli;

/// <summary>Gives one row for each FITS file, from what its header says. Options fill in or override.</summary>
internal static class HeaderCorrection
{
    private static readonly string[] Numbers =
    [
        "latitude_deg", "longitude_deg", "height_m", "temperature_k", "pressure_hpa", "humidity_percent", "wavelength_um",
        "azimuth_deg", "parallactic_angle_deg", "zenith_apparent_deg", "zenith_true_deg", "refraction_arcsec",
    ];

    public static bool LooksLikeFits(string path) =>
        Path.GetFileName(path).Split('.').Skip(1).LastOrDefault(
            part => part is not ("gz" or "fz" or "header" or "hdr"))?.ToUpperInvariant() is "FITS" or "FIT" or "FTS" or "OIFITS";

    /// <summary>The first file is already open, unless that failed.</summary>
    public static void Run(Call call, IReadOnlyList<string> paths, InputFile? first, ProgressLine progress)
    {
        bool showsKeywords = call.Flag(CorrectCommand.Keywords);
        DelayKind? kind = call.Choice<DelayKind>(DelayCommand.Kind);
        RefuseBadOptions(new(call));
        Report report = call.Output.Report(
            ["file", "time", .. Numbers, .. Rows.If(kind is not null, "delay_m", "delay_kind"),
                .. Rows.If(showsKeywords, "keywords"), "status"]);
        for (int file = 0; file < paths.Count; file++)
        {
            string path = paths[file];
            FitsObservation? header = null;
            DateTime? time = null;
            Dictionary<string, double?> values = [];
            string status = Rows.Attempt(paths.Count == 1, () =>
            {
                header = FitsObservation.Read(file == 0 && first is not null ? first : Tables.Input(call, path));
                return Report.Ok;
            });
            if (header is not null)
            {
                header.Notes.ToList().ForEach(note => call.Note($"{path}: {note}"));
                var scene = new Scene(call, header);
                time = scene.Time;
                status = Rows.Attempt(false, () => Correct(scene, header, kind, values));
            }

            string keywords = string.Join("; ", header?.Keywords.Select(use => $"{use.Quantity}: {use.Keyword} = {use.Value}") ?? []);
            report.Add(
            [
                path, time, .. Numbers.Select(name => (Cell)values.GetValueOrDefault(name)),
                .. Rows.If<Cell>(kind is not null, values.GetValueOrDefault("delay_m"), Call.NameOf(kind ?? default)),
                .. Rows.If<Cell>(showsKeywords, keywords), status,
            ]);
            progress.Show(file + 1, (file + 1.0) / paths.Count);
        }
    }

    /// <summary>An option that cannot be read would fail every row alike, so it refuses the call instead.</summary>
    private static void RefuseBadOptions(Scene scene)
    {
        _ = (scene.KnownLatitude, scene.KnownLongitude, scene.KnownHeight, scene.Time, scene.Log,
            scene.Call.Choice<RefractionMethod>(RefractCommand.Method));
        RowWeather.RefuseImpossibleOptions(scene, scene.GivenHumidity);
        if (RowLight.BandsOf(scene) is not null)
        {
            BandOptions.StarOf(scene.Call, BandOptions.Star);
        }
        else if (scene.GivenLight is not null)
        {
            scene.Model.LawAt(scene.Wavelength);
        }
    }

    /// <summary>Fills in each column's value, as far as the header allows.</summary>
    private static string Correct(Scene scene, FitsObservation header, DelayKind? kind, Dictionary<string, double?> values)
    {
        values["latitude_deg"] = Tidy(scene.KnownLatitude?.Degrees);
        values["longitude_deg"] = Tidy(scene.KnownLongitude?.Degrees);
        values["height_m"] = Tidy(scene.KnownHeight?.Metres);
        if (Lacking(scene, header) is string lacking)
        {
            return lacking;
        }

        Directions directions = DirectionsOf(scene, header);
        Atmosphere atmosphere = new AtmosphereRecipe(scene).Build(kind is null || scene.Preset != Preset.None ? null : scene.KnownPwv);
        if (atmosphere.HasWeather)
        {
            AirParcel air = atmosphere.Surface;
            double percent = Math.Round(100 * air.Vapour / MoistAir.Saturation(air.Kelvin, air.Pressure), 10);
            values["temperature_k"] = Tidy(air.Kelvin);
            values["pressure_hpa"] = Tidy(air.Pressure);
            values["humidity_percent"] = scene.Preset != Preset.None && scene.Sounding is null
                ? scene.Weather.RelativeHumidityPercent
                : percent;
        }

        ChromaticOptions options = BandOptions.Chromatic(scene, directions.Azimuth);
        ChromaticTracer? band = RowLight.BandsOf(scene) is BandBatch bands ? new(atmosphere, bands.Light, options) : null;
        RayTracer? tracer = band is null ? new(atmosphere, scene.Wavelength, scene.Model, directions.Azimuth) : null;
        Ray ray = band?.Trace(directions.Zeniths.First(), directions.Given)
            ?? directions.Trace(tracer!, directions.Zeniths.First(), options.Method);
        Wavelength wavelength = tracer?.Wavelength
            ?? (ray.Status == RayStatus.Ok ? band!.SmearAt(ray.TrueZenith).EffectiveWavelength : Wavelength.FromMicrometres(double.NaN));
        Angle? parallactic = directions.ParallacticAngle
            ?? (directions.Azimuth is Angle azimuth
                ? new Horizontal(ray.TrueZenith, azimuth).ParallacticAngle(scene.Site)
                : header.ParallacticAngle);
        values["wavelength_um"] = Tidy(wavelength.Micrometres);
        values["azimuth_deg"] = Tidy(directions.Azimuth?.Degrees);
        values["parallactic_angle_deg"] = parallactic?.Degrees ?? double.NaN;
        (values["zenith_apparent_deg"], values["zenith_true_deg"]) = directions.Degrees(ray);
        values["refraction_arcsec"] = ray.Refraction.Arcseconds;
        values["delay_m"] = kind is DelayKind wanted && ray.Status == RayStatus.Ok
            ? tracer!.DelayAt(ray.TrueZenith, wanted).Total.Metres
            : double.NaN;
        return Report.StatusOf(ray.Status);
    }

    private static double Tidy(double? value) => Sweep.Tidy(value ?? double.NaN);

    /// <summary>What neither the header nor the options give, or null.</summary>
    public static string? Lacking(Scene scene, FitsObservation header) => Lacks(scene, header) is [_, ..] missing
        ? $"the header lacks {string.Join(", ", missing.Select(part => $"{part.What} ({part.Option})"))}; give the options in brackets"
        : null;

    public static Directions DirectionsOf(Scene scene, FitsObservation header)
    {
        Angle? azimuth = scene.Call.Value(Options.Azimuth, Angle.Parse) ?? header.Azimuth;
        return Directions.Read(scene.Call, scene) is Directions given
            ? given.Count == 1 ? given with { Azimuth = given.Azimuth ?? azimuth }
            : throw new SkybendException("the direction takes a single value with a file")
            : (header.ApparentZenith ?? header.TrueZenith) is Angle zenith
                ? new(header.TrueZenith is null ? Given.Apparent : Given.True, [zenith], 1, azimuth)
            : Directions.Toward(header.Position!.Value, scene.Sky);
    }

    /// <summary>Part of the weather may come from a default, which is reported; all of it may not.</summary>
    private static List<(string What, string Option)> Lacks(Scene scene, FitsObservation header)
    {
        Call call = scene.Call;
        bool hasZenith = (header.ApparentZenith ?? header.TrueZenith) is not null
            || Options.ZenithGroup.Append(Options.HourAngle).Any(call.Has);
        bool hasStar = header.Position is not null || call.Has(Options.RightAscension);
        bool hasWeather = header.Temperature is not null || header.Pressure is not null
            || Array.Exists(
                [Options.Temperature, Options.Pressure, Options.WeatherLog, Options.Sounding, Options.Susceptibility], call.Has);
        return
        [
            .. Rows.If(scene.KnownLatitude is null || scene.KnownHeight is null, ("site", "--site")),
            .. Rows.If(!hasZenith && !hasStar, ("pointing", "--zenith")),
            .. Rows.If(scene.Time is null && ((!hasZenith && hasStar) || call.Has(Options.WeatherLog)), ("time", "--time")),
            .. Rows.If(!hasWeather, ("temperature", "--temperature"), ("pressure", "--pressure")),
            .. Rows.If(!hasWeather && header.Humidity is null && scene.GivenHumidity is null, ("humidity", "--humidity")),
        ];
    }
}
