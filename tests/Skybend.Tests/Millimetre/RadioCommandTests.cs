namespace Skybend.Tests;

public class RadioCommandTests
{
    private const string Chajnantor =
        "--site chajnantor --temperature 270K --pressure 560hPa --lapse-rate 7.28 --water-scale-height 1.16km";

    [Fact]
    public void SpectrumGivesTheCheckValuesAndSaysWhenItDoublesThem()
    {
        ToolRow causal = ToolRun.Row($"spectrum {Chajnantor} --pwv 1.22 --frequency 100GHz");
        Assert.Equal(100, causal["frequency_ghz"]);
        Assert.Equal(0.009335041, causal["opacity_wet"], 2e-5);
        Assert.Equal(0.03579726, causal["path_wet_dispersive_mm"], 7e-5);
        Assert.Equal(7.155586, causal["brightness_rj_k"], 0.015);

        ToolRun doubled = ToolRun
            .Of($"spectrum {Chajnantor} --pwv 1.22 --frequency 100GHz --dispersion atm --format json")
            .Expect(0);
        Assert.Contains("twice the causal", doubled.Error);
        Assert.Equal(2 * causal["path_wet_dispersive_mm"], doubled.Json()[0]["path_wet_dispersive_mm"], 1e-12);
        Assert.Equal(causal["path_dry_dispersive_mm"], doubled.Json()[0]["path_dry_dispersive_mm"]);
    }

    [Fact]
    public void BandsAndOpacitiesStandForFrequenciesAndWater()
    {
        ToolRow[] band = ToolRun.Rows($"spectrum {Chajnantor} --tau225 0.06 --band band6 --step 1GHz");
        Assert.Equal((211, 275, 65), (band[0]["frequency_ghz"], band[^1]["frequency_ghz"], band.Length));
        Assert.Equal(Math.Exp(-0.06), band[14]["transmission"], 1e-8);
        ToolRow local = ToolRun.Row(
            $"spectrum {Chajnantor} --tau225 0.06 --tau225-relation chajnantor --frequency 1GHz");
        Assert.Equal(1.223, local["pwv_mm"], 1e-3);
    }

    [Fact]
    public void ARealSoundingAndItsFitGiveNearlyTheSameSky()
    {
        string path = TestFiles.Real("soundings/14061619.OAX");
        ToolRow levels = ToolRun.Row("spectrum --sounding {0} --frequency 90GHz", path);
        ToolRow fitted = ToolRun.Row("spectrum --sounding {0} --frequency 90GHz --fit-sounding", path);
        Assert.Equal(levels["pwv_mm"], fitted["pwv_mm"], 0.1);
        Assert.Equal(levels["opacity_wet"], fitted["opacity_wet"], 0.05 * levels["opacity_wet"]);
        Assert.Equal(10, ToolRun.Row("spectrum --sounding {0} --frequency 90GHz --pwv 10", path)["pwv_mm"]);
    }

    [Fact]
    public void PhaseTransferScalesByFrequencyAndPath()
    {
        ToolRow[] sky = ToolRun.Rows($"spectrum {Chajnantor} --pwv 1.22 --frequency 90GHz,345GHz");
        ToolRow[] channels = ToolRun.Rows(
            $"phase-transfer {Chajnantor} --pwv 1.22 --from 90GHz --to 345GHz --bandwidth 3GHz --channel-count 3");
        Assert.Equal([344, 345, 346], channels.Select(row => row["frequency_ghz"]));
        Assert.Equal(345 * Path(sky[1]) / (90 * Path(sky[0])), channels[1]["phase_scale"], 1e-5);
        Assert.Equal(
            24, ToolRun.Rows($"phase-transfer {Chajnantor} --pwv 1.22 --from band3 --to band7 --sensitivity").Length);

        static double Path(ToolRow row) => row["path_wet_nondispersive_mm"] + row["path_wet_dispersive_mm"];
    }

    [Fact]
    public void WvrRetrievesOneReadingWithAnyChannels()
    {
        // The readings were computed for an exponential that runs on through the stratosphere, with 0.007 mm just above
        // 11 km. Ours lies higher, where its line is too narrow for these channels to see all of it.
        const double Stratosphere = 0.007;
        Assert.InRange(
            ToolRun.Row($"wvr {Chajnantor} --brightness 199.96,104.67,52.14,35.89")["pwv_mm"], 1.22,
            1.22 + Stratosphere);
        ToolRow one = ToolRun.Row($"wvr {Chajnantor} --brightness 104.67 --channels 183.31+-3.25/2.5");
        Assert.InRange(one["pwv_mm"], 1.22, 1.22 + Stratosphere);
        Assert.Equal(1 / 9.04714, one["dl_dt1_mm_per_k"], 2e-4);
        Assert.Contains("poorly", ToolRun.Of($"wvr {Chajnantor} --brightness 104.67,199.96,52.14,35.89").Error);
    }

    [Fact]
    public void WvrFollowsEachAntennaAndKeepsBadRows()
    {
        const string Series = """
            antenna,tsky1_k,tsky2_k,tsky3_k,tsky4_k
            A,199.96,104.67,52.14,35.89
            B,180,90,45,31
            A,200.96,105.57,52.67,36.26
            A,200,,52,36
            """;
        const string Line = $"wvr - {Chajnantor} --frequency 345GHz --coefficients --format json";
        ToolRow[] rows = ToolRun.WithInput(Series, Line).Expect(1).Json();

        // The second reading of A is brighter by 0.1 mm of path, to which dispersion adds 6.6 %.
        Assert.Equal(0.1066, rows[2]["path_mm"] - rows[0]["path_mm"], 1e-3);
        Assert.Equal(0, rows[1]["phase_deg"], 1e-9);
        Assert.Contains("tsky2_k", rows[3].Text("status"));
    }

    [Fact]
    public void WvrFitsASkyDip()
    {
        ToolRow[] rows = ToolRun.Rows(
            $"wvr {{0}} --sky-dip --residuals {Chajnantor}", TestFiles.Example("sky-dip.csv"));
        Assert.Equal(0.97, rows[0]["coupling"], 2e-3);
        Assert.All(rows, row => Assert.InRange(row["residual3_k"], -0.4, 0.4));
    }

    [Theory]
    [InlineData("spectrum --frequency 900GHz:1100GHz:1GHz", "1000 GHz")]
    [InlineData("spectrum --band 11", "band of ALMA")]
    [InlineData("spectrum --altitude -5", "zenith distance")]
    [InlineData("spectrum --pwv 1 --tau225 0.1", "exclude")]
    [InlineData("spectrum --air ciddor", "itu676")]
    [InlineData("phase-transfer --from 90GHz", "--to")]
    [InlineData("phase-transfer --from 90GHz --to 345GHz --pwv 0", "dry")]
    [InlineData("wvr", "--brightness")]
    [InlineData("wvr --brightness 200,100", "give 4")]
    [InlineData("wvr --brightness 200 --channels 183", "centre/width")]
    public void BadCallsAreRefused(string line, string cause) => Assert.Contains(cause, ToolRun.Refusal(line));
}
