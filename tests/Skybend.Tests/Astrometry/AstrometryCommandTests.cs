namespace Skybend.Tests;

public class AstrometryCommandTests
{
    private const string Paranal =
        "--latitude -24.627 --longitude -70.405 --height 2635 --temperature 285.15K --pressure 744hPa --humidity 15%";

    [Theory]
    [InlineData("--separation 15arcsec --position-angle 75 --parallactic-angle 30", 74.9828601)]
    [InlineData("--ra-offset 10.606601718arcsec --dec-offset 10.606601718arcsec", 44.9828601)]
    public void PairTakesEitherFormOfOffset(string offset, double angle)
    {
        ToolRow row = ToolRun.Row($"pair {Paranal} --preset slalib --wavelength 2.2um --zenith 60 {offset}");
        Assert.Equal(15.0075111, row["separation_true_arcsec"], 1e-6);
        Assert.Equal(angle, row["position_angle_true_deg"], 1e-6);
    }

    [Fact]
    public void ATableOfPairsEqualsSingleCallsAndGoesBack()
    {
        const string Table =
            "time,ra_deg,dec_deg,sep_mas,pa,primary_type,secondary_temperature_k\n"
            + "2025-03-14T02:10:00,86.8,-51,512,31.4,A6V,2000\n"
            + "2025-03-14T02:10:00,86.8,-51,512,31.4,Q1,2000\n";
        const string Star = "--ra 86.8 --dec -51 --time 2025-03-14T02:10:00 --primary A6V --secondary 2000K";
        ToolRow[] rows = ToolRun.WithInput(Table, $"pair - {Paranal} --filter H --format json").Expect(1).Json();
        ToolRow single = ToolRun.Row($"pair {Paranal} --filter H {Star} --separation 512mas --position-angle 31.4");
        string[] columns = ["separation_true_arcsec", "position_angle_true_deg", "parallactic_angle_deg"];
        foreach (string column in columns)
        {
            Assert.Equal(single[column], rows[0][column], 1e-6 * Math.Abs(single[column]));
        }

        // A table takes the vector path, which agrees with the general one to 1 µas; an error bar does to a hundredth
        // of that.
        Assert.Equal(single["separation_error_secondary_uas"], rows[0]["separation_error_secondary_uas"], 0.01);

        Assert.Contains("Q1", rows[1].Text("status"));
        string truth = "separation_true_arcsec,position_angle_true_deg\n"
            + Invariant($"{single["separation_true_arcsec"]:R},{single["position_angle_true_deg"]:R}\n");
        Assert.Equal(
            0.512,
            ToolRun.WithInput(truth, $"pair - {Paranal} --filter H {Star} --format json").Expect(0)
                .Json()[0]["separation_apparent_arcsec"], 1e-7);
    }

    [Fact]
    public void AGravityHeaderGivesItsOwnOffset()
    {
        // ERFA's atco13, with the header's weather and without, puts the two stars 28.36 µas closer.
        ToolRow row = ToolRun.Row("pair {0}", TestFiles.Real("fits/vlti_gravity_dualfield_betaPic_2018-09-22.fits"));
        Assert.Equal(0.070, row["ra_offset_true_arcsec"], 1e-12);
        Assert.Equal(0.123, row["dec_offset_true_arcsec"], 1e-12);
        Assert.Equal(0.02836, row["correction_mas"], 5e-5);
    }

    [Fact]
    public void AHeaderGivesThePlaceAndWeatherOfAMeasuredOffset()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write(
            "frame.hdr",
            "SIMPLE  = T\nNAXIS   = 0\nSITELAT = -24.627\nSITELONG= -70.405\nSITEELEV= 2635\n"
            + "CENTALT = 30\nAMBTEMP = 12\nPRESSURE= 744\nHUMIDITY= 15\n");
        ToolRow row = ToolRun.Row(
            "pair {0} --preset slalib --wavelength 2.2um --separation 15arcsec --position-angle 90", path);
        Assert.Equal(15.0030210, row["separation_true_arcsec"], 1e-6);
    }

    [Fact]
    public void DispersionAndPairAgreeOnTwoColours()
    {
        const string Common = $"{Paranal} --filter {{0}} --hour-angle 2h --dec -50 --reddening 0.2";
        ToolRow shift = ToolRun.Row($"dispersion {Common} --star M2V --reference A0V", TestFiles.Example("filter.dat"));
        ToolRow pair = ToolRun.Row(
            $"pair {Common} --primary A0V --secondary M2V --given true --ra-offset 0mas --dec-offset 0mas",
            TestFiles.Example("filter.dat"));
        Assert.True(shift["shift_mas"] < -10);
        Assert.Equal(1e3 * pair["ra_offset_apparent_arcsec"], shift["shift_ra_mas"], 1e-6);
        Assert.Equal(1e3 * pair["dec_offset_apparent_arcsec"], shift["shift_dec_mas"], 1e-6);
    }

    [Fact]
    public void TheLongestExposureDriftsByTheBlur()
    {
        const string Common = $"dispersion {Paranal} --filter K --guide 0.6um --hour-angle -3h --dec -10";
        double seconds = ToolRun.Row($"{Common} --blur 10mas")["longest_exposure_s"];
        Assert.Equal(10, ToolRun.Row(Invariant($"{Common} --exposure {seconds:R}"))["drift_mas"], 1e-4);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--method auer-standish")]
    [InlineData("--pwv 2 --water-scale-height 2km")]
    public void CorrectGivesEachStarItsOwnColour(string air)
    {
        const string Catalogue = "zenith_apparent_deg,star_temperature_k\n70,3200\n70,\n70,10\n";
        ToolRow[] rows = ToolRun.WithInput(Catalogue, $"correct {Paranal} {air} --filter g --star B0 --format json")
            .Expect(1).Json();
        Assert.Equal(Direct("3200K"), rows[0]["refraction_arcsec"], 1e-6);
        Assert.Equal(Direct("B0"), rows[1]["refraction_arcsec"], 1e-6);
        Assert.Contains("star's temperature", rows[2].Text("status"));

        double Direct(string star) =>
            ToolRun.Row($"dispersion {Paranal} {air} --filter g --star {star} --zenith 70")["refraction_arcsec"];
    }

    [Fact]
    public void BudgetCoversThePapersGrid()
    {
        ToolRow[] rows = ToolRun.Rows($"budget {Paranal} --precision 100uas");
        Assert.Equal(12, rows.Length);
        Assert.Equal(("no", "yes"), (rows[0].Text("needs_spectral_types"), rows[^1].Text("needs_spectral_types")));
        Assert.Equal(0.05 / rows[^1]["correction_mas"] * 744, rows[^1]["pressure_tolerance_hpa"], 0.02);
    }

    [Theory]
    [InlineData("dispersion --zenith 30", "--filter")]
    [InlineData("dispersion --zenith 30 --filter nothing.dat", "neither a file")]
    [InlineData("dispersion --zenith 30 --filter 2.6um/0.3um", "outside the air model")]
    [InlineData("dispersion --zenith 30 --filter V --star Z9", "spectral type")]
    [InlineData("dispersion --zenith 30 --filter V --site paranal --guide R --exposure 60", "--azimuth")]
    [InlineData("pair --zenith 30 --separation 1arcsec", "--position-angle")]
    [InlineData(
        "pair --zenith 30 --separation 1arcsec --position-angle 0 --pressure-error -1", "error of the pressure")]
    [InlineData("budget", "--precision")]
    [InlineData("budget --precision 0uas", "above zero")]
    public void BadCallsAreRefused(string line, string cause) => Assert.Contains(cause, ToolRun.Refusal(line));
}
