using static Skybend.Formats.ParquetId;

namespace Skybend.Formats;

/// <summary>What a field of a Parquet schema says that its values mean (LogicalTypes.md of the format).</summary>
internal sealed record Annotation(LogicalType Type)
{
    /// <summary>The digits after the point: of a decimal, or of a time, for which 0 is an unknown unit.</summary>
    public int Decimals { get; init; }

    /// <summary>The digits of a decimal, or the bits of an integer.</summary>
    public int Precision { get; init; }

    public bool IsUnsigned { get; init; }

    public bool IsUtc { get; init; }

    /// <summary>False for a type that is newer than this reader.</summary>
    public bool IsKnown => Enum.IsDefined(Type);

    /// <summary>The logical type comes first; the converted type serves readers that do not know it.</summary>
    public static Annotation Of(ThriftStruct element)
    {
        Annotation? logical = UnionOf(element) is ThriftStruct union ? FromLogical(union) : null;
        if (logical is { IsKnown: true } || element.Int(Element.Converted) is not int converted)
        {
            return logical ?? new(LogicalType.None);
        }

        return FromConverted((ConvertedType)converted, element);
    }

    /// <summary>An element's LogicalType, unless it is absent or empty.</summary>
    public static ThriftStruct? UnionOf(ThriftStruct element) =>
        element.Struct(Element.Logical) is { FirstId: > 0 } union ? union : null;

    /// <summary>Whether the format allows this meaning for values of that type and width in bytes.</summary>
    public bool Fits(PhysicalType physical, int width) => Type switch
    {
        LogicalType.None or LogicalType.Null => true,
        LogicalType.String or LogicalType.Enum or LogicalType.Json or LogicalType.Bson
            or LogicalType.Geometry or LogicalType.Geography => physical == PhysicalType.ByteArray,
        LogicalType.Integer when Precision == 64 => physical == PhysicalType.Int64,
        LogicalType.Integer => physical == PhysicalType.Int32 && Precision is 8 or 16 or 32,
        LogicalType.Decimal => Decimals >= 0 && Precision >= Math.Max(1, Decimals)
            && Precision <= Math.Min(Limits.ParquetDecimalDigits, MostDigits(physical, width)),
        LogicalType.Date => physical == PhysicalType.Int32,
        LogicalType.Time => Decimals > 0 && physical == (Decimals == 3 ? PhysicalType.Int32 : PhysicalType.Int64),
        LogicalType.Timestamp => Decimals > 0 && physical == PhysicalType.Int64,
        LogicalType.Float16 => (physical, width) is (PhysicalType.FixedBytes, 2),
        LogicalType.Interval => (physical, width) is (PhysicalType.FixedBytes, 12),
        LogicalType.Uuid => (physical, width) is (PhysicalType.FixedBytes, 16),
        _ => false,
    };

    private static double MostDigits(PhysicalType physical, int width) => physical switch
    {
        PhysicalType.Int32 or PhysicalType.Int64 or PhysicalType.FixedBytes => (8.0 * width - 1) * Math.Log10(2),
        PhysicalType.ByteArray => double.PositiveInfinity,
        _ => 0,
    };

    private static Annotation FromLogical(ThriftStruct union)
    {
        var bare = new Annotation((LogicalType)union.FirstId);
        ThriftStruct detail = union.Required(union.FirstId);
        return bare.Type switch
        {
            LogicalType.Decimal =>
                Decimal(detail.Int(Logical.Scale) ?? throw Partial(), detail.Int(Logical.Precision) ?? throw Partial()),
            LogicalType.Integer => Integer(detail.Count(Logical.Bits), isUnsigned: !Stated(Logical.IsSigned)),
            LogicalType.Time or LogicalType.Timestamp => bare with
            {
                Decimals = DecimalsOf(detail.Required(Logical.Unit)),
                IsUtc = Stated(Logical.IsUtc),
            },
            _ => bare,
        };

        bool Stated(int id) => detail.Flag(id) ?? throw Partial();

        static InvalidDataException Partial() => new("the type of a column lacks a part");
    }

    /// <summary>The members 1, 2 and 3 of the union TimeUnit are the milli-, micro- and nanosecond.</summary>
    private static int DecimalsOf(ThriftStruct unit) =>
        unit.FirstId is int member and >= 1 and <= 3 && unit.Struct(member) is not null ? 3 * member : 0;

    private static Annotation FromConverted(ConvertedType type, ThriftStruct element) => type switch
    {
        ConvertedType.Utf8 => new(LogicalType.String),
        ConvertedType.Map or ConvertedType.MapKeyValue => new(LogicalType.Map),
        ConvertedType.List => new(LogicalType.List),
        ConvertedType.Enum => new(LogicalType.Enum),
        ConvertedType.Decimal => Decimal(element.Int(Element.Scale), element.Int(Element.Precision)),
        ConvertedType.Date => new(LogicalType.Date),
        ConvertedType.TimeMillis => new(LogicalType.Time) { Decimals = 3, IsUtc = true },
        ConvertedType.TimeMicros => new(LogicalType.Time) { Decimals = 6, IsUtc = true },
        ConvertedType.TimestampMillis => new(LogicalType.Timestamp) { Decimals = 3, IsUtc = true },
        ConvertedType.TimestampMicros => new(LogicalType.Timestamp) { Decimals = 6, IsUtc = true },
        >= ConvertedType.UInt8 and <= ConvertedType.UInt64 => Integer(8 << (type - ConvertedType.UInt8), true),
        >= ConvertedType.Int8 and <= ConvertedType.Int64 => Integer(8 << (type - ConvertedType.Int8), false),
        ConvertedType.Json => new(LogicalType.Json),
        ConvertedType.Bson => new(LogicalType.Bson),
        ConvertedType.Interval => new(LogicalType.Interval),
        _ => throw new InvalidDataException("a column has a converted type that does not exist"),
    };

    private static Annotation Decimal(int? scale, int? precision) =>
        new(LogicalType.Decimal) { Decimals = scale ?? 0, Precision = precision ?? 0 };

    private static Annotation Integer(int bits, bool isUnsigned) =>
        new(LogicalType.Integer) { Precision = bits, IsUnsigned = isUnsigned };
}
