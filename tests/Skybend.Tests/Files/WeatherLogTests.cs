using Skybend.Formats;
using static Skybend.Tests.Fixtures;

namespace Skybend.Tests;

public class WeatherLogTests
{
    public const string CfhtColumns =
        "year,month,day,hour,minute,_,_,temperature_c,humidity_percent,pressure_hpa,zone=-10";

    private static readonly DateTime Three = new(2024, 1, 31, 3, 0, 0, DateTimeKind.Utc);

    [Fact]
    public void EachQuantityIsInterpolatedOnItsOwn()
    {
        WeatherLog log = WeatherLog.Read([Table(Rinex)]);
        AssertWeather(5.5, 744.2, 21.25, log.At(Three.AddMinutes(5)));
        Assert.Equal((2650.25, Three, Three.AddMinutes(20)), (log.BarometerHeight!.Value.Metres, log.Start, log.End));
    }

    [Fact]
    public void NoValueComesFromAcrossAGapOrBeyondAnEnd()
    {
        WeatherLog log = WeatherLog.Read([Table(Rinex)]).WithMaxGap(TimeSpan.FromMinutes(10));
        Assert.Equal(
            "the log has no humidity from 2024-01-31T03:00:00 to 2024-01-31T03:20:00 UTC: a gap over 10 min; "
            + "a longer --max-gap would bridge it",
            Assert.Throws<SkybendException>(() => log.At(Three.AddMinutes(5))).Message);
        Assert.Contains("runs only from", Assert.Throws<SkybendException>(() => log.At(Three.AddSeconds(-1))).Message);
        AssertWeather(11.7, 743.9, 25, log.At(Three.AddMinutes(20)));
    }

    [Fact]
    public void DisorderAndBadReadingsAreMendedAndReported()
    {
        List<string> notes = [];
        WeatherLog log = WeatherLog.Read([Table(
            """
            Date time,Temperature [C],Pressure [hPa],Humidity [%],Precipitable Water Vapor [mm]
            2024-01-31T03:20:00,12,744,102,3
            2024-01-31T03:00:00,9,742,90,
            2024-01-31T03:00:00,11,742,90,1
            2024-01-31T03:10:00,oops,0,,
            """,
            new() { Note = notes.Add })]);
        AssertWeather(11, 743, 95, log.At(Three.AddMinutes(10)));
        Assert.Equal(2, log.PwvAt(Three.AddMinutes(10))!.Value.Millimetres, 1e-6);
        Assert.Collection(
            notes,
            note => Assert.Contains("line 5: Temperature [C] is 'oops'", note),
            note => Assert.Contains("pressure is 0 hPa", note),
            note => Assert.Contains("taken as 100 %", note),
            note => Assert.Contains("averaged", note));
    }

    [Fact]
    public void AWrongUnitIsRefused() => Assert.Contains(
        "pressure is 74400 hPa",
        Assert.Throws<SkybendException>(
            () => WeatherLog.Read([Table("time,pressure_hpa\n2024-01-31T03:00,74400\n")])).Message);

    [Fact]
    public void ARecordCutInsideANumberIsNotMisread() =>
        Assert.Equal(Three.AddMinutes(10), WeatherLog.Read([Table(Rinex.TrimEnd()[..^3])]).End);

    [Theory]
    [InlineData("POTS00DEU_R_20232540000_01D_05M_MM.rnx.gz", null, "2023-09-11T00:07:30", 19.8, 1005.7, 68.35)]
    [InlineData("abvi0010.15m", null, "2015-01-01T00:02:00", 25.5, 1018.6, 79.6)]
    [InlineData("cfht-wx.2008.12.dat", CfhtColumns, "2008-12-01T10:14:00", -1.13, 612.3, 14)]
    public void RealLogsGiveWhatTheirLinesSay(
        string name,
        string? columns,
        string time,
        double celsius,
        double hectopascals,
        double percent) => AssertWeather(
        celsius, hectopascals, percent,
        WeatherLog.Read(TestFiles.Real("weather/" + name), new() { Columns = columns }).At(DateTime.Parse(time, null)));

    private static void AssertWeather(double celsius, double hectopascals, double percent, Weather weather)
    {
        Assert.Equal(celsius, weather.Temperature.Celsius, 1e-6);
        Assert.Equal(hectopascals, weather.Pressure.Hectopascals, 1e-6);
        Assert.Equal(percent, weather.RelativeHumidityPercent, 1e-6);
    }
}
