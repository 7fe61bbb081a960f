using static Skybend.Formats.Hdf5File;

namespace Skybend.Formats;

/// <summary>Finds the values of an HDF5 dataset, which lie in its header, in one stretch, or in chunks.</summary>
internal sealed class Hdf5Storage(
    Hdf5File file, string name, NumberType type, long[] shape, FieldCursor layout, FieldCursor? filters)
{
    private const int Compact = 0, Contiguous = 1, Chunked = 2;

    /// <summary>The values as they are stored, and NaN for those in parts that were never written.</summary>
    public double[] Read(GridSelection selection)
    {
        FieldCursor message = layout.Copy();
        switch (Version: message.Byte(), Kind: message.Byte())
        {
            case (3 or 4, Compact):
                return Plain(selection, message.Take(message.Little(2)));
            case (3 or 4, Contiguous):
                long address = message.Little(Word);
                return address == Undefined
                    ? Unwritten(selection)
                    : Plain(selection, file.Bytes.At(address).Take(message.Little(Word)));
            case (3, Chunked):
                return FromChunks(selection, message);
            default:
                throw file.Bytes.Unsupported(layout.Position, $"the HDF5 layout of {SafeText.Quote(name)}");
        }
    }

    private static double[] Unwritten(GridSelection selection) => [.. Enumerable.Repeat(double.NaN, selection.Count)];

    private double[] Plain(GridSelection selection, FieldCursor data) =>
        GridSelection.Volume(shape) * type.Size <= data.Remaining
            ? selection.Gather(file.Bytes, data.Position, GridSelection.Strides(shape, type.Size), type)
            : throw layout.Damaged($"{SafeText.Quote(name)} has more values than room for them");

    /// <summary>Only the chunks that hold a wanted point are unpacked.</summary>
    private double[] FromChunks(GridSelection selection, FieldCursor message)
    {
        // The bytes of a value count as one more dimension, and a chunk holds less than 4 GB.
        int rank = message.Byte() - 1;
        long tree = message.Little(Word);
        long[] chunk = [.. shape.Select(_ => message.Little(4))];
        double volume = GridSelection.Volume(chunk);
        if (rank != shape.Length || message.Little(4) != type.Size || volume * type.Size is < 1 or > uint.MaxValue)
        {
            throw layout.Damaged($"the chunks of {SafeText.Quote(name)} have an impossible shape");
        }

        var reader = new Hdf5ChunkReader(file.Bytes, name, type, (long)volume, filters?.Copy());
        long[] strides = GridSelection.Strides(chunk);
        double[] values = Unwritten(selection);
        HashSet<int> filled = [];
        List<(int Slot, long Offset)> points = [];
        foreach ((FieldCursor key, long address) in Hdf5Trees.Leaves(file, tree, keyBytes: 8 + Word * (rank + 1)))
        {
            long storedBytes = key.Little(4), skippedFilters = key.Little(4);
            long[] corner = [.. chunk.Select(_ => key.Little(Word))];
            points.Clear();
            points.AddRange(selection.Within(corner, chunk, strides));
            bool isMisplaced = corner.Where((at, d) => at < 0 || at >= shape[d] || at % chunk[d] != 0).Any();
            if (isMisplaced || (points.Count > 0 && !filled.Add(points[0].Slot)))
            {
                throw key.Damaged($"a chunk of {SafeText.Quote(name)} is out of place");
            }

            if (points.Count > 0)
            {
                reader.Read(file.Bytes.At(address).Take(storedBytes), skippedFilters, points, values);
            }
        }

        return values;
    }
}
