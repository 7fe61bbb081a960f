using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class DelayTests
{
    private static RayTracer Radio(Site site, Weather weather, AirModel? model = null) =>
        new(Atmosphere.TwoLayer(site, weather), Wavelength.FromGigahertz(8), model ?? AirModel.BrussaardWatson);

    private static RayTracer Standard(double percent = 0) => Radio(SiteAt(45, 0), WeatherOf(288.15, 1013.25, percent));

    [Theory]
    [InlineData(48, 68, 1, 5, 10.156460, 10.747514)]
    [InlineData(-24.6272, 2635, 28, 5, 10.156533, 10.761562)]
    [InlineData(-24.6272, 2635, 28, 30, 1.992848, 1.996597)]
    public void NiellMatchesItsCheckValues(
        double latitude, double height, int day, double elevation, double hydrostatic, double wet)
    {
        RayTracer tracer = Radio(SiteAt(latitude, height), WeatherOf(280, 800, 0));
        var niell = new MappingFunction(MappingMethod.Niell, tracer, new DateTime(2021, 1, day));
        Assert.Equal(hydrostatic, niell.At(Degrees(90 - elevation)).Hydrostatic, 1e-6);
        Assert.Equal(wet, niell.At(Degrees(90 - elevation)).Wet, 1e-6);
    }

    /// <summary>An independent ray trace and the published functions, for dry air at 1013.25 hPa and 15 °C.</summary>
    [Theory]
    [InlineData(30, 1.99275, 1.99197, 1.99084, 1.99765, 1.99273)]
    [InlineData(10, 5.55321, 5.55483, 5.55174, 5.69935, 5.55297)]
    [InlineData(5, 10.13458, 10.14040, 10.20512, 11.04907, 10.13484)]
    [InlineData(3, 14.64696, 14.87414, 14.90485, 17.42809, 14.65009)]
    public void PublishedFunctionsMatchTheirCheckValues(
        double elevation, double traced, double cfa, double chaoDry, double chaoWet, double yanPing)
    {
        double zenith = Degrees(90 - elevation).Radians;
        Assert.Equal(chaoDry, PublishedMappings.Chao(zenith).Item1, 1e-5);
        Assert.Equal(chaoWet, PublishedMappings.Chao(zenith).Item2, 1e-5);
        Assert.Equal(cfa, PublishedMappings.Cfa(zenith, new(288.15, 1013.25, 0), 6.5, 11.231), 1e-5);
        Assert.Equal(yanPing, PublishedMappings.YanPing(zenith, 6_371_000 * 9.784 / (287.05 * 288.15)), 1e-5);

        // That trace has its tropopause 231 m higher and a smaller Earth.
        double slant = Standard().DelayAt(Angle.FromRadians(zenith)).Total.Metres;
        Assert.Equal(1, slant / Standard().DelayAt(default).Total.Metres / traced, 3e-4);
    }

    [Fact]
    public void MendesPavlisMatchesTheIersCase()
    {
        // The case states a height of 2010.344 m, but its results belong, within 1e-10 m, to 2003.344 m.
        var weather = new Weather(Temperature.FromKelvin(300.15), Pressure.FromHectopascals(798.4188),
            Humidity.FromVapourPressure(Pressure.FromHectopascals(14.322)));
        Delay delay = ZenithDelay.MendesPavlis(SiteAt(30.67166667, 2003.344), weather, Microns(0.532));
        Assert.Equal(1.932992176592, delay.Hydrostatic.Metres, 1e-9);
        Assert.Equal(0.002233748255, delay.Wet.Metres, 1e-10);
        Assert.Equal(
            3.800243667312344, PublishedMappings.Fcula(Degrees(75).Radians, SiteAt(30.67166667, 2075), 300.15), 1e-12);
    }

    [Fact]
    public void TheTracedZenithDelayMatchesTheFormulas()
    {
        Assert.Equal(
            1.695858,
            ZenithDelay.Saastamoinen(SiteAt(-24.6272, 2635), WeatherOf(285, 743, 0)).Hydrostatic.Metres,
            1e-6);
        var random = new Seeded(1);
        Worst radio = new("mm"), optical = new("mm");
        for (int trial = 0; trial < 30; trial++)
        {
            Site site = random.Site();
            Weather weather = random.WeatherAt(site);
            Atmosphere air = trial % 2 == 0
                ? Atmosphere.TwoLayer(site, weather)
                : Atmosphere.WithWaterColumn(site, weather, Length.FromMillimetres(5), Metres(2000));
            radio.Add(
                new RayTracer(air, Microns(3e4), AirModel.BrussaardWatson).DelayAt(default).Hydrostatic.Millimetres
                    - ZenithDelay.Saastamoinen(site, weather).Hydrostatic.Millimetres);
            optical.Add(new RayTracer(air, Microns(0.532)).DelayAt(default, DelayKind.Group).Hydrostatic.Millimetres
                - ZenithDelay.MendesPavlis(site, weather, Microns(0.532)).Hydrostatic.Millimetres);
        }

        radio.AssertBelow(1);
        optical.AssertBelow(1);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(88)]
    [InlineData(91.5)]
    public void TheSlopeOfTheDelayIsTheRaysImpactParameter(double zenith)
    {
        // dL/dz = r·n·sin(apparent z), of which r·sin z belongs to the vacuum.
        const double Step = 1e-6;
        RayTracer tracer = Radio(Site.Named("paranal"), WeatherOf(285, 744, 30));
        double At(double offset) => tracer.DelayAt(Degrees(zenith) + Angle.FromRadians(offset)).Total.Metres;
        double expected = tracer.Shells.Radius
            * ((1 + tracer.Shells.Refractivity) * Math.Sin(tracer.FromTrue(Degrees(zenith)).ApparentZenith.Radians)
                - Math.Sin(Degrees(zenith).Radians));
        Assert.Equal(1, (At(Step) - At(-Step)) / (2 * Step) / expected, 1e-7);
        Assert.InRange(tracer.DelayAt(Degrees(zenith)).Geometric.Metres, 0, 30);
    }

    [Theory]
    [InlineData("0.5um", "auto", 1e-8)]
    [InlineData("345GHz", "auto", 1e-7)]
    public void TheGroupDelayIsTheSlopeOfThePhase(string light, string model, double tolerance)
    {
        Atmosphere air = Atmosphere.TwoLayer(Site.Named("chajnantor"), WeatherOf(270, 560, 25));
        double microns = Wavelength.Parse(light).Micrometres;
        double At(double factor, DelayKind kind = DelayKind.Phase) =>
            new RayTracer(air, Microns(microns * factor), AirModel.Named(model))
                .DelayAt(Degrees(70), kind).Total.Metres;
        Assert.Equal(At(1) - (At(1 + 1e-5) - At(1 - 1e-5)) / 2e-5, At(1, DelayKind.Group), tolerance);
    }

    /// <summary>
    /// The errors, in millimetres at elevations of 30°, 10° and 5°, are those that the manual states.
    /// </summary>
    [Theory]
    [InlineData(MappingMethod.Plane, 17, 490, 3200)]
    [InlineData(MappingMethod.Marini, 0.05, 0.75, 22)]
    [InlineData(MappingMethod.Chao, 4.2, 2.5, 200)]
    [InlineData(MappingMethod.Cfa22, 2.3, 7.4, 52)]
    [InlineData(MappingMethod.Niell, 0.2, 2.7, 8.9)]
    [InlineData(MappingMethod.YanPing, 0.46, 12, 66)]
    [InlineData(MappingMethod.Lanyi, 0.002, 0.18, 18)]
    [InlineData(MappingMethod.Fitted, 0.11, 0.5, 0.56)]
    public void MappingFunctionsErrAsStated(MappingMethod method, double at30, double at10, double at5)
    {
        RayTracer tracer = Standard(60);
        var mapping = new MappingFunction(method, tracer);
        foreach ((double elevation, double stated) in new[] { (30, at30), (10, at10), (5, at5), (90, 0) })
        {
            Angle zenith = Degrees(90 - elevation);
            Delay mapped = mapping.Apply(tracer.DelayAt(default), zenith);
            double error = mapped.Total.Millimetres - tracer.DelayAt(zenith).Total.Millimetres;
            Assert.Equal(stated, Math.Abs(error), 0.01 + 0.05 * stated);
        }

        Assert.Contains("use the ray trace", Assert.Throws<SkybendException>(() => mapping.At(Degrees(88))).Message);
    }

    /// <summary>At 60° the secant is 2, and the Earth's curvature takes 0.4 % from it.</summary>
    [Fact]
    public void EveryMappingFunctionWorksInDryAir()
    {
        Delay atZenith = Standard().DelayAt(default);
        foreach (MappingMethod method in Enum.GetValues<MappingMethod>())
        {
            Delay slant = new MappingFunction(method, Standard()).Apply(atZenith, Degrees(60));
            Assert.InRange(slant.Total.Metres / atZenith.Total.Metres, 1.99, 2 + 1e-12);
        }
    }

    [Fact]
    public void FiftyTwoCentimetresOfHeightAre156Micrometres()
    {
        RayTracer tracer = Radio(SiteAt(34, 0), WeatherOf(273, 1053, 0));
        Assert.Equal(156, 1e6 * ArrayDelayFormulas.HeightCorrection(tracer, default, Metres(0.52)).Metres, 1.0);
    }

    [Theory]
    [InlineData(20, 0.001)]
    [InlineData(60, 0.003)]
    [InlineData(75, 0.01)]
    public void Equation80MatchesDifferencedTraces(double zenith, double tolerance)
    {
        RayTracer tracer = Standard(50);
        Interferometer pair = Interferometer.OfBaseline(tracer, Metres(1000), default);
        var direction = new Horizontal(Degrees(zenith), default);
        double traced = pair.Solve(0, 1, new(direction, tracer.Atmosphere.Site)).ExcessDelay.Metres;
        var worst = new Worst("of the trace");
        worst.Add(ArrayDelayFormulas.DifferentialExcess(tracer, Degrees(zenith), Metres(1000)).Metres / traced - 1);
        worst.AssertBelow(tolerance);
    }
}
