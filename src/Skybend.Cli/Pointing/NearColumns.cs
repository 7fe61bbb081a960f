namespace Skybend.Cli;

/// <summary>The height and the range that a sweep shows for a near target, and leaves out for a star.</summary>
internal static class NearColumns
{
    public static string[] Of(NearTarget? target) =>
        Rows.If(target is not null, RowTargets.HeightColumn, RowTargets.RangeColumn);

    /// <summary>A row that failed still shows what was given.</summary>
    public static Cell[] Cells(NearTarget? target, NearRay? ray) => target switch
    {
        null => [],
        { IsRange: true } => [ray?.Height.Metres / 1e3, Digits.Tidy(target.Metres / 1e3)],
        _ => [Digits.Tidy(target.Metres / 1e3), ray?.Range.Metres / 1e3],
    };
}
