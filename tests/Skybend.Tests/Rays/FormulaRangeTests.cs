using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>
/// Every closed form against the ray trace, degree by degree over all that it accepts, in seeded sites and weather.
/// Each must keep within its bound as far as the manual says, in light and at radio wavelengths.
/// </summary>
public class FormulaRangeTests(ITestOutputHelper output)
{
    private const int Airs = 60;

    private static readonly RayTracer[] Optical = Tracers(1, random => Microns(random.Between(0.35, 1.7)));

    private static readonly RayTracer[] Radio =
        Tracers(2, random => Wavelength.FromGigahertz(random.OneOf(0.3, 1.4, 8, 43, 90, 230, 345)));

    [Theory]
    [InlineData(RefractionMethod.Flat, 89, 66, 65)]
    [InlineData(RefractionMethod.FlatExact, 89, 65, 64)]
    [InlineData(RefractionMethod.Roe, 89, 65, 62)]
    [InlineData(RefractionMethod.Stone, 85, 79, 69)]
    [InlineData(RefractionMethod.Yan, 90, 82, 73)]
    [InlineData(RefractionMethod.Series, 85, 82, 82)]
    [InlineData(RefractionMethod.AB, 85, 80, 81)]
    public void Refraction(RefractionMethod method, int last, int optical, int radio)
    {
        Holds($"{method}, light", Optical, last, optical, Miss);
        Holds($"{method}, radio", Radio, last, radio, Miss);

        Func<Angle, (double, FormulaMiss?)> Miss(RayTracer tracer) => zenith =>
        {
            Given given = method is RefractionMethod.Roe or RefractionMethod.Yan or RefractionMethod.FlatExact
                ? Given.True
                : Given.Apparent;
            var miss = Angle.FromRadians(
                tracer.Bend(zenith.Radians, given, method).Radians - tracer.Bend(zenith.Radians, given).Radians);
            return (miss.Arcseconds, FormulaMiss.OfRefraction(method, miss, zenith, given));
        };
    }

    [Theory]
    [InlineData(MappingMethod.Plane, 87, 54, 53)]
    [InlineData(MappingMethod.Marini, 87, 83, 83)]
    [InlineData(MappingMethod.Chao, 87, 64, 64)]
    [InlineData(MappingMethod.Cfa22, 87, 79, 70)]
    [InlineData(MappingMethod.Niell, 87, 71, 71)]
    [InlineData(MappingMethod.YanPing, 87, 80, 70)]
    [InlineData(MappingMethod.Lanyi, 87, 84, 84)]
    [InlineData(MappingMethod.Fitted, 87, 87, 87)]
    [InlineData(MappingMethod.Saastamoinen, 80, 70, 70)]
    [InlineData(MappingMethod.MendesPavlis, 87, 73, 71)]
    public void MappingFunctions(MappingMethod method, int last, int optical, int radio)
    {
        Holds($"{method}, light", Optical, last, optical, Miss);
        Holds($"{method}, radio", Radio, last, radio, Miss);

        Func<Angle, (double, FormulaMiss?)> Miss(RayTracer tracer)
        {
            (var mapping, Delay atZenith) = (new MappingFunction(method, tracer), tracer.DelayAt(default));
            return zenith =>
            {
                Length miss =
                    Metres(mapping.Apply(atZenith, zenith).Total.Metres - tracer.DelayAt(zenith).Total.Metres);
                return (miss.Millimetres, FormulaMiss.OfDelay("", miss, zenith));
            };
        }
    }

    [Fact]
    public void MendesAndPavlisZenithDelayHoldsInAnyAir()
    {
        var worst = new Worst("mm");
        foreach (RayTracer tracer in Optical)
        {
            Atmosphere air = tracer.Atmosphere;
            Delay formula = ZenithDelay.MendesPavlis(air.Site, air.Surface, tracer.Wavelength);
            worst.Add(formula.Total.Millimetres - tracer.DelayAt(default, DelayKind.Group).Total.Millimetres);
        }

        worst.AssertBelow(1);
    }

