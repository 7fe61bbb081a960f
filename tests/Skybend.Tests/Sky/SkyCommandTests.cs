using Skybend.Cli;
using Skybend.Formats;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

public sealed class SkyCommandTests : IDisposable
{
    private const string Air = "--site paranal --temperature 12C --pressure 744hPa --humidity 15%";
    private const string Time = "2016-12-31T18:00:00", Star = "--ra 269.452 --dec 4.6934";
    private const string Motion = "--pm-ra -801.6 --pm-dec 10.3624arcsec/yr --parallax 547 --epoch J2000";
    private const string Cells = "269.452,4.6934,-801.6,10362.4,547";

    /// <summary>0.01 mas, in degrees: the microsecond to which an MJD holds a time.</summary>
    private const double Same = 3e-9;

    private static readonly Icrs Barnard = new(Degrees(269.452), Degrees(4.6934));
    private static readonly StarMotion Moving = new(-801.6, 10_362.4, 2000) { ParallaxMas = 547 };
    private static readonly DateTime Moment = new(2016, 12, 31, 18, 0, 0);

    private readonly ScratchFolder _folder = new();
    private readonly string _eop;

    public SkyCommandTests() => _eop = _folder.Write("finals.daily", OrientationSamples.Text("finals"));

    private EarthOrientation Record => EarthOrientationFile.Read(_eop);

    private LocalSky Sky => Record.SkyAt(Site.Named("paranal"), Moment);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EveryWayGivesTheSameDirection()
    {
        ToolRow single = ToolRun.Row($"refract {Air} {Star} {Motion} --time {Time} --eop {{0}}", _eop);
        ToolRow[] tables =
        [
            Correct($"ra,dec,pmra,pmdec,parallax,ref_epoch,time\n{Cells},2000,{Time}\n").Json()[0],
            Correct($"time\n{Time}\n", $"{Star} {Motion}").Json()[0],
        ];
        AssertToward(Moving, single);
        foreach (ToolRow row in tables)
        {
            AssertToward(Moving, row);
            Assert.All(
                (string[])["ra_apparent_deg", "dec_apparent_deg", "parallactic_angle_deg"],
                column => Assert.Equal(single[column], row[column], Same));
        }

        var readings = new Readings { Site = Site.Named("paranal"), EarthOrientation = Record };
        Corrections rows = new Corrector(readings).Correct(
            new Observations(new[] { Moment }, new[] { Barnard }) { Motions = new[] { Moving } });
        Assert.Equal(single["zenith_true_deg"], rows["zenith_true_deg"][0], Same);
    }

    [Theory]
    [InlineData("pair --separation 1arcsec --position-angle 0 --given true")]
    [InlineData("baseline --length 100m")]
    public void OtherCommandsFollowTheSameStar(string command) => Assert.Equal(
        Sky.ToHorizontal(Sky.PlaceOf(Barnard, Moving)).Zenith.Degrees,
        ToolRun.Row($"{command} {Air} {Star} {Motion} --time {Time} --eop {{0}}", _eop)["zenith_true_deg"],
        Same);

    [Fact]
    public void AHeaderGivesTheSameDirection()
    {
        string[] cards =
        [
            "SIMPLE  =                    T", "BITPIX  =                    8", "NAXIS   =                    0",
            $"DATE-OBS= '{Time}'", "RA      =              269.452", "DEC     =               4.6934", "END",
        ];
        string path = _folder.Write("a.fits", string.Concat(cards.Select(card => card.PadRight(80))).PadRight(2880));
        AssertToward(Moving, ToolRun.Row($"correct {{1}} {Air} {Motion} --eop {{0}}", _eop, path));
    }

    [Fact]
    public void TheApparentPlaceLeadsBackToThePlaceOfDate()
    {
        ToolRow seen = ToolRun.Row($"refract {Air} {Star} {Motion} --time {Time} --eop {{0}}", _eop);
        ToolRow back = Correct(
            "ra_apparent_deg,dec_apparent_deg,pmra,pmdec,ref_epoch,time\n"
            + Invariant($"{seen["ra_apparent_deg"]},{seen["dec_apparent_deg"]},-801.6,10362.4,2000,{Time}\n"))
            .Json()[0];
        Icrs place = Sky.PlaceOf(Barnard, Moving);
        Assert.Equal(place.RightAscension.Degrees, back["ra_true_deg"], Same);
        Assert.Equal(place.Declination.Degrees, back["dec_true_deg"], Same);
    }

