namespace Skybend;

/// <summary>
/// Turns readings into air and light, for every caller. It takes only what it is asked for, so whatever it has not used
/// in the end has had no effect. A single observation is resolved as a table of one row. One thread may use it.
/// </summary>
/// <param name="readings">What is known for all rows.</param>
/// <param name="notices">Hears of defaults, doubts and the inputs that were used.</param>
/// <param name="table">The rows' own columns, if there are any.</param>
internal sealed partial class Resolver(Readings readings, NoticeLog notices, ColumnSource? table = null)
{
    private readonly HashSet<NoticeCode> _warned = [];

    public Readings Readings => readings;

    public NoticeLog Notices => notices;

    public ColumnSource? Table => table;

    public Sources Sources { get; } = new(readings, notices, table);

    public Preset Preset
    {
        get
        {
            notices.Use(Inputs.Preset);
            return readings.Preset;
        }
    }

    public AirModel Model
    {
        get
        {
            if (!IsColourless)
            {
                notices.Use(Inputs.Model);
            }

            return readings.Model ?? Preset.DefaultModel();
        }
    }

    /// <summary>The kind of atmosphere that the readings describe. This is the one place that chooses it.</summary>
    public AirShape Shape => field ??= ChooseShape();

    /// <summary>The carbon dioxide, unless it is not known or makes no difference to the index of this light.</summary>
    public ReadingSource? Co2
    {
        get
        {
            AirModel model = (readings.Model ?? readings.Preset.DefaultModel()).WithUltraviolet;
            IEnumerable<Wavelength>? lights = readings.Wavelengths
                ?? (readings.Wavelength is Wavelength one ? [one] : null);
            bool isLightKnown = lights is not null && readings.Filter is null && table?.WavelengthColumn() is null;
            bool matters = isLightKnown
                ? lights!.Any(light => model.FormulaAt(light.Micrometres)?.UsesCo2 == true)
                : model.Ranges.Any(range => range.Formula.UsesCo2);
            return matters ? Sources.Known(Reading.Co2) : null;
        }
    }

    /// <summary>The water column, which holds wherever it is known and the atmosphere can take one.</summary>
    public ReadingSource? Pwv
    {
        get
        {
            if (TakesWaterColumn)
            {
                return IsGpsFirst ? null : Sources.Known(Reading.Pwv);
            }

            bool isMeasured = readings.Recorded?.Pwv is not null || readings.Weather?.SeriesOf(Reading.Pwv) is not null
                || table?.Find(Reading.Pwv) is not null;
            if (isMeasured)
            {
                notices.Warn(
                    NoticeCode.NoEffect,
                    "the measured water column has no effect with a preset or an exponential atmosphere");
            }

            return null;
        }
    }

    /// <summary>
    /// The zenith delay that sets the water column, where no column is known or only a log or a file has one.
    /// </summary>
    public ReadingSource? GpsDelay => TakesWaterColumn && Pwv is null ? Sources.Known(Reading.GpsDelay) : null;

    /// <summary>Null without profiles of the air above.</summary>
    public AloftReader? Aloft => field ??= Sources.Aloft is AirAloft aloft ? new(this, aloft) : null;

    private bool TakesWaterColumn => Shape is TwoLayerShape { Preset: Preset.None } or AloftShape;

    private bool IsGpsFirst => (readings.GpsDelay is not null || table?.Find(Reading.GpsDelay) is not null)
        && (readings.Pwv ?? readings.Fixed?.Pwv) is null && table?.Find(Reading.Pwv) is null;

    private bool IsColourless => readings.Exponential is { Susceptibilities.Length: > 0 };

    /// <summary>The source of the rows' times, which must have one for this purpose.</summary>
    public ReadingSource TimesFor(string purpose) =>
        Sources.Known(Reading.Time) ?? throw (table?.LacksTime(purpose) ?? new($"{purpose} needs {Inputs.Time}"));

    /// <summary>Refuses to go on with a default place, where the result would be meaningless.</summary>
    public void RequirePlace(string purpose, bool needsLongitude)
    {
        if (Sources.Known(Reading.Latitude) is null || (needsLongitude && Sources.Known(Reading.Longitude) is null))
        {
            string refusal =
                $"{purpose} needs the place; give --site, or --latitude{(needsLongitude ? " and --longitude" : "")}";
            throw new SkybendException(table?.About(refusal) ?? refusal);
        }
    }

    /// <summary>Passes on the warnings of rows, the first of each code. Call it in the order of the rows.</summary>
    public void Report(IEnumerable<Notice> warnings)
    {
        foreach (Notice warning in warnings.Where(warning => _warned.Add(warning.Code)))
        {
            notices.Add(warning);
        }
    }

    private AirShape ChooseShape()
    {
        bool hasWater = readings.Pwv is not null || readings.WaterScaleHeight is not null;
        if (readings is { Pwv: not null, GpsDelay: not null })
        {
            throw new SkybendException($"{Inputs.Pwv} and {Inputs.GpsDelay} exclude each other; give one");
        }

        if (readings.HasAloft)
        {
            bool hasRival = readings.Sounding is not null || readings.ReadSounding is not null
                || readings.Exponential is not null || Preset != Preset.None;
            if (hasRival)
            {
                throw new SkybendException(
                    $"{Inputs.Aloft} excludes a sounding, a preset and an exponential atmosphere; leave one out");
            }

            return new AloftShape();
        }

        if (Sources.Sounding is Sounding sounding)
        {
            return Whole(Sounded(sounding));
        }

        if (Preset != Preset.None && (readings.Exponential is not null || hasWater))
        {
            throw new SkybendException(
                "--preset belongs to a sounding, or to the two-layer atmosphere without a water column; "
                + "leave out one or the other");
        }

        if (readings.Exponential is not (double[] susceptibilities, Length[] scaleHeights, var radius, var top))
        {
            return new TwoLayerShape(Preset);
        }

        if (!IsColourless)
        {
            return new ExponentialShape(scaleHeights is [Length height] ? height : null, radius, top);
        }

        // On a sphere of a given radius the place plays no part, so no default is reported for it.
        Site site = radius is null
            ? Site
            : new(KnownLatitude ?? Defaults.Latitude, KnownLongitude ?? default, KnownHeight ?? default);
        var components = susceptibilities.Zip(scaleHeights, (value, scale) => new ExponentialComponent(value, scale));
        return Whole(Atmosphere.Exponential(site, components, radius, top));
    }

    private FixedShape Whole(Atmosphere atmosphere)
    {
        if (table is not null)
        {
            notices.Note(NoticeCode.Remark, "the air is given whole, so no height or weather is read from the table");
        }

        return new(atmosphere);
    }

    private SoundedAtmosphere Sounded(Sounding sounding)
    {
        double? co2 = Co2?.Constant;
        Require.Within(co2 ?? 0, 0, Weather.MaxCo2Ppm, Inputs.Co2, "ppm");
        var air = new SoundedAtmosphere(sounding, Site, Preset) { Co2Ppm = co2 };
        notices.Remark(sounding.Remarks);
        AscentCheck.Run(air, Sources, notices);
        if ((sounding.Time, Sources.Peek(Reading.Time)) is (DateTime launch, double mjd)
            && AscentCheck.FarInTime(UtcTime.ToMjd(launch), mjd, "the time given") is string far)
        {
            notices.Warn(NoticeCode.DistantAscent, far);
        }

        if ((readings.Recorded?.Temperature, readings.Recorded?.Pressure) is not (null, null))
        {
            notices.Note(NoticeCode.Overruled, "the sounding is used, not the weather that the file recorded");
        }

        return air;
    }
}