    /// <summary>Its wet part assumes a profile and has no dispersion.</summary>
    [Fact]
    public void SaastamoinensZenithDelayHoldsInDryAir()
    {
        const double DryHectopascals = 3;
        (var dry, double humid) = (new Worst("mm"), 0);
        foreach (RayTracer tracer in Radio)
        {
            Atmosphere air = tracer.Atmosphere;
            double miss = ZenithDelay.Saastamoinen(air.Site, air.Surface).Total.Millimetres
                - tracer.DelayAt(default).Total.Millimetres;
            humid = Math.Max(humid, Math.Abs(miss));
            if (air.Surface.Vapour < DryHectopascals)
            {
                dry.Add(miss, tracer.Wavelength);
            }
        }

        output.WriteLine(Invariant($"in humid air off by up to {humid:F0} mm"));
        dry.AssertBelow(FormulaMiss.DelayMillimetres);
    }

    [Theory]
    [InlineData(0, 100, 81, 75)]
    [InlineData(0, 1000, 81, 75)]
    [InlineData(1, 0, 68, 69)]
    [InlineData(10, 1000, 64, 64)]
    public void BetweenAntennas(double height, double length, int optical, int radio)
    {
        Holds($"{height} m up, {length} m along, light", Optical, 87, optical, Miss);
        Holds($"{height} m up, {length} m along, radio", Radio, 87, radio, Miss);

        Func<Angle, (double, FormulaMiss?)> Miss(RayTracer tracer)
        {
            var antennas = new AntennaPair(tracer, Metres(height), Metres(length));
            return zenith =>
            {
                (Length value, Length? traced) =
                    height == 0 ? antennas.DifferentialExcess(zenith) : antennas.HeightCorrection(zenith);
                FormulaMiss? miss = FormulaMiss.OfDifference("", value, traced!.Value, zenith, "");
                return (100 * (value.Metres / traced.Value.Metres - 1), miss);
            };
        }
    }

    [Theory]
    [InlineData(200, 89, 89)]
    [InlineData(16_000, 84, 89)]
    public void TheSeriesOfABaseline(double length, int optical, int radio)
    {
        Holds($"{length} m, light", Optical, 89, optical, Miss);
        Holds($"{length} m, radio", Radio, 89, radio, Miss);

        Func<Angle, (double, FormulaMiss?)> Miss(RayTracer tracer)
        {
            Interferometer pair = Interferometer.OfBaseline(tracer, Metres(length), default);
            return zenith =>
            {
                Baseline exact = pair.Solve(0, 1, new(new Horizontal(zenith, default), tracer.Atmosphere.Site));
                Length miss = Metres(PathSeries.DelayOf(tracer, exact) - exact.Delay.Metres);
                return (1e6 * miss.Metres, FormulaMiss.OfSeries(miss, tracer.Wavelength, zenith));
            };
        }
    }

    /// <summary>The first four are the corners: sea level and 5000 m, each cold and dry, and hot and humid.</summary>
    private static RayTracer[] Tracers(int seed, Func<Seeded, Wavelength> light)
    {
        var random = new Seeded(seed);
        List<(Site, Weather)> airs =
        [
            (SiteAt(70, 0), WeatherOf(245, 1040, 0)), (SiteAt(10, 0), WeatherOf(308, 1005, 100)),
            (SiteAt(-80, 5000), WeatherOf(225, 520, 0)), (SiteAt(-23, 5000), WeatherOf(283, 560, 100)),
        ];
        while (airs.Count < Airs)
        {
            Site site = SiteAt(random.Between(-90, 90), random.Between(0, 5000));
            airs.Add((site, random.WeatherAt(site)));
        }

        return [.. airs.Select(air => new RayTracer(Atmosphere.TwoLayer(air.Item1, air.Item2), light(random)))];
    }

    /// <summary>Asserts that no air draws a warning up to a zenith distance, and prints how far that is true.</summary>
    private void Holds(
        string name, RayTracer[] airs, int last, int stated,
        Func<RayTracer, Func<Angle, (double Size, FormulaMiss? Warning)>> missIn)
    {
        var misses = Array.ConvertAll(airs, air => missIn(air));
        int reach = -1;
        while (reach < last && misses.All(miss => miss(Degrees(reach + 1)).Warning is null))
        {
            reach++;
        }

        double worst = misses.Max(miss => Math.Abs(miss(Degrees(last)).Size));
        output.WriteLine(Invariant($"{name}: within its bound to {reach}°; at {last}° off by up to {worst:G3}"));
        Assert.True(reach >= stated, Invariant($"{name} holds to {reach}°, not {stated}°"));
    }
}
