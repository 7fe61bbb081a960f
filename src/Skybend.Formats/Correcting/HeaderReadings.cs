using Shared = Skybend.Formats.SharedOptions;

namespace Skybend.Formats;

/// <summary>A FITS header as readings. Options fill in or override.</summary>
internal static class HeaderReadings
{
    /// <summary>
    /// Reads a header, checked with any place and time that the options give, and passes its remarks on.
    /// </summary>
    public static FitsObservation Read(OptionSet options, InputFile input)
    {
        FitsObservation header = FitsObservation.Read(input, OverridesOf(options));
        Report(options, input.Name, header, isDirectionGiven: Overrules(options, header));
        return header;
    }

    /// <summary>The same from headers at hand, for a job that follows the star through the exposure.</summary>
    public static FitsObservation ReadWhole(
        OptionSet options, string file, IReadOnlyList<FitsHeader> headers, double? exposureSeconds)
    {
        var header = FitsObservation.Of(headers, OverridesOf(options) with { ExposureSeconds = exposureSeconds });
        Report(options, file, header, isDirectionGiven: Overrules(options, header), isOfOneMoment: false);
        return header;
    }

    /// <summary>The resolver of a call on one file, which is refused if the header cannot be corrected.</summary>
    public static Resolver Resolve(OptionSet options, string file, FitsObservation header)
    {
        Resolver resolver = options.Resolve(Of(header));
        NoteOverrides(options, header);
        return Fault(options, resolver, header) is string fault
            ? throw new SkybendException($"{file}: {fault}")
            : resolver;
    }

    /// <summary>
    /// The star's position gives the direction at mid-exposure and the north of the ICRS, which the telescope's own
    /// angles do not. Null if the header lacks what that takes, or the options give a direction.
    /// </summary>
    public static Directions? TowardStar(OptionSet options, Resolver resolver, FitsObservation header) =>
        header.Position is Icrs star && resolver.Time is not null && resolver.KnownLongitude is not null
        && !GivesDirection(options)
            ? Directions.Toward(star, resolver.Sky, options)
            : null;

    /// <summary>
    /// Where the direction comes from elsewhere, a contradiction in the header is only worth a warning.
    /// </summary>
    public static void Report(
        OptionSet options, string file, FitsObservation header, bool isDirectionGiven, bool isOfOneMoment = true)
    {
        foreach (Notice notice in header.Notices.Where(
            each => isOfOneMoment || !each.Message.StartsWith(HeaderPointing.Movement, StringComparison.Ordinal)))
        {
            options.Notices.Add(notice with { Message = $"{file}: {notice.Message}" });
        }

        if (isDirectionGiven && header.Contradiction is string contradiction)
        {
            options.Warn($"{file}: {contradiction[..contradiction.LastIndexOf(';')]}");
        }
    }

    public static RecordedReadings Of(FitsObservation header) => new()
    {
        Latitude = header.Latitude,
        Longitude = header.Longitude,
        Height = header.Height,
        Time = header.Time,
        Temperature = header.Temperature,
        Pressure = header.Pressure,
        Humidity = header.Humidity,
        Pwv = header.Pwv,
        Wavelength = header.Wavelength,
        Band = header.Band,
    };

    /// <summary>Names the options that take the place of something that the header has.</summary>
    public static void NoteOverrides(OptionSet options, FitsObservation header)
    {
        (string Quantity, object? Recorded, ToolOption[] Options)[] parts =
        [
            ("place", header.Latitude, [Shared.Site, Shared.Latitude]),
            ("height", header.Height, [Shared.Height]),
            ("time", header.Time, [Shared.Time]),
            ("pointing", header.ApparentZenith ?? header.TrueZenith, Shared.ZenithGroup),
            ("temperature", header.Temperature, [Shared.Temperature]),
            ("pressure", header.Pressure, [Shared.Pressure]),
            ("humidity", header.Humidity, [Shared.Humidity, Shared.DewPoint]),
            ("water column", header.Pwv, [Shared.Pwv]),
            ("weather, as far as the log has it", (object?)header.Temperature ?? header.Pressure, [Shared.WeatherLog]),
        ];
        foreach ((string quantity, object? recorded, ToolOption[] rivals) in parts)
        {
            if (recorded is not null && Array.Find(rivals, options.Has) is ToolOption rival)
            {
                options.Notices.Note(NoticeCode.Overruled, $"{rival.Name} is used, not the header's {quantity}");
            }
        }
    }

