using static Skybend.Tests.Make;

namespace Skybend.Tests;

public sealed class FieldTests : IDisposable
{
    private const string Paranal = "--site paranal --temperature 12C --pressure 744hPa --humidity 15%";
    private const string Low = $"{Paranal} --hour-angle 3h --dec -40 --exposure 1h --wavelength 500nm";

    private static readonly Site Site = Site.Named("paranal");
    private static readonly Atmosphere Air = Atmosphere.TwoLayer(Site, WeatherOf(285.15, 744, 15));

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    /// <summary>
    /// ERFA gives observed hour angles and declinations, which is what an equatorial mount sees. In 2000 its north is
    /// the ICRS's. Its A·tan z + B·tan³z and its index differ from ours by under 0.2 % above 25°.
    /// </summary>
    [Theory]
    [InlineData(120, -40, 0.55)]
    [InlineData(70, -70, 0.45)]
    [InlineData(95, 15, 0.8)]
    public void MotionsAgreeWithErfasObservedPlaces(double ra, double dec, double micrometres)
    {
        Peers.NeedErfa();
        (var guide, var start) = (new Icrs(Degrees(ra), Degrees(dec)), new DateTime(2000, 1, 20, 4, 0, 0));
        Icrs[] targets = [.. FieldExposure.Grid(guide, Degrees(3).Radians, 5)];
        FieldMotion motion = new FieldExposure(Light(micrometres), Light(0.55), guide, start, TimeSpan.FromHours(1))
        {
            IsEquatorial = true,
        }.Follow(targets);
        double largest = motion.Targets.Max(target => target.Shift.Separation.Radians);
        var worst = new Worst("% of the largest shift");
        foreach ((Icrs star, TargetMotion ours) in targets.Zip(motion.Targets))
        {
            PlanePoint Shift(DateTime time) => Offset(star, time, 744) - Offset(star, time, 0);
            worst.Add(100 * (Shift(start.AddHours(1)) - Shift(start) - PointOf(ours.Motion)).Length / largest);
            worst.Add(100 * (Shift(start + motion.BestTime) - PointOf(ours.Shift)).Length / largest);
        }

        worst.AssertBelow(0.2);

        PlanePoint Offset(Icrs star, DateTime time, double pressure)
        {
            Vector3d seen = Observed(guide, time, pressure, 0.55).TangentAxes
                .Apply(Observed(star, time, pressure, micrometres).Vector);
            return new(seen.Y / seen.X, seen.Z / seen.X);
        }
    }

    /// <summary>Refraction shrinks a small field by dR/dz along the vertical, and by R/tan z across it.</summary>
    [Fact]
    public void ScaleAndShearFollowFromTheRefraction()
    {
        ToolRow field = ToolRun.Rows($"field {Low} --field-size 1arcmin --show times")[0];
        ToolRow ray = ToolRun.Row($"refract {Paranal} --hour-angle 3h --dec -40 --wavelength 500nm --add series");
        double vertical = -1e6 * ray["xi1"];
        double Sine(string column) => Math.Sin(Degrees(ray[column]).Radians);
        double across = 1e6 * (Sine("zenith_apparent_deg") / Sine("zenith_true_deg") - 1);
        Assert.Equal((vertical + across) / 2, field["scale_ppm"], 1e-3);
        Assert.Equal((across - vertical) / 2, field["shear_ppm"], 1e-3);
        Assert.Equal(ray["parallactic_angle_deg"], field["shear_angle_deg"], 1e-3);
        Assert.Equal(0, field["rotation_arcsec"], 1e-4);
    }

