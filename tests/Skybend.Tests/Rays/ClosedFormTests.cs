using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class ClosedFormTests
{
    private static readonly RayTracer Paranal = new(
        Atmosphere.TwoLayer(Site.Named("paranal"), WeatherOf(285.15, 744, 15)), Microns(0.55));

    /// <summary>
    /// The errors, in arcseconds at apparent zenith distances of 45°, 70°, 80° and 85°, are those that the manual
    /// states.
    /// </summary>
    [Theory]
    [InlineData(RefractionMethod.Flat, 0.11, 1.2, 8.8, 57)]
    [InlineData(RefractionMethod.FlatExact, 0.11, 1.3, 9.6, 63)]
    [InlineData(RefractionMethod.Roe, 0.11, 1.4, 10, 70)]
    [InlineData(RefractionMethod.Stone, 0.00018, -0.023, -0.84, -20)]
    [InlineData(RefractionMethod.Yan, 0.061, 0.12, 0.02, -0.5)]
    [InlineData(RefractionMethod.Series, 0, 0.001, 0.14, 12)]
    [InlineData(RefractionMethod.AB, 0, 0.023, -0.38, -17)]
    public void EachErrsAsStatedAndHasAnInverse(
        RefractionMethod method, double at45, double at70, double at80, double at85)
    {
        foreach ((double zenith, double stated) in new[] { (0, 0), (45, at45), (70, at70), (80, at80), (85, at85) })
        {
            Ray ray = Paranal.FromApparent(Degrees(zenith), method);
            Assert.Equal(stated, (ray.Refraction - Paranal.FromApparent(Degrees(zenith)).Refraction).Arcseconds,
                1e-5 + 0.05 * Math.Abs(stated));
            Assert.Equal(
                ray.Refraction.Arcseconds, Paranal.FromTrue(ray.TrueZenith, method).Refraction.Arcseconds, 1e-7);
        }

        Assert.Contains(
            "use the ray trace",
            Assert.Throws<SkybendException>(() => Paranal.FromApparent(Degrees(90), method)).Message);
    }

    [Theory]
    [InlineData(45, 58.16)]
    [InlineData(60, 100.51)]
    [InlineData(70, 158.60)]
    [InlineData(76, 229.24)]
    public void StoneMatchesItsCheckValues(double zenith, double arcseconds)
    {
        // The check values have κ = 1, which this height gives at latitude 50°.
        ClosedForm stone = ClosedForm.Stone(2.826648e-4, 280.15, SiteAt(50, 9859));
        Bending bending = stone.Bend(Degrees(zenith).Radians, Given.Apparent);
        Assert.Equal(arcseconds, Angle.FromRadians(bending.Radians).Arcseconds, 0.006);
    }

    [Theory]
    [InlineData(288.15, 2, 978.16)]
    [InlineData(288.15, 10, 305.37)]
    [InlineData(288.15, 45, 56.20)]
    [InlineData(263.15, 5, 612.70)]
    public void YanMatchesItsCheckValues(double kelvin, double elevation, double arcseconds)
    {
        double radiusInScaleHeights = 6_371_000 * 9.784 / (287.05 * kelvin);
        ClosedForm yan =
            ClosedForm.Yan(77.6e-6 * 1013.25 / kelvin, new(kelvin, 1013.25, 0), Microns(1e4), radiusInScaleHeights);
        Assert.Equal(
            arcseconds,
            Angle.FromRadians(yan.Bend(Degrees(90 - elevation).Radians, Given.True).Radians).Arcseconds,
            0.006);
    }

    [Fact]
    public void TheMountConstantsArePals()
    {
        Peers.NeedPal();
        Peers.palRefco(
            2635, 285.15, 744, 0.15, 0.55, Degrees(-24.6272).Radians, 0.0065, 1e-12, out double a, out double b);
        Atmosphere air = Atmosphere.TwoLayer(Site.Named("paranal"), WeatherOf(285.15, 744, 15), preset: Preset.Slalib);
        (Angle A, Angle B) ours = new RayTracer(air, Microns(0.55)).MountConstants();
        Assert.Equal(a, ours.A.Radians, 1e-12);
        Assert.Equal(b, ours.B.Radians, 1e-12);
    }

    [Fact]
    public void AnExponentialAtmosphereTendsToTheFlatEarth()
    {
        Atmosphere flat = Atmosphere.Exponential(
            SiteAt(0, 0), [new(4e-4, Metres(8000)), new(2e-6, Metres(2000))], Metres(1e12));
        double snell = Math.Asin(Math.Sqrt(1 + 4.02e-4) * Math.Sin(Degrees(60).Radians));
        Assert.Equal(snell, new RayTracer(flat, Microns(1)).FromApparent(Degrees(60)).TrueZenith.Radians, 2e-11);
    }
}
