using System.Text;
using Options = Skybend.Cli.SharedOptions;

namespace Skybend.Cli;

/// <summary>
/// The place, time, weather and light of a call. Each comes from an option, or else from a log, a header or a sounding,
/// or else from a default that is reported. Nothing is read before it is asked for, so an idle option can be pointed out.
/// </summary>
/// <param name="call">The call.</param>
/// <param name="header">A FITS header that fills in what the options leave out.</param>
internal sealed class Scene(Call call, FitsObservation? header = null)
{
    private const double DefaultHumidityPercent = 30;

    public Call Call => call;

    /// <summary>A place that a file implies, such as the centre of an array; options come before it.</summary>
    public Site? ImpliedSite { get; init; }

    /// <summary>Whether <see cref="ImpliedSite"/> comes before the options instead, which are then reported as idle.</summary>
    public bool SiteIsFixed { get; init; }

    /// <summary>Whether a log's indoor sensors come before its outdoor ones.</summary>
    public bool IsIndoors { get; init; }

    /// <summary>A time that a file implies, such as that of a row; it comes before the option.</summary>
    public DateTime? ImpliedTime { get; init; }

    public Angle? KnownLatitude =>
        FixedSite?.Latitude ?? call.Value(Options.Latitude, Angle.Parse) ?? NamedSite?.Latitude ?? header?.Latitude ?? ImpliedSite?.Latitude
            ?? Sounding?.Latitude;

    public Angle? KnownLongitude =>
        FixedSite?.Longitude ?? call.Value(Options.Longitude, Angle.Parse) ?? NamedSite?.Longitude ?? header?.Longitude
            ?? ImpliedSite?.Longitude ?? Sounding?.Longitude;

    public Length? KnownHeight =>
        FixedSite?.Height ?? call.LengthOf(Options.Height, "m") ?? NamedSite?.Height ?? header?.Height ?? ImpliedSite?.Height
            ?? Sounding?.Levels[0].Height;

    public Angle Latitude => KnownLatitude ?? call.Default(Options.Latitude, Angle.FromDegrees(45), "45° (or give --site)");

    public Length Height => KnownHeight ?? call.Default(Options.Height, default(Length), "sea level (or give --site)");

    public Site Site => field ??= new(Latitude, KnownLongitude ?? default, Height);

    public DateTime? Time => ImpliedTime ?? call.Value(Options.Time, ParseTime) ?? header?.Time;

    /// <summary>Seconds.</summary>
    public double Ut1MinusUtc => call.Quantity(Options.Ut1MinusUtc, Dimension.Duration, "s")
        ?? call.Default(Options.Ut1MinusUtc, 0, "0 s, which turns the sky by up to 14″");

    /// <summary>The sky at the call's place and time, which must both be known.</summary>
    public LocalSky Sky => SkyAt(Time ?? throw call.Needs("--time to place a star on the sky"));

    public WeatherLog? Log => call.Text(Options.WeatherLog) is string path ? call.Once(Options.WeatherLog, () => ReadLog(path)) : null;

    public Sounding? Sounding => call.Text(Options.Sounding) is string path ? call.Once(Options.Sounding, () => ReadSounding(path)) : null;

    public Temperature? GivenTemperature => call.Value(Options.Temperature, Temperature.Parse);

    public Pressure? GivenPressure => call.Value(Options.Pressure, Pressure.Parse);

    public Humidity? GivenHumidity => call.OneOf(Options.Humidity, Options.DewPoint) == Options.DewPoint
        ? Humidity.FromDewPoint(call.Value(Options.DewPoint, Temperature.Parse)!.Value)
        : call.Value(Options.Humidity, Humidity.Parse);

    /// <summary>The humidity, unless it would have to be a default.</summary>
    public Humidity? KnownHumidity =>
        GivenHumidity ?? (Logged(Log?.HumiditySeries) is double value ? new Humidity(Log!.HumidityKind, value) : header?.Humidity);

    public double? Co2Ppm => call.Quantity(Options.Co2, Dimension.Concentration, "ppm");

    /// <summary>The weather, checked. A pressure that does not fit a known height draws a warning.</summary>
    public Weather Weather => WeatherWith(KnownHumidity ?? DefaultHumidity());

