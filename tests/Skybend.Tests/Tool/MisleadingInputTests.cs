namespace Skybend.Tests;

/// <summary>Calls that could be read in a way that the user did not mean.</summary>
public sealed class MisleadingInputTests
{
    private const string Paranal = "--site paranal --temperature 12C --pressure 744hPa --humidity 15%";
    private const string Chajnantor = "--site chajnantor --temperature 270K --pressure 560hPa";
    private const string Pair = "--separation 15arcsec --position-angle 0 --zenith 60 --parallactic-angle 0";

    [Theory]
    [InlineData("--dec -30 --hour-angle -3h:3h:3h", "hour_angle_true_deg", -45, 45)]
    [InlineData("--dec -30 --hour-angle 01:00:00,02:30:00", "hour_angle_true_deg", 15, 37.5)]
    [InlineData("--hour-angle 1h --dec -60:0:10deg", "dec_deg", -60, 0)]
    [InlineData("--zenith 45 --latitude 0:60:10", "latitude_deg", 0, 60)]
    public void CoordinatesSweep(string options, string column, double first, double last)
    {
        ToolRow[] rows = ToolRun.Rows($"refract {Paranal} {options}");
        Assert.Equal(first, rows[0][column], 1e-10);
        Assert.Equal(last, rows[^1][column], 1e-10);
    }

    [Theory]
    [InlineData($"refract {Paranal} --hour-angle 1h --dec -60:0:10", "read as one angle")]
    [InlineData(
        $"pair {Paranal} --separation 1arcsec --position-angle 0 --hour-angle 3h --dec -51 --parallactic-angle 0",
        "the direction gives another angle")]
    [InlineData($"spectrum {Chajnantor} --frequency 225GHz --pwv 1.22 --lapse-rate -7.28", "leave out the sign")]
    [InlineData(
        $"refract {Chajnantor} --frequency 225GHz --pwv 20 --zenith 45",
        "more than the air at the ground can hold")]
    [InlineData($"phase-transfer {Chajnantor} --from 557GHz --to 345GHz --pwv 1", "opaque at 557 GHz")]
    public void WhatIsPossibleButUnlikelyDrawsAWarning(string line, string warning) =>
        Assert.Contains(warning, ToolRun.Of(line).Expect(0).Error);

    [Theory]
    [InlineData($"refract {Paranal} --dec -30 --hour-angle -45:45:15", "--hour-angle")]
    [InlineData($"dispersion {Paranal} --filter V --zenith 45 --reference 5000", "needs a unit")]
    [InlineData($"dispersion {Paranal} --filter G --zenith 45", "'G' is neither")]
    public void WhatIsAmbiguousIsRefused(string line, string cause) => Assert.Contains(cause, ToolRun.Refusal(line));

    [Fact]
    public void AFirstRowOfShortTextsIsNotTakenForUnits()
    {
        ToolRow[] rows = ToolRun.WithInput(
            "name,filter,zenith_true_deg\nA,K,\nB,K,30\n", $"correct {Paranal} --format json")
            .Expect(1).Json();
        Assert.Equal(["A", "B"], rows.Select(row => row.Text("name")));
    }

    [Fact]
    public void StarsWithoutAFilterAreReportedAsIdle() =>
        Assert.Contains(
            "'teff' had no effect",
            ToolRun.WithInput("zenith_true_deg,teff\n30,3000\n", $"correct {Paranal}").Expect(0).Error);

    [Fact]
    public void TheErrorOfGuessedWeatherCoversTheRealWeather()
    {
        (ToolRow guessed, ToolRow real) =
            (ToolRun.Row($"pair --site paranal {Pair}"), ToolRun.Row($"pair {Paranal} {Pair}"));
        double missed = 1e6 * Math.Abs(guessed["separation_true_arcsec"] - real["separation_true_arcsec"]);
        Assert.InRange(missed / guessed["separation_error_uas"], 0.3, 3);
    }

