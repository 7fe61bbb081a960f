using System.Globalization;
using Skybend.Cli;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>
/// The same readings through every command, a table, a log, a FITS header and the library. The tests of the Python
/// package add C and Python.
/// </summary>
public sealed class SameAnswerTests : IDisposable
{
    private const string Place = "--latitude -24.6 --longitude -70.4 --height 2635";
    private const string Aim = "--zenith 70";
    private const double MicroArcsecond = 1e-6, Micrometre = 1e-6;

    private readonly ScratchFolder _folder = new();

    /// <summary>
    /// Ordinary air; a column that is too small or too large for its humidity; a sea-level pressure; too much water.
    /// </summary>
    public static TheoryData<double, double, double?, double, int> Nights => new()
    {
        { 744, 15, null, 2.2, 0 },
        { 744, 60, 2, 0.55, 0 },
        { 744, 2, 3, 1300, 0 },
        { 1013, 15, null, 1300, 1 },
        { 744, 15, 60, 10, 1 },
    };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Nights))]
    public void EveryCallerGivesOneRayAndTheSameWarnings(
        double hectopascals, double percent, double? pwv, double microns, int warnings)
    {
        var night = new Night(hectopascals, percent, pwv, microns);
        Corrections library = new Corrector(night.Readings) { Delay = DelayKind.Phase }
            .Correct(new Observations(new[] { Degrees(70) }, areApparent: true));
        string[] expected = [.. library.Notices.Where(notice => notice.IsWarning).Select(notice => notice.Message)];
        Assert.Equal(warnings, expected.Length);

        // A log's or a header's sea-level pressure is set aside, where one that is stated is only warned of.
        static bool IsRecorded(string call) => call.Contains("--weather") || call.Contains(".fits");
        Assert.All(CallsOf(night).Where(call => hectopascals < 1000 || !IsRecorded(call)), call =>
        {
            ToolRun run = ToolRun.Of($"{call} --format json").Expect(Tool.Done);
            ToolRow row = Assert.Single(run.Json());
            Assert.Equal(library["zenith_true_deg"][0], row["zenith_true_deg"], 0.5 * MicroArcsecond / 3600);
            if (row.Columns.Contains("delay_kind"))
            {
                Assert.Equal(library["delay_m"][0], row["delay_m"], 0.1 * Micrometre);
            }

            AssertWarns(expected, run);
        });
        AssertWarns(
            expected, ToolRun.Of($"budget {Place} {night.Options} {Aim} --separation 1arcsec --precision 10uas"));
    }

    [Theory]
    [InlineData(744, 2, 3.0)]
    [InlineData(744, 40, null)]
    [InlineData(1013, 15, 60.0)]
    public void TheSkyOfASpectrumIsTheAirOfADelay(double hectopascals, double percent, double? pwv)
    {
        string air = $"{Place} {new Night(hectopascals, percent, pwv, 1300).Options} --zenith 0 --format json";
        (ToolRun delay, ToolRun spectrum) = (ToolRun.Of($"delay {air}"), ToolRun.Of($"spectrum {air}"));
        ToolRow sky = Assert.Single(spectrum.Json());
        double path = sky.Columns.Where(name => name.StartsWith("path_", StringComparison.Ordinal))
            .Sum(name => sky[name]);

        // The sky ends at 70 km, above which an isothermal stratosphere has 6e-5 of the air.
        Assert.InRange(1 - path / (1e3 * Assert.Single(delay.Json())["delay_m"]), 4e-5, 6e-5);
        AssertWarns([.. WarningsOf(delay).Select(line => line["warning: ".Length..])], spectrum);
    }

    [Theory]
    [InlineData("--wavelength 2.2um")]
    [InlineData("--frequency 183.31GHz --pwv 2")]
    [InlineData("--filter g --star M2V")]
    [InlineData("--filter g --star M2V --pwv 2")]
    [InlineData("--wavelength 2.2um --method stone")]
    [InlineData("--wavelength 2.2um --atmosphere exponential")]
    public void NoOutputOptionChangesAnotherOutput(string light)
    {
        var random = new Seeded(light.Length);
        string rows = string.Concat(Enumerable.Range(0, 40).Select(_ => Invariant(
            $"{random.Between(0, 92)},{random.Between(0, 360)},{random.Between(0, 20)},{random.Between(5, 40)}\n")));
        string table = _folder.Write("rows.csv", $"zenith_true_deg,azimuth_deg,temperature_c,humidity_percent\n{rows}");
        string call = $"correct {table} {Place} {light}";
        ToolRow[] plain = ToolRun.Of($"{call} --format json").Json();
        foreach (string delay in (string[])["--delay phase", "--delay group"])
        {
            Assert.All(plain.Zip(ToolRun.Of($"{call} {delay} --format json").Json()), pair =>
                Assert.All(pair.First.Columns, name => Assert.Equal(pair.First.Text(name), pair.Second.Text(name))));
        }

        foreach (string format in (string[])["csv", "ecsv", "parquet"])
        {
            ToolRun.Of($"{call} -o {_folder.PathOf($"out.{format}")}");
            ToolRow[] stored =
                ToolRun.Of($"correct {_folder.PathOf($"out.{format}")} {Place} {light} --format json").Json();
            Assert.Equal(plain.Select(row => row["refraction_arcsec"]), stored.Select(row => row["refraction_arcsec"]));
        }
    }

    [Theory]
    [InlineData("flat")]
    [InlineData("roe")]
    [InlineData("stone")]
    [InlineData("yan")]
    [InlineData("series")]
    [InlineData("ab")]
    [InlineData("auer-standish")]
    public void AMethodIsTheSameInATable(string method)
    {
        string air = $"{Place} {new Night(744, 30, null, 0.55).Options} --method {method}";
        string table = _folder.Write("row.csv", "zenith_true_deg\n55\n");
        Assert.Equal(
            ToolRun.Row($"refract {air} --true-zenith 55")["refraction_arcsec"],
            ToolRun.Row($"correct {table} {air}")["refraction_arcsec"],
            MicroArcsecond);
    }

    [Theory]
    [InlineData("--zenith 80", "zenith_apparent_deg", "")]
    [InlineData("--zenith 80", "zenith_apparent_deg", "--pwv 4")]
    [InlineData("--true-zenith 80", "zenith_true_deg", "--pwv 4")]
    public void AFilterIsTheSameInATable(string direction, string column, string water)
    {
        string air = $"{Place} --temperature 12C --pressure 744hPa --humidity 30% {water} --filter g --star K5V";
        string table = _folder.Write("row.csv", $"{column}\n80\n");

        // A table keeps two moments of the band; the third is worth about 10 µas this low.
        Assert.Equal(
            ToolRun.Row($"dispersion {air} {direction}")["refraction_arcsec"],
            ToolRun.Row($"correct {table} {air}")["refraction_arcsec"],
            20 * MicroArcsecond);
    }

    [Theory]
    [InlineData("phase")]
    [InlineData("group")]
    public void TheDelayOfANarrowFilterIsThatOfItsCentre(string kind)
    {
        string call = $"correct {_folder.Write("row.csv", "zenith_true_deg\n60\n")} {Place} --delay {kind}";
        Assert.Equal(
            ToolRun.Row($"{call} --wavelength 500nm")["delay_m"],
            ToolRun.Row($"{call} --filter 500nm/0.1nm")["delay_m"], 0.1 * Micrometre);
    }

    private static string[] WarningsOf(ToolRun run) =>
        [.. run.Error.Split('\n').Where(line => line.StartsWith("warning:", StringComparison.Ordinal))];

    /// <summary>A warning may begin with the file or the line that it is about.</summary>
    private static void AssertWarns(string[] expected, ToolRun run)
    {
        Assert.True(WarningsOf(run).Length == expected.Length, run.Error);
        Assert.All(expected, message => Assert.Contains(message, run.Error));
    }

    private string[] CallsOf(Night night)
    {
        const string Time = "2025-03-14T00:10:00";
        string all = $"{Place} {night.Options} {Aim}", light = Invariant($"--wavelength {night.Microns}um");
        string log = _folder.Write(
            "log.csv", $"time,{night.Header}\n2025-03-14T00:00,{night.Cells}\n2025-03-14T00:20,{night.Cells}\n");
        string bare = _folder.Write("bare.csv", $"time,zenith_apparent_deg\n{Time},70\n");
        string full = _folder.Write("full.csv", $"zenith_apparent_deg,{night.Header}\n70,{night.Cells}\n");
        string pairs = _folder.Write("pairs.csv", "zenith_apparent_deg,separation_arcsec,position_angle_deg\n70,1,0\n");
        string fits = _folder.Write("frame.fits", Fixtures.Primary(
            "ESO TEL GEOLAT=-24.6; ESO TEL GEOLON=-70.4; ESO TEL GEOELEV=2635; ESO TEL ALT=20; " + night.Cards));
        return
        [
            $"refract {all}",
            $"refract {Place} {light} {Aim} --weather {log} --time {Time}",
            $"delay {all}",
            $"delay {Place} {light} {Aim} --weather {log} --time {Time}",
            $"dispersion {all}",
            $"pair {all} --separation 1arcsec --position-angle 0",
            $"pair {pairs} {Place} {night.Options}",
            $"baseline {all} --length 100m --bearing 0 --azimuth 30",
            $"correct {bare} {Place} {night.Options} --delay phase",
            $"correct {bare} {Place} {light} --weather {log} --delay phase",
            $"correct {full} {Place} {light} --delay phase",
            $"correct {fits} {light} --delay phase",
        ];
    }

    /// <summary>One set of readings at 12 °C, as each kind of input writes it.</summary>
    private sealed record Night(double Hectopascals, double Percent, double? Pwv, double Microns)
    {
        public Readings Readings => new()
        {
            Site = new(Degrees(-24.6), Degrees(-70.4), Metres(2635)),
            Temperature = Temperature.FromCelsius(12),
            Pressure = Pressure.FromHectopascals(Hectopascals),
            Humidity = Humidity.FromPercent(Percent),
            Pwv = Pwv is double millimetres ? Length.FromMillimetres(millimetres) : null,
            Wavelength = Make.Microns(Microns),
        };

        public string Options =>
            Invariant($"--temperature 12C --pressure {Hectopascals}hPa --humidity {Percent}% --wavelength {Microns}um")
            + Water(" --pwv {0}");

        public string Header => "temperature_c,pressure_hpa,humidity_percent" + Water(",pwv_mm");

        public string Cells => Invariant($"12,{Hectopascals},{Percent}") + Water(",{0}");

        public string Cards =>
            Invariant($"ESO TEL AMBI TEMP=12; ESO TEL AMBI PRES={Hectopascals}; ESO TEL AMBI RHUM={Percent}")
            + Water("; ESO TEL AMBI IWV START={0}; ESO TEL AMBI IWV END={0}");

        private string Water(string format) =>
            Pwv is null ? "" : string.Format(CultureInfo.InvariantCulture, format, Pwv);
    }
}
