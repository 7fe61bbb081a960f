namespace Skybend.Formats;

/// <summary>
/// The header of NetCDF-3, by the grammar in Unidata's "File Format Specifications". Version 2 widens the offsets to
/// 64 bits; version 5 widens the counts too, and adds five types of integer.
/// </summary>
internal sealed class ClassicNetCdf
{
    private const int DimensionTag = 0x0A, VariableTag = 0x0B, AttributeTag = 0x0C, Alignment = 4;

    private readonly NetCdfBytes _file;
    private readonly FieldCursor _header;
    private readonly int _countSize, _offsetSize;

    public ClassicNetCdf(NetCdfBytes file)
    {
        _file = file;
        _header = file.At(3);
        int version = _header.Byte();
        _countSize = version == 5 ? 8 : 4;
        _offsetSize = version == 1 ? 4 : 8;
    }

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..];

    public List<NetCdfVariable> Variables()
    {
        long records = _header.Big(_countSize);
        List<NetCdfDimension> dimensions = List(DimensionTag, "dimensions", () => new NetCdfDimension(Name(), Count()));
        Attributes();
        List<Entry> entries = List(VariableTag, "variables", () => Variable(dimensions));

        // The slabs of a record are padded, unless there is only one.
        List<Entry> slabs = entries.FindAll(entry => entry.IsRecord);
        double recordBytes = slabs.Count == 1
            ? slabs[0].Bytes
            : slabs.Sum(slab => Math.Ceiling(slab.Bytes / Alignment) * Alignment);
        bool isStreaming = records == (_countSize == 4 ? uint.MaxValue : -1);
        if (isStreaming && slabs.Count > 0)
        {
            records = (long)(Math.Max(0, _file.Length - slabs[0].Begin) / recordBytes);
        }

        foreach (Entry entry in entries.Where(entry => !entry.IsRecord || records != 0))
        {
            double end = entry.Begin + entry.Bytes + (entry.IsRecord ? ((ulong)records - 1) * recordBytes : 0);
            if (end > _file.Length)
            {
                throw _file.CutShort(end);
            }
        }

        return [.. entries.Where(entry => entry.Type is not null).Select(e => Open(e, records, (long)recordBytes))];
    }

    private NetCdfVariable Open(Entry entry, long records, long recordBytes)
    {
        NumberType type = entry.Type!.Value;
        NetCdfDimension[] dimensions = [.. entry.Dimensions];
        long[] strides = GridSelection.Strides([.. dimensions.Select(dimension => dimension.Length)], type.Size);
        if (entry.IsRecord)
        {
            dimensions[0] = dimensions[0] with { Length = records };
            strides[0] = recordBytes;
        }

        return new(entry.Name, dimensions, type, entry.Attributes, at => at.Gather(_file, entry.Begin, strides, type));
    }

    private Entry Variable(List<NetCdfDimension> known)
    {
        string name = Name();
        var dimensions = new NetCdfDimension[Count(NetCdfLimits.Rank, "dimensions of a variable")];
        for (int d = 0; d < dimensions.Length; d++)
        {
            long id = Count();
            dimensions[d] = id < known.Count && (d == 0 || known[(int)id].Length > 0)
                ? known[(int)id]
                : throw _header.Damaged($"{SafeText.Quote(name)} has a dimension that it cannot have");
        }

        Dictionary<string, NetCdfAttribute> attributes = Attributes();
        NumberType? type = Type();

        // The stored size is passed over, as it overflows for large variables.
        long begin = _header.Skip(_countSize).Big(_offsetSize);
        return begin >= _header.Position
            ? new(name, dimensions, attributes, type, begin)
            : throw _header.Damaged($"the values of {SafeText.Quote(name)} start inside the header");
    }

    private Dictionary<string, NetCdfAttribute> Attributes() =>
        List(AttributeTag, "attributes", Attribute).DistinctBy(attribute => attribute.Name).ToDictionary();

    private (string Name, NetCdfAttribute Value) Attribute()
    {
        string name = Name();
        NumberType? type = Type();
        long count = Count();
        _file.Need(_header.Position, count);
        FieldCursor values = Padded(count * (type?.Size ?? 1));
        return type is NumberType number
            ? (name, new(Numbers: () => number.DecodeAll(values.Copy())))
            : (name, new(Text: () => values.Copy().Text(count)));
    }

    /// <summary>Null for characters.</summary>
    private NumberType? Type()
    {
        static NumberType Integer(int size, bool isSigned) => new(size, IsReal: false, isSigned, IsBigEndian: true);
        static NumberType Real(int size) => new(size, IsReal: true, IsSigned: true, IsBigEndian: true);
        return _header.Big(4) switch
        {
            1 => Integer(1, isSigned: true),
            2 => null,
            3 => Integer(2, isSigned: true),
            4 => Integer(4, isSigned: true),
            5 => Real(4),
            6 => Real(8),
            7 => Integer(1, isSigned: false),
            8 => Integer(2, isSigned: false),
            9 => Integer(4, isSigned: false),
            10 => Integer(8, isSigned: true),
            11 => Integer(8, isSigned: false),
            long other => throw _header.Damaged(Invariant($"{other} is not a type of NetCDF")),
        };
    }

    private List<T> List<T>(int tag, string what, Func<T> read)
    {
        long found = _header.Big(4);
        int count = Count(NetCdfLimits.Entries, what);
        return found == tag || (found == 0 && count == 0)
            ? [.. Enumerable.Range(0, count).Select(_ => read())]
            : throw _header.Damaged($"a list of {what} should start here");
    }

    private string Name()
    {
        long length = Count();
        return Padded(length).Text(length);
    }

    private FieldCursor Padded(long length)
    {
        FieldCursor content = _header.Take(length);
        _header.Skip(-length & (Alignment - 1));
        return content;
    }

    private long Count() =>
        _header.Big(_countSize) is >= 0 and long count ? count : throw _header.Damaged("a count is negative");

    private int Count(int limit, string what) =>
        Count() is long count && count <= limit ? (int)count : throw _file.OverLimit(_header.Position, what, limit);

    /// <summary>A variable as the header has it, where the record dimension has the length 0.</summary>
    private sealed record Entry(
        string Name,
        NetCdfDimension[] Dimensions,
        Dictionary<string, NetCdfAttribute> Attributes,
        NumberType? Type,
        long Begin)
    {
        public bool IsRecord => Dimensions is [{ Length: 0 }, ..];

        /// <summary>Of one record, or of all the values if it has no records.</summary>
        public double Bytes =>
            (Type?.Size ?? 1) * GridSelection.Volume(Dimensions.Skip(IsRecord ? 1 : 0).Select(one => one.Length));
    }
}
