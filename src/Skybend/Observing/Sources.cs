namespace Skybend;

/// <summary>
/// Ranks the sources of each reading: what a file fixes, the row's column, the value given for all rows, the log, what
/// a file recorded, the sounding's station, and last a default. Asking for a reading counts as using the input that
/// gives it.
/// </summary>
internal sealed class Sources(Readings readings, NoticeLog notices, ColumnSource? table)
{
    private readonly Dictionary<Reading, ReadingSource?> _known = [];

    /// <summary>The sounding, read when it is first needed; null if there is none.</summary>
    public Sounding? Sounding => field ??= ReadSounding();

    /// <summary>The profiles of the air above, read when they are first needed; null if there are none.</summary>
    public AirAloft? Aloft => field ??=
        readings.ReadAloft?.Invoke(OwnAngle(Reading.Latitude), OwnAngle(Reading.Longitude)) ?? readings.Aloft;

    /// <summary>Whether the moments at which the rows arrive have been taken for their times.</summary>
    public bool UsesArrivals { get; private set; }

    /// <summary>An ascent, whose station stands in for a place that is not known.</summary>
    private Sounding? Launch => Sounding ?? (Aloft is { IsModelled: false } ascents ? ascents.Profiles[0] : null);

    /// <summary>The source of a reading, or null if only a default could give it.</summary>
    public ReadingSource? Known(Reading reading) =>
        _known.TryGetValue(reading, out ReadingSource? source) ? source : _known[reading] = Rank(reading);

    /// <summary>The source of a reading, or else its default, which is reported.</summary>
    public ReadingSource Required(Reading reading) => Known(reading) ?? Defaults.For(reading, readings, this, notices);

    /// <summary>The value that was given for all rows, or that a file holds; a column does not count.</summary>
    public double? Stated(Reading reading)
    {
        if (Of(readings.Fixed, reading) is null && Given(reading) is (string input, not null))
        {
            notices.Use(input);
            ReportNow(reading);
        }

        return Peek(reading);
    }

    /// <summary>The same, without counting as a use.</summary>
    public double? Peek(Reading reading) => Own(reading) ?? OfStation(reading);

    public static string Overruling(ReadingColumn column, string input) =>
        $"the column {column.Label} comes before {input}, which only fills its empty cells";

    private static double? Of(RecordedReadings? file, Reading reading) => reading switch
    {
        Reading.Time => file?.Time is DateTime time ? UtcTime.ToMjd(time) : null,
        Reading.Latitude => file?.Latitude?.Radians,
        Reading.Longitude => file?.Longitude?.Radians,
        Reading.Height => file?.Height?.Metres,
        Reading.Temperature => file?.Temperature?.Kelvin,
        Reading.Pressure => file?.Pressure?.Hectopascals,
        Reading.Humidity => file?.Humidity?.Value,
        Reading.Pwv => file?.Pwv?.Metres,
        Reading.Wavelength => file?.Wavelength?.Micrometres,
        _ => null,
    };

    /// <summary>A measured spectrum has no temperature; any valid one stands in for it, and is not used.</summary>
    private static double? KelvinOf(Star? star) => star is null ? null : star.Temperature?.Kelvin ?? Star.MaxKelvin;

    private (string Input, double? Value) Given(Reading reading) => reading switch
    {
        Reading.Time => (Inputs.Time, readings.Time is DateTime time ? UtcTime.ToMjd(time) : null),
        Reading.Ut1MinusUtc => (Inputs.Ut1MinusUtc, readings.Ut1MinusUtc),
        Reading.Latitude => OwnOrSites(Inputs.Latitude, readings.Latitude?.Radians, readings.Site?.Latitude.Radians),
        Reading.Longitude =>
            OwnOrSites(Inputs.Longitude, readings.Longitude?.Radians, readings.Site?.Longitude.Radians),
        Reading.Height => OwnOrSites(Inputs.Height, readings.Height?.Metres, readings.Site?.Height.Metres),
        Reading.Azimuth => (Inputs.Azimuth, readings.Azimuth?.Radians),
        Reading.TargetHeight => (Inputs.TargetHeight, readings.Target is { IsRange: false } near ? near.Metres : null),
        Reading.Range => (Inputs.Range, readings.Target is { IsRange: true } near ? near.Metres : null),
        Reading.Temperature => (Inputs.Temperature, readings.Temperature?.Kelvin),
        Reading.Pressure => (Inputs.Pressure, readings.Pressure?.Hectopascals),
        Reading.Humidity => (readings.HumidityInput, readings.Humidity?.Value),
        Reading.Co2 => (Inputs.Co2, readings.Co2Ppm),
        Reading.Pwv => (Inputs.Pwv, readings.Pwv?.Metres),
        Reading.GpsDelay => (Inputs.GpsDelay, readings.GpsDelay?.Metres),
        Reading.WaterScaleHeight => (Inputs.WaterScaleHeight, readings.WaterScaleHeight?.Metres),
        Reading.LapseRate => (Inputs.LapseRate, readings.LapseRate),
        Reading.Wavelength => (readings.LightInput, readings.Wavelength?.Micrometres),
        Reading.Star => (Inputs.Star, KelvinOf(readings.Star)),
        Reading.Primary => (Inputs.Primary, KelvinOf(readings.Primary)),
        Reading.Secondary => (Inputs.Secondary, KelvinOf(readings.Secondary)),
        _ => (Array.Find(SensorError.All, sensor => sensor.Error == reading)!.Input, readings.Errors?.Of(reading)),
    };

