using Skybend.Formats;
using static Skybend.Tests.Make;
using static Skybend.Tests.Observing;

namespace Skybend.Tests;

public class SiteExtinctionTests
{
    [Theory]
    [InlineData("paranal", 744)]
    [InlineData("maunakea", 616)]
    public void TheDefaultsMeetAMeasuredCurveAndTheCurveIsRead(string site, double hectopascals)
    {
        string name = $"extinction/{site}.dat.gz";
        (double[] micrometres, double[] magnitudes) = RealCurves.Columns(RealCurves.Unzipped(name), 1e-4);
        SiteExtinction read = CurveFile.ReadExtinction(TestFiles.Real(name));
        var pressure = Pressure.FromHectopascals(hectopascals);
        var worst = new Worst("mag");
        foreach ((double at, double measured) in micrometres.Zip(magnitudes).Where(s => s.First is >= 0.35 and <= 0.9))
        {
            Assert.Equal(measured, read.MagnitudesPerAirMass(Microns(at), pressure), 1e-9);
            worst.Add(SiteExtinction.Of().MagnitudesPerAirMass(Microns(at), pressure) - measured, at);
        }

        worst.AssertBelow(0.03);
    }

    [Fact]
    public void OzonePeaksAsItsChappuisBandDoes()
    {
        // 5.1e-21 cm² at 600 nm (Brion et al. 1998), and 300 Dobson units are 8.06e18 molecules in each cm².
        Assert.Equal(5.1e-21 * 8.06e18, SiteExtinction.Of(300, 0).Depth(0.6), 0.004);
    }

    [Fact]
    public void ACurveOfTheModelActsAsTheModelAndAGreyOneAsNone()
    {
        double[] grid = [.. Enumerable.Range(0, 41).Select(i => 0.38 + 0.005 * i)];
        SiteExtinction model = SiteExtinction.Of(280, 0.1, 1);
        double[] sampled = Array.ConvertAll(grid, at => model.MagnitudesPerAirMass(Microns(at), Night.Pressure));
        double Refraction(SiteExtinction? site, bool dims = true) => new ChromaticTracer(
            Air, Passband.Standard("g") with { Extinction = site }, Body(5800), new() { Extinction = dims })
            .FromTrue(Degrees(60)).Refraction.Arcseconds;
        double bare = Refraction(model, dims: false);
        Assert.True(Refraction(model) < Refraction(null) && Refraction(null) < bare);
        double ofCurve = Refraction(SiteExtinction.FromCurve(grid, sampled));
        Assert.Equal(1, (ofCurve - bare) / (Refraction(model) - bare), 2e-3);
        Assert.Equal(bare, Refraction(SiteExtinction.FromCurve([0.38, 0.58], [0.2, 0.2])), 1e-9);
    }

    [Theory]
    [InlineData("wavelength_nm,value\n350,0.6\n500,0.85\n900,0.97\n", "as those of a transmission are")]
    [InlineData("wavelength_nm,transmission\n400,0.7\n550,0.9\n", "not magnitudes")]
    [InlineData("wavelength_nm,k\n350,0.5\n900,-0.1\n", "the extinction")]
    [InlineData("wavelength_nm,k\n3500,0.5\n9000,0.1\n", "--extinction-unit")]
    public void AFileThatIsNoExtinctionForTheBandIsRefused(string text, string advice)
    {
        using var folder = new ScratchFolder();
        ToolRun run = ToolRun.Of(
            "dispersion --site paranal --filter g --zenith 45 --extinction {0}", folder.Write("site.csv", text));
        Assert.Contains(advice, run.Expect(2).Error);
    }
}
