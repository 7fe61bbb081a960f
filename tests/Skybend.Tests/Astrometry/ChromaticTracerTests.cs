using static Skybend.Tests.Make;
using static Skybend.Tests.Observing;

namespace Skybend.Tests;

public class ChromaticTracerTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(0.31, 0.56, 3000, 70, DetectorResponse.Photons)]
    [InlineData(0.33, 1.1, 40_000, 60, DetectorResponse.Energy)]
    [InlineData(1.06, 1.45, 5770, 60, DetectorResponse.Photons)]
    [InlineData(0.4, 0.6, 250, 45, DetectorResponse.Photons)]
    [InlineData(8, 13, 300, 80, DetectorResponse.Energy)]
    public void BandMeansEqualABruteForceIntegral(
        double from, double to, double kelvin, double zenith, DetectorResponse response)
    {
        Passband band = Rippled(from, to) with { Response = response };
        var worst = new Worst("µas");
        worst.Add(
            (new ChromaticTracer(Air, band, Body(kelvin)).FromTrue(Degrees(zenith)).Refraction
                - BruteForce(Air, band, Planck(kelvin), zenith)).Microarcseconds());
        worst.AssertBelow(1);
    }

    [Fact]
    public void FilippenkosTableFollowsFromTheFlatEarth()
    {
        const double MillimetreOfMercury = 1013.25 / 760;
        double[] nanometres = [300, 350, 400, 450, 550, 600, 700, 800, 1000];
        (double Secant, double[] Arcseconds)[] table =
        [
            (1.05, [0.68, 0.38, 0.20, 0.08, -0.06, -0.11, -0.17, -0.21, -0.26]),
            (1.10, [0.97, 0.55, 0.29, 0.12, -0.09, -0.15, -0.24, -0.30, -0.37]),
            (1.50, [2.37, 1.34, 0.71, 0.29, -0.21, -0.37, -0.60, -0.74, -0.91]),
            (2.00, [3.67, 2.08, 1.10, 0.45, -0.33, -0.58, -0.92, -1.15, -1.40]),
            (3.00, [5.99, 3.40, 1.80, 0.74, -0.54, -0.95, -1.51, -1.87, -2.29]),
        ];
        Weather weather = WeatherOf(280.15, 600 * MillimetreOfMercury, 0);
        AirParcel observer = weather.Checked() with { Vapour = 8 * MillimetreOfMercury };
        Atmosphere air = new TwoLayerAtmosphere(SiteAt(30, 2000), observer, 6.5, Preset.None);
        var worst = new Worst("″");
        foreach ((double secant, double[] expected) in table)
        {
            for (int i = 0; i < nanometres.Length; i++)
            {
                worst.Add(Flat(nanometres[i], secant) - Flat(500, secant) - expected[i], (secant, nanometres[i]));
            }
        }

        worst.AssertBelow(0.02);

        double Flat(double light, double secant) =>
            new ChromaticTracer(air, Line(light / 1e3), Body(5000), new() { Method = RefractionMethod.Flat })
            .FromApparent(Angle.FromRadians(Math.Acos(1 / secant))).Refraction.Arcseconds;
    }

    [Fact]
    public void TheKBandIsSmearedBy22MasAtParanal()
    {
        // The PRIMA report does not state its weather, but this gives the two figures of its fig. 22. Dry air would
        // smear by 18 mas.
        Weather weather = WeatherOf(282.9, 744, 31.5);
        Assert.Equal(2.03935e-4, AirModel.Auto.Refractivity(Microns(2.25), weather), 1e-7);
        Assert.Equal(
            9.04e-8,
            AirModel.Auto.Refractivity(Microns(2.05), weather) - AirModel.Auto.Refractivity(Microns(2.4), weather),
            1e-9);

        var band = Passband.Ideal(Microns(2.2), Microns(0.4));
        Smear smear = new ChromaticTracer(Atmosphere.TwoLayer(Paranal, weather), band, Body(5770)).SmearAt(Degrees(45));
        output.WriteLine($"{smear.Length.Arcseconds * 1e3:F2} mas");
        Assert.Equal(22, smear.Length.Arcseconds * 1e3, 0.5);
        Assert.Equal(smear.Length.Arcseconds / Math.Sqrt(12), smear.Spread.Arcseconds, 0.03 * smear.Spread.Arcseconds);
    }

    [Fact]
    public void TheEffectiveWavelengthIsRefractedLikeTheBand()
    {
        var tracer = new ChromaticTracer(Air, Passband.Standard("B"), Star.OfType("K0"));
        Wavelength effective = tracer.SmearAt(Degrees(50)).EffectiveWavelength;
        Angle alone = new RayTracer(Air, effective).FromTrue(Degrees(50)).Refraction;
        Assert.Equal(0, (tracer.FromTrue(Degrees(50)).Refraction - alone).Microarcseconds(), 5.0);
    }

    [Theory]
    [InlineData(50, 40, 10)]
    [InlineData(50, -40, 10)]
    [InlineData(50, 0, 70)]
    [InlineData(50, 170, 75)]
    [InlineData(-25, 40, -5)]
    [InlineData(-25, -40, -5)]
    [InlineData(-25, 0, -60)]
    [InlineData(-25, -20, -60)]
    public void BlueMovesTowardTheZenith(double latitude, double hourAngle, double declination)
    {
        Site site = SiteAt(latitude, 2635);
        Atmosphere air = Atmosphere.TwoLayer(site, Night);
        Horizontal star = Horizontal.FromEquatorial(Degrees(hourAngle), Degrees(declination), site);
        (Ray blue, Ray red) =
            (new ChromaticTracer(air, Line(0.4), Body(5000)).FromTrue(star.Zenith),
                new ChromaticTracer(air, Line(0.9), Body(5000)).FromTrue(star.Zenith));
        SkyOffset offset = SkyOffset.TowardZenith(blue.Refraction - red.Refraction, star.ParallacticAngle(site));

        // The same offset, from the equatorial places of the two images.
        (Angle blueHour, Angle blueDeclination) = (star with { Zenith = blue.ApparentZenith }).ToEquatorial(site);
        (Angle redHour, Angle redDeclination) = (star with { Zenith = red.ApparentZenith }).ToEquatorial(site);
        Assert.True(blue.ApparentZenith.Radians < red.ApparentZenith.Radians);
        Assert.Equal((blueDeclination - redDeclination).Arcseconds, offset.North.Arcseconds, 0.002);
        Assert.Equal((redHour - blueHour).Arcseconds * Math.Cos(redDeclination.Radians), offset.East.Arcseconds, 0.002);
    }

    [Fact]
    public void TheTwoDirectionsUndoEachOther()
    {
        var tracer = new ChromaticTracer(Air, Rippled(0.35, 0.6), Body(4000));
        var worst = new Worst("µas");
        foreach (double zenith in (double[])[0, 1e-6, 20, 60, 80, 88, 89.9])
        {
            Angle back = tracer.FromTrue(tracer.FromApparent(Degrees(zenith)).TrueZenith).ApparentZenith;
            worst.Add((back - Degrees(zenith)).Microarcseconds(), zenith);
        }

        worst.AssertBelow(0.1);
        Assert.Equal(RayStatus.HitsGround, tracer.FromTrue(Degrees(100)).Status);
    }

    [Fact]
    public void TheThreeKindsOfFluxAgree()
    {
        double[] grid = [.. Enumerable.Range(0, 4001).Select(i => 0.35 + i * 1e-4)];
        double[] perWavelength = [.. grid.Select(Planck(6000))];
        Star[] stars =
        [
            Star.FromSpectrum(grid, perWavelength, FluxDensity.PerWavelength),
            Star.FromSpectrum(
                grid, [.. perWavelength.Zip(grid, (flux, light) => flux * light * light)], FluxDensity.PerFrequency),
            Star.FromSpectrum(
                [.. grid.Reverse()], [.. perWavelength.Zip(grid, (flux, light) => flux * light).Reverse()],
                FluxDensity.PhotonsPerWavelength),
        ];
        Assert.All(stars, star => Assert.Equal(InB(Body(6000)), InB(star), 0.1));
    }

    [Fact]
    public void DustAndAirReddenAndTheAirCountsOnce()
    {
        Passband b = Passband.Standard("B");
        Assert.True(InB(Body(6000).Reddened(0.5)) < InB(Body(6000)) - 1e4);

        // E(B−V) is one by definition.
        Assert.Equal(1, (Extinction.Dust(2.27, 3.1) - Extinction.Dust(1.82, 3.1)) * 2.5 / Math.Log(10), 0.03);
        Assert.Equal(0.0973, Extinction.Rayleigh(1 / 0.55), 0.002); // the usual optical depth at sea level

        double bare = InB(Body(6000), b, new() { Extinction = false });
        Assert.True(InB(Body(6000)) < bare - 5e3);
        Assert.Equal(bare, InB(Body(6000), b with { IncludesAtmosphere = true }), 1e-3);
        Assert.Equal(
            bare,
            InB(Body(6000), b with { IncludesAtmosphere = true, IncludedAirMass = Extinction.AirMass(0.5) }),
            1e-3);
        Assert.Throws<SkybendException>(
            () => (b with { IncludesAtmosphere = true }).Times(b with { IncludesAtmosphere = true }));
    }

    [Fact]
    public void SimplerApproachesComeCloseInTurn()
    {
        double full = InB(Body(4000), Rippled(0.38, 0.5));
        double semiFull = InB(Body(4000), Rippled(0.38, 0.5), new() { Approach = BandApproach.SemiFull });
        double centre = InB(Body(4000), Rippled(0.38, 0.5), new() { Approach = BandApproach.Monochromatic });
        Assert.InRange(Math.Abs(semiFull - full), 1, Math.Abs(centre - full) / 10);
    }

    [Theory]
    [InlineData("G2V", 5770)]
    [InlineData("m4.5", 3135)]
    [InlineData("A0 Ve", 9700)]
    [InlineData("K9.5", 3890)]
    [InlineData("Y3", 285)]
    public void SpectralTypesHaveTheirTemperatures(string type, double kelvin) =>
        Assert.Equal(kelvin, Star.OfType(type).Temperature!.Value.Kelvin, 1e-9);

    [Fact]
    public void ImpossibleBandsAndStarsAreRefused()
    {
        AssertRefused("outside the air model", () => InB(Body(5000), Passband.Ideal(Microns(2.5), Microns(0.4))));
        AssertRefused("outside the air model", () => InB(Body(5000), Passband.Ideal(Microns(2.65), Microns(0.1))));
        AssertRefused("does not cover", () => InB(Star.FromSpectrum([0.45, 0.7], [1, 1], FluxDensity.PerWavelength)));
        AssertRefused("no light", () => InB(Star.FromSpectrum([0.3, 0.6, 0.7], [0, 0, 1], FluxDensity.PerWavelength)));
        AssertRefused("no light passes", () => Passband.Standard("B").Times(Passband.Standard("K")));
        AssertRefused("out of order", () => Passband.FromCurve([1, 3, 2, 4], [1, 1, 1, 1]));
        AssertRefused("unit", () => Passband.FromCurve([400, 500], [1, 1]));
        AssertRefused("spectral type", () => Star.OfType("WC8"));

        // A faint tail in the opaque gap is dropped.
        Assert.True(double.IsFinite(InB(Body(5000), Passband.FromCurve([2, 2.3, 2.31, 2.7], [1, 1, 1e-4, 1e-4]))));

        static void AssertRefused(string cause, Func<object> call) =>
            Assert.Contains(cause, Assert.Throws<SkybendException>(call).Message);
    }

    [Fact]
    public void DriftOnTheEquatorFollowsTheTangent()
    {
        // There a star on the equator moves along one vertical, at the sidereal rate.
        Atmosphere air = Atmosphere.TwoLayer(SiteAt(0, 2635), Night);
        ChromaticTracer science = new(air, Line(2.2), Body(5000)), guide = new(air, Line(0.6), Body(5000));
        var exposure = new GuidedExposure(science, guide, new(Degrees(40), Degrees(270)));
        double colour = AirModel.Auto.Refractivity(Microns(0.6), Night)
            - AirModel.Auto.Refractivity(Microns(2.2), Night);
        double expected = colour * (Math.Tan(Degrees(40 + 15.041 / 6).Radians) - Math.Tan(Degrees(40).Radians));
        Angle drift = exposure.Drift(TimeSpan.FromMinutes(10));
        Assert.Equal(expected, drift.Radians, 0.01 * expected);
        Assert.Equal(600, exposure.Longest(drift)!.Value.TotalSeconds, 1e-3);
        Assert.Null(exposure.Longest(Arcseconds(60)));
        Assert.Throws<SkybendException>(() => exposure.Drift(TimeSpan.FromHours(5)));
    }

    private static double InB(Star star, Passband? band = null, ChromaticOptions? options = null) =>
        new ChromaticTracer(Air, band ?? Passband.Standard("B"), star, options)
            .FromTrue(Degrees(60)).Refraction.Microarcseconds();
}
