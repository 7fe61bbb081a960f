using System.Text.RegularExpressions;
using Skybend.Cli;

namespace Skybend.Tests;

/// <summary>Which source a reading is taken from, and what is said about the others.</summary>
public sealed class ReadingsTests : IDisposable
{
    private const string Radio = "--site paranal --frequency 230GHz --time 2025-03-14T00:10";
    private const string Header = "time,temperature_c,pressure_hpa,humidity_percent,pwv_mm";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void DelayTakesALogsWaterColumn()
    {
        const string Call = $"delay {Radio} --true-zenith 60";
        Assert.Equal(
            ToolRun.Row($"{Call} --temperature 12C --pressure 744hPa --humidity 15% --pwv 1")["delay_m"],
            ToolRun.Row($"{Call} --weather {{0}}", Log(Header, "12,744,15,1"))["delay_m"],
            1e-9);
    }

    [Fact]
    public void ALogsColumnStandsInForItsHumidity()
    {
        string log = Log("time,temperature_c,pressure_hpa,pwv_mm", "12,744,1");
        const string Call = $"refract {Radio} --true-zenith 60";
        Assert.Equal(
            ToolRun.Row($"{Call} --temperature 12C --pressure 744hPa --pwv 1")["refraction_arcsec"],
            ToolRun.Row($"{Call} --weather {{0}}", log)["refraction_arcsec"],
            1e-6);
    }

    [Theory]
    [InlineData("spectrum")]
    [InlineData("delay")]
    [InlineData("refract --zenith 45")]
    [InlineData("correct {1}")]
    public void AGapInALogsColumnIsReported(string command)
    {
        string log = _folder.Write("log.csv", $"""
            {Header}
            2025-03-13T22:00,12,744,15,1
            2025-03-14T00:00,12,744,15,
            2025-03-14T00:20,12,744,15,
            2025-03-14T02:00,12,744,15,1
            """);
        string rows = _folder.Write("rows.csv", "zenith_true_deg\n60\n");
        Assert.Matches(
            "warning:.*gap", ToolRun.Of($"{command} {Radio} --weather {{0}}", log, rows).Expect(Tool.Done).Error);
    }

    [Fact]
    public void ALogMayComeOnStandardInput()
    {
        const string Text = "Timestamp,Temperature [C],Humidity [%],Pressure [Pa]\n"
            + "2025-03-14T03:00:00,8.5,70,98000\n2025-03-14T03:10:00,8.1,72,98010\n";
        const string Call = "refract --latitude 48 --height 280 --altitude 10";
        ToolRun run = ToolRun.WithInput(Text, $"{Call} --weather - --time 2025-03-14T03:05 --format json");
        ToolRow halfway = ToolRun.Row($"{Call} --temperature 8.3C --humidity 71% --pressure 980.05hPa");
        ToolRow logged = Assert.Single(run.Expect(Tool.Done).Json());
        Assert.Equal(halfway["refraction_arcsec"], logged["refraction_arcsec"], 1e-6);
    }

    [Fact]
    public void ATableBesideAWaterLineMeetsTheReferenceMethod()
    {
        const string Air = "--site chajnantor --temperature 270K --pressure 560hPa --humidity 30% --frequency 557.5GHz";
        string table = _folder.Write("low.csv", "zenith_apparent_deg\n85\n");
        Assert.Equal(
            ToolRun.Row($"refract --zenith 85 {Air} --method auer-standish")["refraction_arcsec"],
            ToolRun.Row($"correct {{0}} {Air}", table)["refraction_arcsec"],
            1e-6);
    }

    [Theory]
    [InlineData("--air owens --co2 2000", "--co2")]
    [InlineData("--atmosphere exponential --pwv 3", "--pwv")]
    [InlineData("--preset slalib --co2 400", "--co2")]
    [InlineData("--ut1-utc 0.3", "--ut1-utc")]
    [InlineData("--max-gap 1h", "--max-gap")]
    public void AnOptionThatPlaysNoPartIsReportedByEveryCommand(string options, string idle)
    {
        string rows = _folder.Write("rows.csv", "zenith_true_deg\n60\n");
        Assert.All(
            (string[])["refract --zenith 45", "delay --zenith 45", "dispersion --zenith 45", "correct {0}"], command =>
            Assert.Matches(
                $"{idle}.*no effect", ToolRun.Of($"{command} --site paranal --wavelength 1um {options}", rows).Error));
    }

