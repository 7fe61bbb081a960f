using System.Globalization;
using System.Text.RegularExpressions;
using Skybend.Cli;

namespace Skybend.Tests;

/// <summary>A closed form that leaves the ray trace says so, by name and size, and the call still succeeds.</summary>
public partial class FormulaWarningTests
{
    private const string Air = "--site paranal --temperature 12C --pressure 744hPa --humidity 15%";
    private const string Light = Air + " --wavelength 550nm";
    private const string Radio = Air + " --frequency 230GHz";

    [Theory]
    [InlineData("flat")]
    [InlineData("roe")]
    [InlineData("stone")]
    [InlineData("series")]
    [InlineData("ab")]
    public void RefractNamesItsWorstRow(string method)
    {
        ToolRun run = Run($"refract {Light} --method {method} --zenith 30,85,84");
        AssertSize(run.Json()[1]["error_arcsec"], run, $"'{method}'");
        Assert.Contains("85° (the worst of 2 rows beyond 1″)", run.Error);
    }

    [Fact]
    public void ASweepOfTheWeatherWarnsOnce() => Assert.Contains(
        "the worst of 3 rows",
        Assert.Single(Warnings(Run("refract --site paranal --temperature 0C,5C,10C --method flat --zenith 80"))));

    [Theory]
    [InlineData("--wavelength 550nm")]
    [InlineData("--filter V --star G2V")]
    [InlineData("--wavelength 550nm --add errors --delay phase")]
    public void CorrectNamesItsFirstRow(string light)
    {
        string table = "zenith_apparent_deg\n" + string.Concat(Enumerable.Repeat("30\n", 3000)) + "80\n85\n";
        ToolRun run = Run($"correct - {Air} {light} --method flat", table);
        ToolRow traced = Run($"correct - {Air} {light}", "zenith_apparent_deg\n80\n").Json()[0];
        AssertSize(run.Json()[3000]["refraction_arcsec"] - traced["refraction_arcsec"], run, "'flat'");
    }

    [Fact]
    public void ErrorColumnsAddNoSecondWarning() =>
        Assert.Single(Warnings(Run($"refract {Light} --method flat --zenith 80 --add errors")));

    [Fact]
    public void TheLibraryGivesTheToolsNotice()
    {
        var readings = new Readings { Site = Site.Named("paranal") };
        Corrections results = new Corrector(readings) { Method = RefractionMethod.Flat }
            .Correct(new Observations(new[] { Make.Degrees(80) }, true));
        Notice notice = Assert.Single(results.Notices, each => each.Code == NoticeCode.InaccurateFormula);
        ToolRun run = Run("correct - --site paranal --method flat", "zenith_apparent_deg\n80\n");
        Assert.Contains(notice.ToString(), run.Error);
    }

    [Theory]
    [InlineData("--method chao --true-zenith 85", "'chao' leaves")]
    [InlineData("--method plane --true-zenith 70", "'plane' leaves")]
    [InlineData("--method fitted --zenith-delay saastamoinen --true-zenith 87", "the zenith delay accounts for")]
    public void DelayNamesTheMappingAndTheZenithDelay(string options, string words)
    {
        ToolRun run = Run($"delay {Radio} {options}");
        AssertSize(run.Json()[0]["error_mm"], run, words);
    }

    /// <summary>At 87° the series is about five times too large.</summary>
    [Fact]
    public void Equation80SaysWhereItDiverges()
    {
        ToolRun run = Run($"delay {Radio} --true-zenith 87 --length 100m");
        ToolRow row = run.Json()[0];
        AssertSize(row["differential_excess_um"] - row["differential_excess_traced_um"], run, "eq. 80");
        Assert.Equal("ok", row.Text("status"));
    }

    [Fact]
    public void Equation69IsHeldToTheExactBaseline()
    {
        ToolRun run = Run($"delay {Radio} --true-zenith 85 --height-difference 10m");
        ToolRow exact =
            ToolRun.Row($"baseline {Radio} --true-zenith 85 --azimuth 0 --length 10m --height-difference 10m");
        AssertSize(run.Json()[0]["height_correction_um"] - 1e6 * exact["excess_delay_m"], run, "eq. 69");
    }

    [Theory]
    [InlineData("--height-difference -10m --true-zenith 85")]
    [InlineData("--height-difference 900km")]
    public void AnAntennaThatCannotBeTracedIsNotRefused(string options) => Assert.Contains(
        "eq. 69", Assert.Single(Warnings(Run($"delay --height 0 --frequency 8GHz {options}"))));

    [Fact]
    public void BaselineHoldsItsSeriesToTheExactDelay()
    {
        ToolRun run = Run($"baseline {Light} --length 500km --bearing 0 --azimuth 0 --true-zenith 80");
        ToolRow row = run.Json()[0];
        AssertSize(1e6 * (row["delay_series_m"] - row["delay_m"]), run, "delay_series_m");
    }

    [Theory]
    [InlineData($"refract {Light} --method stone --zenith 0:75:5")]
    [InlineData($"refract {Light} --method auer-standish --zenith 89")]
    [InlineData($"correct - {Light} --method stone")]
    [InlineData($"delay {Radio} --method fitted --true-zenith 0:85:5")]
    [InlineData($"delay {Radio} --true-zenith 0:50:10 --length 1km --height-difference 1m")]
    [InlineData("delay --height 0 --frequency 8GHz --true-zenith 0:60:10 --length 100m --height-difference -1m")]
    [InlineData($"baseline {Light} --length 200m --bearing 0 --azimuth 0 --true-zenith 0:85:5")]
    public void AFormulaWithinItsBoundSaysNothing(string line) =>
        Assert.Empty(Warnings(Run(line, "zenith_apparent_deg\n30\n70\n")));

    private static ToolRun Run(string line, string input = "") =>
        ToolRun.WithInput(input, line + " --format json").Expect(Tool.Done);

    private static IEnumerable<string> Warnings(ToolRun run) =>
        run.Error.Split('\n').Where(line => line.StartsWith("warning:", StringComparison.Ordinal));

    /// <summary>The warning gives three digits.</summary>
    private static void AssertSize(double expected, ToolRun run, string words)
    {
        string warning = Assert.Single(Warnings(run));
        Assert.Contains(words, warning);
        double size = double.Parse(Size().Match(warning).Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.Equal(expected, size, 0.005 * Math.Abs(expected));
    }

    [GeneratedRegex(@"leaves the ray trace by (-?[\d.]+)")]
    private static partial Regex Size();
}
