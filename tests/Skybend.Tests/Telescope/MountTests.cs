using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>Air masses and rates of tracking.</summary>
public class MountTests
{
    private const string Paranal = "--site paranal --temperature 12C --pressure 744hPa --humidity 15%";
    private const string Standard =
        "--height 0 --temperature 15C --pressure 1013.25hPa --humidity 0% --wavelength 700nm";

    /// <summary>Kasten and Young 1989, eq. 3.</summary>
    [Fact]
    public void AirMassIsKastenAndYoungs()
    {
        var worst = new Worst("%");
        foreach (ToolRow row in ToolRun.Rows($"refract {Standard} --zenith 0:85:1 --add airmass"))
        {
            double zenith = row["zenith_apparent_deg"];
            double published = 1 / (Math.Cos(Degrees(zenith).Radians) + 0.50572 * Math.Pow(96.07995 - zenith, -1.6364));
            worst.Add(100 * (row["airmass"] / published - 1), zenith);
        }

        worst.AssertBelow(0.2);
    }

    [Theory]
    [InlineData($"{Paranal} --wavelength 400nm")]
    [InlineData($"{Paranal} --frequency 230GHz --pwv 3")]
    [InlineData($"{Paranal} --wavelength 1um --atmosphere exponential")]
    [InlineData("--sounding {0} --time 2025-03-14T00:00 --wavelength 1um")]
    public void AirMassGoesInAndComesOutAlikeInEveryCommand(string air)
    {
        string ascents = TestFiles.Example("ascents.csv");
        ToolRow[] single = ToolRun.Rows($"refract {air} --airmass 1,1.001,1.5,6,30 --add airmass", ascents);
        ToolRow[] table = ToolRun
            .WithInput("airmass\n1\n1.001\n1.5\n6\n30\n", $"correct {air} --add airmass --format json", ascents)
            .Expect(0).Json();
        Assert.All(single.Zip(table), pair =>
        {
            Assert.Equal(1, pair.First["airmass"] / pair.Second["airmass_input"], 1e-7);
            Assert.Equal(1, pair.Second["airmass"] / pair.Second["airmass_input"], 1e-10);
            Assert.Equal(pair.First["zenith_true_deg"], pair.Second["zenith_true_deg"], 1e-6);
        });
    }

    /// <summary>A level ray takes the general tracer, and must continue the rays just above it.</summary>
    [Theory]
    [InlineData("--frequency 1.4GHz")]
    [InlineData("--frequency 230GHz --pwv 8")]
    public void RadioAirMassRunsOnToTheHorizontal(string light)
    {
        ToolRow[] rows = ToolRun.Rows(
            $"refract --site greenbank --temperature 20C --humidity 60% {light} --add airmass "
            + "--zenith 89.992,89.996,90");
        Assert.Equal(1, (2 * rows[1]["airmass"] - rows[0]["airmass"]) / rows[2]["airmass"], 1e-4);
    }

    [Fact]
    public void BadAirMassFailsOnlyItsRow()
    {
        ToolRow[] rows = ToolRun.WithInput(
            "AIRMASS,id\n1.5,a\n0.9,b\n99,c\n,d\n", "correct --site paranal --format json")
            .Expect(1).Json();
        // A shell of air at H, some 8 km, gives X = sec z·(1 − (H/R)·tan²z); refraction adds under 0.02° to z.
        double secant = 1.5 / (1 - 8.0 / 6371 * (1.5 * 1.5 - 1));
        Assert.Equal(double.RadiansToDegrees(Math.Acos(1 / secant)), rows[0]["zenith_true_deg"], 0.02);
        Assert.Contains("1 or more", rows[1].Text("status"));
        Assert.Contains("on the horizon", rows[2].Text("status"));
        Assert.NotEqual("ok", rows[3].Text("status"));
    }

    [Fact]
    public void AnyOtherDirectionComesBeforeAColumnOfAirMasses() => Assert.Equal(
        10,
        ToolRun.WithInput("airmass\n2\n", "correct --zenith 10 --format json").Json()[0]["zenith_true_deg"],
        0.01);

    [Fact]
    public void AirMassDoesNotHideAnAngleThatNamesNoSide() =>
        Assert.Contains("zenith_true_deg", ToolRun.WithInput("zd,airmass\n60,2\n", "correct").Expect(2).Error);

