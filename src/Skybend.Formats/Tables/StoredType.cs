namespace Skybend.Formats;

/// <summary>The type that a file declares for a column of single values, which typed outputs keep.</summary>
internal enum StoredType
{
    /// <summary>Cells read "true" or "false", in any letter case.</summary>
    Boolean,
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Float32,
    Float64,
    Text,
}
