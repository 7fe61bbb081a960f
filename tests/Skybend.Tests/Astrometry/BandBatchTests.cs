using Skybend.Formats;
using static Skybend.Tests.Make;
using static Skybend.Tests.Observing;

namespace Skybend.Tests;

public class BandBatchTests
{
    [Theory]
    [InlineData(0.32, 0.40, "auto", 80)]
    [InlineData(0.39, 0.56, "auto", 80)]
    [InlineData(0.35, 1.0, "auto", 70)]
    [InlineData(1.06, 1.45, "auto", 84)]
    [InlineData(1.95, 2.4, "auto", 84)]
    [InlineData(0.5, 0.7, "slalib", 80)]
    [InlineData(0.5, 0.7, "owens", 80)]
    public void ACatalogueEqualsTheDirectIntegral(double from, double to, string model, double lowest) =>
        Compare(Rippled(from, to), AirModel.Named(model), lowest);

    [Theory]
    [InlineData("lsst_total_g.dat")]
    [InlineData("sdss2010-g.ecsv")]
    [InlineData("2MASS_J.dat")]
    public void SoDoesOneInARealPassband(string name) =>
        Compare(CurveFile.ReadPassband(TestFiles.Real($"filters/{name}")), AirModel.Auto, 80);

    private static void Compare(Passband band, AirModel model, double lowest)
    {
        var light = new BandLight(new(band, model), Body(5000));
        (BandBatch bands, RayBatch batch, Seeded random) =
            (new(light, hasExtinction: true), new(model, Preset.None, Lanes.Widest), new(11));
        var worst = new Worst("µas");
        for (int i = 0; i < 120; i++)
        {
            (double kelvin, Given given) = (Math.Exp(random.Between(7.7, 10.8)), random.OneOf(Given.Apparent, Given.True));
            RayRequest request = RayRequest.At(Paranal, default, 6.5);
            request.Zenith = Degrees(random.Between(0, lowest)).Radians;
            request.Weather = random.WeatherAt(Paranal) with { Co2Ppm = random.OneOf<double?>(null, 380) };
            request.Band = bands.For(kelvin, request.Zenith, given, request.Weather);
            double[] refraction = new double[1];
            batch.Trace(default(AsTemplate), request, given, refraction, default);
            double fast = bands.NeedsRefining(given)
                ? bands.Refine(kelvin, request.Zenith, request.Weather, request.Band!.Value.Mean.K1, refraction[0])
                : refraction[0];
            Bending direct = new BandRays(Atmosphere.TwoLayer(Paranal, request.Weather), light.Nodes, new())
                .Bend(light, request.Zenith, given, 1 / kelvin);
            worst.Add(
                Angle.FromRadians(fast - direct.Radians).Microarcseconds(),
                (kelvin, given, double.RadiansToDegrees(request.Zenith), request.Weather));
        }

        worst.AssertBelow(1);
    }

    private readonly struct AsTemplate : IRayRequests
    {
        public void Fill(int index, ref RayRequest request)
        {
        }
    }
}
