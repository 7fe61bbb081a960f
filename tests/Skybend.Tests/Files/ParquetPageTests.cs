using K4os.Compression.LZ4;
using ParquetSharp;
using Skybend.Formats;
using static Skybend.Tests.ParquetSamples;
using PhysicalType = ParquetSharp.PhysicalType;

namespace Skybend.Tests;

/// <summary>Encodings, versions of pages and compressions, against Arrow, DuckDB and the specification.</summary>
public class ParquetPageTests
{
    public static MatrixTheoryData<string, ParquetDataPageVersion> Layouts =>
        new(["plain", "dictionary", "delta", "split"], [ParquetDataPageVersion.V1, ParquetDataPageVersion.V2]);

    /// <summary>A row group has more rows than a block, so that blocks end within pages.</summary>
    [Theory]
    [MemberData(nameof(Layouts))]
    public void EveryEncodingGivesWhatArrowReads(string encodings, ParquetDataPageVersion version) =>
        AssertIsCopiedExactly(
            Assorted(9000, encodings, builder => builder.DataPageVersion(version).EnablePageChecksum()));

    [Theory]
    [InlineData(Compression.Uncompressed)]
    [InlineData(Compression.Snappy)]
    [InlineData(Compression.Gzip)]
    [InlineData(Compression.Brotli)]
    [InlineData(Compression.Zstd)]
    [InlineData(Compression.Lz4)]
    [InlineData(Compression.Lz4Hadoop)]
    public void EveryCompressionGivesWhatArrowReads(Compression compression) => Assert.All(
        Enum.GetValues<ParquetDataPageVersion>(),
        version => AssertIsCopiedExactly(
            Assorted(2100, "dictionary", builder => builder.Compression(compression).DataPageVersion(version))));

    /// <summary>
    /// DuckDB 1.5 wrote the file from the expressions below, with PARQUET_VERSION V2. It counts nulls among its deltas.
    /// </summary>
    [Fact]
    public void DuckDbsDeltasAndSplitStreamsWithNullsAreRead()
    {
        Dictionary<string, List<string>> cells = Cells(File.ReadAllBytes(Stored("duckdb-v2-nulls")));
        IEnumerable<int> rows = Enumerable.Range(0, 400);
        Assert.Equal(rows.Select(i => i % 3 == 1 ? "" : Invariant($"{i * i * (1 - 2 * (i % 2))}")), cells["n"]);
        Assert.Equal(rows.Select(i => i % 4 == 1 ? "" : Invariant($"star {i}")), cells["s"]);
        Assert.Equal(rows.Select(i => i % 5 == 1 ? "" : Invariant($"{i / 8.0}")), cells["x"]);
    }

    [Fact]
    public void TheTwoBitOrdersAreThoseOfTheSpecificationsExamples()
    {
        byte[] levels = new byte[8];
        PackedIntegers.ReadRuns<byte>([0b11, 0b10001000, 0b11000110, 0b11111010], bits: 3, most: 7, levels);
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], levels);

        Array.Clear(levels);
        var cursor = new ByteCursor([0b00000101, 0b00111001, 0b01110111]);
        PackedIntegers.ReadHighBitFirst(ref cursor, most: 7, levels);
        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], levels);
    }

    [Fact]
    public void HadoopsLz4MayBeBareOrHaveSeveralBlocksInAFrame()
    {
        byte[] text = Fixtures.Utf8("abababababababababababababababab");
        byte[] room = new byte[100];
        byte[] block = room[..LZ4Codec.Encode(text, room)];
        byte[] counted = [.. Fixtures.BigEndian(block.Length), .. block];
        byte[] page = new byte[2 * text.Length];
        byte[] frame = [.. Fixtures.BigEndian(page.Length), .. counted, .. counted];
        PageCompression.Unpack(PageCodec.HadoopLz4, frame, page);
        Assert.Equal([.. text, .. text], page);

        page = new byte[text.Length];
        PageCompression.Unpack(PageCodec.HadoopLz4, block, page);
        Assert.Equal(text, page);
    }

    [Fact]
    public void EmptyRowGroupsAndFilesAreTables()
    {
        static Action<RowGroupWriter> Rows(params int[] values) => group => group.Put(values);
        static byte[] FileOf(params Action<RowGroupWriter>[] groups) =>
            ParquetPeer.Write([Leaf("n", PhysicalType.Int32, repetition: Repetition.Required)], null, groups);
        Assert.Equal(["1", "2", "3"], Cells(FileOf(Rows(), Rows(1, 2), Rows(), Rows(3), Rows()))["n"]);
        Assert.All([FileOf(), FileOf(Rows())], empty =>
        {
            Assert.Empty(Cells(empty)["n"]);
            AssertIsCopiedExactly(empty);
        });
    }

    /// <summary>The 8192 rows of a usual block would pass the limit, although the file is small.</summary>
    [Fact]
    public void ALongValueThatADictionaryRepeatsMakesBlocksShorter()
    {
        const int Rows = 9000, Length = 40_000;
        byte[] value = new byte[Length];
        byte[] file = ParquetPeer.Write(
            [Leaf("outline", PhysicalType.ByteArray, repetition: Repetition.Required)],
            null,
            group => group.PutBytes([.. Enumerable.Repeat(value, Rows)]));
        Assert.Equal(Rows, TableSource.Open(Fixtures.Input(file)).Blocks().Sum(block => block.RowCount));
    }
}