    public static Directions DirectionsOf(OptionSet options, Resolver resolver, FitsObservation header)
    {
        Angle? azimuth = options.Value(Shared.Azimuth, Angle.Parse) ?? header.Azimuth;
        if (Directions.Read(options, resolver) is Directions given)
        {
            return given.Single() with { Azimuth = given.Azimuth ?? azimuth };
        }

        return (header.ApparentZenith ?? header.TrueZenith) is Angle zenith
            ? new(header.TrueZenith is null ? Given.Apparent : Given.True, [zenith], 1, azimuth)
            : Directions.Toward(header.Position!.Value, resolver.Sky, options);
    }

    /// <summary>
    /// Why the header cannot be corrected, or null: it contradicts itself, or neither it nor the options give
    /// something. Part of the weather may be a default; all of it may not.
    /// </summary>
    public static string? Fault(OptionSet options, Resolver resolver, FitsObservation header)
    {
        if (header.Contradiction is string contradiction && !Overrules(options, header))
        {
            return contradiction;
        }

        bool hasZenith = (header.ApparentZenith ?? header.TrueZenith) is not null
            || Shared.ZenithGroup.Append(Shared.HourAngle).Any(options.Has);
        bool hasStar = header.Position is not null || options.Has(Shared.RightAscension);
        bool needsTime = (!hasZenith && hasStar) || options.Has(Shared.WeatherLog);
        bool hasWeather = header.Temperature is not null || header.Pressure is not null
            || Array.Exists([Shared.Temperature, Shared.Pressure, Shared.WeatherLog], options.Has)
            || Array.Exists([Shared.Sounding, Shared.Aloft, Shared.Susceptibility], options.Has);
        bool hasWater = (resolver.Sources.Peek(Reading.Humidity) ?? resolver.Sources.Peek(Reading.Pwv)) is not null;
        bool hasLight = options.Has(Shared.Wavelength) || options.Has(Shared.Frequency)
            || options.Has(BandOptions.Filter);
        (bool IsLacking, string Words)[] parts =
        [
            (resolver.KnownLatitude is null, "site (--site)"),
            (resolver.KnownLatitude is not null && resolver.KnownHeight is null, "height (--height)"),
            (resolver.KnownLatitude is not null && resolver.KnownLongitude is null && !hasZenith,
            "longitude (--longitude)"),
            (!hasZenith && !hasStar, "pointing (--zenith)"),
            (needsTime && resolver.Time is null, "time (--time)"),
            (!hasWeather, "temperature (--temperature), pressure (--pressure)"),
            (!hasWeather && !hasWater, "humidity (--humidity)"),
            (header is { IsRadio: true, Wavelength: null } && !hasLight, "frequency (--frequency)"),
        ];
        string missing = string.Join(", ", parts.Where(part => part.IsLacking).Select(part => part.Words));
        return missing.Length > 0 ? $"the header lacks {missing}; give the options in brackets" : null;
    }

    public static bool GivesDirection(OptionSet options) =>
        Shared.ZenithGroup.Concat([Shared.HourAngle, Shared.RightAscension]).Any(options.Has);

    private static HeaderOverrides OverridesOf(OptionSet options)
    {
        // A station's place and a launch's time come after a header's, and the header's time picks the ascent.
        var given = new Resolver(options.Readings() with { ReadAloft = null, ReadSounding = null }, new());
        return new(given.KnownLatitude, given.KnownLongitude, given.KnownHeight, given.Time);
    }

    /// <summary>Whether the options give a direction that does not depend on what the header contradicts.</summary>
    private static bool Overrules(OptionSet options, FitsObservation header) =>
        GivesDirection(options) && !(header.IsSkyInDoubt && options.Has(Shared.RightAscension));
}
