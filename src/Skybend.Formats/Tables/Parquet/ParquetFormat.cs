namespace Skybend.Formats;

// The numbers in this file are those of parquet.thrift in the format's description, apache/parquet-format.

/// <summary>How the values of a Parquet column are stored.</summary>
internal enum PhysicalType
{
    Boolean,
    Int32,
    Int64,
    Int96,
    Float,
    Double,
    ByteArray,
    FixedBytes,
}

/// <summary>What stored values mean. Each number but the last is that of a member of the union LogicalType.</summary>
internal enum LogicalType
{
    None = 0,
    String = 1,
    Map = 2,
    List = 3,
    Enum = 4,
    Decimal = 5,
    Date = 6,
    Time = 7,
    Timestamp = 8,
    Integer = 10,
    Null = 11,
    Json = 12,
    Bson = 13,
    Uuid = 14,
    Float16 = 15,
    Variant = 16,
    Geometry = 17,
    Geography = 18,

    /// <summary>Exists only as a <see cref="ConvertedType"/>.</summary>
    Interval = -1,
}

/// <summary>The older form of <see cref="LogicalType"/>.</summary>
internal enum ConvertedType
{
    Utf8,
    Map,
    MapKeyValue,
    List,
    Enum,
    Decimal,
    Date,
    TimeMillis,
    TimeMicros,
    TimestampMillis,
    TimestampMicros,
    UInt8,
    UInt16,
    UInt32,
    UInt64,
    Int8,
    Int16,
    Int32,
    Int64,
    Json,
    Bson,
    Interval,
}

internal enum FieldRepetition
{
    Required,
    Optional,
    Repeated,
}

internal enum PageType
{
    Data,
    Index,
    Dictionary,
    DataV2,
}

internal enum PageEncoding
{
    Plain = 0,
    PlainDictionary = 2,
    RunLength = 3,
    BitPacked = 4,
    DeltaBinaryPacked = 5,
    DeltaLengthByteArray = 6,
    DeltaByteArray = 7,
    RunLengthDictionary = 8,
    ByteStreamSplit = 9,
}

internal enum PageCodec
{
    None,
    Snappy,
    Gzip,
    Lzo,
    Brotli,
    HadoopLz4,
    Zstd,
    Lz4,
}

/// <summary>The numbers of the fields in Parquet's Thrift structures.</summary>
internal static class ParquetId
{
    public static ReadOnlySpan<byte> Magic => "PAR1"u8;

    public static class Footer
    {
        public const int Version = 1, Schema = 2, Rows = 3, RowGroups = 4, Properties = 5, CreatedBy = 6, Orders = 7;
    }

    public static class Property
    {
        public const int Key = 1, Value = 2;
    }

    public static class Element
    {
        public const int Type = 1, Length = 2, Repetition = 3, Name = 4, Children = 5, Converted = 6, Scale = 7;
        public const int Precision = 8, FieldId = 9, Logical = 10;
    }

    /// <summary>The parameters of decimals, of times and of integers.</summary>
    public static class Logical
    {
        public const int Scale = 1, Precision = 2;
        public const int IsUtc = 1, Unit = 2;
        public const int Bits = 1, IsSigned = 2;
    }

    public static class RowGroup
    {
        public const int Chunks = 1, Bytes = 2, Rows = 3;
    }

    public static class Chunk
    {
        public const int OtherFile = 1, Offset = 2, Metadata = 3, Encryption = 8;
    }

    public static class ChunkMetadata
    {
        public const int Type = 1, Encodings = 2, Path = 3, Codec = 4, Entries = 5, Bytes = 6, PackedBytes = 7;
        public const int DataOffset = 9, DictionaryOffset = 11, Statistics = 12;
    }

    public static class Statistics
    {
        public const int Nulls = 3, Greatest = 5, Least = 6;
    }

    public static class Order
    {
        public const int OfType = 1;
    }

    public static class Page
    {
        public const int Type = 1, Bytes = 2, PackedBytes = 3, Checksum = 4, Data = 5, Dictionary = 7, DataV2 = 8;
    }

    /// <summary>The first two also serve a dictionary page.</summary>
    public static class DataPage
    {
        public const int Entries = 1, Encoding = 2, DefinitionEncoding = 3, RepetitionEncoding = 4;
    }

    public static class DataPageV2
    {
        public const int Entries = 1, Encoding = 4, DefinitionBytes = 5, RepetitionBytes = 6, IsPacked = 7;
    }
}
