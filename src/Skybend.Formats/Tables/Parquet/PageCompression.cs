using System.Buffers.Binary;
using System.IO.Compression;
using K4os.Compression.LZ4;
using Snappier;

namespace Skybend.Formats;

/// <summary>Unpacks Parquet pages (Compression.md of the format).</summary>
internal static class PageCompression
{
    public static bool IsSupported(PageCodec codec) => Enum.IsDefined(codec) && codec != PageCodec.Lzo
        && !(codec == PageCodec.Brotli && OperatingSystem.IsBrowser());

    /// <summary>Fills the page, which has the size that its header declares.</summary>
    public static void Unpack(PageCodec codec, ArraySegment<byte> packed, Span<byte> page)
    {
        const string Cause = "a compressed page does not unpack to its declared size";
        try
        {
            ParquetFault.Unless(page.IsEmpty || TryUnpack(codec, packed, page), Cause);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // Each library has its own exceptions for bad data.
            throw new InvalidDataException(Cause, fault);
        }
    }

    private static bool TryUnpack(PageCodec codec, ArraySegment<byte> packed, Span<byte> page) => codec switch
    {
        PageCodec.Snappy =>
            Snappy.GetUncompressedLength(packed) == page.Length && Snappy.Decompress(packed, page) == page.Length,
        PageCodec.Gzip => TryGzip(packed, page),
        PageCodec.Brotli => BrotliDecoder.TryDecompress(packed, page, out int length) && length == page.Length,
        PageCodec.Zstd => TryZstd(packed, page),
        PageCodec.Lz4 => TryLz4(packed, page),

        // Early versions of Arrow wrote bare blocks under the number of Hadoop's framing.
        PageCodec.HadoopLz4 => TryHadoopFrames(packed, page) || TryLz4(packed, page),
        _ => false,
    };

    private static bool TryGzip(ArraySegment<byte> packed, Span<byte> page)
    {
        using var gzip = new GZipStream(
            new MemoryStream(packed.Array!, packed.Offset, packed.Count), CompressionMode.Decompress);
        gzip.ReadExactly(page);
        return gzip.ReadByte() < 0;
    }

    private static bool TryZstd(ReadOnlySpan<byte> packed, Span<byte> page)
    {
        using var zstd = new ZstdSharp.Decompressor();
        return zstd.Unwrap(packed, page) == page.Length;
    }

    private static bool TryLz4(ReadOnlySpan<byte> packed, Span<byte> page) =>
        LZ4Codec.Decode(packed, page) == page.Length;

    /// <summary>A frame is its unpacked size and then blocks, each after its packed size, all big-endian.</summary>
    private static bool TryHadoopFrames(ReadOnlySpan<byte> packed, Span<byte> page)
    {
        while (TryTakeSize(ref packed, out int frameSize) && frameSize <= page.Length)
        {
            Span<byte> frame = page[..frameSize];
            page = page[frameSize..];
            while (!frame.IsEmpty)
            {
                if (!TryTakeSize(ref packed, out int size) || size > packed.Length
                    || LZ4Codec.Decode(packed[..size], frame) is not (int unpacked and > 0))
                {
                    return false;
                }

                packed = packed[size..];
                frame = frame[unpacked..];
            }
        }

        return page.IsEmpty && packed.IsEmpty;
    }

    private static bool TryTakeSize(ref ReadOnlySpan<byte> packed, out int size)
    {
        bool isThere = BinaryPrimitives.TryReadInt32BigEndian(packed, out size) && size >= 0;
        packed = isThere ? packed[sizeof(int)..] : packed;
        return isThere;
    }
}
