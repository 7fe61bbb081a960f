using Skybend.Formats;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>The weather holds at the ground and fades into a measured profile.</summary>
public sealed class AloftTests : IDisposable
{
    private const string Paranal = "--site paranal --temperature 12C --pressure 744hPa --humidity 15% --aloft {0}";

    private static readonly DateTime Noon = new(2025, 3, 14, 12, 0, 0, DateTimeKind.Utc);
    private static readonly string Example = TestFiles.Example("ascents.csv");

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void TheWeatherHoldsAtTheGroundAndAColumnInTotal()
    {
        var random = new Seeded(1);
        (Worst ground, Worst column) = (new("of the refractivity"), new("mm"));
        for (int trial = 0; trial < 30; trial++)
        {
            Site site = SiteAt(40, random.Between(600, 5000));
            Weather weather = random.WeatherAt(site);
            double pwv = random.Between(2, 30);
            Readings readings = In(site, weather) with { Aloft = new([Ascents.Rough(trial)]), Pwv = Metres(pwv / 1e3) };
            Atmosphere air = new Resolver(readings, new()).Atmosphere;
            var radio = Wavelength.FromGigahertz(0.5);
            ground.Add(new RayTracer(air, radio).Shells.Refractivity / AirModel.Auto.Refractivity(radio, weather) - 1);

            // A plain sum in steps of a metre.
            column.Add(
                Enumerable.Range(0, 60_000)
                    .Sum(step => AloftLevels.DensityOf(air.AirAt(site.Height.Metres + step + 0.5)))
                - pwv);
        }

        Assert.Multiple(() => ground.AssertBelow(1e-10), () => column.AssertBelow(1e-3));
    }

    [Fact]
    public void TheHydrostaticDelayIsSaastamoinens()
    {
        var random = new Seeded(2);
        var miss = new Worst("mm");
        for (int trial = 0; trial < 20; trial++)
        {
            Site site = SiteAt(random.Between(-80, 80), random.Between(600, 5000));
            Weather weather = random.WeatherAt(site);
            miss.Add(HydrostaticMiss(In(site, weather) with { Aloft = new([Ascents.Rough(trial)]) }));
        }

        miss.AssertBelow(2);
    }

    [Theory]
    [InlineData("era5-2019-01-01.nc", 20.1, -99.9, 2000)]
    [InlineData("era5-2018-03-27.nc", 18.99, -97.31, 4600)]
    [InlineData("era5-2018-03-27.nc", 16.5, -105.1, 5)]
    public void SoIsThatThroughEra5(string name, double latitude, double longitude, double height)
    {
        var site = new Site(Degrees(latitude), Degrees(longitude), Metres(height));
        var miss = new Worst("mm");
        miss.Add(
            HydrostaticMiss(new() { Site = site, Aloft = AloftFile.Read(TestFiles.Real("profiles/" + name), site) }));
        miss.AssertBelow(2);
    }

    /// <summary>The bounds are a tenth of what the two-layer model misses real air by, at best.</summary>
    [Theory]
    [InlineData(0.55, 0.04, 0.5)]
    [InlineData(37_000, 0.1, 2)]
    public void WithItsOwnGroundAnAscentIsNearlyWhatItIsWhole(double micrometres, double arcseconds, double millimetres)
    {
        (Worst bending, Worst delay) = (new("″ at 85°"), new("mm"));
        for (int seed = 0; seed < 10; seed++)
        {
            var light = new Readings { Wavelength = Microns(micrometres) };
            Corrections whole = Correct(light with { Sounding = Ascents.Rough(seed) }, 85, 0);
            Corrections faded = Correct(light with { Aloft = new([Ascents.Rough(seed)]) }, 85, 0);
            bending.Add(faded["refraction_arcsec"][0] - whole["refraction_arcsec"][0]);
            delay.Add(1e3 * (faded["delay_m"][1] - whole["delay_m"][1]));
        }

        Assert.Multiple(() => bending.AssertBelow(arcseconds), () => delay.AssertBelow(millimetres));
    }

