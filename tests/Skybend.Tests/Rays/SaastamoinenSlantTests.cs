using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class SaastamoinenSlantTests
{
    /// <summary>The printed formula, with B and δR from his tables, for dry air under the gravity of 45°.</summary>
    [Theory]
    [InlineData(0, 1013.25, 80, 1.16, 0.121)]
    [InlineData(0, 1013.25, 70, 1.16, 0.012)]
    [InlineData(2000, 795, 78.5, 0.88, 0.051)]
    [InlineData(5000, 540, 75, 0.57, 0.011)]
    public void TheSlantDelayHasEveryTerm(double height, double pressure, double apparent, double b, double remainder)
    {
        (Site site, double z) = (SiteAt(45, height), Degrees(apparent).Radians);
        double perHectopascal = 0.0022768 / (1 - 0.00028 * height / 1e3);
        double printed = perHectopascal / Math.Cos(z) * (pressure - b * Math.Pow(Math.Tan(z), 2)) + remainder;
        (double factor, _) = SaastamoinenSlant.At(z, site, new(280, pressure, 0));
        Assert.Equal(printed, factor * perHectopascal * pressure, 1e-5);
    }

    /// <summary>His tables are for standard air, where the formula must keep within a mapping's bound.</summary>
    [Theory]
    [InlineData(-400)]
    [InlineData(0)]
    [InlineData(2635)]
    [InlineData(5000)]
    [InlineData(6000)]
    public void InStandardAirItFollowsTheRayTrace(double height)
    {
        Weather weather = WeatherOf(288.15 - 0.0065 * height, StandardAtmosphere.Pressure(height), 0);
        var tracer = new RayTracer(Atmosphere.TwoLayer(SiteAt(45, height), weather), Wavelength.FromGigahertz(8));
        var mapping = new MappingFunction(MappingMethod.Saastamoinen, tracer);
        var worst = new Worst("mm");
        foreach (Angle zenith in Enumerable.Range(0, 81).Select(degrees => Degrees(degrees)))
        {
            Delay mapped = mapping.Apply(tracer.DelayAt(default), zenith);
            worst.Add(mapped.Total.Millimetres - tracer.DelayAt(zenith).Total.Millimetres, zenith);
        }

        worst.AssertBelow(FormulaMiss.DelayMillimetres);
    }

    [Fact]
    public void TheRemainderHasNoStepWhereItsTableBegins()
    {
        Assert.Equal(3, SaastamoinenSlant.RemainderMillimetres(60 - 1e-9, 0), 1e-6);
        Assert.Equal(0, SaastamoinenSlant.RemainderMillimetres(0, 0));
    }
}
