namespace Skybend.Formats;

/// <summary>A header keyword that an observation was read from.</summary>
/// <param name="Quantity">What it gave, such as "pressure".</param>
/// <param name="Keyword">Its name, without HIERARCH.</param>
/// <param name="Value">Its value as written, with the unit that it was taken in.</param>
public readonly record struct FitsKeywordUse(string Quantity, string Keyword, string Value);

/// <summary>
/// The circumstances of an exposure, from its FITS header. The header is checked against itself, and a value that could
/// be read in two ways is read in the one that agrees with the rest. Whatever the header does not give is null.
/// </summary>
public sealed class FitsObservation
{
    private readonly HeaderCards _cards;

    private FitsObservation(HeaderCards cards, HeaderOverrides given)
    {
        _cards = cards;
        Target = Take("target", _ => true)?.Text;
        (var place, var times) = (new HeaderPlace(cards), new HeaderTimes(cards));
        HeaderCheck check = Check(place, times, given);

        // What the user gave takes the header's place later, in the resolver.
        Location? location = Take(check.Track.Place, place.Interpretations)?.Value;
        Latitude = location is Location known ? Angle.FromDegrees(known.Latitude) : place.LoneLatitude();
        Longitude = location?.AtSeaLevel.Longitude;
        Height = place.HeightAt(location);
        IsRadio = place.Observatory is { IsRadio: true };
        Exposure? exposure = Take(check.Track.Time, times.Interpretations)?.Value;
        if (given.ExposureSeconds is double seconds)
        {
            exposure = exposure?.Lasting(seconds / UtcTime.SecondsPerDay);
        }
        else if (times.StackRemark is string remark)
        {
            cards.Warn(remark);
        }

        Start = exposure?.Start is double start ? UtcTime.FromMjd(start) : null;
        Time = exposure?.Middle is double middle ? UtcTime.FromMjd(middle) : null;
        ExposureSeconds = given.ExposureSeconds ?? Math.Round(times.Days * UtcTime.SecondsPerDay, 3);

        (Angle? zenith, Given side, Azimuth) = HeaderPointing.Of(cards, check);
        (TrueZenith, ApparentZenith) = side == Given.True ? (zenith, default(Angle?)) : (null, zenith);
        Position = check.IsPositionIdle ? null : Take(check.Track.Position, [])?.Value;
        Airmass = Take("airmass", card => card == check[Testimony.Airmass]?.Card)?.Written;
        ParallacticAngle = Take("parallactic angle", card => Math.Abs(card.Value) <= 360, "deg") is RuledCard angle
            ? Angle.FromDegrees(angle.Value)
            : null;
        IsSkyInDoubt = check.IsSkyInDoubt && given is { Longitude: null, Time: null };
        string? timeFault = given.Time is null ? times.Fault ?? Overrun(check, given) : null;
        Contradiction = timeFault ?? (check.Contradiction is string conflict
            ? $"the header contradicts itself: {conflict}; give the right --site or --time, "
            + $"or the direction with {(IsSkyInDoubt ? "" : "--ra and --dec or ")}--zenith"
            : null);

        var sensors = new HeaderSensors(cards, (given.Latitude ?? Latitude)?.Degrees, (Height ?? given.Height)?.Metres);
        (Temperature, Pressure, Humidity) = (sensors.Temperature, sensors.Pressure, sensors.Humidity);
        Pwv = sensors.Measure(new("pwv", Dimension.Length, "", metres => metres is > 0 and < 0.1)) is double pwv
            ? Length.FromMetres(pwv)
            : null;
        Wavelength = sensors.Measure(new("wavelength", Dimension.Wavelength, "", microns => microns is > 0.1 and < 1e8))
            is double microns ? Skybend.Wavelength.FromMicrometres(microns) : null;
    }

    /// <summary>
    /// Why the header's direction or time cannot be trusted, with the cards that disagree; null if nothing is amiss.
    /// Where it is set, the other properties hold the plainest reading.
    /// </summary>
    public string? Contradiction { get; }

    /// <summary>Whether the contradiction is one of place and time, which no other position would mend.</summary>
    internal bool IsSkyInDoubt { get; }