    [Theory]
    [InlineData("RA_ICRS,DE_ICRS,pmRA,pmDE,Plx,Epoch", Cells + ",2000.0", "")]
    [InlineData("ra,dec,pmra,pmdec,parallax,epoch", Cells + ",J2000", "")]
    [InlineData("ra,dec,pmra,pmdec,parallax,ref_epoch [s]", Cells + ",63115200000", "")]
    [InlineData("ra,dec,pm_ra_cosdec,pm_dec,plx_value", Cells, "--epoch 2000")]
    [InlineData("ra,dec,pmra,pmdec,parallax,ref_epoch", Cells + ",", "--epoch 2000")]
    [InlineData("ra,dec,pmra,pmdec,parallax,ref_epoch", Cells + ",2000", "--epoch 2016")]
    [InlineData("_RAJ2000,_DEJ2000,pmRA,pmDE,Plx,Epoch", Cells + ",2016", "--epoch 2000")]
    [InlineData("ra,dec,a,b,parallax,c", Cells + ",2000", "--columns a=pmra,b=pmdec,c=ref_epoch")]
    [InlineData("ra,dec,pmra [mas.yr**-1],pmdec_arcsec_per_yr,parallax_arcsec", "269.452,4.6934,-801.6,10.3624,.547",
        "--epoch 2000")]
    public void CataloguesSpellTheMotionTheirOwnWay(string header, string cells, string more)
    {
        AssertToward(Moving, Correct($"{header}\n{cells}\n", $"--time {Time} {more}").Json()[0]);
        AssertToward(Moving, Correct($"{header},time\n{cells},57753.75\n", more).Json()[0]);
    }

    [Fact]
    public void ThePositionsOwnEpochComesBeforeThatOfThePlates()
    {
        string[] names = ["RAJ2000", "DEJ2000", "pmRA", "pmDE", "Plx", "Epoch"];
        string fields = string.Concat(names.Select(name => $"<FIELD name=\"{name}\" datatype=\"double\">"
            + (name == "RAJ2000" ? "<DESCRIPTION>Right Ascension at Eq=J2000, Ep=J2000</DESCRIPTION>" : "")
            + "</FIELD>"));
        string table = $"<?xml version=\"1.0\"?><VOTABLE><RESOURCE><TABLE>{fields}<DATA><TABLEDATA><TR><TD>"
            + $"{Cells.Replace(",", "</TD><TD>")}</TD><TD>1974.3</TD></TR>"
            + "</TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>";
        AssertToward(Moving, Correct(table, $"--time {Time}").Json()[0]);
    }

    [Theory]
    [InlineData("ra,dec,pmra,pmdec,parallax,time", "," + Time, "--epoch")]
    [InlineData("ra,dec,pmra,pmdec,parallax,epoch", "," + Time, "--epoch")]
    [InlineData("ra,dec,pmra,pmdec,parallax,epoch", ",57753.75", "--epoch")]
    [InlineData("ra,dec,pmra,pmdec,parallax,ref_epoch,time", ",," + Time, "--epoch")]
    [InlineData("ra,dec,pmra [s/yr],pmdec,parallax,ref_epoch,time", ",2000," + Time, "unknown unit")]
    public void AProperMotionThatIsInDoubtIsLeftOutAloud(string header, string more, string words)
    {
        ToolRun run = Correct($"{header}\n{Cells}{more}\n").Expect(Tool.Done);
        AssertToward(new() { ParallaxMas = 547 }, run.Json()[0]);
        Assert.Matches($"warning: .*{words}", run.Error);
    }

    [Fact]
    public void OnlyAPositionOfJ2000IsMoved()
    {
        ToolRun run = Correct(
            $"ra,dec,pmra,pmdec,parallax,equinox\n{Cells},J2000\n{Cells},B1950\n", $"--time {Time} --epoch 2000");
        AssertToward(Moving, run.Json()[0]);
        Assert.Contains("not in the ICRS or J2000 is left out", run.Error);
    }

    [Fact]
    public void GaiasOwnTableIsMoved() => Assert.Contains(
        "moved by 'pmra', 'pmdec', 'parallax', 'radial_velocity', from the epoch in 'ref_epoch'",
        ToolRun.Of($"correct {{0}} {Air} --time {Time}", TestFiles.Real("tables/gaia_archive.ecsv")).Error);

