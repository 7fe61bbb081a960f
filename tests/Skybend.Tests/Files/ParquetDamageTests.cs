using ParquetSharp;
using ParquetSharp.Schema;
using Skybend.Formats;
using static Skybend.Tests.ParquetSamples;
using LogicalType = ParquetSharp.LogicalType;
using PhysicalType = ParquetSharp.PhysicalType;

namespace Skybend.Tests;

/// <summary>Parquet that is damaged, beyond a limit, or partly of a kind that is not read.</summary>
public class ParquetDamageTests
{
    private const int Trials = 400;

    [Theory]
    [InlineData("plain", ParquetDataPageVersion.V1, Compression.Uncompressed)]
    [InlineData("dictionary", ParquetDataPageVersion.V1, Compression.Uncompressed)]
    [InlineData("delta", ParquetDataPageVersion.V2, Compression.Uncompressed)]
    [InlineData("split", ParquetDataPageVersion.V2, Compression.Uncompressed)]
    [InlineData("dictionary", ParquetDataPageVersion.V2, Compression.Snappy)]
    [InlineData("plain", ParquetDataPageVersion.V1, Compression.Zstd)]
    [InlineData("plain", ParquetDataPageVersion.V1, Compression.Lz4Hadoop)]
    [InlineData("plain", ParquetDataPageVersion.V2, Compression.Gzip)]
    [InlineData("plain", ParquetDataPageVersion.V1, Compression.Brotli)]
    public void MutatedPagesGiveAResultOrALocatedError(
        string encodings, ParquetDataPageVersion version, Compression compression) =>
        Mutate(Assorted(12, encodings,
            builder => builder.DataPageVersion(version).Compression(compression).DisableStatistics()));

    [Theory]
    [InlineData("time-of-day")]
    [InlineData("interval")]
    [InlineData("duckdb-v2-timestamp")]
    public void MutatedTypesGiveAResultOrALocatedError(string name) => Mutate(File.ReadAllBytes(Stored(name)));

    [Fact]
    public void AChangedValueFailsItsPagesChecksum()
    {
        byte[] file = Replaced(
            TwoColumns(builder => builder.EnablePageChecksum()), [0x44, 0x33, 0x22, 0x11], [0x45, 0x33, 0x22, 0x11]);
        Assert.StartsWith(
            "test, row group 1, column 'odd': the Parquet data is damaged, as a page does not match", Refusal(file));
    }

    [Fact]
    public void NoBlockFollowsAFault()
    {
        byte[] file = ParquetPeer.Write(
            [Leaf("n", PhysicalType.Int32)],
            builder => builder.EnablePageChecksum().Compression(Compression.Uncompressed),
            group => group.Put([1], [1]),
            group => group.Put([0x11223344], [1]),
            group => group.Put([3], [1]));
        TableSource table = TableSource.Open(Fixtures.Input(Replaced(file, [0x44, 0x33, 0x22, 0x11], [0])));
        Assert.NotNull(table.ReadBlock());
        Assert.Contains("row group 2", Assert.Throws<SkybendException>(table.ReadBlock).Message);
        Assert.Null(table.ReadBlock());
    }

    [Fact]
    public void AFileThatIsCutShortSaysSo() => Assert.Contains("cut short", Refusal(TwoColumns()[..^1]));

    /// <summary>A chunk's path is followed by its codec, and 6 is the zigzag form of LZO's number.</summary>
    [Fact]
    public void AColumnThatCannotBeUnpackedIsEmptyWithANote()
    {
        byte[] file = Replaced(TwoColumns(), [.. "odd"u8, 0x15, 0], [.. "odd"u8, 0x15, 6]);
        AssertOnlyTheOddColumnSuffers(file, "", "Lzo");
        Assert.Equal(1, ParquetPeer.Table(Copy(file)).Rows);
    }

    /// <summary>The logical type, field 10, turns from member 7, a time, into member 9, which is not defined.</summary>
    [Fact]
    public void ANumberOfAnUnknownTypeIsNotTakenForAQuantityAndIsCopied()
    {
        byte[] time = TwoColumns(meaning: LogicalType.Time(false, TimeUnit.Millis));
        byte[] file = Replaced(time, [.. "odd"u8, 0x6c, 0x7c], [.. "odd"u8, 0x6c, 0x9c]);
        AssertOnlyTheOddColumnSuffers(file, "0x44332211", "not known");
        AssertIsCopiedExactly(file);
    }

