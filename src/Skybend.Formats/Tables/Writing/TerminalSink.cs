using System.Globalization;
using System.Text;

namespace Skybend.Formats;

/// <summary>
/// Aligned columns for people. The first rows set the widths and decimals; a lone wide row is set as a list.
/// A value too small for its unit's decimals to show two digits of it is written with an exponent.
/// </summary>
internal sealed class TerminalSink(Stream output, IReadOnlyList<TableColumn> columns) : TableSink(output, columns, null)
{
    private const int RowsToMeasure = 2000;
    private const int LineWidth = 100;
    private const int MaxPadding = 60;
    private const int MaxDigits = 13;

    /// <summary>A share below the last of <see cref="MaxDigits"/> is rounding noise.</summary>
    private const double Noise = 1e-12;

    private readonly string[] _headings = [.. columns.Select(column => SafeText.Printable(column.Heading))];
    private readonly int?[] _mostDecimals = [.. columns.Select(column => UnitSuffix.Of(column.Name)?.Decimals)];
    private readonly int[] _decimals = new int[columns.Count];
    private readonly double[] _largest = new double[columns.Count];
    private readonly JustifiedDigits _justified = new(columns);
    private readonly List<object[]> _waiting = [];
    private int[]? _widths;

    public override Action Encode(TableBlock block, IReadOnlyList<Cells> cells)
    {
        object[][] rows = new object[block.RowCount][];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row] =
            [
                .. cells.Select(
                    column =>
                        column is NumberCells numbers
                            ? (object)numbers.Values[row]
                            : SafeText.Printable(column.Text(row))),
            ];
        }

        return () =>
        {
            _waiting.AddRange(rows);
            if (_waiting.Count >= RowsToMeasure)
            {
                Flush(isLast: false);
            }
        };
    }

    public override void Deliver()
    {
        if (_waiting.Count > 0)
        {
            Flush(isLast: false);
        }
    }

    public override void Complete() => Flush(isLast: true);

    private void Flush(bool isLast)
    {
        Measure();
        List<string[]> lines = _waiting.ConvertAll(row => row.Select((_, i) => Show(row, i)).ToArray());
        _waiting.Clear();
        bool isFirst = _widths is null;
        if (isFirst)
        {
            lines.Insert(0, _headings);
        }

        int[] widths =
            _widths ??= [.. _headings.Select((_, i) => Math.Min(MaxPadding, lines.Max(line => line[i].Length)))];
        string Pad(string cell, int i) =>
            Columns[i].Kind == CellKind.Text ? cell.PadRight(widths[i]) : cell.PadLeft(widths[i]);
        IEnumerable<string> text = isFirst && isLast && lines.Count == 2
            && widths.Sum() + 2 * (widths.Length - 1) > LineWidth
            ? _headings
            .Zip(lines[1], (heading, cell) => $"{heading.PadRight(_headings.Max(name => name.Length))}  {cell}")
            : lines.Select(line => string.Join("  ", line.Select(Pad)));
        Output.Write(Encoding.UTF8.GetBytes(string.Concat(text.Select(line => line.TrimEnd() + "\n"))));
    }

    /// <summary>The decimals at which a value that is not zero has two significant digits.</summary>
    public static int ForTwoDigits(double value) => 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)));

    /// <summary>Whether these decimals hold all of a value, as they do of most that were typed.</summary>
    private static bool IsExact(double value, int decimals) =>
        Math.Abs(Math.Round(value, decimals) - value) <= Noise * Math.Abs(value);

    private void Measure()
    {
        for (int i = 0; i < _decimals.Length; i++)
        {
            foreach (object[] row in _waiting)
            {
                if (row[i] is double value && double.IsFinite(value))
                {
                    _largest[i] = Math.Max(_largest[i], Math.Abs(value));
                }
            }

            foreach (object[] row in _waiting)
            {
                if (row[i] is double value && double.IsFinite(value) && !NeedsExponent(row, i, value))
                {
                    _decimals[i] = Math.Max(_decimals[i], JustifiedIn(row, i) ?? DecimalsOf(value, i) ?? 0);
                }
            }
        }
    }

    private bool IsNoise(double value, int column) => Math.Abs(value) <= Noise * _largest[column];

    private bool NeedsExponent(object[] row, int column, double value)
    {
        if (_mostDecimals[column] is not int most || IsNoise(value, column))
        {
            return false;
        }

        bool errorAllowsNoMore = _justified.DecimalsOf(row, column) <= most;
        return ForTwoDigits(value) > most && !errorAllowsNoMore && !IsExact(value, most);
    }

    /// <summary>
    /// The decimals that a value needs, up to its unit's; null where significant digits serve better.
    /// </summary>
    private int? DecimalsOf(double value, int column)
    {
        if (_mostDecimals[column] is not int most || !(Math.Abs(value) < 1e12))
        {
            return null;
        }

        most = Math.Clamp(MaxDigits - 1 - (int)Math.Log10(Math.Max(1, Math.Abs(value))), 0, most);
        string text = value.ToString(Invariant($"F{most}"), CultureInfo.InvariantCulture);
        int needed = most == 0 ? 0 : text.TrimEnd('0').Length - text.IndexOf('.') - 1;
        return IsNoise(value, column) || IsExact(value, needed)
            ? needed
            : Math.Max(needed, Math.Min(most, ForTwoDigits(value)));
    }

    private int? JustifiedIn(object[] row, int column) =>
        _justified.DecimalsOf(row, column) is int decimals
            ? Math.Min(decimals, _mostDecimals[column] ?? MaxDigits)
            : null;

    private string Show(object[] row, int column)
    {
        if (row[column] is not double value || !double.IsFinite(value))
        {
            return row[column] as string ?? "";
        }

        if (NeedsExponent(row, column, value))
        {
            return Formatted(value, "0.0e+00");
        }

        if (JustifiedIn(row, column) is int decimals)
        {
            // Spaces stand for the digits that other rows have, so that the points line up.
            int lacking = _decimals[column] - decimals + (decimals == 0 && _decimals[column] > 0 ? 1 : 0);
            return Formatted(value, Invariant($"F{decimals}")) + new string(' ', lacking);
        }

        string format = DecimalsOf(value, column) is not null ? Invariant($"F{_decimals[column]}")
            : (double.IsInteger(value) && Math.Abs(value) < 1e15)
            || _headings[column].EndsWith("jd", StringComparison.OrdinalIgnoreCase)
                ? "G15"
            : "G7";
        return Formatted(value, format);
    }

    /// <summary>A value that rounds to zero loses its sign.</summary>
    public static string Formatted(double value, string format)
    {
        string text = value.ToString(format, CultureInfo.InvariantCulture).Replace('E', 'e');
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }
}
