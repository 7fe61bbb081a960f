using static Skybend.Formats.SharedOptions;

namespace Skybend.Formats;

/// <summary>The conversion of a list of spectral lines as options describe it, alike for every caller.</summary>
internal static class LineListOptions
{
    public static readonly ToolOption Standard = new(
        "--standard-air", null, $"The air of line lists: {StandardAir.Description}; the default for a file");

    /// <summary>All but those of the output.</summary>
    public static ToolOption[] All =>
    [
        Standard, .. WeatherGroup, Aloft, Air, Extrapolate, IndexOptions.Lines, SharedOptions.Preset, .. PlaceGroup,
        Additions.Offering((Addition.Slope, "dn/dλ and dn/dσ")), .. TableGroup,
    ];

    /// <summary>Each of these asks for the air of some place.</summary>
    private static ToolOption[] Local =>
    [
        SharedOptions.Temperature, SharedOptions.Pressure, SharedOptions.Humidity, DewPoint, SharedOptions.WeatherLog,
        Aloft, SharedOptions.Site, Height,
    ];

    /// <summary>The readings, in standard air if the option asks for that.</summary>
    public static Readings ReadingsOf(OptionSet options)
    {
        Array.ForEach(Local, option => options.OneOf(Standard, option));
        return options.Flag(Standard) ? InStandardAir(options.Readings()) : options.Readings();
    }

    public static LineJob Job(OptionSet options, TableSource table)
    {
        Additions.Check(options, All);
        LineSource lines = LineColumns.Bind(table);
        Readings readings = ReadingsOf(options) with { Wavelength = null, Wavelengths = null };
        TableColumns? columns = options.Has(Standard)
            ? null
            : new(table) { HasWeatherOnly = true, HasTimeOption = options.Has(Time) };
        if (columns is not null && !Local.Any(options.Has))
        {
            Reading[] weather = [Reading.Temperature, Reading.Pressure, Reading.Humidity];
            if (weather.Select(columns.Find).FirstOrDefault(column => column is not null) is ReadingColumn own)
            {
                table.Note($"the column {own.Label} makes the air local; {Standard.Name} would leave it unread");
            }
            else
            {
                options.Notices.Note(
                    NoticeCode.DefaultUsed, $"no weather given; using standard air: {StandardAir.Description}");
                weather.Select(columns.Unread).OfType<string>().ToList().ForEach(options.Warn);
                (readings, columns) = (InStandardAir(readings), null);
            }
        }

        return new(new(readings, options.Notices, columns), lines, options.Adds(Addition.Slope));
    }

    private static Readings InStandardAir(Readings readings) => readings with
    {
        Temperature = StandardAir.Weather.Temperature,
        Pressure = StandardAir.Weather.Pressure,
        Humidity = StandardAir.Weather.Humidity,
    };
}
