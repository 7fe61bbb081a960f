using ParquetSharp;
using ParquetSharp.Schema;
using Skybend.Cli;
using static Skybend.Tests.ParquetSamples;

namespace Skybend.Tests;

/// <summary>Parquet files through the tool.</summary>
public sealed class ParquetToolTests : IDisposable
{
    private const string Correct = "correct {0} --site paranal";
    private const string InChile = Correct + " --time-zone America/Santiago";

    /// <summary>14 March 2025 at 03:00.</summary>
    private const long UnixSeconds = 1_741_921_200;

    /// <summary>In degrees. An MJD in a double holds a microsecond, in which the sky turns by 4e-9°.</summary>
    private const double SameTime = 1e-8;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AnIntegerTimeKeepsItsSeconds()
    {
        double zenith = ToolRun.Rows(Correct, Stored("unix-int64"))[1]["zenith_true_deg"];
        Assert.Equal(52.0262, zenith, 0.001);
        Assert.Equal(ZenithFromText("2025-03-14T03:00:20,90,-20"), zenith, SameTime);
    }

    [Fact]
    public void AStampInUtcIgnoresTheTimeZoneAndStillDoesAsText()
    {
        Assert.Equal(6.403, ToolRun.Row(InChile, Stored("utc-timestamp"))["zenith_true_deg"], 0.002);
        string csv = _folder.Write("a.csv", Copy(File.ReadAllBytes(Stored("utc-timestamp")), Formats.TableFormat.Csv));
        Assert.Equal(6.403, ToolRun.Row(InChile, csv)["zenith_true_deg"], 0.002);
    }

    [Theory]
    [InlineData(TimeUnit.Millis, 1000, true, "03")]
    [InlineData(TimeUnit.Micros, 1_000_000, true, "03")]
    [InlineData(TimeUnit.Nanos, 1_000_000_000, true, "03")]
    [InlineData(TimeUnit.Millis, 1000, false, "06")]
    [InlineData(TimeUnit.Nanos, 1_000_000_000, false, "06")]
    public void OnlyAStampThatIsNotInUtcFollowsTheTimeZone(TimeUnit unit, long perSecond, bool isUtc, string hourInUtc)
    {
        string path = Pointing(
            Leaf("time", PhysicalType.Int64, LogicalType.Timestamp(isUtc, unit)),
            group => group.Put([UnixSeconds * perSecond], [1]));
        Assert.Equal(
            ZenithFromText($"2025-03-14T{hourInUtc}:00:00,150,-30"),
            ToolRun.Row(InChile, path)["zenith_true_deg"],
            SameTime);
    }

    [Fact]
    public void AnInt96StampFollowsTheTimeZoneWithANote()
    {
        string path = Pointing(Leaf("time", PhysicalType.Int96), group => group.Put([new Int96(0, 0, 2_460_749)], [1]));
        ToolRun run = ToolRun.Of(InChile + " --format json", path).Expect(Tool.Done);
        Assert.Equal(ZenithFromText("2025-03-14T03:00:00,150,-30"), run.Json()[0]["zenith_true_deg"], SameTime);
        Assert.Contains("INT96", run.Error);
    }

    /// <summary>The second is how Spark stores 9 089 380 393 200 s after 1970, beyond its own arithmetic.</summary>
    [Fact]
    public void SparksInt96StampsAreUtcAndStaySo()
    {
        long wrapped = unchecked(9_089_380_393_200_000_000 + 2_440_588 * 86_400_000_000);
        (long day, long microseconds) = Math.DivRem(wrapped, 86_400_000_000);
        Int96[] values =
            [new(0, 0, 2_460_749), new((int)(microseconds * 1000), (int)(microseconds * 1000 >> 32), (int)day)];
        string path = _folder.PathOf("spark.parquet");
        var schema = new GroupNode("spark_schema", Repetition.Required, [Leaf("time", PhysicalType.Int96)]);
        Dictionary<string, string> properties = new() { ["org.apache.spark.version"] = "3.5.0" };
        using WriterProperties usual = WriterProperties.GetDefaultWriterProperties();
        using (var writer = new ParquetFileWriter(path, schema, usual, properties))
        {
            writer.AppendRowGroup().Put(values, [1, 1]).Dispose();
            writer.Close();
        }

        Assert.Equal(["2025-03-14T00:00:00Z", "+290000-12-30T23:00:00Z"], Cells(Copy(File.ReadAllBytes(path)))["time"]);
    }

    [Fact]
    public void BooleansInVersion2PagesAreRead() => Assert.Equal(
        ["true", "false", "false"],
        ToolRun.Rows(Correct, Stored("v2-boolean")).Take(3).Select(row => row.Text("good")));

    [Theory]
    [InlineData("duckdb-v2-timestamp", "time", "2025-03-14T03:00:00")]
    [InlineData("time-of-day", "tod", "23:59:59.999")]
    [InlineData("time-of-day", "d", "0.123456789012")]
    [InlineData("time-of-day", "l", "[1.5, null, 2]")]
    [InlineData("interval", "exposure", "P0M0DT90S")]
    public void ColumnsPassThroughTheTool(string name, string column, string text)
    {
        ToolRow row = ToolRun.Row(Correct, Stored(name));
        Assert.Equal((text, "ok"), (row.Text(column), row.Text("status")));

        ToolRun.Of(Correct + " -o {1}", Stored(name), _folder.PathOf("out.parquet")).Expect(Tool.Done);
        List<string>[] given = ParquetPeer.Leaves(File.ReadAllBytes(Stored(name)));
        Assert.Equal(given, ParquetPeer.Leaves(File.ReadAllBytes(_folder.PathOf("out.parquet")))[..given.Length]);
    }

    [Fact]
    public void AFieldWithOneOfOurNamesIsRenamedAndKeepsItsType()
    {
        Node[] fields =
        [
            Leaf("zenith_apparent_deg", PhysicalType.Double),
            Leaf("refraction_arcsec", PhysicalType.Int32, LogicalType.Decimal(5, 2)),
            new GroupNode("status", Repetition.Required, [Leaf("code", PhysicalType.Int32)]),
        ];
        string path = _folder.Write(
            "in.parquet", ParquetPeer.Write(fields, null, group => group.Put([45.0], [1]).Put([1], [1]).Put([2], [1])));
        ToolRun.Of(Correct + " -o {1}", path, _folder.PathOf("out.parquet")).Expect(Tool.Done);
        Apache.Arrow.Schema schema = ParquetPeer.Table(File.ReadAllBytes(_folder.PathOf("out.parquet"))).Schema;
        Assert.Equal(
            ["decimal128", "double", "struct", "utf8"],
            ((string[])["refraction_arcsec_input", "refraction_arcsec", "status_input", "status"])
                .Select(name => schema[name].DataType.Name));
    }

    private string Pointing(Node time, Func<RowGroupWriter, RowGroupWriter> putTime) => _folder.Write(
        "pointing.parquet",
        ParquetPeer.Write(
            [time, Leaf("ra_deg", PhysicalType.Double), Leaf("dec_deg", PhysicalType.Double)],
            null,
            group => putTime(group).Put([150.0], [1]).Put([-30.0], [1])));

    private double ZenithFromText(string row) =>
        ToolRun.Row(Correct, _folder.Write("text.csv", $"time,ra_deg,dec_deg\n{row}\n"))["zenith_true_deg"];
}
