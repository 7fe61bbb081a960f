using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static Skybend.Tests.MemoSky;

namespace Skybend.Tests;

public class WaterRadiometerTests(ITestOutputHelper output)
{
    private static readonly WaterRadiometer Alma = new(Air());

    [Fact]
    public void BrightnessAndCoefficientsMatchAnIndependentImplementation()
    {
        IEnumerable<LineCheck> checks =
            LineCheck.All.Where(check => check.Quantity.StartsWith("wvr", StringComparison.Ordinal));
        Assert.NotEmpty(checks);
        foreach (LineCheck check in checks)
        {
            int channel = check.Quantity[3] - '1';
            RadiometerReading reading = Alma.Predict(Length.FromMillimetres(check.Setting("PWV")));
            bool isBrightness = check.Quantity.EndsWith("rj", StringComparison.Ordinal);
            double kelvinPerMillimetre = 1 / Alma.Retrieve(reading).Channels[channel].PathPerKelvin.Millimetres;
            check.AssertNear(isBrightness ? reading.Kelvin[channel] : kelvinPerMillimetre, 2e-3);
        }
    }

    [Theory]
    [InlineData(0.05, 0)]
    [InlineData(0.44, 84)]
    [InlineData(1.22, 45)]
    [InlineData(3.5, 60)]
    public void TheTableEqualsTheSpectrumAndInverts(double water, double zenith)
    {
        RadiometerReading direct = Observe(Air(water), zenith);
        RadiometerReading tabulated = Alma.Predict(Length.FromMillimetres(water), Make.Degrees(zenith));
        Assert.InRange(direct.Kelvin.Zip(tabulated.Kelvin, (a, b) => Math.Abs(a - b)).Max(), 0, 0.1);
        WaterRetrieval retrieval = Alma.Retrieve(tabulated);
        Assert.Equal(water, retrieval.WaterColumn.Millimetres, 1e-6);
        Assert.Equal(1, retrieval.Channels.Sum(channel => channel.Weight), 1e-12);
    }

    [Fact]
    public void TwoThirdsOfRetrievalsFallWithinTheirErrorBars()
    {
        const int Count = 600;
        var normal = new Normal(0, 1, new Random(4));
        int within = 0;
        for (int i = 0; i < Count; i++)
        {
            double water = 0.4 + 2.6 * i / Count;
            Atmosphere air = Air(
                pwv: 1,
                kelvin: 270 + 2 * normal.Sample(),
                pressure: 560 + normal.Sample(),
                lapse: 7.28 + 1.5 * normal.Sample(),
                scaleHeight: 1.16 + 0.2 * normal.Sample());
            double Noisy(double sky, RadiometerChannel channel) =>
                sky + normal.Sample() + channel.NoiseKelvin * normal.Sample();
            double[] clean = Observe(SkyLayering.Of(air, default).WithWater(water));
            WaterRetrieval retrieval = Alma.Retrieve(new(default, [.. clean.Zip(RadiometerChannel.Alma, Noisy)]));
            if (Math.Abs(retrieval.WaterColumn.Millimetres - water) < retrieval.WaterColumnError.Millimetres)
            {
                within++;
            }
        }

        output.WriteLine($"{(double)within / Count:P1} within");
        Assert.InRange((double)within / Count, 0.63, 0.73);
    }

    [Fact]
    public void ASeriesGivesThePathToItsNoiseDespiteOffsetsAndABadRow()
    {
        var normal = new Normal(0, 1, new Random(5));
        double[] offsets = [0.8, -1.1, 0.5, -0.4];
        double[] water = [.. Enumerable.Range(0, 1000).Select(i => 1.22 + 0.05 * Math.Sin(Math.Tau * i / 100))];
        double Noisy(double kelvin, int i) =>
            kelvin + offsets[i] + RadiometerChannel.Alma[i].NoiseKelvin * normal.Sample();
        RadiometerReading[] series =
        [
            .. water.Select(pwv => Alma.Predict(Length.FromMillimetres(pwv), Make.Degrees(30)))
                .Select(clean => clean with { Kelvin = [.. clean.Kelvin.Select(Noisy)] }),
            new(Make.Degrees(30), [200, double.NaN, 50, 30]),
        ];
        IReadOnlyList<PathCorrection> track = Alma.Track(series, Gigahertz(345));

        SkyChannel sky = new SkySpectrum(Air(), new() { ApparentZenith = Make.Degrees(30) }).At(Gigahertz(345));
        double pathPerWater = (sky.WetNonDispersivePath.Millimetres + sky.WetDispersivePath.Millimetres) / 1.22;
        double scatter = water.Zip(track, (pwv, row) => row.Path.Millimetres - (pwv - 1.22) * pathPerWater)
            .RootMeanSquare();
        double dispersion = pathPerWater * 1.22 / sky.WetNonDispersivePath.Millimetres;
        double expected = Alma.Retrieve(series[0]).PathNoise.Millimetres * dispersion;
        Assert.Equal(expected, scatter, 0.07 * expected);
        Assert.Equal(360 * track[25].Path.Millimetres / (299.792458 / 345), track[25].Phase.Degrees, 1e-9);
        Assert.Contains("channel 2", track[^1].Fault);
        Assert.True(double.IsNaN(track[^1].WaterColumn.Metres));
    }

