namespace Skybend.Formats;

/// <summary>The messages of an HDF5 object's header that are used, with their numbers in the format.</summary>
internal enum Hdf5MessageKind
{
    Dataspace = 0x01,
    LinkInfo = 0x02,
    Datatype = 0x03,
    Link = 0x06,
    Layout = 0x08,
    Filters = 0x0B,
    Attribute = 0x0C,
    Continuation = 0x10,
    SymbolTable = 0x11,
    AttributeInfo = 0x15,
}

/// <summary>
/// The frame of an HDF5 file: its superblock, the headers of its objects, and its global heap. The layouts here and in
/// the other Hdf5 classes are those of The HDF Group's "HDF5 File Format Specification", as far as NetCDF-4 uses it.
/// </summary>
internal sealed class Hdf5File
{
    /// <summary>The bytes of an address or a length. The format allows fewer, which NetCDF never uses.</summary>
    public const int Word = 8;

    /// <summary>The address of something that was never written.</summary>
    public const long Undefined = -1;

    public const int ChecksumBytes = 4;

    private const int SignatureBytes = 4;

    private int _blocks;

    public Hdf5File(NetCdfBytes file)
    {
        Bytes = file;
        FieldCursor block = file.At(Signature.Length);
        int version = block.Byte();
        bool isOld = version < 2;
        if (version > 3 || block.Skip(isOld ? 4 : 0).Byte() != Word || block.Byte() != Word)
        {
            throw file.Unsupported(block.Position, "this version of HDF5's superblock");
        }

        // Flags and the trees' orders, then the base address and one other.
        block.Skip((isOld ? 9 + 4 * version : 1) + 2 * Word);
        long end = block.Little(Word);
        Root = block.Skip(isOld ? 2 * Word : 0).Little(Word);
        if (!isOld)
        {
            Verify(0, block.Position);
        }

        file.Need(0, end);
    }

    public NetCdfBytes Bytes { get; }

    /// <summary>The address of the root group's header.</summary>
    public long Root { get; }

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, 0x1A, 0x0A];

    public static bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith(Signature);

    /// <summary>The fields after a block's signature.</summary>
    public FieldCursor Block(long address, string signature)
    {
        FieldCursor block = ++_blocks <= NetCdfLimits.Blocks
            ? Bytes.At(address)
            : throw Bytes.OverLimit(address, "blocks of structure", NetCdfLimits.Blocks);
        return block.Text(SignatureBytes) == signature
            ? block
            : throw Bytes.Damaged(address, $"HDF5's signature {signature} should be here");
    }

    /// <summary>Checks a block against the checksum that follows it.</summary>
    public void Verify(long start, long end)
    {
        FieldCursor block = Bytes.At(start);
        if (Hdf5Checksum.Of(block.Bytes(end - start)) != block.Little(ChecksumBytes))
        {
            throw Bytes.Damaged(start, "a header does not match its checksum");
        }
    }

    /// <summary>The bodies of an object's messages. Those shared with other objects are left out.</summary>
    public ILookup<Hdf5MessageKind, FieldCursor> Messages(long address)
    {
        const int Shared = 0x02, HasCreationOrder = 0x04;
        bool isOld = Bytes.At(address).Byte() == 1;
        int flags = isOld ? 0 : Block(address, "OHDR").Skip(1).Byte();
        int unusedBytes = isOld ? 3 : (flags & HasCreationOrder) != 0 ? 2 : 0;
        int prefixBytes = (isOld ? 5 : 4) + unusedBytes;

        List<(Hdf5MessageKind Kind, FieldCursor Body)> messages = [];
        Queue<FieldCursor> parts = new([isOld ? OldFirstPart(address) : FirstPart(address, flags)]);
        HashSet<long> seen = [];
        while (parts.TryDequeue(out FieldCursor? part))
        {
            if (!seen.Add(part.Position))
            {
                throw part.Damaged("a header continues into itself");
            }

            while (part.Remaining >= prefixBytes)
            {
                var kind = (Hdf5MessageKind)part.Little(isOld ? 2 : 1);
                long size = part.Little(2);
                bool isShared = (part.Byte() & Shared) != 0;
                FieldCursor body = part.Skip(unusedBytes).Take(size);
                if (kind == Hdf5MessageKind.Continuation)
                {
                    parts.Enqueue(LaterPart(body.Little(Word), body.Little(Word), isOld));
                }
                else if (kind != 0 && !isShared)
                {
                    messages.Add((kind, body));
                }

                if (messages.Count + seen.Count + parts.Count > NetCdfLimits.Entries)
                {
                    throw Bytes.OverLimit(address, "entries in a header", NetCdfLimits.Entries);
                }
            }
        }

        return messages.ToLookup(message => message.Kind, message => message.Body);
    }

    /// <summary>Reads a reference to a string or a list of variable length, and gives its bytes.</summary>
    public FieldCursor HeapObject(FieldCursor reference)
    {
        const int CollectionPrefix = 16;
        long length = reference.Little(4), address = reference.Little(Word), wanted = reference.Little(4);
        if (length == 0)
        {
            return reference.Take(0);
        }

        FieldCursor heap = Block(address, "GCOL").Skip(4);
        FieldCursor objects = heap.Take(heap.Little(Word) - CollectionPrefix);
        while (objects.Little(2) is > 0 and long index)
        {
            long size = objects.Skip(6).Little(Word);
            FieldCursor content = objects.Take(size);
            if (index == wanted)
            {
                return content;
            }

            objects.Skip(-size & (Word - 1));
        }

        throw Bytes.Damaged(address, "an attribute's value is not in its heap");
    }

    private FieldCursor OldFirstPart(long address)
    {
        FieldCursor header = Bytes.At(address).Skip(8);
        long size = header.Little(4);
        return header.Skip(4).Take(size);
    }

    private FieldCursor FirstPart(long address, int flags)
    {
        const int SizeWidth = 0x03, HasThresholds = 0x10, HasTimes = 0x20;
        FieldCursor header = Bytes.At(address).Skip(SignatureBytes + 2);
        header.Skip(((flags & HasTimes) != 0 ? 16 : 0) + ((flags & HasThresholds) != 0 ? 4 : 0));
        FieldCursor part = header.Take(header.Little(1 << (flags & SizeWidth)));
        Verify(address, header.Position);
        return part;
    }

    private FieldCursor LaterPart(long address, long length, bool isOld)
    {
        if (isOld)
        {
            return Bytes.At(address).Take(length);
        }

        FieldCursor part = Block(address, "OCHK").Take(length - SignatureBytes - ChecksumBytes);
        Verify(address, address + length - ChecksumBytes);
        return part;
    }
}
