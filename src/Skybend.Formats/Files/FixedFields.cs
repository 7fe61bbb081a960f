namespace Skybend.Formats;

/// <summary>Fields at fixed character positions, as in formats that came from Fortran.</summary>
internal static class FixedFields
{
    /// <summary>The trimmed field; empty beyond the end of the line.</summary>
    public static string Text(string line, int start, int width) =>
        start >= line.Length ? "" : line.Substring(start, Math.Min(width, line.Length - start)).Trim();

    /// <summary>A right-aligned number, NaN if blank. Null if it is no number or the line stops inside it.</summary>
    public static double? Number(string line, int start, int width)
    {
        string text = Text(line, start, width);
        if (text.Length == 0)
        {
            return double.NaN;
        }

        bool isWhole = line.Length >= start + width && !text.Contains(' ');
        return isWhole && CellText.Number(text) is double value and not double.NaN ? value : null;
    }
}