    private static (string, double?) OwnOrSites(string input, double? own, double? sites) =>
        own is null ? (Inputs.Site, sites) : (input, own);

    private double? OfStation(Reading reading) => reading switch
    {
        Reading.Latitude => Launch?.Latitude?.Radians,
        Reading.Longitude => Launch?.Longitude?.Radians,
        Reading.Height => Launch?.Levels[0].Height.Metres,
        _ => null,
    };

    private ReadingSource? Rank(Reading reading)
    {
        if (Of(readings.Fixed, reading) is double fixedValue)
        {
            return new() { Constant = fixedValue, Kind = readings.Fixed!.Humidity?.Kind ?? default };
        }

        ReadingColumn? column = table?.Find(reading);
        (string input, double? given) = Given(reading);
        bool isLogged = reading
            is Reading.Temperature or Reading.Pressure or Reading.Humidity or Reading.Pwv or Reading.GpsDelay;
        LogSeries? log = isLogged ? readings.Weather?.SeriesOf(reading) : null;
        double? recorded = Of(readings.Recorded, reading);
        if (column is null && log is null)
        {
            ReportUnread(reading, isLogged, isLacking: (given ?? recorded) is null);
        }

        if (reading == Reading.Pressure)
        {
            column = IsReduced(column?.Typical, $"the column {column?.Label}") ? null : column;
            log = given is null && IsReduced(log?.Typical, $"the log of {Inputs.WeatherLog}") ? null : log;
        }

        if (given is not null)
        {
            Overrule(column, input, reading);
            if (reading == Reading.Time && readings.IsNow && table?.Arrivals(column) is ReadingColumn arrivals)
            {
                UsesArrivals = true;
                notices.Note(NoticeCode.Remark, $"{input} now is the moment at which each row arrives");
                return ReadingSource.Of(arrivals);
            }

            ReportNow(reading);
            if (log is not null)
            {
                notices.Note(NoticeCode.Overruled, $"{input} is used, not the {log.Quantity} of {Inputs.WeatherLog}");
            }

            return new() { Column = column, Constant = given, Kind = readings.Humidity?.Kind ?? default };
        }

        if (log is not null)
        {
            foreach (Notice remark in readings.Weather!.Remarks)
            {
                notices.Add(remark);
            }

            Overrule(column, Inputs.WeatherLog, reading);
            return new() { Column = column, Log = log, Kind = readings.Weather.HumidityKind };
        }

        recorded ??= OfStation(reading);
        return column is null && recorded is null
            ? null
            : new() { Column = column, Constant = recorded, Kind = readings.Recorded?.Humidity?.Kind ?? default };
    }

    /// <summary>
    /// Warns of what a file holds of a reading that is lacking. A pressure that is not read draws a note in any case.
    /// </summary>
    private void ReportUnread(Reading reading, bool isLogged, bool isLacking)
    {
        if (!isLacking && reading != Reading.Pressure)
        {
            return;
        }

        string?[] remarks = [table?.Unread(reading), isLogged ? readings.Weather?.Unread(reading) : null];
        foreach (string remark in remarks.OfType<string>())
        {
            notices.Add(new(NoticeCode.Remark, isLacking, remark));
        }
    }

    /// <summary>Whether a source's pressures can only be reduced to sea level, which is reported.</summary>
    private bool IsReduced(double? typical, string source)
    {
        if (typical is not double pressure || Known(Reading.Height)?.Shared is not double height
            || !StandardAtmosphere.IsReducedToSeaLevel(pressure, height))
        {
            return false;
        }

        notices.Warn(
            NoticeCode.UnlikelyPressure,
            Invariant($"the pressure in {source}, about {pressure:F0} hPa, does not fit a height of {height:F0} m; ")
            + $"it is taken as reduced to sea level and is not used. Give {Inputs.Pressure}, or check the height");
        return true;
    }

    private void ReportNow(Reading reading)
    {
        if (reading == Reading.Time && readings is { IsNow: true, Time: DateTime now })
        {
            notices.Note(NoticeCode.Remark, $"{Inputs.Time} now is {UtcTime.Format(now)} UTC");
        }
    }

    /// <summary>Uses an input, and names any column that comes before it.</summary>
    private void Overrule(ReadingColumn? column, string input, Reading reading)
    {
        notices.Use(input);
        if (reading == Reading.Latitude)
        {
            // Whoever gives a whole place has not erred, though the air needs no longitude.
            notices.Use(Inputs.Longitude);
        }

        if (column is null)
        {
            return;
        }

        // A table's place or time may well be its targets' or its catalogue's, which would spoil every row.
        bool isDoubtful = reading is Reading.Latitude or Reading.Longitude or Reading.Height
            || (reading == Reading.Time && Sounding is null);
        string advice = isDoubtful
            ? "; if it is not the observer's, rename it or set it aside with --columns NAME=_"
            : "";
        notices.Add(new(NoticeCode.Overruled, isDoubtful, table!.About(Overruling(column, input) + advice)));
    }

    private Sounding? ReadSounding() => readings.ReadSounding?.Invoke(
        Stated(Reading.Time) is double mjd ? UtcTime.FromMjd(mjd) : null, OwnAngle(Reading.Latitude))
        ?? readings.Sounding;

    /// <summary>A value that was given or recorded, and not that of an ascent's station.</summary>
    private double? Own(Reading reading) =>
        Of(readings.Fixed, reading) ?? Given(reading).Value ?? Of(readings.Recorded, reading);

    private Angle? OwnAngle(Reading reading) => Own(reading) is double radians ? Angle.FromRadians(radians) : null;
}
