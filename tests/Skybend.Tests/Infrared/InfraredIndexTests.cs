using System.Globalization;
using Skybend.Formats;
using static Skybend.Tests.LineSamples;

namespace Skybend.Tests;

public class InfraredIndexTests(ITestOutputHelper output)
{
    private static readonly AirModel Invented = AirModel.FromLines(HitranFile.Read(Example));

    /// <summary>The table gives fs/(mol/m²) against THz. The background is a + b·ν², fitted in the windows.</summary>
    [Fact]
    public void WaterAgreesWithMatharAndMeisnersTable()
    {
        using InputFile input = InputFile.Open(TestFiles.Real("infrared/mathar_water.dat.gz"));
        double[][] table =
        [
            .. TextWindow.ReadLines(input).Select(line => line.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Select(cells => Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture)))
                .Where(row => row.Length == 2 && 299.792458 / row[0] is >= 2.2 and <= 20),
        ];
        LineSum[] sums = Sums(RealWater, Tunnel.Checked(), [.. table.Select(row => row[0] / 0.0299792458)]);
        (double X, double Y, bool IsWindow)[] misses =
        [
            .. table.Zip(sums, (row, sum) => (
                row[0] * row[0], row[1] - 1e15 * sum.Real / Tunnel.WaterMolarDensity / 299_792_458,
                299.792458 / row[0] is < 2.5 or (> 2.8 and < 5.2) or (> 7.5 and < 14.1))),
        ];
        var windows = misses.Where(miss => miss.IsWindow).ToArray();
        (double x, double y) = (windows.Average(miss => miss.X), windows.Average(miss => miss.Y));
        double slope = windows.Sum(miss => (miss.X - x) * (miss.Y - y))
            / windows.Sum(miss => (miss.X - x) * (miss.X - x));
        double Median(bool isWindow)
        {
            double[] sizes =
            [
                .. misses.Where(miss => miss.IsWindow == isWindow)
                    .Select(miss => Math.Abs(miss.Y - y - slope * (miss.X - x))).Order(),
            ];
            return sizes[sizes.Length / 2];
        }

