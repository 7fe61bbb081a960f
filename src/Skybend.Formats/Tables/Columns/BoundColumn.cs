using System.Runtime.CompilerServices;
using System.Text;

namespace Skybend.Formats;

/// <summary>
/// A recognised column, which reads its cells in the base unit of its dimension. Any thread may use it.
/// </summary>
internal sealed class BoundColumn(TableSource table, int index, ColumnQuery query, Unit unit, bool statesUnit)
{
    private static readonly Unit Degrees = new(Math.PI / 180);
    private static readonly Unit Hours = new(Math.PI / 12);

    /// <summary>No number that stands for a missing reading is above this.</summary>
    private readonly double _highestMarker = query.Marker ?? -99;

    public int Index => index;

    public string Name { get; } = table.Columns[index].Name;

    public string Canonical => query.Canonical;

    /// <summary>How to give the column another unit.</summary>
    public string UnitAdvice => Formats.UnitAdvice.For(table, index, query);

    /// <summary>The median of the first rows in the base unit, or NaN.</summary>
    public double Typical => ColumnFinder.Median(Read(table.Sample).ToArray());

    /// <summary>The unit of a plain number in this column.</summary>
    public Unit Unit => unit;

    /// <summary>False if the unit was assumed, or stands in the cells.</summary>
    public bool StatesUnit => statesUnit;

    private bool IsWeather => query.Marker is not null || query.Dimension == Dimension.Temperature
        || query.Dimension == Dimension.Pressure || query.Dimension == Dimension.Percentage;

    /// <summary>The column's values in a buffer that lasts as long as the block.</summary>
    public Span<double> Read(TableBlock block)
    {
        Span<double> values = block.Rent<double>().Span;
        Read(block, values);
        return values;
    }

    /// <summary>
    /// One value a row: NaN where <see cref="Fault"/> has something to say. Cells may be sexagesimal or carry a unit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(TableBlock block, Span<double> values)
    {
        Cells cells = block[index];
        values = values[..block.RowCount];
        cells.Numbers(values);
        Unit scale = unit;
        if (!scale.IsReciprocal && !double.IsNaN(scale.Scale)
            && Spans.NextOutside(values, Math.BitIncrement(_highestMarker), double.MaxValue) < 0)
        {
            Spans.Scale(values, scale.Scale, scale.Offset, values);
            return;
        }

        for (int row = 0; row < values.Length; row++)
        {
            double value = values[row];
            values[row] = double.IsNaN(value) ? Spelled(cells.Utf8(row))
                : IsMarker(value) ? double.NaN
                : scale.ToBase(value);
        }
    }

    /// <summary>Whether a cell is empty or a marker such as NaN, -9999 or M, as opposed to malformed.</summary>
    public bool IsMissing(TableBlock block, int row) =>
        block[index].IsMissing(row) || block[index].Utf8(row) is [(byte)'M']
        || IsMarker(CellText.Number(block[index].Utf8(row)));

    /// <summary>Why a row's value is NaN.</summary>
    public string Fault(TableBlock block, int row)
    {
        string name = SafeText.Printable(Name);
        string text = block[index].Text(row);
        return IsMissing(block, row) ? $"{name} is missing"
            : double.IsNaN(CellText.Number(text))
                ? $"{name} is {SafeText.Quote(text)} and not "
                + $"{(query.Dimension == Dimension.Angle ? "an angle" : "a number")}"
            : double.IsNaN(unit.Scale) ? $"{name} is {SafeText.Quote(text)} with no unit"
            : $"{name} is {SafeText.Quote(text)} in a file of decimal commas and may mean thousands";
    }

    /// <summary>Weather stations also write −99, which an angle may well be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsMarker(double value) => value <= _highestMarker && query.HasSentinels
        && (CellText.IsSentinel(value) || value == query.Marker || (value is -99 or -99.9 or -99.99 && IsWeather));

    private double Spelled(ReadOnlySpan<byte> cell)
    {
        const int MaxLength = 64;
        if (query.Dimension is not Dimension dimension || cell.Length > MaxLength
            || !cell.ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            return double.NaN;
        }

        Span<char> text = stackalloc char[MaxLength];
        text = text[..Encoding.UTF8.GetChars(cell.TrimStart((byte)'\''), text)];
        if (dimension == Dimension.Angle && Sexagesimal.TryParse(text, out double value, out char mark))
        {
            bool inHours = mark == 'h'
                || (mark == ':'
                    && (statesUnit ? unit.Scale > Degrees.Scale * 14 && unit.Scale < 1 : query.SexagesimalHours));
            return (inHours ? Hours : Degrees).ToBase(value);
        }

        if (!Dimension.TrySplit(text.ToString(), out double number, out string spelling))
        {
            return double.NaN;
        }

        return dimension.TryFind(spelling, out Unit own) ? own.ToBase(number) : double.NaN;
    }
}
