using Skybend.Formats;
using static Skybend.Tests.Fixtures;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class SoundingFileTests
{
    private static readonly DateTime Noon = new(2024, 1, 31, 12, 0, 0, DateTimeKind.Utc);

    [Theory]
    [InlineData(Wyoming)]
    [InlineData(Igra)]
    [InlineData(Spc)]
    [InlineData(SoundingCsv)]
    public void OneAscentReadsAlikeInEveryFormat(string text)
    {
        Sounding sounding = Read(text.ReplaceLineEndings("\r\n"), Noon.AddHours(-2));
        Assert.Equal(
            (Noon, 30, -70),
            (sounding.Time,
            Math.Round(sounding.Latitude!.Value.Degrees, 9),
            Math.Round(sounding.Longitude!.Value.Degrees, 9)));
        Assert.Equal([900, 850, 700, 500], sounding.Levels.Select(level => level.Pressure.Hectopascals));
        Assert.Equal([8.6, 10.2, -3, -20], sounding.Levels.Select(level => Math.Round(level.Temperature.Celsius, 9)));

        // Gravity at 30° is 9.79325 m/s², and saturation at 2 °C is 7.06 hPa before enhancement.
        Assert.Equal(5620 * 9.80665 / 9.79325 * (1 + 5620 / 6.34e6), sounding.Levels[3].Height.Metres, 0.05);
        Assert.Equal(7.06 * 1.0035, sounding.Levels[0].VapourPressure!.Value.Hectopascals, 0.005);
        Assert.Null(sounding.Levels[2].VapourPressure);
    }

    [Fact]
    public void OneOfManyIsChosenByTime()
    {
        Assert.Equal(901, Read(Igra, Noon.AddHours(-7)).Levels[0].Pressure.Hectopascals);
        Assert.Equal(Noon.AddDays(-1),
            Read(Wyoming.Replace("31 Jan", "30 Jan", StringComparison.Ordinal) + Wyoming, Noon.AddHours(-20)).Time);
        Assert.Contains("2 ascents from 2024-01-31T00:00:00 to 2024-01-31T12:00:00",
            Assert.Throws<SkybendException>(() => Read(Igra)).Message);
        Assert.Contains("--time", Assert.Throws<SkybendException>(() => Read(Igra)).Message);
        Assert.Contains(
            "none is within a day of 2024-02-03",
            Assert.Throws<SkybendException>(() => Read(Igra, Noon.AddDays(3))).Message);
    }

    /// <summary>The sample's heights are rounded to 10 m.</summary>
    [Fact]
    public void AMissingHeightComesFromTheHypsometricEquation() =>
        Assert.Equal(
            Read(Igra, Noon).Levels[1].Height.Metres,
            Read(Igra.Replace(" 1460B", "-9999 ", StringComparison.Ordinal), Noon).Levels[1].Height.Metres, 6.0);

    [Fact]
    public void APlainTableIsGeometricAndMayRunDownward() => Assert.Equal(
        [990, 3040],
        Read("Height (km);p [Pa];T [K]\n3,04;70000;270,15\n0,99;90000;281,75\n")
            .Levels.Select(level => level.Height.Metres));

    [Theory]
    [InlineData(Wyoming, "  10.2 ", "  1x.2 ", "line 8")]
    [InlineData(Spc, "1460.00", "14600.0", "line 9")]
    [InlineData(Spc, "%END%", "", "cut short")]
    [InlineData(Igra, "1103    6", "1103    7", "promises 7 levels and has 6")]
    [InlineData(SoundingCsv, "height_m", "height_ft", "their units")]
    [InlineData(SoundingCsv, "pressure_hPa", "x", "no column gives the pressure")]
    public void DamageIsLocated(string text, string good, string bad, string cause) =>
        Assert.Contains(cause,
            Assert.Throws<SkybendException>(
                () => Read(text.Replace(good, bad, StringComparison.Ordinal), Noon)).Message);

    [Theory]
    [InlineData("14061619.OAX", 150, 965, 27.8, 7.8)]
    [InlineData("igra2_USM00070026-data.txt", 63, 1008.4, -1.7, 8)]
    [InlineData("uwyo_BOI_2010120912.csv", 132, 919, -0.1, 7.5)]
    [InlineData("uwyo_BOI_2010120912.html", 132, 919, -0.1, 7.5)]
    public void RealAscentsRunFromTheGroundToTheirLastLevel(
        string name, int levels, double ground, double celsius, double top)
    {
        Sounding sounding = SoundingFile.Read(TestFiles.Real("soundings/" + name), new DateTime(2010, 6, 1, 11, 0, 0));
        Assert.Equal(
            (levels, ground, top),
            (
                sounding.Levels.Count,
                sounding.Levels[0].Pressure.Hectopascals,
                sounding.Levels[^1].Pressure.Hectopascals));
        Assert.Equal(celsius, sounding.Levels[0].Temperature.Celsius, 1e-9);
    }

    /// <summary>They hold one ascent, but round its levels differently.</summary>
    [Theory]
    [InlineData(0.55)]
    [InlineData(1e5)]
    public void TheTwoBoiseFilesGiveOneRefraction(double micrometres)
    {
        double Refraction(string name) =>
            new RayTracer(
                Atmosphere.FromSounding(SoundingFile.Read(TestFiles.Real("soundings/" + name))), Microns(micrometres))
            .FromApparent(Degrees(75)).Refraction.Arcseconds;
        var worst = new Worst("mas");
        worst.Add(1e3 * (Refraction("uwyo_BOI_2010120912.csv") - Refraction("uwyo_BOI_2010120912.html")));
        worst.AssertBelow(10);
    }

    [Fact]
    public void ATableSampledFromTheTwoLayerModelGivesItsRefraction()
    {
        Site site = Site.Named("paranal");
        Atmosphere model = Atmosphere.TwoLayer(site, WeatherOf(285, 744, 20));
        IEnumerable<string> rows = Enumerable.Range(0, 300).Select(i => 2635.0 + 100 * i).Select(height =>
            model.AirAt(height) is var air ? Invariant($"{height},{air.Pressure},{air.Kelvin},{air.Vapour}\n") : "");
        Atmosphere sounded =
            Atmosphere.FromSounding(
                Read("height_m,pressure_hpa,temperature_k,vapour_pressure_hpa\n" + string.Concat(rows)), site);
        (RayTracer expected, RayTracer actual, Worst worst) =
            (new(model, Microns(0.55)), new(sounded, Microns(0.55)), new("mas"));
        for (double zenith = 5; zenith <= 85; zenith += 10)
        {
            Angle apparent = Degrees(zenith);
            Angle miss = actual.FromApparent(apparent).Refraction - expected.FromApparent(apparent).Refraction;
            worst.Add(1e3 * miss.Arcseconds, zenith);
        }

        worst.AssertBelow(1);
    }

    private static Sounding Read(string text, DateTime? time = null) => SoundingFile.Read(Input(Utf8(text)), time);
}
