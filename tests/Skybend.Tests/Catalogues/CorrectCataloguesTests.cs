using Skybend.Formats;
using static Skybend.Tests.CatalogueFixtures;
using static Skybend.Tests.Fixtures;

namespace Skybend.Tests;

/// <summary>Catalogues through the tool. The zenith distances are astropy's, for a star at 90°, −20°.</summary>
public sealed class CorrectCataloguesTests : IDisposable
{
    private const string Paranal = "--site paranal", Night = Paranal + " --time 2025-03-14T03:00";
    private const double InIcrs = 51.951, InB1950 = 51.463;

    private readonly ScratchFolder _folder = new();

    /// <summary>These files were written by astropy.</summary>
    [Theory]
    [InlineData("stars.fits", Night)]
    [InlineData("stars.tbl", Night)]
    [InlineData("stars.vot", Night)]
    [InlineData("stars-binary2.vot", Night)]
    [InlineData("stars-sextractor.cat", Night)]
    [InlineData("e-gps.ecsv", Paranal)]
    [InlineData("e-unix-tt.ecsv", Paranal)]
    public void EachFormatGivesTheSameStar(string name, string options) =>
        Assert.Equal(
            InIcrs,
            ToolRun.Rows($"correct {{0}} {options}", TestFiles.Data("catalogues/" + name))[0]["zenith_true_deg"],
            0.001);

    [Fact]
    public void TheGaiaArchivesEcsvIsRead()
    {
        Assert.Equal(InIcrs, Correct(Utf8(GaiaStyleEcsv))["zenith_true_deg"], 0.001);
        ToolRow[] real = ToolRun.Rows(
            "correct {0} --site paranal --time 2024-04-05T06:00", TestFiles.Real("tables/gaia_archive.ecsv"));
        Assert.Equal(57.3733, real[0]["zenith_true_deg"], 0.002);
    }

    [Theory]
    [InlineData("RA (B1950),Dec (B1950)\n90,-20", InB1950)]
    [InlineData("RA1950,DE1950\n06 00 00,-20 00 00", InB1950)]
    [InlineData("ra,dec,equinox\n90,-20,B1950", InB1950)]
    [InlineData("ra,dec,equinox\n90,-20,2000.0", InIcrs)]
    [InlineData("RAB1950,DEB1950,_RAJ2000,_DEJ2000\n1,2,90,-20", InIcrs)]
    [InlineData("RAJ2000,DEJ2000,_RAJ2000,_DEJ2000\n90,-20,1,2", InIcrs)]
    [InlineData("RAdeg,DEdeg\n90,-20", InIcrs)]
    [InlineData("s_ra,s_dec\n90,-20", InIcrs)]
    [InlineData("GLON,GLAT\n225.7849,-20.0040", InIcrs)]
    [InlineData("ra,dec,crval1,crval2,equinox\n90,-20,89.46,-20.002,1950", InIcrs)]
    [InlineData("ra,dec,Epoch\n90,-20,2409775.2", InIcrs)]
    [InlineData("ra,dec,ObsDate\n90,-20,2003.8858", InIcrs)]
    [InlineData("ra,dec,Rh [arcmin]\n90,-20,3.17", InIcrs)]
    [InlineData("new.ra,new.dec,before.ra,before.dec\n90,-20,[1],[2]", InIcrs)]
    [InlineData("\\a = b\n| ra   | dec  |\n|double|double|\n90.0   -20.0", InIcrs)]
    public void PositionsAreFoundAndConverted(string table, double zenith) =>
        Assert.Equal(zenith, Correct(Utf8(table))["zenith_true_deg"], 0.001);

    [Fact]
    public void AnUnnamedIndexOfTimesComesBeforeTheLocalParts() => Assert.Equal(
        InIcrs,
        Correct(Utf8(",Year,Month,Day,Hour,ra,dec\n2025-03-13 20:00:00-07:00,2025,3,13,20,90,-20"), Paranal)
            ["zenith_true_deg"],
        0.001);

