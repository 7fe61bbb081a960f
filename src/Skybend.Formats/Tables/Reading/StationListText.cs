using System.Text;

namespace Skybend.Formats;

/// <summary>What sets the text of a station list apart from that of other tables.</summary>
internal static class StationListText
{
    /// <summary>CASA's x, y, z, diameter and name, and one more column for whatever follows them.</summary>
    public const int CasaColumns = 6;

    /// <summary>Whether the list is in CASA's layout, which states its coordsys and mixes tabs and spaces.</summary>
    public static bool IsCasa(ReadOnlySpan<byte> text)
    {
        static bool IsNumber(string cell) => CellText.IsPlainNumber(Encoding.UTF8.GetBytes(cell));
        List<SampleRow> rows = SampleRow.Read(text, new(' '));
        return rows.Exists(row => row.IsComment && row.Text.Contains("coordsys", StringComparison.Ordinal))
            && rows.TrueForAll(row => row.IsComment || row.Cells.Take(3).Count(IsNumber) == 3);
    }

    /// <summary>Takes the lines at the top out of the window, up to the last of the form "key = value".</summary>
    public static List<string> TakeSettings(TextWindow window)
    {
        List<string> lines = [];
        (int count, int length) = (0, 0);
        foreach (Range range in window.Lines.Split((byte)'\n'))
        {
            string line = Encoding.UTF8.GetString(window.Lines[range]).Trim();
            bool isSetting = line.IndexOf('=') > 0 && char.IsLetter(line.TrimStart('"')[0])
                && !line.TrimStart('"').StartsWith("sep=", StringComparison.Ordinal);
            if (!isSetting && line.Trim(',', ';').TrimStart('"') is [not '#', ..])
            {
                break;
            }

            lines.Add(line);
            (count, length) = isSetting ? (lines.Count, range.End.Value + 1) : (count, length);
        }

        window.Consume(length);
        return lines[..count];
    }
}
