using static Skybend.Tests.Make;
using static Skybend.Tests.Observing;

namespace Skybend.Tests;

/// <summary>Types and colours, in the library and in tables.</summary>
public class StarTests
{
    private const string Night = "--site paranal --temperature 12C --pressure 744hPa --humidity 15%";

    /// <summary>Pecaut and Mamajek 2013, whose colours were not used in the fit. A subtype is about 4 %.</summary>
    [Theory]
    [InlineData("bp-rp", 0.823, 5770)]
    [InlineData("BP_RP", 1.43, 4440)]
    [InlineData("bp-rp", 2.94, 3210)]
    [InlineData("B-V", 0, 9700)]
    [InlineData("B-V", 1.15, 4440)]
    [InlineData("V-I", 2.42, 3430)]
    [InlineData("g-r", 0.46, 5770)]
    [InlineData("g-i", 0.57, 5770)]
    [InlineData("J-Ks", 0.366, 5770)]
    public void AColourFindsThePublishedDwarf(string colour, double magnitudes, double kelvin) =>
        Assert.Equal(1, Star.OfColour(colour, magnitudes).Temperature!.Value.Kelvin / kelvin, 0.04);

    [Fact]
    public void DustIsNotCountedTwiceInAnObservedColour()
    {
        // By definition, the dust adds its colour excess to B−V.
        double bare = Star.OfColour("B-V", 0.3).Temperature!.Value.Kelvin;
        Assert.Equal(1, Star.OfColour("B-V", 0.8, 0.5).Temperature!.Value.Kelvin / bare, 0.04);
        Assert.Equal(Star.OfColour("B-V", 0.8, 0.5), Star.OfColour("B-V", 0.8).Reddened(2e-3).Reddened(0.5));
    }

    [Theory]
    [InlineData("K3III", 4870)]
    [InlineData("M4.5", 3135)]
    [InlineData("m2 Iab", 3560)]
    [InlineData("Y4", 250)]
    [InlineData("DA2", 25_200)]
    public void ATypeKeepsItsTemperature(string type, double kelvin) =>
        Assert.Equal(kelvin, Star.OfType(type).Temperature!.Value.Kelvin, 1e-9);

    [Fact]
    public void ATypeEqualsItsOwnSpectrumSampledFinely()
    {
        (Passband band, Star star) = (Rippled(0.4, 0.9), Star.OfType("M5III"));
        var flux = new StarFlux(star.Key);
        Angle direct = BruteForce(Air, band, micrometres => Math.Exp(flux.Log(1 / micrometres)), 45);
        Angle traced = new ChromaticTracer(Air, band, star).FromTrue(Degrees(45)).Refraction;

        // The corners of the shape fall inside the band's panels.
        Assert.Equal(0, (traced - direct).Microarcseconds(), 50.0);
    }

    [Theory]
    [InlineData("g", false)]
    [InlineData("gaia-G", false)]
    [InlineData("g", true)]
    public void ACatalogueEqualsSingleStars(string filter, bool isHazy)
    {
        var random = new Seeded(5);
        Passband band = Passband.Standard(filter) with { Extinction = isHazy ? SiteExtinction.Of() : null };
        string[] classes = ["V", "III", "I", "IV"];
        (double Zenith, double Pressure, string Type)[] stars =
        [
            .. Enumerable.Range(0, 24).Select(i => (
                random.Between(0, 70), random.Between(720, 760),
                SpectralTypes.Name(Math.Round(random.Between(3, 75), 1)) + classes[i % 4])),
        ];
        string table = "zenith_true_deg,pressure_hpa,spectral_type\n"
            + string.Concat(stars.Select(star => Invariant($"{star.Zenith:R},{star.Pressure:R},{star.Type}\n")));
        ToolRow[] rows = ToolRun.WithInput(
            table,
            $"correct - --latitude -24.627 --height 2635 --temperature 12C --humidity 15% --filter {filter} "
            + $"--format json --extinction {(isHazy ? "ozone,aerosols" : "rayleigh")}").Expect(0).Json();
        var worst = new Worst("µas");
        foreach (((double zenith, double pressure, string type), ToolRow row) in stars.Zip(rows))
        {
            var air = Atmosphere.TwoLayer(Paranal, WeatherOf(285.15, pressure, 15));
            Ray ray = new ChromaticTracer(air, band, Star.OfType(type)).FromTrue(Degrees(zenith));
            worst.Add(1e6 * (row["refraction_arcsec"] - ray.Refraction.Arcseconds), (type, zenith));
        }

        worst.AssertBelow(1);
    }

