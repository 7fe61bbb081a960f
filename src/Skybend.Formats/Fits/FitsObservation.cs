using System.Text;

namespace Skybend.Formats;

/// <summary>A header keyword that an observation was read from.</summary>
/// <param name="Quantity">What it gave, such as "pressure".</param>
/// <param name="Keyword">Its name, without HIERARCH.</param>
/// <param name="Value">Its value as written, with the unit that it was taken in.</param>
public readonly record struct FitsKeywordUse(string Quantity, string Keyword, string Value);

/// <summary>
/// The circumstances of an exposure, from the headers of ESO, Gemini, Keck, Subaru, CFHT, DECam, SDSS or N.I.N.A., or from common keywords.
/// Whatever the header does not give is null.
/// </summary>
public sealed class FitsObservation
{
    private const double Degree = Math.PI / 180;

    private readonly FitsDialect _header;

    private FitsObservation(FitsDialect header)
    {
        _header = header;
        Target = header.Find("target", card => card.Value.Trim());
        (Latitude, Longitude, Height) = ReadPlace();
        (Start, Time) = ReadTimes();
        TrueZenith = ReadAngle("true zenith", 0, 95);
        ApparentZenith = TrueZenith is null ? ReadAngle("apparent zenith", 0, 95) : null;
        Azimuth = ReadAngle("azimuth", -540, 720) is Angle azimuth ? Angle.FromDegrees((azimuth.Degrees + 720) % 360) : null;
        Position = ReadPosition();
        if (Contradiction() is string contradiction)
        {
            // In an unknown dialect the keyword may mean something else, such as the site's altitude.
            header.Notes.Add(contradiction + (Dialect is null ? ", and was passed over" : "; check the time and the site"));
            (ApparentZenith, Azimuth) = Dialect is null ? (null, null) : (ApparentZenith, Azimuth);
        }

        Airmass = header.Find("airmass", card => card.Number is >= 0.99 and < 40 ? card.Number : default(double?));
        if ((ApparentZenith ?? TrueZenith, Site, Time, Position, Airmass) is (null, Site site, DateTime time, Icrs star, double airmass)
            && Math.Abs(Math.Cos(new LocalSky(site, time).ToHorizontal(star).Zenith.Radians) - 1 / airmass) > 0.04)
        {
            header.Notes.Add(Invariant($"the header's airmass of {airmass} does not fit its position, time and site; check them"));
        }

        ParallacticAngle = ReadAngle("parallactic angle", -360, 360);
        Temperature = ReadTemperature("temperature", 180);
        Pressure = ReadPressure();
        Humidity = header.Measure("humidity", Dimension.Percentage, percent => percent is >= 0 and <= 100) is double percent
            ? Skybend.Humidity.FromPercent(percent)
            : ReadTemperature("dew point", 150) is Temperature dewPoint ? Skybend.Humidity.FromDewPoint(dewPoint) : null;
        if (Dialect is null && Humidity is { Kind: HumidityKind.Relative, Value: > 0 and <= 1 })
        {
            header.Notes.Add("the header's humidity is taken in per cent, though it may be a fraction");
        }

        Pwv = header.Measure("pwv", Dimension.Length, metres => metres is > 0 and < 0.1) is double pwv ? Length.FromMetres(pwv) : null;
        Wavelength = header.Measure("wavelength", Dimension.Wavelength, microns => microns > 0.1) is double microns
            ? Skybend.Wavelength.FromMicrometres(microns)
            : null;
    }

    /// <summary>The observatory or program whose conventions were applied, if one was recognised.</summary>
    public string? Dialect => _header.Name;

    /// <summary>GRAVITY gives its science fibre's place in milliarcseconds east and north of the fringe tracker's star.</summary>
    internal SkyOffset? SecondObject { get; private init; }

    /// <summary>The standard band of an instrument that has only one.</summary>
    internal string? Band { get; private init; }

    /// <summary>The name of the object.</summary>
    public string? Target { get; }

    /// <summary>The place, from its coordinates or from the name of the observatory.</summary>
    public Site? Site =>
        (Latitude, Longitude, Height) is (Angle latitude, Angle longitude, Length height) ? new(latitude, longitude, height) : null;

    /// <summary>The start of the exposure in UTC, which is when most telescopes record their pointing.</summary>
    public DateTime? Start { get; }

    /// <summary>The middle of the exposure in UTC; its start if the header gives no length.</summary>
    public DateTime? Time { get; }

