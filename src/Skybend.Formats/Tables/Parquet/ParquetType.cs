using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Skybend.Formats;

/// <summary>The ways in which the bytes of a Parquet value are read.</summary>
internal enum ValueForm
{
    Boolean,
    Signed,
    Unsigned,
    Float,
    Decimal,
    Date,
    TimeOfDay,
    Timestamp,
    Interval,
    Uuid,

    /// <summary>Text if it is UTF-8, since older writers do not mark their strings.</summary>
    Bytes,

    /// <summary>Never text.</summary>
    Binary,

    /// <summary>A stored number whose meaning we do not know, and which must not be taken for a quantity.</summary>
    Opaque,
}

/// <summary>The type of a leaf of a Parquet schema, and the numbers that its values stand for.</summary>
internal sealed class ParquetType
{
    private const long SecondsPerDay = TimeSpan.SecondsPerDay;

    /// <summary>The Julian day number of 1 January 1970, from which Parquet counts.</summary>
    private const int EpochJulianDay = 2_440_588;

    private static readonly (StoredType Stored, PhysicalType Physical, ConvertedType? Converted)[] Storages =
    [
        (StoredType.Boolean, PhysicalType.Boolean, null),
        (StoredType.Int8, PhysicalType.Int32, ConvertedType.Int8),
        (StoredType.UInt8, PhysicalType.Int32, ConvertedType.UInt8),
        (StoredType.Int16, PhysicalType.Int32, ConvertedType.Int16),
        (StoredType.UInt16, PhysicalType.Int32, ConvertedType.UInt16),
        (StoredType.Int32, PhysicalType.Int32, null),
        (StoredType.UInt32, PhysicalType.Int32, ConvertedType.UInt32),
        (StoredType.Int64, PhysicalType.Int64, null),
        (StoredType.UInt64, PhysicalType.Int64, ConvertedType.UInt64),
        (StoredType.Float32, PhysicalType.Float, null),
        (StoredType.Float64, PhysicalType.Double, null),
        (StoredType.Text, PhysicalType.ByteArray, ConvertedType.Utf8),
    ];

    private readonly Annotation _annotation;

    public ParquetType(PhysicalType physical, int? length, Annotation annotation)
    {
        Physical = physical;
        _annotation = annotation;
        Width = physical switch
        {
            PhysicalType.Boolean => 1,
            PhysicalType.Int32 or PhysicalType.Float => 4,
            PhysicalType.Int64 or PhysicalType.Double => 8,
            PhysicalType.Int96 => 12,
            PhysicalType.ByteArray => 0,
            PhysicalType.FixedBytes when length is int bytes and > 0 => bytes,
            _ => throw new InvalidDataException("a column has a physical type that does not exist"),
        };
        IsInterpreted = annotation.Fits(physical, Width);
        Form = IsInterpreted ? AnnotatedForm() : BareForm() == ValueForm.Bytes ? UnknownBytesForm() : ValueForm.Opaque;
        Decimals = physical == PhysicalType.Int96 ? 9 : annotation.Decimals;
        TicksPerSecond = Form is ValueForm.TimeOfDay or ValueForm.Timestamp ? (long)Math.Pow(10, Decimals) : 1;
    }

    public PhysicalType Physical { get; }

    /// <summary>The bytes of a decoded value, or 0 if they vary.</summary>
    public int Width { get; }

    /// <summary>False if the annotation is one that we do not know, or does not fit the physical type.</summary>
    public bool IsInterpreted { get; }

    public ValueForm Form { get; }

    /// <inheritdoc cref="Annotation.Decimals"/>
    public int Decimals { get; }

    public long TicksPerSecond { get; }

    public bool IsUtc => _annotation.IsUtc;

    /// <summary>Null for the types that only Parquet has.</summary>
    public StoredType? Stored => (Form, Bits) switch
    {
        (ValueForm.Boolean, _) => StoredType.Boolean,
        (ValueForm.Signed, 8) => StoredType.Int8,
        (ValueForm.Signed, 16) => StoredType.Int16,
        (ValueForm.Signed, 32) => StoredType.Int32,
        (ValueForm.Signed, _) => StoredType.Int64,
        (ValueForm.Unsigned, 8) => StoredType.UInt8,
        (ValueForm.Unsigned, 16) => StoredType.UInt16,
        (ValueForm.Unsigned, 32) => StoredType.UInt32,
        (ValueForm.Unsigned, _) => StoredType.UInt64,
        (ValueForm.Float, 64) => StoredType.Float64,
        (ValueForm.Float, _) => StoredType.Float32,
        (ValueForm.Bytes, _) => StoredType.Text,
        _ => null,
    };

