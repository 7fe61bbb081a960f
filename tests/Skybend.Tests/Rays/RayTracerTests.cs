using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class RayTracerTests
{
    private static readonly Site Paranal = Site.Named("paranal");
    private static readonly Weather Night = WeatherOf(285.15, 744, 15);

    /// <summary>A marine layer: the vapour drops by 20 hPa between 200 and 300 m, which traps low radio rays.</summary>
    internal static Atmosphere Duct(double observer = 0) => Atmosphere.FromSounding(
        new([Level(0, 298, 1013, 28), Level(200, 296, 990.2, 26), Level(300, 302, 979.1, 6), Level(3000, 285, 715, 3),
            Level(12_000, 220, 205, 0.01)]),
        SiteAt(20, observer));

    internal static SoundingLevel Level(double height, double kelvin, double pressure, double? vapour) =>
        new(Metres(height), Temperature.FromKelvin(kelvin), Pressure.FromHectopascals(pressure),
            vapour is double e ? Pressure.FromHectopascals(e) : null);

    [Theory]
    [InlineData(RefractionMethod.RayTrace)]
    [InlineData(RefractionMethod.AuerStandish)]
    public void MatchesTheReferenceTable(RefractionMethod method)
    {
        var worst = new Worst("µas");
        foreach (Dictionary<string, double> row in TestFiles.Numbers("refraction-two-layer.csv"))
        {
            Atmosphere air = Atmosphere.TwoLayer(
                SiteAt(row["latitude_deg"], row["height_m"]),
                WeatherOf(row["temperature_k"], row["pressure_hpa"], row["humidity_percent"]),
                row["lapse_k_per_km"],
                Preset.Slalib);
            var tracer = new RayTracer(air, Microns(row["wavelength_um"]));
            Ray ray = tracer.FromApparent(Degrees(row["zenith_apparent_deg"]), method);
            worst.Add(1e6 * (ray.Refraction.Arcseconds - row["refraction_arcsec"]), string.Join(' ', row.Values));
        }

        worst.AssertBelow(0.1);
    }

    [Fact]
    public void MatchesAuerStandishToTheHorizonAndBelow()
    {
        var random = new Seeded(11);
        var worst = new Worst("µas");
        for (int trial = 0; trial < 24; trial++)
        {
            Site site = trial % 8 == 0 ? SiteAt(40, random.Between(9000, 30_000)) : random.Site();
            Weather weather = trial % 8 == 0
                ? WeatherOf(220, StandardAtmosphere.Pressure(site.Height.Metres), 1)
                : random.WeatherAt(site);
            Atmosphere air = (trial % 3) switch
            {
                0 => Atmosphere.TwoLayer(site, weather, random.Between(0, 9)),
                1 => Atmosphere.Exponential(site, weather, top: Metres(random.OneOf(2e4, 2e5))),
                _ when site.Height.Metres < 6000 => Atmosphere.WithWaterColumn(
                    site, weather, Length.FromMillimetres(random.Between(0, 9)), Metres(1500)),
                _ => Atmosphere.TwoLayer(site, weather),
            };
            var tracer = new RayTracer(air, random.OneOf(Microns(0.5), Wavelength.FromGigahertz(345)));
            double dip = 0.02 * Math.Sqrt(site.Height.Metres);
            foreach (double zenith in new[] { random.Between(0, 88), 89.99, 90, 90 + dip * random.Between(0, 1) })
            {
                Angle error = tracer.FromApparent(Degrees(zenith)).Refraction
                    - tracer.FromApparent(Degrees(zenith), RefractionMethod.AuerStandish).Refraction;
                worst.Add(1e6 * error.Arcseconds, (trial, zenith));
            }
        }

        worst.AssertBelow(1);
    }

    [Fact]
    public void MatchesPalBelowTheHorizon()
    {
        Peers.NeedPal();
        var tracer = new RayTracer(Atmosphere.TwoLayer(Paranal, Night, preset: Preset.Slalib), Microns(0.55));
        foreach (double zenith in new[] { 90, 90.5, 91.3 })
        {
            Assert.Equal(Peers.Refro(Degrees(zenith), Paranal, Night, 0.55),
                tracer.FromApparent(Degrees(zenith)).Refraction.Arcseconds, 1e-5);
        }
    }

    [Fact]
    public void HasNoStepThroughTheHorizon()
    {
        var tracer = new RayTracer(Atmosphere.TwoLayer(Paranal, Night), Microns(0.55));
        double At(double offset) => tracer.FromApparent(Angle.FromRadians(Math.PI / 2 + offset)).Refraction.Arcseconds;
        foreach (double step in new[] { 1e-12, 1e-10, 1e-8, 1e-7 })
        {
            Assert.Equal(At(0), (At(step) + At(-step)) / 2, 1e-6);
        }
    }

    [Fact]
    public void RoundTripsCloseWhereverThereIsARay()
    {
        var worst = new Worst("µas");
        Atmosphere[] atmospheres =
            [Atmosphere.TwoLayer(Paranal, Night), Atmosphere.TwoLayer(SiteAt(50, 0), WeatherOf(303, 1013, 95)), Duct()];
        foreach (Atmosphere air in atmospheres)
        {
            var tracer = new RayTracer(air, Wavelength.FromGigahertz(1.4));
            RefractionTable table = tracer.Prepare();
            foreach (double zenith in Enumerable.Range(0, 85)
                .Select(i => (double)i).Concat(Enumerable.Range(0, 141).Select(i => 85 + i / 20.0)))
            {
                Ray ray = tracer.FromApparent(Degrees(zenith));
                if (ray.Status == RayStatus.Ok)
                {
                    worst.Add(
                        1e6 * (tracer.FromTrue(ray.TrueZenith).ApparentZenith - ray.ApparentZenith).Arcseconds, zenith);
                    worst.Add(
                        1e6 * (table.FromTrue(ray.TrueZenith).ApparentZenith - ray.ApparentZenith).Arcseconds, zenith);
                }
            }
        }

        worst.AssertBelow(1);
    }

    [Fact]
    public void SaysWhenThereIsNoRay()
    {
        var mountain = new RayTracer(Atmosphere.TwoLayer(Paranal, Night), Microns(0.55));
        Assert.Equal(RayStatus.Ok, mountain.FromApparent(Degrees(91.4)).Status);
        Assert.Equal(RayStatus.HitsGround, mountain.FromApparent(Degrees(91.6)).Status);
        Assert.Equal(RayStatus.HitsGround, mountain.FromTrue(Degrees(93)).Status);
        Assert.True(double.IsNaN(mountain.FromTrue(Degrees(180)).Refraction.Radians));

        Assert.Equal(
            RayStatus.Ducted, new RayTracer(Duct(), Wavelength.FromGigahertz(1.4)).FromApparent(Degrees(89.9)).Status);
        Assert.Equal(RayStatus.Ok, new RayTracer(Duct(), Microns(0.55)).FromApparent(Degrees(89.9)).Status);
    }

    [Fact]
    public void ARayThatSkimsADuctMatchesAPlainSum()
    {
        var tracer = new RayTracer(Duct(), Wavelength.FromGigahertz(0.5));
        double zenith = Math.Acos(1.02 * tracer.Fan.Upward.DuctCosine!.Value);
        Shells shells = tracer.Shells;
        double Rate(double h) => -shells.Profile.At(shells.Profile.LayerAt(h), h).Slope / (1 + shells.Profile.At(h))
            * Math.Sin(zenith) / Math.Sqrt(shells.SpreadAt(h) + Math.Pow(Math.Cos(zenith), 2));
        double[] edges = [.. shells.Profile.Boundaries.Where(h => h >= 0)];
        double sum = edges.Zip(edges.Skip(1)).Sum(layer => Enumerable.Range(0, 2000).Sum(i =>
            GaussRule.Legendre(8).Integrate(Rate, double.Lerp(layer.First, layer.Second, i / 2000.0),
                double.Lerp(layer.First, layer.Second, (i + 1) / 2000.0))));

        // Snell's law adds the step in the water at the tropopause.
        double step = shells.Profile.StepHeight!.Value;
        double LocalZenith(int layer) => Math.Asin(Math.Sin(zenith) / Math.Sqrt(1 + shells.SpreadIn(layer, step)));
        sum += LocalZenith(shells.Profile.LayerAt(step)) - LocalZenith(shells.Profile.LayerAt(step) - 1);

        Assert.Equal(
            Angle.FromRadians(sum).Arcseconds,
            tracer.FromApparent(Angle.FromRadians(zenith)).Refraction.Arcseconds,
            1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.857)]
    public void TheIsothermalLimitAndThePoleOfWAreOrdinary(double near)
    {
        Site site = SiteAt(45, 0);
        double lapse = near == 0 ? 0 : 1e3 * Troposphere.HydrostaticRate(site) / Troposphere.VapourExponent;
        double At(double rate) =>
            new RayTracer(Atmosphere.TwoLayer(site, WeatherOf(300, 1013, 90), rate), Microns(1e6))
                .FromApparent(Degrees(85)).Refraction.Arcseconds;
        Assert.Equal(near, lapse, 0.01);
        Assert.Equal((At(lapse - 1e-4) + At(lapse + 1e-4)) / 2, At(lapse), 1e-6);
    }

    [Fact]
    public void HumidityLowersOpticalAndRaisesRadioRefraction()
    {
        double At(string light, double percent) =>
            new RayTracer(Atmosphere.TwoLayer(Paranal, WeatherOf(285, 744, percent)), Wavelength.Parse(light))
                .FromApparent(Degrees(60)).Refraction.Radians;
        Assert.All(["0.4um", "1.2um", "2.2um"], light => Assert.True(At(light, 80) < At(light, 10)));
        Assert.All(["0.3GHz", "22GHz", "230GHz"], light => Assert.True(At(light, 80) > At(light, 10)));
    }

    [Fact]
    public void TheEarthIsMoreCurvedAlongTheMeridian()
    {
        double At(Angle? azimuth) => new RayTracer(Atmosphere.TwoLayer(Paranal, Night), Microns(2.2), null, azimuth)
            .FromApparent(Degrees(60)).Refraction.Arcseconds;
        Assert.True(At(Degrees(0)) < At(null) && At(null) < At(Degrees(90)));
        Assert.InRange(1e3 * (At(Degrees(90)) - At(Degrees(0))), 1, 3);
    }

    [Fact]
    public void ASampledSoundingGivesItsModel()
    {
        var worst = new Worst("mas");
        foreach (string light in new[] { "0.55um", "0.5GHz", "230GHz" })
        {
            Atmosphere model = Atmosphere.TwoLayer(Paranal, Night);
            var sounding = new Sounding(Enumerable.Range(0, 280).Select(i => 2635 + 100.0 * i)
                .Select(h => Level(h, model.AirAt(h).Kelvin, model.AirAt(h).Pressure, model.AirAt(h).Vapour)));
            var expected = new RayTracer(model, Wavelength.Parse(light));
            RefractionTable sounded =
                new RayTracer(Atmosphere.FromSounding(sounding, Paranal), Wavelength.Parse(light)).Prepare();
            foreach (double zenith in new[] { 30.0, 60, 80, 85 })
            {
                Ray ours = sounded.FromApparent(Degrees(zenith)), modelled = expected.FromApparent(Degrees(zenith));
                worst.Add(1e3 * (ours.Refraction - modelled.Refraction).Arcseconds, (light, zenith));
            }
        }

        worst.AssertBelow(1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(8)]
    public void ATableMatchesItsTracer(int width)
    {
        var random = new Seeded(width);
        var worst = new Worst("µas");
        for (int trial = 0; trial < 10; trial++)
        {
            Site site = random.Site();
            Atmosphere air = trial == 0 ? Duct() : Atmosphere.TwoLayer(site, random.WeatherAt(site));
            var tracer = new RayTracer(air, Microns(random.OneOf(0.4, 1e6)));
            RefractionTable table = tracer.Prepare();
            double AnyOrLow(int i) => Degrees(random.Between(i % 2 * 84, 90.4)).Radians;
            double[] zenith = [0, double.NaN, -0.1, 4, 2, .. Enumerable.Range(0, 38).Select(AnyOrLow)];
            foreach (Given given in Enum.GetValues<Given>())
            {
                (var refraction, var status) = (new double[zenith.Length], new RayStatus[zenith.Length]);
                table.Bend(zenith, given, refraction, status, (VectorWidth)width);
                Assert.All(status[1..4], s => Assert.Equal(RayStatus.InvalidInput, s));
                foreach (int i in Enumerable.Range(4, zenith.Length - 4).Append(0))
                {
                    Bending expected = tracer.Bend(zenith[i], given);
                    Assert.Equal(expected.Status, status[i]);
                    double miss = expected.Exists ? refraction[i] - expected.Radians : 0;
                    worst.Add(1e6 * Angle.FromRadians(miss).Arcseconds, (trial, zenith[i], given));
                }
            }
        }

        worst.AssertBelow(0.05);
    }

    [Theory]
    [InlineData(double.NaN, "not a number")]
    [InlineData(-1, "from 0 to 180 deg")]
    public void RefusesAnImpossibleAngle(double zenith, string words)
    {
        var tracer = new RayTracer(Atmosphere.TwoLayer(Paranal, Night), Microns(1));
        Assert.Contains(words, Assert.Throws<SkybendException>(() => tracer.FromTrue(Degrees(zenith))).Message);
    }
}
