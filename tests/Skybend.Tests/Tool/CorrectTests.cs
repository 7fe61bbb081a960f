using System.Globalization;
using System.IO.Compression;
using Skybend.Cli;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

public sealed class CorrectTests : IDisposable
{
    private const string Night = "--site paranal --temperature 12C --pressure 744hPa --humidity 15% --wavelength 2.2um";

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void HelpEndsQuietlyOnAClosedPipe()
    {
        using var shell = new Shell();
        Assert.Equal(
            "", shell.Run("skybend --help 2>errors | true; skybend correct --help 2>>errors | true; cat errors"));
    }

    public void Dispose() => _folder.Dispose();

    private static ToolRun Correct(string table, string options = Night, params string[] words) =>
        ToolRun.WithInput(table, $"correct --format json {options}", words);

    private static ToolRow[] Good(string table, string options = Night, params string[] words) =>
        Correct(table, options, words).Expect(Tool.Done).Json();

    [Fact]
    public void TheReferenceTableGoesThroughWithEverythingInColumns()
    {
        ToolRow[] rows = ToolRun.Rows("correct {0} --preset slalib", TestFiles.Data("refraction-two-layer.csv"));
        Assert.Equal(78, rows.Length);
        Assert.All(rows, row => Assert.Equal(row["refraction_arcsec_input"], row["refraction_arcsec"], 1e-6));
    }

    [Fact]
    public void KeepsEveryCellAndTheOrderAcrossManyBlocks()
    {
        string[] lines =
            [.. Enumerable.Range(0, 30_000).Select(i => Invariant($"{i:D6},\"a, b\",{i % 850 / 10.0:F3}"))];
        string[] output = ToolRun.WithInput(
            string.Join('\n', ["id,remark,zenith_true_deg", .. lines]), $"correct {Night}")
            .Expect(Tool.Done).Output.TrimEnd().Split('\n');
        Assert.Equal("id,remark,zenith_true_deg,zenith_apparent_deg,refraction_arcsec,status", output[0]);
        Assert.All(lines.Zip(output.Skip(1)), pair => Assert.StartsWith(pair.First + ",", pair.Second));
        Assert.Equal(lines.Length + 1, output.Length);
    }

    [Fact]
    public void ABadRowKeepsItsPlaceAndSaysWhy()
    {
        ToolRun run = Correct(
            "zenith_apparent_deg,pressure_hpa,humidity_percent,wavelength_nm\n45,744,15,550\nabc,744,15,550\n"
            + "45,74400,15,550\n45,744,120,550\n"
            + "45,744,15,150\n45,,15,550\n95,744,15,550\n200,744,15,550\nNaN,744,15,550\n45,744\n45,744,15,550\n",
            "--site paranal --temperature 12C").Expect(Tool.SomeRowsFailed);
        string[] causes = [
            "ok", "'abc'", "was it in Pa?", "humidity is 120 %",
            "opaque", "pressure_hpa is missing", "meets the ground",
            "0 to 180", "missing", "cells", "ok"];
        Assert.All(causes.Zip(run.Json()), pair => Assert.Contains(pair.First, pair.Second.Text("status")));
        Assert.All(run.Json()[1..^1], row => Assert.True(double.IsNaN(row["refraction_arcsec"])));
        Assert.Equal(run.Json()[0]["refraction_arcsec"], run.Json()[^1]["refraction_arcsec"]);
        Assert.Contains("9 rows failed; the first: standard input, line 3", run.Error);
    }

    [Fact]
    public void AColumnComesBeforeAnOptionWhichFillsItsGaps()
    {
        ToolRow[] rows = Good("zenith_apparent_deg,temperature_c,dew_point_c\n60,0,-20\n60,,\n");
        ToolRow cold = ToolRun.Row(
            "refract --zenith 60 --site paranal --temperature 0C --pressure 744hPa --dew-point -20C "
            + "--wavelength 2.2um");
        Assert.Equal(cold["refraction_arcsec"], rows[0]["refraction_arcsec"], 1e-7);
        Assert.Equal(
            ToolRun.Row($"refract --zenith 60 {Night}")["refraction_arcsec"], rows[1]["refraction_arcsec"], 1e-7);
    }

