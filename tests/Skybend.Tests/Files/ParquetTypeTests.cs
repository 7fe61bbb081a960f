using System.Globalization;
using System.Numerics;
using ParquetSharp;
using ParquetSharp.Schema;
using Skybend.Formats;
using static Skybend.Tests.ParquetSamples;
using LogicalType = ParquetSharp.LogicalType;
using PhysicalType = ParquetSharp.PhysicalType;

namespace Skybend.Tests;

/// <summary>Each type, written by Arrow, shows the value that the format gives it, and is copied exactly.</summary>
public class ParquetTypeTests
{
    [Fact]
    public void IntegersKeepEveryDigit()
    {
        Check(PhysicalType.Int64, null, [long.MinValue, (1L << 53) + 1], "-9223372036854775808", "9007199254740993");
        Check(PhysicalType.Int64, LogicalType.Int(64, false), [-1L], "18446744073709551615");
        Check(PhysicalType.Int32, LogicalType.Int(32, false), [-1], "4294967295");
        Check(PhysicalType.Int32, LogicalType.Int(8, true), [-128], "-128");
        Check(PhysicalType.Boolean, null, [true, false], "true", "false");
    }

    [Fact]
    public void FloatsKeepEveryDigit()
    {
        Check(
            PhysicalType.Double, null, [0.1 + 0.2, double.NegativeInfinity, double.Epsilon],
            "0.30000000000000004", "-inf", "5E-324");
        Check(PhysicalType.Float, null, [0.1f, 16777216f, float.PositiveInfinity], "0.1", "16777216", "inf");
        CheckBytes(LogicalType.Float16(), 2, ["FF7B", "00C1"], "65504", "-2.5");
    }

    [Fact]
    public void DecimalsOfAnyPrecisionKeepEveryDigit()
    {
        Check(PhysicalType.Int32, LogicalType.Decimal(9, 4), [-5, 123_456_700], "-0.0005", "12345.6700");
        Check(PhysicalType.Int64, LogicalType.Decimal(18, 0), [999_999_999_999_999_999], "999999999999999999");
        CheckBytes(LogicalType.Decimal(4, 2), 2, ["FF85"], "-1.23");
        string digits = string.Concat(Enumerable.Repeat("1234567", 10));
        byte[] stored = BigInteger.Parse("-" + digits, CultureInfo.InvariantCulture).ToByteArray(isBigEndian: true);
        CheckBytes(LogicalType.Decimal(76, 40), -1, [Convert.ToHexString(stored)], "-" + digits.Insert(30, "."));
    }

    [Fact]
    public void TimesKeepEveryDigitAndSayWhetherTheyAreUtc()
    {
        Check(
            PhysicalType.Int64, LogicalType.Timestamp(true, TimeUnit.Nanos), [1_741_921_200_123_456_789, -1],
            "2025-03-14T03:00:00.123456789Z", "1969-12-31T23:59:59.999999999Z");
        Check(PhysicalType.Int64, LogicalType.Timestamp(false, TimeUnit.Micros), [1L], "1970-01-01T00:00:00.000001");

        // The last times that Java's and ECMAScript's clocks of milliseconds can show.
        Check(
            PhysicalType.Int64, LogicalType.Timestamp(true, TimeUnit.Millis), [long.MaxValue, 8_640_000_000_000_000],
            "+292278994-08-17T07:12:55.807Z", "+275760-09-13T00:00:00Z");
        Check(PhysicalType.Int96, null, [new Int96(1, 0, 2_451_545)], "2000-01-01T00:00:00.000000001");
        Check(
            PhysicalType.Int32, LogicalType.Date(), [-40_587, 19_782, -719_163],
            "1858-11-17", "2024-02-29", "0000-12-31");
        Check(PhysicalType.Int32, LogicalType.Time(true, TimeUnit.Millis), [86_399_999, 0], "23:59:59.999", "00:00:00");
        Check(PhysicalType.Int64, LogicalType.Time(false, TimeUnit.Nanos), [86_399_999_999_999], "23:59:59.999999999");
        CheckBytes(LogicalType.Interval(), 12, ["0E00000002000000945F0100"], "P14M2DT90.004S");
    }

    [Fact]
    public void BytesAreTextIfTheyCanBe()
    {
        CheckBytes(
            LogicalType.Uuid(), 16, ["00112233445566778899AABBCCDDEEFF"], "00112233-4455-6677-8899-aabbccddeeff");
        CheckBytes(LogicalType.String(), -1, ["CEB1", "", "303037"], "α", "", "007");
        CheckBytes(LogicalType.Enum(), -1, ["6F6B"], "ok");
        CheckBytes(LogicalType.Json(), -1, ["7B7D"], "{}");
        CheckBytes(LogicalType.Bson(), -1, ["0500000000"], "0500000000");
        CheckBytes(LogicalType.None(), -1, ["6F6B", "FF00"], "ok", "FF00");
        Check<int>(PhysicalType.Int32, LogicalType.Null(), []);
    }

    [Fact]
    public void PlainColumnsDeclareTheirTypeAndGiveTheNearestDouble()
    {
        byte[] file = ParquetPeer.Write(
            [
                Leaf("a", PhysicalType.Int32), Leaf("b", PhysicalType.Int64, LogicalType.Int(64, false)),
                Leaf("c", PhysicalType.Float), Leaf("d", PhysicalType.Int64, LogicalType.Decimal(18, 12)),
            ],
            null,
            group => group.Put([16_777_217], [1]).Put([long.MinValue], [1])
                .Put([0.1f], [1]).Put([123_456_789_012], [1]));
        TableSource table = TableSource.Open(Fixtures.Input(file));
        Assert.Equal(
            [StoredType.Int32, StoredType.UInt64, StoredType.Float32, null],
            table.Columns.Select(column => column.Stored));
        double[] numbers = new double[4];
        for (int i = 0; i < numbers.Length; i++)
        {
            table.Sample[i].Numbers(numbers.AsSpan(i, 1));
        }

        Assert.Equal([16_777_217, Math.Pow(2, 63), 0.1f, 0.123456789012], numbers);
    }