        output.WriteLine($"windows {Median(true):G3}, bands {Median(false):G3}");
        Assert.InRange(Median(isWindow: true), 0, 0.1);
        Assert.InRange(Median(isWindow: false), 0, 0.3);
    }

    [Theory]
    [InlineData(2.0, 2.4)]
    [InlineData(3.4, 4.1)]
    [InlineData(8.0, 13.0)]
    public void ItMeetsTheDefaultIndexInTheWindows(double from, double to)
    {
        AirModel model = AirModel.FromLines(RealWater);
        Wavelength[] lights = [.. Grid(1e4 / to, 1e4 / from, 50_000).Select(At)];
        (double[] lines, double[] fit) = (new double[lights.Length], new double[lights.Length]);
        model.Refractivity(lights, Tunnel, lines);
        AirModel.Auto.Refractivity(lights, Tunnel, fit);
        double worst = lines.Zip(fit, (a, b) => Math.Abs(a - b)).Max();
        output.WriteLine($"{from} to {to} µm: {worst:G3}");
        Assert.All(lights, light => Assert.IsType<InfraredLineFormula>(model.FormulaAt(light.Micrometres)));
        Assert.InRange(worst, 0, 5e-8);
    }

    [Fact]
    public void TheFastSumOfRealLinesIsThePlainOne()
    {
        double[] grid = Grid(420, 5000, 10_000);
        double worst = Sums(RealWater, Tunnel.Checked(), grid)
            .Zip(Sums(RealWater, Tunnel.Checked(), grid, isPlain: true), (a, b) => Math.Abs(a.Real - b.Real)).Max();
        output.WriteLine($"{RealWater.Count} lines: {worst:G3}");
        Assert.InRange(worst, 0, 1e-10);
    }

    /// <summary>Two editions overlap from 2000 to 3000/cm. The second adds only very weak lines.</summary>
    [Fact]
    public void OverlappingEditionsCountALineOnce()
    {
        LineList both = HitranFile.Read(RealFile("0-3000"), RealFile("2000-3333"));
        double alone = HitranFile.Read(RealFile("0-3000")).StrengthOf(Molecule.Water, 2001, 2999);
        Assert.Equal(1, both.StrengthOf(Molecule.Water, 2001, 2999) / alone, 1e-4);
    }

    [Fact]
    public void AStandInServesForTheBandsThatAreNotListed()
    {
        AirModel all = AirModel.FromLines(RealWater), some = AirModel.FromLines(HitranFile.Read(RealFile("0-3000")));
        Assert.All(
            Grid(1334, 2200, 50).Select(At),
            light => Assert.Equal(all.Refractivity(light, Tunnel), some.Refractivity(light, Tunnel), 1e-9));
    }

    /// <summary>The hole takes under 1 % of the band's strength.</summary>
    [Fact]
    public void AHoleInAListIsNotTakenForClearAir()
    {
        SpectralLine[] lines =
            [.. Grid(1000, 2000, 101).Select(centre => Line(centre, centre > 1500 ? 2.3e-19 : 1e-22))];
        Assert.NotNull(AirModel.FromLines(ListOf(lines)).FormulaAt(7.3));
        AirModel holed = AirModel.FromLines(ListOf([.. lines.Where(line => line.Centre is < 1200 or > 1380)]));
        Assert.Null(holed.FormulaAt(7.3));
        Assert.IsNotType<InfraredLineFormula>(holed.FormulaAt(7.9));
        Assert.IsType<InfraredLineFormula>(holed.FormulaAt(9));

        IEnumerable<double> dense = Grid(1000, 2000, 5001).Where(centre => centre is < 1200 or > 1215);
        AirModel narrowly = AirModel.FromLines(ListOf([.. dense.Select(centre => Line(centre, 2.3e-21))]));
        Assert.IsNotType<InfraredLineFormula>(narrowly.FormulaAt(1e4 / 1203));
        Assert.IsType<InfraredLineFormula>(narrowly.FormulaAt(1e4 / 1220));
    }

    [Theory]
    [InlineData(4.27, "have no CO2")]
    [InlineData(15, "have no CO2")]
    [InlineData(2.7, "do not span")]
    [InlineData(1.87, "do not span")]
    [InlineData(40, "outside the air model lines")]
    public void ABandWithoutItsLinesIsRefused(double micrometres, string cause) => Assert.Contains(
        cause,
        Assert.Throws<SkybendException>(() => Invented.Refractivity(At(1e4 / micrometres), Tunnel)).Message);

    [Fact]
    public void ABandWithTooFewOfItsLinesIsRefused()
    {
        AirModel model = AirModel.FromLines(Unbroken(Line(1300, 1e-18), Line(1950, 1e-18)));
        Assert.Contains(
            "only 18 %", Assert.Throws<SkybendException>(() => model.Refractivity(At(1600), Tunnel)).Message);
    }

    [Theory]
    [InlineData(0.55)]
    [InlineData(1.319)]
    [InlineData(2.2)]
    [InlineData(10)]
    [InlineData(1300)]
    public void BeyondTheListsTheDefaultHolds(double micrometres)
    {
        var light = Wavelength.FromMicrometres(micrometres);
        Assert.Equal(AirModel.Auto.Refractivity(light, Tunnel), Invented.Refractivity(light, Tunnel));
        Assert.Throws<SkybendException>(() => Invented.AbsorptionPerKilometre(light, Tunnel));
    }

    [Fact]
    public void CarbonDioxidesLinesFollowItsShare()
    {
        AirModel model = AirModel.FromLines(
            Unbroken(Line(2295, 5e-17, Molecule.CarbonDioxide), Line(2385, 5e-17, Molecule.CarbonDioxide)));
        double Absorption(double ppm) => model.AbsorptionPerKilometre(At(2340), Tunnel with { Co2Ppm = ppm });
        Assert.Equal(2, Absorption(800) / Absorption(400), 0.01);
    }

    [Fact]
    public void OneWavelengthAndManyAgree()
    {
        Wavelength[] lights = [.. Grid(1300, 2000, 701).Select(At)];
        var many = new double[lights.Length];
        Invented.Refractivity(lights, Tunnel, many);
        Assert.All(
            lights.Zip(many), each => Assert.Equal(Invented.Refractivity(each.First, Tunnel), each.Second, 1e-10));
    }

    /// <summary>Against the midpoint rule, for a star that gives as many photons at each wavenumber to 1e-3.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void MetrologyAveragesThroughTheLines(bool group)
    {
        const double From = 1654, To = 1655.5;
        const int Count = 3000;
        var band = Passband.Ideal(
            Wavelength.FromMicrometres(5e3 / From + 5e3 / To), Wavelength.FromMicrometres(1e4 / From - 1e4 / To));
        double mean = Enumerable.Range(0, Count).Select(i => At(double.Lerp(From, To, (i + 0.5) / Count)))
            .Average(light => group ? Invented.GroupRefractivity(light, Tunnel) : Invented.Refractivity(light, Tunnel));
        double expected = mean - Invented.Refractivity(At(7581), Tunnel);
        Assert.Equal(1, new Metrology(At(7581), band, null, group, Invented).IndexDifference(Tunnel) / expected, 5e-3);
    }

    /// <summary>At 45° the refraction is the observer's n − 1, less 2.4e-3 of it for the Earth's curvature.</summary>
    [Fact]
    public void ARayBendsByTheIndexBesideALine()
    {
        Weather humid = Tunnel with { Humidity = Humidity.Parse("80%") };
        Wavelength light = At(1655.2);
        double refractivity = Invented.Refractivity(light, humid);
        var tracer = new RayTracer(Atmosphere.TwoLayer(Site.Named("paranal"), humid), light, Invented);
        Assert.True(Math.Abs(refractivity / AirModel.Roe.Refractivity(light, humid) - 1) > 0.02);
        Assert.Equal(1 - 2.4e-3, tracer.FromApparent(Angle.FromDegrees(45)).Refraction.Radians / refractivity, 5e-4);
    }
}
