using System.Xml.Linq;
using Skybend.Cli;

namespace Skybend.Tests;

public class IndoorCommandTests
{
    private static readonly string Sensors = TestFiles.Example("sensors.csv");

    [Fact]
    public void MetrologyGivesTable7AndReportsItsDefaults()
    {
        const string Call = "tunnel metrology --opd 12cm --pressure 747hPa --humidity 10%,50% --air mathar-paranal";
        ToolRun run = ToolRun.Of($"{Call} --format json").Expect(Tool.Done);
        Assert.Equal([-52.7, -56.3], run.Json().Select(row => row["correction_nm"]), (a, b) => Math.Abs(a - b) < 0.6);
        Assert.All((string[])["--laser", "--wavelength", "--temperature"], option =>
            Assert.Single(run.Error.Split('\n'), line => line.Contains(option)));
    }

    [Theory]
    [InlineData("metrology --lateral-water 0.01,0.02", "lateral_water_mol_per_m3")]
    [InlineData("prism --polarisation 10,20", "polarisation_deg")]
    [InlineData("prism --fringe-phase 10,20", "fringe_phase_deg")]
    [InlineData("beam --gradient 0.1,0.2", "gradient_k_per_m")]
    [InlineData("enclosure --wind 1,2", "wind_m_per_s")]
    [InlineData("enclosure --volume 100,200", "volume_m3")]
    [InlineData("enclosure --nitrogen 10,20", "nitrogen_l")]
    public void ASweepOfBareNumbersNamesItsUnit(string line, string column) =>
        Assert.Equal(
            line.Split(' ')[^1], string.Join(',', ToolRun.Rows($"tunnel {line}").Select(row => row.Text(column))));

    [Fact]
    public void SegmentsThatTwoStarsShareCancel()
    {
        const string Shared = "60m,14C,12%";
        double alone = ToolRun.Row("tunnel metrology --segment 12cm,17C")["correction_nm"];
        ToolRow both = ToolRun.Row("tunnel metrology --segment {0} --segment 12cm,17C --secondary-segment {0}", Shared);
        Assert.Equal(alone, both["correction_nm"], 1e-9);
        Assert.Contains("--segment 5m,14", ToolRun.Refusal("tunnel metrology --segment 5m,14"));
    }

    [Fact]
    public void TheTolerancesOfABudgetGiveItsPrecision()
    {
        ToolRow needs = ToolRun.Row("tunnel metrology --opd 170m --path-precision 5nm");
        string errors = Invariant($"{needs["tolerance_humidity_percent"]}%,{needs["tolerance_temperature_k"]}K,")
            + Invariant($"{needs["tolerance_pressure_hpa"]}hPa");
        Assert.Equal(5, ToolRun.Row("tunnel metrology --opd 170m --sensor-errors {0}", errors)["error_total_nm"], 1e-9);

        // The report concludes that the sensors must be read more often than every five minutes.
        Assert.InRange(needs["reading_interval_s"], 1, 300);
    }

    [Fact]
    public void EachReadingIsCorrectedWithTheAirOfItsMoment()
    {
        using var folder = new ScratchFolder();
        string log = folder.Write(
            "log.csv",
            "time,temperature_c,pressure_hpa,humidity_percent\n"
            + "2024-01-31T03:00,15,746,10\n2024-01-31T03:20,17,748,30\n");
        ToolRow[] rows = ToolRun.WithInput(
            "time,opd_nm\n2024-01-31T03:10,1.2e8\n2024-01-31T03:10,-999\n2024-01-31T04:00,5\n",
            "tunnel metrology - --weather {0} --format json", log)
            .Expect(Tool.SomeRowsFailed).Json();
        const string Halfway = "--temperature 16C --pressure 747hPa --humidity 20%";
        double expected = ToolRun.Row($"tunnel metrology --opd 12cm {Halfway}")["correction_nm"];
        Assert.Equal(expected, rows[0]["correction_nm"], 1e-6);
        Assert.Equal(0.12 + 1e-9 * expected, rows[0]["opd_phase_m"], 1e-15);
        Assert.Equal("ok", rows[1].Text("status"));
        Assert.Contains("runs only from", rows[2].Text("status"));
    }

    [Fact]
    public void AVltiHeaderGivesEveryBaselineAndWarnsOfASensor()
    {
        using var folder = new ScratchFolder();
        string arms = string.Concat(Enumerable.Range(1, 3).Select(i =>
            Invariant($"ESO ISS CONF STATION{i}='U{i}'; ESO ISS CONF A{i}L={100 * i}; ")
            + Invariant($"ESO DEL DLT{i} OPL START={-60 * i}; ESO DEL DLT{i} OPL END={-80 * i}; ")
            + Invariant($"ESO ISS TEMP TUN{i}={(i == 2 ? 19 : 14)};")));
        string header = folder.Write("a.fits", Fixtures.Primary(arms + "ESO ISS ALT=50; ESO ISS AMBI PRES=742"));
        ToolRun run = ToolRun.Of("tunnel fringe {0} --format json", header).Expect(Tool.Done);
        Assert.Equal(
            [("U1-U2", 30.0), ("U1-U3", 60), ("U2-U3", 30)],
            run.Json().Select(row => (row.Text("baseline"), row["opd_m"])));
        Assert.Equal(
            ToolRun.Row("tunnel fringe --opd 60m --temperature 14C --pressure 742hPa")["packet_shift_um"],
            run.Json()[1]["packet_shift_um"],
            1e-4);
        Assert.Contains("TUN2 reads 19 °C", run.Error);
        Assert.Contains(
            "ESO ISS CONF A1L",
            ToolRun.Refusal("tunnel fringe {0}", folder.Write("b.fits", Fixtures.Primary("EXTEND=T"))));
    }

