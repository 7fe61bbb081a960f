using System.Xml.Linq;
using Skybend.Cli;

namespace Skybend.Tests;

/// <summary>Histograms and scatter plots of logs whose distributions are known in closed form.</summary>
public class SensorChartTests
{
    private static readonly string Example = TestFiles.Example("sensors.csv");

    [Fact]
    public void BinsHoldEveryValueOnceAndAgreeWithCounting()
    {
        var random = new Seeded(39);
        for (int trial = 0; trial < 100; trial++)
        {
            (double centre, double spread) = (random.Between(-800, 800), Math.Pow(10, random.Between(-3, 3)));
            double[] values = [.. Enumerable.Range(0, 50).Select(_ => centre + random.Between(-spread, spread))];
            var bins = new Bins(values.Min(), values.Max());
            Assert.InRange(bins.Count, 20, 52);
            Assert.Equal(
                Enumerable.Range(1, bins.Count).Select(bin => 2.0 * values.Count(value => value < bins.Edge(bin))),
                bins.Fill(values).Percentages().Select(each => each.Cumulative));
            Assert.Equal(50, bins.Fill(values).Counts.Sum());
        }
    }

    [Fact]
    public void AReadingOnAnEdgeBelongsToTheBinAboveAndAConstantLogHasOneBin()
    {
        string steps = Log("pwv_mm", 100, minute => Invariant($"{1 + minute % 10 * 0.1:F1}"));
        Assert.Equal(Enumerable.Repeat(10.0, 10), Rows(steps, "histogram --bin-width 0.1").Select(row => row["count"]));
        Assert.Equal(100, Assert.Single(Rows(Log("pwv_mm", 9, _ => "2"), "histogram"))["share_percent"]);
    }

    [Fact]
    public void TheSpeedOfASineFollowsTheArcsineLaw()
    {
        // The amplitude makes the greatest speed 1 mm an hour. Each crossing of an edge misplaces at most one reading.
        const int Period = 3001;
        double amplitude = Period / 60.0 / Math.Tau;
        string log = Log(
            "pwv_mm", Period + 1, minute => Invariant($"{10 + amplitude * Math.Sin(Math.Tau * minute / Period)}"));
        ToolRow[] rows = Rows(log, "histogram --of speed --bin-width 0.16 --within 0.16,0.8");
        Assert.Equal(4, rows.Length);
        Assert.All(
            rows, row => Assert.Equal(200 * double.AsinPi(row["to_per_h"]), row["cumulative_percent"], 400.0 / Period));
    }

    [Fact]
    public void ARampHasOneRateAndOneVariationAndAGapHasNeither()
    {
        // It falls 0.01 mm a minute, and jumps during a pause of an hour.
        string log = Log("pwv_mm", 180, i => i / 60 == 1 ? "" : Invariant($"{5 + i / 60 - 0.01 * i:F2}"));
        ToolRow rate = Assert.Single(Rows(log, "histogram --of rate --bin-width 0.1"));
        Assert.Equal((-0.6, 118), (rate["from_per_h"], rate["count"]));
        ToolRow slot = Assert.Single(Rows(log, "histogram --of variation --slots 10min --bin-width 0.01"));
        Assert.Equal((10, 0.09, 12), (slot["slot_min"], slot["from"], slot["count"]));
    }

    [Fact]
    public void AScatterPairsReadingsOfOneTime()
    {
        string log = Log("lab_temperature_k,duct_temperature_k,pressure_hpa", 9, i => $"{280 + i},{282 + i},{740 - i}");
        ToolRow[] rows = Rows(log, "scatter");
        Assert.Equal(9, rows.Length);
        Assert.All(rows, row => Assert.Equal(2, row["value"] - row["reference_value"]));
        Assert.Equal("lab", Rows(log, "scatter --reference-sensor duct")[0].Text("sensor"));
        Assert.Equal(3, Rows(log, "scatter --within 281,285").Length);
        Assert.Equal(
            [1020, 1022],
            Rows(log, "scatter --against pressure").Select(row => row["value"] + row["reference_value"]).Distinct());
    }

    [Fact]
    public void ALongLogsPlotIsBoundedAndKeepsItsOutlier()
    {
        using var folder = new ScratchFolder();
        var random = new Seeded(43);
        string log = Log(
            "lab_temperature_k,duct_temperature_k",
            20_000,
            i => Invariant($"{random.Between(280, 281):F3},{(i == 12_345 ? 300 : random.Between(280, 281)):F3}"));
        string plot = folder.PathOf("dots.svg");
        ToolRun.WithInput(log, "sensors - --analysis scatter --plot {0}", plot).Expect(Tool.Done);
        XElement[] drawn = [.. XDocument.Load(plot).Descendants()];
        Assert.InRange(drawn.Count(element => element.Name.LocalName == "ellipse"), 100, 4000);
        Assert.Contains(drawn, element => element.Value == "300");
    }

    [Theory]
    [InlineData("histogram --quantity water,pwv", "takes one --quantity")]
    [InlineData("histogram --bin-width 0", "--bin-width")]
    [InlineData("histogram --bin-width 1e-300", "wider bins")]
    [InlineData("histogram --within 2,1", "--within")]
    [InlineData("histogram --within 20,30", "holds none of the values")]
    [InlineData("histogram --of variation --slots 1s", "too few readings")]
    [InlineData("scatter --quantity pressure", "--against")]
    [InlineData("scatter --reference-sensor roof", "'outdoor', 'tunnel'")]
    [InlineData("scatter --against wind", "--against")]
    public void BadInputIsRefused(string options, string message) =>
        Assert.Contains(message, ToolRun.Refusal("sensors {0} --analysis " + options, Example));

    private static ToolRow[] Rows(string log, string analysis) =>
        ToolRun.WithInput(log, $"sensors - --analysis {analysis} --format json").Expect(Tool.Done).Json();

    /// <summary>A row a minute from midnight.</summary>
    private static string Log(string columns, int rows, Func<int, string> cells) => $"time,{columns}\n" + string.Concat(
        Enumerable.Range(0, rows).Select(i => Invariant($"{new DateTime(2025, 3, 14).AddMinutes(i):s},{cells(i)}\n")));
}
