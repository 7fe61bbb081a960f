namespace Skybend.Cli;

/// <summary>The options that place a second station and a second star.</summary>
internal static class BaselineOptions
{
    public static readonly ToolOption Length = new("--length", "LENGTH", "The distance to a second station; a bare number is in metres")
    {
        Sweeps = new("baseline_m", Dimension.Length, "m", true),
    };

    public static readonly ToolOption Bearing = new("--bearing", "ANGLE", "Of station 2 from station 1, north through east")
    {
        Sweeps = new("bearing_deg", Dimension.Angle, "deg", true),
    };

    public static readonly ToolOption HeightDifference = new("--height-difference", "LENGTH", "How much higher the second station stands")
    {
        Sweeps = new("height_difference_m", Dimension.Length, "m", true),
    };

    public static readonly ToolOption OffsetEast = new("--offset-east", "ANGLE", "A second star's true offset toward the east, such as 70mas");
    public static readonly ToolOption OffsetNorth = new("--offset-north", "ANGLE", "The same toward the north");

    /// <summary>The second star's offset, or null.</summary>
    public static (Angle East, Angle North)? Offset(Call call)
    {
        (Angle? east, Angle? north) = (call.Value(OffsetEast, Angle.Parse), call.Value(OffsetNorth, Angle.Parse));
        Require.Within(double.Hypot(east?.Degrees ?? 0, north?.Degrees ?? 0), 0, 10, "the offset (a bare angle is in degrees)", "deg");
        return east is null && north is null ? null : (east ?? default, north ?? default);
    }
}
