using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using Snappier;
using static Skybend.Formats.ParquetId;

namespace Skybend.Formats;

/// <summary>A page that is ready for the file.</summary>
/// <param name="Header">Its PageHeader.</param>
/// <param name="Packed">What follows the header.</param>
/// <param name="UnpackedBytes">The size of <paramref name="Packed"/> before compression.</param>
/// <param name="Entries">What it holds.</param>
/// <param name="Range">The <see cref="ValueRange"/> of its values.</param>
internal sealed record EncodedPage(
    ThriftStruct Header, ReadOnlyMemory<byte> Packed, int UnpackedBytes, LeafEntries Entries, byte[]? Range);

/// <summary>
/// Makes the pages of one block in the form that every reader knows: version 1, plain values and Snappy. They last as
/// long as the block.
/// </summary>
internal sealed class PageEncoder(TableBlock block)
{
    public const PageCodec Codec = PageCodec.Snappy;

    public static readonly int[] Encodings = [(int)PageEncoding.Plain, (int)PageEncoding.RunLength];

    private readonly Growable<byte> _content = new(block);

    public EncodedPage Encode(LeafEntries entries)
    {
        _content.Truncate(0);
        AddLevels(entries.Repetitions.Items, entries.Leaf.MaxRepetition);
        AddLevels(entries.Definitions.Items, entries.Leaf.MaxDefinition);
        AddValues(entries.Values, entries.Type.Physical);

        byte[] room = block.Rent<byte>(Snappy.GetMaxCompressedLength(_content.Count));
        ReadOnlyMemory<byte> packed = room.AsMemory(0, Snappy.Compress(_content.Items, room));
        ThriftStruct detail = new ThriftBuilder()
            .Int(DataPage.Entries, entries.Count)
            .Int(DataPage.Encoding, (int)PageEncoding.Plain)
            .Int(DataPage.DefinitionEncoding, (int)PageEncoding.RunLength)
            .Int(DataPage.RepetitionEncoding, (int)PageEncoding.RunLength)
            .Build();
        ThriftStruct header = new ThriftBuilder()
            .Int(Page.Type, (int)PageType.Data)
            .Int(Page.Bytes, _content.Count)
            .Int(Page.PackedBytes, packed.Length)
            .Int(Page.Checksum, (int)Crc32.HashToUInt32(packed.Span))
            .Struct(Page.Data, detail)
            .Build();
        return new(header, packed, _content.Count, entries, ValueRange.Of(entries.Values.Bytes, entries.Type));
    }

    private void AddLevels(ReadOnlySpan<byte> levels, int most)
    {
        if (most > 0)
        {
            int start = _content.Count;
            _content.Extend(sizeof(int));
            PackedIntegers.WriteRun(levels, PackedIntegers.BitsFor(most), _content);
            BinaryPrimitives.WriteInt32LittleEndian(_content.Items[start..], _content.Count - start - sizeof(int));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddValues(ValueList values, PhysicalType type)
    {
        if (type == PhysicalType.Boolean)
        {
            PackedIntegers.Pack(values.Bytes, 1, _content);
        }
        else if (type != PhysicalType.ByteArray)
        {
            _content.Add(values.Bytes);
        }
        else
        {
            for (int i = 0; i < values.Count; i++)
            {
                BinaryPrimitives.WriteInt32LittleEndian(_content.Extend(sizeof(int)), values[i].Length);
                _content.Add(values[i]);
            }
        }
    }
}
