using Skybend.Cli;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>Against the PRIMA report, section 6.3, and published indices of the gases.</summary>
public class EnclosureCommandTests
{
    [Fact]
    public void Figure52IsTheVolumeOverTheFlowAndTheDefaultsAreReported()
    {
        ToolRun run = ToolRun.Of("tunnel enclosure --wind 1:5:2 --duct-width 0.6m,80cm --format json")
            .Expect(Tool.Done);
        Assert.Equal(6, run.Json().Length);
        Assert.All(run.Json(), row => Assert.Equal(
            2746, 60 * row["exchange_time_min"] * row["wind_m_per_s"] * Math.Pow(row["duct_width_m"], 2), 1e-5));
        Assert.All(
            (string[])["--volume", "--water-step", "--path", "--temperature"],
            option => Assert.Contains(option, run.Error));
    }

    [Fact]
    public void APersonAddsWhatTheReportSays()
    {
        ToolRow row = ToolRun.Row("tunnel enclosure --show people");
        Assert.Equal(35, row["water_change_mol_per_m3"] * 2400 * 18.015, 0.01);

        // Its 0.70 mol an hour, in the 31 mol/m³ of air at 744 hPa and 16 °C.
        Assert.Equal(0.70, 1e-6 * row["co2_change_ppm"] * 2400 * 74400 / (8.3145 * 289.15), 0.005);
    }

    [Fact]
    public void WaterChangesTheMetrologyAsTable8Says()
    {
        ToolRow row = ToolRun.Row("tunnel enclosure --water-step 0.1 --path 1m");
        Assert.Equal(-1.0e-7, 1e-9 * row["metrology_nm"] / 0.1, 0.05e-7);
    }

    [Fact]
    public void CarbonDioxideRaisesTheIndexAsTheGasItselfWould()
    {
        // At 589 nm, 0 °C and 1 atm, n − 1 is 4.49e-4 for CO₂ and 2.93e-4 for air, each to three digits.
        Weather standard = WeatherOf(273.15, 1013.25, 0);
        double rise = new AirChange(Co2Ppm: 100).IndexChange(standard, Microns(0.589), AirModel.Auto);
        Assert.Equal(4.49e-4 - 2.93e-4, rise / 100e-6, 0.01e-4);
    }

    [Fact]
    public void NitrogenHasItsTabulatedIndexAndIsAllThatAHugeSpillLeaves()
    {
        Assert.Equal(2.98e-4, AirChange.NitrogenRefractivity(Microns(0.589), 273.15, 1013.25), 0.005e-4);
        const string Air = "--temperature 0C --pressure 1atm --humidity 50% --wavelength 589nm";
        ToolRow flooded = ToolRun.Row($"tunnel enclosure --nitrogen 100m3 {Air}");
        Assert.Equal(298, ToolRun.Row($"air {Air}")["refractivity_ppm"] + flooded["index_change_ppm"], 0.5);
    }

    [Fact]
    public void NoCauseChangesNothingAndSpillsMultiply()
    {
        Assert.Equal(0, ToolRun.Row("tunnel enclosure --people 0")["path_nm"]);
        ToolRow[] rows = ToolRun.Rows("tunnel enclosure --nitrogen 0,25,50");
        Assert.Equal((100, 0), (rows[0]["air_left_percent"], rows[0]["path_nm"]));
        Assert.Equal(Math.Pow(rows[1]["air_left_percent"], 2) / 100, rows[2]["air_left_percent"], 1e-10);
    }

    [Fact]
    public void AModelWithoutCarbonDioxideSaysSo() =>
        Assert.Contains("ignores CO2", ToolRun.Of("tunnel enclosure --people 2 --air mathar").Expect(Tool.Done).Error);

    [Theory]
    [InlineData("--wind 0", "--wind is 0 m/s")]
    [InlineData("--duct-width -1m", "--duct-width is -1 m")]
    [InlineData("--volume 0", "the volume is 0")]
    [InlineData("--volume 3kg", "--volume")]
    [InlineData("--people 1.5", "not a whole number")]
    [InlineData("--stay 1e30h", "--stay")]
    [InlineData("--people 500 --stay 10h", "more than this air can take")]
    [InlineData("--water-step -1", "more than this air can take")]
    [InlineData("--nitrogen -5", "liquid nitrogen")]
    [InlineData("--nitrogen 5 --wavelength 350nm", "index of nitrogen")]
    [InlineData("--nitrogen 5 --people 2", "exclude each other")]
    public void BadInputIsRefused(string options, string message) =>
        Assert.Contains(message, ToolRun.Refusal($"tunnel enclosure {options}"));
}
