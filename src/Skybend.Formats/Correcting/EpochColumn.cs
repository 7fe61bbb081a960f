using System.Text;

namespace Skybend.Formats;

/// <summary>A column of the years at which a catalogue's stars were at their positions.</summary>
internal sealed class EpochColumn(TableSource table, int index) : ReadingColumn
{
    private readonly string _name = table.Columns[index].Name;

    /// <summary>A typed time comes as an MJD, and Python hands over a quantity of years in seconds.</summary>
    private readonly Unit _toYears = table.Columns[index] switch
    {
        { Stamps: not null } => new(1 / StarMotion.DaysInYear, 2000 + StarMotion.YearsSince(2000, 0)),
        var column when (column.Unit ?? ColumnFinder.UnitOf(column.Name, Dimension.Duration)) == "s" =>
            new(1 / (StarMotion.DaysInYear * UtcTime.SecondsPerDay)),
        _ => new(1),
    };

    public override string Label => SafeText.Quote(_name);

    /// <summary>The Julian year of 2016.0, J2016 or B1950; NaN for any other text.</summary>
    public static double Year(string text) => Year(Encoding.UTF8.GetBytes(text));

    /// <summary>Whether a column's first value is a year, as opposed to a date, an MJD or a serial number.</summary>
    public static bool HoldsYears(TableSource table, int index) => table.Columns[index].Stamps is null
        && new EpochColumn(table, index)._toYears.ToBase(Year(table.FirstCell(index)))
            is >= StarMotion.FirstEpoch and <= StarMotion.LastEpoch;

    public override void Read(IRowBlock block, Span<double> values)
    {
        Cells cells = ((TableBlock)block)[index];
        values = values[..block.RowCount];
        cells.Numbers(values);
        for (int row = -1; (row = Spans.NextOutside(values, 0, double.MaxValue, row + 1)) >= 0;)
        {
            values[row] = IsMissing(block, row) ? double.NaN : Year(cells.Utf8(row));
        }

        Spans.Scale(values, _toYears.Scale, _toYears.Offset, values);
    }

    public override bool IsMissing(IRowBlock block, int row) => ((TableBlock)block)[index] is var cells
        && (cells.IsMissing(row) || CellText.IsSentinel(CellText.Number(cells.Utf8(row))));

    public override string Fault(IRowBlock block, int row) =>
        $"{SafeText.Printable(_name)} is {SafeText.Quote(((TableBlock)block)[index].Text(row))} "
        + "and not a year such as 2016.0";

    private static double Year(ReadOnlySpan<byte> text) => text switch
    {
        [(byte)'J' or (byte)'j', .. var year] => CellText.Number(year),
        [(byte)'B' or (byte)'b', .. var year] =>
            2000 + StarMotion.YearsSince(2000, UtcTime.B1900 + (CellText.Number(year) - 1900) * UtcTime.BesselianYear),
        _ => CellText.Number(text),
    };
}
