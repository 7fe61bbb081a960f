namespace Skybend.Formats;

/// <summary>Tells what separates the cells of a text table.</summary>
internal static class DelimiterSniffer
{
    /// <summary>The rarer a character is inside cells, the earlier it is tried.</summary>
    private const string Candidates = "\t;|,";

    public static (RowSplitter Splitter, List<SampleRow> Rows) Choose(ReadOnlySpan<byte> text, RowSplitter? declared)
    {
        if (declared is not null)
        {
            return (declared, SampleRow.Read(text, declared));
        }

        var blanks = new RowSplitter(' ');
        foreach (char delimiter in Candidates)
        {
            if (!text.Contains((byte)delimiter))
            {
                continue;
            }

            var splitter = new RowSplitter(delimiter);
            List<SampleRow> rows = SampleRow.Read(text, splitter);
            List<SampleRow> lines = rows.FindAll(row => !row.IsComment && !row.IsRule);
            List<SampleRow> body = SampleRow.Body(rows);
            bool splitsMost = 2 * body.Count(row => row.Cells.Length > 1) > body.Count
                && 4 * lines.Count(row => row.Cells.Length > 1) >= Math.Min(lines.Count, 4 * body.Count);
            if (IsPlainHeader(lines)
                || (splitsMost && !IsStray(delimiter, rows, text) && !IsPadding(delimiter, rows, body, text)))
            {
                return (splitter, rows);
            }
        }

        return (blanks, SampleRow.Read(text, blanks));
    }

    /// <summary>Names with units outweigh a lone row, which may be the damaged first one of a pipe.</summary>
    private static bool IsPlainHeader(List<SampleRow> lines) =>
        lines is [{ Cells.Length: > 1 } header, _]
        && Array.TrueForAll(header.Cells, name => !name.Contains(' ') && ColumnFinder.HasUnit(name));

    /// <summary>
    /// A character in one cell can make that row look like the only one with data. Commas then find more such rows.
    /// </summary>
    private static bool IsStray(char delimiter, List<SampleRow> rows, ReadOnlySpan<byte> text)
    {
        static int RowsOfValues(List<SampleRow> rows) =>
            rows.Count(row => !row.IsComment && row.Cells.Length > 1 && row.ValueCount > 0);
        List<SampleRow> byCommas = delimiter == ',' ? rows : SampleRow.Read(text, new(','));
        return 2 * RowsOfValues(rows) <= RowsOfValues(byCommas) && RowsOfValues(byCommas) > 0;
    }

    /// <summary>Whether the character turns out to be alignment, a decimal mark or part of a remark.</summary>
    private static bool IsPadding(char delimiter, List<SampleRow> rows, List<SampleRow> body, ReadOnlySpan<byte> text)
    {
        if (delimiter == '\t' && body.TrueForAll(row => row.Cells.SkipLast(1).All(cell => cell.EndsWith(','))))
        {
            return true;
        }

        int width = SampleRow.UsualWidth(body);
        bool isRegular = body.TrueForAll(row => row.Cells.Length == width);
        TableHeader header = TableHeader.Find(rows, new(delimiter));
        if (header.Row?.Cells.Length > 1 && (delimiter != '\t' || (isRegular && header.Row.Cells.Length == width)))
        {
            return false;
        }

        List<SampleRow> words = SampleRow.Read(text, new(' '));
        List<SampleRow> wordBody = SampleRow.Body(words);
        int wordWidth = SampleRow.UsualWidth(wordBody);
        bool hasWordHeader = TableHeader.Find(words, new(' ')).Row is SampleRow row && !row.Text.Contains(delimiter);
        bool Shows(string padding) => body.Exists(line => line.Text.Contains(padding, StringComparison.Ordinal));
        return delimiter switch
        {
            '\t' => wordBody.TrueForAll(line => line.Cells.Length == wordWidth)
                && (!isRegular || Shows("\t\t") || (header.Row is null && wordWidth > width && Shows("  "))),
            ',' =>
                (wordWidth > 1 || hasWordHeader)
                    && wordBody.TrueForAll(line => Array.TrueForAll(line.Cells, HasOnlyDecimalComma)),
            _ => TableHeader.Find(SampleRow.Read(text, new(',')), new(',')).Row?.Cells.Length > 1 && header.Row is null,
        };
    }

    private static bool HasOnlyDecimalComma(string word) => word.Split(',') switch
    {
        [_] => true,
        [[.., >= '0' and <= '9'] and string whole, [>= '0' and <= '9', ..] and string fraction] =>
            CellText.IsValue(whole) && !whole.Contains('.') && !fraction.AsSpan().ContainsAny(".:/"),
        _ => false,
    };
}