    [Fact]
    public void EveryKindOfCoordinateGivesTheSameRayAndComesBackInKind()
    {
        ToolRow star = Good("time,ra,dec\n2025-03-14T00:40:00,05:47:17.088,-51:03:59.44\n")[0];
        (Site site, var sky) =
            (Site.Named("paranal"), new LocalSky(Site.Named("paranal"), new DateTime(2025, 3, 14, 0, 40, 0)));
        Horizontal seen = sky.ToHorizontal(new(Degrees(star["ra_apparent_deg"]), Degrees(star["dec_apparent_deg"])));
        Assert.Equal(star["zenith_apparent_deg"], seen.Zenith.Degrees, 1e-11);
        Assert.Equal(star["azimuth_deg"], seen.Azimuth.Degrees, 1e-10);

        (Angle hourAngle, Angle declination) = new Horizontal(
            Degrees(star["zenith_true_deg"]), Degrees(star["azimuth_deg"]))
            .ToEquatorial(site);
        ToolRow ofDate = Good(
            Invariant($"hour_angle_deg,declination_deg\n{hourAngle.Degrees},{declination.Degrees}\n"))[0];
        ToolRow back = Good(
            "hour_angle_apparent_deg,dec_apparent_deg\n"
            + Invariant($"{ofDate["hour_angle_apparent_deg"]},{ofDate["declination_apparent_deg"]}\n"))[0];
        ToolRow mount = Good(
            "altitude_apparent_deg,azimuth_deg\n"
            + Invariant($"{90 - star["zenith_apparent_deg"]},{star["azimuth_deg"]}\n"))[0];
        Assert.All(
            [ofDate, back, mount], row => Assert.Equal(star["refraction_arcsec"], row["refraction_arcsec"], 1e-7));
        Assert.All(
            [back, mount], row => Assert.Equal(ofDate["parallactic_angle_deg"], row["parallactic_angle_deg"], 1e-8));
        Assert.Equal(hourAngle.Degrees, back["hour_angle_true_deg"], 1e-10);
        Assert.Equal(90 - star["zenith_true_deg"], mount["altitude_true_deg"], 1e-10);
    }

    [Fact]
    public void ALogIsInterpolatedButNeverAcrossALongGap()
    {
        string log =
            _folder.Write("log.csv",
                "time,temperature_c,pressure_hpa,humidity_percent\n2025-01-01T00:00,10,742,10\n"
                + "2025-01-01T00:20,14,746,20\n2025-01-01T03:00,9,744,30\n");
        const string Table =
            "time,zenith_apparent_deg\n2025-01-01T00:10,60\n2025-01-01T01:00,60\n2025-01-02T00:00,60\n,60\n";
        ToolRow[] rows = Correct(Table, "--site paranal --wavelength 2.2um --weather {0}", log)
            .Expect(Tool.SomeRowsFailed)
            .Json();
        Assert.Equal(
            ToolRun.Row($"refract --zenith 60 {Night}")["refraction_arcsec"], rows[0]["refraction_arcsec"], 1e-7);
        Assert.All(rows[1..], row => Assert.NotEqual("ok", row.Text("status")));
        Assert.Equal("ok", Correct(Table, "--site paranal --weather {0} --max-gap 3h", log).Json()[1].Text("status"));
    }

    [Fact]
    public void ANightAtPotsdamAgreesWithPal()
    {
        Peers.NeedPal();
        string log = TestFiles.Real("weather/POTS00DEU_R_20232540000_01D_05M_MM.rnx.gz");
        using var reader = new StreamReader(new GZipStream(File.OpenRead(log), CompressionMode.Decompress));
        double[][] readings =
            [.. reader.ReadToEnd()
                .Split("END OF HEADER")[1]
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line =>
                line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];

        // Each pointing falls two fifths of the way between two readings of the evening.
        double[][] evening = readings[216..287];
        string table = "time,zenith_apparent_deg\n"
            + string.Concat(
                evening.Select((row, i) => Invariant($"2023-09-11T{row[3]:00}:{row[4] + 2:00}:00,{15 + i}\n")));
        ToolRow[] rows = Good(
            table, "--latitude 52.38 --height 133m --wavelength 550nm --preset slalib --weather {0}", log);
        var worst = new Worst("µas");
        for (int i = 0; i < evening.Length; i++)
        {
            double Between(int column) => double.Lerp(readings[216 + i][column], readings[217 + i][column], 0.4);
            worst.Add(
                1e6 * (rows[i]["refraction_arcsec"]
                    - Peers.Refro(
                        Degrees(15 + i),
                        SiteAt(52.38, 133),
                        WeatherOf(273.15 + Between(8), Between(7), Between(6)),
                        0.55)));
        }

        worst.AssertBelow(1);
    }