    /// <summary>The observatory or program whose conventions were applied, if one was recognised.</summary>
    public string? Dialect => _cards.Dialect;

    /// <summary>
    /// GRAVITY gives its science fibre's place in milliarcseconds east and north of the fringe tracker's star.
    /// </summary>
    internal SkyOffset? SecondObject { get; private init; }

    /// <summary>The standard band of an instrument that has only one.</summary>
    internal string? Band => _cards.Band;

    /// <summary>The name of the object.</summary>
    public string? Target { get; }

    /// <summary>The place, from its coordinates or from the name of the observatory.</summary>
    public Site? Site =>
        (Latitude, Longitude, Height) is (Angle latitude, Angle longitude, Length height)
            ? new(latitude, longitude, height)
            : null;

    /// <summary>The start of the exposure in UTC, which is when most telescopes record their pointing.</summary>
    public DateTime? Start { get; }

    /// <summary>The middle of the exposure in UTC; its start if the header gives no length.</summary>
    public DateTime? Time { get; }

    /// <summary>Zero if the header gives no length.</summary>
    internal double ExposureSeconds { get; }

    /// <summary>The zenith distance at which the telescope pointed.</summary>
    public Angle? ApparentZenith { get; }

    /// <summary>The zenith distance without refraction, where that is what the header gives.</summary>
    public Angle? TrueZenith { get; }

    /// <summary>From north through east, 0° to 360°, whatever the header's convention.</summary>
    public Angle? Azimuth { get; }

    /// <summary>The target, carried from the header's frame and equinox.</summary>
    public Icrs? Position { get; }

    /// <summary>The airmass as the header gives it.</summary>
    public double? Airmass { get; }

    /// <summary>The parallactic angle as the header gives it.</summary>
    public Angle? ParallacticAngle { get; }

    /// <summary>The temperature of the outside air.</summary>
    public Temperature? Temperature { get; }

    /// <summary>The pressure at the site.</summary>
    public Pressure? Pressure { get; }

    /// <summary>The relative humidity, or else the dew point.</summary>
    public Humidity? Humidity { get; }

    /// <summary>The precipitable water vapour.</summary>
    public Length? Pwv { get; }

    /// <summary>The wavelength that the telescope tracked at, or the middle of the band.</summary>
    public Wavelength? Wavelength { get; }

    /// <summary>The keywords from which all this was read.</summary>
    public IReadOnlyList<FitsKeywordUse> Keywords => _cards.Used;

    /// <summary>Remarks on values that were passed over or read in another way, and any contradiction.</summary>
    public IReadOnlyList<string> Notes =>
        [.. Notices.Select(notice => notice.Message).Append(Contradiction).OfType<string>()];

    /// <summary>The remarks without the contradiction, each marked as a note or a warning.</summary>
    internal IReadOnlyList<Notice> Notices => _cards.Notices.All;

    /// <summary>Whether the header names a radio telescope, for which no default wavelength would do.</summary>
    internal bool IsRadio { get; }

    /// <summary>
    /// Which of "site", "time", "pointing", "temperature", "pressure", "humidity" and "wavelength" the header lacks.
    /// </summary>
    public IReadOnlyList<string> Missing =>
    [
        .. new (string Name, object? Value)[]
        {
            ("site", Site), ("time", Time), ("pointing", ApparentZenith ?? TrueZenith ?? (object?)Position),
            ("temperature", Temperature), ("pressure", Pressure), ("humidity", Humidity), ("wavelength", Wavelength),
        }.Where(part => part.Value is null).Select(part => part.Name),
    ];

    /// <summary>The parts of <see cref="Site"/>, for a header that has only some.</summary>
    internal Angle? Latitude { get; }

    internal Angle? Longitude { get; }

    internal Length? Height { get; }

    /// <summary>
    /// Reads the primary header, and the first extension's too if the primary has no data. No data is read.
    /// </summary>
    /// <param name="path">A FITS file or a text dump of its headers, which may be compressed.</param>
    /// <exception cref="SkybendException">The file cannot be read as FITS.</exception>
    public static FitsObservation Read(string path) => Read(InputFile.Open(path));