    [Fact]
    public void AnEpochIsNotTheTimeOfTheObservation() => Assert.Contains(
        "no column gives the date and time",
        Correct($"ra,dec,pmra,pmdec,parallax,epoch\n{Cells},2016.0\n").Expect(Tool.Refused).Error);

    [Fact]
    public void AnEmptyCellIsNoMotionAndABadOneFailsItsRow()
    {
        ToolRow[] rows = Correct(
            "ra,dec,pmra,pmdec,parallax,ref_epoch\n269.452,4.6934,,,,2016\n269.452,4.6934,fast,1,1,2016\n"
            + $"{Cells},57388\n269.452,4.6934,1e9,1,1,2016\n",
            $"--time {Time}").Json();
        AssertToward(default, rows[0]);
        Assert.Contains("pmra is 'fast'", rows[1].Text("status"));
        Assert.Contains("epoch is 57388", rows[2].Text("status"));
        Assert.Contains("proper motion is 1E+09 mas/yr", rows[3].Text("status"));
    }

    [Fact]
    public void ADateOutsideTheFileFailsAndAPredictionWarns()
    {
        const string Range = "runs from 2016-12-30 to 2017-01-03";
        ToolRun run = Correct($"time\n{Time}\n2017-01-02T18:00\n2017-01-03T18:00\n2016-12-29T18:00\n", Star);
        Assert.Equal(["ok", "ok"], run.Json()[..2].Select(row => row.Text("status")));
        Assert.All(run.Json()[2..], row => Assert.Contains(Range, row.Text("status")));
        Assert.Contains("only predicts the Earth's orientation from 2017-01-03", run.Error);
        Assert.DoesNotContain("predicts", Correct($"time\n{Time}\n", Star).Error);

        string single = $"refract {Air} {Star} --eop {{0}} --time";
        Assert.Contains(Range, ToolRun.Refusal($"{single} 2020-01-01T18:00", _eop));
        Assert.Contains("only predicts", ToolRun.Of($"{single} 2017-01-02T18:00", _eop).Expect(Tool.Done).Error);
    }

    [Fact]
    public void AGivenUt1ComesBeforeTheFiles()
    {
        ToolRun table = Correct($"time,ut1_utc\n{Time},0.5975\n{Time},\n{Time},soon\n", Star);
        ToolRun single = ToolRun.Of(
            $"refract {Air} {Star} --time {Time} --eop {{0}} --ut1-utc 0.5975 --format json", _eop);

        // That is a second more than the file's.
        LocalSky later = Record.SkyAt(Site.Named("paranal"), Moment.AddSeconds(1));
        Assert.Equal(later.ToHorizontal(Barnard).Zenith.Degrees, table.Json()[0]["zenith_true_deg"], 10 * Same);
        Assert.Equal(table.Json()[0]["zenith_true_deg"], single.Json()[0]["zenith_true_deg"], Same);
        AssertToward(default, table.Json()[1]);
        Assert.Contains("'soon'", table.Json()[2].Text("status"));
        Assert.Contains("comes before the UT1 of --eop", table.Error);
        Assert.Contains("--ut1-utc is used, not the UT1 of --eop", single.Error);
    }

    [Theory]
    [InlineData("--zenith 45 --eop {0}", "--eop has no effect")]
    [InlineData(Star + " --pm-ra 1 --pm-dec 1", "give --epoch")]
    [InlineData(Star + " --epoch 2016", "--epoch has no effect")]
    [InlineData(Star + " --pm-ra 1 --epoch 2016", "both --pm-ra and --pm-dec")]
    [InlineData(Star + " --pm-ra 1 --pm-dec 1 --epoch 57388", "--epoch: '57388' is not a year")]
    [InlineData(Star + " --parallax 1deg", "--parallax: parallax is 3600000 mas")]
    public void IdleAndBadOptionsAreReported(string options, string words) =>
        Assert.Contains(words, ToolRun.Of($"refract {Air} --time {Time} {options}", _eop).Error);

    private ToolRun Correct(string table, string more = "") =>
        ToolRun.WithInput(table, $"correct {Air} --eop {{0}} --format json {more}", _eop);

    private void AssertToward(StarMotion motion, ToolRow row)
    {
        Horizontal expected = Sky.ToHorizontal(Sky.PlaceOf(Barnard, motion));
        Assert.Equal(expected.Zenith.Degrees, row["zenith_true_deg"], Same);
        Assert.Equal(expected.Azimuth.Degrees, row["azimuth_deg"], Same);
    }
}
