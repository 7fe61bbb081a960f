namespace Skybend.Formats;

/// <summary>An HDF5 datatype, as far as a reader of numbers and their attributes must tell them apart.</summary>
internal abstract record Hdf5Type
{
    public static Hdf5Type Read(FieldCursor message)
    {
        const int Integer = 0, Real = 1, String = 3, VariableLength = 9, BigEndian = 0x01, Signed = 0x08;
        int kind = message.Byte() & 0x0F;
        long bits = message.Little(3), size = message.Little(4);
        bool isBig = (bits & BigEndian) != 0;
        return (kind, size) switch
        {
            (Integer, 1 or 2 or 4 or 8) => new Number(new((int)size, IsReal: false, (bits & Signed) != 0, isBig)),
            (Real, 4 or 8) => new Number(new((int)size, IsReal: true, IsSigned: true, isBig)),
            (String, _) => new FixedText(size),
            (VariableLength, _) => (bits & 0x0F) == 1 ? new HeapText() : new HeapList(),
            _ => new Other(),
        };
    }

    /// <summary>The lengths in a dataspace message: none for a scalar, and a single 0 for no value at all.</summary>
    public static long[] Shape(FieldCursor message)
    {
        const int NullSpace = 2;
        int version = message.Byte(), rank = message.Byte(), kind = message.Skip(1).Byte();
        if (rank > NetCdfLimits.Rank)
        {
            throw message.File.OverLimit(message.Position, "dimensions of a variable", NetCdfLimits.Rank);
        }

        message.Skip(version == 1 ? 4 : 0);
        long[] shape = [.. Enumerable.Range(0, rank).Select(_ => message.Little(Hdf5File.Word))];
        return shape.Any(length => length < 0) ? throw message.Damaged("a dimension has a negative length")
            : version > 1 && kind == NullSpace ? [0]
            : shape;
    }

    public sealed record Number(NumberType Stored) : Hdf5Type;

    public sealed record FixedText(long Size) : Hdf5Type;

    /// <summary>A string in the global heap.</summary>
    public sealed record HeapText : Hdf5Type;

    /// <summary>A list in the global heap.</summary>
    public sealed record HeapList : Hdf5Type;

    public sealed record Other : Hdf5Type;
}
