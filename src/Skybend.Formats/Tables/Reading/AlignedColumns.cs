using System.Text;

namespace Skybend.Formats;

/// <summary>
/// Matches a header to rows whose cells are set apart by spaces, where names and cells may hold spaces or be blank.
/// </summary>
internal static class AlignedColumns
{
    private static readonly RowSplitter AnyGap = new(' ');
    private static readonly RowSplitter WideGap = new(' ') { NeedsWideGap = true };
    private static readonly RowSplitter DateAndTime = new(' ') { JoinsDateAndTime = true };

    public static (RowSplitter Splitter, TableHeader Header) Fit(ReadOnlySpan<byte> text, TableHeader header)
    {
        if (header.Row is not SampleRow row)
        {
            return (AnyGap, header);
        }

        ReadOnlySpan<byte> data = text[header.DataStart..];
        byte[] headerLine = text[row.Start..row.End].ToArray();
        string[] words = TableHeader.JoinUnits(row.Cells);
        string[] phrases = TableHeader.JoinUnits(SampleRow.Read(headerLine, WideGap)[0].Cells);
        (RowSplitter Splitter, string[] Names, double Share) best = (AnyGap, words, 0);
        foreach ((RowSplitter splitter, string[] names) in (ReadOnlySpan<(RowSplitter, string[])>)
            [
                (WideGap, phrases), (AnyGap, words), (AnyGap, phrases), (DateAndTime, words), (DateAndTime, phrases),
                (WideGap, words),
            ])
        {
            List<SampleRow> body = SampleRow.Body(SampleRow.Read(data, splitter));
            bool isPlausible = names.Length > 1 || words.Length == 1 || body.TrueForAll(line => IsOneValue(line.Text));
            double share = isPlausible ? body.Count(line => line.Cells.Length == names.Length) / (double)body.Count : 0;

            // Any gap is the safer reading of later rows, so it wins a tie if it names the same columns.
            if (share > best.Share || (share == best.Share && splitter == AnyGap && names.Length == best.Names.Length))
            {
                best = (splitter, names, share);
            }
        }

        if (best.Share < 1 && !row.IsComment && FixedWidths(row.Text, data) is RowSplitter fixedWidths)
        {
            string[] names = SampleRow.Read(headerLine, fixedWidths)[0].Cells;
            if (best.Share < 0.5 || names.Length == best.Names.Length)
            {
                best = (fixedWidths, names, 1);
            }
        }

        return (best.Splitter, header with { Names = best.Names });
    }

    private static bool IsOneValue(string line) =>
        !line.Trim().Contains(' ') || TimeText.HasDate(Encoding.UTF8.GetBytes(line.Trim()));

    /// <summary>
    /// Columns between the gutters that run through the header and every sampled row, if each has a name above it.
    /// </summary>
    private static RowSplitter? FixedWidths(string header, ReadOnlySpan<byte> data)
    {
        string[] lines = [header, .. SampleRow.Body(SampleRow.Read(data, AnyGap)).Select(row => row.Text)];
        if (lines.Length == 1 || Array.Exists(lines, line => line.Contains('\t')))
        {
            return null;
        }

        bool[] used = new bool[lines.Max(line => line.Length) + 1];
        foreach (string line in lines)
        {
            for (int i = 0; i < line.Length; i++)
            {
                used[i] |= line[i] != ' ';
            }
        }

        List<int> starts = [];
        int previousEnd = -1;
        for (int start = Array.IndexOf(used, true); start >= 0; start = Array.IndexOf(used, true, previousEnd))
        {
            int end = Array.IndexOf(used, false, start);
            bool isNamed = start < header.Length
                && header.AsSpan(start..Math.Min(end, header.Length)).TrimStart() is [not ('[' or '('), ..];
            if (isNamed && previousEnd >= 0)
            {
                starts.Add((previousEnd + start + 1) / 2);
            }

            previousEnd = end;
        }

        return starts.Count > 0 && starts.Count < Limits.Columns ? new(' ') { Starts = [.. starts] } : null;
    }
}
