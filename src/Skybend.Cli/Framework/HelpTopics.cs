using static Skybend.Formats.SharedOptions;

namespace Skybend.Cli;

/// <summary>Some options under one heading of the help.</summary>
internal sealed record HelpTopic(string Heading, ToolOption[] Options);

/// <summary>Sorts a command's options under headings, with those that most calls need first.</summary>
internal static class HelpTopics
{
    private static HelpTopic Common => new(
        "Common options",
        [
            SharedOptions.Site, SharedOptions.Temperature, SharedOptions.Pressure, SharedOptions.Humidity,
            SharedOptions.WeatherLog, Pwv, .. LightGroup, BandOptions.Filter, Zenith, Altitude, RightAscension,
            Declination, Time, Additions.Add, Output, Plot,
        ]);

    private static HelpTopic[] Shared =>
    [
        new("Direction", [.. DirectionGroup, BandOptions.ParallacticAngle, .. TargetOptions.Group]),
        new("Place and weather", [.. PlaceGroup, .. WeatherGroup]),
        new("The air above", ProfileGroup),
        new("Passband and star", [BandOptions.Star, .. BandOptions.Group, BandOptions.Approach]),
        new("Models", [.. ModelGroup, SharedOptions.Method]),
        new("Errors of the readings", [.. ErrorOptions.Group, .. RadioSky.ErrorGroup]),
        new("Reading tables", TableGroup),
        new("Output and plots", [.. OutputGroup, .. PlotOptions.Group]),
    ];

    /// <summary>
    /// Each option stands once, under the first heading that knows its name. It keeps the command's own words.
    /// </summary>
    public static IEnumerable<HelpTopic> Of(ToolCommand command)
    {
        Dictionary<string, ToolOption> left = command.AllOptions.ToDictionary(option => option.Name);
        HelpTopic Take(HelpTopic topic) => topic with
        {
            Options =
            [
                .. topic.Options.Select(known => left.Remove(known.Name, out ToolOption? own) ? own : null)
                    .OfType<ToolOption>(),
            ],
        };

        HelpTopic common = Take(Common);
        HelpTopic[] shared = Array.ConvertAll(Shared, Take);
        HelpTopic own = Take(new($"Options of {command.Name}", [.. command.AllOptions]));
        return shared.Prepend(own).Prepend(common).Where(topic => topic.Options.Length > 0);
    }
}
