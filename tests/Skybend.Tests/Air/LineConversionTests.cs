using Skybend.Cli;

namespace Skybend.Tests;

public class LineConversionTests
{
    private const string Standard = "--temperature 15C --pressure 1013.25hPa --humidity 0%";

    private static readonly Weather Dry = Make.WeatherOf(288.15, 1013.25, 0);

    /// <summary>[O III] and Mg II k, whose vacuum wavelengths are 5008.240 and 2796.352 Å.</summary>
    [Fact]
    public void KnownLinesComeOutInVacuum()
    {
        ToolRun run = Convert("name,air_wavelength_angstrom\nOIII,5006.843\nMgII,2795.528\n").Expect(Tool.Done);
        Assert.Contains("using standard air", run.Error);
        Assert.Equal("MgII", run.Json()[1].Text("name"));
        ToolRow[][] ways =
        [
            run.Json(), ToolRun.Rows($"air --air-wavelength 5006.843A,2795.528A {Standard}"),
            ToolRun.Rows("air --air-wavelength 5006.843A,2795.528A --standard-air"),
        ];
        Assert.All(ways, rows => Assert.Equal(0.50082397, rows[0]["wavelength_um"], 1e-7));
        Assert.All(ways, rows => Assert.Equal(0.27963522, rows[1]["wavelength_um"], 1e-7));
        Assert.All([ways[0], ways[2]], rows => Assert.Equal(5008.240, rows[0]["vacuum_wavelength_angstrom"], 1e-3));
    }

    /// <summary>
    /// Peck and Reeder's value at 230 nm is for older standard air, 1.5e-8 lower. Edlén 1953, which is Roe's dry air,
    /// rests on other measurements down to 200 nm.
    /// </summary>
    [Fact]
    public void TheUltravioletIndexAgreesWithPublishedOnes()
    {
        Assert.Equal(30787.68e-8 + 1.5e-8, AirModel.Auto.Refractivity(Make.Microns(0.2302890), Dry), 1e-8);
        Assert.All([0.2, 0.21, 0.25, 0.29], microns => Assert.Equal(
            AirModel.Roe.Refractivity(Make.Microns(microns), Dry),
            AirModel.Auto.Refractivity(Make.Microns(microns), Dry), 5e-8));
    }

    [Fact]
    public void TheIndexHasNoStepAndConvertsBothWays()
    {
        var random = new Seeded(1972);
        for (int trial = 0; trial < 200; trial++)
        {
            Weather air = random.WeatherAt(random.Site());
            (Wavelength below, Wavelength join) = (Make.Microns(0.3 - 1e-10), Make.Microns(0.3));
            Assert.Equal(AirModel.Ciddor.GroupRefractivity(join, air), AirModel.Auto.GroupRefractivity(join, air));
            Assert.Equal(AirModel.Auto.Refractivity(join, air), AirModel.Auto.Refractivity(below, air), 1e-13);
            Assert.Equal(
                AirModel.Auto.GroupRefractivity(join, air), AirModel.Auto.GroupRefractivity(below, air), 1e-10);
            Wavelength light = Make.Microns(random.OneOf(0.2, 0.3, random.Between(0.2, 0.4), random.Between(0.4, 2.5)));
            Wavelength back = AirModel.Auto.VacuumWavelength(AirModel.Auto.AirWavelength(light, air), air);
            Assert.Equal(light.Micrometres, back.Micrometres, 1e-14);
        }
    }

    [Fact]
    public void NoRayIsTracedThroughTheOzone() =>
        Assert.Contains("ozone", ToolRun.Refusal("refract --zenith 45 --wavelength 250nm"));

    [Theory]
    [InlineData("vacuum_wavelength_nm", "500.8240")]
    [InlineData("WL_vac(A)", "5008.240")]
    [InlineData("obs_wl_air(nm)", "500.6843")]
    [InlineData("Wavelength (air) [Å]", "5006.843")]
    [InlineData("air_wavelength", "5006.843A")]
    [InlineData("wavenumber_per_cm", "19967.094")]
    [InlineData("wn(cm-1)", "19967.094")]
    [InlineData("frequency_thz", "598.59842")]
    public void AnyFormOfALineGivesTheSame(string column, string cell)
    {
        ToolRow row = Convert($"name,{column}\nOIII,{cell}\n").Expect(Tool.Done).Json()[0];
        Assert.Equal(0.5008240, row["wavelength_um"], 1e-7);
        Assert.Equal(0.5006843, row["air_wavelength_um"], 1e-7);
    }

    [Theory]
    [InlineData("name,wavelength_nm", "--columns wavelength_nm=air_wavelength_nm or")]
    [InlineData("name,lambda", "does not say whether it is in air or in vacuum")]
    [InlineData("name,air_wavelength", "has no unit")]
    [InlineData("name,air_wavelength_ghz", "does not fit its name")]
    [InlineData("air_wavelength_nm,vacuum_wavelength_nm", "both in air and in vacuum")]
    [InlineData("name,flux", "no column gives the lines")]
    public void AnOpenColumnIsRefusedWithTheFix(string header, string words) =>
        Assert.Contains(words, Convert($"{header}\n500,500\n").Expect(Tool.Refused).Error);

    [Theory]
    [InlineData("air_wavelength_nm")]
    [InlineData("vacuum_wavelength_nm")]
    public void ABadLineFailsOnlyItsRow(string column)
    {
        ToolRow[] rows = Convert($"n,{column}\n1,500\n2,121.567\n3,2700\n4,blend\n5,\n6,-5\n7,0\n8,200.1\n")
            .Expect(Tool.SomeRowsFailed).Json();
        Assert.Equal([1, 8], rows.Where(row => row.Text("status") == "ok").Select(row => row["n"]));
        Assert.All(rows[1..^1], row => Assert.True(double.IsNaN(row["wavelength_um"])));
    }

    [Fact]
    public void LocalAirComesFromOptionsOrColumns()
    {
        const string Local = "--temperature 3C --pressure 744hPa --humidity 40% --co2 900";
        const string Table = "air_wavelength_nm,temperature_c,pressure_hpa,humidity_percent\n250,3,744,40\n";
        double single = ToolRun.Row($"air --air-wavelength 250nm {Local}")["wavelength_um"];
        Assert.Equal(single, Convert("air_wavelength_nm\n250\n", Local).Json()[0]["wavelength_um"], 1e-14);
        Assert.Equal(single, Convert(Table, "--co2 900").Json()[0]["wavelength_um"], 1e-14);
        Assert.Equal(
            ToolRun.Row($"air --air-wavelength 250nm {Standard}")["wavelength_um"],
            Convert(Table, "--standard-air").Json()[0]["wavelength_um"], 1e-14);
        Assert.Contains("exclude each other", ToolRun.Refusal("air --standard-air --temperature 3C"));
    }

    private static ToolRun Convert(string table, string options = "") =>
        ToolRun.WithInput(table, $"air - --format json {options}");
}
