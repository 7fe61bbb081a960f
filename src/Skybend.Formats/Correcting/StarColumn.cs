using System.Collections.Concurrent;

namespace Skybend.Formats;

/// <summary>Each row's star from a column of spectral types; and the choice among the columns that give one.</summary>
internal sealed class StarColumn(TableSource table, int index) : ReadingColumn, ITypeColumn
{
    private const int MostTypes = 10_000;

    /// <summary>Where the colours begin among the <see cref="Queries"/>.</summary>
    private const int FirstColour = 2;

    private readonly ConcurrentDictionary<string, StarKey?> _types = [];

    public override string Label => SafeText.Quote(table.Columns[index].Name);

    /// <summary>A column of temperatures, or else one of types, or else the most telling colour; or null.</summary>
    public static ReadingColumn? Find(TableSource table, Reading star)
    {
        ColumnQuery[] queries = Queries(star);
        for (int rank = 0; rank < queries.Length; rank++)
        {
            if (table.Match(queries[rank]) is not var (taken, unit))
            {
                continue;
            }

            int[] others =
                [.. queries[(rank + 1)..].SelectMany(query => ColumnFinder.Claims(table, query)).Select(c => c.Index)];
            if (others.Length > 0)
            {
                table.NoteChoice(taken, others);
            }

            return rank switch
            {
                0 => TableColumns.Of(table.Bind(taken, unit, queries[rank])),
                1 => new StarColumn(table, taken),
                _ => new ColourColumn(table.Bind(taken, unit, queries[rank]), ColourIndex.All[rank - FirstColour]),
            };
        }

        return null;
    }

    /// <summary>For the temperature, the type and each colour.</summary>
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
            .. ColourIndex.All.Select(ColourQuery),
        ];

        ColumnQuery ColourQuery(ColourIndex colour)
        {
            string name = colour.Name.Replace('-', '_').ToLowerInvariant();
            string[] names = name == "j_k" ? [name, "j_ks"] : [name];
            return new(
                isOnly ? name : $"{stem}_{name}", null,
                string.Join(' ', names.Select(each => $"{stem}_{each} {each}_{stem}{(isOnly ? $" {each}" : "")}")));
        }
    }

    public StarKey? StarAt(IRowBlock block, int row)
    {
        Cells cells = ((TableBlock)block)[index];
        if (cells.IsMissing(row))
        {
            return null;
        }

        string type = cells.Text(row);
        if (!_types.TryGetValue(type, out StarKey? star))
        {
            star = SpectralTypes.Find(type);
            if (_types.Count < MostTypes)
            {
                _types[type] = star;
            }
        }

        return star;
    }

    public override void Read(IRowBlock block, Span<double> values)
    {
        for (int row = 0; row < block.RowCount; row++)
        {
            values[row] = StarAt(block, row)?.Kelvin ?? double.NaN;
        }
    }

    public override bool IsMissing(IRowBlock block, int row) => ((TableBlock)block)[index].IsMissing(row);

    public override string Fault(IRowBlock block, int row) => IsMissing(block, row)
        ? "the spectral type is missing"
        : $"{SafeText.Quote(((TableBlock)block)[index].Text(row))} is not {SpectralTypes.Known}";

    private sealed class ColourColumn(BoundColumn column, ColourIndex colour) : ReadingColumn, IColourColumn
    {
        public ColourIndex Index => colour;

        public override string Label => SafeText.Quote(column.Name);

        public override void Read(IRowBlock block, Span<double> values) => column.Read((TableBlock)block, values);

        public override bool IsMissing(IRowBlock block, int row) => column.IsMissing((TableBlock)block, row);

        public override string Fault(IRowBlock block, int row) => column.Fault((TableBlock)block, row);
    }
}