    /// <summary>From the option, a log or a header. An atmosphere takes it only from the option, unless the command passes it on.</summary>
    public Length? KnownPwv => call.LengthOf(Options.Pwv, "mm") ?? (Time is DateTime time ? Log?.PwvAt(time) : null) ?? header?.Pwv;

    /// <summary>K/km.</summary>
    public double LapseRate => GivenLapseRate ?? call.Default(Options.LapseRate, StandardAtmosphere.LapseRate, "6.5 K/km");

    /// <summary>Papers differ on the sign, so a negative rate draws a warning.</summary>
    public double? GivenLapseRate
    {
        get
        {
            double? rate = call.Quantity(Options.LapseRate, Dimension.LapseRate, "K/km");
            if (rate < 0)
            {
                call.Warn("a negative --lapse-rate makes the air warmer all the way up; if it cools upward, leave out the sign");
            }

            return rate;
        }
    }

    public Preset Preset => call.Choice<Preset>(Options.Preset) ?? Preset.None;

    public AirModel Model => call.Object(Options.Air, AirModel.Named) ?? Preset.DefaultModel();

    public Atmosphere Atmosphere => field ??= new AtmosphereRecipe(this).Build();

    /// <summary>The wavelengths or frequencies that were given, or null.</summary>
    public Sweep? GivenLight =>
        call.OneOf(Options.Wavelength, Options.Frequency) is ToolOption option ? call.SweepOf(option, Dimension.Wavelength) : null;

    public IEnumerable<Wavelength> Wavelengths =>
        GivenLight?.Values.Select(Wavelength.FromMicrometres) ?? [header?.Wavelength ?? DefaultWavelength()];

    /// <summary>The wavelength of a command that takes only one.</summary>
    public Wavelength Wavelength => GivenLight is { Count: > 1 }
        ? throw new SkybendException($"{call.OneOf(Options.Wavelength, Options.Frequency)!.Name} takes a single value here")
        : Wavelengths.First();

    /// <summary>The column that shows the light, which follows the option that gave it.</summary>
    public string LightColumn => call.Has(Options.Frequency) ? "frequency_ghz" : "wavelength_um";

    public static DateTime ParseTime(string text)
    {
        double number = CellText.Number(text);
        double mjd = double.IsNaN(number)
            ? TimeText.Parse(Encoding.UTF8.GetBytes(text), null, out _)
            : number > 2e6 ? number - UtcTime.JulianOffset : number;
        return UtcTime.IsPlausible(mjd) && !(number < 15_000)
            ? UtcTime.FromMjd(mjd)
            : throw new SkybendException($"'{text}' is not a time; write it like 2025-03-14T03:30:00, in UTC, or as an MJD");
    }

    /// <summary>The value for <see cref="LightColumn"/>.</summary>
    public double LightValue(Wavelength wavelength) =>
        Sweep.Tidy(call.Has(Options.Frequency) ? wavelength.Gigahertz : wavelength.Micrometres);

    public RayTracer Tracer(Wavelength wavelength, Angle? azimuth = null) => new(Atmosphere, wavelength, Model, azimuth);

    /// <summary>Each wavelength with null, or with why the model does not cover it. If it covers none, the call is refused.</summary>
    public IEnumerable<(Wavelength Wavelength, string? Fault)> CheckedWavelengths(IEnumerable<Wavelength>? wavelengths = null)
    {
        AirModel model = Model;
        wavelengths ??= Wavelengths;
        return wavelengths.Any(wavelength => model.FormulaAt(wavelength.Micrometres) is not null)
            ? wavelengths.Select(
                wavelength => (wavelength, model.FormulaAt(wavelength.Micrometres) is null ? model.OutOfRange(wavelength) : null))
            : throw new SkybendException(model.OutOfRange(wavelengths.First()));
    }

    public LocalSky SkyAt(DateTime time)
    {
        RequirePlace("a star's position", needsLongitude: true);
        return new(Site, time, Ut1MinusUtc);
    }

