namespace Skybend.Cli;

/// <summary>Which axes of a plot are logarithmic.</summary>
[Flags]
internal enum LogAxes
{
    X = 1,
    Y = 2,
    XY = X | Y,
}

/// <summary>The options that shape a plot of any command's rows.</summary>
internal static class PlotOptions
{
    public static readonly ToolOption Columns =
        new("--plot-columns", "LIST", "The columns to draw, each in a panel; A-B and A/B combine two");

    public static readonly ToolOption Axis = new("--plot-axis", "COLUMN", "The column on the horizontal axis");

    public static readonly ToolOption Panels = new("--plot-panels", "COLUMN", "A panel for each value of this column");

    public static readonly ToolOption Less =
        new("--plot-less", "COLUMN=VALUE", "Draw each row less the like row that has this value");

    public static readonly ToolOption Log =
        new("--plot-log", "AXES", "Logarithmic axes: x, y or xy") { Suggestions = ["x", "y", "xy"] };

    public static readonly ToolOption Range = new("--plot-range", "LOW:HIGH", "The limits of the vertical axis");

    /// <summary>Any of these asks for a plot of the rows, in place of a command's own figure.</summary>
    public static ToolOption[] Group => [Columns, Axis, Panels, Less, Log, Range];

    /// <summary>NaN for limits that follow the data.</summary>
    public static (double Low, double High) LimitsOf(Call call) =>
        call.Value(Range, ParseLimits) ?? (double.NaN, double.NaN);

    private static (double Low, double High) ParseLimits(string text) =>
        Array.ConvertAll(text.Split(':'), OptionSet.ParseNumber) is [double low, double high] && low < high
            ? (low, high)
            : throw new SkybendException($"{SafeText.Quote(text)} is not two rising numbers; write it like -1:2.5");
}
