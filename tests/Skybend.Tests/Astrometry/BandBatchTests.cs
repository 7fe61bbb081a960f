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
        var random = new Seeded(11);
        var worst = new Worst("µas");
        (Given, double?)[] cases =
            [(Given.Apparent, null), (Given.True, null), (Given.Apparent, 380), (Given.True, 380)];
        foreach ((Given given, double? co2) in cases)
        {
            Angle[] zeniths = [.. Enumerable.Range(0, 30).Select(_ => Degrees(random.Between(0, lowest)))];
            Weather[] weather = [.. zeniths.Select(_ => random.WeatherAt(Paranal) with { Co2Ppm = co2 })];
            Temperature[] stars = [.. zeniths.Select(_ => Temperature.FromKelvin(Math.Exp(random.Between(7.7, 10.8))))];
            Corrections fast = new Corrector(new() { Site = Paranal, Filter = band, Model = model })
                .Correct(new(zeniths, given == Given.Apparent) { Weather = weather, StarTemperatures = stars });
            for (int i = 0; i < zeniths.Length; i++)
            {
                Bending direct = new BandRays(Atmosphere.TwoLayer(Paranal, weather[i]), light.Nodes, new())
                    .Bend(light, zeniths[i].Radians, given, StarKey.Body(stars[i].Kelvin));
                worst.Add(
                    1e6 * (fast["refraction_arcsec"][i] - Angle.FromRadians(direct.Radians).Arcseconds),
                    (stars[i], given, zeniths[i], weather[i]));
            }
        }

        worst.AssertBelow(1);
    }
}
