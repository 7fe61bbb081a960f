namespace Skybend.Formats;

/// <summary>The names and the coordinates in a station list, whatever their frame.</summary>
internal static class StationRows
{
    private const int MostStations = 100_000;

    /// <summary>In CASA's layout the name follows x, y, z and the diameter.</summary>
    private const int CasaNameColumn = 4;

    private static readonly ColumnQuery NameQuery = new("station", null, "station pad name antenna ant telescope id");
    private static readonly ColumnQuery DiameterQuery =
        new("diameter_m", Dimension.Length, "diameter diam dish_diam dish_diameter d");

    private static readonly ColumnQuery[] AxisQueries =
    [
        new("east_m", Dimension.Length, "east e x easting east_offset offset_east offset_e") { BareUnit = "m" },
        new("north_m", Dimension.Length, "north n y northing north_offset offset_north offset_n") { BareUnit = "m" },
        new("up_m", Dimension.Length, "up u z up_offset offset_up offset_u") { BareUnit = "m" },
    ];

    /// <summary>The stations, of which the third coordinate is zero if the list has none.</summary>
    public static (List<(string Name, Vector3d Position)> Rows, bool IsFlat) Read(TableSource table)
    {
        (BoundColumn[] axes, int? name) = table.HasNames ? Named(table) : ByPlace(table);
        name ??= Indices(table).Cast<int?>().FirstOrDefault(index => !HasNumbers(table, index!.Value));

        List<(string, Vector3d)> rows = [];
        foreach (TableBlock block in table.Blocks())
        {
            double[][] values = Array.ConvertAll(axes, axis => axis.Read(block).ToArray());
            for (int row = 0; row < block.RowCount; row++)
            {
                int bad = Array.FindIndex(values, axis => double.IsNaN(axis[row]));
                if ((block.Fault(row) ?? (bad >= 0 ? axes[bad].Fault(block, row) : null)) is string fault)
                {
                    throw new SkybendException(
                        $"{table.Place(block, row)}: {fault}; every station needs its coordinates");
                }

                string label = name is int column && !block[column].IsMissing(row)
                    ? block[column].Text(row)
                    : Invariant($"{rows.Count + 1}");
                rows.Add((label, new(values[0][row], values[1][row], axes.Length > 2 ? values[2][row] : 0)));
            }

            if (rows.Count > MostStations)
            {
                throw table.Refusal(Invariant($"the list has more than the limit of {MostStations} stations"));
            }
        }

        return (rows, axes.Length == 2);
    }

    private static IEnumerable<int> Indices(TableSource table) => Enumerable.Range(0, table.Columns.Count);

    private static bool HasNumbers(TableSource table, int index) => CellText.IsValue(table.FirstCell(index));

    private static (BoundColumn[] Axes, int? Name) Named(TableSource table)
    {
        BoundColumn Axis(ColumnQuery query) => table.Find(query)
            ?? throw table.Lacks("the coordinates (east, north and up, or x, y and z)", query.Canonical);
        BoundColumn[] axes = [Axis(AxisQueries[0]), Axis(AxisQueries[1])];
        int? name = table.Match(NameQuery)?.Index, diameter = table.Match(DiameterQuery)?.Index;
        if (table.Find(AxisQueries[2]) is BoundColumn up)
        {
            return ([.. axes, up], name);
        }

        // Numbers under an unknown name may be heights, which must not be lost.
        foreach (int index in Indices(table).Where(index => index > Math.Max(axes[0].Index, axes[1].Index)
            && index != name && index != diameter && table.Columns[index].Meaning is null && HasNumbers(table, index)))
        {
            throw table.Refusal(
                $"column {SafeText.Quote(table.Columns[index].Name)} is not understood; "
                + $"give {table.Rename(index, "up")} if it is the height above the centre of the array, "
                + $"or else {table.Rename(index, "_")}");
        }

        return (axes, name);
    }

    /// <summary>The first two or three columns of numbers, which a name may precede.</summary>
    private static (BoundColumn[] Axes, int? Name) ByPlace(TableSource table)
    {
        int[] numbers =
        [
            .. Indices(table).SkipWhile(index => !HasNumbers(table, index))
                .TakeWhile(index => HasNumbers(table, index)),
        ];
        if (numbers.Length < 2)
        {
            throw table.Refusal("a station list needs two or three coordinates in each row");
        }

        BoundColumn Axis(int index, ColumnQuery query) => new(table, index, query, new(1), statesUnit: false);
        bool hasCasaName =
            numbers[0] == 0 && table.Columns.Count > CasaNameColumn && table.FirstCell(CasaNameColumn).Length > 0;
        return ([.. numbers.Zip(AxisQueries, Axis)], hasCasaName ? CasaNameColumn : null);
    }
}
