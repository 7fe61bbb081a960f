using System.Numerics;
using static Skybend.Formats.Hdf5File;

namespace Skybend.Formats;

/// <summary>Lists what HDF5's two kinds of B-tree hold. No node is visited twice, so a loop is found out.</summary>
internal static class Hdf5Trees
{
    /// <summary>The signature, version, type and checksum of a node of version 2.</summary>
    private const int NodeOverhead = 10;

    /// <summary>Far deeper than a tree of <see cref="NetCdfLimits.Entries"/> names can be.</summary>
    private const int MaxDepth = 8;

    /// <summary>A tree of version 1, which indexes chunks and old groups: each key, and the address after it.</summary>
    public static IEnumerable<(FieldCursor Key, long Address)> Leaves(Hdf5File file, long root, int keyBytes)
    {
        Queue<long> nodes = new(root == Undefined ? [] : [root]);
        HashSet<long> seen = [root];
        while (nodes.TryDequeue(out long address))
        {
            FieldCursor node = file.Block(address, "TREE").Skip(1);
            int level = node.Byte();
            long count = node.Little(2);
            node.Skip(2 * Word);
            for (int i = 0; i < count; i++)
            {
                FieldCursor key = node.Take(keyBytes);
                long child = node.Little(Word);
                if (level == 0)
                {
                    yield return (key, child);
                }
                else
                {
                    nodes.Enqueue(seen.Add(child) ? child : throw node.Damaged("an index leads back into itself"));
                }
            }
        }
    }

    /// <summary>The records of a tree of version 2, which indexes the names of links and attributes.</summary>
    public static List<FieldCursor> Records(Hdf5File file, long address)
    {
        FieldCursor header = file.Block(address, "BTHD").Skip(2);
        long nodeBytes = header.Little(4), recordBytes = header.Little(2), height = header.Little(2);
        long root = header.Skip(2).Little(Word), rootCount = header.Little(2);
        file.Verify(address, header.Skip(Word).Position);
        if (recordBytes == 0 || height > MaxDepth)
        {
            throw file.Bytes.Damaged(address, "an index has an impossible shape");
        }

        (int countBytes, int[] totalBytes) = PointerSizes(nodeBytes, recordBytes, (int)height);
        List<FieldCursor> records = [];
        Queue<(long Address, long Count, long Depth)> nodes = new(rootCount == 0 ? [] : [(root, rootCount, height)]);
        HashSet<long> seen = [];
        while (nodes.TryDequeue(out (long Address, long Count, long Depth) next))
        {
            FieldCursor node = file.Block(next.Address, next.Depth == 0 ? "BTLF" : "BTIN").Skip(2);
            if (!seen.Add(next.Address) || records.Count + next.Count > NetCdfLimits.Entries)
            {
                throw file.Bytes.OverLimit(address, "variables or attributes", NetCdfLimits.Entries);
            }

            records.AddRange(Enumerable.Range(0, (int)next.Count).Select(_ => node.Take(recordBytes)));
            for (int i = 0; next.Depth > 0 && i <= next.Count; i++)
            {
                nodes.Enqueue((node.Little(Word), node.Little(countBytes), next.Depth - 1));
                node.Skip(totalBytes[next.Depth - 1]);
            }

            file.Verify(next.Address, node.Position);
        }

        return records;
    }

    /// <summary>
    /// A pointer gives the records in its child and, unless that is a leaf, those in all below it. Each number has just
    /// the bytes that a full tree would need.
    /// </summary>
    private static (int CountBytes, int[] TotalBytes) PointerSizes(long nodeBytes, long recordBytes, int height)
    {
        static int BytesFor(long most) => BitOperations.Log2((ulong)most) / 8 + 1;
        long capacity = (nodeBytes - NodeOverhead) / recordBytes;
        int countBytes = BytesFor(capacity);
        int[] totalBytes = new int[height + 1];
        for (int depth = 1; depth <= height; depth++)
        {
            long pointerBytes = Word + countBytes + totalBytes[depth - 1];
            long inNode = (nodeBytes - NodeOverhead - pointerBytes) / (recordBytes + pointerBytes);
            capacity = (inNode + 1) * capacity + inNode;
            totalBytes[depth] = BytesFor(capacity);
        }

        return (countBytes, totalBytes);
    }
}
