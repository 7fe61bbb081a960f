using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>A GPS zenith delay sets the water column.</summary>
public sealed class GpsWaterTests : IDisposable
{
    private const string Weather = "--latitude 32 --height 760 --temperature 20C --pressure 925hPa --humidity 30%";
    private const string Zenith = "delay --frequency 1.57542GHz --true-zenith 0 ";

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void TheAirThenHasThatDelay()
    {
        var random = new Seeded(3);
        var miss = new Worst("mm");
        for (int trial = 0; trial < 60; trial++)
        {
            Site site = SiteAt(random.Between(-70, 70), random.Between(600, 5000));
            Skybend.Weather weather = random.WeatherAt(site);
            double delay = ZenithDelay.Saastamoinen(site, weather).Hydrostatic.Metres + random.Between(0.01, 0.2);
            var readings = new Readings
            {
                Site = site,
                Temperature = weather.Temperature,
                Pressure = weather.Pressure,
                Humidity = trial % 3 == 0 ? null : weather.Humidity,
                Aloft = trial % 2 == 0 ? new([Ascents.Rough(trial)]) : null,
                GpsDelay = Metres(delay),
            };
            miss.Add(1e3 * (new Resolver(readings, new()).Tracer(GpsWater.L1).DelayAt(default).Total.Metres - delay));
        }

        // A tenth of what GPS itself is good to.
        miss.AssertBelow(0.4);
    }

    /// <summary>SuomiNet works out its own PWV from the same delay, and states it to about 1 mm.</summary>
    [Fact]
    public void TheWaterIsSuomiNets()
    {
        Formats.WeatherLog log = Formats.WeatherLog.Read(TestFiles.Real("weather/SA46dy_2018.plt.gz"));
        var miss = new Worst("mm");
        for (DateTime time = new(2018, 1, 10, 0, 15, 0); time < log.End; time = time.AddDays(7))
        {
            double mjd = UtcTime.ToMjd(time);
            if (log.PwvAt(time) is Length theirs && !double.IsNaN(log.SeriesOf(Reading.Humidity)!.At(mjd)))
            {
                var delay = Metres(log.SeriesOf(Reading.GpsDelay)!.At(mjd));
                var readings = new Readings { Site = SiteAt(32.23, 762), Weather = log, Time = time, GpsDelay = delay };
                miss.Add(new Resolver(readings, new()).Atmosphere.StatedWater!.Value - theirs.Millimetres, time);
            }
        }

        miss.AssertBelow(1);
    }

    [Theory]
    [InlineData("ztd_mm", 2205, 2215)]
    [InlineData("ZTD", 2205, 2215)]
    [InlineData("gps_delay", 2.205, 2.215)]
    public void ALogGivesIt(string name, double first, double second)
    {
        string log = _folder.Write(
            "gps.csv", Invariant($"time,{name}\n2025-01-01T00:00,{first}\n2025-01-01T00:20,{second}\n"));
        Assert.Equal(
            2.21, ToolRun.Row($"{Zenith}{Weather} --time 2025-01-01T00:10 --weather {{0}}", log)["delay_m"], 4e-4);
    }

    [Fact]
    public void ARowWhoseDelayDoesNotFitItsPressureFailsAlone()
    {
        string table = _folder.Write("rows.csv", "zenith_true_deg,gps_delay_m\n0,2.21\n0,0.21\n0,2210\n");
        ToolRow[] rows = ToolRun.Of(
            $"correct {{0}} {Weather} --frequency 1.57542GHz --delay phase --format json", table).Expect(1).Json();
        Assert.Equal(2.21, rows[0]["delay_m"], 4e-4);
        Assert.All(rows[1..], row => Assert.Contains("does not fit 925.0 hPa", row.Text("status")));
    }

    [Fact]
    public void ItExcludesAColumnAndWantsABarometer()
    {
        Assert.Contains("exclude each other", ToolRun.Refusal($"{Zenith}{Weather} --gps-delay 2.2m --pwv 5"));
        Assert.Contains("needs the measured pressure", ToolRun.Of($"{Zenith}--ztd 2.4m").Expect(0).Error);
    }

    public void Dispose() => _folder.Dispose();
}
