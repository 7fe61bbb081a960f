using System.Buffers.Binary;
using Skybend.Formats;
using static Skybend.Tests.Era5Samples;

namespace Skybend.Tests;

public class Era5DamageTests
{
    /// <summary>No sample needs a tenth of this, and no damage may make the reader allocate more.</summary>
    private const long MostBytes = 16 << 20;

    private const int Trials = 3000;

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Era5Samples))]
    public void EveryCutIsRefused(string name)
    {
        // The last two bytes of a classic sample are padding.
        byte[] file = Bytes(name);
        for (int length = 8; length < file.Length - 2; length += 1 + length / 500)
        {
            Assert.Contains("cut short", Refusal(file[..length]));
        }
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(Era5Samples))]
    public void MutationsAreReadOrRefused(string name)
    {
        byte[] original = Bytes(name);
        var random = new Random(5);
        for (int trial = 0; trial < Trials; trial++)
        {
            byte[] file = [.. original];
            for (int change = random.Next(1, 4); change > 0; change--)
            {
                Mutate(file, random);
            }

            ReadOrRefused(file);
        }
    }

    /// <summary>Checksums would stop these changes before they reach the parser, so they are made good.</summary>
    [Theory]
    [InlineData("new.nc")]
    [InlineData("old-deflated.nc")]
    public void MutationsUnderAValidChecksumAreReadOrRefused(string name)
    {
        byte[] original = Bytes(name);
        Range[] blocks = [.. SummedBlocks(original)];
        Assert.True(blocks.Length > 8);
        var random = new Random(7);
        for (int trial = 0; trial < Trials; trial++)
        {
            byte[] file = [.. original];
            Range block = blocks[random.Next(blocks.Length)];
            Mutate(file.AsSpan(block), random);
            BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(block.End), Hdf5Checksum.Of(file.AsSpan(block)));
            ReadOrRefused(file);
        }
    }

    [Fact]
    public void AFlippedBitInTheNewLayoutNeverChangesAFieldUnnoticed()
    {
        // The coordinates have no checksum, so they are spared.
        byte[] original = Bytes("new.nc");
        double[] first = [1000, -24.5, -70.75];
        int[] axes = [.. first.Select(value => original.AsSpan().IndexOf(BitConverter.GetBytes(value)))];
        SoundingLevel[] expected = [.. Read(original).SelectMany(sounding => sounding.Levels)];
        var random = new Random(11);
        for (int trial = 0; trial < Trials; trial++)
        {
            byte[] file = [.. original];
            int place = random.Next(file.Length);
            file[place] ^= (byte)(1 << random.Next(8));
            List<string> remarks = [];
            if (!axes.Any(axis => place >= axis && place < axis + 3 * sizeof(double))
                && ReadOrRefused(file, remarks) is { } soundings && remarks.Count == 0)
            {
                Assert.Equal(expected.ToHashSet(), [.. soundings.SelectMany(sounding => sounding.Levels)]);
            }
        }
    }

    [Theory]
    [InlineData(2_000_000, "2000000 values, where 1 to 1048576 are read")]
    [InlineData(1_000_000, "lacks its value 1")]
    public void AVastEmptyFileIsRefused(int times, string cause)
    {
        string header = Text("new.cdl").Split("data:")[0].Replace("valid_time = 2", Invariant($"valid_time = {times}"));
        Assert.Contains(cause, Refusal(Cdl.Compile(header + "data: pressure_level = 1000, 850, 500 ; }")));
    }

    private static IReadOnlyList<Sounding>? ReadOrRefused(byte[] file, List<string>? remarks = null)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            return Read(file, remarks: remarks);
        }
        catch (SkybendException refusal)
        {
            Assert.Matches("^test[ ,:]", refusal.Message);
            return null;
        }
        finally
        {
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytes);
        }
    }

    private static void Mutate(Span<byte> bytes, Random random)
    {
        Span<byte> rest = bytes[random.Next(bytes.Length)..];
        Span<byte> field = rest[..Math.Min(rest.Length, 1 << random.Next(4))];
        switch (random.Next(4))
        {
            case 0:
                field[0] ^= (byte)(1 << random.Next(8));
                break;
            case 1:
                random.NextBytes(field);
                break;
            case 2:
                field.Fill(random.GetItems<byte>([0x00, 0x7F, 0x80, 0xFF], 1)[0]);
                break;
            default:
                bytes.Slice(random.Next(bytes.Length - field.Length + 1), field.Length).CopyTo(field);
                break;
        }
    }

    /// <summary>The stretches that start with a signature and are followed by their own checksum.</summary>
    private static IEnumerable<Range> SummedBlocks(byte[] file)
    {
        const int Longest = 2048;
        string[] signatures = ["\u0089HDF", "OHDR", "OCHK", "FRHP", "BTHD", "BTIN", "BTLF"];
        return from start in Enumerable.Range(0, file.Length - 8)
               where signatures.Contains(System.Text.Encoding.Latin1.GetString(file, start, 4))
               from end in Enumerable.Range(start + 4, Math.Min(Longest, file.Length - start - 8))
               where Hdf5Checksum.Of(file.AsSpan(start..end)) == BitConverter.ToUInt32(file, end)
               select start..end;
    }
}
