using static Skybend.Tests.Fixtures;

namespace Skybend.Tests;

/// <summary>What --add errors gives, in every command.</summary>
public sealed class ErrorColumnTests : IDisposable
{
    private const string Air = "--site paranal --temperature 12C --pressure 744hPa --humidity 15%";
    private const string Ray = Air + " --wavelength 2.2um --zenith 75", Errors = " --add errors";

    /// <summary>The last of an error's five digits, as a share of it.</summary>
    private const double Rounding = 1e-4;

    private static readonly string[] Causes =
        ["temperature", "pressure", "humidity", "water", "guess", "model", "time", "profile"];

    private readonly ScratchFolder _folder = new();

    private string OneRow => _folder.Write("one.csv", "name\nstar\n");

    [Theory]
    [InlineData("refract " + Ray)]
    [InlineData("refract " + Air + " --ra 90 --dec -20 --time 2025-03-14T03:00 --method stone")]
    [InlineData("delay " + Ray + " --pwv 3 --method niell")]
    [InlineData("correct {0} " + Ray + " --delay group")]
    [InlineData("correct {0} " + Air + " --filter g --zenith 80 --atmosphere exponential")]
    [InlineData("correct {0} --zenith 80 --sounding {1} --time 2025-03-14T01:00 --delay phase")]
    [InlineData("pair " + Ray + " --separation 1arcsec --position-angle 30")]
    [InlineData("pair {0} " + Ray + " --separation 1arcsec --position-angle 30")]
    [InlineData("baseline " + Ray + " --length 100")]
    public void TheyOnlyAddColumns(string call)
    {
        string[] files = [OneRow, TestFiles.Example("ascents.csv")];
        (ToolRow plain, ToolRow added) = (ToolRun.Row(call, files), ToolRun.Row(call + Errors, files));
        Assert.Equal(plain.Columns, added.Columns.Intersect(plain.Columns));
        Assert.All(plain.Columns, column => Assert.Equal(plain.Text(column), added.Text(column)));
        Assert.Contains(added.Columns.Except(plain.Columns), column => column.Contains("profile") && added[column] > 0);
        Assert.All(added.Columns.Except(plain.Columns), column => Assert.InRange(added[column], 0, 1e4));
    }

    [Fact]
    public void EveryCallerGivesTheSameErrorsAndTheyAddInQuadrature()
    {
        ToolRow row = ToolRun.Row($"correct {{0}} {Ray} --pwv 3 --delay phase" + Errors, OneRow);
        string header = _folder.Write("a.fits", Primary("TELESCOP='VLT'; ZD=75"));
        ToolRow fromHeader = ToolRun.Row(
            $"correct {{0}} {Air} --wavelength 2.2um --pwv 3 --delay phase" + Errors, header);
        var readings = new Readings
        {
            Site = Site.Named("paranal"),
            Temperature = Temperature.FromCelsius(12),
            Pressure = Pressure.FromHectopascals(744),
            Humidity = Humidity.FromPercent(15),
            Pwv = Length.FromMillimetres(3),
            Wavelength = Make.Microns(2.2),
        };
        Corrections library = new Corrector(readings) { Delay = DelayKind.Phase, AddsErrors = true }
            .Correct(new(new[] { Make.Degrees(75) }, areApparent: true));
        foreach ((string command, string stem, string unit) in new[]
        {
            ("refract", "refraction", "arcsec"), ("delay", "delay", "m"),
        })
        {
            ToolRow single = ToolRun.Row($"{command} {Ray} --pwv 3" + Errors);
            string total = $"{stem}_error_{unit}";
            string[] parts = Array.ConvertAll(Causes, cause => $"{stem}_error_{cause}_{unit}");
            Assert.Equal(row[total], Math.Sqrt(parts.Sum(part => row[part] * row[part])), Rounding * row[total]);
            Assert.All(parts.Append(total), name => Assert.All(
                [single[name], fromHeader[name], library[name][0]],
                value => Assert.Equal(row[name], value, Rounding * value)));
        }
    }

