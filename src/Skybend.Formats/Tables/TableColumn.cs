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
    /// <summary>A unit declared apart from the name, by ECSV or by a row of units.</summary>
    public string? Unit { get; init; }

    /// <summary>The type that the file declares; null where it was told from the cells, and for our own columns.</summary>
    public StoredType? Stored { get; init; }

    /// <summary>The scale, such as "tt", that ECSV declares for a column of times.</summary>
    public string? TimeScale { get; init; }

    /// <summary>Null for any column but one that has the type of a time, in memory or in Parquet.</summary>
    public StampKind? Stamps { get; init; }

    /// <summary>The name that the user gave the column, which decides what it is taken for; "_" for nothing.</summary>
    public string? Meaning { get; init; }

    /// <summary>The leaf of a Parquet file whose own values the cells are; otherwise null.</summary>
    public ParquetField? Parquet { get; init; }

    /// <summary>The name with any declared unit, for formats with no other place for it.</summary>
    public string Heading => Unit is null || ColumnFinder.Repeats(Name, Unit) ? Name : $"{Name} [{Unit}]";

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
}