    [Fact]
    public void TargetIsWherePairAndDispersionPutIt()
    {
        ToolRow[] grid = ToolRun.Rows(
            $"field {Paranal} --hour-angle 3h --dec -40 --exposure 0 --field-size 2arcmin --grid 3");
        ToolRow pair = ToolRun.Row(
            $"pair {Paranal} --hour-angle 3h --dec -40 --ra-offset 60arcsec --dec-offset 0arcsec --given true");
        ToolRow east = grid.MaxBy(row => row["east_arcsec"]);
        Assert.Equal(1e3 * (pair["ra_offset_apparent_arcsec"] - 60), east["shift_east_mas"], 1e-3);
        Assert.Equal(1e3 * pair["dec_offset_apparent_arcsec"], east["shift_north_mas"], 1e-3);

        ToolRow centre = ToolRun.Rows($"field {Low} --guide 800nm --grid 3")[2];
        ToolRow drift = ToolRun.Row($"dispersion {Low} --guide 800nm");
        Assert.Equal(drift["drift_mas"], double.Hypot(centre["motion_east_mas"], centre["motion_north_mas"]), 1e-2);
    }

    [Fact]
    public void NoOtherTimeIsBetterThanTheBest()
    {
        const int Steps = 61;
        ToolRow[][] tracks = [.. ToolRun.Rows($"field {Low} --grid 4 --steps {Steps} --show tracks").Chunk(Steps)];
        double SquaresIfSetAt(int set) => tracks.Sum(track => track.Sum(row =>
            Math.Pow(row["drift_east_mas"] - track[set]["drift_east_mas"], 2)
            + Math.Pow(row["drift_north_mas"] - track[set]["drift_north_mas"], 2)));
        double best = ToolRun.Row($"field {Low} --grid 4 --steps {Steps} --show summary")["best_elapsed_s"];
        Assert.Equal(60 * Enumerable.Range(0, Steps).MinBy(SquaresIfSetAt), best, 35.0);
    }

    [Fact]
    public void FitRecoversALinearDistortionAndLeavesWhatItCannotTell()
    {
        var random = new Seeded(8);
        PlanePoint[] places =
        [
            .. Enumerable.Range(0, 9).Select(_ => new PlanePoint(random.Between(0, 0.02), random.Between(-0.01, 0.01))),
        ];
        var truth = new LinearDistortion(new(1e-6, -2e-6), -3e-4, 2e-5, 4e-5, -7e-5);
        LinearDistortion found = new FieldFit(places, FieldTerms.All).Fit(Array.ConvertAll(places, truth.ShiftAt));
        Assert.Equal(0, (found.ShiftAt(new(1, 2)) - truth.ShiftAt(new(1, 2))).Length, 1e-15);

        LinearDistortion ofTwo = new FieldFit(places[..2], FieldTerms.All)
            .Fit(Array.ConvertAll(places[..2], truth.ShiftAt));
        Assert.Equal((0, 0), (ofTwo.NorthShear, ofTwo.DiagonalShear));
        Assert.Equal(0, (ofTwo.ShiftAt(places[1]) - truth.ShiftAt(places[1])).Length, 1e-18);
    }

    [Fact]
    public void EachTermThatIsTakenOutLeavesLess()
    {
        ToolRow[] rows = Array.ConvertAll(
            ["none", "rotation", "rotation,scale", "all"],
            terms => ToolRun.Row($"field {Low} --mount equatorial --show summary --take-out {terms}"));
        Assert.Equal(rows[0]["drift_rms_mas"], rows[0]["residual_rms_mas"]);
        Assert.All(
            rows.Zip(rows.Skip(1)),
            pair => Assert.True(pair.Second["residual_rms_mas"] < pair.First["residual_rms_mas"]));
    }

    [Fact]
    public void ListKeepsItsRowsAndABadOneFailsAlone()
    {
        const string Good = "name,ra,dec\na,86.8,-51\nb,87.3,-51.4\nc,86.1,-50.7\nd,86.9,-50.2\n";
        const string Line = $"field - {Paranal} --ra 86.8 --dec -51 --time 2025-03-14T01:00 --format json";
        ToolRow[] rows = ToolRun.WithInput($"{Good}far,200,10\nnone,,\n", Line).Expect(1).Json();
        Assert.Equal(["a", "b", "c", "d", "far", "none"], rows.Select(row => row.Text("name")));
        Assert.Contains("from the guide star", rows[4].Text("status"));
        Assert.NotEqual("ok", rows[5].Text("status"));
        Assert.Equal(ToolRun.WithInput(Good, Line).Expect(0).Json()[1]["residual_mas"], rows[1]["residual_mas"]);
    }