    [Theory]
    [InlineData("--wavelength 0.6um --delay phase")]
    [InlineData("--wavelength 0.6um --delay group")]
    [InlineData("--wavelength 0.6um --delay phase --air owens")]
    [InlineData("--frequency 345GHz --delay phase")]
    [InlineData("--frequency 90GHz --delay phase --preset slalib")]
    [InlineData("--frequency 345GHz --delay phase --pwv 2")]
    [InlineData("--frequency 345GHz --delay phase --atmosphere exponential")]
    public void TheDelayColumnIsThatOfTheDelayCommand(string options)
    {
        string air = $"--site paranal --temperature 5C --pressure 744hPa --humidity 20% {options}";
        ToolRow[] rows = Good("zenith_true_deg\n0\n60\n85\n89\n91\n", air);
        ToolRow[] expected = ToolRun.Rows($"delay --true-zenith 0,60,85,89,91 {air}");
        Assert.All(rows.Zip(expected), pair => Assert.Equal(pair.Second["delay_m"], pair.First["delay_m"], 1e-7));
        Assert.All(
            rows.Zip(expected),
            pair => Assert.Equal(pair.Second["zenith_apparent_deg"], pair.First["zenith_apparent_deg"], 1e-9));
    }

    [Theory]
    [InlineData("zenith\n45\n", "", "zenith=zenith_apparent_deg")]
    [InlineData("name\nVega\n", "", "direction")]
    [InlineData("ra_deg,dec_deg\n1,2\n", "--site paranal", "time")]
    [InlineData("time,ra_deg,dec_deg\n2025-01-01T00:00,1,2\n", "", "--site")]
    [InlineData("zenith_true_deg\n45\n", "--humidity 120%", "humidity is 120 %")]
    [InlineData("zenith_true_deg\n45\n", "--wavelength 150nm", "opaque")]
    [InlineData("zenith_true_deg\n45\n", "--latitude 95", "latitude")]
    [InlineData("zenith_true_deg\n45\n", "--temperature 1C,2C", "single value")]
    public void RefusesWhatWouldFailEveryRow(string table, string options, string words)
    {
        ToolRun run = Correct(table, options).Expect(Tool.Refused);
        Assert.Contains(words, run.Error);
        Assert.Empty(run.Output);
    }

    [Fact]
    public void ReportsEachDefaultOnceAndAPressureThatDoesNotFit()
    {
        string error = Correct("zenith_true_deg,pressure_hpa\n45,1013\n50,1012\n", "--site paranal --top 80km")
            .Expect(Tool.Done).Error;
        Assert.All(
            [
                "--temperature not given",
                "--humidity not given",
                "--wavelength not given",
                "does not fit a height",
                "--top has no effect",
            ],
            words => Assert.Equal(2, error.Split(words).Length));
        Assert.DoesNotContain("--pressure not given", error);
    }

    [Fact]
    public void NeverOverwritesAnInputAndLeavesNothingHalfWritten()
    {
        (string table, string log) = (_folder.Write("a.csv", "time,zenith_true_deg\n2025-03-14T01:00,45\n"),
            _folder.Write("log.csv", File.ReadAllText(TestFiles.Example("weather.csv"))));
        Assert.Contains("never overwritten", ToolRun.Refusal("correct {0} -o {0}", table));
        Assert.Contains("never overwritten", ToolRun.Refusal("correct {0} --weather {1} -o {1}", table, log));
        ToolRun.Refusal("correct {0} {1} -o {2}", table, log, _folder.PathOf("out.csv"));
        Assert.Equal(["a.csv", "log.csv"], Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order());
    }
}
