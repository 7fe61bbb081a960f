using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static Skybend.Tests.Make;
using static Skybend.Tests.Observing;

namespace Skybend.Tests;

public class PairCorrectorTests(ITestOutputHelper output)
{
    /// <summary>Solved independently on the sphere, with SLALIB's ray trace.</summary>
    [Theory]
    [InlineData(0, 15.0119997, 0)]
    [InlineData(45, 15.0075111, 44.9828601)]
    [InlineData(90, 15.0030210, 90.0000014)]
    [InlineData(180, 15.0120027, 180)]
    public void APairAt60DegreesMatchesTheReference(double bearing, double separation, double trueBearing)
    {
        var pair = new PairCorrector(
            Atmosphere.TwoLayer(Paranal, Night, preset: Preset.Slalib), Line(2.2), Body(5000), Body(5000));
        var pointing = Pointing.FromApparent(Degrees(60), Degrees(-30));
        SkyOffset truth = pair.FromApparent(new(Arcseconds(15), Degrees(bearing - 30)), pointing).True;
        var worst = new Worst("µas");
        worst.Add(1e6 * (truth.Separation.Arcseconds - separation));
        worst.Add(15e6 * (truth.PositionAngle - Degrees(trueBearing - 30)).Radians);
        worst.AssertBelow(1);
    }

    [Theory]
    [InlineData(223.15, 1013.25, 1.4125)]
    [InlineData(293.15, 1013.25, 1.0732)]
    [InlineData(223.15, 613.25, 0.8551)]
    public void ThePapersWorkedFiguresFollowFromItsFormulas(double kelvin, double pressure, double milliarcseconds)
    {
        Atmosphere air = Atmosphere.TwoLayer(SiteAt(33, 0), WeatherOf(kelvin, pressure, 50));
        var pair = new PairCorrector(
            air, Passband.Standard("pharo-K"), Body(7000), Body(7000),
            options: Paper with { Approach = BandApproach.SemiFull });
        PairSolution solution = pair.FromTrue(
            new(Arcseconds(1), Degrees(180)), Pointing.FromTrue(Degrees(60), default));
        var worst = new Worst("%");
        worst.Add(
            100 * (1e3 * (solution.True.Separation - solution.Apparent.Separation).Arcseconds / milliarcseconds - 1));
        worst.AssertBelow(0.5);
    }

    [Theory]
    [InlineData(0, 70)]
    [InlineData(4, 0)]
    [InlineData(10, 0)]
    [InlineData(4, 25)]
    public void AtAndAcrossTheZenithTheFieldOnlyShrinks(double zenithArcseconds, double bearing)
    {
        var pointing = Pointing.FromApparent(Arcseconds(zenithArcseconds), default);
        PairSolution solution = new PairCorrector(Air, Line(2.2), Body(5000), Body(5000))
            .FromApparent(new(Arcseconds(10), Degrees(bearing)), pointing);
        double scale = new RayTracer(Air, Microns(2.2)).FromApparent(Degrees(0.01)).Refraction.Degrees / 0.01;
        Assert.Equal(1e7 * (1 + scale), solution.True.Separation.Microarcseconds(), 0.01);
        Assert.Equal(bearing, solution.True.PositionAngle.Degrees, 1e-8);
    }

    [Fact]
    public void TwoColoursAtOnePlacePartWithTheBlueAbove()
    {
        SkyOffset seen = new PairCorrector(Air, Passband.Standard("g"), Body(3000), Body(30_000))
            .FromTrue(default, Pointing.FromTrue(Degrees(50), Degrees(-70))).Apparent;
        Assert.Equal(290, seen.PositionAngle.Degrees, 1e-6);
        Assert.InRange(seen.Separation.Arcseconds, 0.1, 0.4);
    }

    [Theory]
    [InlineData(0, -45, 359.99)]
    [InlineData(359.9999, 45, 0.01)]
    public void PositionAnglesWrapAtNorth(double given, double parallactic, double expected) => Assert.Equal(
        expected,
        new PairCorrector(Air, Line(2.2), Body(5000), Body(5000))
            .FromApparent(new(Arcseconds(10), Degrees(given)),
                Pointing.FromApparent(Degrees(50), Degrees(parallactic))).True.PositionAngle.Degrees,
        0.003);

