namespace Skybend.Formats;

/// <summary>Describes a column to look for.</summary>
/// <param name="Canonical">Our own name for it, with a unit, as messages advise it: "pressure_hpa".</param>
/// <param name="Dimension">Its units; null for a column that has none, such as a name or a ratio.</param>
/// <param name="Aliases">
/// Its names without a unit, separated by spaces, the most telling first. Letter case and punctuation do not count.
/// A name that ends in ! is too vague to match unless it carries a unit of the dimension.
/// </param>
internal sealed record ColumnQuery(string Canonical, Dimension? Dimension, string Aliases)
{
    /// <summary>The unit of a column that states none. If null, such a column is refused.</summary>
    public string? BareUnit { get; init; }

    /// <summary>
    /// What to advise in place of <see cref="Canonical"/> for a column whose name holds some word.
    /// </summary>
    public (string Word, string Canonical)? OtherForm { get; init; }

    /// <summary>False where -999 and the like could be real values.</summary>
    public bool HasSentinels { get; init; } = true;

    /// <summary>A negative number that stands for a missing reading of this quantity, besides the usual ones.</summary>
    public double? Marker { get; init; }

    /// <summary>
    /// True for right ascension and hour angle, where 12:34:56 is in hours unless the column says degrees.
    /// </summary>
    public bool SexagesimalHours { get; init; }

    /// <summary>The UCDs that mark the column whatever its name, separated by spaces.</summary>
    public string Ucds { get; init; } = "";

    /// <summary>A further word in a UCD makes it another quantity, such as an error or a star's temperature.</summary>
    public bool IsMarkedBy(TableColumn column) => column is { Meaning: null, Ucd: string ucd }
        && Ucds.Split(' ')
        .Contains(ucd.Replace(";meta.main", "", StringComparison.OrdinalIgnoreCase), StringComparer.OrdinalIgnoreCase);

    /// <summary>The name to advise for a column.</summary>
    public string CanonicalFor(string column) =>
        OtherForm is var (word, other) && ColumnFinder.Key(column).Contains(word, StringComparison.Ordinal)
            ? other
            : Canonical;
}
