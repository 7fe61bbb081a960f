namespace Skybend.Formats;

/// <summary>What a file declares of a column of times.</summary>
/// <param name="Scale">Such as "TT", in any letter case.</param>
internal sealed record DeclaredTimes(string Scale)
{
    private const double Second = 1 / UtcTime.SecondsPerDay, JulianYear = 365.25;

    /// <summary>For times that are numbers: the MJD of their zero, and their unit in days.</summary>
    public (double Zero, double Days)? Count { get; init; }

    /// <summary>The format and the scale of an astropy Time, as they are to be written again.</summary>
    public (string Format, string Scale)? Astropy { get; init; }

    /// <summary>The column that holds the rest of a Julian Date that is kept in two parts.</summary>
    public string? SecondPart { get; init; }

    /// <summary>Why the times cannot be turned into UTC, or null.</summary>
    public string? Fault { get; init; }

    /// <summary>The unit of <see cref="Count"/> as FITS and VOTable spell it, if they can.</summary>
    public string? CountUnit => Count?.Days switch { Second => "s", 1 => "d", JulianYear => "yr", _ => null };

    /// <summary>Some formats count in a scale of their own, whatever the Time's scale is.</summary>
    public static DeclaredTimes OfAstropy(string format, string scale)
    {
        DeclaredTimes times = format switch
        {
            "mjd" => new(scale) { Count = (0, 1) },
            "jd" => new(scale) { Count = (-UtcTime.JulianOffset, 1) },
            "unix" => new("UTC") { Count = (UtcTime.UnixEpoch, Second) },
            "unix_tai" => new("TAI") { Count = (UtcTime.UnixEpoch, Second) },
            "gps" => new("GPS") { Count = (44_244, Second) },
            "cxcsec" => new("TT") { Count = (50_814, Second) },
            "jyear" => new(scale) { Count = (SkyEpoch.J2000 - 2000 * JulianYear, JulianYear) },
            "byear" => new(scale) { Count = (UtcTime.B1900 - 1900 * UtcTime.BesselianYear, UtcTime.BesselianYear) },
            "iso" or "isot" or "fits" or "datetime" or "datetime64" => new(scale),
            _ => new(scale) { Fault = $"in astropy's format {SafeText.Quote(format)}; write them as isot, mjd or jd" },
        };
        return times with { Astropy = (format, scale) };
    }

    /// <summary>As FITS and VOTable declare times.</summary>
    /// <param name="scale">UTC if null.</param>
    /// <param name="zero">The MJD from which numbers count, if that is stated.</param>
    /// <param name="unit">That of the numbers.</param>
    /// <param name="observer">Where the clock stands, if that is stated.</param>
    public static DeclaredTimes Of(string? scale, double? zero, string? unit, string? observer)
    {
        double? days = unit is "a" or "yr" ? JulianYear
            : Dimension.Duration.TryFind(unit ?? "", out Unit known) ? known.Scale / UtcTime.SecondsPerDay
            : null;
        bool isOnEarth = observer?.ToUpperInvariant() is null or ['T', 'O', 'P', ..] or ['G', 'E', 'O', ..]
            or "UNKNOWN";
        return new(scale is null or "UNKNOWN" ? "UTC" : scale.Split('(')[0].Trim())
        {
            Count = (zero, days) is (double start, double step) ? (start, step) : null,
            Fault = isOnEarth ? null : $"those at the {SafeText.Quote(observer!)}; give the times at the telescope",
        };
    }
}