    /// <summary>The zenith distance at which the telescope pointed.</summary>
    public Angle? ApparentZenith { get; }

    /// <summary>The zenith distance without refraction, where that is what the header gives.</summary>
    public Angle? TrueZenith { get; }

    /// <summary>From north through east, 0° to 360°, whatever the header's convention.</summary>
    public Angle? Azimuth { get; }

    /// <summary>The target, carried from the header's equinox.</summary>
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
    public IReadOnlyList<FitsKeywordUse> Keywords => _header.Used;

    /// <summary>Remarks on values that were passed over and units that were inferred.</summary>
    public IReadOnlyList<string> Notes => _header.Notes;

    /// <summary>Which of "site", "time", "pointing", "temperature", "pressure", "humidity" and "wavelength" the header lacks.</summary>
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

    /// <summary>Reads the primary header, and the first extension's too if the primary has no data. No data is read.</summary>
    /// <param name="path">A FITS file or a text dump of its headers, which may be compressed.</param>
    /// <exception cref="SkybendException">The file cannot be read as FITS.</exception>
    public static FitsObservation Read(string path) => Read(InputFile.Open(path));

    /// <summary>Takes over an input of which nothing has been read.</summary>
    internal static FitsObservation Read(InputFile input)
    {
        using var file = new FitsFile(input);
        List<FitsHeader> headers = [];
        foreach (FitsHeader header in file.Headers())
        {
            headers.Add(header);
            if (headers.Count == 2 || header.Number("NAXIS") is not (0 or null))
            {
                break;
            }
        }

        return headers.Count > 0
            ? Of(headers)
            : throw new SkybendException($"{input.Name}: the file is cut short; copy or download it again");
    }

    internal static FitsObservation Of(IReadOnlyList<FitsHeader> headers) => new(new(headers))
    {
        SecondObject =
            (headers[0].Number("ESO INS SOBJ X"), headers[0].Number("ESO INS SOBJ Y")) is (double east, double north) and not (0, 0)
            ? SkyOffset.FromEastAndNorth(Angle.FromArcseconds(east / 1e3), Angle.FromArcseconds(north / 1e3))
            : null,
        Band = (headers[0].Text("INSTRUME")?.Trim(), headers[0].Text("ESO DET NAME")?.Trim()) switch
        {
            ("PIONIER", _) => "H",
            ("GRAVITY", _) => "K",
            (_, "MATISSE-LM") => "L'",
            ("MIDI", _) or (_, "MATISSE-N") => "N",
            _ => null,
        },
    };

    private static Site? Named(string name) =>
        Skybend.Site.Find(name) ?? name.Split(' ', '-', '_', ',').Select(Skybend.Site.Find).FirstOrDefault(site => site is not null);

    private Angle? ReadAngle(string quantity, double minDegrees, double maxDegrees) =>
        _header.Measure(
            quantity, Dimension.Angle, radians => radians >= minDegrees * Degree - 1e-12 && radians <= maxDegrees * Degree) is double value
            ? Angle.FromRadians(value)
            : null;

    private string? Contradiction()
    {
        if ((Site, Start ?? Time, Position, ApparentZenith ?? TrueZenith) is not (Site site, DateTime start, Icrs position, Angle zenith))
        {
            return null;
        }

        double At(DateTime time) => new LocalSky(site, time).ToHorizontal(position).Zenith.Degrees;
        double computed = At(start);
        return Math.Abs(computed - zenith.Degrees) > 2 + 2 * Math.Abs(At(Time!.Value) - computed)
            ? Invariant($"the header's zenith distance of {zenith.Degrees:F2}° is not the {computed:F2}° that its position, time and site give")
            : null;
    }

    private Temperature? ReadTemperature(string quantity, double minKelvin) =>
        _header.Measure(quantity, Dimension.Temperature, kelvin => kelvin >= minKelvin && kelvin <= 335, "C K") is double value
            ? Skybend.Temperature.FromKelvin(value)
            : null;

    /// <summary>An unlabelled pressure is in the unit that suits the height; with no height, only hPa and Pa are plain.</summary>
    private Pressure? ReadPressure() => _header.Measure(
        "pressure",
        Dimension.Pressure,
        hectopascals => hectopascals is > 1 and < 1100,
        Height is null ? "hPa Pa" : "hPa Pa inHg mmHg kPa",
        hectopascals => Height is Length height
            ? StandardAtmosphere.IsPlausible(hectopascals, height.Metres)
            : hectopascals is > 400 and < 1100) is double value
        ? Skybend.Pressure.FromHectopascals(value)
        : null;

