using System.IO.Hashing;
using static Skybend.Formats.ParquetId;

namespace Skybend.Formats;

/// <summary>Fetches and unpacks the pages of a file. One serves all columns; a page lasts until the next.</summary>
/// <param name="file">Can seek.</param>
/// <param name="end">Where the footer starts.</param>
internal sealed class PageReader(Stream file, long end)
{
    /// <summary>A header does not state its size. Most take 30 bytes, but statistics may hold whole values.</summary>
    private const int UsualHeaderBytes = 1 << 10, MostHeaderBytes = 1 << 24;

    private readonly Growable<byte> _header = new();
    private readonly Growable<byte> _packed = new();
    private readonly Growable<byte> _unpacked = new();

    /// <summary>Reads the page at a position, which moves to the next one.</summary>
    /// <returns>Its header.</returns>
    public ThriftStruct Read(ref long position)
    {
        ParquetFault.Unless(position >= Magic.Length && position < end, "a page lies outside the file");
        ThriftStruct header = ReadHeader(position);
        position += header.Bytes.Length;
        int size = header.Count(Page.PackedBytes);
        ParquetFault.Unless(size <= end - position, "a page runs past the end of the file");
        file.Position = position;
        file.ReadExactly(_packed.Renew(size));
        position += size;
        ParquetFault.Unless(
            header.Int(Page.Checksum) is not int checksum || (uint)checksum == Crc32.HashToUInt32(_packed.Items),
            "a page does not match its checksum");
        return header;
    }

    /// <summary>The start of the last page as it is stored, where version 2 keeps its levels.</summary>
    public ReadOnlySpan<byte> Stored(long length) => new ByteCursor(_packed.Items).Take(length);

    /// <summary>The content of the last page, after so many bytes that are not compressed.</summary>
    public ReadOnlySpan<byte> Unpack(ThriftStruct header, PageCodec codec, int skipped = 0)
    {
        if (codec == PageCodec.None)
        {
            return _packed.Items[skipped..];
        }

        int size = header.Count(Page.Bytes) - skipped;
        ParquetFault.Unless(size >= 0, "a page is smaller than its levels");
        PageCompression.Unpack(codec, _packed.Segment[skipped..], _unpacked.Renew(size));
        return _unpacked.Items;
    }

    private ThriftStruct ReadHeader(long position)
    {
        long most = Math.Min(MostHeaderBytes, end - position);
        for (long size = UsualHeaderBytes; ; size *= 16)
        {
            file.Position = position;
            file.ReadExactly(_header.Renew(Math.Min(size, most)));
            try
            {
                return new(_header.Segment);
            }
            catch (EndOfStreamException) when (size < most)
            {
                // The header is longer, so more of the file is fetched.
            }
        }
    }
}
