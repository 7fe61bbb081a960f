using ParquetSharp;
using Skybend.Formats;

namespace Skybend.Tests;

/// <summary>Columns from other formats, as Arrow reads them from our Parquet.</summary>
public sealed class ParquetWritingTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ADeclaredTypeIsKeptWithItsExtremes()
    {
        Check<bool?>(StoredType.Boolean, ["true", "False", ""], [true, false, null]);
        Check<sbyte?>(StoredType.Int8, ["-128", "127", ""], [sbyte.MinValue, sbyte.MaxValue, null]);
        Check<byte?>(StoredType.UInt8, ["255"], [byte.MaxValue]);
        Check<short?>(StoredType.Int16, ["-32768"], [short.MinValue]);
        Check<ushort?>(StoredType.UInt16, ["65535"], [ushort.MaxValue]);
        Check<int?>(StoredType.Int32, ["-2147483648", "+7"], [int.MinValue, 7]);
        Check<uint?>(StoredType.UInt32, ["4294967295"], [uint.MaxValue]);
        Check<long?>(StoredType.Int64, ["-9223372036854775807", "NaN"], [long.MinValue + 1, null]);
        Check<ulong?>(StoredType.UInt64, ["18446744073709551615", ""], [ulong.MaxValue, null]);
        Check<float?>(
            StoredType.Float32, ["0.1", "7.038531e-26", "-inf", "NaN"],
            [0.1f, 7.038531e-26f, float.NegativeInfinity, null]);
        Check<double?>(
            StoredType.Float64, ["0.30000000000000004", "Infinity", ""],
            [0.1 + 0.2, double.PositiveInfinity, null]);
        Check<string?>(StoredType.Text, ["007", "=α\n", "NaN", ""], ["007", "=α\n", "NaN", null]);
    }

    [Theory]
    [InlineData("Boolean", "yes")]
    [InlineData("Int8", "128")]
    [InlineData("UInt32", "-1")]
    [InlineData("Int64", "1.5")]
    [InlineData("UInt64", "18446744073709551616")]
    [InlineData("Float32", "1e39")]
    public void ACellThatDoesNotFitIsNullWithANote(string type, string cell)
    {
        List<string> notes = [];
        byte[] file = Written(Enum.Parse<StoredType>(type), [cell], notes.Add);
        Assert.EndsWith("null", ParquetPeer.Leaves(file)[0][1]);
        Assert.Contains("'v'", Assert.Single(notes));
    }

    [Fact]
    public void ALongTableIsWrittenInRowGroupsThatStateTheirRange()
    {
        const int Rows = 1_200_000;
        string text = "x_m\n" + string.Concat(
            Enumerable.Range(0, Rows).Select(i => i == 5 ? "NaN\n" : Invariant($"{i}.0\n")));
        using ParquetFileReader reader = Open(Fixtures.Convert(Fixtures.Table(text), TableFormat.Parquet));
        Assert.InRange(reader.FileMetaData.NumRowGroups, 2, 10);
        int first = 0;
        for (int number = 0; number < reader.FileMetaData.NumRowGroups; number++)
        {
            using RowGroupReader group = reader.RowGroup(number);
            int count = (int)group.MetaData.NumRows;
            double?[] values = group.Column(0).LogicalReader<double?>().ReadAll(count);
            Assert.True(values.SequenceEqual(Enumerable.Range(first, count).Select(i => i == 5 ? null : (double?)i)));
            var range = (Statistics<double>)group.MetaData.GetColumnChunkMetaData(0).Statistics!;
            Assert.Equal<(double, double, long)>(
                (first, first + count - 1, first == 0 ? 1 : 0), (range.Min, range.Max, range.NullCount));
            first += count;
        }

        Assert.Equal(Rows, first);
    }

    [Fact]
    public void NoRangeIsStatedWhereItWouldMislead()
    {
        byte[] withNaN = ParquetPeer.Write(
            [ParquetSamples.Leaf("v", ParquetSharp.PhysicalType.Double)],
            null,
            group => group.Put([1, double.NaN], [1, 1]));
        Assert.All([ParquetSamples.Copy(withNaN), Written(StoredType.UInt32, ["1", "4294967295"])], file =>
        {
            using ParquetFileReader reader = Open(file);
            using RowGroupReader group = reader.RowGroup(0);
            Assert.False(group.MetaData.GetColumnChunkMetaData(0).Statistics!.HasMinMax);
        });
    }

    private ParquetFileReader Open(byte[] file) => new(_folder.Write("ours.parquet", file));

    private void Check<T>(StoredType type, string[] cells, T[] values)
    {
        using ParquetFileReader reader = Open(Written(type, cells, Assert.Fail));
        using RowGroupReader group = reader.RowGroup(0);
        Assert.Equal(values, group.Column(0).LogicalReader<T>().ReadAll(cells.Length));
    }

    private static byte[] Written(StoredType type, string[] cells, Action<string>? note = null)
    {
        var table = new MemoryTable("v");
        Array.ForEach(cells, cell => table.Add(cell));
        using var output = new MemoryStream();
        using TableBlock block = table.ToBlock();
        TableSink sink = TableSink.Create(output, TableFormat.Parquet, [TableColumn.Of("v", type)], note);
        sink.Write(block, block.Columns);
        sink.Complete();
        return output.ToArray();
    }
}
