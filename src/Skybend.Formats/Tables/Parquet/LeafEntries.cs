namespace Skybend.Formats;

/// <summary>
/// Entries of one leaf, as Parquet has them. An entry's definition level tells how many of the optional fields on its
/// path are present; only one with all of them has a value. Its repetition level tells which list it continues, and
/// is 0 at the start of a row.
/// </summary>
internal sealed class LeafEntries(ParquetField leaf, TableBlock? lender = null)
{
    public ParquetField Leaf => leaf;

    public ParquetType Type { get; } = leaf.Type!;

    public Growable<byte> Definitions { get; } = new(lender);

    /// <summary>Empty unless the leaf lies in a list.</summary>
    public Growable<byte> Repetitions { get; } = new(lender);

    public ValueList Values { get; } = new(leaf.Type!.Width, lender);

    public int Count => Definitions.Count;

    public long ByteCount => Definitions.ByteCount + Repetitions.ByteCount + Values.ByteCount;
}