    [Fact]
    public void ListsKeepTheirNestingNullsAndEmptyLists()
    {
        Node field = List("a", List("element", Leaf("element", PhysicalType.Int32)));
        byte[] file = ParquetPeer.Write(
            [field], null, group => group.Put([1, 2, 3], [5, 4, 3, 2, 5, 0, 1, 5], [0, 2, 1, 1, 1, 0, 0, 0]));
        Assert.Equal(["[[1, null], [], null, [2]]", "", "[]", "[[3]]"], Cells(file)["a"]);
        AssertIsCopiedExactly(file);
    }

    /// <summary>Rule 3 of the format's rules for backward compatibility.</summary>
    [Fact]
    public void ListsOfTheOldLayoutKeepTheirNesting()
    {
        Node item = Leaf("array", PhysicalType.Int32, repetition: Repetition.Repeated);
        var inner = new GroupNode("array", Repetition.Repeated, [item], LogicalType.List());
        var field = new GroupNode("a", Repetition.Required, [inner], LogicalType.List());
        byte[] file = ParquetPeer.Write([field], null, group => group.Put([1, 2, 3, 4], [2, 2, 2, 2], [0, 2, 1, 2]));
        Assert.Equal(["[[1, 2], [3, 4]]"], Cells(file)["a.array.array"]);
        AssertIsCopiedExactly(file);
    }

    [Fact]
    public void MapsAndStructsGiveAColumnForEachLeaf()
    {
        byte[] file = MapAndStruct(Repetition.Required);
        Dictionary<string, List<string>> cells = Cells(file);
        Assert.Equal(["""["a, b", "\""]""", "[]"], cells["m.key_value.key"]);
        Assert.Equal(["[7, null]", "[]"], cells["m.key_value.value"]);
        Assert.Equal(["", "1.5"], cells["s.x"]);
        AssertIsCopiedExactly(file);
    }

    /// <summary>Trino has written such maps.</summary>
    [Fact]
    public void AMapWhoseKeysMayBeNullIsWrittenSoThatArrowOpensIt()
    {
        byte[] file = MapAndStruct(Repetition.Optional);
        Assert.Throws<ParquetException>(() => ParquetPeer.Table(file));
        Assert.Equal(2, ParquetPeer.Table(Copy(file)).Rows);
        Assert.Equal(Cells(file), Cells(Copy(file)));
    }

    [Fact]
    public void TextFromParquetStaysTextInCsv()
    {
        byte[] file = ParquetPeer.Write(
            [Leaf("=name", PhysicalType.ByteArray, LogicalType.String())],
            null,
            group => group.PutBytes([Fixtures.Utf8("=1+1"), Fixtures.Utf8("\u001b[2J")], [1, 1]));
        Assert.Equal(Fixtures.Utf8("'=name\n'=1+1\n\\u001b[2J\n"), Copy(file, TableFormat.Csv));
        AssertIsCopiedExactly(file);
    }

    private static byte[] MapAndStruct(Repetition keys)
    {
        Node[] pair =
        [
            Leaf("key", PhysicalType.ByteArray, LogicalType.String(), repetition: keys),
            Leaf("value", PhysicalType.Int32),
        ];
        var map = new GroupNode(
            "m", Repetition.Required, [new GroupNode("key_value", Repetition.Repeated, pair)], LogicalType.Map());
        short key = keys == Repetition.Required ? (short)1 : (short)2;
        return ParquetPeer.Write(
            [map, new GroupNode("s", Repetition.Optional, [Leaf("x", PhysicalType.Double)])],
            null,
            group => group.PutBytes([Fixtures.Utf8("a, b"), Fixtures.Utf8("\"")], [key, key, 0], [0, 1, 0])
                .Put([7], [2, 1, 0], [0, 1, 0])
                .Put([1.5], [1, 2]));
    }

    private static GroupNode List(string name, Node element) =>
        new(name, Repetition.Optional, [new GroupNode("list", Repetition.Repeated, [element])], LogicalType.List());

    private static void Check<T>(PhysicalType type, LogicalType? meaning, T[] values, params string[] texts)
        where T : unmanaged
    {
        Node leaf = Leaf("v", type, meaning);
        Check(ParquetPeer.Write([leaf], null, group => group.Put(values, ThenNull(values.Length))), texts);
    }

    private static void CheckBytes(LogicalType meaning, int length, string[] hex, params string[] texts)
    {
        Node leaf = Leaf("v", length > 0 ? PhysicalType.FixedLenByteArray : PhysicalType.ByteArray, meaning, length);
        byte[][] values = Array.ConvertAll(hex, Convert.FromHexString);
        Check(ParquetPeer.Write([leaf], null, group => group.PutBytes(values, ThenNull(values.Length))), texts);
    }

    private static void Check(byte[] file, string[] texts)
    {
        string[] cells = [.. texts, ""];
        Assert.Equal(cells, Cells(file)["v"]);
        Assert.Equal(cells, JsonCells(file, "v"));

        // ECSV spells a truth as Python does.
        string lines = string.Join(
            '\n', cells.Select(cell => cell switch { "true" => "True", "false" => "False", _ => cell }));
        Assert.EndsWith($"\nv\n{lines}\n", System.Text.Encoding.UTF8.GetString(Copy(file, TableFormat.Ecsv)));
        AssertIsCopiedExactly(file);
    }
}
