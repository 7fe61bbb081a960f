namespace Skybend.Cli;

/// <summary>The options that place a second station.</summary>
internal static class BaselineOptions
{
    public static readonly ToolOption Length = new(
        "--length", "LENGTH", "The distance to a second station; a bare number is in metres")
    {
        Sweeps = new("baseline_m", Dimension.Length, "m", true),
    };

    public static readonly ToolOption Bearing = new(
        "--bearing", "ANGLE", "Of station 2 from station 1, north through east")
    {
        Sweeps = new("bearing_deg", Dimension.Angle, "deg", true),
    };

    public static readonly ToolOption HeightDifference = new(
        "--height-difference", "LENGTH", "How much higher the second station stands")
    {
        Sweeps = new("height_difference_m", Dimension.Length, "m", true),
    };
}
