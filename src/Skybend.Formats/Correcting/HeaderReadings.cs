using Shared = Skybend.Formats.SharedOptions;

namespace Skybend.Formats;

/// <summary>A FITS header as readings. Options fill in or override.</summary>
internal static class HeaderReadings
{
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

    public static Directions DirectionsOf(OptionSet options, Resolver resolver, FitsObservation header)
    {
        Angle? azimuth = options.Value(Shared.Azimuth, Angle.Parse) ?? header.Azimuth;
        if (Directions.Read(options, resolver) is Directions given)
        {
            return given.Single() with { Azimuth = given.Azimuth ?? azimuth };
        }

        return (header.ApparentZenith ?? header.TrueZenith) is Angle zenith
            ? new(header.TrueZenith is null ? Given.Apparent : Given.True, [zenith], 1, azimuth)
            : Directions.Toward(header.Position!.Value, resolver.Sky);
    }

    /// <summary>
    /// What neither the header nor the options give, or null. Part of the weather may be a default; all of it may not.
    /// </summary>
    public static string? Lacking(OptionSet options, Resolver resolver, FitsObservation header)
    {
        bool hasZenith = (header.ApparentZenith ?? header.TrueZenith) is not null
            || Shared.ZenithGroup.Append(Shared.HourAngle).Any(options.Has);
        bool hasStar = header.Position is not null || options.Has(Shared.RightAscension);
        bool needsTime = (!hasZenith && hasStar) || options.Has(Shared.WeatherLog);
        bool hasWeather = header.Temperature is not null || header.Pressure is not null
            || Array.Exists(
                [Shared.Temperature, Shared.Pressure, Shared.WeatherLog, Shared.Sounding, Shared.Susceptibility],
                options.Has);
        (bool IsLacking, string Words)[] parts =
        [
            (resolver.KnownLatitude is null || resolver.KnownHeight is null, "site (--site)"),
            (!hasZenith && !hasStar, "pointing (--zenith)"),
            (needsTime && resolver.Time is null, "time (--time)"),
            (!hasWeather, "temperature (--temperature), pressure (--pressure)"),
            (!hasWeather && resolver.Sources.Peek(Reading.Humidity) is null, "humidity (--humidity)"),
        ];
        string missing = string.Join(", ", parts.Where(part => part.IsLacking).Select(part => part.Words));
        return missing.Length > 0 ? $"the header lacks {missing}; give the options in brackets" : null;
    }
}
