using System.Text;

namespace Skybend.Formats;

/// <summary>The types of Thrift's compact protocol.</summary>
internal enum ThriftType
{
    Stop,
    True,
    False,
    Int8,
    Int16,
    Int32,
    Int64,
    Double,
    Binary,
    List,
    Set,
    Map,
    Struct,
    Uuid,
}

/// <summary>
/// A structure in Thrift's compact protocol, in which Parquet writes its footer and page headers. Fields are looked up
/// in its bytes, so a footer takes no more memory than its size, and what we do not know can be written back as it is.
/// </summary>
internal readonly struct ThriftStruct
{
    /// <summary>A list of this length or more has its length after its first byte.</summary>
    public const int LongList = 15;

    /// <summary>Parquet's own structures nest seven deep.</summary>
    private const int MaxDepth = 32;

    /// <summary>Takes the structure with which the bytes begin.</summary>
    public ThriftStruct(ReadOnlyMemory<byte> bytes) => Bytes = Cut(bytes, ThriftType.Struct);

    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>The number of the first field, which in a union is the only one; 0 if there is none.</summary>
    public int FirstId
    {
        get
        {
            var cursor = new ByteCursor(Bytes.Span);
            return NextField(ref cursor, 0).Id;
        }
    }

    public long? Long(int id) => Find(id) switch
    {
        (ThriftType.Stop, _) => null,
        (ThriftType.Int8, var value) => (sbyte)value.Span[0],
        (ThriftType.Int16 or ThriftType.Int32 or ThriftType.Int64, var value) => new ByteCursor(value.Span).Signed(),
        _ => throw WrongType(),
    };

    public int? Int(int id) => Long(id) switch
    {
        null => null,
        long value and >= int.MinValue and <= int.MaxValue => (int)value,
        _ => throw WrongType(),
    };

    /// <summary>A field that must be present and not negative.</summary>
    public long LongCount(int id) => Long(id) is long count and >= 0 ? count : throw BadCount();

    /// <inheritdoc cref="LongCount"/>
    public int Count(int id) => Int(id) is int count and >= 0 ? count : throw BadCount();

    public bool? Flag(int id) => Find(id).Type switch
    {
        ThriftType.Stop => null,
        ThriftType.True => true,
        ThriftType.False => false,
        _ => throw WrongType(),
    };

    public string? Text(int id)
    {
        if (Find(id, ThriftType.Binary) is not ReadOnlyMemory<byte> value)
        {
            return null;
        }

        var cursor = new ByteCursor(value.Span);
        return Encoding.UTF8.GetString(cursor.Take(cursor.Count()));
    }

    public ThriftStruct? Struct(int id) => Find(id, ThriftType.Struct) is { } value ? new ThriftStruct(value) : null;

    public ThriftStruct Required(int id) => Struct(id) ?? throw new InvalidDataException("a header lacks a part");

    public IEnumerable<ThriftStruct> Structs(int id) =>
        Items(id, ThriftType.Struct).Select(item => new ThriftStruct(item));

    public IEnumerable<int> Ints(int id) =>
        Items(id, ThriftType.Int32).Select(item => (int)new ByteCursor(item.Span).Signed());

    private static InvalidDataException WrongType() => new("a field of a header has the wrong type");

    private static InvalidDataException BadCount() => new("a count or a code in a header is missing or negative");

    /// <summary>A field's first byte holds its type and the step from the last number, or 0 if that follows.</summary>
    private static (ThriftType Type, int Id) NextField(ref ByteCursor cursor, int lastId)
    {
        byte head = cursor.Byte();
        var type = (ThriftType)(head & 15);
        if (type == ThriftType.Stop)
        {
            return (type, 0);
        }

        int step = head >> 4;
        return (type, step == 0 ? (int)cursor.Signed() : lastId + step);
    }

    private static (ThriftType Type, int Count) ListHead(ref ByteCursor cursor)
    {
        byte head = cursor.Byte();
        return ((ThriftType)(head & 15), head >> 4 == LongList ? cursor.Count() : head >> 4);
    }

    /// <summary>The value with which the bytes begin.</summary>
    private static ReadOnlyMemory<byte> Cut(ReadOnlyMemory<byte> bytes, ThriftType type)
    {
        var cursor = new ByteCursor(bytes.Span);
        Skip(ref cursor, type, 0);
        return bytes[..^cursor.Rest.Length];
    }

    private static void Skip(ref ByteCursor cursor, ThriftType type, int depth)
    {
        ParquetFault.Unless(depth < MaxDepth, "a header is nested without end");
        switch (type)
        {
            case ThriftType.True or ThriftType.False:
                break;
            case ThriftType.Int8 or ThriftType.Double or ThriftType.Uuid:
                cursor.Take(type switch { ThriftType.Int8 => 1, ThriftType.Double => 8, _ => 16 });
                break;
            case ThriftType.Int16 or ThriftType.Int32 or ThriftType.Int64:
                cursor.Unsigned();
                break;
            case ThriftType.Binary:
                cursor.Take(cursor.Count());
                break;
            case ThriftType.List or ThriftType.Set:
                (ThriftType item, int count) = ListHead(ref cursor);
                SkipItems(ref cursor, [item], count, depth);
                break;
            case ThriftType.Map:
                int pairs = cursor.Count();
                int types = pairs > 0 ? cursor.Byte() : 0;
                SkipItems(ref cursor, [(ThriftType)(types >> 4), (ThriftType)(types & 15)], pairs, depth);
                break;
            case ThriftType.Struct:
                while (NextField(ref cursor, 0).Type is ThriftType field and not ThriftType.Stop)
                {
                    Skip(ref cursor, field, depth + 1);
                }

                break;
            default:
                throw WrongType();
        }
    }

    /// <summary>A boolean takes a byte in a collection, and none as a field.</summary>
    private static void SkipItems(ref ByteCursor cursor, scoped ReadOnlySpan<ThriftType> types, int count, int depth)
    {
        for (int i = 0; i < count; i++)
        {
            foreach (ThriftType type in types)
            {
                Skip(ref cursor, type is ThriftType.True or ThriftType.False ? ThriftType.Int8 : type, depth + 1);
            }
        }
    }

    private IEnumerable<ReadOnlyMemory<byte>> Items(int id, ThriftType wanted)
    {
        if (Find(id, ThriftType.List) is not ReadOnlyMemory<byte> rest)
        {
            yield break;
        }

        var cursor = new ByteCursor(rest.Span);
        (ThriftType type, int count) = ListHead(ref cursor);
        rest = rest[^cursor.Rest.Length..];
        for (int i = 0; i < count; i++)
        {
            bool fits = type == wanted || (type, wanted) is (ThriftType.Int16, ThriftType.Int32);
            ReadOnlyMemory<byte> item = fits ? Cut(rest, type) : throw WrongType();
            rest = rest[item.Length..];
            yield return item;
        }
    }

    private ReadOnlyMemory<byte>? Find(int id, ThriftType wanted)
    {
        (ThriftType type, ReadOnlyMemory<byte> value) = Find(id);
        if (type == ThriftType.Stop)
        {
            return null;
        }

        return type == wanted ? value : throw WrongType();
    }

    /// <summary>A field's type, which is Stop if it is absent, and the bytes from its value on.</summary>
    private (ThriftType Type, ReadOnlyMemory<byte> Value) Find(int wanted)
    {
        var cursor = new ByteCursor(Bytes.Span);
        (ThriftType type, int id) = NextField(ref cursor, 0);
        while (type != ThriftType.Stop && id != wanted)
        {
            Skip(ref cursor, type, 0);
            (type, id) = NextField(ref cursor, id);
        }

        return (type, Bytes[^cursor.Rest.Length..]);
    }
}