    [Theory]
    [InlineData("vlti_gravity_dualfield_betaPic_2018-09-22.fits", 6)]
    [InlineData("vlti_matisse_V892Tau_UT_2018-09-25.fits", 12)]
    public void RealVltiFilesRunFromTheirHeaders(string name, int count)
    {
        ToolRow[] rows = ToolRun.Rows("tunnel fringe {0}", TestFiles.Real("fits/" + name));
        Assert.Equal(count, rows.Length);

        // Standard air has a refractivity of 273 ppm in the near infrared, and the tunnel's is at 742 hPa and 14.4 °C.
        Assert.All(
            rows,
            row => Assert.Equal(273 * 742 / 1013.25 * 288.15 / 287.55, row["packet_shift_um"] / row["opd_m"], 1.0));
    }

    [Fact]
    public void BeamGivesTable9FromRoundInputs()
    {
        ToolRow row = ToolRun.Row(
            "tunnel beam --length 100m --gradient-across 1K/m --temperature 0C --refractivity 2.044e-4 "
            + "--colour-difference 5e-7");
        Assert.Equal(1, row["launch_star_rad"] / 3.7428e-5, 0.01);
        Assert.Equal(1, row["launch_laser_rad"] / 3.7611e-5, 0.01);
        Assert.Equal(1, row["laser_offset_um"] / 9.154, 0.01);
    }

    [Fact]
    public void PrismSolvesForAQuarterWave()
    {
        Assert.Equal(89.984, ToolRun.Row("tunnel prism")["retardance_deg"], 0.002);
        Assert.Equal(90, ToolRun.Row("tunnel prism --quarter-wave 1.65um")["retardance_deg"], 1e-9);
    }

    [Fact]
    public void SensorsRecoversWhatTheExampleWasMadeWith()
    {
        Assert.Equal(7, ToolRun.Row("sensors {0} --analysis lag --quantity water", Sensors)["lag_h"], 0.01);
        Assert.Equal(1.8, ToolRun.Row("sensors {0} --analysis scale-height", Sensors)["water_scale_height_km"], 0.02);
        ToolRow both = ToolRun.Row(
            "sensors {0} --analysis compare --quantity temperature --positions 0m,50m --path 50m", Sensors);
        Assert.Equal(both["difference"] / 50, both["gradient_per_m"], 1e-12);

        // The refractivity, 2.0e-4, goes as one over the temperature.
        Assert.Equal(2.0e-4 / 289 * 50e9, both["path_nm"] / both["difference"], 300.0);
    }

    [Fact]
    public void SensorsGivesTheWaterThatAirGives()
    {
        const string Log = "time,temperature_c,dew_point_c\n2024-01-31T03:00,16,-5\n";
        ToolRow logged =
            Assert.Single(ToolRun.WithInput(Log, "sensors --analysis series --pressure 744hPa --format json").Json());
        ToolRow air = ToolRun.Row("air --temperature 16C --dew-point -5C --pressure 744hPa");
        Assert.All((string[])["humidity_percent", "water_density_mol_per_m3", "mixing_ratio_g_per_kg"], column =>
            Assert.Equal(air[column], logged[column], 1e-9));
    }

    [Theory]
    [InlineData("sensors {1} --analysis summary")]
    [InlineData("sensors {1} --analysis series --night --site paranal")]
    [InlineData("sensors {1} --analysis slots")]
    [InlineData("sensors {1} --analysis compare")]
    [InlineData("sensors {1} --analysis spectrum")]
    [InlineData("sensors {1} --analysis lag")]
    [InlineData("sensors {1} --analysis faults")]
    [InlineData("sensors {1} --analysis scale-height")]
    [InlineData("tunnel metrology --wavelength 2um:2.4um:0.1um")]
    [InlineData("tunnel fringe --opd 100m --glass -1mm --show phase")]
    [InlineData("tunnel fringe --opd 100m --show packet")]
    [InlineData("tunnel beam")]
    [InlineData("tunnel prism --wavelength 2um:2.4um:0.1um")]
    public void EachAnalysisHasItsPlotInWhichNamesStayText(string line)
    {
        using var folder = new ScratchFolder();
        string copy = folder.Write(
            "<script>&.csv",
            string.Join('\n', File.ReadLines(Sensors).Skip(1).Take(300))
                .Replace("outdoor_", "", StringComparison.Ordinal));
        Assert.NotEmpty(ToolRun.Rows(line + " --plot {0}", folder.PathOf("plot.svg"), copy));
        string[] elements =
            [.. XDocument.Load(folder.PathOf("plot.svg")).Descendants().Select(element => element.Name.LocalName)];
        Assert.Contains("polyline", elements);
        Assert.DoesNotContain("script", elements);
    }
}
