using System.Text;

namespace Skybend.Formats;

/// <summary>Writes a <see cref="ThriftStruct"/>. Fields are added in rising order, and null is left out.</summary>
internal sealed class ThriftBuilder
{
    private readonly Growable<byte> _bytes = new();
    private int _lastId;

    /// <summary>Adds the form that <see cref="ByteCursor.Unsigned"/> reads.</summary>
    public static void AddUnsigned(Growable<byte> bytes, ulong value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            bytes.Add((byte)(value | 0x80));
        }

        bytes.Add((byte)value);
    }

    public ThriftBuilder Int(int id, int? value) => value is int given ? Field(id, ThriftType.Int32).Add(given) : this;

    public ThriftBuilder Long(int id, long value) => Field(id, ThriftType.Int64).Add(value);

    public ThriftBuilder Text(int id, string value) => Field(id, ThriftType.Binary).Add(value);

    public ThriftBuilder Bytes(int id, ReadOnlySpan<byte> value) => Field(id, ThriftType.Binary).Add(value);

    public ThriftBuilder Struct(int id, ThriftStruct? value) =>
        value is ThriftStruct given ? Field(id, ThriftType.Struct).Add(given) : this;

    public ThriftBuilder Ints(int id, IReadOnlyList<int> items) => List(id, ThriftType.Int32, items, item => Add(item));

    public ThriftBuilder Texts(int id, IReadOnlyList<string> items) => List(id, ThriftType.Binary, items, Add);

    public ThriftBuilder Structs(int id, IReadOnlyList<ThriftStruct> items) => List(id, ThriftType.Struct, items, Add);

    public ThriftStruct Build() => new((byte[])[.. _bytes.Items, (byte)ThriftType.Stop]);

    /// <summary>The numbers of Parquet's fields are never more than 15 apart, so the step fits in four bits.</summary>
    private ThriftBuilder Field(int id, ThriftType type)
    {
        _bytes.Add((byte)((id - _lastId) << 4 | (int)type));
        _lastId = id;
        return this;
    }

    private ThriftBuilder List<T>(int id, ThriftType type, IReadOnlyList<T> items, Func<T, ThriftBuilder> add)
    {
        Field(id, ThriftType.List);
        _bytes.Add((byte)(Math.Min(items.Count, ThriftStruct.LongList) << 4 | (int)type));
        if (items.Count >= ThriftStruct.LongList)
        {
            AddUnsigned(_bytes, (ulong)items.Count);
        }

        foreach (T item in items)
        {
            add(item);
        }

        return this;
    }

    private ThriftBuilder Add(long value)
    {
        AddUnsigned(_bytes, (ulong)(value << 1 ^ value >> 63));
        return this;
    }

    private ThriftBuilder Add(string text) => Add(Encoding.UTF8.GetBytes(text));

    private ThriftBuilder Add(ReadOnlySpan<byte> value)
    {
        AddUnsigned(_bytes, (ulong)value.Length);
        _bytes.Add(value);
        return this;
    }

    private ThriftBuilder Add(ThriftStruct value)
    {
        _bytes.Add(value.Bytes.Span);
        return this;
    }
}
