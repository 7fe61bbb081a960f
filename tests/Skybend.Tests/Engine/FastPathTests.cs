using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>
/// Every fast path against the general tracer, which shares only the description of the air with them.
/// </summary>
public class FastPathTests
{
    /// <summary>The windows, and the centres and flanks of the lines of water and oxygen.</summary>
    private static readonly double[] Gigahertz =
    [
        1.4, 8, 22.235, 53.6, 60, 90, 118.75, 119.5, 183.31, 185, 230, 325.15, 345, 380.2, 448, 490, 550, 556.936,
        557.5, 565, 650, 752.03, 755, 870, 988,
    ];

    public static TheoryData<string, string> Kinds => new MatrixTheoryData<string, string>(
        [
            "two-layer", "column", "column alone", "column and scale height", "exponential", "sounding", "high site",
            "aloft", "aloft and column",
        ],
        ["one wavelength", "own wavelength", "one frequency", "own frequency"]);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void BendingAndDelayAgreeBothWays(string air, string light)
    {
        var random = new Seeded(air.Length + 100 * light.Length);
        var misses = new Misses();
        int trials = air == "sounding" ? 6 : Gigahertz.Length;
        for (int trial = 0; trial < trials; trial++)
        {
            Wavelength wavelength = light.EndsWith("wavelength", StringComparison.Ordinal)
                ? Microns(random.OneOf(random.Between(0.3, 2.5), 3.8, 10, 20))
                : Wavelength.FromGigahertz(air == "sounding" ? random.OneOf(Gigahertz) : Gigahertz[trial]);
            Readings readings = AirOf(air, random) with { Wavelength = wavelength };
            Compare(readings, light.StartsWith("own", StringComparison.Ordinal), random, misses);
        }

        misses.AssertSmall();
    }

    [Theory]
    [InlineData("two-layer")]
    [InlineData("sounding")]
    public void SoDoTheyWithThePreset(string air)
    {
        var random = new Seeded(5);
        var misses = new Misses();
        for (int trial = 0; trial < 8; trial++)
        {
            Readings readings =
                AirOf(air, random) with { Wavelength = Microns(random.OneOf(0.55, 1300)), Preset = Preset.Slalib };
            Compare(readings, trial % 2 == 0, random, misses);
        }

        misses.AssertSmall();
    }

    [Fact]
    public void SoDoTheyInAirThatIsGivenByItsSusceptibility()
    {
        var misses = new Misses();
        foreach (Length? top in new Length?[] { null, Metres(40_000), Metres(3000) })
        {
            var air = new ExponentialReadings([4e-4, 2e-5], [Metres(9000), Metres(1500)], null, top);
            Compare(
                new() { Site = SiteAt(-24, 2600), Wavelength = Microns(2), Exponential = air }, false, new(6), misses);
        }

        misses.AssertSmall();
    }

    private static Readings AirOf(string kind, Seeded random)
    {
        if (kind == "sounding")
        {
            return new()
            {
                Sounding = Ascents.Rough((int)random.Between(0, 100)),
                Site = random.OneOf(null, SiteAt(40, 2100)),
            };
        }

        Site site = kind == "high site" ? SiteAt(30, random.Between(6000, 14_000)) : random.Site();
        site = kind.StartsWith("aloft", StringComparison.Ordinal) ? SiteAt(40, 400 + site.Height.Metres) : site;
        Weather weather = random.WeatherAt(site);
        var readings = new Readings
        {
            Site = site,
            Temperature = weather.Temperature,
            Pressure = weather.Pressure,
            Humidity = weather.Humidity,
            LapseRate = random.OneOf(6.5, random.Between(0, 10)),
        };
        double saturated = WaterColumn.Density(
            MoistAir.Saturation(weather.Temperature.Kelvin, 1000), weather.Temperature.Kelvin);
        var pwv = Length.FromMillimetres(saturated * Math.Exp(random.Between(3, 7.7)));
        var aloft = new AirAloft([Ascents.Rough((int)site.Height.Metres)]);
        return kind switch
        {
            "column" => readings with { Pwv = pwv },
            "column alone" => readings with { Pwv = pwv, Humidity = null },
            "column and scale height" =>
                readings with { Pwv = pwv, WaterScaleHeight = Metres(random.Between(500, 4000)) },
            "aloft" => readings with { Aloft = aloft },
            "aloft and column" => readings with { Aloft = aloft, Pwv = pwv },
            "exponential" => readings with { Exponential = new([], [], null, null) },
            _ => readings,
        };
    }

    private static void Compare(Readings readings, bool hasOwnLight, Seeded random, Misses misses)
    {
        var resolver = new Resolver(readings, new());
        Angle azimuth = Degrees(random.Between(0, 360));
        RayTracer general = resolver.Tracer(resolver.Wavelength, azimuth);
        double[] degrees =
            [
                0, random.Between(0, 85), 85, random.Between(85, 89.5), random.Between(89.5, 90), 90,
                random.Between(90, 91.5), 93, 120,
            ];
        foreach ((bool isApparent, DelayKind kind) in new[]
        {
            (true, DelayKind.Phase), (false, DelayKind.Group), (false, DelayKind.Phase),
        })
        {
            Angle[] zeniths = Array.ConvertAll(degrees, z => Degrees(z > 89 && !isApparent ? z + 0.4 : z));
            var table = new Observations(zeniths, isApparent)
            {
                Azimuths = Array.ConvertAll(zeniths, _ => azimuth),
                Wavelengths = hasOwnLight ? Array.ConvertAll(zeniths, _ => resolver.Wavelength) : default,
            };
            Corrections fast = new Corrector(readings) { Delay = kind }.Correct(table);
            for (int row = 0; row < zeniths.Length; row++)
            {
                Ray ray = isApparent ? general.FromApparent(zeniths[row]) : general.FromTrue(zeniths[row]);
                var where = (zeniths[row], isApparent, kind, resolver.Wavelength,
                readings.Pwv, readings.Site?.Height, readings.Humidity);
                Assert.True(ray.Status == fast.Status[row], $"{fast.FaultOf(row)}, not {ray.Status}: {where}");
                if (ray.Status == RayStatus.Ok)
                {
                    bool isSteep = degrees[row] <= 85;
                    double delay = general.DelayAt(ray.TrueZenith, kind).Total.Metres;
                    (isSteep ? misses.Steep : misses.Low).Add(
                        1e6 * (fast["refraction_arcsec"][row] - ray.Refraction.Arcseconds), where);
                    Worst steepDelay = kind == DelayKind.Phase ? misses.SteepDelay : misses.SteepGroupDelay;
                    (isSteep ? steepDelay : misses.LowDelay).Add(1e6 * (fast["delay_m"][row] - delay), where);
                }
            }
        }
    }

    private sealed class Misses
    {
        public Worst Steep { get; } = new("µas to 85°");

        public Worst Low { get; } = new("µas beyond");

        public Worst SteepDelay { get; } = new("µm to 85°");

        /// <summary>Beside a line, the group index is a finite difference that is good to only about 1e-10.</summary>
        public Worst SteepGroupDelay { get; } = new("µm of group delay to 85°");

        public Worst LowDelay { get; } = new("µm beyond");

        public void AssertSmall() => Assert.Multiple(
            () => Steep.AssertBelow(1), () => Low.AssertBelow(10), () => SteepDelay.AssertBelow(0.1),
            () => SteepGroupDelay.AssertBelow(1), () => LowDelay.AssertBelow(10));
    }
}
