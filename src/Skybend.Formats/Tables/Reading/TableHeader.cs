using System.Text;

namespace Skybend.Formats;

/// <summary>The header of a text table, found among any titles, comments, units and rules above the data.</summary>
/// <param name="Row">The row of names, or null if there is none.</param>
/// <param name="Names">One for each column; empty where there is none.</param>
/// <param name="Units">The row of units, if any.</param>
/// <param name="DataStart">The offset of the first byte after the header.</param>
internal sealed record TableHeader(SampleRow? Row, string[] Names, string[] Units, int DataStart)
{
    /// <summary>Words that set a header apart from a title or a row of text.</summary>
    private static readonly string[] Vocabulary =
    [
        "time", "date", "utc", "mjd", "jd", "zenith", "alt", "altitude",
        "elevation", "az", "azimuth", "ra", "dec", "ha", "temp",
        "temperature",
        "pres", "pressure", "humidity", "rh", "height", "hght",
        "wavelength", "wave", "lambda", "name", "id", "timestamp",
        "east", "north",
    ];

    public static TableHeader Find(List<SampleRow> rows, RowSplitter splitter)
    {
        List<SampleRow> body = SampleRow.Body(rows);
        int width = SampleRow.UsualWidth(body);
        int usualValues = body.Count == 0 ? 0 : body.Select(row => row.ValueCount).Order().ElementAt(body.Count / 2);
        int firstData = rows.FindIndex(row => !row.IsComment && row.ValueCount > 0
            && (2 * row.ValueCount > usualValues || IsSparseData(row, width))
            && (row.Cells.Length == width || (row.ValueCount >= usualValues && 2 * row.Cells.Length > width))
            && !IsTitle(row, rows, splitter));
        List<SampleRow> above = firstData < 0 ? rows : rows[..firstData];
        SampleRow? best = null;
        double bestScore = 0;
        foreach (SampleRow row in above)
        {
            double score = Score(row, width, splitter.Delimiter == ' ');
            if (score > bestScore || (score == bestScore && score > 0 && firstData >= 0))
            {
                (best, bestScore) = (row, score);
            }
        }

        if (best is null)
        {
            return new(
                null, [.. Enumerable.Repeat("", width)], [], rows.Count == 0 ? 0 : rows[Math.Max(firstData, 0)].Start);
        }

        (string[] units, int dataStart) = ([], best.End);
        foreach (SampleRow row in above.SkipWhile(row => row != best).Skip(1)
            .TakeWhile(row => row.IsRule || row.IsComment || (IsUnits(row) && StandsOverNumbers(row, body))))
        {
            (units, dataStart) = (IsUnits(row) && !row.IsRule ? row.Cells : units, row.End);
        }

        // A delimiter at the end of the header alone makes no column.
        int count = Math.Max(
            Array.FindLastIndex(best.Cells, name => name.Length > 0) + 1, Math.Min(width, best.Cells.Length));
        while (count > 1 && best.Cells[count - 1].Length == 0
            && body.TrueForAll(row => row.Cells.Length < count || row.Cells[count - 1].Length == 0))
        {
            count--;
        }

        return new(best, best.Cells[..count], units, dataStart);
    }

    /// <summary>For a format that fixes its columns, and whose data start at the first row of three values.</summary>
    public static TableHeader Unnamed(int width, List<SampleRow> rows) => new(
        null, [.. Enumerable.Repeat("", width)], [],
        rows.Find(row => !row.IsComment && row.ValueCount >= 3)?.Start ?? 0);

    /// <summary>Words of an aligned header, with each bracketed unit joined to its name.</summary>
    public static string[] JoinUnits(string[] words)
    {
        List<string> names = [];
        foreach (string word in words)
        {
            bool continues = names.Count > 0
                && (word is ['[' or '(', ..]
                    || names[^1].AsSpan().LastIndexOfAny("[(") > names[^1].AsSpan().LastIndexOfAny("])"));
            if (continues)
            {
                names[^1] += " " + word;
            }
            else
            {
                names.Add(word);
            }
        }

        return [.. names];
    }