    /// <summary>Takes over an input of which nothing has been read.</summary>
    internal static FitsObservation Read(InputFile input, HeaderOverrides? given = null)
    {
        using var file = new FitsFile(input);
        List<FitsHeader> headers = Describing(file.Headers());
        return headers.Count > 0
            ? Of(headers, given)
            : throw FitsFile.CutShort(input.Name);
    }

    /// <summary>The primary header, and the first extension's if the primary has no data.</summary>
    internal static List<FitsHeader> Describing(IEnumerable<FitsHeader> all)
    {
        List<FitsHeader> headers = [];
        foreach (FitsHeader header in all)
        {
            headers.Add(header);
            if (headers.Count == 2 || HasData(header))
            {
                break;
            }
        }

        return headers;
    }

    internal static bool HasData(FitsHeader header) => header.Number("NAXIS") is not (0 or null);

    internal static FitsObservation Of(IReadOnlyList<FitsHeader> headers, HeaderOverrides? given = null) =>
        new(new(headers), given ?? HeaderOverrides.None)
        {
            SecondObject = OffsetOf(headers[0].Number("ESO INS SOBJ X"), headers[0].Number("ESO INS SOBJ Y")),
        };

    private static SkyOffset? OffsetOf(double? eastMas, double? northMas) =>
        (eastMas, northMas) is (double east, double north) and not (0, 0)
            ? SkyOffset.FromEastAndNorth(Angle.FromArcseconds(east / 1e3), Angle.FromArcseconds(north / 1e3))
            : null;

    /// <summary>A stack's exposure time is a sum over nights, and may lead from the first into daylight.</summary>
    private string? Overrun(HeaderCheck check, HeaderOverrides given)
    {
        const double LongestTwilightSeconds = 3600;
        bool hangsOnTime = (ApparentZenith ?? TrueZenith) is null && given.ExposureSeconds is null;
        return hangsOnTime && !IsRadio && ExposureSeconds > LongestTwilightSeconds && check.Track.OutlastsTheNight
            ? Invariant($"an exposure of {ExposureSeconds:F0} s would end in daylight or below the horizon, ")
                + "so it is the sum of a stack; give the --time of one frame, or in dispersion its --exposure"
            : null;
    }

    /// <summary>What the user gave is tried first, since a header without a site can be checked only with it.</summary>
    private HeaderCheck Check(HeaderPlace place, HeaderTimes times, HeaderOverrides given)
    {
        List<Interpretation<Location>> places = [.. place.Interpretations];
        if (given.Longitude is Angle longitude
            && (given.Latitude?.Degrees ?? places.FirstOrDefault()?.Value.Latitude) is double latitude)
        {
            places.Insert(0, new(new(latitude, longitude.Degrees)));
        }

        List<Interpretation<Exposure>> exposures = [.. times.Interpretations];
        if (given.Time is DateTime time && UtcTime.ToMjd(time) is > LocalSky.FirstMjd + 1 and < LocalSky.LastMjd - 1)
        {
            exposures.Insert(0, new(new(null, UtcTime.ToMjd(time), 2 * times.Days)));
        }

        var positions = new HeaderPositions(_cards, exposures.FirstOrDefault()?.Value.Middle);
        return new(_cards, places, exposures, positions.Interpretations, times.Days);
    }

    /// <summary>Records the use of a reading, or of the header's likeliest if the user's was taken.</summary>
    private Interpretation<T>? Take<T>(Interpretation<T>? taken, IReadOnlyList<Interpretation<T>> own)
    {
        taken = taken is { IsFromUser: true } ? (own is [var likeliest, ..] ? likeliest : null) : taken;
        _cards.Used.AddRange(taken?.Cards.Concat(taken.Context) ?? []);
        return taken;
    }

    private RuledCard? Take(string quantity, Func<RuledCard, bool> isGood, string unit = "")
    {
        RuledCard? card = _cards.Of(quantity).FirstOrDefault(isGood);
        _cards.Used.AddRange(card is null ? [] : [card.UseAs(quantity, unit)]);
        return card;
    }
}
