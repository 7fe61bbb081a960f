using System.Collections.Concurrent;

namespace Skybend.Formats;

/// <summary>The temperature of each row's star, from a column of spectral types.</summary>
internal sealed class StarColumn(TableSource table, int index) : ReadingColumn
{
    private const int MostTypes = 10_000;

    private readonly ConcurrentDictionary<string, double> _types = [];

    public override string Label => SafeText.Quote(table.Columns[index].Name);

    /// <summary>A column of temperatures, or else one of types, or null.</summary>
    public static ReadingColumn? Find(TableSource table, Reading star)
    {
        ColumnQuery[] queries = Queries(star);
        if (table.Find(queries[0]) is not BoundColumn temperatures)
        {
            return table.Match(queries[1]) is var (types, _) ? new StarColumn(table, types) : null;
        }

        if (ColumnFinder.Claims(table, queries[1]) is [_, ..] others)
        {
            table.NoteChoice(temperatures.Index, others.Select(claim => claim.Index));
        }

        return TableColumns.Of(temperatures);
    }

    /// <summary>For the temperature, and for the type.</summary>
    public static ColumnQuery[] Queries(Reading star)
    {
        (string stem, bool isOnly) = (OptionSet.NameOf(star), star == Reading.Star);
        return
        [
            new(
                $"{stem}_temperature_k", Dimension.Temperature,
                $"{stem}_temperature {stem}_teff teff_{stem}{(isOnly ? " teff" : "")}")
            {
                BareUnit = "K",
            },
            new($"{stem}_type", null, $"{stem}_type {stem}_spectral_type{(isOnly ? " spectral_type sptype" : "")}"),
        ];
    }

    public override void Read(IRowBlock block, Span<double> values)
    {
        Cells cells = ((TableBlock)block)[index];
        for (int row = 0; row < block.RowCount; row++)
        {
            values[row] = cells.IsMissing(row) ? double.NaN : KelvinOf(cells.Text(row));
        }
    }

    public override bool IsMissing(IRowBlock block, int row) => ((TableBlock)block)[index].IsMissing(row);

    public override string Fault(IRowBlock block, int row) => IsMissing(block, row)
        ? "the spectral type is missing"
        : $"{SafeText.Quote(((TableBlock)block)[index].Text(row))} is not a spectral type from O3 to Y4";

    private double KelvinOf(string type)
    {
        if (!_types.TryGetValue(type, out double kelvin))
        {
            kelvin = Star.FindType(type)?.Temperature?.Kelvin ?? double.NaN;
            if (_types.Count < MostTypes)
            {
                _types[type] = kelvin;
            }
        }

        return kelvin;
    }
}
