using System.Buffers;
using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>
/// Shows the numbers, angles and times of a file with decimal commas as if they had points. Other text is untouched.
/// </summary>
internal sealed partial class DecimalCommaCells(Cells written) : Cells
{
    private static readonly SearchValues<byte> BeforeDecimals = SearchValues.Create(
        "0123456789+-.:/ Tdhm'−°′’\u00a0\u202f"u8);

    /// <summary>
    /// Whether the cells use a decimal comma; null if all that have a comma could as well group thousands, like 1,013.
    /// </summary>
    public static bool? Detect(IEnumerable<string> cells, char delimiter)
    {
        (bool points, bool commas, bool doubtful) = (false, false, false);
        foreach (string cell in cells)
        {
            points |= cell.Contains('.') && !double.IsNaN(CellText.Number(cell));
            if (cell.Contains(',') && CommaNumber().IsMatch(cell))
            {
                bool couldGroup = !double.IsNaN(CellText.Number(cell)) && !cell.Contains('.');
                (commas, doubtful) = (commas || !couldGroup, doubtful || couldGroup);
            }
        }

        // Semicolons are what spreadsheets write where the comma is taken.
        return commas ? delimiter != ',' || !points
            : points ? (doubtful && delimiter != ',' ? null : false)
            : delimiter == ';' ? true
            : doubtful ? null
            : false;
    }

    public override ReadOnlySpan<byte> Utf8(int row)
    {
        ReadOnlySpan<byte> cell = written.Utf8(row);
        int comma = cell.IndexOf((byte)',');
        if (comma < 0 || comma + 1 == cell.Length || !char.IsAsciiDigit((char)cell[comma + 1])
            || cell.LastIndexOf((byte)',') != comma
            || cell[..comma].ContainsAnyExcept(BeforeDecimals))
        {
            return cell;
        }

        Span<byte> converted = Scratch(cell.Length);
        bool isGrouped = comma >= 4 && cell[comma - 4] == '.';
        int length = 0;
        for (int i = 0; i < cell.Length; i++)
        {
            if (!(isGrouped && i < comma && cell[i] == '.'))
            {
                converted[length++] = i == comma ? (byte)'.' : cell[i];
            }
        }

        return converted[..length];
    }

    public override void Numbers(Span<double> values)
    {
        base.Numbers(values);
        for (int row = 0; row < values.Length; row++)
        {
            // Among decimal commas, 1.013 may mean a thousand and thirteen.
            ReadOnlySpan<byte> cell = written.Utf8(row).TrimStart((byte)'-');
            if (cell is [not (byte)'0', .., (byte)'.', _, _, _] and { Length: <= 7 } && !cell.Contains((byte)','))
            {
                values[row] = double.NaN;
            }
        }
    }

    [GeneratedRegex(
        @"^[+\-−]?([0-9]+[: ]){0,2}([0-9]*|[0-9]{1,3}([. \u00a0\u202f][0-9]{3})+),[0-9]+([eE][+-]?[0-9]+)? ?[%°]?$")]
    private static partial Regex CommaNumber();
}