    [Fact]
    public void ABadColourFailsAloneAndAnEmptyOneFallsToTheOption()
    {
        const string Table = "zenith_true_deg,bp_rp\n45,1.8\n45,\n45,9\n45,red\n";
        const string Call = $"{Night} --filter gaia-G --reddening 0.2 --format json";
        ToolRow[] rows = ToolRun.WithInput(Table, $"correct - {Call} --star bp-rp=1.8").Expect(1).Json();
        ToolRow single = ToolRun.Of($"dispersion {Call} --star bp-rp=1.8 --true-zenith 45").Expect(0).Json()[0];
        Assert.Equal(single["refraction_arcsec"], rows[0]["refraction_arcsec"], 2e-6);
        Assert.Equal(rows[0]["refraction_arcsec"], rows[1]["refraction_arcsec"]);
        Assert.Contains("BP-RP is 9", rows[2].Text("status"));
        Assert.Contains("red", rows[3].Text("status"));
        Assert.NotEqual("ok", ToolRun.WithInput(Table, $"correct - {Call}").Expect(1).Json()[1].Text("status"));
    }

    [Fact]
    public void ATableOfPairsHasTheErrorsOfASinglePair()
    {
        const string Call = $"{Night} --filter r --zenith 50 --parallactic-angle 20 --primary-error 0";
        ToolRow row = ToolRun.WithInput(
            "sep_mas,pa,primary_type,secondary_g_i\n900,65,K3III,2.5\n", $"pair - {Call} --format json")
            .Expect(0).Json()[0];
        ToolRow single = ToolRun.Row(
            $"pair {Call} --separation 900mas --position-angle 65 --primary K3III --secondary g-i=2.5");
        Assert.True(single["separation_error_primary_uas"] > 100);
        Assert.Equal(single["separation_true_arcsec"], row["separation_true_arcsec"], 1e-6);
        foreach (string column in (string[])["separation_error_primary_uas", "separation_error_secondary_uas"])
        {
            Assert.Equal(1, row[column] / single[column], 0.01);
        }
    }

    [Fact]
    public void AStarBeyondTheSpectraHasALargerError()
    {
        double[] errors = Array.ConvertAll(
            ToolRun.WithInput(
                "zenith_true_deg,spectral_type\n45,G2V\n45,M5V\n45,L5\n",
                $"correct - {Night} --filter g --add errors --format json").Expect(0).Json(),
            row => row["refraction_error_model_arcsec"]);
        Assert.True(errors[0] < errors[1] && errors[1] < errors[2], string.Join(' ', errors));
    }

    [Theory]
    [InlineData("--star u-g=1", "BP-RP, g-i")]
    [InlineData("--star bp-rp=7", "stars have")]
    [InlineData("--star bp-rp=x", "'x'")]
    [InlineData("--extinction ozon", "ozone,aerosols")]
    [InlineData("--extinction none,ozone", "ozone,aerosols")]
    [InlineData("--extinction ozone=0.3", "Dobson")]
    [InlineData("--extinction aerosols=-1", "optical depth")]
    public void BadOptionsAreRefusedWithTheFix(string option, string advice) =>
        Assert.Contains(advice, ToolRun.Of($"dispersion {Night} --filter g --zenith 45 {option}").Expect(2).Error);
}