    [Fact]
    public void EachRowTakesTheProfilesOfItsTime()
    {
        static Sounding At(int seed, double hours) => new(Ascents.Rough(seed).Levels) { Time = Noon.AddHours(hours) };
        Readings ground =
            In(SiteAt(40, 900), WeatherOf(285, 910, 40)) with { Wavelength = Wavelength.FromGigahertz(8) };
        double Alone(int seed) => Correct(ground with { Aloft = new([At(seed, 0)]) }, 0)["delay_m"][0];
        double[] hours = [-5, 0, 3, 12, 13, 239];
        var rows = new Observations(new Angle[hours.Length], areApparent: true)
        {
            Times = Array.ConvertAll(hours, Noon.AddHours),
        };
        Readings series = ground with { Aloft = new([At(3, 240), At(1, 0), At(2, 12)]) };
        double[] delays = [.. new Corrector(series) { Delay = DelayKind.Phase }.Correct(rows)["delay_m"]];
        Assert.Equal([Alone(1), Alone(1), Alone(2), Alone(2), Alone(3)], delays.Where((_, row) => row != 2));
        Assert.Equal(0.75 * Alone(1) + 0.25 * Alone(2), delays[2], 0.1 * Math.Abs(Alone(1) - Alone(2)));
    }

    [Fact]
    public void ResultsAreContinuousInTheHumidityAndTheColumn()
    {
        var jump = new Worst("of the largest step beside it");
        Readings readings = In(SiteAt(40, 900), WeatherOf(285, 910, 40)) with
        {
            Aloft = new([Ascents.Rough(4)]),
            Wavelength = Wavelength.FromGigahertz(8),
        };
        Angle[] zeniths = [.. Enumerable.Repeat(Degrees(85), 400)];
        Observations[] tables =
        [
            new(zeniths, true) { Weather = zeniths.Select((_, i) => WeatherOf(285, 910, i / 4.0)).ToArray() },
            new(zeniths, true) { Pwv = zeniths.Select((_, i) => Metres(5e-5 * i)).ToArray() },
        ];
        foreach (Observations table in tables)
        {
            double[] values = [.. new Corrector(readings).Correct(table)["refraction_arcsec"]];
            double[] steps = [.. values.Zip(values.Skip(1), (one, next) => Math.Abs(next - one))];
            for (int i = 1; i < steps.Length - 1; i++)
            {
                jump.Add(steps[i] / Math.Max(1e-9, Math.Max(steps[i - 1], steps[i + 1])), i);
            }
        }

        jump.AssertBelow(1.5);
    }

    [Fact]
    public void EveryCommandGivesTheSameAnswer()
    {
        const string Ray = Paranal + " --time 2025-03-14T03:00 --frequency 90GHz --zenith 80";
        string table = _folder.Write("one.csv", "name\nstar\n");
        ToolRow row = ToolRun.Row($"correct {{1}} {Ray} --delay phase", Example, table);
        Assert.Equal(row["refraction_arcsec"], ToolRun.Row($"refract {Ray}", Example)["refraction_arcsec"], 1e-6);
        Assert.Equal(row["delay_m"], ToolRun.Row($"delay {Ray}", Example)["delay_m"], 1e-7);
    }

    /// <summary>The observer stands on the level of 850 hPa.</summary>
    [Fact]
    public void WeatherThatIsNotGivenComesFromTheProfile()
    {
        var corner = new Site(Degrees(-24.5), Degrees(-70.5), default);
        SoundingLevel level = AloftFile.Read(TestFiles.Data("era5/new.nc"), corner).Profiles[0].Levels[1];
        ToolRun run = ToolRun.Of(
            Invariant(
                $"air --latitude -24.5 --longitude -70.5 --height {level.Height.Metres:R} --time 2025-01-01T00:00 ")
            + "--wavelength 1um --format json --aloft {0}",
            TestFiles.Data("era5/new.nc")).Expect(0);
        Assert.Equal(850, run.Json()[0]["pressure_hpa"], 1e-9);
        Assert.Contains("--pressure not given; using that of --aloft", run.Error);
        Assert.DoesNotContain("warning", run.Error);
    }

    [Fact]
    public void AProfileOfAnotherWeekDrawsAWarning() => Assert.Contains(
        "warning: the nearest profile of --aloft to 2025-03-21T12:00:00 is that of 2025-03-14T12:00:00, 7.0 days away",
        ToolRun.Of($"refract {Paranal} --zenith 60 --time 2025-03-21T12:00", Example).Expect(0).Error);

    [Theory]
    [InlineData(Paranal, "needs --time")]
    [InlineData(Paranal + " --time 2025-03-14 --preset slalib", "excludes")]
    [InlineData(Paranal + " --time 2025-03-14 --sounding {0}", "excludes")]
    [InlineData("--aloft {0} --time 2025-03-14 --height 40km", "lies outside the sounding")]
    [InlineData("--aloft {1} --time 2025-01-01", "give --site")]
    [InlineData("--aloft {1} --time 2025-01-01 --latitude -24.6 --longitude -70.4", "give --height")]
    public void WhatCannotBeSettledIsRefused(string options, string cause) => Assert.Contains(
        cause, ToolRun.Refusal($"refract --zenith 60 {options}", Example, TestFiles.Data("era5/new.nc")));

