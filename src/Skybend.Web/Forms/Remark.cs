namespace Skybend.Web;

/// <summary>A line that the tool writes to standard error.</summary>
/// <param name="Kind">error, warning or note.</param>
/// <param name="Text">What follows that word.</param>
public sealed record Remark(string Kind, string Text)
{
    internal bool IsError => Kind == "error";

    internal bool IsNote => Kind == "note";

    internal static Remark Error(string text) => new("error", text);

    internal static Remark Warning(string text) => new("warning", text);

    internal static Remark[] AllIn(string standardError) =>
    [
        .. standardError.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(": ", 2))
            .Select(parts => new Remark(parts[0], parts[^1])),
    ];
}
