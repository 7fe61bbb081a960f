using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>Each sensor's term against the scatter of the results when its readings are drawn at random.</summary>
public class SensorErrorTests
{
    /// <summary>The scatter of so many draws is itself known to 1.1 %.</summary>
    private const int Draws = 4000;

    private const double Kelvin = 285, Hectopascals = 760, Percent = 40, Pwv = 0.008;

    private static readonly ReadingErrors Errors = new()
    {
        TemperatureKelvin = 0.5,
        Pressure = Pressure.FromHectopascals(0.7),
        HumidityPercent = 3,
        Pwv = Metres(0.0004),
    };

    public static TheoryData<string, double, double> Kinds => new MatrixTheoryData<string, double, double>(
        ["two-layer", "column", "aloft", "aloft and column"], [0.55, 3300], [40, 88]);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EachTermIsTheScatterOfAMonteCarlo(string air, double micrometres, double zenith)
    {
        bool hasColumn = air.Contains("column");
        var readings = new Readings
        {
            Site = SiteAt(-25, 2400),
            Wavelength = Microns(micrometres),
            Aloft = air.Contains("aloft") ? new([Ascents.Rough(7)]) : null,
            Errors = Errors,
        };
        var corrector = new Corrector(readings) { Delay = DelayKind.Phase };
        Observations Table(int count, Func<string, double> draw) =>
            new(Enumerable.Repeat(Degrees(zenith), count).ToArray(), areApparent: zenith < 80)
            {
                Weather = Drawn(count, () => WeatherOf(
                    Kelvin + 0.5 * draw("temperature"), Hectopascals + 0.7 * draw("pressure"),
                    Percent + 3 * draw("humidity"))),
                Pwv = hasColumn ? Drawn(count, () => Metres(Pwv + 0.0004 * draw("water"))) : default,
            };

        Corrections stated =
            new Corrector(readings) { Delay = DelayKind.Phase, AddsErrors = true }.Correct(Table(1, _ => 0));
        var miss = new Worst("%");
        string[] causes = ["temperature", "pressure", "humidity", .. hasColumn ? ["water"] : (string[])[]];
        foreach (string cause in causes)
        {
            var noise = new Normal(new Random(11));
            Corrections drawn = corrector.Correct(Table(Draws, sensor => sensor == cause ? noise.Sample() : 0));
            foreach ((string stem, string unit) in new[] { ("refraction", "arcsec"), ("delay", "m") })
            {
                double scatter = drawn[$"{stem}_{unit}"].ToArray().StandardDeviation();
                miss.Add(100 * (stated[$"{stem}_error_{cause}_{unit}"][0] / scatter - 1), (cause, stem));
            }
        }

        miss.AssertBelow(5);
    }

    [Fact]
    public void ADewPointDoesNotMoveWithTheTemperature()
    {
        const string Ray = "refract --site paranal --pressure 744hPa --dew-point 0C --frequency 8GHz --zenith 60";
        double At(string celsius) => ToolRun.Row($"{Ray} --temperature {celsius}")["refraction_arcsec"];
        double stated = ToolRun.Row($"{Ray} --temperature 10C --temperature-error 1 --add errors")[
            "refraction_error_temperature_arcsec"];
        Assert.Equal(Math.Abs(At("10.5C") - At("9.5C")), stated, 0.001 * stated);
    }

    [Fact]
    public void TheBarometersErrorCancelsInARadioDelayThatGpsSets()
    {
        const string Ray = "delay --site paranal --temperature 10C --pressure 744hPa --humidity 20% --frequency 1.6GHz "
            + "--pressure-error 1 --add errors";
        Assert.Equal(0.00228, ToolRun.Row($"{Ray} --pwv 5")["delay_error_pressure_m"], 2e-5);
        Assert.InRange(ToolRun.Row($"{Ray} --gps-delay 1.73m")["delay_error_pressure_m"], 0, 0.1 * 0.00228);
    }

    [Fact]
    public void TheClocksTermIsTheScatterOfAMonteCarloToo()
    {
        DateTime time = new(2025, 3, 14, 3, 0, 0, DateTimeKind.Utc);
        var star = new Icrs(Degrees(90), Degrees(-20));
        var readings =
            new Readings { Site = Site.Named("paranal"), Ut1MinusUtc = 0, Errors = new() { TimeSeconds = 20 } };
        var noise = new Normal(0, 20, new Random(12));
        Corrections drawn = new Corrector(readings).Correct(
            Drawn(Draws, () => time.AddSeconds(noise.Sample())), Drawn(Draws, () => star));
        Corrections stated = new Corrector(readings) { AddsErrors = true }.Correct(time, star);
        double Scatter(string column) => drawn[column].ToArray().StandardDeviation();
        Assert.Equal(1, stated["refraction_error_time_arcsec"][0] / Scatter("refraction_arcsec"), 0.05);

        double across = Scatter("azimuth_deg") * double.SinPi(stated["zenith_true_deg"][0] / 180);
        Assert.Equal(
            1, stated["direction_error_arcsec"][0] / 3600 / double.Hypot(Scatter("zenith_true_deg"), across), 0.05);
    }

    private static T[] Drawn<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];
}
