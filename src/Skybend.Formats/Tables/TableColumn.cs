namespace Skybend.Formats;

/// <summary>How a column is stored in the formats that have types.</summary>
internal enum CellKind
{
    Number,
    Integer,
    Text,
}

/// <summary>What a column holds if it has the type of a time. Its numbers are then MJDs.</summary>
internal enum StampKind
{
    Utc,

    /// <summary>The time on a clock whose zone is not stated.</summary>
    Clock,
}

/// <summary>A column of a table that is read or written.</summary>
/// <param name="Name">As the file has it, or will have it.</param>
/// <param name="Kind">For a text file, what its first rows suggest.</param>
internal sealed record TableColumn(string Name, CellKind Kind = CellKind.Number)
{
    /// <summary>A unit declared apart from the name, by the format or by a row of units.</summary>
    public string? Unit { get; init; }

    /// <summary>
    /// The type that the file declares; null where it was told from the cells, and for our own columns.
    /// </summary>
    public StoredType? Stored { get; init; }

    /// <summary>
    /// For a column of arrays of one length, their type and that length. Cells are <see cref="ArrayCell"/>s.
    /// </summary>
    public (StoredType Type, int Length)? Vector { get; init; }

    /// <summary>The IVOA's Unified Content Descriptor, such as "pos.eq.ra;meta.main".</summary>
    public string? Ucd { get; init; }

    public string? Description { get; init; }

    /// <summary>The frame that the file declares for a coordinate.</summary>
    public CelestialFrame? Frame { get; init; }

    /// <summary>The name of a declared frame that cannot be converted.</summary>
    public string? ForeignFrame { get; init; }

    /// <summary>What the file declares of a column of times.</summary>
    public DeclaredTimes? Times { get; init; }

    /// <summary>Null for any column but one that has the type of a time, in memory or in Parquet.</summary>
    public StampKind? Stamps { get; init; }

    /// <summary>The name that the user gave the column, which decides what it is taken for; "_" for nothing.</summary>
    public string? Meaning { get; init; }

    /// <summary>The leaf of a Parquet file whose own values the cells are; otherwise null.</summary>
    public ParquetField? Parquet { get; init; }

    /// <summary>The name with any declared unit, for formats with no other place for it.</summary>
    public string Heading => Unit is null || ColumnFinder.Repeats(Name, Unit) ? Name : $"{Name} [{Unit}]";

    /// <summary>The declared unit, or else that in which the name of a column of numbers ends.</summary>
    public string? UnitToWrite => Unit ?? (Kind == CellKind.Text ? null : UnitSuffix.Of(Name)?.Astropy);

    /// <summary>The type in which a typed format stores the column.</summary>
    public StoredType Type => Stored ?? Kind switch
    {
        CellKind.Number => StoredType.Float64,
        CellKind.Integer => StoredType.Int64,
        _ => StoredType.Text,
    };

    public static TableColumn Text(string name) => new(name, CellKind.Text);

    /// <summary>A column of a declared type.</summary>
    public static TableColumn Of(string name, StoredType type) => new(name, type switch
    {
        StoredType.Float32 or StoredType.Float64 => CellKind.Number,
        StoredType.Boolean or StoredType.UInt64 or StoredType.Text => CellKind.Text,
        _ => CellKind.Integer,
    })
    {
        Stored = type,
    };

    /// <summary>A column of arrays, whose length is null if it varies.</summary>
    public static TableColumn OfArrays(string name, StoredType element, long? length) =>
        Of(name, StoredType.Text) with { Vector = length > 1 ? (element, (int)length) : null };

    /// <summary>
    /// A declared unit without an archive's wrapping, as in "h:m:s" or Angle[deg]; null for a mark of none.
    /// </summary>
    public static string? CleanUnit(string? unit)
    {
        unit = unit?.Trim().Trim('"');
        unit = unit is [>= 'A' and <= 'Z', .., ']'] && unit.IndexOf('[') is int open and > 0
            ? unit[(open + 1)..^1]
            : unit;
        return unit?.Trim('-', ' ') is null or "" ? null : unit;
    }

    /// <summary>This column in a declared system and equinox, either of which may be unstated.</summary>
    public TableColumn InFrame(string? system, string? equinox)
    {
        FrameKind? kind = system is null ? null : CelestialFrame.KindNamed(system);
        CelestialFrame? frame = kind is null && system is not null ? null
            : equinox is null || kind is FrameKind.Icrs or FrameKind.OfDate ? CelestialFrame.Of(kind, null)
            : CelestialFrame.OfEquinox(kind, equinox);
        return frame is null ? this with { ForeignFrame = $"{system} {equinox}".Trim() } : this with { Frame = frame };
    }
}
