using Skybend.Cli;

namespace Skybend.Tests;

/// <summary>The noise in a measured filter, and the atmosphere in a published one.</summary>
public sealed class MeasuredCurveTests : IDisposable
{
    private const string Dispersion = "dispersion --site paranal --star 9600K --zenith 45 --format json --filter {0}";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(-3e-4, 1e-4)]
    [InlineData(-2e-4, 2e-4)]
    public void NoiseOutsideTheBandCarriesNoWeight(double least, double most)
    {
        var random = new Seeded(3);
        Assert.Equal(Smear(_ => 0), Smear(_ => random.Between(least, most)), 0.01);
        Assert.Equal(Smear(_ => 0), Smear(_ => Math.Max(random.Between(least, most), 0)), 0.01);
    }

    [Fact]
    public void ALeakAboveTheNoiseIsKeptAndAFloorIsReported()
    {
        var random = new Seeded(3);
        static double Leak(int nanometres) => nanometres is >= 900 and <= 1000 ? 0.01 : 0;
        double leaking = Smear(Leak);
        Assert.True(leaking > 2 * Smear(_ => 0));
        Assert.Equal(1, Smear(each => Leak(each) + random.Between(-2e-4, 2e-4)) / leaking, 0.01);
        Assert.Matches("warning: .* cut them from the file", ToolRun.Of(Dispersion, Curve(_ => 2e-4)).Error);
    }

    [Fact]
    public void ARealKsFilterSmearsAsItsBandAloneDoes()
    {
        string path = TestFiles.Real("filters/HAWK_I.Ks.txt");
        IEnumerable<string> band = File.ReadLines(path).Where(
            line => line[0] == '#' || double.Parse(line.Split('\t')[0], null) is > 18_900 and < 25_200);
        double Of(string file) => Assert.Single(ToolRun.Of(Dispersion, file).Json())["smear_rms_mas"];
        Assert.Equal(Of(_folder.Write("cut.txt", string.Join('\n', band))), Of(path), 0.05);
    }

    [Theory]
    [InlineData("SLOAN_SDSS.g.dat", "", "", "--filter-atmosphere 1.3")]
    [InlineData("2MASS_J.dat", "", "", "--filter-atmosphere yes")]
    [InlineData("g.dat", "# filter: SLOAN/SDSS.g\n", "", "--filter-atmosphere 1.3")]
    [InlineData("SLOAN_SDSS.g.dat", "", "--filter-atmosphere 1.3", null)]
    [InlineData("SLOAN_SDSS.g.dat", "", "--extinction none", null)]
    [InlineData("SLOAN_SDSS.g.dat", "# airmass 0\n", "", null)]
    [InlineData("SLOAN_SDSS.gprime_filter.dat", "", "", null)]
    [InlineData("Palomar_LFC.sdss_g.dat", "", "", null)]
    public void ACurveThatIsKnownToIncludeTheAtmosphereDrawsAWarning(
        string name, string comment, string options, string? advice)
    {
        string path = _folder.Write(name, comment + "wavelength_nm,response\n400,0\n410,1\n540,1\n550,0\n");
        string error = ToolRun.Of($"{Dispersion} {options}", path).Expect(Tool.Done).Error;
        Assert.Equal(advice is not null, error.Contains("warning"));
        Assert.Contains(advice ?? "", error);
    }

    private double Smear(Func<int, double> outside) =>
        Assert.Single(ToolRun.Of(Dispersion, Curve(outside)).Expect(Tool.Done).Json())["smear_rms_mas"];

    private string Curve(Func<int, double> outside) => _folder.Write(
        "filter.csv",
        "wavelength_nm,response\n" + string.Concat(Enumerable.Range(250, 1000).Select(i => 2 * i).Select(
            each => Invariant($"{each},{(each is >= 2000 and <= 2300 ? 1 : outside(each))}\n"))));
}
