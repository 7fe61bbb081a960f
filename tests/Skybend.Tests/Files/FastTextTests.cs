using System.Globalization;
using System.Numerics;
using System.Text;
using Skybend.Formats;

namespace Skybend.Tests;

/// <summary>
/// Each short cut in reading and writing text gives exactly what the runtime, or the long way, gives.
/// </summary>
public class FastTextTests
{
    private const int Trials = 200_000;

    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;

    [Fact]
    public void DecimalsOfUpTo18DigitsReadAsTheRuntimeReadsThem()
    {
        var random = new Random(1);
        for (int trial = 0; trial < Trials; trial++)
        {
            int length = trial % 2 == 0 ? random.Next(1, 19) : random.Next(16, 19);
            string digits = new(random.GetItems<char>("0123456789", length));
            string sign = random.Next(2) == 0 ? "-" : "";
            AssertReadsAsTheRuntime(sign + (trial % 7 == 0 ? digits : digits.Insert(random.Next(length + 1), ".")));
        }

        Assert.All(["-0", "-0.0", "0.", ".0", "9007199254740993", "999999999999999999"], AssertReadsAsTheRuntime);
    }

    /// <summary>
    /// Rounding is hardest midway between two doubles. From 2⁵¹ on, 18 digits can hit that point exactly.
    /// </summary>
    [Fact]
    public void DecimalsNearestToATieRoundAsTheRuntimeRoundsThem()
    {
        var random = new Random(2);
        for (int trial = 0; trial < Trials / 4; trial++)
        {
            int exponent = trial % 2 == 0 ? random.Next(59) : random.Next(51, 59);
            BigInteger midpoint = (BigInteger)(2 * random.NextInt64(1L << 52, 1L << 53) + 1) << exponent;
            int decimals = 18 - (midpoint >> 53).ToString(Plain).Length;
            BigInteger below = midpoint * BigInteger.Pow(10, decimals) >> 53;
            foreach (string digits in new[] { below - 1, below, below + 1 }.Select(near => near.ToString(Plain)))
            {
                AssertReadsAsTheRuntime(digits.Insert(digits.Length - decimals, "."));
            }
        }
    }

    [Fact]
    public void AnyOtherByteAnywhereInADecimalIsLeftToTheGeneralParser()
    {
        byte[] number = "-1.2345678901234567"u8.ToArray();
        IEnumerable<byte> others = Enumerable.Range(0, 256).Select(code => (byte)code).Except("0123456789"u8.ToArray());
        foreach (byte other in others)
        {
            foreach (int at in Enumerable.Range(0, number.Length).Where(at => number[at] != other))
            {
                byte[] damaged = [.. number];
                damaged[at] = other;
                Assert.False(PlainDecimal.TryParse(damaged, out _), $"byte {other} at {at}");
            }
        }

        Assert.False(PlainDecimal.TryParse("1234567890.123456789"u8, out _));
    }

    [Fact]
    public void NumbersAreWrittenAsTheRuntimeWritesThem()
    {
        var random = new Random(3);
        double[] edges = [0, -0.0, 0.5, 1e-4, 1e8, 1e15, 100_000_001, double.MinValue, double.Epsilon];
        double[] values = [.. edges, .. Enumerable.Range(0, Trials).Select(_ => AnyNumber(random))];
        var buffer = new TextBuffer(null, 1);
        foreach (double value in values.Where(double.IsFinite))
        {
            int start = buffer.Written.Length;
            buffer.AddNumber(value);
            buffer.AddNumber(double.NaN);
            buffer.AddNumber(double.NegativeInfinity);
            Assert.Equal(value.ToString(Plain), Encoding.ASCII.GetString(buffer.Written[start..]));
        }
    }

    [Fact]
    public void IsoTimesReadAsTheRuntimeReadsThem()
    {
        var random = new Random(4);
        for (int trial = 0; trial < Trials / 4; trial++)
        {
            string text = AnyIsoTime(random, mostDecimals: 7);
            DateTimeOffset time = DateTimeOffset.Parse(text, Plain, DateTimeStyles.AssumeUniversal);
            double expected = UtcTime.ToMjd(time.UtcDateTime);
            Assert.True(IsoTime.TryParse(Encoding.ASCII.GetBytes(text), out double mjd, out _), text);

            // The runtime counts ticks where we add seconds, so the last bit may differ.
            Assert.InRange(mjd, Math.BitDecrement(expected) - 1e-15, Math.BitIncrement(expected) + 1e-15);
        }
    }