    /// <summary>Refuses to go on with a default place, where the result would be meaningless.</summary>
    public void RequirePlace(string purpose, bool needsLongitude)
    {
        if (KnownLatitude is null || (needsLongitude && KnownLongitude is null))
        {
            throw new SkybendException(
                $"{purpose} needs the place; give --site, or --latitude{(needsLongitude ? " and --longitude" : "")}");
        }
    }

    /// <summary>The weather with a humidity of the caller's choosing, so that no default humidity is reported.</summary>
    public Weather WeatherWith(Humidity humidity)
    {
        Temperature temperature = GivenTemperature
            ?? (Logged(Log?.TemperatureSeries) is double kelvin
                ? Temperature.FromKelvin(kelvin)
                : header?.Temperature ?? DefaultTemperature());
        Pressure pressure = GivenPressure
            ?? (Logged(Log?.PressureSeries) is double hectopascals
                ? Pressure.FromHectopascals(hectopascals)
                : header?.Pressure ?? DefaultPressure());
        var weather = new Weather(temperature, pressure, humidity) { Co2Ppm = Co2Ppm };
        weather.Checked();
        if (KnownHeight is Length height)
        {
            CheckPressure(pressure.Hectopascals, height.Metres);
        }

        return weather;
    }

    /// <summary>A log's reading at the call's time; null if the log has no such series.</summary>
    public double? Logged(LogSeries? series) =>
        series?.Checked(UtcTime.ToMjd(Time ?? throw call.Needs("--time to look the weather up in a log")));

    public void CheckPressure(double pressure, double height)
    {
        if (!StandardAtmosphere.IsPlausible(pressure, height))
        {
            call.Warn(
                Invariant($"a pressure of {pressure:F0} hPa does not fit a height of {height:F0} m, where {StandardAtmosphere.Pressure(height):F0} hPa is usual; ")
                + "give the pressure at the site, not at sea level, and check the height");
        }
    }

    public Temperature DefaultTemperature()
    {
        double kelvin = StandardAtmosphere.Kelvin(Height.Metres);
        return call.Default(Options.Temperature, Temperature.FromKelvin(kelvin), Invariant($"{kelvin:F1} K, from the height"));
    }

    public Pressure DefaultPressure()
    {
        double pressure = StandardAtmosphere.Pressure(Height.Metres);
        return call.Default(Options.Pressure, Pressure.FromHectopascals(pressure), Invariant($"{pressure:F1} hPa, from the height"));
    }

    public Humidity DefaultHumidity() =>
        call.Default(Options.Humidity, Humidity.FromPercent(DefaultHumidityPercent), Invariant($"{DefaultHumidityPercent} %"));

    private Wavelength DefaultWavelength() => header?.Band is string band
        ? call.Default(Options.Wavelength, Passband.Standard(band).Centre, $"the centre of the instrument's band, {band}")
        : call.Default(Options.Wavelength, Wavelength.FromMicrometres(0.55), "550 nm");

    private Site? FixedSite => SiteIsFixed ? ImpliedSite : null;

    private Site? NamedSite => call.Object(Options.Site, Site.Named);

    private TableOptions OptionsFor(ToolOption columns) =>
        new() { Columns = call.Text(columns), ColumnsOption = columns.Name, Note = call.Note, IsIndoors = IsIndoors };

    private WeatherLog ReadLog(string path)
    {
        if (call.Has(Options.TimeZone) && call.Text(Options.WeatherColumns)?.Contains("zone=", StringComparison.Ordinal) != true)
        {
            call.Note(
                "--time-zone holds for the table alone; the log's times are UTC unless it says otherwise, or --weather-columns zone=… does");
        }

        WeatherLog log = WeatherLog.Read(path, OptionsFor(Options.WeatherColumns));
        return call.Quantity(Options.MaxGap, Dimension.Duration) is double seconds
            ? log.WithMaxGap(TimeSpan.FromSeconds(Require.Within(seconds, 0, 1e9, Options.MaxGap.Name, "s")))
            : log;
    }

    private Sounding ReadSounding(string path) => SoundingFile.Read(
        path, Time, call.Value(Options.Latitude, Angle.Parse) ?? NamedSite?.Latitude ?? header?.Latitude,
        OptionsFor(Options.SoundingColumns));
}
