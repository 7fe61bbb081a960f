using System.Globalization;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

public class HorizonTests
{
    /// <summary>From direct integration to 25 digits.</summary>
    [Fact]
    public void DipMatchesTheReference() => Assert.Equal(
        91.29337,
        ToolRun.Row(
            "horizon --susceptibility 4e-4 --scale-height 10km --earth-radius 6380km --height 2635")["dip_arcmin"],
        1e-5);

    /// <summary>Bowditch's tables for standard air: 0.97′·√h and 1.17 nautical miles·√h, with h in feet.</summary>
    [Theory]
    [InlineData(0.01)]
    [InlineData(3)]
    [InlineData(30)]
    public void DipAndDistanceAreTheNavigators(double metres)
    {
        ToolRow row = ToolRun.Row(
            Invariant($"horizon --height {metres} --temperature 10C --pressure 1010hPa --humidity 0%"));
        double root = Math.Sqrt(metres / 0.3048);
        Assert.Equal(0.97, row["dip_arcmin"] / root, 0.01);
        Assert.Equal(1.17, row["distance_km"] / 1.852 / root, 0.01);
    }

    [Fact]
    public void WithoutAirTheHorizonIsTheTangent()
    {
        const double Radius = 6371e3, Height = 4000;
        var air = Atmosphere.Exponential(SiteAt(0, Height), [new(1e-12, Metres(1e4))], Metres(Radius));
        SeaHorizon sea = new RayTracer(air, Microns(1)).Horizon();
        Assert.Equal(Math.Acos(Radius / (Radius + Height)), sea.Dip.Radians, 1e-10);
        Assert.Equal(Radius * sea.Dip.Radians, sea.Distance.Metres, 1e-3);
    }

    /// <summary>The Sun from ERFA's ephemeris, with its parallax and its radius added here.</summary>
    [Fact]
    public void SunriseAgreesWithErfa()
    {
        Peers.NeedErfa();
        var (random, worst) = (new Seeded(5), new Worst("s"));
        for (int i = 0; i < 12; i++)
        {
            var site = new Site(
                Degrees(random.Between(-64, 64)), Degrees(random.Between(-180, 180)), Metres(random.Between(0, 4000)));
            DateTime start = new DateTime(1990, 1, 1).AddDays(random.Between(0, 14_000));
            var watch = new HorizonWatch(new() { Site = site, Time = start });
            foreach (HorizonCrossing crossing in watch.OfSun().Crossings)
            {
                double Miss(double seconds) =>
                    UpperLimb(site, crossing.Time.AddSeconds(seconds)) - crossing.Ray.TrueZenith.Radians;
                worst.Add(Roots.Find(Miss, -60, 60, 1e-4), site);
                Assert.Equal(crossing.IsRising, Miss(10) < 0);
            }
        }

        worst.AssertBelow(0.1);
    }

    [Fact]
    public void StarIsSeenOnTheSkylineInTheWeatherOfThatMoment()
    {
        const string Star = "--site paranal --weather {0} --ra 05:47:17 --dec -51";
        string log = TestFiles.Example("weather.csv");
        ToolRow[] rows = ToolRun.Of($"horizon {Star} --time 2025-03-13T23:00 --altitude 2 --format json", log)
            .Expect(1)
            .Json();
        ToolRow seen = ToolRun.Row($"refract {Star} --time {rows[0].Text("time")} --add errors,rates", log);
        Assert.Equal("set", rows[0].Text("event"));
        Assert.Equal(88, seen["zenith_apparent_deg"], 1e-4);

        // The star's true place sinks a tenth faster than its image here.
        Assert.Equal(
            1, rows[0]["time_error_s"] * -seen["altitude_rate_arcsec_per_s"] / seen["refraction_error_arcsec"], 0.1);
        Assert.Contains("the log's temperature runs only", rows[1].Text("status"));
    }

    [Fact]
    public void YearInTheArcticAlternatesAndHasItsPolarNight()
    {
        ToolRow[] rows = ToolRun.Rows("horizon --latitude 70 --longitude 20 --sun --time 2025-01-01 --duration 8760h");
        DateTime[] times = [.. rows.Select(row => DateTime.Parse(row.Text("time"), CultureInfo.InvariantCulture))];
        Assert.All(rows.Index(), each => Assert.Equal(each.Index % 2 == 0 ? "rise" : "set", each.Item.Text("event")));
        Assert.Equal((1, 11), (times[0].Month, times[^1].Month));
        Assert.DoesNotContain(times, time => time.Month == 6);
        Assert.Contains(
            "stays below", ToolRun.Of("horizon --latitude 70 --longitude 20 --sun --time 2025-01-01").Expect(0).Error);
    }

    [Theory]
    [InlineData("horizon --sun --site paranal", "--time")]
    [InlineData("horizon --sun --time 2025-01-01", "needs the place")]
    [InlineData("horizon --sun --site paranal --time 2025-01-01 --altitude -5", "below the horizon of the sea")]
    public void WhatIsLackingIsNamed(string line, string cause) => Assert.Contains(cause, ToolRun.Refusal(line));

    private static double UpperLimb(Site site, DateTime time)
    {
        const double Parallax = 8.794143 / 3600, Radius = 959.23 / 3600;
        double[] fromSun = new double[6], fromBarycentre = new double[6];
        _ = Peers.eraEpv00(2_400_000.5, UtcTime.ToMjd(time.AddSeconds(66)), fromSun, fromBarycentre);
        var sun = new Vector3d(-fromSun[0], -fromSun[1], -fromSun[2]);
        double zenith = ErfaSky.Direction(site, time, Icrs.Of(sun), default, default).Zenith.Radians;
        return zenith + Degrees(Parallax * Math.Sin(zenith) - Radius).Radians / sun.Length;
    }
}