    [Theory]
    [InlineData("altitude_true_deg,height_km\n10,30\n", "--latitude 32 --height 2074", "height_km.*--height")]
    [InlineData("ra,dec,mjd\n2.02345,14.83982,52251\n", "--site paranal --time 2024-04-05T06:00", "mjd.*--time")]
    [InlineData(
        "zenith_true_deg,temperature_c\n45,10\n", "--site paranal --temperature 12C", "temperature_c.*--temperature")]
    [InlineData("zenith_true_deg,pwv_mm\n45,2\n", "--site paranal --pwv 3", "pwv_mm.*--pwv")]
    [InlineData(
        "zenith_true_deg,frequency_ghz\n45,90\n", "--site paranal --wavelength 2um", "frequency_ghz.*--wavelength")]
    public void AColumnThatOverrulesAnOptionIsNamed(string table, string options, string said) =>
        Assert.Matches(said, ToolRun.Of($"correct {{0}} {options}", _folder.Write("rows.csv", table)).Error);

    [Theory]
    [InlineData("unix", "1741911000")]
    [InlineData("unix [ms]", "1741911000000")]
    [InlineData("unix_ms (s)", "1741911000")]
    [InlineData("mjd [h]", "1457952.1666666667")]
    public void ACountOfTimeIsReadInTheUnitItStates(string column, string cell)
    {
        string rows = _folder.Write("rows.csv", $"ra_deg,dec_deg,{column}\n100,-30,{cell}\n");
        Assert.Equal(
            ToolRun.Row($"refract {Radio} --ra 100 --dec -30")["zenith_true_deg"],
            ToolRun.Row("correct {0} --site paranal", rows)["zenith_true_deg"],
            1e-7);
    }

    [Theory]
    [InlineData("frequency", "22", "give (--columns [^ ,]*)")]
    [InlineData("wavelength_um,frequency_ghz", "2,22", "(--columns [^ ]*) would choose otherwise")]
    public void TheAdviceForAFrequencyKeepsItAFrequency(string names, string cells, string advice)
    {
        string rows = _folder.Write("rows.csv", $"zenith_true_deg,{names}\n60,{cells}\n");
        string option = Regex.Match(ToolRun.Of("correct {0}", rows).Error, advice).Groups[1].Value;
        Assert.Equal(
            ToolRun.Row("refract --true-zenith 60 --frequency 22GHz")["refraction_arcsec"],
            ToolRun.Row($"correct {{0}} {option}", rows)["refraction_arcsec"],
            1e-6);
    }

    [Theory]
    [InlineData("filter", "g", "--filter i", "warning:.*'filter' is not read")]
    [InlineData("teff", "4000", "--wavelength 1um", "'teff' had no effect")]
    [InlineData("teff,spectral_type", "4000,A0V", "--filter g", "'teff' rather than 'spectral_type'")]
    [InlineData("dew_point_c,rh", "0,20", "", "'rh' rather than 'dew_point_c'")]
    public void AColumnIsNeverIdleInSilence(string name, string cell, string light, string said)
    {
        string rows = _folder.Write("rows.csv", $"zenith_true_deg,{name}\n60,{cell}\n");
        Assert.Matches(said, ToolRun.Of($"correct {{0}} {light}", rows).Expect(Tool.Done).Error);
    }

    [Fact]
    public void AnOptionThatOverrulesTheLogIsNamed() => Assert.Contains(
        "--temperature is used, not the temperature of --weather",
        ToolRun.Of($"delay {Radio} --temperature 20C --weather {{0}}", Log(Header, "12,744,15,1")).Error);

    [Fact]
    public void SoIsOneThatOverrulesAHeader()
    {
        string frame = _folder.Write("frame.fits", Fixtures.Primary("ESO TEL ALT=20; ESO TEL AMBI TEMP=12"));
        string said = ToolRun.Of("correct {0} --site paranal --temperature 0C", frame).Expect(Tool.Done).Error;
        Assert.Contains("--temperature is used, not the header's temperature", said);
        Assert.DoesNotContain("--site is used", said);
    }

    [Fact]
    public void AHeaderThatFailsBlamesNoOption()
    {
        string frame = _folder.Write("frame.fits", Fixtures.Primary("ESO TEL ALT=20"));
        ToolRun run = ToolRun.Of("correct {0} --site paranal --pwv 1", frame).Expect(Tool.SomeRowsFailed);
        Assert.DoesNotMatch("no effect|--humidity", run.Error);
    }

    private string Log(string header, string cells) =>
        _folder.Write("log.csv", $"{header}\n2025-03-14T00:00,{cells}\n2025-03-14T00:20,{cells}\n");
}