    [Theory]
    [InlineData(2, 9, "starts at 5000 m")]
    [InlineData(4, 9, "has a hole")]
    [InlineData(9, 13, "ends at")]
    public void AnIncompleteAscentIsPassedOver(int firstLost, int lost, string cause)
    {
        List<string> lines = [.. File.ReadLines(Example)];
        lines.AddRange([.. lines[^20..].Select(line => line.Replace("14T12", "15T00"))]);
        lines.RemoveRange(firstLost, lost);
        ToolRun run = ToolRun.Of(
            $"refract {Paranal} --zenith 60 --time 2025-03-14T00:00", _folder.Write("a.csv", string.Join('\n', lines)));
        Assert.Contains("1 of 3 ascents were passed over", run.Expect(0).Error);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void AscentsOfTwoStationsAreRefused()
    {
        IEnumerable<string> lines = File.ReadLines(Example).Skip(1).Select(
            line =>
                line + (line[0] == 't' ? ",latitude,longitude" : line.Contains("T00") ? ",-23.4,-70.4" : ",-33,-71"));
        string path = _folder.Write("two.csv", string.Join('\n', lines));
        Assert.Contains(
            "those of one station", ToolRun.Refusal($"refract {Paranal} --zenith 60 --time 2025-03-14", path));
    }

    [Fact]
    public void ASoundingIsNeverTakenFromAnotherStationInSilence()
    {
        string[] levels = [.. File.ReadLines(Example).Where(line => line.StartsWith("2025-03-14T00:00"))];
        ToolRun With(string otherLaunch) => ToolRun.Of(
            "refract --zenith 60 --time 2025-03-14T01:00 --sounding {0}",
            _folder.Write("two.csv", string.Join('\n', (string[])
            [
                "time,height_m,pressure_hpa,temperature_c,humidity_percent,latitude,longitude",
                .. levels.Select(line => line + ",-23.4,-70.4"),
                .. levels.Select(line => line.Replace("T00:00", otherLaunch) + ",-33,-71"),
            ])));
        Assert.Contains("those of one station", With("T00:30").Expect(2).Error);
        Assert.Contains("that from -23.40°, -70.40° is nearest", With("T12:00").Expect(0).Error);
    }

    [Fact]
    public void WeatherFromAnOldProfileIsKnownNoBetterThanAGuess()
    {
        static double Guess(string more) => ToolRun.Row(
            $"refract --site paranal --zenith 45 --add errors {more}", Example)["refraction_error_guess_arcsec"];
        Assert.InRange(Guess("--aloft {0} --time 2025-03-14T00:00") / Guess(""), 0.3, 0.5);
        Assert.InRange(Guess("--aloft {0} --time 2025-09-14T00:00") / Guess(""), 1.2, 1.6);
    }

    [Fact]
    public void AHeaderSaysWhereAGridIsReadButATableDoesNot()
    {
        const string Grid =
            " --aloft {1} --wavelength 1um", Ray = " --site paranal --time 2025-01-01T00:30 --zenith 60";
        string grid = TestFiles.Data("era5/new.nc");
        string header = _folder.Write(
            "a.fits", Fixtures.Primary("TELESCOP='VLT'; ZD=60; DATE-OBS='2025-01-01T00:30:00'"));
        Assert.Equal(
            ToolRun.Row("refract" + Grid + Ray, "", grid)["refraction_arcsec"],
            ToolRun.Row("correct {0}" + Grid, header, grid)["refraction_arcsec"], 1e-6);
        string table = _folder.Write("rows.csv", "latitude_deg\n-20\n");
        Assert.Contains("read at one place for all rows", ToolRun.Of("correct {0}" + Grid + Ray, table, grid).Error);
    }

    public void Dispose() => _folder.Dispose();

    private static Readings In(Site site, Weather weather) =>
        new()
        {
            Site = site,
            Temperature = weather.Temperature,
            Pressure = weather.Pressure,
            Humidity = weather.Humidity,
        };

    private static Corrections Correct(Readings readings, params double[] zeniths) =>
        new Corrector(readings) { Delay = DelayKind.Phase }.Correct(new(Array.ConvertAll(zeniths, Degrees), true));

    private static double HydrostaticMiss(Readings readings)
    {
        Atmosphere air = new Resolver(readings, new()).Atmosphere;
        return new RayTracer(air, Wavelength.FromGigahertz(8)).DelayAt(default).Hydrostatic.Millimetres
            - ZenithDelay.Saastamoinen(air.Site, air.Surface).Hydrostatic.Millimetres;
    }
}
