using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>The humidity holds at the ground, the column holds in total, and the stratosphere is dry.</summary>
public class WaterRuleTests
{
    private const string Paranal = "--site paranal --temperature 12C --pressure 744hPa";

    [Fact]
    public void BothReadingsHoldHoweverBadlyTheyFit()
    {
        var random = new Seeded(1);
        (Worst ground, Worst column) = (new("hPa"), new("mm"));
        for (int trial = 0; trial < 200; trial++)
        {
            Readings readings = AirOf(random) with { Pwv = Length.FromMillimetres(Math.Exp(random.Between(-2, 3))) };
            Atmosphere air = AtmosphereOf(readings);
            ground.Add(air.Surface.Vapour - AtmosphereOf(readings with { Pwv = null }).Surface.Vapour, readings);
            column.Add(Millimetres(air) - readings.Pwv.Value.Millimetres, readings);
        }

        Assert.Multiple(() => ground.AssertBelow(1e-12), () => column.AssertBelow(1e-5));
    }

    [Fact]
    public void TheStratosphereHoldsAtMostFivePartsInAMillion()
    {
        var random = new Seeded(2);
        for (int trial = 0; trial < 50; trial++)
        {
            Readings readings =
                AirOf(random) with { Pwv = random.OneOf<Length?>(null, Length.FromMillimetres(random.Between(0, 30))) };
            AirParcel aloft = AtmosphereOf(readings).AirAt(random.Between(11_001, 60_000));
            Assert.InRange(aloft.Vapour / aloft.Pressure, 0, 5.000001e-6);
        }
    }

    [Fact]
    public void ThePresetKeepsItsMoistStratosphere()
    {
        Atmosphere air = Atmosphere.TwoLayer(SiteAt(0, 0), WeatherOf(300, 1013, 80), preset: Preset.Slalib);
        (AirParcel below, AirParcel above) = (air.AirAt(10_999.999), air.AirAt(20_000));
        Assert.Equal(below.Vapour / below.Pressure, above.Vapour / above.Pressure, 1e-9);
    }

    [Theory]
    [InlineData(0.55, true)]
    [InlineData(0.55, false)]
    [InlineData(1300, true)]
    [InlineData(1300, false)]
    public void BendingAndDelayAreContinuousInHumidityAndColumn(double microns, bool variesColumn)
    {
        var random = new Seeded(3);
        (Worst bending, Worst delay) = (new("″"), new("mm"));
        for (int trial = 0; trial < 12; trial++)
        {
            Readings readings = AirOf(random) with { Wavelength = Microns(microns) };
            Length? fixedColumn = trial % 3 == 0
                ? null
                : Length.FromMillimetres(random.OneOf(0, random.Between(0, 10)));
            Readings At(double share) => variesColumn
                ? readings with { Pwv = Length.FromMillimetres(20 * share) }
                : readings with { Pwv = fixedColumn, Humidity = Humidity.FromPercent(100 * share) };
            bending.Add(LargestJump(share => Correct(At(share))["refraction_arcsec"][0]), readings);
            delay.Add(1e3 * LargestJump(share => Correct(At(share))["delay_m"][0]), readings);
        }

        Assert.Multiple(() => bending.AssertBelow(2e-6), () => delay.AssertBelow(1e-4));
    }

    [Fact]
    public void AColumnDoesNotDisplaceTheHumidity()
    {
        // The ray through the Tucson ascent from which these readings come bends by 45.31″.
        ToolRow row = ToolRun.Row(
            "refract --latitude 32.23 --height 2096 --temperature 11.8C --pressure 794.5hPa --dew-point -24.8C "
            + "--frequency 8GHz --zenith 45 --pwv 7.6");
        Assert.Equal(45.31, row["refraction_arcsec"], 0.02);
    }

    [Fact]
    public void NoColumnAndNoHumidityAreTheSameDryAir() => Assert.Equal(
        ToolRun.Row($"refract {Paranal} --zenith 85 --humidity 0%")["refraction_arcsec"],
        ToolRun.Row($"refract {Paranal} --zenith 85 --pwv 0")["refraction_arcsec"],
        1e-6);

