using System.Numerics;
using static Skybend.Tests.MemoSky;

namespace Skybend.Tests;

public class SkySpectrumTests(ITestOutputHelper output)
{
    [Fact]
    public void ZenithValuesMatchAnIndependentImplementationOnItsLayers()
    {
        LineCheck[] checks =
        [
            .. LineCheck.All
                .Where(check => check.State.StartsWith("zenith", StringComparison.Ordinal))
                .Where(check => !check.Quantity.StartsWith("wvr", StringComparison.Ordinal)),
        ];
        Assert.True(checks.Length > 30);
        double worst = 0;
        foreach (LineCheck check in checks)
        {
            var spectrum = new SkySpectrum(CheckLayers(check), new() { Form = check.Form });
            SkyChannel sky = spectrum.At(Gigahertz(check.Gigahertz));
            double actual = check.Quantity switch
            {
                "wet_nondispersive_path" => sky.WetNonDispersivePath.Millimetres,
                "dry_nondispersive_path" => sky.DryNonDispersivePath.Millimetres,
                "wet_dispersive_path" => sky.WetDispersivePath.Millimetres,
                "dry_dispersive_path" => sky.DryDispersivePath.Millimetres,
                "wet_opacity" => sky.WetOpacity,
                "dry_opacity" => sky.DryOpacity,
                "sky_brightness_rj" => sky.Brightness.Kelvin,
                _ => double.NaN,
            };
            check.AssertNear(actual, 2e-3);
            worst = Math.Max(worst, Math.Abs(actual / check.Value - 1));
        }

        output.WriteLine($"worst {worst:E1}");
    }

    [Theory]
    [InlineData(LineModelForm.Extended)]
    [InlineData(LineModelForm.Itu676)]
    public void InterpolatingFarLinesEqualsSummingEveryLine(LineModelForm form)
    {
        SkyColumn column = SkyLayering.Of(
            Atmosphere.TwoLayer(Make.SiteAt(20, 0), Make.WeatherOf(300, 1013, 70)), default);
        var random = new Random(1);
        IEnumerable<double> anywhere = Enumerable.Range(0, 400).Select(_ => 1 + 999 * random.NextDouble());
        double[] gigahertz = [1, 1000, 8, 512, 511.999999, 183.31, 118.7503, .. anywhere];
        double worstOpacity = 0, worstPath = 0;
        foreach (SkyChannel sky in new SkySpectrum(column, new() { Form = form }).Channels(gigahertz))
        {
            Complex wet = 0, dry = 0;
            foreach (SkyLayer layer in column.Layers)
            {
                (Complex Wet, Complex Dry) n = LineModel.At(form, sky.Gigahertz, layer.Air, layer.Ozone);
                (wet, dry) = (wet + n.Wet * layer.Length, dry + n.Dry * layer.Length);
            }

            double toOpacity = LineModel.Absorption * sky.Gigahertz;
            worstOpacity = Math.Max(worstOpacity, Miss(sky.WetOpacity, toOpacity * wet.Imaginary));
            worstOpacity = Math.Max(worstOpacity, Miss(sky.DryOpacity, toOpacity * dry.Imaginary));
            worstPath = Math.Max(
                worstPath,
                Math.Abs(sky.WetDispersivePath.Millimetres - wet.Real) / sky.WetNonDispersivePath.Millimetres);
            worstPath = Math.Max(
                worstPath,
                Math.Abs(sky.DryDispersivePath.Millimetres - dry.Real) / sky.DryNonDispersivePath.Millimetres);
        }

        output.WriteLine($"opacity {worstOpacity:E1}, path {worstPath:E1}");
        Assert.InRange(worstOpacity, 0, 1e-4);
        Assert.InRange(worstPath, 0, 1e-4);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(80)]
    public void TenTimesAsManyLayersChangeLittle(double zenith)
    {
        SkyChannel[] coarse = new SkySpectrum(Air(), new() { ApparentZenith = Make.Degrees(zenith) }).Channels(Grid);
        SkyColumn thinLayers = SkyLayering.Of(Air(), Make.Degrees(zenith), 10 * SkyLayering.DefaultCount);
        SkyChannel[] fine = new SkySpectrum(thinLayers, new()).Channels(Grid);
        double[] worst =
        [
            coarse.Zip(fine, (a, b) => Miss(a.WetOpacity, b.WetOpacity)).Max(),
            coarse.Zip(fine, (a, b) => Miss(a.DryOpacity, b.DryOpacity)).Max(),
            coarse.Zip(fine, (a, b) => Miss(a.Brightness.Kelvin, b.Brightness.Kelvin)).Max(),
            coarse.Zip(fine, (a, b) => Miss(WetPath(a), WetPath(b))).Max(),
            Miss(coarse[0].DryNonDispersivePath.Metres, fine[0].DryNonDispersivePath.Metres),
        ];
        output.WriteLine(string.Join(" ", worst.Select(miss => $"{miss:E1}")));
        Assert.InRange(worst.Max(), 0, 1e-3);

        // The sum passes through zero beside the strongest lines.
        static double WetPath(SkyChannel sky) =>
            sky.WetNonDispersivePath.Metres + Math.Abs(sky.WetDispersivePath.Metres);
    }

