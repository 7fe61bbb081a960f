namespace Skybend.Tests;

public class AscentCheckTests
{
    private static readonly IReadOnlyList<SoundingLevel> Whole = Ascents.Rough(1).Levels;

    [Fact]
    public void WholeAscentsPassInSilence() =>
        Assert.All(Enumerable.Range(0, 20), seed => Assert.Empty(WarningsOf(Ascents.Rough(seed).Levels)));

    [Fact]
    public void AHoleIsReported() =>
        Assert.Contains(
            "a hole from 9", WarningsOf(Whole.Where(level => level.Pressure.Hectopascals is > 900 or < 95)).First());

    [Fact]
    public void SoAreHeightsThatDoNotFitThePressures()
    {
        static SoundingLevel Raised(SoundingLevel level) =>
            level with { Height = Make.Metres(level.Height.Metres + 100) };
        IEnumerable<string> warnings = WarningsOf([.. Whole.Take(5), .. Whole.Skip(5).Select(Raised)]);
        Assert.Contains("more air than its ground pressure implies", Assert.Single(warnings));
    }

    [Fact]
    public void SoIsAnEarlyEnd() =>
        Assert.Contains(
            "the ascent ends at", Assert.Single(WarningsOf(Whole.Where(level => level.Pressure.Hectopascals > 500))));

    [Theory]
    [InlineData(850, 400, "humidity has a hole")]
    [InlineData(750, 0, "humidity ends at")]
    [InlineData(1100, 0, "no humidity")]
    public void SoIsMissingHumidity(double from, double to, string said)
    {
        IEnumerable<SoundingLevel> levels = Whole.Select(level =>
            level.Pressure.Hectopascals < from && level.Pressure.Hectopascals > to
                ? level with { VapourPressure = null }
                : level);
        Assert.Contains(said, Assert.Single(WarningsOf(levels)));
    }

    [Theory]
    [InlineData(23, false)]
    [InlineData(-25, true)]
    public void SoIsALaunchOnAnotherDay(double hours, bool isReported)
    {
        var launch = new DateTime(2024, 1, 31, 12, 0, 0, DateTimeKind.Utc);
        var readings = new Readings { Sounding = new(Whole) { Time = launch }, Time = launch };
        Corrections forAll = new Corrector(readings with { Time = launch.AddHours(hours) })
            .Correct(new Observations(new Angle[1], areApparent: true));
        Corrections forOneRow = new Corrector(readings)
            .Correct(
                new Observations(new Angle[2], areApparent: true) { Times = new[] { launch, launch.AddHours(hours) } });
        Assert.All([forAll, forOneRow], found =>
            Assert.Equal(isReported, found.Notices.Any(notice => notice.Code == NoticeCode.DistantAscent)));
    }

    [Fact]
    public void TheToolReportsARealHole()
    {
        string file = TestFiles.Real("soundings/bakerlake2017.txt.gz");
        ToolRun run = ToolRun.Of("delay --sounding {0} --time 2017-06-18T00:00 --frequency 8GHz", file);
        Assert.Matches("warning:.*hole from 962 to 95 hPa", run.Error);
    }

    private static IEnumerable<string> WarningsOf(IEnumerable<SoundingLevel> levels) =>
        new Corrector(new() { Sounding = new([.. levels]) { Latitude = Make.Degrees(40) } })
            .Correct(new Observations(new[] { Make.Degrees(45) }, areApparent: true))
            .Notices.Where(notice => notice.Code == NoticeCode.HoleInAscent).Select(notice => notice.Message);
}
