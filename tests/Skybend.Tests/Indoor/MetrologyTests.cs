using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>Against the PRIMA report, section 3.2.</summary>
public class MetrologyTests
{
    private static readonly Weather Tunnel = WeatherOf(289.15, 744, 10);
    private static readonly Metrology Prima = new(Microns(1.319), Microns(2.25));

    [Theory]
    [InlineData("mathar-paranal")]
    [InlineData("auto")]
    public void EveryRowOfTable7IsReproduced(string model)
    {
        (double Celsius, double Pressure, double Percent, double Nanometres)[] table =
        [
            (12, 747, 10, -53.2), (14, 747, 10, -52.9), (16, 747, 10, -52.7), (18, 747, 10, -52.5),
            (16, 747, 5, -52.2), (16, 747, 10, -52.7), (16, 747, 20, -53.6), (16, 747, 40, -55.4), (16, 747, 50, -56.3),
            (16, 736, 20, -52.8), (16, 741, 20, -53.2), (16, 746, 20, -53.5), (16, 751, 20, -53.9),
            (16, 756, 20, -54.2),
        ];
        var metrology = new Metrology(Microns(1.319), Microns(2.25), model: AirModel.Named(model));
        var worst = new Worst("nm");
        foreach (var row in table)
        {
            Weather air = WeatherOf(273.15 + row.Celsius, row.Pressure, row.Percent);
            worst.Add(1e9 * metrology.Correction(Metres(0.12), air).Metres - row.Nanometres, row);
        }

        worst.AssertBelow(0.6);
    }

    [Theory]
    [InlineData("mathar-paranal")]
    [InlineData("auto")]
    public void Table8IsReproduced(string model)
    {
        AirSensitivity slopes =
            new Metrology(Microns(1.32), Microns(2.25), model: AirModel.Named(model)).Sensitivity(Tunnel);
        var worst = new Worst("%");
        worst.Add(100 * (slopes.PerKelvin / 1.5e-9 - 1), "temperature");
        worst.Add(100 * (slopes.PerMoleOfWater / -1.0e-7 - 1), "water");
        worst.Add(100 * (slopes.PerHectopascal / -5.8e-10 - 1), "pressure");
        worst.AssertBelow(15);
    }

    [Fact]
    public void ALongitudinalGradientCancelsBetweenTheStarsButNotForOne()
    {
        var random = new Seeded(1);
        Weather Any() => WeatherOf(random.Between(285, 293), 744, random.Between(5, 30));
        AirSegment[] shared = [.. Enumerable.Range(0, 40).Select(i => new AirSegment(Metres(i < 30 ? 5 : -5), Any()))];
        var differential = new AirSegment(Metres(0.12), Tunnel);
        Assert.Equal(
            Prima.Correction(differential).Metres,
            Prima.DifferentialCorrection([.. shared, differential], shared).Metres,
            1e-18);
        Length uniform = Prima.Correction(new AirSegment(Metres(100), Tunnel));
        Assert.True(Math.Abs(Prima.Correction(shared).Metres - uniform.Metres) > 5e-9);
    }

    [Fact]
    public void SwappingTheBeamsCancelsALateralGradient()
    {
        Weather cool = Tunnel with { Humidity = Humidity.FromMolarDensity(0.07) };
        Weather warm = cool with { Temperature = Temperature.FromCelsius(17) };
        double unswapped = Prima.LateralCorrection(Metres(174), warm, cool).Metres;
        Assert.Equal(174 * 1.5e-9, unswapped, 0.05 * unswapped);
        Assert.Equal(0, Prima.LateralCorrection(Metres(174), warm, cool, Metres(174)).Metres, 1e-18);
        Assert.Equal(unswapped / 174, Prima.LateralCorrection(Metres(174), warm, cool, Metres(172)).Metres, 1e-18);
    }

    [Fact]
    public void TheGroupCorrectionFollowsTheSlopeOfThePhaseIndex()
    {
        double Phase(double micrometres) => new Metrology(Microns(1.319), Microns(micrometres)).IndexDifference(Tunnel);
        double expected = Phase(2.25) - 2.25 * (Phase(2.251) - Phase(2.249)) / 0.002;
        Assert.Equal(
            expected, new Metrology(Microns(1.319), Microns(2.25), group: true).IndexDifference(Tunnel), 1e-12);
    }

    [Fact]
    public void ABandLiesBetweenItsEdgesAndLeansBlueForAHotStar()
    {
        double Band(double kelvin) =>
            new Metrology(Microns(1.319), Passband.Standard("K"), Star.BlackBody(Temperature.FromKelvin(kelvin)))
                .IndexDifference(Tunnel);
        double At(double micrometres) => new Metrology(Microns(1.319), Microns(micrometres)).IndexDifference(Tunnel);
        double[] rising = [At(2.37), Band(3000), Band(20_000), At(2.03)];
        Assert.Equal(rising.Order(), rising);
    }

    [Fact]
    public void TheBudgetIsWhatMisreadSensorsDoAndTheTolerancesSpendIt()
    {
        (AirSensitivity slopes, Length path) = (Prima.Sensitivity(Tunnel), Metres(170));
        double Change(Weather misread) =>
            Math.Abs(Prima.Correction(new AirSegment(path, misread), new AirSegment(Metres(-170), Tunnel)).Metres);
        PathErrors budget = slopes.Budget(path, new(0.1, 0.5, 1));
        Assert.Equal(Change(WeatherOf(289.25, 744, 10)), budget.Temperature.Metres, 1e-10);
        Assert.Equal(Change(WeatherOf(289.15, 744.5, 10)), budget.Pressure.Metres, 1e-10);
        Assert.Equal(Change(WeatherOf(289.15, 744, 11)), budget.Humidity.Metres, 1e-10);

        SensorErrors tolerances = slopes.Tolerances(path, Metres(5e-9));
        Assert.Equal(5e-9, slopes.Budget(path, tolerances).Total.Metres, 1e-18);
        Assert.Equal(
            20,
            slopes.ReadingInterval(path, Metres(1e-8), tolerances, TimeSpan.FromMinutes(10))!.Value.TotalMinutes,
            1e-6);
    }

    [Fact]
    public void TwoLasersRecoverTheAir()
    {
        (Wavelength, Length) Seen(double micrometres) =>
            (Microns(micrometres), Metres(100 * (1 + AirModel.Auto.Refractivity(Microns(micrometres), Tunnel))));
        Humidity humidity = Humidity.FromVapourPressure(Tunnel.VapourPressure);
        Weather wrong = WeatherOf(293.15, 1000, 0) with { Humidity = humidity };
        Assert.Equal(Tunnel.MolarDensity, TwoLasers.Solve(Seen(0.633), Seen(1.319), wrong).MolarDensity, 0.003);

        Weather both = TwoLasers.Solve(Seen(0.633), Seen(1.319), WeatherOf(289.15, 700, 50), Metres(100));
        Assert.Equal(744, both.Pressure.Hectopascals, 1e-4);
        Assert.Equal(10, both.RelativeHumidityPercent, 1e-3);
        Assert.Throws<SkybendException>(() => TwoLasers.Solve(Seen(0.633), (Microns(1.319), Metres(101)), Tunnel));
    }
}
