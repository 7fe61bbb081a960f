using Skybend.Formats;
using static Skybend.Tests.LineSamples;

namespace Skybend.Tests;

/// <summary>Passbands among lines outdoors, against a mean over rays of single wavelengths.</summary>
public class LineBandTests(ITestOutputHelper output)
{
    private const string Air =
        "--site paranal --temperature 16C --pressure 744hPa --humidity 10% --filter 7.2um/0.2um --lines {0}";

    private const double MicroArcsecond = Math.PI / 180 / 3600e6;

    private static readonly Atmosphere Paranal = Atmosphere.TwoLayer(Site.Named("paranal"), Tunnel);
    private static readonly AirModel Invented = AirModel.FromLines(HitranFile.Read(Example));
    private static readonly Star Warm = Star.BlackBody(Temperature.FromKelvin(4000));

    [Theory]
    [InlineData(4100, 4106, 45, true)]
    [InlineData(2950, 2956, 70, true)]
    [InlineData(3170, 3182, 85, true)]
    [InlineData(3170, 3176, 60, false)]
    public void RealWaterGivesTheMeanOfSingleRays(double from, double to, double degrees, bool absorbs) =>
        Compare(AirModel.FromLines(RealWater), from, to, degrees, absorbs);

    /// <summary>The whole K and L bands, which take a minute.</summary>
    [Theory(Explicit = true)]
    [InlineData(4167, 5000, 45)]
    [InlineData(4167, 5000, 85)]
    [InlineData(2421, 2915, 45)]
    [InlineData(2421, 2915, 85)]
    public void AWholeBandGivesTheMeanOfSingleRays(double from, double to, double degrees) =>
        Compare(AirModel.FromLines(RealWater), from, to, degrees, absorbs: true);

    [Theory]
    [InlineData(45, true)]
    [InlineData(80, false)]
    public void InventedWaterGivesTheMeanOfSingleRays(double degrees, bool absorbs) =>
        Compare(Invented, 1345, 1365, degrees, absorbs);

    [Fact]
    public void ADryGasGivesTheMeanOfSingleRays()
    {
        Molecule dioxide = Molecule.CarbonDioxide;
        LineList list = Unbroken(Line(2160, 1e-22, dioxide), Line(2340, 1e-21, dioxide), Line(2449, 1e-16, dioxide));
        Compare(AirModel.FromLines(list), 2335, 2343, 60, absorbs: true);
    }