    /// <summary>A date, member 6, turns into a UUID, member 14, which an integer cannot be.</summary>
    [Fact]
    public void AnAnnotationThatCannotBeIsLeftOutOfTheCopy()
    {
        byte[] file = Replaced(TwoColumns(meaning: LogicalType.Date()), [0x4c, 0x6c, 0, 0], [0x4c, 0xec, 0, 0]);
        AssertOnlyTheOddColumnSuffers(file, "0x44332211", "not known");
        Assert.Equal(ParquetPeer.Leaves(TwoColumns()), ParquetPeer.Leaves(Copy(file)));
    }

    [Fact]
    public void TooManyColumnsAndTooDeepANestingNameTheirLimits()
    {
        Node[] wide =
            [.. Enumerable.Range(0, Limits.Columns + 1).Select(i => Leaf(Invariant($"c{i}"), PhysicalType.Int32))];
        Assert.Contains("limit of 4096 columns", Refusal(ParquetPeer.Write(wide, null)));
        Node deep = Enumerable.Range(0, Limits.ParquetDepth).Aggregate<int, Node>(
            Leaf("x", PhysicalType.Int32), (inner, _) => new GroupNode("s", Repetition.Optional, [inner]));
        Assert.Contains("limit of 100 levels", Refusal(ParquetPeer.Write([deep], null)));
    }

    [Fact]
    public void AFooterOverTheLimitIsNotRead()
    {
        byte[] file = new byte[Limits.ParquetFooterBytes + 13];
        "PAR1"u8.CopyTo(file);
        ((byte[])[.. BitConverter.GetBytes(Limits.ParquetFooterBytes + 1), .. "PAR1"u8]).CopyTo(file, file.Length - 8);
        Assert.Contains("limit of 64 MB", Refusal(file));
    }

    /// <summary>Nulls take no room in the file, but each would take a megabyte if it had a value.</summary>
    [Fact]
    public void APageOverTheLimitIsNotDecoded() => Assert.Contains(
        "column 'image': a page takes more than the limit of 256 MB",
        Refusal(ParquetPeer.Write(
            [Leaf("image", PhysicalType.FixedLenByteArray, length: 1 << 20)],
            null,
            group => group.PutBytes([], new short[257]))));

    private static void AssertOnlyTheOddColumnSuffers(byte[] file, string cell, string cause)
    {
        List<string> notes = [];
        Dictionary<string, List<string>> cells = Cells(file, new() { Note = notes.Add });
        Assert.Equal(("45", cell), (cells["zenith_deg"].Single(), cells["odd"].Single()));
        Assert.Matches($"^test: column 'odd' .*{cause}", Assert.Single(notes));
    }

    private static byte[] TwoColumns(
        Func<WriterPropertiesBuilder, WriterPropertiesBuilder>? choose = null, LogicalType? meaning = null) =>
        ParquetPeer.Write(
            [Leaf("zenith_deg", PhysicalType.Double), Leaf("odd", PhysicalType.Int32, meaning)],
            builder => (choose?.Invoke(builder) ?? builder).Compression(Compression.Uncompressed).DisableStatistics(),
            group => group.Put([45.0], [1]).Put([0x11223344], [1]));

    private static byte[] Replaced(byte[] file, byte[] old, byte[] replacement)
    {
        replacement.CopyTo(file, file.AsSpan().IndexOf(old));
        return file;
    }

    private static string Refusal(byte[] file) => Assert.Throws<SkybendException>(() => Cells(file)).Message;

    /// <summary>What is not refused must be spelt without a fault, and Arrow must open its copy.</summary>
    private static void Mutate(byte[] file)
    {
        var random = new Random(11);
        int refused = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            byte[] damaged = [.. file];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                ref byte victim = ref damaged[random.Next(4, damaged.Length)];
                int flipped = victim ^ 1 << random.Next(8);
                victim = (byte)(random.Next(3) switch { 0 => random.Next(256), 1 => 0xff, _ => flipped });
            }

            byte[] json = [];
            if (Record.Exception(() => json = Copy(damaged, TableFormat.Json)) is Exception fault)
            {
                Assert.True(
                    fault is SkybendException && fault.Message.StartsWith("test", StringComparison.Ordinal),
                    $"trial {trial}: {fault}");
                refused++;
                continue;
            }

            Assert.Equal(
                System.Text.Json.JsonDocument.Parse(json).RootElement.GetArrayLength(),
                ParquetPeer.Table(Copy(damaged)).Rows);
        }

        Assert.InRange(refused, 1, Trials - 1);
    }
}
