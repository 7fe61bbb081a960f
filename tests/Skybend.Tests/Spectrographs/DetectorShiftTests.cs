using System.Globalization;
using Skybend.Cli;

namespace Skybend.Tests;

public sealed class DetectorShiftTests : IDisposable
{
    private const string Place = "--latitude -24.6 --longitude -70.4 --height 2635 --temperature 12C --pressure 744hPa";
    private const string Colours = "--wavelength 400nm,800nm --reference 550nm";
    private const string Date = "DATE-OBS='2024-03-14T03:00:00'";
    private const string Sky =
        "CTYPE1='RA---TAN'; CTYPE2='DEC--TAN'; CRVAL1=95; CRVAL2=-45; CD1_1=-5e-5; CD2_2=5e-5";

    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> AstropysCases =>
        [.. File.ReadLines(TestFiles.Data("astropy-zenith-pixels.csv")).Where(line => line[0] != '#').Skip(1)];

    public void Dispose() => _folder.Dispose();

    /// <summary>
    /// Aberration stretches and turns the sky by up to 1e-4 each. Oblong pixels show that at their finest scale.
    /// </summary>
    [Theory]
    [MemberData(nameof(AstropysCases))]
    public void BlueLiesTowardTheZenithAsAstropyFindsIt(string line)
    {
        string[] cells = line.Split(',');
        double[] up = Array.ConvertAll(cells[2..], cell => double.Parse(cell, CultureInfo.InvariantCulture));
        ToolRow[] rows = ToolRun.Rows($"dispersion {{0}} {Place} {Colours}", Header($"{Date}; {cells[1]}"));
        Assert.True(rows[0]["shift_mas"] > 0 && rows[1]["shift_mas"] < 0);
        Assert.All(rows, row => Assert.InRange(
            double.Hypot(
                1e3 * row["shift_x_px"] / row["shift_mas"] - up[0], 1e3 * row["shift_y_px"] / row["shift_mas"] - up[1]),
            0, 2e-4 * up[2]));
    }

