using System.Buffers.Binary;
using static Skybend.Formats.ParquetId;

namespace Skybend.Formats;

/// <summary>Gathers pages into row groups, in which each column's pages lie together, and writes the footer.</summary>
internal sealed class ParquetFileWriter
{
    /// <summary>A row group is held in memory until it has this size, or this many rows.</summary>
    private const int BytesPerGroup = 1 << 23, RowsPerGroup = 1 << 20;

    private readonly Stream _output;
    private readonly OutputSchema _schema;
    private readonly GatheredPages[] _chunks;
    private readonly List<ThriftStruct> _groups = [];
    private long _position;
    private long _rowsInGroup;
    private long _rows;

    public ParquetFileWriter(Stream output, OutputSchema schema)
    {
        _output = output;
        _schema = schema;
        _chunks = [.. schema.Leaves.Select(_ => new GatheredPages())];
        Write(Magic);
    }

    /// <summary>Adds rows, as one page for each leaf.</summary>
    public void Add(EncodedPage[] pages, int rows)
    {
        for (int i = 0; i < pages.Length; i++)
        {
            _chunks[i].Add(pages[i]);
        }

        _rowsInGroup += rows;
        if (_rowsInGroup >= RowsPerGroup || _chunks.Sum(chunk => chunk.Bytes.ByteCount) >= BytesPerGroup)
        {
            WriteGroup();
        }
    }

    public void Complete()
    {
        if (_rowsInGroup > 0)
        {
            WriteGroup();
        }

        ThriftStruct orderOfType = new ThriftBuilder().Struct(Order.OfType, new ThriftBuilder().Build()).Build();
        ThriftStruct footer = new ThriftBuilder()
            .Int(Footer.Version, 1)
            .Structs(Footer.Schema, _schema.Elements())
            .Long(Footer.Rows, _rows)
            .Structs(Footer.RowGroups, _groups)
            .Structs(Footer.Properties, _schema.Properties)
            .Text(Footer.CreatedBy, "Skybend")
            .Structs(Footer.Orders, [.. _chunks.Select(_ => orderOfType)])
            .Build();
        Span<byte> length = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, footer.Bytes.Length);
        Write(footer.Bytes.Span);
        Write(length);
        Write(Magic);
    }

    private void WriteGroup()
    {
        long bytes = _chunks.Sum(chunk => chunk.UnpackedBytes);
        _groups.Add(new ThriftBuilder()
            .Structs(RowGroup.Chunks, [.. _chunks.Select(WriteChunk)])
            .Long(RowGroup.Bytes, bytes)
            .Long(RowGroup.Rows, _rowsInGroup)
            .Build());
        _rows += _rowsInGroup;
        _rowsInGroup = 0;
    }

    private ThriftStruct WriteChunk(GatheredPages chunk, int column)
    {
        ThriftStruct metadata = new ThriftBuilder()
            .Int(ChunkMetadata.Type, (int)_schema.Leaves[column].Type!.Physical)
            .Ints(ChunkMetadata.Encodings, PageEncoder.Encodings)
            .Texts(ChunkMetadata.Path, _schema.Paths[column])
            .Int(ChunkMetadata.Codec, (int)PageEncoder.Codec)
            .Long(ChunkMetadata.Entries, chunk.Entries)
            .Long(ChunkMetadata.Bytes, chunk.UnpackedBytes)
            .Long(ChunkMetadata.PackedBytes, chunk.Bytes.Count)
            .Long(ChunkMetadata.DataOffset, _position)
            .Struct(ChunkMetadata.Statistics, chunk.Summary())
            .Build();
        Write(chunk.Bytes.Items);
        chunk.Clear();
        return new ThriftBuilder().Long(Chunk.Offset, 0).Struct(Chunk.Metadata, metadata).Build();
    }

    private void Write(ReadOnlySpan<byte> bytes)
    {
        _output.Write(bytes);
        _position += bytes.Length;
    }

    private sealed class GatheredPages
    {
        private byte[]? _range = [];
        private long _nulls;

        public Growable<byte> Bytes { get; } = new();

        public long Entries { get; private set; }

        public long UnpackedBytes { get; private set; }

        public void Add(EncodedPage page)
        {
            Bytes.Add(page.Header.Bytes.Span);
            Bytes.Add(page.Packed.Span);
            Entries += page.Entries.Count;
            _nulls += page.Entries.Count - page.Entries.Values.Count;
            _range = ValueRange.Join(_range, page.Range, page.Entries.Type);
            UnpackedBytes += page.Header.Bytes.Length + page.UnpackedBytes;
        }

        public ThriftStruct Summary()
        {
            ThriftBuilder statistics = new ThriftBuilder().Long(Statistics.Nulls, _nulls);
            if (_range is { Length: > 0 })
            {
                statistics.Bytes(Statistics.Greatest, _range.AsSpan(_range.Length / 2));
                statistics.Bytes(Statistics.Least, _range.AsSpan(0, _range.Length / 2));
            }

            return statistics.Build();
        }

        public void Clear()
        {
            Bytes.Truncate(0);
            Entries = UnpackedBytes = _nulls = 0;
            _range = [];
        }
    }
}
