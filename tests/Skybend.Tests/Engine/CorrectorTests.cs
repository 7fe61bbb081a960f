using Skybend.Cli;
using Skybend.Formats;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

public sealed class CorrectorTests : IDisposable
{
    private static readonly DateTime Midnight = new(2025, 3, 14, 0, 0, 0, DateTimeKind.Utc);
    private static readonly Readings Paranal = new() { Site = Site.Named("paranal"), Wavelength = Microns(2.2) };

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ARowDependsOnNeitherItsNeighboursNorTheThreads()
    {
        var random = new Seeded(1);
        DateTime[] times = [.. Enumerable.Range(0, 20_000).Select(_ => Midnight.AddHours(random.Between(0, 10)))];
        Icrs[] stars = Array.ConvertAll(
            times, _ => new Icrs(Degrees(random.Between(0, 360)), Degrees(random.Between(-90, 30))));
        var corrector = new Corrector(Paranal) { Delay = DelayKind.Group, MaxThreads = 3 };
        Corrections many = corrector.Correct(times, stars);
        Corrections serial = new Corrector(Paranal) { Delay = DelayKind.Group, MaxThreads = 1 }.Correct(times, stars);
        Assert.Equal(serial.Notices, many.Notices);
        Assert.All(many.Columns, column => Assert.True(many[column].SequenceEqual(serial[column]), column));
        for (int row = 0; row < times.Length; row += 499)
        {
            Corrections one = corrector.Correct(times[row], stars[row]);
            Assert.Equal(many.Status[row], one.Status[0]);
            Assert.Equal(many["refraction_arcsec"][row], one["refraction_arcsec"][0]);
        }
    }

    [Fact]
    public void ALogInMemoryIsInterpolatedAndNeverExtended()
    {
        WeatherSource log = WeatherSource.FromReadings(
            [Midnight.AddMinutes(20), Midnight], [WeatherOf(284, 746, 20), WeatherOf(280, 742, 10)]);
        Angle[] zeniths = [Degrees(60), Degrees(60)];
        DateTime[] times = [Midnight.AddMinutes(10), Midnight.AddHours(5)];
        Corrections logged = new Corrector(Paranal with { Weather = log })
            .Correct(new Observations(zeniths, areApparent: true) { Times = times });

        Weather between = WeatherOf(282, 744, 15);
        Ray ray = new RayTracer(Atmosphere.TwoLayer(Site.Named("paranal"), between), Microns(2.2)).FromApparent(
            Degrees(60));
        Assert.Equal(ray.Refraction.Arcseconds, logged["refraction_arcsec"][0], 1e-6);
        Assert.Equal((RayStatus.InvalidInput, double.NaN), (logged.Status[1], logged["refraction_arcsec"][1]));
        Assert.Contains("log", logged.FaultOf(1));
        Assert.Contains(logged.Notices, notice => notice is { Code: NoticeCode.RowsFailed, IsWarning: true });
    }

    [Fact]
    public void WhatWasSaidOfALogAsItWasReadIsPassedOn()
    {
        string log = _folder.Write("log.csv", "time,temperature_c\n2025-03-14T00:00,12\n2025-03-14T00:05,broken\n");
        Readings readings = Paranal with { Weather = WeatherLog.Read(log).WithMaxGap(TimeSpan.FromHours(1)) };
        Corrections found = new Corrector(readings).Correct(Midnight, new(Degrees(100), Degrees(-30)));
        Assert.Contains(found.Notices, notice => notice.Message.Contains("broken", StringComparison.Ordinal));
    }

    [Fact]
    public void NoticesAreData()
    {
        Readings readings =
            Paranal with { Model = AirModel.Owens, Wavelength = null, Co2Ppm = 2000, Pwv = Length.FromMillimetres(1) };
        var table =
            new Observations(new[] { Degrees(60) }, areApparent: true) { Pwv = new[] { Length.FromMillimetres(60) } };
        HashSet<NoticeCode> expected =
            [NoticeCode.DefaultUsed, NoticeCode.NoEffect, NoticeCode.Overruled, NoticeCode.UnlikelyWater];
        Assert.Superset(
            expected,
            new Corrector(readings).Correct(table).Notices.Select(notice => notice.Code).ToHashSet());
    }

    [Fact]
    public void WhatWouldFailEveryRowIsRefused()
    {
        var star = new Icrs(Degrees(150), Degrees(-30));
        string Refusal(Action call) => Assert.Throws<SkybendException>(call).Message;
        Assert.Contains("--site", Refusal(() => new Corrector(new()).Correct(Midnight, star)));
        Assert.Contains(
            "times", Refusal(() => new Corrector(Paranal).Correct(new[] { Midnight, Midnight }, new[] { star })),
            StringComparison.OrdinalIgnoreCase);
        Assert.Contains(
            "refraction_arcsec", Refusal(() => _ = new Corrector(Paranal).Correct(Midnight, star)["refraction"]));
    }

    [Fact]
    public void AFileIsCorrectedAsByTheTool()
    {
        (string rows, string log) = (TestFiles.Example("observations.csv"), TestFiles.Example("weather.csv"));
        ToolRun tool = ToolRun.Of("correct {0} --site paranal --weather {1} --wavelength 2.2um --format csv", rows, log)
            .Expect(Tool.Done);
        var corrector = new Corrector(Paranal with { Weather = WeatherLog.Read(log) });
        IReadOnlyList<Notice> notices = TableFile.Correct(rows, _folder.PathOf("out.csv"), corrector);
        Assert.Equal(tool.Output, File.ReadAllText(_folder.PathOf("out.csv")));
        Assert.Equal(
            tool.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries), notices.Select(notice => notice.ToString()));
    }

    [Fact]
    public void AFileIsNeverOverwrittenByItsOwnCorrection()
    {
        string path = _folder.Write("rows.csv", "zenith_true_deg\n45\n");
        Assert.Throws<SkybendException>(() => TableFile.Correct(path, path, new(Paranal)));
        Assert.Equal("zenith_true_deg\n45\n", File.ReadAllText(path));
    }
}
