using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class InterferometerTests
{
    private static readonly Site Sphere = SiteAt(-24.6, 0);

    private static RayTracer Paper(double susceptibility = 4e-4) =>
        new(
            Atmosphere.Exponential(Sphere, [new(susceptibility, Metres(1e4))], Metres(6_368_000), Metres(2e5)),
            Microns(2.2));

    private static RayTracer Real(string light = "2.2um") =>
        new(Atmosphere.TwoLayer(Site.Named("paranal"), WeatherOf(285, 744, 25)), Wavelength.Parse(light));

    private static PhaseCentre Star(double zenith, double azimuth) =>
        new(new Horizontal(Degrees(zenith), Degrees(azimuth)), Sphere);

    private static Station[] Scatter(Seeded random, int count, double reach) =>
        [.. Enumerable.Range(0, count)
            .Select(i =>
                new Station($"{i}", Metres(random.Between(-reach, reach)), Metres(random.Between(-reach, reach)),
                    Metres(random.Between(-30, 30))))];

    [Fact]
    public void MatchesThirtyDigitIntegration()
    {
        Worst delay = new("nm"), longDelay = new("nm"), length = new("nm"), longLength = new("nm");
        Worst rotation = new("µas"), refraction = new("µas"), series = new("nm");
        foreach (Dictionary<string, double> row in TestFiles.Numbers("baseline-exponential.csv"))
        {
            bool isLong = row["baseline_m"] > 200;
            Baseline baseline = Interferometer.OfBaseline(Paper(), Metres(row["baseline_m"]), default)
                .Solve(0, 1, Star(row["zenith_true_deg"], row["azimuth_deg"]));
            (isLong ? longDelay : delay).Add(1e9 * (baseline.Delay.Metres - row["delay_m"]));
            (isLong ? longLength : length).Add(1e9 * (baseline.Projected.Metres - row["projected_baseline_m"]));
            (isLong ? longLength : length).Add(1e9 * (baseline.Effective.Metres - row["effective_baseline_m"]));
            rotation.Add(1e6 * (baseline.Rotation.Arcseconds - row["rotation_arcsec"]));
            refraction.Add(1e6 * (baseline.First.Refraction.Arcseconds - row["refraction_arcsec"]));
            series.Add(1e9 * (PathSeries.DelayOf(Paper(), baseline) - row["delay_m"]));
        }

        delay.AssertBelow(0.1);
        longDelay.AssertBelow(10);
        length.AssertBelow(10);
        longLength.AssertBelow(1000);
        rotation.AssertBelow(10);
        refraction.AssertBelow(0.01);
        series.AssertBelow(10);
    }

    /// <summary>Table 11 of the PRIMA report. Its D and b* carry numerical noise of the size allowed here.</summary>
    [Theory]
    [InlineData(30, 100, 23.766175, 23.765314, 50.0093245, 100.000073168, 86.597, 6.5, 11.5)]
    [InlineData(30, 200, 23.766175, 23.764454, 100.017278, 200.000123821, 173.1952, 2.5, 1.5)]
    [InlineData(30.005554, 200, 23.771491, 23.769769, 100.034071, 200.000123849, 173.1855, 2.5, 1.5)]
    [InlineData(53.130102, 200, 54.770809, 54.767246, 160.030112, 200.000389641, 119.9605, 2.5, 2.5)]
    public void MatchesTable11(
        double apparent, double b, double first, double second, double delay, double effective, double projected,
        double delayNoise, double lengthNoise)
    {
        Angle zenith = Paper().FromApparent(Degrees(apparent)).TrueZenith;
        Baseline baseline = Interferometer.OfBaseline(Paper(), Metres(b), default).Solve(0, 1, Star(zenith.Degrees, 0));
        Assert.Equal(first, baseline.First.Refraction.Arcseconds, 2e-6);
        Assert.Equal(second, baseline.Second.Refraction.Arcseconds, 2e-6);
        Assert.Equal(delay, baseline.Delay.Metres, delayNoise * 1e-6);
        Assert.Equal(effective, baseline.Effective.Metres, lengthNoise * 1e-6);
        Assert.Equal(projected, baseline.Projected.Metres, 1e-3);
    }

    /// <summary>
    /// Table 12 holds the apparent direction fixed, so its rows are different stars; one star changes far less.
    /// </summary>
    [Theory]
    [InlineData(30, 100, 5.2, 11)]
    [InlineData(30, 200, 10.4, 22)]
    [InlineData(53.130102, 200, 16.7, 72)]
    public void MatchesTable12(double apparent, double b, double printedMicrometres, double oneStarNanometres)
    {
        (RayTracer blue, RayTracer red) = (Paper(4.07898e-4), Paper(4.07690e-4));
        double DelayOf(RayTracer tracer, RayTracer pointedBy) =>
            Interferometer.OfBaseline(tracer, Metres(b), default)
                .Delay(0, 1, Star(pointedBy.FromApparent(Degrees(apparent)).TrueZenith.Degrees, 0)).Metres;
        Assert.Equal(printedMicrometres, 1e6 * (DelayOf(blue, blue) - DelayOf(red, red)), 1.0);
        Assert.Equal(oneStarNanometres, 1e9 * (DelayOf(blue, blue) - DelayOf(red, blue)), 1.0);
    }

    [Fact]
    public void WithoutAirItIsTheVacuumFormula()
    {
        var random = new Seeded(1);
        var array = new Interferometer(Paper(0), Scatter(random, 6, 8000));
        var worst = new Worst("of the baseline");
        for (int trial = 0; trial < 60; trial++)
        {
            (double z, double a) = (random.Between(0, 1.5), random.Between(0, 6.3));
            (Station one, Station two) = (array.Stations[trial % 6], array.Stations[(trial + 1) % 6]);
            (double east, double north, double up) =
                (two.East.Metres - one.East.Metres, two.North.Metres - one.North.Metres, two.Up.Metres - one.Up.Metres);
            double expected = Math.Sin(z) * (east * Math.Sin(a) + north * Math.Cos(a)) + up * Math.Cos(z),
            length = Math.Sqrt(east * east + north * north + up * up);
            Baseline baseline = array.Solve(
                trial % 6, (trial + 1) % 6, Star(double.RadiansToDegrees(z), double.RadiansToDegrees(a)));
            worst.Add((baseline.Delay.Metres - expected) / length);
            worst.Add(baseline.Effective.Metres / length - 1);
        }

        worst.AssertBelow(1e-13);
    }

    [Theory]
    [InlineData("2.2um", DelayKind.Phase)]
    [InlineData("2.2um", DelayKind.Group)]
    [InlineData("345GHz", DelayKind.Phase)]
    public void TrianglesCloseAndSwappingFlipsTheSign(string light, DelayKind kind)
    {
        var random = new Seeded(2);
        var array = new Interferometer(Real(light), Scatter(random, 3, 5000));
        var worst = new Worst("nm");
        for (int trial = 0; trial < 50; trial++)
        {
            PhaseCentre star = Star(trial == 0 ? 0 : random.Between(0, 89), random.Between(0, 360));
            double D(int i, int j) => array.Delay(i, j, star, kind).Metres;
            worst.Add(1e9 * (D(0, 1) + D(1, 2) + D(2, 0)));
            Assert.Equal(D(0, 1), -D(1, 0));
        }

        worst.AssertBelow(0.1);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(60)]
    [InlineData(84)]
    public void AHigherStationOnTheSameRayIsNearerByThatRaysOpticalPath(double apparent)
    {
        // Follows one ray up by plain quadrature, and puts the second station on it.
        const double Rise = 80;
        RayTracer tracer = Real();
        Shells shells = tracer.Shells;
        double r0 = shells.Radius, invariant = r0 * (1 + shells.Refractivity) * Math.Sin(Degrees(apparent).Radians);
        double Index(double h) => 1 + shells.Profile.At(h);
        double Root(double h) => Math.Sqrt(Math.Pow(Index(h) * (r0 + h), 2) - invariant * invariant);
        double turn = GaussRule.Legendre(12).Integrate(h => invariant / ((r0 + h) * Root(h)), 0, Rise);
        double path = GaussRule.Legendre(12).Integrate(h => Index(h) * Index(h) * (r0 + h) / Root(h), 0, Rise);
        double north = (r0 + Rise) * Math.Sin(turn), up = Rise - 2 * (r0 + Rise) * Math.Pow(Math.Sin(turn / 2), 2);
        var high = new Station("high", default, Metres(north), Metres(up));

        Baseline baseline = new Interferometer(tracer, [new("low", default, default, default), high])
            .Solve(0, 1, Star(tracer.FromApparent(Degrees(apparent)).TrueZenith.Degrees, 0));
        Assert.Equal(path, baseline.Delay.Metres, 1e-10);
        Assert.Equal(0, baseline.Projected.Metres, 1e-8);
    }

    [Fact]
    public void TheZenithIsNoSpecialCase()
    {
        Interferometer pair = Interferometer.OfBaseline(Real(), Metres(200), Degrees(30));
        Baseline overhead = pair.Solve(0, 1, Star(0, 0));
        foreach (double azimuth in new[] { 30.0, 120 })
        {
            Baseline one = pair.Solve(0, 1, Star(1e-5, azimuth)), other = pair.Solve(0, 1, Star(1e-5, azimuth + 180));
            Assert.Equal((one.Delay.Metres + other.Delay.Metres) / 2, overhead.Delay.Metres, 1e-11);
            Assert.Equal((one.Effective.Metres + other.Effective.Metres) / 2, overhead.Effective.Metres, 1e-9);
        }
    }

    [Fact]
    public void TheGroupDelayIsTheSlopeOfThePhase()
    {
        Baseline At(double microns) =>
            Interferometer.OfBaseline(Real(Invariant($"{microns}um")), Metres(200), default, Metres(12))
                .Solve(0, 1, Star(55, 20));
        double slope = (At(0.6001).ExcessDelay.Metres - At(0.5999).ExcessDelay.Metres) / 0.0002;
        Assert.Equal(At(0.6).ExcessDelay.Metres - 0.6 * slope, At(0.6).ExcessGroupDelay.Metres, 2e-9);
    }

    [Fact]
    public void UAndVFollowTheTextbookFormula()
    {
        Site site = Site.Named("vla");
        (double h, double d, double phi) = (0.7, 0.4, site.Latitude.Radians);
        (double east, double north, double up) = (120, -70, 5);
        double x = up * Math.Cos(phi) - north * Math.Sin(phi), y = east, z = up * Math.Sin(phi) + north * Math.Cos(phi);
        var star = new PhaseCentre(Horizontal.FromEquatorial(Angle.FromRadians(h), Angle.FromRadians(d), site), site);
        Baseline baseline = new Interferometer(Paper(),
            [new("a", default, default, default), new("b", Metres(east), Metres(north), Metres(up))]).Solve(0, 1, star);
        Assert.Equal(x * Math.Sin(h) + y * Math.Cos(h), baseline.VacuumUv.U.Metres, 1e-11);
        Assert.Equal(
            Math.Sin(d) * (y * Math.Sin(h) - x * Math.Cos(h)) + z * Math.Cos(d), baseline.VacuumUv.V.Metres, 1e-11);
    }

    [Fact]
    public void OffsetsSurviveTheRoundTripAndTheSlopeIsTheLensedBaseline()
    {
        var random = new Seeded(9);
        var array = new Interferometer(Real(), Scatter(random, 3, 100));
        var sky = new LocalSky(Site.Named("paranal"), new DateTime(2025, 1, 5, 4, 0, 0));
        var worst = new Worst("µas");
        for (int trial = 0; trial < 40; trial++)
        {
            var direction = new Horizontal(
                Degrees(trial == 0 ? 0 : random.Between(0, 70)), Degrees(random.Between(0, 360)));
            PhaseCentre star = trial % 2 == 0 ? new(direction, Sphere) : new(sky.ToIcrs(direction), sky);
            var east = Angle.FromArcseconds(random.Between(-85, 85));
            var north = Angle.FromArcseconds(random.Between(-85, 85));
            DifferentialMeasurement Measured(int first, int second) =>
                new(first, second, star, array.DifferentialDelay(first, second, star, east, north), Metres(5e-9));
            OffsetFit fit = array.FitOffset([Measured(0, 1), Measured(1, 2), Measured(2, 0)]);
            worst.Add(1e6 * double.Hypot((fit.East - east).Arcseconds, (fit.North - north).Arcseconds));
            Assert.Null(fit.Unconstrained);
        }

        worst.AssertBelow(0.1);
        PhaseCentre fixedStar = Star(60, 40);
        double Slope(double step) =>
            array.DifferentialDelay(0, 1, fixedStar, Angle.FromRadians(step), default).Metres / step;
        Assert.Equal(array.Solve(0, 1, fixedStar).Uv.U.Metres, (Slope(1e-5) + Slope(-1e-5)) / 2, 1e-7);
    }

    [Fact]
    public void TheCovarianceMatchesTheScatter()
    {
        var random = new Random(1);
        var array = new Interferometer(Real(), Scatter(new(4), 3, 100));
        double Noise() =>
            5e-9 * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        DifferentialMeasurement Noisy(int station) => new(0, station, Star(40, 10), Metres(Noise()), Metres(5e-9));
        OffsetFit[] fits = [.. Enumerable.Range(0, 3000).Select(_ => array.FitOffset([Noisy(1), Noisy(2)]))];
        static double East(OffsetFit fit) => fit.East.Radians / fit.EastError.Radians;
        static double North(OffsetFit fit) => fit.North.Radians / fit.NorthError.Radians;

        // So many draws know an rms to 1.3 % and a correlation to 0.02 or 0.03; the bounds are three or four times
        // that.
        Assert.Equal(1, Math.Sqrt(fits.Average(fit => East(fit) * East(fit))), 0.05);
        Assert.Equal(fits[0].Correlation, fits.Average(fit => East(fit) * North(fit)), 0.07);
    }

    [Fact]
    public void OneBaselineLeavesADirectionOpen()
    {
        Interferometer pair = Interferometer.OfBaseline(Real(), Metres(100), Degrees(90));
        PhaseCentre star = Star(20, 0);
        Length delay = pair.DifferentialDelay(0, 1, star, Angle.FromArcseconds(1), default);
        OffsetFit fit = pair.FitOffset([new(0, 1, star, delay, Metres(5e-9))]);
        Assert.Equal(0, Math.Sin(fit.Unconstrained!.Value.Radians), 1e-4);
        Assert.Equal(1, fit.East.Arcseconds, 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    [InlineData(75)]
    public void TheSeriesFollowTheTrace(double zenith)
    {
        const double X = 2e-3;
        var series = new PathSeries(Paper(), Degrees(zenith));
        double Traced(double x) => Paper().FromTrue(Degrees(zenith) + Angle.FromRadians(x)).Refraction.Radians;
        Assert.Equal(Traced(0), series.Integrals[0], 1e-16);
        Assert.Equal(Traced(X), series.Xi.Select((xi, j) => xi * Math.Pow(X, j)).Sum(), 3e-12);
        if (zenith > 0)
        {
            // Eq. 36 of the paper.
            double ratio = (series.Integrals[0] + series.Integrals[1]) / Math.Tan(Degrees(zenith).Radians - Traced(0));
            Assert.Equal(ratio / (1 + ratio), series.Xi[1], 1e-15);
        }

        double[] vacuum = [0, Math.Sin(Degrees(zenith).Radians), Math.Cos(Degrees(zenith).Radians) / 2,
            -Math.Sin(Degrees(zenith).Radians) / 6, -Math.Cos(Degrees(zenith).Radians) / 24];
        Assert.All(vacuum.Zip(new PathSeries(Paper(0), Degrees(zenith)).L),
            pair => Assert.Equal(pair.First, pair.Second / 6_368_000, 1e-14));
    }

    [Fact]
    public void ASetStarHasNoDelay()
    {
        Baseline baseline = Interferometer.OfBaseline(Real(), Metres(100), default).Solve(0, 1, Star(100, 0));
        Assert.Equal(RayStatus.HitsGround, baseline.Status);
        Assert.True(double.IsNaN(baseline.Delay.Metres));
    }
}
