using static Skybend.Formats.Hdf5File;

namespace Skybend.Formats;

/// <summary>The members of an HDF5 group, as listed in its header, in a heap, or in an old symbol table.</summary>
internal static class Hdf5Group
{
    /// <summary>The name of each member, by the address of its header. Links to other paths are left out.</summary>
    public static Dictionary<long, string> Members(Hdf5File file, long address)
    {
        ILookup<Hdf5MessageKind, FieldCursor> messages = file.Messages(address);
        IEnumerable<(long Address, string Name)> links = messages[Hdf5MessageKind.Link]
            .Concat(messages[Hdf5MessageKind.LinkInfo].SelectMany(info => LinksInHeap(file, info)))
            .Select(Link)
            .Concat(messages[Hdf5MessageKind.SymbolTable].SelectMany(table => Symbols(file, table)));
        List<(long Address, string Name)> members = [.. links.Take(NetCdfLimits.Entries + 1)];
        return members.Count <= NetCdfLimits.Entries
            ? members.Where(member => member.Address != Undefined).DistinctBy(member => member.Address).ToDictionary()
            : throw file.Bytes.OverLimit(address, "variables", NetCdfLimits.Entries);
    }

    private static IEnumerable<FieldCursor> LinksInHeap(Hdf5File file, FieldCursor info)
    {
        const int HashBytes = 4;
        bool hasCreationOrder = (info.Skip(1).Byte() & 1) != 0;
        long address = info.Skip(hasCreationOrder ? Word : 0).Little(Word);
        if (address == Undefined)
        {
            return [];
        }

        var heap = new Hdf5FractalHeap(file, address);
        return Hdf5Trees.Records(file, info.Little(Word))
            .Select(record => heap.Find(record.Skip(HashBytes)))
            .OfType<FieldCursor>();
    }

    private static (long Address, string Name) Link(FieldCursor link)
    {
        const int LengthWidth = 0x03, HasCreationOrder = 0x04, HasKind = 0x08, HasEncoding = 0x10;
        int flags = link.Skip(1).Byte();
        bool isHard = (flags & HasKind) == 0 || link.Byte() == 0;
        link.Skip(((flags & HasCreationOrder) != 0 ? Word : 0) + ((flags & HasEncoding) != 0 ? 1 : 0));
        string name = link.Text(link.Little(1 << (flags & LengthWidth)));
        return (isHard ? link.Little(Word) : Undefined, name);
    }

    private static IEnumerable<(long Address, string Name)> Symbols(Hdf5File file, FieldCursor table)
    {
        // NetCDF's names have at most 256 bytes.
        const int NameBytes = 256, CacheBytes = 24;
        long tree = table.Little(Word);
        FieldCursor heap = file.Block(table.Little(Word), "HEAP").Skip(4);
        long heapBytes = heap.Little(Word);
        FieldCursor names = file.Bytes.At(heap.Skip(Word).Little(Word)).Take(heapBytes);
        foreach ((_, long address) in Hdf5Trees.Leaves(file, tree, keyBytes: Word))
        {
            FieldCursor node = file.Block(address, "SNOD").Skip(2);
            for (long left = node.Little(2); left > 0; left--)
            {
                FieldCursor name = names.Copy().Skip(node.Little(Word));
                yield return (node.Little(Word), name.Text(Math.Min(name.Remaining, NameBytes)));
                node.Skip(CacheBytes);
            }
        }
    }
}
