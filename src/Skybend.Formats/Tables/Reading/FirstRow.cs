namespace Skybend.Formats;

/// <summary>Tells whether the start of a slow pipe is enough to read it as a table of text.</summary>
internal static class FirstRow
{
    /// <param name="start">All that has come so far.</param>
    /// <param name="hasGivenNames">Whether the user named columns, so that there may be no header.</param>
    public static bool HasArrived(ReadOnlySpan<byte> start, bool hasGivenNames)
    {
        ReadOnlySpan<byte> lines = start[..(start.LastIndexOf((byte)'\n') + 1)];
        lines = lines.StartsWith("\uFEFF"u8) ? lines[3..] : lines;
        if (lines.IsEmpty || MayBeOtherFormat(lines))
        {
            return false;
        }

        (RowSplitter splitter, List<SampleRow> rows) = DelimiterSniffer.Choose(lines, null);
        TableHeader header = TableHeader.Find(rows, splitter);
        List<SampleRow> data = rows.FindAll(row => row.Start >= header.DataStart && !row.IsComment && !row.IsRule);

        // A lone line with a number in it may be a title, and a line of words may yet prove to be the header.
        int withValues = data.Count(row => row.ValueCount > 0);
        return withValues >= (header.Row is not null || hasGivenNames ? 1 : 2)
            || (data.Count > 0 && header.Names.Any(ColumnFinder.HasUnit));
    }

    /// <summary>Binary data, XML, an IPAC table, or the cards of a FITS header.</summary>
    private static bool MayBeOtherFormat(ReadOnlySpan<byte> lines)
    {
        const int EqualsOfCard = 8;
        return lines.Contains((byte)0) || lines.TrimStart(" \r\n"u8) is [(byte)'<' or (byte)'\\' or (byte)'|', ..]
            || lines.IndexOf((byte)'=') == EqualsOfCard || FitsFile.Recognises(lines);
    }
}
