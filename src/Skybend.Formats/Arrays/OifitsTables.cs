namespace Skybend.Formats;

/// <summary>
/// The tables of an OIFITS file (Pauls et al. 2005; Duvert et al. 2017), with their cross-references followed.
/// </summary>
internal sealed class OifitsTables
{
    private static readonly string[] Wanted = ["OI_ARRAY", "OI_TARGET", "OI_WAVELENGTH", "OI_VIS", "OI_VIS2", "OI_T3"];

    private readonly string _name;
    private readonly ILookup<string, FitsTable> _tables;
    private readonly Dictionary<(FitsTable Array, double Index), int> _stationNumbers = [];

    public OifitsTables(InputFile input)
    {
        _name = input.Name;
        using var file = new FitsFile(input);
        List<(string Name, FitsTable Table)> tables = [];
        FitsHeader? primary = null;
        foreach (FitsHeader header in file.Headers())
        {
            primary ??= header;
            if (header.IsTable && header.Text("EXTNAME")?.Trim().ToUpperInvariant() is string name
                && Wanted.Contains(name))
            {
                tables.Add((name, new(file, header)));
            }
        }

        _tables = tables.ToLookup(table => table.Name, table => table.Table);
        Primary = primary ?? throw Refusal("the file is cut short; copy or download it again");

        // A triangle repeats the baselines of the visibilities, so it counts only in a file that has none.
        Measurements = [.. Read("OI_VIS", "UCOORD", "VCOORD", 0), .. Read("OI_VIS2", "UCOORD", "VCOORD", 0)];
        Measurements = Measurements.Count > 0
            ? Measurements
            : [.. Read("OI_T3", "U1COORD", "V1COORD", 0), .. Read("OI_T3", "U2COORD", "V2COORD", 1)];
        if (Measurements.Count == 0)
        {
            throw Refusal("it has no rows of OI_VIS, OI_VIS2 or OI_T3, so it is not an OIFITS file with measurements");
        }
    }

    public FitsHeader Primary { get; }

    public List<OifitsMeasurement> Measurements { get; }

    /// <summary>The stations that the measurements use, with STAXYZ as it stands.</summary>
    public List<(string Name, Vector3d Position)> Stations { get; } = [];

    public FitsHeader ArrayHeader => _tables["OI_ARRAY"].First().Header;

    public SkybendException Refusal(string cause) => new($"{_name}: {cause}");

    /// <summary>The target of that name, or null.</summary>
    public Icrs? TargetNamed(string? name) => _tables["OI_TARGET"]
        .SelectMany(
            table => Enumerable.Range(0, table.RowCount)
                .Where(row => table.Text("TARGET", row) == name?.Trim()).Select(row => (Icrs?)PositionOf(table, row)))
        .FirstOrDefault();

    private static double Number(FitsTable table, string column, int row, int element = 0) =>
        table.Numbers(column, row) is var values && element < values.Length ? values[element] : double.NaN;

    private static Icrs PositionOf(FitsTable targets, int row)
    {
        (Angle ra, Angle dec) =
            (Angle.FromDegrees(Number(targets, "RAEP0", row)), Angle.FromDegrees(Number(targets, "DECEP0", row)));
        return targets.Has("EQUINOX")
            && Number(targets, "EQUINOX", row) is double year and > 1800 and < 2200 and not 2000
            ? CelestialFrame.Of(null, year).ToIcrs(ra, dec, SkyEpoch.J2000)
            : new(ra, dec);
    }

    private IEnumerable<OifitsMeasurement> Read(string extension, string u, string v, int leg)
    {
        foreach (FitsTable table in _tables[extension])
        {
            (FitsTable array, FitsTable targets) =
                (Linked(table, "OI_ARRAY", "ARRNAME"), Linked(table, "OI_TARGET", null));
            Wavelength[] channels =
                [.. Linked(table, "OI_WAVELENGTH", "INSNAME")
                    .Numbers("EFF_WAVE").Select(metres => Wavelength.FromMicrometres(1e6 * metres))];
            for (int row = 0; row < table.RowCount; row++)
            {
                string place = Invariant($"{extension}, row {row + 1}");
                double mjd = Number(table, "MJD", row), seconds = table.Has("INT_TIME")
                    ? Number(table, "INT_TIME", row)
                    : 0;
                yield return new()
                {
                    Extension = extension,
                    Row = row + 1,
                    Time = mjd is > 15_000 and < 120_000
                        ? UtcTime.FromMjd(mjd)
                        : throw Refusal(Invariant($"{place}: MJD is {mjd}, which is no time of observation")),
                    Target = PositionOf(targets, RowWith(targets, "TARGET_ID", Number(table, "TARGET_ID", row), place)),
                    First = StationNumber(array, Number(table, "STA_INDEX", row, leg), place),
                    Second = StationNumber(array, Number(table, "STA_INDEX", row, leg + 1), place),
                    Uv = (Length.FromMetres(Number(table, u, row)), Length.FromMetres(Number(table, v, row))),
                    Channels = channels.Length > 0
                        ? channels
                        : throw Refusal($"the OI_WAVELENGTH table of {extension} is empty"),
                    Seconds = seconds is > 0 and < 1e4 ? seconds : 0,
                };
            }
        }
    }

    /// <summary>
    /// The table that a data table refers to by a keyword; the only one of its kind serves in any case.
    /// </summary>
    private FitsTable Linked(FitsTable table, string extension, string? keyword) =>
        _tables[extension]
            .FirstOrDefault(other => keyword is null || other.Header.Text(keyword) == table.Header.Text(keyword))
        ?? (_tables[extension].Count() == 1
            ? _tables[extension].First()
            : throw Refusal($"it lacks the {extension} table that its measurements need"));

    private int RowWith(FitsTable table, string column, double value, string place) =>
        Array.IndexOf(table.Numbers(column), value) is int row and >= 0 && row < table.RowCount
        ? row
        : throw Refusal(Invariant($"{place}: {column} {value} is not in {table.Header.Text("EXTNAME")}"));

    private int StationNumber(FitsTable array, double index, string place)
    {
        if (!_stationNumbers.TryGetValue((array, index), out int number))
        {
            int row = RowWith(array, "STA_INDEX", index, place);
            _stationNumbers[(array, index)] = number = Stations.Count;
            Stations.Add(
                (array.Text("STA_NAME", row),
                    new(
                        Number(array, "STAXYZ", row),
                        Number(array, "STAXYZ", row, 1),
                        Number(array, "STAXYZ", row, 2))));
        }

        return number;
    }
}