    [Fact]
    public void RoundTripsClose()
    {
        var random = new Seeded(7);
        var pair = new PairCorrector(Air, Rippled(0.4, 0.56), Body(3500), Body(12_000));
        var worst = new Worst("µas");
        for (int i = 0; i < 150; i++)
        {
            var offset = new SkyOffset(
                Arcseconds(Math.Pow(10, random.Between(-3, 3))), Degrees(random.Between(0, 360)));
            Angle zenith = Degrees(random.OneOf(0, random.Between(0, 0.01), random.Between(0, 86)));
            Angle parallactic = Degrees(random.Between(-180, 180));
            PairSolution there = pair.FromApparent(offset, Pointing.FromApparent(zenith, parallactic));
            var pointing = Pointing.FromTrue(there.Primary.TrueZenith, parallactic);
            SkyOffset back = pair.FromTrue(there.True, pointing).Apparent;
            Angle east = back.East - offset.East, north = back.North - offset.North;
            worst.Add(double.Hypot(east.Microarcseconds(), north.Microarcseconds()), (offset, zenith));
        }

        worst.AssertBelow(0.1);
    }

    [Fact]
    public void PropagatedErrorsAgreeWithAMonteCarlo()
    {
        var errors = new PairErrors
        {
            TemperatureKelvin = 2,
            Pressure = Pressure.FromHectopascals(4),
            HumidityPercent = 4,
            PrimaryKelvin = 150,
            SecondaryKelvin = 15
        };
        (Passband band, SkyOffset offset) = (Passband.Standard("K"), new(Arcseconds(5), Degrees(50)));
        Pointing pointing = Pointing.FromApparent(Degrees(55), Degrees(20));
        var pair = new PairCorrector(Air, band, Body(7000), Body(3000), errors);
        PairSolution solution = pair.FromApparent(offset, pointing);
        var worst = new Worst("%");

        // One cause at a time, on the quantiles of a normal distribution; then all together, at random.
        foreach (PairCause cause in Enum.GetValues<PairCause>())
        {
            Compare(
                solution.ErrorFrom(cause),
                60,
                i => each => each == cause ? Normal.InvCDF(0, 1, (i + 0.5) / 60) : 0,
                cause);
        }

        var normal = new Normal(0, 1, new Random(8));
        Compare(solution.Error, 2000, _ => _ => normal.Sample(), "all");
        worst.AssertBelow(5);

        void Compare(OffsetError expected, int count, Func<int, Func<PairCause, double>> draw, object label)
        {
            SkyOffset[] results =
            [
                .. Enumerable.Range(0, count).Select(draw).Select(sigmas => new PairCorrector(
                    Atmosphere.TwoLayer(
                        Paranal,
                        WeatherOf(
                            285.15 + 2 * sigmas(PairCause.Temperature), 744 + 4 * sigmas(PairCause.Pressure),
                            Math.Abs(15 + 4 * sigmas(PairCause.Humidity)))),
                    band,
                    Body(7000 + 150 * sigmas(PairCause.Primary)),
                    Body(3000 + 15 * sigmas(PairCause.Secondary))).FromApparent(offset, pointing).True),
            ];
            double Scatter(Func<SkyOffset, Angle> part) =>
                results.Select(each => part(each).Radians).StandardDeviation();
            worst.Add(100 * (Scatter(each => each.Separation) / expected.Separation.Radians - 1), label);
            worst.Add(100 * (Scatter(each => each.PositionAngle) / expected.PositionAngle.Radians - 1), label);
            worst.Add(100 * (Scatter(each => each.East) / expected.East.Radians - 1), label);
            output.WriteLine($"{label}: {expected.Separation.Microarcseconds():G3} µas");
        }
    }

    [Fact]
    public void AStarBelowTheHorizonIsRefused() => Assert.Contains("horizon", Assert.Throws<SkybendException>(
        () => new PairCorrector(Air, Line(2.2), Body(5000), Body(5000))
            .FromTrue(new(Arcseconds(1), default), Pointing.FromTrue(Degrees(110), default))).Message);
}
