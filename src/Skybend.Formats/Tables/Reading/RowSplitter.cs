using System.Runtime.CompilerServices;
using System.Text;

namespace Skybend.Formats;

/// <summary>Cuts lines of UTF-8 into cells. Every text that it is given ends with a line feed.</summary>
/// <param name="Delimiter">A space stands for any run of spaces and tabs.</param>
internal sealed record RowSplitter(char Delimiter)
{
    public const int Misaligned = -1;

    /// <summary>Between aligned cells: a single space does not end a cell.</summary>
    public bool NeedsWideGap { get; init; }

    /// <summary>Between aligned cells: a time of day stays with the date before it.</summary>
    public bool JoinsDateAndTime { get; init; }

    /// <summary>For fixed widths: the character positions at which the second and later cells start.</summary>
    public int[]? Starts { get; init; }

    /// <summary>A line that starts with #, unless that is a spreadsheet's error value, or a Markdown fence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsComment(ReadOnlySpan<byte> line) =>
        line[0] is (byte)'#' or (byte)' ' or (byte)'\t' or (byte)'`'
            && (line.StartsWith("```"u8) || StartsWithHash(line));

    /// <summary>
    /// The length of the whole rows at the start of the text; a quoted cell may run over several lines.
    /// </summary>
    public int WholeRows(ReadOnlySpan<byte> text, int maxRows, bool isFinal)
    {
        if (Starts is not null || !text.Contains((byte)'"'))
        {
            if (text.Count((byte)'\n') <= maxRows)
            {
                return text.Length;
            }
        }

        int end = 0;
        for (int rows = 0; rows < maxRows && end < text.Length; rows++)
        {
            int next = end + text[end..].IndexOf((byte)'\n') + 1;
            if (text[end..next].Count((byte)'"') % 2 == 1 && !IsComment(text[end..next]))
            {
                if (!isFinal && text.Length - end < Limits.QuotedCellBytes)
                {
                    break;
                }

                next = end;
                Split(text, ref next, []);
            }

            end = next;
        }

        return end;
    }

    /// <summary>Splits the row at a position and moves past it.</summary>
    /// <param name="text">Whole lines.</param>
    /// <param name="position">The start of the row, then of the next.</param>
    /// <param name="bounds">
    /// Receives each cell's start and end; the start is complemented if the cell has doubled quotes. Surplus cells join
    /// the last.
    /// </param>
    /// <returns>The number of cells, less any empty surplus ones, or <see cref="Misaligned"/>.</returns>
    public int Split(ReadOnlySpan<byte> text, ref int position, Span<int> bounds)
    {
        if (Starts is not null)
        {
            return SplitFixed(text, ref position, bounds, Starts);
        }

        byte delimiter = (byte)Delimiter;
        int at = position;
        int count = 0;
        for (int index = 0; ; index++)
        {
            at = SkipPadding(text, at);
            if (delimiter == ' ' && text[at] == '\n')
            {
                break;
            }

            int start = at;
            int end;
            if (text[at] == '"' && ClosingQuote(text, at) is int closing and > 0)
            {
                (start, end) = (text[(at + 1)..closing].Contains((byte)'"') ? ~(at + 1) : at + 1, closing);
                at = SkipPadding(text, closing + 1);
            }
            else
            {
                end = at = delimiter == ' '
                    ? EndOfAligned(text, at)
                    : at + text[at..].IndexOfAny(delimiter, (byte)'\n');
                while (end > start && text[end - 1] is (byte)' ' or (byte)'\r' or (byte)'\t')
                {
                    end--;
                }
            }

            if (2 * index < bounds.Length)
            {
                (bounds[2 * index], bounds[2 * index + 1], count) = (start, end, index + 1);
            }
            else if (end != start && !bounds.IsEmpty)
            {
                (bounds[^1], count) = (end, index + 1);
            }

            if (text[at] == '\n')
            {
                break;
            }

            at += delimiter == ' ' ? 0 : 1;
        }

        position = at + 1;
        return count;
    }