    /// <summary>Whether <see cref="Number"/> serves. Other forms are numbers only as far as their text is.</summary>
    public bool HasNumbers => Form is ValueForm.Signed or ValueForm.Unsigned or ValueForm.Float or ValueForm.Timestamp;

    private int Bits => _annotation.Type == LogicalType.Integer ? _annotation.Precision : 8 * Width;

    public static (PhysicalType Physical, ConvertedType? Converted) Storage(StoredType type)
    {
        (_, PhysicalType physical, ConvertedType? converted) = Array.Find(Storages, storage => storage.Stored == type);
        return (physical, converted);
    }

    public static long Signed(ReadOnlySpan<byte> value) => value.Length == sizeof(int)
        ? BinaryPrimitives.ReadInt32LittleEndian(value)
        : BinaryPrimitives.ReadInt64LittleEndian(value);

    public static ulong Unsigned(ReadOnlySpan<byte> value) => value.Length == sizeof(uint)
        ? BinaryPrimitives.ReadUInt32LittleEndian(value)
        : BinaryPrimitives.ReadUInt64LittleEndian(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Float(ReadOnlySpan<byte> value) => value.Length switch
    {
        sizeof(double) => BinaryPrimitives.ReadDoubleLittleEndian(value),
        sizeof(float) => (double)BinaryPrimitives.ReadSingleLittleEndian(value),
        _ => (double)BinaryPrimitives.ReadHalfLittleEndian(value),
    };

    /// <summary>The nearest double. A timestamp gives its MJD.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Number(ReadOnlySpan<byte> value) => Form switch
    {
        ValueForm.Float => Float(value),
        ValueForm.Signed => (double)Signed(value),
        ValueForm.Unsigned => (double)Unsigned(value),
        _ => Mjd(value),
    };

    /// <summary>A timestamp as the days since 1970 and the ticks since that day's midnight.</summary>
    public (long Day, long Ticks) Instant(ReadOnlySpan<byte> value)
    {
        long ticksPerDay = SecondsPerDay * TicksPerSecond;
        (long day, long ticks) = Physical == PhysicalType.Int96
            ? ((long, long))Int128.DivRem(Nanoseconds(value), ticksPerDay)
            : Math.DivRem(Signed(value), ticksPerDay);
        return ticks < 0 ? (day - 1, ticks + ticksPerDay) : (day, ticks);
    }

    /// <summary>An INT96 holds the nanoseconds since midnight and the Julian day number.</summary>
    private Int128 Nanoseconds(ReadOnlySpan<byte> value)
    {
        Int128 days = Signed(value[sizeof(long)..]) - EpochJulianDay;
        Int128 nanoseconds = days * SecondsPerDay * TicksPerSecond + Signed(value[..sizeof(long)]);

        // Spark counts microseconds in 64 bits, and lets them wrap around when it moves them to the Julian epoch.
        (Int128 microseconds, Int128 rest) = Int128.DivRem(nanoseconds, 1000);
        return IsUtc ? (Int128)(long)microseconds * 1000 + rest : nanoseconds;
    }

    private double Mjd(ReadOnlySpan<byte> value)
    {
        (long day, long ticks) = Instant(value);
        return UtcTime.UnixEpoch + day + (double)ticks / (SecondsPerDay * TicksPerSecond);
    }

    private ValueForm AnnotatedForm() => _annotation.Type switch
    {
        LogicalType.Integer => _annotation.IsUnsigned ? ValueForm.Unsigned : ValueForm.Signed,
        LogicalType.Float16 => ValueForm.Float,
        LogicalType.Decimal => ValueForm.Decimal,
        LogicalType.Date => ValueForm.Date,
        LogicalType.Time => ValueForm.TimeOfDay,
        LogicalType.Timestamp => ValueForm.Timestamp,
        LogicalType.Interval => ValueForm.Interval,
        LogicalType.Uuid => ValueForm.Uuid,
        LogicalType.Bson or LogicalType.Geometry or LogicalType.Geography => ValueForm.Binary,
        _ => BareForm(),
    };

    private ValueForm BareForm() => Physical switch
    {
        PhysicalType.Boolean => ValueForm.Boolean,
        PhysicalType.Int32 or PhysicalType.Int64 => ValueForm.Signed,
        PhysicalType.Int96 => ValueForm.Timestamp,
        PhysicalType.Float or PhysicalType.Double => ValueForm.Float,
        _ => ValueForm.Bytes,
    };

    /// <summary>The bytes of a number may happen to be digits, and must not be read as those.</summary>
    private ValueForm UnknownBytesForm() =>
        _annotation.Type is LogicalType.Decimal or LogicalType.Float16 ? ValueForm.Opaque : ValueForm.Bytes;
}
