using System.Text;

namespace Skybend.Formats;

/// <summary>
/// A row near the top of a text table, as one splitter sees it. A comment's cells are those after its mark.
/// </summary>
internal sealed record SampleRow(int Start, int End, string Text, string[] Cells, bool IsComment)
{
    private const int MaxRows = 120;

    /// <summary>A value counts also within a spreadsheet's ="…".</summary>
    public int ValueCount { get; } =
        Cells.Count(cell => CellText.IsValue(cell is ['=', '"', .. string inner, '"'] ? inner : cell));

    /// <summary>A line of dashes or the like under a header.</summary>
    public bool IsRule => Text.Length > 2 && Text.All("-=_+|: \t─".Contains) && Text.AsSpan().ContainsAny("-=─");

    /// <summary>The rows that are not empty, up to a hundred or so with a value in them.</summary>
    public static List<SampleRow> Read(ReadOnlySpan<byte> text, RowSplitter splitter)
    {
        List<SampleRow> rows = [];
        int[] bounds = RowSplitter.NewBounds();
        (int position, int withValues) = (0, 0);
        while (position < text.Length && withValues < MaxRows && rows.Count < 50 * MaxRows)
        {
            int start = position;
            bool isComment = RowSplitter.IsComment(text[start..]) || text[start..].StartsWith("//"u8)
                || text[start] is (byte)'%' or (byte)'!';
            ReadOnlySpan<byte> scope = isComment ? text[..(start + text[start..].IndexOf((byte)'\n') + 1)] : text;
            position += isComment && splitter.Starts is null
                ? text.Length - start - text[start..].TrimStart(" \t#/%!"u8).Length
                : 0;
            string[] cells = splitter.Strings(scope, ref position, bounds);
            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                string line = Encoding.UTF8.GetString(text[start..position]).TrimEnd('\r', '\n');
                rows.Add(new(start, position, line, cells, isComment));
                withValues += !isComment && rows[^1].ValueCount > 0 ? 1 : 0;
            }
        }

        return rows;
    }

    /// <summary>The rows that look like data: those with values in them, or failing that all but comments.</summary>
    public static List<SampleRow> Body(List<SampleRow> rows) =>
        rows.FindAll(row => !row.IsComment && row.ValueCount > 0) is { Count: > 0 } body
            ? body
            : rows.FindAll(row => !row.IsComment && !row.IsRule);

    /// <summary>The commonest number of cells; of two as common, the greater.</summary>
    public static int UsualWidth(List<SampleRow> rows)
    {
        int[] counts = new int[Limits.Columns + 2];
        rows.ForEach(row => counts[row.Cells.Length]++);
        return rows.Count == 0 ? 0 : Array.LastIndexOf(counts, counts.Max());
    }
}