    [Fact]
    public void AgreesWithAmAndWithHalfOfAtmInTheWindows()
    {
        var rows = new SkySpectrum(Air()).Channels(Grid)
            .Zip(TestFiles.Numbers("atm-chajnantor.csv"), TestFiles.Numbers("am-chajnantor.csv"))
            .Where(row => row.First.Transmission > 0.2)
            .Select(row => (Sky: row.First, Atm: row.Second, Am: row.Third))
            .ToArray();
        double path = rows[0].Sky.WetNonDispersivePath.Millimetres;
        double Apart(SkyChannel sky, double theirs) => Math.Abs(sky.WetDispersivePath.Millimetres - theirs) / path;
        double fromAtm = rows.Max(row => Apart(row.Sky, row.Atm["wet_dispersive_path_mm"] / 2));
        double fromAm = rows.Max(row => Apart(row.Sky, row.Am["wet_dispersive_path_mm"]));
        double close = rows.Average(row => Miss(row.Sky.WetOpacity, row.Atm["wet_opacity_Np"]) < 0.03 ? 1 : 0);
        output.WriteLine(
            $"{rows.Length} channels: ATM/2 {fromAtm:P3}, am {fromAm:P3}, opacity within 3 % on {close:P1}");
        Assert.True(rows.Length > 500);
        Assert.InRange(fromAtm, 0, 3e-3);
        Assert.InRange(fromAm, 0, 3e-3);
        Assert.InRange(close, 0.95, 1);
    }

    [Fact]
    public void ResultsDoNotDependOnThreadsOrderOrBatching()
    {
        double[] gigahertz = [.. Enumerable.Range(0, 40_000).Select(i => 1 + i * 0.0249)];
        SkyChannel[] serial = new SkySpectrum(Air(), new() { MaxThreads = 1 }).Channels(gigahertz);
        Assert.True(
            serial.AsSpan().SequenceEqual(new SkySpectrum(Air(), new() { MaxThreads = 3 }).Channels(gigahertz)));

        var fresh = new SkySpectrum(Air());
        int[] picks = new Random(2).GetItems([.. Enumerable.Range(0, gigahertz.Length)], 300);
        Assert.Equal(picks.Select(i => serial[i]), fresh.Channels([.. picks.Select(i => gigahertz[i])]));
    }

    [Fact]
    public void EveryVectorWidthAgrees()
    {
        SkyChannel[] widest = new SkySpectrum(Air()).Channels(Grid);
        foreach (VectorWidth width in Enum.GetValues<VectorWidth>())
        {
            SkyChannel[] other = new SkySpectrum(Air(), new() { Width = width }).Channels(Grid);
            IEnumerable<double> misses = widest.Zip(
                other, (a, b) => Miss(a.Brightness.Kelvin, b.Brightness.Kelvin) + Miss(a.DryOpacity, b.DryOpacity));
            Assert.InRange(misses.Max(), 0, 1e-9);
        }
    }

