namespace Skybend;

/// <summary>
/// What is known of the place, the time, the air and the light, for all the rows of a job. Whatever is left null comes
/// from <see cref="Weather"/> or else from a default, which is reported. A row's own value comes before any of these.
/// </summary>
public sealed record Readings
{
    /// <summary>
    /// Where the observer stands; by default at 45° and sea level, or where the sounding was launched.
    /// </summary>
    public Site? Site { get; init; }

    /// <summary>In UTC, for rows that have no time of their own.</summary>
    public DateTime? Time { get; init; }

    /// <summary>In seconds; by default zero, which turns the sky by up to 14″.</summary>
    public double? Ut1MinusUtc { get; init; }

    /// <summary>The IERS's record, which gives each row UT1−UTC and the place of the pole.</summary>
    public EarthOrientation? EarthOrientation { get; init; }

    /// <summary>A log, which is interpolated to each row's time.</summary>
    public WeatherSource? Weather { get; init; }

    /// <summary>By default that of the standard atmosphere at the site's height.</summary>
    public Temperature? Temperature { get; init; }

    /// <summary>At the site, not reduced to sea level; by default that of the standard atmosphere.</summary>
    public Pressure? Pressure { get; init; }

    /// <summary>It always holds at the ground. By default it follows from <see cref="Pwv"/>, or else is 30 %.</summary>
    public Humidity? Humidity { get; init; }

    /// <summary>Carbon dioxide in ppm; by default the index model's own value.</summary>
    public double? Co2Ppm { get; init; }

    /// <summary>The precipitable water above the site, from 0 to 150 mm. It always holds in total.</summary>
    public Length? Pwv { get; init; }

    /// <summary>
    /// The total zenith delay that a GPS receiver measured at the site, which sets the water in place of
    /// <see cref="Pwv"/>.
    /// </summary>
    public Length? GpsDelay { get; init; }

    /// <summary>Over which the water thins by a factor e, from 100 m to 10 km.</summary>
    public Length? WaterScaleHeight { get; init; }

    /// <summary>In K/km, positive when the air cools upward; by default 6.5.</summary>
    public double? LapseRate { get; init; }

    /// <summary>A measured profile, which takes the place of all the weather.</summary>
    public Sounding? Sounding { get; init; }

    /// <summary>Measured profiles for the air above. They also give whatever is not known of the weather.</summary>
    public AirAloft? Aloft { get; init; }

    /// <summary>The height or the range of targets that are not at infinity; by default they are stars.</summary>
    public NearTarget? Target { get; init; }

    /// <summary>By default 550 nm.</summary>
    public Wavelength? Wavelength { get; init; }

    /// <summary>A passband, which takes the place of <see cref="Wavelength"/>.</summary>
    public Passband? Filter { get; init; }

    /// <summary>The star that is seen through <see cref="Filter"/>; by default a black body like the Sun.</summary>
    public Star? Star { get; init; }

    /// <summary>The index; by default <see cref="AirModel.Auto"/>, or that of the preset.</summary>
    public AirModel? Model { get; init; }

    /// <summary>The constants to use.</summary>
    public Preset Preset { get; init; }

    /// <summary>How well the readings are known, for a job that works out errors.</summary>
    public ReadingErrors? Errors { get; init; }

    /// <summary>The parts of a place, each of which comes before that of <see cref="Site"/>.</summary>
    internal Angle? Latitude { get; init; }

    internal Angle? Longitude { get; init; }

    internal Length? Height { get; init; }

    internal Angle? Azimuth { get; init; }

    /// <summary>
    /// Several wavelengths, for a job that takes each in turn. The first is also <see cref="Wavelength"/>.
    /// </summary>
    internal IEnumerable<Wavelength>? Wavelengths { get; init; }

    /// <summary>Whether <see cref="Time"/> is the present, which moves on for rows that come one by one.</summary>
    internal bool IsNow { get; init; }

    /// <summary>Whether the light was given as a frequency, for the words of notices.</summary>
    internal bool IsFrequency { get; init; }

    /// <summary>The stars of a pair.</summary>
    internal Star? Primary { get; init; }

