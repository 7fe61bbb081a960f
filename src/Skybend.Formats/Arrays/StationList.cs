namespace Skybend.Formats;

/// <summary>
/// The stations of an array, from a list in CASA's layout (x, y, z, diameter, name), a list of east and north, or a
/// table with named columns.
/// </summary>
public sealed class StationList
{
    /// <summary>Metres. No station of a local list lies so far from its origin.</summary>
    private const double WidestLocal = 5e5;

    private StationList(IEnumerable<Station> stations, RecordedReadings place, bool isGeocentric) =>
        (Stations, Place, IsGeocentric) = ([.. stations], place, isGeocentric);

    /// <summary>The stations, placed from <see cref="Site"/>.</summary>
    public IReadOnlyList<Station> Stations { get; }

    /// <summary>
    /// The centre of a geocentric list, with its height above the ellipsoid; or the observatory or the centre (COFA)
    /// that a local list names; or null. A centre away from any known observatory is put at sea level, as in CASA.
    /// </summary>
    public Site? Site => Place is { Latitude: Angle latitude, Longitude: Angle longitude }
        ? new(latitude, longitude, Place.Height ?? default)
        : null;

    /// <summary>Whether the file gave Earth-fixed or UTM coordinates, and not metres east, north and up.</summary>
    public bool IsGeocentric { get; }

    /// <summary>As much of the origin as the list gives.</summary>
    internal RecordedReadings Place { get; }

    /// <summary>The observatory that a local list names, whether it is known or not.</summary>
    internal string? Observatory { get; private init; }

    /// <summary>
    /// Reads a list. Coordinates of the size of the Earth's radius are geocentric, and small ones local.
    /// </summary>
    /// <exception cref="SkybendException">The file cannot be read, or its coordinates are of neither kind.</exception>
    public static StationList Read(string path, TableOptions? options = null) => Read(InputFile.Open(path), options);

    internal static StationList Read(InputFile input, TableOptions? options)
    {
        using TableSource table = TableSource.Open(input, (options ?? new()) with { IsStationList = true });
        var settings = new ArraySettings(table);
        string? system = settings["coordsys"]?.ToUpperInvariant();
        string? kind = system?[..Math.Min(3, system.Length)];
        if (kind is not (null or "LOC" or "XYZ" or "UTM"))
        {
            throw table.Refusal(
                $"its coordinates are {SafeText.Quote(system!)}; "
                + "convert them to local (LOC) or geocentric (XYZ) metres");
        }

        UtmGrid? grid = kind == "UTM" ? UtmGrid.Of(settings, table) : null;
        (List<(string Name, Vector3d Position)> rows, bool isFlat) = StationRows.Read(table);
        if (rows.Count < 2)
        {
            throw table.Refusal("an array needs at least two stations");
        }

        if (grid is not null)
        {
            return !isFlat && rows.TrueForAll(row => UtmGrid.Holds(row.Position))
                ? Geocentrically(table, rows.ConvertAll(row => (row.Name, grid.ToGeocentric(row.Position))))
                : throw table.Refusal("its coordinates are not UTM; give easting, northing and height in metres");
        }

        if (!isFlat && rows.TrueForAll(row => Geocentric.IsOnEarth(row.Position)))
        {
            return Geocentrically(table, rows);
        }

        if (kind == "XYZ")
        {
            throw table.Refusal(
                "it says coordsys=XYZ, but not all its stations lie on the Earth; give metres from the Earth's centre");
        }

        if (!rows.TrueForAll(row => row.Position.Length < WidestLocal))
        {
            throw table.Refusal(
                "its coordinates are neither geocentric nor local; "
                + "give metres from the Earth's centre, or east, north and up");
        }

        if (isFlat)
        {
            table.Note("its two coordinates were taken as east and north, on one horizontal plane");
        }

        IEnumerable<Station> stations =
            rows.Select(row => Station.At(row.Name, new(row.Position.Y, row.Position.X, row.Position.Z)));
        return new(stations, settings.Origin(), false) { Observatory = settings.Observatory };
    }

    private static StationList Geocentrically(TableSource table, List<(string Name, Vector3d Position)> rows)
    {
        Vector3d centre = 1.0 / rows.Count * rows.Aggregate(default(Vector3d), (sum, row) => sum + row.Position);
        Site site = Geocentric.SiteAt(centre)
            ?? throw table.Refusal("its stations are too far apart to share one atmosphere");
        Rotation toLocal = Geocentric.ToLocal(site);
        IEnumerable<Station> stations = rows.Select(row => Station.At(row.Name, toLocal.Apply(row.Position - centre)));
        return new(stations, new RecordedReadings().Or(site), true);
    }
}