    private (Angle? Latitude, Angle? Longitude, Length? Height) ReadPlace()
    {
        (Angle? latitude, Angle? longitude) = (ReadAngle("latitude", -90, 90), ReadAngle("longitude", -360, 360));
        Length? height = _header.Measure(
            "height", Dimension.Length, metres => metres is >= Skybend.Site.MinHeight and <= Skybend.Site.MaxHeight) is double value
            ? Length.FromMetres(value)
            : null;
        if (latitude?.Radians == 0 && longitude?.Radians == 0)
        {
            _header.Notes.Add("the header's latitude and longitude are both zero and were passed over");
            _header.Used.RemoveAll(use => use.Quantity is "latitude" or "longitude" or "height");
            (latitude, longitude, height) = (null, null, null);
        }

        // A name counts only where it agrees with any latitude given: one name can stand for telescopes on several mountains.
        Site? named = _header.Find("site", card =>
            Named(card.Value) is Site site && !(Math.Abs(site.Latitude.Degrees - (latitude?.Degrees ?? double.NaN)) > 1) ? site : null);
        if (named is not null && longitude is Angle given && Math.Abs(Math.IEEERemainder(given.Degrees + named.Longitude.Degrees, 360)) < 1)
        {
            _header.Notes.Add("the header's longitude is west-positive, to judge by the name of the observatory");
            longitude = Angle.FromRadians(-given.Radians);
        }

        return (latitude ?? named?.Latitude, longitude ?? named?.Longitude, height ?? named?.Height);
    }

    private (DateTime? Start, DateTime? Middle) ReadTimes()
    {
        static double? Definite(double mjd) => mjd is > 15_000 and < 120_000 ? mjd : null;
        static byte[] Bytes(FitsCard card) => Encoding.UTF8.GetBytes(card.Value.Trim());

        // Before 1999 the standard's date was dd/mm/yy.
        static double? Stamp(FitsCard card) => Definite(TimeText.Parse(Bytes(card), "dmy", out _));
        static double? FullStamp(FitsCard card) => TimeText.HasDateAndClock(Bytes(card)) ? Stamp(card) : null;
        static double? Clock(FitsCard card) =>
            card.Value.Contains(':') && TimeText.ParseClock(Bytes(card), out _) is double days and >= 0 ? days : null;

        double? start = _header.Find("date", FullStamp)
            ?? (_header.Find("time of day", card => Clock(card)) is double clock
                ? _header.Find("date", Stamp) + clock
                : null)
            ?? _header.Find("mjd", card => Definite(card.Number));
        double? middle = _header.Find("middle", FullStamp)
            ?? start
            + (start is null ? 0 : _header.Measure("exposure", Dimension.Duration, seconds => seconds is >= 0 and < 1e5)
                ?? 0) / 2 / UtcTime.SecondsPerDay;
        if (middle is not double mjd)
        {
            return (null, null);
        }

        double ahead = (_header.Find("time scale", card => LeapSeconds.AheadOfUtc(card.Value, mjd)) ?? 0) / UtcTime.SecondsPerDay;
        return (start is double begun ? UtcTime.FromMjd(begun - ahead) : null, UtcTime.FromMjd(mjd - ahead));
    }

    private Icrs? ReadPosition()
    {
        if ((ReadAngle("right ascension", 0, 360), ReadAngle("declination", -90, 90)) is not (Angle rightAscension, Angle declination))
        {
            return null;
        }

        string frame = _header.Find("frame", card => card.Value.Trim().ToUpperInvariant()) ?? "";
        if (frame is "GAPPT" or "APPT" or "APPARENT" || frame.StartsWith("AZEL", StringComparison.Ordinal))
        {
            _header.Notes.Add($"the header's position is in the frame {SafeText.Quote(frame)} and was passed over");
            return null;
        }

        double year = frame == "ICRS" ? 2000
            : _header.Find("equinox", card =>
                CellText.Number(card.Value.Trim().TrimStart('J', 'B')) is double equinox and > 1800 and < 2200 ? equinox : default(double?))
                ?? (frame == "FK4" ? 1950 : 2000);
        return year == 2000 ? new(rightAscension, declination) : Icrs.FromEquinox(rightAscension, declination, year);
    }
}