    /// <summary>The cells of the row at a position, as strings.</summary>
    public string[] Strings(ReadOnlySpan<byte> text, ref int position, Span<int> bounds)
    {
        int count = Split(text, ref position, bounds);
        string[] cells = new string[Math.Clamp(count, 0, bounds.Length / 2)];
        for (int i = 0; i < cells.Length; i++)
        {
            (int start, int end) = (bounds[2 * i], bounds[2 * i + 1]);
            cells[i] = start < 0
                ? Encoding.UTF8.GetString(text[~start..end]).Replace("\"\"", "\"", StringComparison.Ordinal).Trim()
                : Encoding.UTF8.GetString(text[start..end]).Trim();
        }

        return cells;
    }

    /// <summary>Room for the bounds of the widest row, and of one cell more, which shows that it is too wide.</summary>
    public static int[] NewBounds() => new int[2 * (Limits.Columns + 1)];

    private static bool StartsWithHash(ReadOnlySpan<byte> line) =>
        line.TrimStart(" \t"u8) is [(byte)'#', .. var rest]
        && !rest.StartsWith("N/A"u8) && !rest.StartsWith("VALUE!"u8) && !rest.StartsWith("REF!"u8)
        && !rest.StartsWith("DIV/0!"u8);

    private static int SplitFixed(ReadOnlySpan<byte> text, ref int position, Span<int> bounds, int[] starts)
    {
        int lineEnd = position + text[position..].IndexOf((byte)'\n');
        (int at, int characters, bool aligned) = (position, 0, true);
        for (int index = 0; index <= starts.Length && 2 * index < bounds.Length; index++)
        {
            int start = at;
            for (; at < lineEnd
                && (index == starts.Length || characters < starts[index] || (text[at] & 0xc0) == 0x80); at++)
            {
                characters += (text[at] & 0xc0) == 0x80 ? 0 : 1;
            }

            aligned &= at == start || text[at] <= ' ' || text[at - 1] <= ' ';
            Range cell = Ascii.Trim(text[start..at]);
            (bounds[2 * index], bounds[2 * index + 1]) = (start + cell.Start.Value, start + cell.End.Value);
        }

        position = lineEnd + 1;
        return aligned ? starts.Length + 1 : Misaligned;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipPadding(ReadOnlySpan<byte> text, int at)
    {
        while (text[at] is (byte)' ' or (byte)'\r' || (text[at] == '\t' && Delimiter != '\t'))
        {
            at++;
        }

        return at;
    }

    /// <summary>The quote that closes a cell, or 0 if the opening one is an ordinary character.</summary>
    private int ClosingQuote(ReadOnlySpan<byte> text, int opening)
    {
        int limit = Math.Min(text.Length, opening + Limits.QuotedCellBytes);
        for (int at = opening + 1, step; at < limit && (step = text[at..limit].IndexOf((byte)'"')) >= 0; at += 2)
        {
            at += step;
            if (text[at + 1] != '"')
            {
                int next = SkipPadding(text, at + 1);
                return text[next] == Delimiter || text[next] == '\n' || (Delimiter == ' ' && next > at + 1) ? at : 0;
            }
        }

        return 0;
    }

    private int EndOfAligned(ReadOnlySpan<byte> text, int start)
    {
        for (int at = start; ; at++)
        {
            at += text[at..].IndexOfAny((byte)' ', (byte)'\t', (byte)'\n');
            bool isSingleSpace = text[at] == ' ' && text[at + 1] > ' ';
            if (!(isSingleSpace
                && (NeedsWideGap || (JoinsDateAndTime && IsDateThenTime(text[start..at], text[(at + 1)..])))))
            {
                return at;
            }
        }
    }

    private static bool IsDateThenTime(ReadOnlySpan<byte> first, ReadOnlySpan<byte> rest) =>
        !first.Contains((byte)':')
            && Math.Max(first.Count((byte)'-'), Math.Max(first.Count((byte)'/'), first.Count((byte)'.'))) == 2
        && rest is [_, (byte)':', ..] or [_, _, (byte)':', ..];
}
