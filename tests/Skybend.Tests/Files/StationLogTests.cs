using Skybend.Cli;
using Skybend.Formats;
using static Skybend.Tests.StationFixtures;

namespace Skybend.Tests;

/// <summary>The logs of particular stations and archives, and the pressures in them that are not the site's.</summary>
public sealed class StationLogTests : IDisposable
{
    private const string Air = "air --weather {0} --time 2024-01-31T00:20 --height 900";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(DavisMetric, 8.1, 99, "'Bar'")]
    [InlineData(DavisUs, 10, 60, "'Bar'")]
    [InlineData(DavisTabs, 10, 60, "'Bar'")]
    [InlineData(DavisOnline, 10, 60, "'Barometer - in Hg'")]
    [InlineData(Asos, 10, 60, "'alti', 'mslp'")]
    [InlineData("time,temp,rhum,wspd,pres,coco\n2024-01-31 00:20,10,60,3,1015,2\n", 10, 60, "'pres'")]
    public void TheOutsideSensorsAreReadAndAReducedPressureIsNot(
        string log, double celsius, double percent, string reduced)
    {
        (ToolRow air, string error) = Run(log);
        Assert.Equal(celsius + 273.15, air["temperature_k"], 1e-9);
        Assert.Equal(percent, air["humidity_percent"], 1e-9);
        Assert.Equal(909.7, air["pressure_hpa"], 0.1); // ICAO's at 900 m
        Assert.Matches($"warning: .*the pressure in {reduced} is reduced to sea level", error);
        Assert.DoesNotContain("passed over", error);
    }

    [Theory]
    [InlineData("1:30p")]
    [InlineData("1:30 p")]
    public void ADavisClockHasTwelveHoursAndAZone(string afternoon)
    {
        string log = afternoon.Contains(' ') ? DavisUs.Replace("0a  ", "0 a ").Replace("0p  ", "0 p ") : DavisUs;
        Assert.Contains(afternoon, log);
        Assert.Contains("keeps local time", Run(log).Error);
        WeatherLog read = WeatherLog.Read(_folder.Write("log", log), new() { TimeZone = "-7" });
        Assert.Equal(
            (new DateTime(2024, 1, 31, 7, 10, 0), new DateTime(2024, 1, 31, 20, 30, 0)), (read.Start, read.End));
    }

    [Fact]
    public void ADavisLogShowsItsDateOrderAtMidnight()
    {
        string log = DavisMetric.Replace("31/01/24   0:10", " 2/01/24  23:50").Replace("31/01/24", " 3/01/24");
        Assert.Equal(new DateTime(2024, 1, 3, 0, 20, 0), WeatherLog.Read([Fixtures.Table(log)]).End);
    }

    [Fact]
    public void ADavisLogThatDoesNotShowItsScaleIsRefused() => Assert.Contains(
        "'Temp Out=temperature_f' if it is in F",
        ToolRun.Refusal(Air, _folder.Write("log", DavisTabs.Replace("60\t36.6", "100\t50.0"))));

    [Theory]
    [InlineData("1", "27.0", "50", 914.325)]
    [InlineData("16", "914", "10", 914)]
    [InlineData("17", "914", "10", 914)]
    public void WeeWxStatesItsUnitsInAColumn(string units, string pressure, string degrees, double hectopascals)
    {
        (ToolRow air, string error) =
            Run(WeeWx.Replace(",1,", $",{units},").Replace("27.0", pressure).Replace(",50,", $",{degrees},"));
        Assert.Equal(283.15, air["temperature_k"], 1e-9);
        Assert.Equal(60, air["humidity_percent"], 1e-9);
        Assert.Equal(hectopascals, air["pressure_hpa"], 1e-3);
        Assert.DoesNotContain("warning", error);
    }

    [Theory]
    [InlineData(WeeWx + "1706661000,16,5,1016,914,1016,21,10,40,60\n", null, "line 4: the log changes to another")]
    [InlineData(Asos + "BBB,2024-01-31 00:20,90,50,20,30,1010,M\n", null, "line 6: station 'BBB' follows 'AAA'")]
    [InlineData(Asos, "only=CCC", "no readings of the station 'CCC'")]
    [InlineData(Asos, "mslp=pressure_hpa", "cannot be the site's pressure")]
    [InlineData(WeeWx, "barometer=pressure_inhg", "cannot be the site's pressure")]
    [InlineData("Date Time Out Temp Temp Hum\n1/31/24 0:20 5 6 4 60\n", null, "two lines of its Davis header")]
    [InlineData(SuomiNet, null, "year=YYYY")]
    public void WhatWouldBeMisreadIsRefused(string log, string? columns, string words) => Assert.Contains(
        words,
        Assert.Throws<SkybendException>(
            () => WeatherLog.Read([Fixtures.Table(log, new() { Columns = columns })])).Message);

    [Fact]
    public void OneOfSeveralStationsCanBeChosen() => Assert.Equal(
        305.15,
        Run(Asos + "BBB,2024-01-31 00:20,89.6,50,20,30,1010,M\n", "--weather-columns only=BBB").Air["temperature_k"],
        1e-9);

    [Theory]
    [InlineData("SITEhr_2017.plt", null)]
    [InlineData("SITEhr_2011.plt", "year=2017")]
    [InlineData("water.txt", "year=2017")]
    public void SuomiNetCountsDaysOfTheYear(string name, string? columns)
    {
        List<string> notes = [];
        WeatherLog log = WeatherLog.Read(_folder.Write(name, SuomiNet), new() { Columns = columns, Note = notes.Add });
        var time = new DateTime(2017, 1, 1, 4, 30, 0);
        Assert.Equal(-9.9, log.At(time).Temperature.Celsius, 1e-9);
        Assert.Equal(786.5, log.At(time).Pressure.Hectopascals, 1e-6);
        Assert.Equal(85, log.At(time).RelativeHumidityPercent, 1e-6);
        Assert.Equal(7.1, log.PwvAt(time)!.Value.Millimetres, 1e-6);
        Assert.Equal(time.AddMinutes(15), log.End);
        Assert.DoesNotContain(notes, note => note.Contains("passed over"));
    }

    [Fact]
    public void ADayOfTheYearMayHaveItsYearAndItsHourBesideIt() => Assert.Equal(
        new DateTime(2024, 3, 1, 6, 30, 0),
        WeatherLog.Read([Fixtures.Table("year,doy,hour,minute,temperature_c\n2024,61,6,30,5\n")]).Start);

    [Theory]
    [InlineData("slp")]
    [InlineData("QNH [hPa]")]
    [InlineData("pressure_msl")]
    [InlineData("Pressure (sea level)")]
    [InlineData("Pressure at MSL [hPa]")]
    [InlineData("REL Pressure(hPa)")]
    [InlineData("seaLevelPressure")]
    public void APressureThatIsNamedAsReducedIsNotUsed(string name)
    {
        (ToolRow air, string error) = Run($"time,temperature_c,{name}\n2024-01-31T00:20,10,960\n");
        Assert.Equal(909.7, air["pressure_hpa"], 0.1);
        Assert.Matches("warning: .* is reduced to sea level", error);
        Assert.DoesNotContain("=pressure", error);
    }

    [Theory]
    [InlineData(1013, 909.7, true)]
    [InlineData(925, 925, false)]
    public void ALoggedPressureThatOnlySeaLevelFitsIsNotUsed(double logged, double used, bool isWarned)
    {
        (ToolRow air, string error) = Run(Invariant($"time,pressure_hpa\n2024-01-31T00:20,{logged}\n"));
        Assert.Equal(used, air["pressure_hpa"], 0.1);
        Assert.Equal(isWarned, error.Contains("taken as reduced to sea level"));
    }

    [Fact]
    public void NorIsSuchAColumnOfATable()
    {
        ToolRow Correct(string table) =>
            Assert.Single(ToolRun.WithInput(table, "correct - --site paranal --format json").Json());
        Assert.Equal(
            Correct("zenith_true_deg\n45\n")["refraction_arcsec"],
            Correct("zenith_true_deg,Barometer [hPa]\n45,1013\n")["refraction_arcsec"]);
    }

    [Fact]
    public void AColumnWithoutReadingsIsNoQuietDefault() => Assert.Matches(
        "warning: .*column 'pressure' holds no reading, and the pressure in 'barometer', 'altimeter' is reduced",
        Run(WeeWx.Replace("27.0", "NULL")).Error);

    [Fact]
    public void OutsideComesBeforeInsideAndExtremes() => Assert.Equal(
        283.15,
        Run("time,Temperature [C],Temp (max),Inside Temp [C],Outside Temp [C]\n2024-01-31T00:20,21,15,22,10\n")
            .Air["temperature_k"],
        1e-9);

    [Theory]
    [InlineData("davis_export.txt", "date-order=dmy", "2021-02-12T00:20", 281.25)]
    [InlineData("asos_MSP.txt", "zone=UTC", "2010-10-23T01:53", 287.55)]
    [InlineData("KITThr_2017.plt.gz", "zone=UTC", "2017-01-01T04:45", 277.15)]
    [InlineData("SA46dy_2018.plt.gz", "zone=UTC", "2018-01-01T02:00", 290.75)]
    public void RealLogsGiveWhatTheirLinesSay(string name, string columns, string time, double kelvin) => Assert.Equal(
        kelvin,
        ToolRun.Row(
            $"air --weather {{0}} --weather-columns {columns} --time {time} --pressure 980hPa",
            TestFiles.Real("weather/" + name))["temperature_k"],
        1e-6);

    [Fact]
    public void AnIowaAscentIsGeopotentialAndStartsAtTheGround()
    {
        string path = _folder.Write("raob.csv", IowaRaob);
        Sounding sounding = SoundingFile.Read(path, new DateTime(2024, 1, 31, 13, 0, 0), Angle.FromDegrees(45.5));
        Assert.Equal((9, 976), (sounding.Levels.Count, sounding.Levels[0].Pressure.Hectopascals));

        // z = rH/(r − H), with r = 6356.766 km, as in the US Standard Atmosphere.
        Assert.Equal(11_777.8, sounding.Levels[^1].Height.Metres, 0.5);

        // Saastamoinen's 2.2768 mm for each hPa.
        ToolRow delay = ToolRun.Row("delay --sounding {0} --time 2024-01-31T12:00 --frequency 8GHz", path);
        Assert.Equal(2.222, delay["delay_hydrostatic_m"], 0.005);
    }

    private (ToolRow Air, string Error) Run(string log, string options = "")
    {
        ToolRun run = ToolRun.Of($"{Air} {options} --format json", _folder.Write("log", log)).Expect(Tool.Done);
        return (Assert.Single(run.Json()), run.Error);
    }
}