    [Fact]
    public void CentreIsTheMiddleOfTheTargetsWhateverStrays()
    {
        const string List = "ra,dec\n149,-1\n151,-1\n149,1\n151,1\n0,0\n";
        Assert.Matches("150.00000° -?0.00000°", ToolRun.WithInput(List, $"field - {Paranal} --hour-angle 1h").Error);
    }

    [Fact]
    public void TargetMovesWithItsProperMotionAndItsColourIsNamed()
    {
        ToolRun run = ToolRun.WithInput(
            "ra,dec,pmra,pmdec,ref_epoch,bp_rp\n86.8,-51,1000,-500,2015.2,1\n",
            $"field - {Paranal} --ra 86.8 --dec -51 --time 2025-03-14T01:00 --format json");
        Assert.Equal(10, run.Json()[0]["east_arcsec"], 0.005);
        Assert.Equal(-5, run.Json()[0]["north_arcsec"], 0.005);
        Assert.Contains("'bp_rp' had no effect", run.Error);
    }

    [Fact]
    public void SweepThroughANightFailsOnlyItsLowRows()
    {
        ToolRow[] rows = ToolRun.Of($"field {Paranal} --hour-angle -8h:8h:8h --dec -40 --show summary --format json")
            .Expect(1).Json();
        Assert.Equal([false, true, false], rows.Select(row => row.Text("status") == "ok"));
    }

    [Fact]
    public void FieldAtThePoleOrThroughTheZenithIsFinite() => Assert.All(
        (string[])["--ra 0 --dec -90 --time 2025-03-14T01:00", "--hour-angle -7.52 --dec -24.6272"],
        place => Assert.InRange(ToolRun.Row($"field {Paranal} {place} --show summary")["drift_max_mas"], 1, 1000));

    [Theory]
    [InlineData("--hour-angle 5h --dec 10 --exposure 2h", "must stay above 5°")]
    [InlineData("--ra 10 --dec -40", "--time or --hour-angle")]
    [InlineData("--hour-angle 0 --dec -40 --guide-ra 10", "both --guide-ra and --guide-dec")]
    [InlineData("--hour-angle 0 --dec -40 --grid 2.5", "whole number")]
    [InlineData("--hour-angle 0 --dec -40 --field-size 30", "--field-size")]
    public void BadFieldIsRefusedAndNothingIsWritten(string options, string cause)
    {
        Assert.Contains(cause, ToolRun.Refusal($"field {Paranal} {options} -o {{0}}", _folder.PathOf("field.csv")));
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void ListWithoutAPositionIsRefusedWithTheCause() => Assert.Contains(
        "dec_deg is '(5)'",
        ToolRun.Refusal($"field {{0}} {Paranal} --hour-angle 0", _folder.Write("bad.csv", "ra_deg,dec_deg\n10,(5)\n")));

    private static ChromaticTracer Light(double micrometres) =>
        new(Air, Passband.Monochromatic(Microns(micrometres)), Star.BlackBody(Temperature.FromKelvin(5000)));

    private static PlanePoint PointOf(SkyOffset offset) => new(offset.East.Radians, offset.North.Radians);

    private static Icrs Observed(Icrs star, DateTime time, double pressure, double micrometres)
    {
        _ = Peers.eraAtco13(
            star.RightAscension.Radians, star.Declination.Radians, 0, 0, 0, 0, 2_400_000.5, UtcTime.ToMjd(time), 0,
            Site.Longitude.Radians, Site.Latitude.Radians, Site.Height.Metres, 0, 0, pressure, 12, 0.15, micrometres,
            out _, out _, out double hourAngle, out double declination, out _, out _);
        return new(Angle.FromRadians(-hourAngle), Angle.FromRadians(declination));
    }
}