    [Fact]
    public void ADeclinationThatEndsInALineBreakIsNoFormula() =>
        Assert.False(SafeText.IsFormula("-23°11'00.0\"\n"u8));

    [Fact]
    public void CoordinatesOfDateAreConverted() => Assert.Equal(
        65.9145,
        Correct(
            Utf8("RA (JNow),Dec (JNow),time\n101.53624,-16.74051,2022-01-22T13:30"),
            "--latitude 12.971599 --longitude 77.594566 --height 914")
            ["zenith_true_deg"],
        0.001);

    [Fact]
    public void ADeclaredFrameHoldsAndIsWrittenAgain()
    {
        byte[][] files =
        [
            Utf8(
                VoTable(
                    PositionFields,
                    OneStar,
                    "<COOSYS ID=\"other\" system=\"ICRS\"/><COOSYS ID=\"sys\" system=\"eq_FK4\"/>")),
            [.. Primary("EXTEND=T"), .. StarTable("EQUINOX=1950.0")],
            Utf8(Ipac.Replace("J2000", "B1950")),
        ];
        foreach (byte[] file in files)
        {
            Assert.Equal(InB1950, Correct(file)["zenith_true_deg"], 0.001);
            Assert.All(
                (TableFormat[])[TableFormat.Ecsv, TableFormat.Fits, TableFormat.VoTable],
                format =>
                    Assert.Equal(
                        InB1950, Correct(Convert(TableSource.Open(Input(file)), format))["zenith_true_deg"], 0.001));
        }
    }

    /// <summary>
    /// Refraction moves a star toward the zenith, so its offset in the star's own frame shows that frame's north.
    /// </summary>
    [Theory]
    [InlineData("B1900")]
    [InlineData("J2100")]
    [InlineData("JNow")]
    public void ResultsComeBackInTheFrameThatWasGiven(string equinox)
    {
        ToolRow row = Correct(Utf8($"ra,dec,equinox\n90,-70,{equinox}"));
        Vector3d star = Toward(90, -70), seen = Toward(row["ra_apparent_deg"], row["dec_apparent_deg"]);
        double bearing = double.RadiansToDegrees(Math.Atan2(seen.Dot(Toward(180, 0)), seen.Dot(Toward(90, 20))));

        // Aberration changes scales and angles on the sky by up to 1e-4.
        Assert.Equal(1, star.AngleTo(seen) / SkyEpoch.Arcsecond / row["refraction_arcsec"], 1.1e-4);
        Assert.Equal(row["parallactic_angle_deg"], bearing, 0.012);

        static Vector3d Toward(double ra, double dec) => new Icrs(Make.Degrees(ra), Make.Degrees(dec)).Vector;
    }

    [Fact]
    public void ATimesScaleAndOriginHoldAndAreWrittenAgain()
    {
        // 03:00 UTC is 69.184 s later in TT.
        string fields = PositionFields + "<FIELD name=\"t\" datatype=\"double\" unit=\"s\" ref=\"clock\"/>";
        const string Clock =
            "<TIMESYS ID=\"clock\" timeorigin=\"2460748.5\" timescale=\"TT\" refposition=\"TOPOCENTER\"/>";
        byte[] xml = Utf8(
            VoTable(fields.Replace("\"t\"", "\"time\""), OneStar.Replace("</TR>", "<TD>10869.184</TD></TR>"), Clock));
        byte[] fits =
        [
            .. Primary("EXTEND=T"),
            .. BinaryTable(
                "TFIELDS=3; TTYPE1='RA'; TFORM1='E'; TTYPE2='DEC'; TFORM2='E'; TTYPE3='TIME'; TFORM3='E'; "
                + "TIMESYS='TT'; MJDREFI=60748; MJDREFF=0.125",
                1, Floats(90, -20, 69.184f)),
        ];
        foreach (byte[] file in (byte[][])[xml, fits, File.ReadAllBytes(TestFiles.Data("catalogues/e-gps.ecsv"))])
        {
            Assert.Equal(InIcrs, Correct(file, Paranal)["zenith_true_deg"], 0.001);
            Assert.All(
                (TableFormat[])[TableFormat.Ecsv, TableFormat.Fits, TableFormat.VoTable],
                format =>
                    Assert.Equal(
                        InIcrs,
                        Correct(Convert(TableSource.Open(Input(file)), format), Paranal)["zenith_true_deg"],
                        0.001));
        }

        string atTheSun = _folder.Write("sun.vot", VoTable(fields, OneStar, Clock.Replace("TOPOCENTER", "BARYCENTER")));
        Assert.Contains("times at the telescope", ToolRun.Refusal($"correct {{0}} {Paranal}", atTheSun));
    }

