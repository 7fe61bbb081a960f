namespace Skybend.Formats;

/// <summary>The stations of an array, from a list in CASA's layout (x, y, z, diameter, name) or a table with named columns.</summary>
public sealed class StationList
{
    private const int MostStations = 100_000;

    private static readonly ColumnQuery NameQuery = new("station", null, "station pad name antenna ant telescope id");
    private static readonly ColumnQuery[] AxisQueries =
    [
        new("east_m", Dimension.Length, "east e x") { BareUnit = "m" },
        new("north_m", Dimension.Length, "north n y") { BareUnit = "m" },
        new("up_m", Dimension.Length, "up u z") { BareUnit = "m" },
    ];

    private StationList(IReadOnlyList<Station> stations, Site? site, bool isGeocentric) =>
        (Stations, Site, IsGeocentric) = (stations, site, isGeocentric);

    /// <summary>The stations, placed from <see cref="Site"/>.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>
    /// The centre of a geocentric list, with its height above the ellipsoid; or the observatory that a local list names; or null.
    /// </summary>
    public Site? Site { get; }

    /// <summary>Whether the file gave Earth-fixed coordinates, and not metres east, north and up.</summary>
    public bool IsGeocentric { get; }

    /// <summary>Reads a list. Coordinates of the size of the Earth's radius are geocentric, and small ones local.</summary>
    /// <exception cref="SkybendException">The file cannot be read, or its coordinates are of neither kind.</exception>
    public static StationList Read(string path, TableOptions? options = null) => Read(InputFile.Open(path), options);

    internal static StationList Read(InputFile input, TableOptions? options)
    {
        using TableSource table = TableSource.Open(input, options);
        string? system = Setting(table, "coordsys")?.ToUpperInvariant();
        if (system is not null && !system.StartsWith("LOC", StringComparison.Ordinal)
            && !system.StartsWith("XYZ", StringComparison.Ordinal))
        {
            throw table.Refusal($"its coordinates are {SafeText.Quote(system)}; convert them to local (LOC) or geocentric (XYZ) metres");
        }

        List<(string Name, Vector3d Position)> rows = ReadRows(table);
        if (rows.Count < 2)
        {
            throw table.Refusal("an array needs at least two stations");
        }

        if (rows.TrueForAll(row => Geocentric.IsOnEarth(row.Position)))
        {
            Vector3d centre = 1.0 / rows.Count * rows.Aggregate(default(Vector3d), (sum, row) => sum + row.Position);
            Site site = Geocentric.SiteAt(centre) ?? throw table.Refusal("its stations are too far apart to share one atmosphere");
            Rotation toLocal = Geocentric.ToLocal(site);
            return new([.. rows.Select(row => Station.At(row.Name, toLocal.Apply(row.Position - centre)))], site, true);
        }

        return rows.TrueForAll(row => row.Position.Length < 5e5)
            ? new(
                [.. rows.Select(row => Station.At(row.Name, new(row.Position.Y, row.Position.X, row.Position.Z)))],
                Setting(table, "observatory") is string name ? Site.Find(name) : null,
                false)
            : throw table.Refusal(
                "its coordinates are neither geocentric nor local; give metres from the Earth's centre, or east, north and up");
    }

    /// <summary>The value of a comment such as "# coordsys=LOC".</summary>
    private static string? Setting(TableSource table, string key) => table.Preamble
        .Select(line => line.TrimStart('#', ' ', '"').Split('=', 2, StringSplitOptions.TrimEntries))
        .FirstOrDefault(parts => parts.Length == 2 && parts[0].Equals(key, StringComparison.OrdinalIgnoreCase))?[1]
        .TrimEnd(',', ';', '"', '\t');

    private static List<(string Name, Vector3d Position)> ReadRows(TableSource table)
    {
        BoundColumn?[] found = Array.ConvertAll(AxisQueries, query => table.HasNames ? table.Find(query) : null);
        BoundColumn[] axes = table.HasNames
            ? [.. found.Zip(AxisQueries,
                (column, query) => column ?? throw table.Lacks("three coordinates (x, y, z or east, north, up)", query.Canonical))]
            : table.Columns.Count >= 3
                ? [.. AxisQueries.Select((query, index) => new BoundColumn(table, index, query, new(1), statesUnit: false))]
            : throw table.Refusal("a station list needs three coordinates in each row");
        int? name = table.HasNames ? table.Match(NameQuery)?.Index : table.Columns.Count >= 5 ? 4 : null;
        name ??= Enumerable.Range(0, table.Columns.Count)
            .Cast<int?>().FirstOrDefault(index => table.Columns[index!.Value].Kind == CellKind.Text);

        List<(string, Vector3d)> rows = [];
        foreach (TableBlock block in table.Blocks())
        {
            double[][] values = Array.ConvertAll(axes, axis => axis.Read(block).ToArray());
            for (int row = 0; row < block.RowCount; row++)
            {
                int bad = Array.FindIndex(values, axis => double.IsNaN(axis[row]));
                if ((block.Fault(row) ?? (bad >= 0 ? axes[bad].Fault(block, row) : null)) is string fault)
                {
                    throw new SkybendException($"{table.Place(block, row)}: {fault}; every station needs three coordinates");
                }

                string label = name is int column && !block[column].IsMissing(row)
                    ? block[column].Text(row)
                    : Invariant($"{rows.Count + 1}");
                rows.Add((label, new(values[0][row], values[1][row], values[2][row])));
            }

            Require.Within(rows.Count, 0, MostStations, $"the number of stations in {table.Name}", "");
        }

        return rows;
    }
}