    [Fact]
    public void IsoTimesAndDamagedOnesGiveTheBitsOfTheGeneralReader()
    {
        var random = new Random(5);
        for (int trial = 0; trial < Trials; trial++)
        {
            char[] text = AnyIsoTime(random, mostDecimals: 20).ToCharArray();
            if (trial % 2 == 0)
            {
                text[random.Next(text.Length)] = random.GetItems<char>("0123456789-:/.,TZ +a", 1)[0];
            }

            AssertReadsAsTheGeneralReader(new(text));
        }

        Assert.All(
            ["2016-12-31T23:59:60Z", "2025-03-14T24:00:00", "2025-02-29T00:00:00", "2025-03-14T00:40:00.",
                "2025-03-14T00:40:59.999999999999999", "2025-03-14T00:40:00-03:00", "1858-11-17T00:00:00"],
            AssertReadsAsTheGeneralReader);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void ARowThatIsCopiedWholeIsWrittenAsItWouldBeCellByCell(int width)
    {
        var random = new Random(6);
        string[] cells =
        [
            "1.5", "-51.2", "2025-03-14 00:40:00", "beta Pic", "é", "", "", " padded", "padded\t", "=1+1", "-2+3", "@a",
            "#N/A", "a;b", "a\tb", "\u001b[2J", "\u202e", "12°",
        ];
        string Row() => string.Join(',', random.GetItems(cells, random.Next(10) == 0 ? random.Next(1, 5) : width));
        string header = string.Join(',', Enumerable.Range(0, width).Select(column => $"name{column}"));
        string plainRow = string.Join(',', Enumerable.Repeat("1.5", width));
        IEnumerable<string> rows = Enumerable.Range(0, 5000).Select(_ => Row() + (random.Next(2) == 0 ? "\n" : "\r\n"));
        string text = $"{header}\n{string.Concat(Enumerable.Repeat(plainRow + "\n", 1000))}{string.Concat(rows)}";

        using var input = new MemoryStream(Encoding.UTF8.GetBytes(text));
        using TableSource table = TableSource.Open(InputFile.Open(input, "rows"), new());
        TextBlock block = Assert.IsType<TextBlock>(table.Sample);
        StringCells Copy(Cells column) => new(Enumerable.Range(0, block.RowCount).Select(column.Text).ToArray());
        StringCells[] copies = [.. block.Columns.Select(Copy)];

        Assert.Equal(Csv(table, copies), Csv(table, block.Columns));
        Assert.True(width == 1 || !block.BareRow(0).IsEmpty, "no row was copied whole");
    }

    private static string Csv(TableSource table, IReadOnlyList<Cells> cells)
    {
        using var output = new MemoryStream();
        new CsvSink(output, table.Columns).Write(table.Sample, cells);
        return Encoding.UTF8.GetString(output.ToArray());
    }

    private static double AnyNumber(Random random)
    {
        double ordinary = Math.Pow(10, 21 * random.NextDouble() - 5) * (random.Next(2) == 0 ? 1 : -1);
        return random.Next(5) switch
        {
            0 => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue)),
            1 => double.Parse(ordinary.ToString($"E{random.Next(17)}", Plain), Plain),
            2 => Math.BitDecrement(Math.Round(ordinary)),
            _ => ordinary,
        };
    }

    private static string AnyIsoTime(Random random, int mostDecimals)
    {
        var time = new DateTime(random.NextInt64(new DateTime(1600, 1, 1).Ticks, new DateTime(3000, 1, 1).Ticks));
        string stamp = time.ToString(random.Next(2) == 0 ? "yyyy-MM-dd'T'HH:mm:ss" : "yyyy-MM-dd HH:mm:ss", Plain);
        string decimals = new(random.GetItems<char>("0123456789", random.Next(mostDecimals + 1)));
        return stamp + (decimals.Length > 0 ? "." : "") + decimals + random.GetItems(["", "Z", "+00:00"], 1)[0];
    }

    private static void AssertReadsAsTheRuntime(string text)
    {
        Assert.True(PlainDecimal.TryParse(Encoding.ASCII.GetBytes(text), out double value), text);
        long expected = BitConverter.DoubleToInt64Bits(double.Parse(text, Plain));
        Assert.True(expected == BitConverter.DoubleToInt64Bits(value), text);
    }

    private static void AssertReadsAsTheGeneralReader(string text)
    {
        byte[] bytes = Encoding.ASCII.GetBytes(text);
        long expected = BitConverter.DoubleToInt64Bits(TimeText.ParseAnyForm(bytes, null, out bool expectedUtc));
        long actual = BitConverter.DoubleToInt64Bits(TimeText.Parse(bytes, null, out bool isUtc));
        Assert.Equal((text, expected, expectedUtc), (text, actual, isUtc));
    }
}