    /// <summary>
    /// The line alone, at its centre, by ITU-R P.676 (eqs. 3, 5 and 6, and the first row of table 2), summed over
    /// slabs of the troposphere. The continuum, the wings of the other lines and the stratosphere add to it, by less
    /// than an eighth.
    /// </summary>
    [Fact]
    public void TheWaterLineAt22GigahertzMeetsAnIndependentSum()
    {
        const string Air = "--site greenbank --temperature 5C --pressure 920hPa --humidity 60%";
        const double GroundKelvin = 278.15, SaturatedHectopascals = 8.72, SlabKilometres = 0.01;
        static double NepersPerKilometre(double kilometres)
        {
            double kelvin = GroundKelvin - 6.5 * kilometres, theta = 300 / kelvin;
            double vapour = 0.6 * SaturatedHectopascals * Math.Pow(kelvin / GroundKelvin, 18.36);
            double dry = 920 * Math.Pow(kelvin / GroundKelvin, 5.256) - vapour;
            double strength = 0.01079 * vapour * Math.Pow(theta, 3.5) * Math.Exp(2.144 * (1 - theta));
            double width = 26.38e-4 * (dry * Math.Pow(theta, 0.76) + 5.087 * vapour * theta);
            double decibels = 0.1820 * 22.235 * strength / width;
            return decibels * Math.Log(10) / 10;
        }

        double line = Enumerable.Range(0, 1020).Sum(i => NepersPerKilometre((i + 0.5) * SlabKilometres));
        double opacity = ToolRun.Row($"spectrum {Air} --frequency 22.235GHz")["opacity_wet"];
        Assert.InRange(opacity / (line * SlabKilometres), 1, 1.125);
    }

    private static Readings AirOf(Seeded random)
    {
        Site site = random.Site();
        Weather weather = random.WeatherAt(site);
        return new()
        {
            Site = site,
            Temperature = weather.Temperature,
            Pressure = weather.Pressure,
            Humidity = weather.Humidity,
            WaterScaleHeight = random.OneOf<Length?>(null, null, Metres(random.Between(300, 5000))),
        };
    }

    private static Atmosphere AtmosphereOf(Readings readings) => new Resolver(readings, new()).Atmosphere;

    private static Corrections Correct(Readings readings) =>
        new Corrector(readings) { Delay = DelayKind.Phase }.Correct(
            new Observations(new[] { Degrees(80) }, areApparent: true));

    /// <summary>
    /// The vapour's weight, summed in slabs that thicken from a centimetre and meet at the tropopause.
    /// </summary>
    private static double Millimetres(Atmosphere air)
    {
        double ground = air.Site.Height.Metres;
        IEnumerable<double> rising = Enumerable.Range(0, 60).Select(i => ground + 0.01 * Math.Pow(1.32, i));
        double[] edges = [.. rising.Append(ground).Append(11_000).Order()];
        return edges.Zip(edges.Skip(1)).Sum(slab => GaussRule.Legendre(8).Integrate(Density, slab.First, slab.Second));

        double Density(double height) => 100 * air.AirAt(height).Vapour / (461.525 * air.AirAt(height).Kelvin);
    }

    /// <summary>
    /// Halves each twentieth of 0 to 1 again and again, keeping the half in which the function changes more. A jump
    /// survives that, and a continuous function leaves nothing.
    /// </summary>
    private static double LargestJump(Func<double, double> function) => Enumerable.Range(0, 20).Max(part =>
    {
        (double from, double to) = (part / 20.0, (part + 1) / 20.0);
        (double atFrom, double atTo) = (function(from), function(to));
        for (int halving = 0; halving < 32; halving++)
        {
            double middle = (from + to) / 2, atMiddle = function(middle);
            bool isInFirst = Math.Abs(atMiddle - atFrom) > Math.Abs(atTo - atMiddle);
            (from, atFrom, to, atTo) = isInFirst ? (from, atFrom, middle, atMiddle) : (middle, atMiddle, to, atTo);
        }

        return Math.Abs(atTo - atFrom);
    });
}
