using System.Collections.Concurrent;
using Skybend.Calibration;
using Skybend.Formats;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>The error of the unknown profile, against what real air does.</summary>
public class ProfileErrorTests
{
    private const string Lowland = "--latitude 35 --height 100 --temperature 8C --pressure 1000hPa --humidity 70%";

    private static readonly ConcurrentDictionary<string, Lazy<AscentStation>> Stations = [];
    private static readonly Knowledge Ground = new(Age: null), DayOld = new(Age: 1);

    /// <summary>
    /// The lowest and the highest rms of five stations' years of ascents, from a calculation that was made before this
    /// model. At the horizon that has the nearly ducted rays in it, and is several times the usual error.
    /// </summary>
    [Theory]
    [InlineData("550nm", 45, 0.06e-3, 0.11e-3)]
    [InlineData("550nm", 70, 1.2e-3, 2.9e-3)]
    [InlineData("550nm", 80, 0.023, 0.078)]
    [InlineData("550nm", 85, 0.4, 1.3)]
    [InlineData("550nm", 88, 6, 20)]
    [InlineData("8GHz", 45, 1.3e-3, 3.8e-3)]
    [InlineData("8GHz", 70, 0.015, 0.044)]
    [InlineData("8GHz", 80, 0.12, 0.35)]
    [InlineData("8GHz", 85, 1.0, 2.6)]
    [InlineData("8GHz", 88, 11, 27)]
    public void InUsualWeatherItIsWithinWhatWasMeasured(string light, double zenith, double least, double most) =>
        Assert.InRange(
            ToolRun.Row(Invariant($"refract {Lowland} --wavelength {light} --zenith {zenith} --add errors"))[
                "refraction_error_profile_arcsec"],
            least, most);

    [Theory]
    [InlineData("", 0.021, 0.059)]
    [InlineData("--pwv 14", 0.001, 0.004)]
    public void SoIsThatOfTheZenithDelay(string water, double least, double most) => Assert.InRange(
        ToolRun.Row($"delay {Lowland} {water} --frequency 8GHz --add errors")["delay_error_profile_m"], least, most);

    [Fact]
    public void ItShrinksWithAProfileAndGrowsWithItsAge()
    {
        const string Ray =
            "refract --site paranal --temperature 12C --pressure 744hPa --humidity 15% --zenith 85 --add errors";
        static double With(string options) =>
            ToolRun.Row($"{Ray} {options}", TestFiles.Example("ascents.csv"))["refraction_error_profile_arcsec"];
        string[] times = ["14T12:00", "14T06:00", "14T18:00", "15T12:00"];
        double[] errors = [.. times.Select(time => With($"--aloft {{0}} --time 2025-03-{time}")), 0.7 * With("")];
        Assert.Equal(errors.Order(), errors);
        Assert.InRange(With("--aloft {0} --time 2025-09-14T00:00") / With(""), 1, 1.5);
    }

    /// <summary>
    /// A pair's term is the slope of a single ray's, where one part rules: here that of the water's amount.
    /// </summary>
    [Fact]
    public void APairAndABaselineGetTheDifferenceOfTwoRays()
    {
        const string Radio = Lowland + " --frequency 8GHz --add errors";
        double Slope(string command, string column)
        {
            ToolRow[] rows = ToolRun.Rows($"{command} {Radio} --zenith 59.5,60.5");
            return (rows[1][column] - rows[0][column]) / double.DegreesToRadians(1);
        }

        ToolRow pair = ToolRun.Row($"pair {Radio} --zenith 60 --separation 10arcsec --position-angle 0");
        double ofPair = 1e6 * Slope("refract", "refraction_error_profile_arcsec") * Angle.FromArcseconds(10).Radians;
        Assert.Equal(1, pair["separation_error_profile_uas"] / ofPair, 0.15);

        ToolRow baseline = ToolRun.Row($"baseline {Radio} --zenith 60 --azimuth 0 --length 1000");
        Assert.Equal(
            1, baseline["delay_error_profile_m"] / (Slope("delay", "delay_error_profile_m") * 1000 / 6.36e6), 0.15);
    }

    /// <summary>docs/validation.md has all thirteen stations, each against a fit to the others.</summary>
    [Theory]
    [InlineData("tucson2018")]
    [InlineData("ezeiza2017")]
    public void MostAscentsFallWithinIt(string name)
    {
        foreach (bool isRadio in (bool[])[false, true])
        {
            Residual[] residuals = [.. Station(name).Where(Ground, isRadio)];
            Assert.All(
                Coverage.Judged,
                zenith => Assert.InRange(Coverage.Of(residuals, ProfileScatter.Fitted, zenith).Share, 0.55, 0.9));
        }
    }

    [Theory]
    [InlineData("tucson2018")]
    [InlineData("ezeiza2017")]
    [InlineData("bakerlake2017")]
    public void AnAscentADayOldCutsTheErrorAndTheStatedOneWithIt(string name)
    {
        Coverage At(Knowledge knowledge, double zenith) =>
            Coverage.Of(Station(name).Where(knowledge, isRadio: false), ProfileScatter.Fitted, zenith);
        Assert.InRange(At(DayOld, 85).Rms / At(Ground, 85).Rms, 0, 0.7);
        Assert.InRange(At(DayOld, 85).StatedRms / At(Ground, 85).StatedRms, 0, 0.7);
        Assert.InRange(Angle.FromRadians(At(DayOld, 45).Rms).Arcseconds, 0, 0.001);
    }

    /// <summary>The fit sees only two stations, and must still find errors that hold for them.</summary>
    [Fact]
    public void TheFitFindsErrorsThatHoldItsShare()
    {
        AscentStation[] stations = [Station("tucson2018"), Station("ezeiza2017")];
        Residual[] residuals = [.. stations.SelectMany(station => station.Where(Ground, isRadio: true))];
        Assert.InRange(Coverage.Of(residuals, ScatterFit.Of(stations), 80).Share, 0.6, 0.85);
    }

    [Fact]
    public void GpsFindsTheZenithDelayWithinItsStatedError()
    {
        var gps = new GpsComparison(
            TestFiles.Real("weather/SA46dy_2018.plt.gz"), new(Degrees(32.23), Degrees(-110.95), Metres(762)));
        Coverage alone = gps.FromGround();
        Coverage helped = gps.With(AloftFile.Read(TestFiles.Real("soundings/tucson2018.txt.gz")), hoursAfter: 0);
        Assert.InRange(helped.Rms, 0, 0.010);
        Assert.All([alone, helped], found => Assert.InRange(found.Share, 0.55, 0.9));
    }

    private static AscentStation Station(string name)
    {
        string path = TestFiles.Real($"soundings/{name}.txt.gz");
        return Stations.GetOrAdd(name, _ => new(() => new(path, stride: 3))).Value;
    }
}
