using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class AirModelTests
{
    private static Weather WithVapour(double celsius, double pascals, double vapourPascals, double? co2 = null) =>
        new(Temperature.FromCelsius(celsius), Pressure.FromHectopascals(pascals / 100),
            Humidity.FromVapourPressure(Pressure.FromHectopascals(vapourPascals / 100)))
        { Co2Ppm = co2 };

    /// <summary>Table 1 of the NIST Engineering Metrology Toolbox (Stone and Zimmerman), in units of 1e-9.</summary>
    [Theory]
    [InlineData(20, 0, 101.325, 633, 271800, 271799)]
    [InlineData(20, 0, 60, 633, 160924, 160920)]
    [InlineData(20, 0, 120, 633, 321916, 321918)]
    [InlineData(50, 0, 100, 633, 243285, 243270)]
    [InlineData(5, 0, 100, 633, 282756, 282750)]
    [InlineData(-40, 0, 100, 633, 337580, 337471)]
    [InlineData(50, 100, 120, 633, 287924, 0)]
    [InlineData(40, 75, 120, 633, 299418, 0)]
    [InlineData(20, 100, 100, 633, 267394, 0)]
    [InlineData(40, 100, 110, 1700, 270247, 0)]
    [InlineData(20, 0, 101.325, 1700, 268479, 268483)]
    [InlineData(40, 100, 110, 300, 289000, 0)]
    [InlineData(20, 0, 101.325, 300, 286581, 286579)]
    [InlineData(-40, 0, 120, 300, 427233, 427072)]
    public void MatchesNist(
        double celsius, double percent, double kilopascals, double nanometres, double ciddor, double dryEdlen)
    {
        (Weather weather, Wavelength light) =
            (WeatherOf(celsius + 273.15, 10 * kilopascals, percent), Wavelength.FromNanometres(nanometres));
        var worst = new Worst("e-9");
        worst.Add(1e9 * AirModel.Ciddor.Refractivity(light, weather) - ciddor);
        worst.AssertBelow(1);

        if (dryEdlen > 0)
        {
            Assert.Equal(dryEdlen, 1e9 * AirModel.BirchDowns.Refractivity(light, weather), 2.0);
        }
    }

    /// <summary>Tables 1 to 3 of Ciddor 1996, at 633 nm, in units of 1e-8.</summary>
    [Theory]
    [InlineData(20, 80000, 0, 450, 21458.0)]
    [InlineData(20, 100000, 0, 450, 26824.4)]
    [InlineData(20, 120000, 0, 450, 32191.6)]
    [InlineData(10, 100000, 0, 450, 27774.7)]
    [InlineData(30, 100000, 0, 450, 25937.2)]
    [InlineData(19.526, 102094.8, 1065, 510, 27392.9)]
    [InlineData(19.173, 102993.0, 641, 450, 27682.4)]
    [InlineData(19.188, 102918.8, 706, 450, 27658.7)]
    [InlineData(19.532, 103603.2, 986, 600, 27802.0)]
    [InlineData(20, 80000, 1754, 450, 21394.0)]
    [InlineData(20, 120000, 1754, 450, 32127.8)]
    [InlineData(40, 80000, 5539, 450, 19896.5)]
    [InlineData(40, 120000, 5539, 450, 29941.8)]
    [InlineData(50, 80000, 12352, 450, 19058.4)]
    [InlineData(50, 120000, 12352, 450, 28792.4)]
    public void MatchesCiddor(double celsius, double pascals, double vapour, double co2, double expected)
    {
        // His tables give humidity times the saturation pressure of pure water, before the enhancement factor.
        double partial = vapour * (1.00062 + 3.14e-8 * pascals + 5.6e-7 * celsius * celsius);
        var worst = new Worst("e-8");
        worst.Add(
            1e8 * AirModel.Ciddor.Refractivity(Microns(0.633), WithVapour(celsius, pascals, partial, co2)) - expected);
        worst.AssertBelow(0.15);
    }

    [Fact]
    public void TheOtherFormulasMatchTheirCheckValues()
    {
        Assert.Equal(27179.68, 1e8 * AirModel.Owens.Refractivity(Microns(0.633), WithVapour(20, 101325, 0)), 0.01);
        Assert.Equal(26726.03, 1e8 * AirModel.Owens.Refractivity(Microns(0.633), WithVapour(20, 100000, 2339)), 0.01);

        // Peck and Reeder 1972 measured standard air. The IAG formula was derived from Ciddor's at 0 °C and 375 ppm.
        Assert.Equal(27789.843, 1e8 * AirModel.Roe.Refractivity(Microns(0.5462271), WithVapour(15, 101325, 0)), 1.0);
        Assert.Equal(AirModel.Ciddor.Refractivity(Microns(0.65), WithVapour(0, 101325, 0, 375)),
            AirModel.Iag1999.Refractivity(Microns(0.65), WithVapour(0, 101325, 0)), 1e-8);

        Weather humid = WithVapour(15, 100000, 1000);
        double Radio(double dry, double wet, double polar) =>
            1e-6 * (dry * 990 / 288.15 + wet * 10 / 288.15 + polar * 10 / (288.15 * 288.15));
        Assert.Equal(Radio(77.6, 64.8, 3.776e5), AirModel.SmithWeintraub.Refractivity(Microns(1e5), humid), 1e-15);
        Assert.Equal(Radio(77.6, 72.0, 3.75e5), AirModel.BrussaardWatson.Refractivity(Microns(1e5), humid), 1e-15);
        Assert.Equal(Radio(77.6890, 71.2952, 3.75463e5), AirModel.Auto.Refractivity(Microns(1e6), humid), 1e-15);
    }

    [Theory]
    [InlineData(1.6, 2e-8)]
    [InlineData(2.25, 2e-8)]
    [InlineData(3.5, 2e-8)]
    [InlineData(4.8, 2e-8)]
    [InlineData(10, 5e-8)]
    [InlineData(20, 1.6e-7)]
    public void MatharsTwoFitsAgreeInTheTunnel(double microns, double tolerance) => Assert.Equal(
        AirModel.Mathar.Refractivity(Microns(microns), WeatherOf(289.15, 744, 10)),
        AirModel.MatharParanal.Refractivity(Microns(microns), WeatherOf(289.15, 744, 10)), tolerance);

    [Fact]
    public void AutoJoinsCiddorAndFollowsMatharsDispersion()
    {
        var random = new Seeded(1);
        Worst step = new("in n"), dispersion = new("in n");
        for (int trial = 0; trial < 200; trial++)
        {
            Weather any = random.WeatherAt(random.Site()) with { Co2Ppm = random.Between(300, 600) };
            step.Add(
                AirModel.Auto.Refractivity(Microns(1.3 + 1e-11), any) - AirModel.Auto.Refractivity(Microns(1.3), any));
            Weather mild = WeatherOf(random.Between(283.15, 298.15), random.Between(500, 1023), random.Between(5, 60));
            double Colour(AirModel model) =>
                model.Refractivity(Microns(2.2), mild) - model.Refractivity(Microns(1.3), mild);
            dispersion.Add(Colour(AirModel.Auto) - Colour(AirModel.Mathar));
        }

        step.AssertBelow(1e-16);
        dispersion.AssertBelow(1e-8);
    }

    [Fact]
    public void TheGroupIndexMatchesCiddorAndHillsClosedForm()
    {
        // Ciddor and Hill 1999, for standard air.
        const double S = 1 / (0.532 * 0.532);
        double expected = 1e-8 * (5792105 * (238.0185 + S) / Math.Pow(238.0185 - S, 2)
            + 167917 * (57.362 + S) / Math.Pow(57.362 - S, 2));
        Assert.Equal(expected, AirModel.Ciddor.GroupRefractivity(Microns(0.532), WeatherOf(288.15, 1013.25, 0)), 1e-14);
    }

    [Fact]
    public void AirAndVacuumWavelengthsAreInverses()
    {
        Weather standard = WeatherOf(288.15, 1013.25, 0);
        Assert.Equal(656.4614, 1e3 * AirModel.Auto.VacuumWavelength(Metres(656.2801e-9), standard).Micrometres, 1e-4);
        foreach (double microns in (double[])[0.3, 1.3, 1.3001, 2.5, 10, 870])
        {
            Length inAir = AirModel.Auto.AirWavelength(Microns(microns), standard);
            Assert.Equal(1, AirModel.Auto.VacuumWavelength(inAir, standard).Micrometres / microns, 1e-14);
        }
    }

    [Fact]
    public void EveryFormOfHumidityGivesTheSameAir()
    {
        Weather weather = WeatherOf(285, 744, 40);
        double vapour = weather.VapourPressure.Hectopascals;
        Humidity[] forms =
        [
            Humidity.FromDewPoint(Temperature.FromKelvin(MoistAir.DewPoint(744, vapour))),
            Humidity.FromMolarDensity(weather.WaterMolarDensity),
            Humidity.FromMixingRatio(MoistAir.MixingRatio(744, vapour)),
            Humidity.Parse(Invariant($"{1e6 * vapour / 744}ppmv")),
            Humidity.Parse(Invariant($"{vapour * 100}Pa")),
        ];
        Assert.All(forms, form => Assert.Equal(40, (weather with { Humidity = form }).RelativeHumidityPercent, 1e-9));

        // IAPWS gives 2339 Pa over pure water at 20 °C, and air holds 0.4 % more.
        Assert.Equal(23.39 * 1.004, WeatherOf(293.15, 1013.25, 100).VapourPressure.Hectopascals, 0.005);
    }

    [Theory]
    [InlineData("auto", 0.15, "opaque")]
    [InlineData("auto", 2.65, "1.3–2.5 µm, 2.8–4.2 µm")]
    [InlineData("auto", 0.19, "0.2–0.3 µm")]
    [InlineData("ciddor", 0.25, "owens")]
    [InlineData("ciddor", 10, "the model auto covers it")]
    [InlineData("rueger", 0.5, "0.001–1000 GHz")]
    [InlineData("auto", double.NaN, "not a positive number")]
    public void OutsideItsRangeAModelNamesTheRangeAndAnother(string model, double microns, string words)
    {
        var refusal = Assert.Throws<SkybendException>(
            () => AirModel.Named(model).Refractivity(Microns(microns), WeatherOf(285, 744, 10)));
        Assert.Contains(words, refusal.Message);
    }

    [Fact]
    public void TheGravityFormulasAgree()
    {
        // Mangum's second lines, which count height in kilometres above the observer.
        Assert.Equal(9.757883 * (1 + 0.005301 * 0.75 - 0.0000059 * 0.75 - 0.000284 * 3),
            Gravity.OfColumn(SiteAt(60, 3000), GravityFormula.Allen), 2e-4);
        Assert.Equal(9.784 * (1 - 0.00266), Gravity.OfColumn(SiteAt(0, 0)), 1e-12);
        foreach (Site site in new[] { SiteAt(0, 0), SiteAt(45, 5000), SiteAt(-90, 2835) })
        {
            Assert.All(Enum.GetValues<GravityFormula>(),
                formula => Assert.Equal(Gravity.OfColumn(site), Gravity.OfColumn(site, formula), 0.001));
        }
    }
}
