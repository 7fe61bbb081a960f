using static Skybend.Tests.Fixtures;

namespace Skybend.Tests;

/// <summary>skybend correct *.fits, from end to end.</summary>
public class CorrectHeadersTests
{
    private const string Paranal = "OBSGEO-B=-24.6272; OBSGEO-L=-70.4048; OBSGEO-H=2635;";
    private const string Air = "AMBTEMP=10; PRESSURE=744; HUMIDITY=20;", Star = "RA=90; DEC=-20;";
    private const string Time = "DATE-OBS='2025-03-14T03:00:00';";

    /// <summary>The zenith distances are astropy's from the same cards, with UT1, which is worth 0.0002°.</summary>
    [Theory]
    [InlineData("OBSGEO-X=1946415.5169; OBSGEO-Y=-5467619.2401; OBSGEO-Z=-2642689.9165;" + Star + Time, 51.951)]
    [InlineData(Paranal + Star + "DATE-OBS='2025-03-14T03:01:32.769'; TIMESYS='TCB'", 51.951)]
    [InlineData(Paranal + Star + Time + "RADESYS='FK4-NO-E'", 51.463)]
    [InlineData(Paranal + Star + Time + "EQUINOX=1950", 51.463)]
    [InlineData(Paranal + Star + "DATE-OBS='2025-03-14T02:50:00'; MJD-AVG=60748.125", 51.951)]
    public void TheStandardsOwnWaysGiveAstropysZenithDistance(string cards, double zenith)
    {
        using var folder = new ScratchFolder();
        Assert.Equal(
            zenith, ToolRun.Row("correct {0}", folder.Write("a.fits", Primary(Air + cards)))["zenith_true_deg"], 0.001);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EachExposureTakesTheAscentOfItsOwnTime(bool isPiped)
    {
        const string Ascents = """
            time,height_m,pressure_hpa,temperature_c
            2025-03-14T00:00,2635,744,10
            2025-03-14T00:00,12000,205,-50
            2025-03-15T00:00,2635,744,-10
            2025-03-15T00:00,12000,185,-70

            """;
        using var folder = new ScratchFolder();
        string ascents = folder.Write("ascents.csv", Ascents);
        string Exposure(int day) =>
            folder.Write($"{day}.fits", Primary(Paranal + Star + $"DATE-OBS='2025-03-{day}T03:00:00'"));
        string[] files = [Exposure(14), Exposure(15)];
        ToolRow[] together = ToolRun.WithInput(
            Ascents, "correct {0} {1} --sounding {2} --format json", [.. files, isPiped ? "-" : ascents]).Json();
        Assert.Equal(
            files.Select(file => ToolRun.Row("correct {0} --sounding {1}", file, ascents)["refraction_arcsec"]),
            together.Select(row => row["refraction_arcsec"]));
    }

    [Fact]
    public void HeadersPlaceComesBeforeTheStationOfAnAscent()
    {
        using var folder = new ScratchFolder();
        string ascent = folder.Write(
            "ascent.csv",
            "latitude,longitude,height_m,pressure_hpa,temperature_c\n"
            + "-23.4,-70.4,115,1000,17\n-23.4,-70.4,12000,208,-50\n");
        string exposure = folder.Write("a.fits", Primary(Air + Paranal + Star + Time));
        Assert.Equal(51.951, ToolRun.Row("correct {0} --sounding {1}", exposure, ascent)["zenith_true_deg"], 0.001);
    }

    /// <summary>The quirks of real headers, in a few cards each; the values are astropy's.</summary>
    [Theory]
    [InlineData(
        "TELESCOP='Simonyi Survey Telescope'; OBS-LAT=-30.244639; OBS-LONG=-70.749417; OBS-ELEV=2663; TIMESYS='TAI';"
        + "DATE-BEG='2025-06-10T07:31:55.280'; EXPTIME=30; RA=320.626875; DEC=-17.941361; ELSTART=67.9926", 21.97)]
    [InlineData(
        "TELESCOP='LSST AuxTelescope'; TIMESYS='TAI'; DATE-BEG='2024-06-25T07:10:40.383'; EXPTIME=30; RA=0.0; DEC=0.0;"
        + "RASTART=272.526698; DECSTART=-78.692153; AMSTART=0.0; HASTART=0.0", 51.03)]
    [InlineData(
        "TELESCOP='Palomar 48-inch Schmidt'; SITELAT='+33:24:24'; SITELONG='-116:51:48'; DATE-OBS='29/11/51'; "
        + "UT='12:07:00';"
        + "EXPOSURE=50 /Exposure time minutes; OBJCTRA='08 51 20.1'; OBJCTDEC='+11 48 43'", 22.23)]
    [InlineData(
        "SITELAT=-31.277; SITELONG=210.934; DATE-OBS='1990-12-22T13:49:00'; EXPOSURE=65 / Minutes; AIRMASS=1.11587;"
        + "OBJCTRA='05 41 06'; OBJCTDEC='-02 27 30'; PLATERA=85.599455; PLATEDEC=-4.946609", 30.37)]
    [InlineData(
        "LATITUDE='31:41.3'; LONGITUD='07:23:32' / [deg west]; DATE-OBS='2020-02-19'; TIME-OBS='05:56:02.07'; "
        + "EXPTIME=30;"
        + "RA='03:47:29.12'; DEC='+24:06:18.1'; SECZ=0.000", 61.01)]
    [InlineData(
        "TELESCOP='Gemini-South'; DATE-OBS='2001-11-16'; TIME-OBS='07:53:37.5'; RA=5.6451; DEC=-69.100889; "
        + "AIRMASS=1.308",
        40.28)]
    [InlineData("TELESCOP='Gemini-South'; RA=147.; DEC=89.9; ELEVATIO=90.04; AZIMUTH=146.9997; AIRMASS=1.", 0.04)]
    [InlineData(
        "SITELAT=-29.01423; SITELONG=-70.69242; SITEALT=2400; DATE-OBS='2012-07-12'; UT-TIME='08:33:49'; EXPTIME=3000;"
        + "RA=' 23:50:57.6'; DEC='-00:52:00.4'; ST=83619.8; AIRMASS=1.149", 28.39)]
    [InlineData(
        "ORIGIN='SDSS'; DATE-OBS='2006-09-20'; TAIHMS='06:01:22.73'; RA=352.27586; DEC=0.0; ALT=56.074786; "
        + "AZ=16.235",
        33.93)]
    [InlineData(
        "LAT-OBS=19.54; LONG-OBS=-155.58; ELEV-OBS=3400; DATE-OBS='2016-09-09T08:14:34'; EXPTIME=120.4; "
        + "AIRMASS=1.13315;"
        + "RA-MNT=301.56439; DEC-MNT=44.456875; CTYPE1='RA---TAN'; CTYPE2='DEC--TAN'; CRVAL1=303.206422; "
        + "CRVAL2=46.017399",
        28.85)]
    public void AnObservatorysQuirkIsPutRight(string cards, double zenith)
    {
        using var folder = new ScratchFolder();
        ToolRow row = ToolRun.Row("correct {0} --temperature 5C", folder.Write("a.fits", Primary(cards)));
        Assert.Equal(zenith, row["zenith_true_deg"], 0.01);
    }

    [Fact]
    public void EachFileGetsARowAndABadOneFailsAlone()
    {
        using var folder = new ScratchFolder();
        string[] files =
        [
            folder.Write("good.fits", Primary(Air + Paranal + Star + Time)),
            folder.Write("cut.fits", Primary(Air)[..200]),
            folder.Write("garden.fits", Primary(Air + Star + Time + "SITELAT=-20; SITELONG=-60")),
            folder.Write("radio.fits", Primary("TELESCOP='APEX'; AMBTEMP=0; ZD=30")),
            folder.Write("packed.fits.gz", Gzip(Primary(Air + Paranal + "ZD=45"))),
        ];
        ToolRow[] rows = ToolRun.Of("correct {0} {1} {2} {3} {4} --keywords --format json", files).Expect(1).Json();
        Assert.Equal(files, rows.Select(row => row.Text("file")));
        Assert.Contains("latitude: OBSGEO-B = -24.6272 deg", rows[0].Text("keywords"));
        Assert.Contains("cut short", rows[1].Text("status"));
        Assert.Contains("lacks height (--height);", rows[2].Text("status"));
        Assert.Contains("lacks frequency (--frequency);", rows[3].Text("status"));
        Assert.Equal(
            ToolRun.Row(
                "refract --site paranal --temperature 10C --pressure 744hPa --humidity 20% --zenith "
                + "45")["refraction_arcsec"],
            rows[4]["refraction_arcsec"], 1e-9);
    }

    /// <summary>
    /// astropy's true zenith distances at the start and the end. Where the direction is a recorded altitude, that may
    /// have been read a minute early, which is 0.25°; the parked Gemini's WCS is 0.28° from its own encoders.
    /// </summary>
    [Theory]
    [InlineData("cfht_megaprime", 37.980, 35.968, 0.05)]
    [InlineData("decam", 50.445, 49.814, 0.05)]
    [InlineData("dss_palomar_1951", 21.414, 24.405, 0.001)]
    [InlineData("dss_ukschmidt", 28.878, 33.592, 0.001)]
    [InlineData("eso_efosc", 24.301, 26.441, 0.05)]
    [InlineData("flwo", 60.958, 61.063, 0.001)]
    [InlineData("gemini_f2_parked", 0.324, 0.323, 0.29)]
    [InlineData("gemini_hrwfs", 40.280, 40.280, 0.001)]
    [InlineData("gemini_texes", 42.746, 42.746, 0.25)]
    [InlineData("keck_nirc2", 40.925, 40.925, 0.05)]
    [InlineData("lascumbres", 30.425, 30.511, 0.001)]
    [InlineData("liverpool_sprat", 36.941, 37.065, 0.001)]
    [InlineData("magellan_mage", 29.640, 28.368, 0.001)]
    [InlineData("panoptes_solved", 28.773, 28.936, 0.001)]
    [InlineData("rubin_latiss_dark", 51.024, 51.040, 0.001)]
    [InlineData("rubin_lsstcam", 22.021, 21.927, 0.001)]
    [InlineData("sdss_imaging", 33.819, 33.766, 0.25)]
    [InlineData("soar_goodman", 1.171, 1.167, 0.001)]
    [InlineData("subaru_hsc", 37.345, 36.814, 0.05)]
    public void RealHeadersAgreeWithAstropy(string name, double atStart, double atEnd, double slack)
    {
        ToolRow row = ToolRun.Row("correct {0} --temperature 5C", TestFiles.Real($"headers/{name}.txt"));
        Assert.InRange(row["zenith_true_deg"], Math.Min(atStart, atEnd) - slack, Math.Max(atStart, atEnd) + slack);
    }

    /// <summary>
    /// Four real headers, from 2006 to 2015. At the moment when the star has the recorded azimuth, its true altitude is
    /// the recorded one; refraction would add 11″ to 34″. The place is the one that fits them, 20″ from the geodetic.
    /// </summary>
    [Theory]
    [InlineData("12:55:41.254", "+12:33:37.34", 53857.40327942, 73.12314, 246.76396)]
    [InlineData("21:22:59.982", "+00:30:00.07", 56598.26106375, 63.04359233, 226.68922661)]
    [InlineData("01:24:37.737", "+01:15:35.13", 57305.34729859, 52.64958639, 115.5571586)]
    [InlineData("13:46:57.675", "-10:43:59.49", 54213.335036, 46.971, 132.649)]
    public void SubarusAltitudeIsTrue(string ra, string dec, double mjd, double altitude, double azimuth)
    {
        var site = new Site(Angle.Parse("19:49:43"), Angle.Parse("-155:28:50"), Make.Metres(4139));
        var star = new Icrs(Formats.Directions.ParseHours(ra), Angle.Parse(dec));
        Horizontal nearest = Enumerable.Range(-500, 1000)
            .Select(step => new LocalSky(site, UtcTime.FromMjd(mjd).AddSeconds(step / 100.0)).ToHorizontal(star))
            .MinBy(direction => Math.Abs(direction.Azimuth.Degrees - azimuth));
        Assert.InRange(3600 * (90 - nearest.Zenith.Degrees - altitude), -5.5, 5.5);
        Assert.NotNull(Formats.FitsObservation.Read(Input(Primary("TELESCOP='Subaru'; ALTITUDE=50"))).TrueZenith);
    }
}
