using System.IO.Compression;

namespace Skybend.Formats;

/// <summary>
/// Picks values out of a dataset's chunks as they are inflated, so that a chunk of any size passes through one small
/// buffer. A shuffled chunk holds the first bytes of all its values, then their second bytes, and so on.
/// </summary>
internal sealed class Hdf5ChunkReader
{
    private const int Deflate = 1, Shuffle = 2, Fletcher32 = 3, FletcherBytes = 4, BufferBytes = 1 << 16;

    private readonly NetCdfBytes _file;
    private readonly string _name;
    private readonly NumberType _type;
    private readonly long _volume;
    private readonly List<long> _filters = [];
    private readonly byte[] _buffer = new byte[BufferBytes];

    /// <summary>The stretch of the unpacked chunk that is in the buffer.</summary>
    private long _bufferStart, _bufferEnd;

    /// <summary>The volume is the number of values in a chunk, and the pipeline is the filters' message.</summary>
    public Hdf5ChunkReader(NetCdfBytes file, string name, NumberType type, long volume, FieldCursor? pipeline)
    {
        (_file, _name, _type, _volume) = (file, SafeText.Quote(name), type, volume);
        if (pipeline is null)
        {
            return;
        }

        bool isOld = pipeline.Byte() == 1;
        int count = pipeline.Byte();
        pipeline.Skip(isOld ? 6 : 0);
        for (int i = 0; i < count; i++)
        {
            long id = pipeline.Little(2);
            if (id is not (Deflate or Shuffle or Fletcher32) || _filters.Contains(id)
                || (id == Shuffle && _filters.Contains(Deflate)))
            {
                throw file.Unsupported(pipeline.Position, Invariant($"the compression of {_name} (HDF5 filter {id})"));
            }

            long nameBytes = isOld ? pipeline.Little(2) : 0, settings = pipeline.Skip(2).Little(2);
            pipeline.Skip(nameBytes + 4 * (settings + (isOld ? settings % 2 : 0)));
            _filters.Add(id);
        }
    }

    /// <summary>Puts each point of a chunk in its slot. A bit of the mask is set for a filter left out.</summary>
    public void Read(FieldCursor stored, long mask, List<(int Slot, long Offset)> points, double[] values)
    {
        List<long> applied = [.. _filters.Where((_, i) => ((mask >> i) & 1) == 0)];

        // Fletcher's checksum is passed over. It is shuffled and deflated with the values if it was added first.
        bool IsSummedBefore(int filter) => applied.TakeWhile(id => id != filter).Contains(Fletcher32);
        long bytes = _volume * _type.Size + (IsSummedBefore(Deflate) ? FletcherBytes : 0);
        long shuffled = _volume + (IsSummedBefore(Shuffle) ? FletcherBytes / _type.Size : 0);

        long address = stored.Position;
        using Stream content = applied.Contains(Deflate)
            ? new ZLibStream(new StoredBytes(stored), CompressionMode.Decompress)
            : new StoredBytes(stored);
        try
        {
            _bufferStart = _bufferEnd = 0;
            byte[] words = Pick(content, points, applied.Contains(Shuffle) ? shuffled : null);

            // Reading to the end checks the length, and makes zlib check its sum.
            ByteAt(content, bytes - 1);
            if (_bufferEnd != bytes || content.Read(_buffer) != 0)
            {
                throw new InvalidDataException();
            }

            for (int i = 0; i < points.Count; i++)
            {
                values[points[i].Slot] = _type.Decode(words.AsSpan(i * _type.Size));
            }
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw _file.Damaged(address, $"a chunk of {_name} cannot be unpacked");
        }
    }

    private byte[] Pick(Stream content, List<(int Slot, long Offset)> points, long? shuffledValues)
    {
        int size = _type.Size;
        byte[] words = new byte[points.Count * size];
        for (int n = 0; n < words.Length; n++)
        {
            if (shuffledValues is long planeBytes)
            {
                (int part, int point) = Math.DivRem(n, points.Count);
                words[point * size + part] = ByteAt(content, part * planeBytes + points[point].Offset);
            }
            else
            {
                words[n] = ByteAt(content, points[n / size].Offset * size + n % size);
            }
        }

        return words;
    }

    /// <summary>The positions that are asked for must not fall.</summary>
    private byte ByteAt(Stream content, long position)
    {
        while (position >= _bufferEnd)
        {
            _bufferStart = _bufferEnd;
            _bufferEnd += content.ReadAtLeast(_buffer, 1);
        }

        return _buffer[position - _bufferStart];
    }

    private sealed class StoredBytes(FieldCursor stored) : ForwardStream
    {
        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            int count = (int)Math.Min(buffer.Length, stored.Remaining);
            stored.File.Read(stored.Skip(count).Position - count, buffer[..count]);
            return count;
        }
    }
}
