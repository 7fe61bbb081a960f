namespace Skybend.Formats;

/// <summary>Walks through the description in a VOTable, from the data of one table to that of the next.</summary>
internal sealed class VoDocument(XmlInput xml, string file, TableOptions options)
{
    private readonly Dictionary<string, (string? System, string? Equinox)> _frames = [];
    private readonly Dictionary<string, (string? Scale, string? Origin, string? Observer)> _clocks = [];

    /// <summary>The COOSYS or TIMESYS of each FIELD that is tied to it by a FIELDref.</summary>
    private readonly Dictionary<string, string> _ties = [];
    private readonly List<VoField> _fields = [];
    private string? _openSystem;
    private string? _tableName;

    /// <summary>The tables so far; the last is the one whose data comes next.</summary>
    public List<ListedTable> Tables { get; } = [];

    public IReadOnlyList<VoField> Fields => _fields;

    /// <summary>What an older service says went wrong, which counts if it sends no table.</summary>
    public SkybendException? Error { get; private set; }

    /// <summary>Each PARAM so far, as "name: value".</summary>
    public List<string> Parameters { get; } = [];

    /// <summary>
    /// Moves to the next table's TABLEDATA, BINARY, BINARY2 or FITS, or just past a table that has no data.
    /// False at the end of the document.
    /// </summary>
    public bool NextTable()
    {
        int tableDepth = -1;
        while (xml.Read())
        {
            bool startsData = xml.Opens is "TABLEDATA" or "BINARY" or "BINARY2" or "FITS" or "PARQUET";
            if (tableDepth >= 0 && _fields.Count > 0 && (startsData || xml.Depth <= tableDepth))
            {
                Tables.Add(Tables.Count < Limits.FitsUnits
                    ? new(Tables.Count + 1, _tableName ?? "", _fields.ConvertAll(Describe))
                    : throw new SkybendException(
                        Invariant($"{file} has more than the limit of {Limits.FitsUnits} tables")));
                return true;
            }

            if (xml.Opens == "TABLE")
            {
                (tableDepth, _tableName) = (xml.Depth, xml["name"] ?? xml["ID"]);
                _fields.Clear();
            }

            ReadDescription(isInTable: tableDepth >= 0);
        }

        return false;
    }

    private void ReadDescription(bool isInTable)
    {
        bool hasRoom = _frames.Count + _clocks.Count + _ties.Count + Parameters.Count < 4 * Limits.Columns;
        switch (xml.Opens)
        {
            case "FIELD" when isInTable:
                _fields.Add(_fields.Count < Limits.Columns
                    ? VoField.Read(xml, file, _fields.Count + 1)
                    : throw new SkybendException(
                        Invariant($"{file}: the table has more than the limit of {Limits.Columns} columns")));
                break;
            case "COOSYS" when hasRoom:
                _frames[_openSystem = xml["ID"] ?? ""] = (xml["system"], xml["equinox"]);
                break;
            case "TIMESYS" when hasRoom:
                _clocks[xml["ID"] ?? ""] = (xml["timescale"], xml["timeorigin"], xml["refposition"]);
                break;
            case "GROUP" or "TABLE":
                _openSystem = xml["ref"];
                break;
            case "FIELDref" when hasRoom && _openSystem is not null:
                _ties[xml["ref"] ?? ""] = _openSystem;
                break;
            case "PARAM" when hasRoom:
                Parameters.Add($"{xml["name"]}: {xml["value"]}");
                break;
        }

        if (xml.Opens is "INFO" or "PARAM")
        {
            ReadStatus();
        }
    }

    /// <summary>A service says in an INFO that a query failed, or that it gave only some of the rows.</summary>
    private void ReadStatus()
    {
        (string? name, string? value) = (xml["name"], xml["value"]);
        if ((name, value) is ("QUERY_STATUS", "OVERFLOW"))
        {
            options.Warn($"{file}: the archive cut this table at its limit on rows");
        }

        bool hasFailed = (name, value) is ("QUERY_STATUS", "ERROR");
        if (hasFailed || "error".Equals(name, StringComparison.OrdinalIgnoreCase))
        {
            string message = xml.Text().Trim() is { IsEmpty: false } text ? text.ToString() : value ?? "";
            Error = new($"{file} is an archive's report of an error, {SafeText.Quote(message)}; run the query again");
            if (hasFailed)
            {
                throw Error;
            }
        }
    }

    private TableColumn Describe(VoField field)
    {
        TableColumn column = field.Column;
        string reference = field.Reference ?? _ties.GetValueOrDefault(field.Id ?? "") ?? "";
        if (reference.Length > 0 && _clocks.TryGetValue(reference, out var clock))
        {
            double? zero = clock.Origin switch
            {
                "MJD-origin" => 0,
                "JD-origin" => -UtcTime.JulianOffset,
                string julianDate => CellText.Number(julianDate) - UtcTime.JulianOffset,
                null => null,
            };
            bool isCount = column.Kind != CellKind.Text;
            return column with
            {
                Times = DeclaredTimes.Of(clock.Scale, isCount ? zero : null, column.Unit ?? "d", clock.Observer),
            };
        }

        if (PositionName.Of(column) is not { IsGalactic: false })
        {
            return column;
        }

        // A position that names no system is in the document's, if all that it has are one.
        var equatorial = _frames.Values
            .Where(frame => CelestialFrame.KindNamed(frame.System ?? "FK5") is not (null or FrameKind.Galactic))
            .Distinct().ToList();
        if (!_frames.TryGetValue(reference, out var own) && equatorial.Count != 1)
        {
            return column;
        }

        (string? system, string? equinox) = own == default && equatorial.Count == 1 ? equatorial[0] : own;
        return column.InFrame(system, equinox);
    }
}