    public TableColumn[] Columns() =>
    [
        .. Names.Select((name, i) => new TableColumn(name.Length > 0 ? name : Invariant($"column{i + 1}"))
        {
            Unit = Units.Length == Names.Length && Units[i].Trim('[', ']', '(', ')') is { Length: > 0 } unit and not "-"
                ? unit
                : null,
        }),
    ];

    /// <summary>
    /// A line such as "Night 3" or "Height,2635" that has values in it, yet stands above a row of known names.
    /// </summary>
    private static bool IsTitle(SampleRow row, List<SampleRow> rows, RowSplitter splitter) =>
        row.ValueCount < row.Cells.Length && rows.SkipWhile(other => other != row).Skip(1).Take(12)
            .TakeWhile(other => other.ValueCount < other.Cells.Length)
            .Any(
                other =>
                    !other.IsComment && other.ValueCount == 0
                        && 2 * other.Cells.Count(IsKnown) > (splitter.Delimiter == ' ' ? 0 : 1)
                && !rows.TakeWhile(earlier => earlier != row)
                .Any(earlier => earlier.Cells.Count(IsKnown) >= other.Cells.Count(IsKnown)));

    /// <summary>A row of full width whose few filled cells are mostly values.</summary>
    private static bool IsSparseData(SampleRow row, int width) =>
        row.Cells.Length == width && row.ValueCount > 1
        && 2 * row.ValueCount > row.Cells.Count(cell => cell.Length > 0);

    /// <summary>
    /// How much a row looks like the names of the columns; 0 if it cannot be. A known name counts as four other words,
    /// the right number of cells as a row full of words, and a comment wins only where no plain row will do.
    /// </summary>
    private static double Score(SampleRow row, int width, bool isAligned)
    {
        string[] cells = isAligned ? JoinUnits(row.Cells) : row.Cells;
        int words = cells.Count(cell => !CellText.IsValue(cell) && !CellText.IsMissing(Encoding.UTF8.GetBytes(cell)));
        double known = cells.Sum(cell => IsKnown(cell) ? 1 : cell is "x" or "y" or "z" ? 0.25 : 0);
        bool fits = cells.Length == width;
        if (row.IsRule || words == 0 || (known == 0 && 2 * row.Cells.Count(ColumnFinder.IsUnit) > words)
            || (row.IsComment
                && (!fits || known == 0 || words < width || row.Text.Contains(':') || row.Text.Contains('=')))
            || (!fits && (known == 0 || (2 * cells.Length < width && 2 * known <= cells.Length))
                && (isAligned || 2 * words <= width)))
        {
            return 0;
        }

        double score = (Math.Min(words, width) + 4.0 * known * width / Math.Max(width, cells.Length)) / width
            + (fits ? 1 : 0);
        return row.IsComment ? score / 10 : score;
    }

    private static bool IsKnown(string name) =>
        ColumnFinder.HasUnit(name)
            || name.ToLowerInvariant().Split([' ', '_', '-', '(', '[', '.', '/']).Any(Vocabulary.Contains);

    /// <summary>Star "A" in filter "K" reads like units too, but only a column of numbers can have one.</summary>
    private static bool StandsOverNumbers(SampleRow units, List<SampleRow> body)
    {
        List<SampleRow> data = body.FindAll(row => row.ValueCount > 0 && row.Cells.Length == units.Cells.Length);
        return data.Count == 0 || units.Cells.Index().Any(
            cell =>
                ColumnFinder.IsUnit(cell.Item.Trim('[', ']', '(', ')'))
                    && data.Exists(row => CellText.IsValue(row.Cells[cell.Index])));
    }

    private static bool IsUnits(SampleRow row) =>
        row.ValueCount == 0
            && row.Cells.Count(cell => ColumnFinder.IsUnit(cell.Trim('[', ']', '(', ')'))) is int units and > 0
        && 3 * units >= row.Cells.Count(cell => cell.Length > 0 && cell != "-");
}