    [Fact]
    public void AnEpochThatOnlyItsUcdMarksYieldsToTheUsersTime()
    {
        static byte[] WithEpoch(string mjd) => Utf8(VoTable(
            PositionFields + "<FIELD name=\"seen\" datatype=\"double\" unit=\"d\" ucd=\"time.epoch\"/>",
            OneStar.Replace("</TR>", $"<TD>{mjd}</TD></TR>")));
        Assert.Equal(InIcrs, Correct(WithEpoch("60748.125"), Paranal)["zenith_true_deg"], 0.001);
        Assert.Equal(InIcrs, Correct(WithEpoch("51000.5"))["zenith_true_deg"], 0.001);
    }

    [Fact]
    public void ADateInTheTypeOfATimeIsJoinedToItsTimeOfDay() =>
        Assert.Equal(
            6.403,
            ToolRun.Rows(
                $"correct {{0}} {Paranal}", TestFiles.Data("parquet/date-and-clock.parquet"))[0]["zenith_true_deg"],
            0.002);

    [Fact]
    public void AnExposureWithATableIsCorrectedByItsHeaderUnlessTheTableIsNamed()
    {
        string path = _folder.Write("frame.fits", [.. Primary("ZD=10"), .. StarTable()]);
        ToolRun header = ToolRun.Of($"correct {{0}} {Night} --temperature 5C --format json", path).Expect(0);
        Assert.Equal(10, header.Json()[0]["zenith_apparent_deg"], 1e-9);
        Assert.Contains("give --table 1", header.Error);
        Assert.Equal(InIcrs, ToolRun.Row($"correct {{0}} {Night} --table stars", path)["zenith_true_deg"], 0.001);
    }

    [Fact]
    public void AWorkbookIsCorrected() =>
        Assert.Equal(
            InIcrs,
            ToolRun.Of(
                $"correct {{0}} {Paranal} --format json", _folder.Write("a.xlsx", Workbook(("Night", NightSheet()))))
            .Json()[0]["zenith_true_deg"], 0.001);

    [Theory]
    [InlineData("fits", "</TD><TD>&amp; '\\u00e9' \\u001b[2J")]
    [InlineData("vot", "</TD><TD>&amp; 'é' \\u001b[2J")]
    public void UserTextStaysText(string extension, string expected)
    {
        string input = _folder.Write(
            "in.csv", "\"it's <b a=\"\"1\"\">\",zenith_true_deg,n\n</TD><TD>&amp; 'é' \u001b[2J,30,\n,40,-32768\n");
        string output = _folder.PathOf("out." + extension);
        ToolRun.Of($"correct {{0}} {Paranal} -o {{1}}", input, output).Expect(0);
        using TableSource table = TableSource.Open(output);
        Assert.Equal(("it's <b a=\"1\">", expected), (table.Columns[0].Name, table.Sample[0].Text(0)));
        Assert.Equal(("", "-32768"), (table.Sample[2].Text(0), table.Sample[2].Text(1)));
    }

    public void Dispose() => _folder.Dispose();

    private ToolRow Correct(byte[] file, string options = Night) =>
        ToolRun.Rows($"correct {{0}} {options}", _folder.Write("table", file))[0];
}
