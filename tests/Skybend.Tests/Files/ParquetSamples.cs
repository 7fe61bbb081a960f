using System.Text.Json;
using ParquetSharp;
using ParquetSharp.Schema;
using Skybend.Formats;
using static Skybend.Tests.Fixtures;
using Encoding = ParquetSharp.Encoding;
using LogicalType = ParquetSharp.LogicalType;
using PhysicalType = ParquetSharp.PhysicalType;

namespace Skybend.Tests;

/// <summary>Parquet files that Arrow writes for the tests, and ways to look at what Skybend makes of them.</summary>
internal static class ParquetSamples
{
    /// <summary>A file under Data/parquet, written by Arrow or DuckDB.</summary>
    public static string Stored(string name) => TestFiles.Data($"parquet/{name}.parquet");

    public static PrimitiveNode Leaf(
        string name, PhysicalType type, LogicalType? meaning = null, int length = -1,
        Repetition repetition = Repetition.Optional) =>
        new(name, repetition, meaning ?? LogicalType.None(), type, length);

    /// <summary>The levels of so many values and then a null.</summary>
    public static short[] ThenNull(int values) => [.. Enumerable.Repeat((short)1, values), 0];

    public static byte[] Copy(byte[] file, TableFormat format = TableFormat.Parquet) =>
        Convert(TableSource.Open(Input(file)), format);

    /// <summary>The cells of each column.</summary>
    public static Dictionary<string, List<string>> Cells(byte[] file, TableOptions? options = null)
    {
        using TableSource table = TableSource.Open(Input(file), options);
        Dictionary<string, List<string>> columns =
            table.Columns.ToDictionary(column => column.Name, _ => new List<string>());
        foreach (TableBlock block in table.Blocks())
        {
            foreach ((TableColumn column, Cells cells) in table.Columns.Zip(block.Columns))
            {
                columns[column.Name].AddRange(Enumerable.Range(0, block.RowCount).Select(cells.Text));
            }
        }

        return columns;
    }

    /// <summary>One column of the JSON output: numbers as they are written there, and strings as they read.</summary>
    public static IEnumerable<string> JsonCells(byte[] file, string column) =>
        JsonDocument.Parse(Copy(file, TableFormat.Json)).RootElement.EnumerateArray()
            .Select(row => row.GetProperty(column).ToString());

    /// <summary>Arrow finds the same fields, levels and stored values in our copy as in the file.</summary>
    public static void AssertIsCopiedExactly(byte[] file)
    {
        byte[] copy = Copy(file);
        Assert.Equal(ParquetPeer.Leaves(file), ParquetPeer.Leaves(copy));
        Assert.Equal(ParquetPeer.Table(file).Rows, ParquetPeer.Table(copy).Rows);
    }

    /// <summary>Two row groups of random values, nulls and lists, in many pages and every physical type.</summary>
    /// <param name="rows">The rows of each group.</param>
    /// <param name="encodings">"plain", "dictionary", "delta" or "split".</param>
    /// <param name="choose">Makes further choices.</param>
    public static byte[] Assorted(
        int rows, string encodings, Func<WriterPropertiesBuilder, WriterPropertiesBuilder> choose)
    {
        Node[] fields =
        [
            Leaf("flag", PhysicalType.Boolean), Leaf("int", PhysicalType.Int32), Leaf("long", PhysicalType.Int64),
            Leaf("float", PhysicalType.Float), Leaf("double", PhysicalType.Double, repetition: Repetition.Required),
            Leaf("bytes", PhysicalType.ByteArray),
            Leaf("fixed", PhysicalType.FixedLenByteArray, LogicalType.Decimal(7, 2), 4),
            Leaf("list", PhysicalType.Int64, LogicalType.Timestamp(true, TimeUnit.Nanos),
                repetition: Repetition.Repeated),
        ];
        var random = new Random(rows);
        return ParquetPeer.Write(
            fields,
            builder => choose(
                Encode(builder.DataPagesize(200).WriteBatchSize(300).DictionaryPagesizeLimit(4000), encodings)),
            group => Fill(group, rows, random),
            group => Fill(group, rows, random));
    }

    private static WriterPropertiesBuilder Encode(WriterPropertiesBuilder builder, string encodings) => encodings switch
    {
        "dictionary" => builder,
        "plain" => builder.DisableDictionary().Encoding(Encoding.Plain),
        "delta" => builder.DisableDictionary().Encoding("flag", Encoding.Rle)
            .Encoding("int", Encoding.DeltaBinaryPacked).Encoding("long", Encoding.DeltaBinaryPacked)
            .Encoding("list", Encoding.DeltaBinaryPacked)
            .Encoding("bytes", Encoding.DeltaByteArray).Encoding("fixed", Encoding.DeltaByteArray),
        _ => builder.DisableDictionary().Encoding(Encoding.ByteStreamSplit)
            .Encoding("flag", Encoding.Plain).Encoding("bytes", Encoding.DeltaLengthByteArray),
    };

    private static void Fill(RowGroupWriter group, int rows, Random random)
    {
        // A long run of nulls makes pages without any value.
        short[] levels = [.. Enumerable.Range(0, rows)
            .Select(row => (short)(row is > 1000 and < 2000 ? 0 : random.Next(4) > 0 ? 1 : 0))];
        T[] Some<T>(Func<T> next, int count) => [.. Enumerable.Range(0, count).Select(_ => next())];
        long Wide() => random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(3);
        int present = levels.Count(level => level == 1);
        int[] lengths = Some(() => random.Next(4), rows);
        group.Put(Some(() => random.Next(9) > 0, present), levels)
            .Put(Some(() => (int)Wide(), present), levels)
            .Put(Some(Wide, present), levels)
            .Put(Some(random.NextSingle, present), levels)
            .Put(Some(() => BitConverter.Int64BitsToDouble(Wide()), rows))
            .PutBytes(Some(() => random.GetItems("ab"u8, random.Next(7)), present), levels)
            .PutBytes(Some<byte[]>(() => [0, 0, .. random.GetItems<byte>([0, 1, 255], 2)], present), levels)
            .Put(
                Some(Wide, lengths.Sum()),
                [.. lengths.SelectMany(length => length == 0 ? [0] : Enumerable.Repeat((short)1, length))],
                [.. lengths.SelectMany(
                    length => Enumerable.Repeat((short)1, Math.Max(0, length - 1)).Prepend((short)0))]);
    }
}
