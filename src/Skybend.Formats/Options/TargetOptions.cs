namespace Skybend.Formats;

/// <summary>The options that bring a target in from infinity.</summary>
internal static class TargetOptions
{
    private static readonly ToolOption Height =
        new(Inputs.TargetHeight, "LENGTH", "Of a meteor or a satellite above sea level, such as 95km")
        {
            Sweeps = new(RowTargets.HeightColumn, Dimension.Length, "km"),
        };

    private static readonly ToolOption Range =
        new(Inputs.Range, "LENGTH", "In place of --target-height: its distance in a straight line")
        {
            Sweeps = new(RowTargets.RangeColumn, Dimension.Length, "km"),
        };

    public static ToolOption[] Group => [Height, Range];

    /// <summary>Null for a star. Asking does not count as using them.</summary>
    public static NearTarget? Of(OptionSet options) => options.OneOf(Group) == Height
        ? options.PeekObject(Height, text => NearTarget.AtHeight(Length.Parse(text)))
        : options.PeekObject(Range, text => NearTarget.AtRange(Length.Parse(text)));
}