    [Fact]
    public void ACurveThatIncludesTheAtmosphereLosesNoMoreLight()
    {
        Passband band = Between(1345, 1365);
        double Of(Passband curve, bool extinction) =>
            new ChromaticTracer(Paranal, curve, Warm, new() { Model = Invented, Extinction = extinction })
                .FromTrue(Angle.FromDegrees(45)).Refraction.Radians;
        Assert.Equal(Of(band, extinction: false), Of(band with { IncludesAtmosphere = true }, extinction: true));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--pwv 2mm")]
    [InlineData("--atmosphere exponential")]
    public void ATableGetsWhatOneStarGets(string more)
    {
        using var folder = new ScratchFolder();
        string table = folder.Write("stars.csv", "zenith_apparent_deg,star_temperature_k\n30,400\n70,9000\n");
        foreach (ToolRow row in ToolRun.Rows($"correct {{1}} {Air} {more}", Example, table))
        {
            string star = FormattableString.Invariant(
                $"--zenith {row["zenith_apparent_deg"]} --star {row["star_temperature_k"]}K {Air} {more}");
            Assert.Equal(
                ToolRun.Row($"dispersion {star}", Example)["refraction_arcsec"], row["refraction_arcsec"], 2e-6);
        }
    }

    [Fact]
    public void ANarrowBandHasTheDelayOfItsCentre()
    {
        using var folder = new ScratchFolder();
        string table = folder.Write("stars.csv", "zenith_true_deg\n70\n");
        string call = $"correct {{1}} {Air} --delay phase";
        double Delay(string light) =>
            ToolRun.Row(call.Replace("--filter 7.2um/0.2um", light), Example, table)["delay_m"];
        Assert.Equal(Delay("--wavelength 7.385um"), Delay("--filter 7.385um/0.00001um --extinction none"), 1e-6);
        Assert.Contains("group delay", ToolRun.Refusal(call.Replace("phase", "group"), Example, table));
    }

    [Fact]
    public void PairsAndBudgetsTakeLines()
    {
        ToolRow pair = ToolRun.Row(
            $"pair {Air} --primary A0V --secondary L2 --separation 1arcsec --position-angle 0 --zenith 40", Example);
        ToolRow budget = ToolRun.Row($"budget {Air} --precision 100uas --separation 1arcsec --zenith 40", Example);

        // The budget's two stars are alike, so the air draws them together by (n − 1)·sec²z. At 744 hPa and 16 °C,
        // n − 1 is 2.0e-4 of which water's lines change a few per cent.
        double alike = 1e3 * 2.0e-4 / Math.Pow(double.CosPi(40 / 180.0), 2);
        Assert.Equal(1, budget["correction_mas"] / alike, 0.05);
        Assert.True(double.IsFinite(pair["correction_mas"]));
    }

    [Fact]
    public void ALowStarIsRefused() =>
        Assert.Contains("86°", ToolRun.Refusal($"dispersion --zenith 88 --extinction none {Air}", Example));

    /// <summary>By the midpoint rule in √height, along the ray of the band's centre.</summary>
    private static double[] Depths(AirModel model, Wavelength[] lights, Angle trueZenith)
    {
        const int Layers = 100;
        const double Top = 50e3;
        var tracer = new RayTracer(Paranal, lights[lights.Length / 2], AirModel.Roe);
        Angle apparent = tracer.FromTrue(trueZenith).ApparentZenith;
        (double[] depths, double[] absorption) = (new double[lights.Length], new double[lights.Length]);
        double Height(double layer) => Paranal.Site.Height.Metres + Top * Math.Pow(layer / Layers, 3);
        for (int layer = 0; layer < Layers; layer++)
        {
            (double low, double high) = (Height(layer), Height(layer + 1));
            new AirSpectrum(model, Paranal.AirAt((low + high) / 2), withGroup: false).At(lights, [], absorption);
            Spans.AddScaled(depths, 1e-3 * tracer.PathLength(apparent, low, high), absorption);
        }

        return depths;
    }

    /// <summary>The manual promises the centroid to a thousandth of the image's standard deviation.</summary>
    private void Compare(AirModel model, double from, double to, double degrees, bool absorbs)
    {
        int count = (int)(90 * (to - from));
        Angle zenith = Angle.FromDegrees(degrees);
        double[] grid = [.. Enumerable.Range(0, count).Select(i => double.Lerp(from, to, (i + 0.5) / count))];
        Wavelength[] lights = Array.ConvertAll(grid, At);
        double Refraction(Wavelength light) => new RayTracer(Paranal, light, model).FromTrue(zenith).Refraction.Radians;
        double[] rays = Array.ConvertAll(lights, Refraction);
        double[] depths = absorbs ? Depths(model, lights, zenith) : new double[count];

        // Planck's law in photons for each wavenumber. Rayleigh scattering is too weak here to count.
        double[] photons =
            [.. grid.Zip(depths, (at, depth) => at * at / (Math.Exp(1.438777 * at / 4000) - 1) * Math.Exp(-depth))];
        double Mean(Func<double, double> of) => photons.Zip(rays, (n, ray) => n * of(ray)).Sum() / photons.Sum();
        double mean = Mean(ray => ray), spread = Math.Sqrt(Mean(ray => Math.Pow(ray - mean, 2)));

        var tracer = new ChromaticTracer(
            Paranal, Between(from, to), Warm, new() { Model = model, Extinction = absorbs });
        Ray found = tracer.FromTrue(zenith);
        Smear smear = tracer.SmearAt(zenith);
        double miss = found.Refraction.Radians - mean;
        output.WriteLine($"{miss / MicroArcsecond:G3} µas, with a spread of {spread / MicroArcsecond:G3}");
        Assert.Equal(0, miss, 1e-3 * spread);
        Assert.Equal(1, smear.Spread.Radians / spread, 1e-3);

        // The effective wavelength matches the index at the observer, which rules the refraction well above 10°.
        Assert.True(degrees > 70 || Math.Abs(Refraction(smear.EffectiveWavelength) - mean) < 1e-2 * spread);
        Assert.Equal(zenith.Radians, tracer.FromApparent(found.ApparentZenith).TrueZenith.Radians, 1e-12);
    }
}
