using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class BatchTracerTests
{
    public static TheoryData<int> Widths => [1, 2, 4, 8];

    [Theory]
    [MemberData(nameof(Widths))]
    public void MatchesTheReferenceTable(int width)
    {
        Worst steep = new("µas"), low = new("µas");
        foreach (Dictionary<string, double> row in TestFiles.Numbers("refraction-two-layer.csv"))
        {
            Site site = SiteAt(row["latitude_deg"], row["height_m"]);
            Wavelength light = Microns(row["wavelength_um"]);
            var tracer = new BatchTracer(site, light, null, row["lapse_k_per_km"], Preset.Slalib)
            {
                Width = (VectorWidth)width,
            };
            var refraction = new Angle[1];
            tracer.FromApparent([Degrees(row["zenith_apparent_deg"])],
                [WeatherOf(row["temperature_k"], row["pressure_hpa"], row["humidity_percent"])], refraction);
            (row["zenith_apparent_deg"] <= 85 ? steep : low)
                .Add(1e6 * (refraction[0].Arcseconds - row["refraction_arcsec"]), string.Join(' ', row.Values));
        }

        steep.AssertBelow(1);
        low.AssertBelow(10);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void MatchesPalOnRandomWeather(int width)
    {
        Peers.NeedPal();
        var random = new Seeded(width);
        Worst steep = new("µas"), low = new("µas");
        for (int trial = 0; trial < 40; trial++)
        {
            Site site = random.Site();
            double microns = random.OneOf(0.35, 0.55, 2.2, 1300, 2e5);
            double lapse = random.Between(1, 10);
            IEnumerable<Angle> Some(int count, double from, double to) =>
                Enumerable.Range(0, count).Select(_ => Degrees(random.Between(from, to)));
            Angle[] zenith = [.. Some(5, 0, 85), .. Enumerable.Repeat(Degrees(85), 3), .. Some(3, 85, 89.5)];
            Weather[] weather = [.. zenith.Select(_ => random.WeatherAt(site))];
            var refraction = new Angle[zenith.Length];
            new BatchTracer(site, Microns(microns), null, lapse, Preset.Slalib) { Width = (VectorWidth)width }
                .FromApparent(zenith, weather, refraction);
            for (int i = 0; i < zenith.Length; i++)
            {
                double error = refraction[i].Arcseconds - Peers.Refro(zenith[i], site, weather[i], microns, lapse);
                (i < 8 ? steep : low).Add(1e6 * error, (zenith[i], site.Height, weather[i], microns, lapse));
            }
        }

        steep.AssertBelow(1);
        low.AssertBelow(10);
    }

    [Theory]
    [InlineData("auto", "0.35um")]
    [InlineData("auto", "2.2um")]
    [InlineData("auto", "20um")]
    [InlineData("auto", "0.5GHz")]
    [InlineData("auto", "90GHz")]
    [InlineData("auto", "345GHz")]
    [InlineData("auto", "869GHz")]
    [InlineData("owens", "0.5um")]
    [InlineData("roe", "2.2um")]
    public void MatchesTheGeneralTracerBothWays(string name, string light)
    {
        AirModel model = AirModel.Named(name);
        Wavelength wavelength = Wavelength.Parse(light);
        var random = new Seeded(7);
        Worst steep = new("µas"), low = new("µas");
        for (int trial = 0; trial < 30; trial++)
        {
            (Site site, double lapse) = (random.Site(), random.OneOf(0, 1.86, random.Between(-1, 12), 6.5, 6.5));
            Weather weather = random.WeatherAt(site);
            var general = new RayTracer(Atmosphere.TwoLayer(site, weather, lapse), wavelength, model);
            double[] zenith = [0, random.Between(0, 85), 85, random.Between(85, 89.5), 89.5, 90];
            Ray[] rays = [.. zenith.Select(z => general.FromApparent(Degrees(z))).Where(r => r.Status == RayStatus.Ok)];
            Weather[] same = [.. rays.Select(_ => weather)];
            Angle[] forward = new Angle[rays.Length], backward = new Angle[rays.Length];
            var batch = new BatchTracer(site, wavelength, model, lapse);
            batch.FromApparent([.. rays.Select(ray => ray.ApparentZenith)], same, forward);
            batch.FromTrue([.. rays.Select(ray => ray.TrueZenith)], same, backward);
            for (int i = 0; i < rays.Length; i++)
            {
                double error = Math.MaxMagnitude(
                    (forward[i] - rays[i].Refraction).Arcseconds, (backward[i] - rays[i].Refraction).Arcseconds);
                (i < 3 ? steep : low).Add(1e6 * error, (rays[i].ApparentZenith, site.Height, weather, lapse));
            }
        }

        steep.AssertBelow(1);
        low.AssertBelow(10);
    }

    [Fact]
    public void RoundTripsCloseWhereverThereIsARay()
    {
        var random = new Seeded(3);
        var worst = new Worst("µas");
        foreach (string light in new[] { "0.5um", "230GHz" })
        {
            Site site = Site.Named("paranal");
            Angle SteepOrLow(int i) => Degrees(i % 2 == 0 ? random.Between(0, 86) : random.Between(85, 91.2));
            Angle[] zenith = [.. Enumerable.Range(0, 600).Select(SteepOrLow)];
            Weather[] weather = [.. zenith.Select(_ => random.WeatherAt(site))];
            Angle[] there = new Angle[600], back = new Angle[600];
            var tracer = new BatchTracer(site, Wavelength.Parse(light));
            tracer.FromApparent(zenith, weather, there);
            tracer.FromTrue([.. zenith.Zip(there, (z, r) => z + r)], weather, back);
            for (int i = 0; i < zenith.Length; i++)
            {
                worst.Add(1e6 * (there[i] - back[i]).Arcseconds, (zenith[i], weather[i]));
            }
        }

        worst.AssertBelow(1);
    }

    [Fact]
    public void ABadRayLeavesItsNeighboursAlone()
    {
        Weather good = WeatherOf(285, 744, 15);
        Angle[] zenith = [.. new[] { 45, double.NaN, 45, 45, -1, 100, 45 }.Select(degrees => Degrees(degrees))];
        Weather[] weather = [good, good, WeatherOf(285, 744, 120), WeatherOf(285, 74400, 15), good, good, good];
        (var refraction, var status) = (new Angle[7], new RayStatus[7]);
        new BatchTracer(Site.Named("paranal"), Microns(2.2)).FromApparent(zenith, weather, refraction, status);

        const RayStatus Bad = RayStatus.InvalidInput;
        Assert.Equal([RayStatus.Ok, Bad, Bad, Bad, Bad, RayStatus.HitsGround, RayStatus.Ok], status);
        Assert.All(refraction[1..6], angle => Assert.True(double.IsNaN(angle.Radians)));
        Assert.Equal(refraction[0], refraction[6]);
        var alone = new RayTracer(Atmosphere.TwoLayer(Site.Named("paranal"), good), Microns(2.2));
        Assert.Equal(alone.FromApparent(Degrees(45)).Refraction.Arcseconds, refraction[0].Arcseconds, 1e-6);
    }

    [Fact]
    public void ThreadsChangeNothingAndRaysAllocateNothing()
    {
        (var random, Site site) = (new Seeded(5), Site.Named("maunakea"));
        Angle[] zenith = [.. Enumerable.Range(0, 20_001).Select(_ => Degrees(random.Between(0, 89)))];
        Weather[] weather = [.. zenith.Select(_ => random.WeatherAt(site))];
        Angle[] one = new Angle[zenith.Length], many = new Angle[zenith.Length];
        var single = new BatchTracer(site, Microns(0.6)) { MaxThreads = 1 };
        single.FromTrue(zenith, weather, one);
        new BatchTracer(site, Microns(0.6)) { MaxThreads = 3 }.FromTrue(zenith, weather, many);
        Assert.Equal(one, many);

        long before = GC.GetAllocatedBytesForCurrentThread();
        single.FromTrue(zenith, weather, one);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(75)]
    [InlineData(84)]
    [InlineData(88)]
    [InlineData(90.3)]
    public void ABandGivesTheMeanOfItsColours(double trueZenith)
    {
        const double Spread = 0.006;
        (Site site, Weather weather) = (Site.Named("palomar"), WeatherOf(280, 830, 40));
        var band = new BandRefractivity(CiddorFormula.Instance.Coefficients(0.47, null), Spread * Spread, true);
        double mean = new[] { 1 - Spread, 1 + Spread }
            .Average(scale => new RayTracer(Atmosphere.TwoLayer(site, weather), band.Law(1, scale), null)
                .FromTrue(Degrees(trueZenith)).Refraction.Radians);

        double microarcsecond = Angle.FromArcseconds(1e-6).Radians;
        Assert.Equal(mean, Trace(Degrees(trueZenith).Radians, Given.True), microarcsecond);
        Assert.Equal(mean, Trace(Degrees(trueZenith).Radians - mean, Given.Apparent), microarcsecond);

        double Trace(double zenith, Given given)
        {
            var rows = new RayRows(1);
            rows.Reset(1);
            (rows.Zenith[0], rows.Latitude[0], rows.Height[0]) = (zenith, site.Latitude.Radians, site.Height.Metres);
            (rows.LapseRate[0], rows.Bands[0], rows.HasBands) = (6.5, band, true);
            rows.SetWeather([weather]);
            RowWeather.Complete(rows, Preset.None, Lanes.Widest);
            new RayBatch(new(new TwoLayerShape(Preset.None), AirModel.Auto)).Trace(rows, given);
            return rows.Refraction[0];
        }
    }
}
