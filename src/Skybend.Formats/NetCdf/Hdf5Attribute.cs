using static Skybend.Formats.Hdf5File;

namespace Skybend.Formats;

/// <summary>An attribute of an HDF5 object, with a cursor at the first of its values.</summary>
internal sealed record Hdf5Attribute(string Name, Hdf5Type Type, long Count, FieldCursor Values)
{
    /// <summary>Those in the object's header and those in its heap.</summary>
    public static List<Hdf5Attribute> Of(Hdf5File file, ILookup<Hdf5MessageKind, FieldCursor> messages) =>
    [
        .. messages[Hdf5MessageKind.Attribute]
            .Concat(messages[Hdf5MessageKind.AttributeInfo].Take(1).SelectMany(info => InHeap(file, info)))
            .Select(Read)
            .DistinctBy(attribute => attribute.Name),
    ];

    public NetCdfAttribute ToNetCdf(Hdf5File file) => Type switch
    {
        _ when Count == 0 => new(),
        Hdf5Type.Number(NumberType type) => new(Numbers: () => type.DecodeAll(Values.Copy().Take(Count * type.Size))),
        Hdf5Type.FixedText(long size) => new(Text: () => Values.Copy().Text(size)),
        Hdf5Type.HeapText => new(Text: () => AllText(file.HeapObject(Values.Copy()))),
        _ => new(),
    };

    private static string AllText(FieldCursor text) => text.Text(text.Remaining);

    private static IEnumerable<FieldCursor> InHeap(Hdf5File file, FieldCursor info)
    {
        bool hasCreationOrder = (info.Skip(1).Byte() & 1) != 0;
        long address = info.Skip(hasCreationOrder ? 2 : 0).Little(Word);
        return address == Undefined
            ? []
            : Hdf5Trees.Records(file, info.Little(Word))
                .Select(new Hdf5FractalHeap(file, address).Find)
                .OfType<FieldCursor>();
    }

    private static Hdf5Attribute Read(FieldCursor message)
    {
        int version = message.Byte();
        bool hasSharedParts = message.Byte() != 0 && version > 1;
        long nameBytes = message.Little(2), typeBytes = message.Little(2), shapeBytes = message.Little(2);

        // Version 1 pads each part to a word, and version 3 names an encoding.
        FieldCursor Part(long size) => message.Take(version == 1 ? size + (-size & (Word - 1)) : size);
        message.Skip(version == 3 ? 1 : 0);
        string name = Part(nameBytes).Text(nameBytes);
        if (hasSharedParts)
        {
            return new(name, new Hdf5Type.Other(), 0, message);
        }

        Hdf5Type type = Hdf5Type.Read(Part(typeBytes));
        double count = GridSelection.Volume(Hdf5Type.Shape(Part(shapeBytes)));
        return count <= message.Remaining
            ? new(name, type, (long)count, message)
            : throw message.Damaged($"the attribute {SafeText.Quote(name)} has more values than room for them");
    }
}