    [Fact]
    public void ASkyDipGivesBackItsCoupling()
    {
        RadiometerReading[] dip =
        [
            .. Enumerable.Range(0, 8).Select(i => Observe(Air(0.9), 10 * i))
                .Select(sky => sky with { Kelvin = [.. sky.Kelvin.Select(kelvin => 0.93 * kelvin + 0.07 * 270)] }),
        ];
        SkyDipFit fit = Alma.FitSkyDip(dip);
        Assert.Equal(0.93, fit.Coupling, 2e-4);
        Assert.Equal(0.9, fit.WaterColumn.Millimetres, 1e-3);
        Assert.Contains("air masses", Assert.Throws<SkybendException>(() => Alma.FitSkyDip(dip[..3])).Message);
    }

    [Fact]
    public void TheRealSkyDipOnMaunaKeaIsFitted()
    {
        RadiometerReading[] dip =
        [
            // Three rows have a comma for a decimal point.
            .. File.ReadLines(TestFiles.Real("radiometer/SMA_17JUL2006_skydip1.dat"))
                .Where(line => line.Count(',') == 10)
                .Select(line => Array.ConvertAll(line.Split(','), EmbeddedTable.Number))
                .Select(row => new RadiometerReading(Angle.FromRadians(Math.PI / 2 - row[1]), row[3..])),
        ];
        double[] offsets = [-5.225, -3.18, -1.9475, -0.882, 0.882, 1.9475, 3.18, 5.225];
        double[] widths = [2.65, 1.4, 0.845, 0.206, 0.206, 0.845, 1.4, 2.65];
        var options = new RadiometerOptions
        {
            Channels = [.. offsets.Zip(
            widths, (offset, width) => RadiometerChannel.SingleSideband(183.31 + offset, width, 0.2))]
        };
        SkyDipFit fit = Fit(268, 6.5, 2000, options);

        // The fit moves the profile along its slopes; an atmosphere rebuilt where it ended must do as well.
        double kelvin = 268 + 2 * fit.ProfileShifts[ProfileCause.GroundTemperature];
        double lapse = 6.5 + 1.5 * fit.ProfileShifts[ProfileCause.LapseRate];
        double scaleHeight = 2000 + 200 * fit.ProfileShifts[ProfileCause.WaterScaleHeight];
        SkyDipFit rebuilt = Fit(kelvin, lapse, scaleHeight, options with { ProfileErrors = ProfileErrors.None });
        output.WriteLine(
            $"{fit.RmsKelvin:F2} K ({rebuilt.RmsKelvin:F2}), {fit.WaterColumn}, coupling {fit.Coupling:F3}; "
            + $"{kelvin:F1} K, {lapse:F2} K/km, {scaleHeight:F0} m");
        Assert.InRange(rebuilt.RmsKelvin, 0, 3.5);
        Assert.InRange(fit.RmsKelvin, 0, 3.5);
        Assert.InRange(fit.Coupling, 0.85, 1);

        SkyDipFit Fit(double ground, double lapseRate, double height, RadiometerOptions how)
        {
            Weather weather = Make.WeatherOf(ground, 623, 0);
            Atmosphere air = Atmosphere.WithWaterColumn(
                Make.SiteAt(19.8, 4100), weather, Length.FromMillimetres(1), Make.Metres(height), lapseRate);
            return new WaterRadiometer(air, how).FitSkyDip(dip);
        }
    }

    [Theory]
    [InlineData(1, 1, 1, 1, 0, "no water column")]
    [InlineData(300, 300, 300, 300, 0, "no water column")]
    [InlineData(200, 100, 50, -3, 0, "channel 4")]
    [InlineData(200, 100, 50, 30, 88, "zenith distance")]
    public void ImpossibleReadingsAreRefused(double a, double b, double c, double d, double zenith, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<SkybendException>(() => Alma.Retrieve(new(Make.Degrees(zenith), [a, b, c, d]))).Message);

    private static RadiometerReading Observe(Atmosphere air, double zenith) =>
        new(Make.Degrees(zenith), Observe(SkyLayering.Of(air, Make.Degrees(zenith))));

    private static double[] Observe(SkyColumn column)
    {
        var sky = new SkySpectrum(column, new());
        double Mean(double[] gigahertz, double[] weights) =>
            sky.Channels(gigahertz).Zip(weights, (channel, weight) => channel.Brightness.Kelvin * weight).Sum();
        return [.. RadiometerChannel.Alma.Select(one => one.Rule()).Select(rule => Mean(rule.Nodes, rule.Weights))];
    }
}