    /// <summary>Refraction goes as P/T, so 10 K and 10 hPa are worth their shares of 271 K and 735 hPa.</summary>
    [Fact]
    public void AGuessedReadingHasTheScatterOfRealWeather()
    {
        ToolRow row = ToolRun.Row("refract --site paranal --wavelength 550nm --zenith 45" + Errors);
        Assert.Equal(0, row["refraction_error_temperature_arcsec"]);
        Assert.Equal(
            double.Hypot(10 / 271.0, 10 / 735.0),
            row["refraction_error_guess_arcsec"] / row["refraction_arcsec"],
            0.001);

        // Without a height, the error reaches most of the way to a mountain's refraction.
        ToolRow nowhere = ToolRun.Row("refract --wavelength 550nm --zenith 45" + Errors);
        Assert.InRange(
            (nowhere["refraction_arcsec"] - row["refraction_arcsec"]) / nowhere["refraction_error_arcsec"], 0.7, 1.5);
    }

    [Fact]
    public void AFormulasOwnErrorCounts()
    {
        ToolRow bent = ToolRun.Row($"refract {Ray} --method flat" + Errors);
        Assert.Equal(Math.Abs(bent["error_arcsec"]), bent["refraction_error_model_arcsec"], 0.001);
        ToolRow delayed = ToolRun.Row($"delay {Ray} --method plane" + Errors);
        Assert.Equal(Math.Abs(delayed["error_mm"]) / 1e3, delayed["delay_error_m"], 0.001);
    }

    [Fact]
    public void ColumnsGiveEachRowItsOwnErrors()
    {
        string table = _folder.Write("rows.csv", "temperature_error_k,pressure_err\n0.2,1\n0.6,\n-1,1\n");
        ToolRow[] rows = ToolRun.Of($"correct {{0}} {Ray} --pressure-error 2 --format json" + Errors, table)
            .Expect(1)
            .Json();
        Assert.Equal(
            3,
            rows[1]["refraction_error_temperature_arcsec"] / rows[0]["refraction_error_temperature_arcsec"],
            3 * Rounding);
        Assert.Equal(
            2, rows[1]["refraction_error_pressure_arcsec"] / rows[0]["refraction_error_pressure_arcsec"], 3 * Rounding);
        Assert.Contains("the error of the temperature", rows[2].Text("status"));
    }

    [Fact]
    public void ATerminalShowsTheDigitsThatTheErrorJustifies()
    {
        string[][] lines =
        [
            .. ToolRun.Of($"refract {Air} --wavelength 2.2um --zenith 60,89.9 --format table" + Errors).Output
                .Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
        ];
        Assert.Equal(["60.019989", "71.959", "0.053"], lines[1][1..4]);
        Assert.Matches(@"^90\.\d{3} 1\d{3} \d{3}$", string.Join(' ', lines[2][1..4]));
    }

    [Fact]
    public void TheHorizonIsKnownToArcminutesAndSaysSo()
    {
        ToolRun run = ToolRun.Of($"refract {Air} --zenith 90 --format json" + Errors).Expect(0);
        Assert.InRange(run.Json()[0]["refraction_error_profile_arcsec"], 60, 600);
        Assert.Contains("may duct the ray", run.Error);
    }

    [Theory]
    [InlineData(Ray + " --add error", "--add: 'error' is not one of errors")]
    [InlineData(Ray + Errors + " --humidity-error -1", "the error of the humidity")]
    [InlineData("--zenith 30 --susceptibility 4e-4 --scale-height 9km" + Errors, "has no known errors")]
    public void BadRequestsAreRefused(string options, string cause) =>
        Assert.Contains(cause, ToolRun.Refusal("refract " + options));

    [Fact]
    public void AnErrorWithoutTheColumnsHasNoEffect() =>
        Assert.Contains("--pressure-error has no effect", ToolRun.Of($"refract {Ray} --pressure-error 1").Error);

    public void Dispose() => _folder.Dispose();
}
