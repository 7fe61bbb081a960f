namespace Skybend;

// The place, time, air and light of a single observation, for the commands that work from one atmosphere.
internal sealed partial class Resolver
{
    public Angle? KnownLatitude => AngleOf(Sources.Stated(Reading.Latitude));

    public Angle? KnownLongitude => AngleOf(Sources.Stated(Reading.Longitude));

    public Length? KnownHeight => Sources.Stated(Reading.Height) is double metres ? Length.FromMetres(metres) : null;

    /// <summary>The longitude plays no part in the air, so it needs no default.</summary>
    public Site Site => field ??= new(
        Angle.FromRadians(StatedOrDefault(Reading.Latitude)),
        Angle.FromRadians(Sources.Peek(Reading.Longitude) ?? 0),
        Length.FromMetres(StatedOrDefault(Reading.Height)));

    public DateTime? Time => Sources.Stated(Reading.Time) is double mjd ? UtcTime.FromMjd(mjd) : null;

    /// <summary>Null for a star.</summary>
    public NearTarget? Target =>
        (Sources.Stated(Reading.TargetHeight) ?? Sources.Stated(Reading.Range)) is null ? null : readings.Target;

    /// <summary>The weather at the observer alone, whatever lies above.</summary>
    public Weather Weather
    {
        get
        {
            var reader = new WeatherReader(this, needsHeight: false);
            return ReadOne(reader.UsesLog, reader.Fill).Rays.WeatherAt(0);
        }
    }

    public Atmosphere Atmosphere
    {
        get
        {
            if (field is null)
            {
                LocalAir air = OneRow().Rays.AirAt(0);
                field = Shape is FixedShape whole ? whole.Atmosphere : Shape.Build(Site, air);
            }

            return field;
        }
    }

    /// <summary>The wavelengths that were given, or else that of a header, or else the default.</summary>
    public IEnumerable<Wavelength> Wavelengths
    {
        get
        {
            var first = Wavelength.FromMicrometres(StatedOrDefault(Reading.Wavelength));
            return readings.Wavelengths ?? [first];
        }
    }

    /// <summary>The wavelength of a job that takes only one.</summary>
    public Wavelength Wavelength => Wavelengths.Take(2).ToArray() is [Wavelength only]
        ? only
        : throw new SkybendException($"{readings.LightInput} takes a single value here");

    public RayTracer Tracer(Wavelength wavelength, Angle? azimuth = null) =>
        new(Atmosphere, wavelength, Model, azimuth);

    /// <summary>
    /// Each wavelength with null, or with why the model does not cover it. If it covers none, the job is refused.
    /// </summary>
    public IEnumerable<(Wavelength Wavelength, string? Fault)> CheckedWavelengths(
        IEnumerable<Wavelength>? wavelengths = null, AirModel? model = null)
    {
        model ??= Model;
        string? FaultOf(Wavelength light) =>
            model.FormulaAt(light.Micrometres) is null ? model.OutOfRange(light) : null;
        wavelengths ??= Wavelengths;
        return wavelengths.Any(light => model.FormulaAt(light.Micrometres) is not null)
            ? wavelengths.Select(light => (light, FaultOf(light)))
            : throw new SkybendException(model.OutOfRange(wavelengths.First()));
    }

    /// <summary>A resolver of the same job, in which some readings are fixed whatever else was given.</summary>
    public Resolver WithFixed(RecordedReadings values) => new(readings with { Fixed = values }, notices, table);

    /// <summary>A resolver of the same job, in one of its wavelengths.</summary>
    public Resolver InLight(Wavelength light) =>
        readings.Wavelength is null
            ? this
            : new(readings with { Wavelength = light, Wavelengths = null }, notices, table);

    /// <summary>The observation's air, as a table of one row.</summary>
    public ObservedRows OneRow()
    {
        var reader = new AirReader(this);
        return ReadOne(reader.UsesLog, reader.Fill);
    }

    /// <summary>The atmosphere for any water column in millimetres, for a job that has to find the column.</summary>
    /// <param name="keepsHumidity">False to leave even a measured humidity to the column.</param>
    public Func<double, Atmosphere> AtmospheresByWater(bool keepsHumidity)
    {
        // The column that stands in for the unknown one is not worth a warning.
        Resolver dry = WithFixed(new() { Pwv = default(Length) });
        dry._warned.Add(NoticeCode.UnlikelyWater);
        var reader = new AirReader(dry, keepsHumidity);
        LocalAir air = dry.ReadOne(reader.UsesLog, reader.Fill).Rays.AirAt(0);
        return millimetres =>
        {
            WaterReadings water = air.Water with { Millimetres = millimetres };
            double vapour = reader.ImpliesHumidity ? water.ImpliedVapour(air.Observer.Kelvin) : air.Observer.Vapour;
            return Shape.Build(Site, air with { Observer = air.Observer with { Vapour = vapour }, Water = water });
        };
    }

    /// <summary>The value for all rows, or else the default, which is reported.</summary>
    public double StatedOrDefault(Reading reading) =>
        Sources.Stated(reading) ?? Defaults.For(reading, readings, Sources, notices).Constant.GetValueOrDefault();

    private static Angle? AngleOf(double? radians) => radians is double known ? Angle.FromRadians(known) : null;

    private ObservedRows ReadOne(bool usesLog, Action<ObservedRows> fill)
    {
        var rows = ObservedRows.One();
        if (usesLog)
        {
            rows.ReadTimes(TimesFor("the weather log"));
        }

        fill(rows);
        if (rows.Rays.Faults[0] is string fault)
        {
            throw new SkybendException(fault);
        }

        Report(rows.Warnings);
        return rows;
    }
}
