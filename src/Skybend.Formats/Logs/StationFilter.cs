using System.Text;

namespace Skybend.Formats;

/// <summary>
/// Keeps the readings of different stations apart, in an archive's download that holds several. Any thread may use it.
/// </summary>
internal sealed class StationFilter
{
    private static readonly ColumnQuery Query = new("station", null, "station station_id stid");

    private readonly TableSource _table;
    private readonly int _index;
    private readonly byte[] _wanted;

    private StationFilter(TableSource table, int index) =>
        (_table, _index, _wanted) =
            (table, index, Encoding.UTF8.GetBytes(table.Options.Only ?? table.FirstCell(index)));

    /// <summary>Null if the table names no stations.</summary>
    public static StationFilter? Of(TableSource table)
    {
        if (table.Match(Query) is var (index, _))
        {
            return new(table, index);
        }

        return table.Options.Only is null ? null : throw table.Lacks("the station of each row", Query.Canonical);
    }

    /// <summary>
    /// Whether a row is of the station that was chosen. Without a choice, a second station is refused.
    /// </summary>
    public bool Keeps(TableBlock block, int row)
    {
        ReadOnlySpan<byte> station = block[_index].Utf8(row);
        if (station.SequenceEqual(_wanted) || Ascii.EqualsIgnoreCase(station, _wanted))
        {
            return true;
        }

        if (_table.Options.Only is not null)
        {
            return false;
        }

        // A broken or repeated header line is for the reader to report.
        string other = block[_index].Text(row), first = Encoding.UTF8.GetString(_wanted);
        bool isNoStation = block.Fault(row) is not null || block[_index].IsMissing(row)
            || other == _table.Columns[_index].Name;
        return isNoStation ? true : throw new SkybendException(
            $"{_table.Place(block, row)}: station {SafeText.Quote(other)} follows {SafeText.Quote(first)}; "
            + $"name the one that is meant with {_table.Options.ColumnsOption} only=NAME");
    }
}