    [Fact]
    public void RefractAndCorrectGiveTheSameApparentPlace()
    {
        const string Time = "2025-12-01T04:00:00";
        ToolRow one = ToolRun.Row($"refract {Paranal} --ra 86.8 --dec -51 --time {Time}");
        ToolRow row = ToolRun.WithInput(
            $"time,ra_deg,dec_deg\n{Time},86.8,-51\n", $"correct {Paranal} --format json").Json()[0];
        Assert.Equal(row["ra_apparent_deg"], one["ra_apparent_deg"], 1e-9);
        Assert.Equal(row["dec_apparent_deg"], one["dec_apparent_deg"], 1e-9);
    }

    [Fact]
    public void ATrackInHourAngleNeedsNoDate()
    {
        const string Call = $"baseline {Paranal} --length 100m --bearing 90 --dec -30 --hour-angle";
        ToolRow last = ToolRun.Rows($"{Call} -1h --duration 2h --interval 1h")[^1];
        Assert.Equal(ToolRun.Row(Invariant($"{Call} {last["hour_angle_true_deg"]}"))["delay_m"], last["delay_m"], 1e-9);
    }

    [Fact]
    public void AnOptionsNameHasOneKindOfValue()
    {
        IEnumerable<Formats.ToolOption> options = Cli.Tool.Commands
            .SelectMany(command => (command as Cli.CommandGroup)?.Members ?? [command])
            .SelectMany(command => command.Options);
        Assert.Empty(
            options.GroupBy(option => option.Name)
                .Where(group => group.DistinctBy(option => option.Value).Count() > 1).Select(group => group.Key));
    }

    [Fact]
    public void PositionsInAFrameThatIsNotConvertedAreRefused()
    {
        string table = CatalogueFixtures.VoTable(
            CatalogueFixtures.PositionFields, CatalogueFixtures.OneStar, "<COOSYS ID=\"sys\" system=\"ecl_FK5\"/>");
        Assert.Contains(
            "frame 'ecl_FK5'", ToolRun.WithInput(table, $"correct {Paranal} --time 2025-03-14T02:00").Expect(2).Error);
    }

    [Fact]
    public void AnEquinoxThatCannotBeReadFailsItsRow() => Assert.Contains(
        "is no equinox",
        ToolRun.WithInput("time,ra,dec,equinox\n2025-03-14T02:00,100,-16,soon\n", $"correct {Paranal}")
            .Expect(1).Output);

    [Fact]
    public void TheTimeScaleOfAnEcsvTableCounts()
    {
        static double Zenith(string scale, string time) => ToolRun.WithInput(
            "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: time, datatype: string}\n# meta: !!omap\n"
            + "# - __serialized_columns__:\n"
            + $"#     time:\n#       scale: {scale}\ntime\n2025-03-14T{time}\n",
            $"correct {Paranal} --ra 100 --dec -16 --format json").Expect(0).Json()[0]["zenith_true_deg"];
        Assert.Equal(Zenith("utc", "02:00:00"), Zenith("tt", "02:01:09.184"), 1e-7);
    }

    [Fact]
    public void AThermometersMarkerIsNoReading() =>
        Assert.Contains("is missing",
            ToolRun.WithInput("zenith_true_deg,temperature_c\n30,-99.9\n", "correct --site paranal").Expect(1).Output);

    [Fact]
    public void MetrologyTakesTheTunnelsSensorBeforeTheOutdoorOne()
    {
        ToolRow row =
            ToolRun.WithInput(
                "opd_m,outdoor_temperature_c,tunnel_temperature_c\n100,5,17\n",
                "tunnel metrology - --format json").Json()[0];
        Assert.Equal(
            ToolRun.Row("tunnel metrology --opd 100m --temperature 17C")["correction_nm"], row["correction_nm"], 1e-6);
    }

    [Fact]
    public void ARowThatLooksLikeACommentIsPointedOut() =>
        Assert.Contains(
            "starts with #",
            ToolRun.WithInput("name,zenith_true_deg\n#1,60\nB,50\n", $"correct {Paranal}").Expect(0).Error);

    [Fact]
    public void ARuleIsPassedOverButARowThatStartsLikeOneIsKept()
    {
        ToolRun run = ToolRun.WithInput(
            "name,zenith_true_deg\nA,40\n===B,50\n=== ===\n", $"correct {Paranal} --format json");
        Assert.Equal(["A", "===B"], run.Expect(0).Json().Select(row => row.Text("name")));
    }
}