    [Fact]
    public void AnOpaqueSkyIsABlackBodyAtTheGroundTemperature() =>
        Assert.Equal(270, new SkySpectrum(Air()).At(Gigahertz(557)).PlanckBrightness.Kelvin, 0.2);

    [Fact]
    public void SlantOpacityFollowsTheSecantAndStaysFiniteAtTheHorizon()
    {
        Assert.Equal(2, AirMass(60), 0.002);
        Assert.InRange(AirMass(90), 90, 115); // √(πR/2H) is 93 for a straight ray, and refraction lengthens it.

        static double AirMass(double zenith) => Opacity(zenith) / Opacity(0);
        static double Opacity(double zenith) => new SkySpectrum(Air(), new() { ApparentZenith = Make.Degrees(zenith) })
            .At(Gigahertz(1)).WetNonDispersivePath.Metres;
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1000.1)]
    [InlineData(double.NaN)]
    public void FrequenciesOutOfRangeAreRefused(double gigahertz) =>
        Assert.Contains(
            "1000 GHz", Assert.Throws<SkybendException>(() => new SkySpectrum(Air()).Channels([gigahertz])).Message);

    [Fact]
    public void WaterComesBackFromItsOpacity()
    {
        SkyChannel sky = new SkySpectrum(Air(2.56)).At(Gigahertz(225));
        Assert.Equal(
            2.56, WaterFromOpacity.ByModel(Air(1), Gigahertz(225), sky.WetOpacity + sky.DryOpacity).Millimetres, 0.003);
        Assert.Equal(1.22, WaterFromOpacity.AtChajnantor(0.060).Millimetres, 0.005); // Memo 590, table A2
        Assert.Throws<SkybendException>(() => WaterFromOpacity.ByModel(Air(), Gigahertz(225), 0.001));
    }

    [Fact]
    public void ASoundingGivesBackItsLapseRateScaleHeightAndWater()
    {
        SoundingLevel[] levels =
        [
            .. Enumerable.Range(0, 40).Select(i => 5000 + 9.0 * i * i)
                .Select(height => (height, air: Air().AirAt(height)))
            .Select(level => new SoundingLevel(
                Make.Metres(level.height),
                Temperature.FromKelvin(level.air.Kelvin),
                Pressure.FromHectopascals(level.air.Pressure),
                Pressure.FromHectopascals(
                    1.22 / 1160 * Math.Exp((5000 - level.height) / 1160) * 4.6152 * level.air.Kelvin))),
        ];
        SoundingFit fit = SoundingFit.Of(new(levels));
        Assert.Equal(7.28, fit.LapseRate, 0.01);
        Assert.Equal(1160, fit.WaterScaleHeight.Metres, 1.0);
        Assert.Equal(1.22, fit.WaterColumn.Millimetres, 0.002);
        Assert.Throws<SkybendException>(() => SoundingFit.Of(new(levels[..5])));
        Assert.Throws<SkybendException>(
            () => SoundingFit.Of(new(levels.Select(level => level with { VapourPressure = null }))));
    }

    /// <summary>
    /// At one mixing ratio the water is that share of the air's mass, which is the fall of pressure over gravity.
    /// </summary>
    [Fact]
    public void AFitKeepsTheWaterBelowTheFirstHumidity()
    {
        const double Share = 0.005, MolarMassRatio = 18.015 / 28.964, Gravity = 9.80665;
        static SoundingLevel Level(int i)
        {
            double height = 200 * i, pressure = StandardAtmosphere.Pressure(height);
            return RayTracerTests.Level(height, 288.15 - 0.0065 * height, pressure, i < 3 ? null : Share * pressure);
        }

        SoundingLevel[] levels = [.. Enumerable.Range(0, 26).Select(Level)];
        double pascals = 100 * (levels[0].Pressure.Hectopascals - levels[^1].Pressure.Hectopascals);
        double expected = Share * MolarMassRatio * pascals / Gravity;
        Assert.Equal(expected, SoundingFit.Of(new(levels)).WaterColumn.Millimetres, 1e-3 * expected);
    }

    private static double Miss(double actual, double expected) => Math.Abs(actual / expected - 1);
}