    [Fact]
    public void RatesAreThoseOfDifferencedPositions()
    {
        const double Seconds = 0.1;
        var (random, worst) = (new Seeded(4), new Worst("″/s"));
        double step = double.RadiansToDegrees(Earth.TurnRate * Seconds);
        for (int i = 0; i < 40; i++)
        {
            (double hourAngle, double dec) = (random.Between(-90, 90), random.Between(-80, -1));
            string table = "hour_angle_deg,dec_deg\n"
                + string.Concat(new[] { -step, 0, step }.Select(each => Invariant($"{hourAngle + each:R},{dec:R}\n")));
            ToolRow[] rows = ToolRun.WithInput(table, $"correct {Paranal} --add rates --format json").Expect(0).Json();
            void Compare(string rate, string position, double sign = 1) => worst.Add(
                rows[1][$"{rate}_rate_arcsec_per_s"] - sign * 3600 * (
                    rows[2][position] - rows[0][position]) / (2 * Seconds),
                rate);
            Compare("hour_angle", "hour_angle_apparent_deg");
            Compare("dec", "dec_apparent_deg");
            Compare("altitude", "zenith_apparent_deg", -1);
            Compare("azimuth", "azimuth_deg");
            Compare("parallactic_angle", "parallactic_angle_deg");
        }

        // The rates leave out that the Earth's curvature changes with the azimuth.
        worst.AssertBelow(1e-5);
    }

    [Fact]
    public void RatesFollowARealStarThroughTime()
    {
        const string Line = $"refract {Paranal} --ra 86.82 --dec -51.07 --add rates --time 2025-03-14T04:00:";
        ToolRow[] rows = [.. Enumerable.Range(0, 3).Select(second => ToolRun.Row($"{Line}0{second}"))];
        double climb = 3600 * (rows[0]["zenith_apparent_deg"] - rows[2]["zenith_apparent_deg"]) / 2;

        // Diurnal aberration turns with the Earth, by 2e-5″ a second.
        Assert.Equal(climb, rows[1]["altitude_rate_arcsec_per_s"], 5e-5);
    }

    /// <summary>There the air slows a star by its index.</summary>
    [Fact]
    public void RateAtTheZenithIsFinite()
    {
        ToolRow row = ToolRun.Row($"refract {Standard} --latitude 30 --true-zenith 0 --azimuth 90 --add rates");
        double refractivity = 1e-6 * ToolRun.Row($"air {Standard}")["refractivity_ppm"];
        double sidereal = Angle.FromRadians(Earth.TurnRate).Arcseconds;
        Assert.Equal(sidereal / (1 + refractivity), row["hour_angle_rate_arcsec_per_s"], 1e-5);
        Assert.True(double.IsNaN(row["azimuth_rate_arcsec_per_s"]));
    }

    [Theory]
    [InlineData("refract --zenith 45 --azimuth 0 --add rates", "needs the place")]
    [InlineData("refract --site paranal --zenith 45 --add rates", "needs the azimuth")]
    [InlineData("refract --airmass 0.5", "1 or more")]
    public void WhatIsLackingIsNamed(string line, string cause) => Assert.Contains(cause, ToolRun.Refusal(line));

    /// <summary>
    /// At the south pole the zenith lies along the meridian, so at the hour angle from the star's north.
    /// </summary>
    [Theory]
    [InlineData(0)]
    [InlineData(40)]
    [InlineData(-110)]
    public void ParallacticAngleHoldsAtThePole(int hourAngle)
    {
        const string Column = "parallactic_angle_deg";
        Assert.Equal(hourAngle, ToolRun.Row($"refract --latitude -5 --hour-angle {hourAngle} --dec -90")[Column], 1e-6);
        Assert.Equal(
            hourAngle,
            ToolRun.WithInput($"hour_angle_deg,dec_deg\n{hourAngle},-90\n", "correct --latitude -5 --format json")
                .Json()[0][Column],
            1e-6);

        const string Sky = "--site paranal --time 2025-03-14T00:40 --format json";
        ToolRow[] rows = ToolRun.WithInput($"ra,dec\n{hourAngle},-90\n{hourAngle},-89.99999\n", $"correct {Sky}")
            .Json();
        Assert.Equal(rows[1][Column], rows[0][Column], 1e-4);
    }
}
