namespace Skybend.Formats;

/// <summary>
/// How FITS stores each type: the letter of TFORM, and the TZERO that changes its sign (standard 4.0, table 19).
/// </summary>
internal static class FitsTypes
{
    private static readonly (StoredType Type, char Letter, double Zero)[] All =
    [
        (StoredType.Boolean, 'L', 0),
        (StoredType.Text, 'A', 0),
        (StoredType.Float32, 'E', 0),
        (StoredType.Float64, 'D', 0),
        (StoredType.UInt8, 'B', 0), (StoredType.Int16, 'I', 0), (StoredType.Int32, 'J', 0), (StoredType.Int64, 'K', 0),
        (StoredType.Int8, 'B', -128), (StoredType.UInt16, 'I', 1 << 15), (StoredType.UInt32, 'J', 1L << 31),
        (StoredType.UInt64, 'K', 1UL << 63),
    ];

    public static StoredType? Stored(char letter, double zero) =>
        All.Where(
            entry =>
                (entry.Letter, entry.Zero) == (letter, zero)).Select(entry => (StoredType?)entry.Type).FirstOrDefault();

    public static (char Letter, Int128 Zero) Of(StoredType type) =>
        Array.Find(All, entry => entry.Type == type) is var (_, letter, zero) ? (letter, (Int128)zero) : default;
}