    [Fact]
    public void TheShiftIsTheMeanOfTheMomentsOfTheExposure()
    {
        const int Moments = 24;
        ToolRow mean = ToolRun.Rows($"dispersion {{0}} {Place} {Colours}", Header($"{Date}; EXPTIME=7200; {Sky}"))[0];
        ToolRow[] moments =
        [
            .. Enumerable.Range(0, Moments)
                .Select(i => new DateTime(2024, 3, 14, 3, 0, 0).AddSeconds(7200.0 * (i + 0.5) / Moments))
                .Select(time => ToolRun.Rows(
                    $"dispersion {Place} {Colours} --ra 95 --dec -45 --time {UtcTime.Format(time)}")[0]),
        ];

        // The midpoint rule errs by a ten-thousandth of the shift.
        foreach (string column in (string[])["shift_ra_mas", "shift_dec_mas"])
        {
            Assert.Equal(moments.Average(row => row[column]), mean[column], 2e-4 * mean["shift_mas"]);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("--time 2024-03-14T01:00")]
    [InlineData("--zenith 30 --azimuth 270")]
    public void AGivenExposureIsAsIfTheHeaderHadIt(string direction)
    {
        string call = $"dispersion {{0}} {Place} {Colours} {direction}";
        ToolRow given = ToolRun.Rows($"{call} --exposure 600", Header($"{Date}; EXPTIME=36000; {Sky}"))[0];
        ToolRow recorded = ToolRun.Rows(call, Header($"{Date}; EXPTIME=600; {Sky}"))[0];
        Assert.All(
            ["zenith_true_deg", "parallactic_angle_deg", "shift_x_px", "shift_y_px"],
            column => Assert.Equal(recorded[column], given[column], 1e-9));
    }

    [Theory]
    [InlineData($"{Date}; EXPTIME=36000", "sum of a stack")]
    [InlineData("DATE-OBS='2024-03-14'; MJD-OBS=60383.0; EXPTIME=60", "lacks time")]
    public void AStackWithoutATimeOfItsOwnGivesNoDirection(string cards, string words)
    {
        string path = Header($"{cards}; {Sky}");
        Assert.Contains(words, ToolRun.Refusal($"dispersion {{0}} {Place}", path));
        ToolRun corrected = ToolRun.Of($"correct {{0}} {Place} --format json", path).Expect(Tool.SomeRowsFailed);
        Assert.Contains(words, corrected.Json()[0].Text("status"));
    }

    [Theory]
    [InlineData("EXPTIME=3000; NCOMBINE=4")]
    [InlineData("EXPTIME=25; MJDEND=60388.1")]
    public void AStackDrawsAWarning(string cards) => Assert.Contains(
        "marks a stack",
        ToolRun.Of($"correct {{0}} {Place}", Header($"{Date}; {cards}; {Sky}")).Expect(Tool.Done).Error);

    /// <summary>These seconds are 04:00 and 05:00 of MJD 52235 in TAI, which was then 32 s ahead of UTC.</summary>
    [Fact]
    public void AnSdssSpectrumRunsFromItsOwnStartToItsEnd() => Assert.Equal(
        new DateTime(2001, 11, 22, 4, 29, 28),
        Formats.FitsObservation.Read(Header(
            "TELESCOP='SDSS 2.5-M'; DATE-OBS='2001-11-22'; TAIHMS='04:21:18'; EXPTIME=3000; "
            + "TAI-BEG=4513118400.0; TAI-END=4513122000.0")).Time!.Value,
        TimeSpan.FromMilliseconds(1));

    [Fact]
    public void TheSpectralAxisIsThatOfTheData()
    {
        const string Axis = "CTYPE3='LAMBDA'; CUNIT3='nm'; CRVAL3=500; CD3_3=1";
        string path = Header($"SIMPLE=T; NAXIS=0; {Axis}", $"XTENSION='IMAGE'; NAXIS=3; NAXIS3=4; {Axis}");
        Assert.Equal(4, ToolRun.Rows($"dispersion {{0}} {Place} --zenith 30", path).Length);
    }

    /// <summary>The third plane, by the formulas of Greisen et al. 2006; in air, [O III] as NIST gives it.</summary>
    [Theory]
    [InlineData("CTYPE3='WAVE'; CUNIT3='nm'; CRVAL3=400; CRPIX3=1; CD3_3=50", 0.5)]
    [InlineData("CTYPE3='LINEAR'; CUNIT3='Angstrom'; CRVAL3=4000; CRPIX3=1; CDELT3=500", 0.5)]
    [InlineData("CTYPE3='WAVN'; CUNIT3='cm-1'; CRVAL3=18000; CRPIX3=1; CDELT3=1000", 0.5)]
    [InlineData("CTYPE3='WAVE'; CRVAL3=6e-7; CRPIX3=2; CDELT3=-1e-7", 0.5)]
    [InlineData("CTYPE3='AWAV'; CUNIT3='Angstrom'; CRVAL3=5004.843; CRPIX3=1; CD3_3=1", 0.500824)]
    [InlineData("CTYPE3='FREQ'; CRVAL3=399.584916e12; CRPIX3=1; CDELT3=1e14", 0.5)]
    [InlineData("CTYPE3='WAVE-LOG'; CUNIT3='um'; CRVAL3=0.4; CRPIX3=1; CD3_3=0.2", 0.4 * Math.E)]
    [InlineData("CTYPE3='WAVE-F2W'; CUNIT3='um'; CRVAL3=0.4; CRPIX3=1; CD3_3=0.1", 0.8)]
    [InlineData("CTYPE3='WAVE'; CUNIT3='Angstrom'; DC-FLAG=1; CRVAL3=3.8; CRPIX3=1; CD3_3=0.1", 1)]
    public void TheSpectralAxisGivesTheWavelengths(string axis, double micrometres)
    {
        ToolRow[] rows = ToolRun.Rows($"dispersion {{0}} {Place}", Header($"{Date}; {Sky}; NAXIS3=3; {axis}"));
        Assert.Equal([1, 2, 3], rows.Select(row => row["plane"]));
        Assert.Equal(micrometres, rows[2]["wavelength_um"], 1e-7);
        Assert.Equal(0, rows[1]["shift_x_px"]);
    }

    [Theory]
    [InlineData("CTYPE3='WAVE'; CRVAL3=1.5; CD3_3=0.1", "CUNIT3")]
    [InlineData("CTYPE3='WAVE-TAB'; CUNIT3='nm'; CRVAL3=1; CD3_3=1", "neither linear nor logarithmic")]
    [InlineData("CTYPE3='WAVE'; CUNIT3='nm'; CRVAL3=400", "CDELT3 is missing")]
    public void AnAxisThatCannotBeReadIsRefusedWithTheFix(string axis, string words)
    {
        string error = ToolRun.Refusal($"dispersion {{0}} {Place}", Header($"{Date}; {Sky}; NAXIS3=3; {axis}"));
        Assert.Contains(words, error);
        Assert.Contains("give --wavelength", error);
    }

    [Fact]
    public void TheWcsMayBeInAnyExtension()
    {
        string path = Header(
            $"SIMPLE=T; NAXIS=0; {Date}", "XTENSION='BINTABLE'; EXTNAME='MDF'", $"XTENSION='IMAGE'; {Sky}",
            $"XTENSION='IMAGE'; EXTNAME='FLIP'; {Sky.Replace("=-5e", "=5e", StringComparison.Ordinal)}");
        double Shift(string file, string more = "") =>
            ToolRun.Rows($"dispersion {{0}} {Place} {Colours} {more}", file)[0]["shift_x_px"];
        double plain = Shift(Header($"{Date}; {Sky}"));
        Assert.Equal(plain, Shift(path));
        Assert.Equal(-plain, Shift(path, "--extension flip"));
        Assert.Contains("from 0 to 3", ToolRun.Refusal($"dispersion {{0}} {Place} --extension 4", path));
    }

    [Theory]
    [InlineData("RA=95; DEC=-45", "no header has a WCS")]
    [InlineData("CTYPE1='RA---TAN'; CTYPE2='DEC--TAN'; CRVAL1=95; CRVAL2=-45", "no usable scale")]
    [InlineData("CTYPE1='RA---TAN'; CTYPE2='DEC--TAN'; CRVAL1=95; CRVAL2=-45; CDELT1=1; CDELT2=1", "no usable scale")]
    public void WithoutAWcsTheShiftsAreOnTheSky(string cards, string words)
    {
        ToolRun run = ToolRun.Of($"dispersion {{0}} {Place} --format json", Header($"{Date}; {cards}"));
        Assert.Contains(words, run.Expect(Tool.Done).Error);
        Assert.DoesNotContain("shift_x_px", run.Json()[0].Columns);
        Assert.True(run.Json()[0]["shift_ra_mas"] > 0);
    }

    [Theory]
    [InlineData("ADCSTAT='IN'", true)]
    [InlineData("HIERARCH ESO INS ADC1 MODE='AUTO'", true)]
    [InlineData("ADCUSED=0 / ADC used? (0=yes/1=no)", true)]
    [InlineData("ADCUSED=1 / ADC used? (0=yes/1=no)", false)]
    [InlineData("ADCSTAT='OUT'", false)]
    [InlineData("HIERARCH ESO DET ADC1 CLAMP=T", false)]
    public void ACorrectorInTheBeamDrawsAWarning(string card, bool isInBeam) => Assert.Equal(
        isInBeam,
        ToolRun.Of($"dispersion {{0}} {Place}", Header($"{Date}; {Sky}; {card}")).Expect(Tool.Done).Error
            .Contains("dispersion corrector", StringComparison.Ordinal));

    private string Header(params string[] units) => _folder.Write(
        $"{Guid.NewGuid()}.txt",
        string.Concat(units.Select(unit => string.Concat(
            unit.Split("; ").Select(card => card.Split('=', 2)).Select(card => $"{card[0],-8}= {card[1]}\n")
                .Append("END\n")))));
}
