namespace Skybend.Formats;

/// <summary>The correction of one FITS file, as a table of one row, from what its header says.</summary>
internal sealed class HeaderCorrection
{
    public const string DelayColumn = "delay_m";

    private readonly Dictionary<string, double> _values = [];

    /// <summary>Fills in each value as far as the header allows. A refusal becomes the status.</summary>
    public HeaderCorrection(OptionSet options, FitsObservation header)
    {
        var resolver = new Resolver(
            CorrectionOptions.ReadingsOf(options) with { Recorded = HeaderReadings.Of(header) }, options.Notices);
        Time = resolver.Time;
        HeaderReadings.NoteOverrides(options, header);
        try
        {
            Show("latitude_deg", resolver.KnownLatitude?.Degrees);
            Show("longitude_deg", resolver.KnownLongitude?.Degrees);
            Show("height_m", resolver.KnownHeight?.Metres);
            Status = HeaderReadings.Fault(options, resolver, header) ?? Correct(options, resolver, header);
        }
        catch (SkybendException refusal)
        {
            Status = refusal.Message;
        }
    }

    /// <summary>The numbers that every header gives, in order.</summary>
    public static string[] Columns { get; } =
    [
        "latitude_deg", "longitude_deg", "height_m", "temperature_k", "pressure_hpa", "humidity_percent",
        "wavelength_um", "azimuth_deg", "parallactic_angle_deg", "zenith_apparent_deg", "zenith_true_deg",
        "refraction_arcsec",
    ];

    public DateTime? Time { get; }

    public string Status { get; }

    /// <summary>One of <see cref="Columns"/>, the delay or an error; null if it is not known.</summary>
    public double? this[string column] => _values.TryGetValue(column, out double value) ? value : null;

    /// <summary>The columns that --add errors gives. Any header may take its direction from a star.</summary>
    public static IEnumerable<string> ErrorColumns(DelayKind? delay) =>
        ErrorBudget.Columns(new(AimForm.Icrs, Given.True, new()), delay).Select(column => column.Name);

    /// <summary>An option that cannot be read would fail every file alike, so it refuses the call instead.</summary>
    public static void RefuseBadOptions(OptionSet options)
    {
        Readings readings = CorrectionOptions.ReadingsOf(options);
        WeatherReader.RefuseImpossible(readings.Temperature, readings.Pressure, readings.Humidity, readings.Co2Ppm);
        _ = (readings.Weather?.HumidityKind, options.Choice<RefractionMethod>(SharedOptions.Method));
        if (readings.Filter is not null || readings.Wavelength is not null)
        {
            _ = new RowLight(new(readings, options.Notices), new(), withGroup: false, Reading.Star);
        }
    }

    private void Show(string column, double? value) => _values[column] = Digits.Tidy(value ?? double.NaN);

    private string Correct(OptionSet options, Resolver resolver, FitsObservation header)
    {
        Directions directions = HeaderReadings.DirectionsOf(options, resolver, header);
        Atmosphere atmosphere = resolver.Atmosphere;
        ShowWeather(resolver, atmosphere);
        CorrectionJob job = CorrectionOptions.Job(options, resolver, directions.ToAim());
        var results = new Corrections(job, 1);
        Bending bending = default;
        job.RunAll(1, threads: 1, (start, rows) =>
        {
            results.Take(start, rows);
            bending = new(rows.Rays.Refraction[0], rows.Rays.Status[0]);
        });
        if (bending.Status == RayStatus.InvalidInput)
        {
            return results.FaultOf(0)!;
        }

        foreach (string column in results.Columns.Except(Columns))
        {
            _values[column] = results[column][0];
        }

        Ray ray = Ray.Of(directions.Zeniths.First(), directions.Given, bending);
        Angle? fromAzimuth = directions.Azimuth is Angle azimuth
            ? new Horizontal(ray.TrueZenith, azimuth).ParallacticAngle(resolver.Site)
            : null;
        Show("wavelength_um", WavelengthOf(options, resolver, job.Light.LightOf(Reading.Star), ray)?.Micrometres);
        Show("azimuth_deg", directions.Azimuth?.Degrees);
        _values["parallactic_angle_deg"] =
            (directions.ParallacticAngle ?? fromAzimuth ?? header.ParallacticAngle)?.Degrees ?? double.NaN;
        (_values["zenith_apparent_deg"], _values["zenith_true_deg"]) = directions.Degrees(ray);
        _values["refraction_arcsec"] = ray.Refraction.Arcseconds;
        return Ray.Describe(ray.Status);
    }

    /// <summary>For a passband, the wavelength that is refracted as much as the star.</summary>
    private static Wavelength? WavelengthOf(OptionSet options, Resolver resolver, BandLight? band, Ray ray)
    {
        if (band is null)
        {
            return resolver.Wavelength;
        }

        return ray.Status == RayStatus.Ok
            ? new ChromaticTracer(resolver.Atmosphere, band, BandOptions.Chromatic(options, resolver))
            .SmearAt(ray.TrueZenith).EffectiveWavelength
            : null;
    }

    private void ShowWeather(Resolver resolver, Atmosphere atmosphere)
    {
        if (!atmosphere.HasWeather)
        {
            return;
        }

        // A preset has a saturation pressure of its own, so its humidity is shown as it was given.
        AirParcel air = atmosphere.Surface;
        Show("temperature_k", air.Kelvin);
        Show("pressure_hpa", air.Pressure);
        _values["humidity_percent"] = resolver.Shape is TwoLayerShape { Preset: Preset.Slalib }
            ? resolver.Weather.RelativeHumidityPercent
            : Math.Round(100 * air.Vapour / MoistAir.Saturation(air.Kelvin, air.Pressure), 10);
    }
}