    internal Star? Secondary { get; init; }

    /// <summary>The dust in front of stars whose temperatures come from a column or a default.</summary>
    internal Func<Star, Star>? Redden { get; init; }

    /// <summary>
    /// In place of <see cref="Sounding"/>: reads the ascent nearest a time, with the latitude if that is known.
    /// </summary>
    internal Func<DateTime?, Angle?, Sounding>? ReadSounding { get; init; }

    /// <summary>In place of <see cref="Aloft"/>: reads it, with the latitude and longitude if they are known.</summary>
    internal Func<Angle?, Angle?, AirAloft>? ReadAloft { get; init; }

    /// <summary>Asking reads no file.</summary>
    internal bool HasAloft => Aloft is not null || ReadAloft is not null;

    /// <summary>Null for any atmosphere but the exponential one.</summary>
    internal ExponentialReadings? Exponential { get; init; }

    /// <summary>Whether the air is that of a tunnel or a laboratory, which has other defaults.</summary>
    internal bool IsIndoors { get; init; }

    /// <summary>What a file fixes, whatever else was given.</summary>
    internal RecordedReadings? Fixed { get; init; }

    /// <summary>What a file recorded, which fills in what is given nowhere else.</summary>
    internal RecordedReadings? Recorded { get; init; }

    /// <summary>The names of the public parts that were given.</summary>
    internal IEnumerable<string> GivenInputs
    {
        get
        {
            (string Name, object? Value)[] parts =
            [
                (Inputs.Site, Site), (Inputs.Time, Time), (Inputs.Ut1MinusUtc, Ut1MinusUtc),
                (Inputs.EarthOrientation, EarthOrientation), (Inputs.WeatherLog, Weather),
                (Inputs.Temperature, Temperature), (Inputs.Pressure, Pressure), (HumidityInput, Humidity),
                (Inputs.Co2, Co2Ppm), (Inputs.Pwv, Pwv), (Inputs.WaterScaleHeight, WaterScaleHeight),
                (Inputs.LapseRate, LapseRate), (Inputs.Wavelength, Wavelength), (Inputs.Star, Star),
                (Inputs.Model, Model), (Inputs.GpsDelay, GpsDelay),
            ];
            return parts.Where(part => part.Value is not null).Select(part => part.Name)
                .Concat(Errors?.GivenInputs ?? []);
        }
    }

    internal string HumidityInput => Humidity?.Kind == HumidityKind.DewPoint ? Inputs.DewPoint : Inputs.Humidity;

    internal string LightInput => IsFrequency ? Inputs.Frequency : Inputs.Wavelength;
}

/// <summary>What a file, such as a FITS header or a list of stations, says of an observation.</summary>
internal sealed record RecordedReadings
{
    public Angle? Latitude { get; init; }

    public Angle? Longitude { get; init; }

    public Length? Height { get; init; }

    public DateTime? Time { get; init; }

    public Temperature? Temperature { get; init; }

    public Pressure? Pressure { get; init; }

    public Humidity? Humidity { get; init; }

    public Length? Pwv { get; init; }

    public Wavelength? Wavelength { get; init; }

    /// <summary>The standard band of an instrument that has only one.</summary>
    public string? Band { get; init; }

    /// <summary>The same, with the parts of its place that it lacks taken from a site.</summary>
    public RecordedReadings Or(Site? site) =>
        this with
        {
            Latitude = Latitude ?? site?.Latitude,
            Longitude = Longitude ?? site?.Longitude,
            Height = Height ?? site?.Height,
        };
}

/// <summary>The shape of an exponential atmosphere.</summary>
/// <param name="Susceptibilities">
/// Of each component at the observer; none if they are to follow from the weather.
/// </param>
/// <param name="ScaleHeights">One for each susceptibility, or else at most one, for the dry air.</param>
/// <param name="EarthRadius">The radius of sea level.</param>
/// <param name="Top">The height above the observer at which the air ends.</param>
internal sealed record ExponentialReadings(
    double[] Susceptibilities, Length[] ScaleHeights, Length? EarthRadius, Length? Top);
