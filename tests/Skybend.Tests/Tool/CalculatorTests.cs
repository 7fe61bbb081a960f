using Skybend.Cli;

namespace Skybend.Tests;

/// <summary>The commands air, refract and delay, and what all commands share.</summary>
public sealed class CalculatorTests
{
    [Fact]
    public void AirGivesNistsValueAndSweepsAnyCondition()
    {
        ToolRow[] rows = ToolRun.Rows(
            "air --wavelength 633nm --temperature 20C --pressure 60kPa,101.325kPa --humidity 0% --co2 450,600");
        Assert.Equal([450, 600, 450, 600], rows.Select(row => row["co2_ppm"]));
        Assert.Equal(160.924, rows[0]["refractivity_ppm"], 0.001);
        Assert.Equal(271.800, rows[2]["refractivity_ppm"], 0.001);
        ToolRow inAir =
            ToolRun.Row("air --air-wavelength 632.8279974568nm --temperature 20C --pressure 1013.25hPa --humidity 0%");
        Assert.Equal(0.633, inAir["wavelength_um"], 1e-12);
    }

    [Fact]
    public void ASweepMarksTheWavelengthsThatFallInAGap()
    {
        ToolRow[] rows = ToolRun.Of("air --wavelength 2.4um:2.8um:0.2um --format json")
            .Expect(Tool.SomeRowsFailed)
            .Json();
        Assert.Equal([true, false, true], rows.Select(row => row.Text("status") == "ok"));
    }

    [Fact]
    public void RefractMatchesWallacesTestValueInBothDirections()
    {
        const string Air =
            "--height 3456.7m --temperature 280K --pressure 678.9hPa --humidity 90% --latitude -0.3rad --lapse-rate 6 "
            + "--preset slalib --wavelength 0.55um";
        ToolRow row = ToolRun.Row($"refract --zenith 1.4rad {Air}");

        // His value was integrated to 1e-9 rad.
        Assert.Equal(0.00106715763018568, Angle.FromArcseconds(row["refraction_arcsec"]).Radians, 1e-9);
        ToolRow back = ToolRun.Row(Invariant($"refract --true-altitude {90 - row["zenith_true_deg"]} {Air}"));
        Assert.Equal(row["zenith_apparent_deg"], back["zenith_apparent_deg"], 1e-11);
    }

    [Fact]
    public void RefractGivesTheMountConstantsAndReportsAMissingRay()
    {
        ToolRow row = ToolRun.Row("refract --site paranal --method ab");
        Assert.Equal(row["refraction_arcsec"], row["a_arcsec"] + row["b_arcsec"], 1e-9);
        Assert.Contains(
            "meets the ground", ToolRun.Of("refract --site paranal --zenith 93").Expect(Tool.SomeRowsFailed).Output);
    }

    [Fact]
    public void ThePartsOfADelayAddUpAndEveryMethodRuns()
    {
        const string Air = "--site vla --temperature 10C --pressure 790hPa --humidity 40% --true-zenith 60";
        ToolRow traced = ToolRun.Row($"delay --frequency 8GHz {Air} --length 1km --height-difference 0m");
        Assert.Equal(
            traced["delay_m"],
            traced["delay_hydrostatic_m"] + traced["delay_wet_m"] + traced["delay_geometric_m"],
            1e-12);
        Assert.Equal(1, traced["differential_excess_um"] / traced["differential_excess_traced_um"], 0.002);
        Assert.Equal(1, traced["height_correction_um"] / traced["differential_excess_traced_um"], 0.02);
        foreach (string method in Call.NamesOf<MappingMethod>())
        {
            // Each formula's accuracy is tested by itself. Here its error must be its difference from the ray trace.
            string light = method == "mendes-pavlis" ? "--wavelength 532nm --delay group" : "--frequency 8GHz";
            string call = $"delay {Air} {light}";
            ToolRow row = ToolRun.Row($"{call} --method {method}");
            Assert.Equal(1e3 * (row["delay_m"] - ToolRun.Row(call)["delay_m"]), row["error_mm"], 1e-9);
            Assert.InRange(row["error_mm"], -20, 20);
        }
    }

    [Theory]
    [InlineData("refract --zenith NaN", "--zenith: 'NaN' is not a number")]
    [InlineData("refract --zenith 45 --wavelength 150nm", "0.3–1.3 µm")]
    [InlineData("refract --zenith 45 --humidity 120%", "from 0 to 100 %")]
    [InlineData("refract --zenith 45 --pressure 74400hPa", "was it in Pa?")]
    [InlineData("refract --zenith 45 --temperature 12", "has no unit")]
    [InlineData("refract --zenith 45 --temperature 12K", "was it in °C?")]
    [InlineData("refract --zenith 45 --altitude 45", "exclude each other")]
    [InlineData("refract --zenith 45 --site atlantis", "not a known site")]
    [InlineData("refract --zenith 45 --site paranl", "did you mean paranal?")]
    [InlineData("refract --zenith 45 --longitude 111.6W", "give south and west a minus sign")]
    [InlineData("refract --zenith 45 --method guess", "ray-trace, auer-standish")]
    [InlineData("refract --zenith 45 --susceptibility 4e-4", "--scale-height")]
    [InlineData("refract --zenit 45", "did you mean --zenith?")]
    [InlineData("refract", "needs a direction")]
    [InlineData("correct --ra 10 --dec -50", "skybend refract takes a single direction")]
    [InlineData("refrat", "did you mean refract?")]
    [InlineData("delay", "--wavelength or --frequency")]
    [InlineData("tunnel", "metrology")]
    public void BadInputGetsOneClearLine(string line, string words)
    {
        string[] errors =
            [.. ToolRun.Refusal(line).Split('\n').Where(text => text.StartsWith("error: ", StringComparison.Ordinal))];
        Assert.Contains(words, Assert.Single(errors));
    }
}
