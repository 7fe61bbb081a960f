using Skybend.Formats;
using static Skybend.Tests.Fixtures;

namespace Skybend.Tests;

public class FitsTests
{
    public const string Dump = """
        Filename: synthetic.fits
        --- HDU 0 ---
        SIMPLE  =                    T
        NAXIS   =                    0
        OBSERVAT= 'Gemini-South'
        ELEVATIO=                  60. / Current Elevation
        PRESSURE=                550.0 / (mm Hg)
        --- HDU 1 ---
        XTENSION= 'IMAGE   '
        MJD-OBS =            60340.125
        """;

    [Fact]
    public void HeadersAndTablesFollowTheStandard()
    {
        using var folder = new ScratchFolder();
        (FitsHeader primary, List<FitsTable> tables) =
            ReadTables(folder.Write("t.fits.gz", Gzip(Fixtures.FitsTable())), "sci");
        Assert.Equal(("It's long and goes on", 45), (primary.Text("object"), primary.Number("HIERARCH ESO TEL ALT")));
        FitsTable table = Assert.Single(tables);
        Assert.Equal(("A0", "B2", "nm"), (table.Text("name", 0), table.Text("name", 1), table.Unit("wave")));
        Assert.Equal([600, 700], table.Numbers("WAVE", 1));
        Assert.Equal([12, double.NaN], table.Numbers("COUNT"));
        Assert.Equal([1, 2, 3, 4], table.Numbers("FLUX"));
    }

    [Theory]
    [InlineData("CRVAL1=500; CDELT1=10; CRPIX1=2; CUNIT1='nm'", 510, "nm")]
    [InlineData("CRVAL1=3; CD1_1=0.5; DC-FLAG=1; WAT1_001='wtype=linear units=Angstroms'", 10_000, "Angstroms")]
    [InlineData("CRVAL1=2; CDELT1=1; CTYPE1='WAVE-LOG'; CUNIT1='um'", 2 * Math.E, "um")]
    public void SpectraHaveLinearOrLogarithmicAxes(string cards, double last, string unit)
    {
        byte[] file =
            FitsUnit("SIMPLE=T; BITPIX=-32; NAXIS=2; NAXIS1=3; NAXIS2=2; BSCALE=2;" + cards, Floats(1, 2, 3, 9, 9, 9));
        FitsSpectrum spectrum = FitsSpectrum.Read(new FitsFile(Input(file)));
        Assert.Equal([2, 4, 6], spectrum.Values);
        Assert.Equal((Math.Round(last, 9), unit), (Math.Round(spectrum.Axis[2], 9), spectrum.AxisUnit));
    }

    [Fact]
    public void ATextDumpReadsLikeAHeader()
    {
        FitsObservation seen = FitsObservation.Read(Input(Utf8(Dump.ReplaceLineEndings("\r\n"))));
        Assert.Equal(["temperature", "humidity", "wavelength"], seen.Missing);
        Assert.Contains(new FitsKeywordUse("pressure", "PRESSURE", "550.0 mmHg"), seen.Keywords);
    }

    [Fact]
    public void ALargeImageCostsOnlyItsHeader()
    {
        byte[] file =
            [.. FitsUnit("SIMPLE=T; BITPIX=16; NAXIS=2; NAXIS1=32768; NAXIS2=32768; ZD=30"), .. new byte[1 << 20]];
        using var stream = new MemoryStream(file);
        Assert.NotNull(FitsObservation.Read(InputFile.Open(stream, "test")).ApparentZenith);
        Assert.InRange(stream.Position, 2880, 8192);
    }

    [Theory]
    [InlineData("NAXIS1=8; NAXIS2=1000000000", "limit of 256 MB")]
    [InlineData("NAXIS1=8; NAXIS2=1000000", "cut short")]
    [InlineData("NAXIS1=8; NAXIS2=-1", "NAXIS2 cannot be '-1'")]
    [InlineData("NAXIS1=7; NAXIS2=1", "NAXIS1 cannot be '7'")]
    public void ADeclaredSizeIsNotTrusted(string size, string cause)
    {
        byte[] file =
        [
            .. Primary("EXTEND=T"),
            .. FitsUnit(
                $"XTENSION='BINTABLE'; BITPIX=8; NAXIS=2; {size}; TFIELDS=2; TTYPE1='WAVE'; TFORM1='E'; TTYPE2='FLUX'; "
                + "TFORM2='E'",
                Floats(1, 2)),
        ];
        Assert.Contains(
            cause, Assert.Throws<SkybendException>(() => FitsSpectrum.Read(new FitsFile(Input(file)))).Message);
    }

    [Fact]
    public void AHeaderWithoutAnEndIsRefused() => Assert.Contains(
        "100000 cards",
        Assert.Throws<SkybendException>(
            () => FitsObservation.Read(Input(Utf8("SIMPLE  = T".PadRight(80 * 100_100))))).Message);

    /// <summary>The values are those that astropy 7 reads, converted as each observatory's documents say.</summary>
    [Theory]
    [InlineData("gemini_gmos_N20120105S0344.fits.header", "2012-01-05T15:27:05.8", 65.9562264, 43.3926958, 619.18, "")]
    [InlineData("keck_esi_PH957_f.fits", "2000-08-04T13:32:00.34", 72.6485479, 109.6635219, null,
        "temperature pressure humidity wavelength")]

    // Midway between TAI-BEG and TAI-END, less 34 s. EXPTIME leaves out the readouts between its frames.
    [InlineData("sdss_SDSSJ220248.fits", "2011-09-27T03:19:59.415", 60.8122498, 130.6883, 731.07, "wavelength")]
    [InlineData(
        "vlti_gravity_dualfield_betaPic_2018-09-22.fits",
        "2018-09-22T07:37:40",
        48.574,
        140.674,
        742.7,
        "wavelength")]
    [InlineData(
        "vlti_matisse_V892Tau_UT_2018-09-25.fits", "2018-09-25T09:24:11.747", 36.19, 349.287, 742.0, "wavelength")]
    [InlineData("vlti_pionier_2017-10-21.fits", "2017-10-21T08:39:21.075", 75.981, 35.972, 742.88, "")]
    public void RealHeadersGiveTheirObservation(
        string name, string time, double altitude, double azimuth, double? hectopascals,
        string missing)
    {
        FitsObservation seen = FitsObservation.Read(TestFiles.Real("fits/" + name));
        Assert.Equal(DateTime.Parse(time, null), seen.Time!.Value, TimeSpan.FromMilliseconds(1));
        Assert.Equal(altitude, 90 - seen.ApparentZenith!.Value.Degrees, 1e-7);
        Assert.Equal(azimuth, seen.Azimuth!.Value.Degrees, 1e-7);
        Assert.Equal(
            (hectopascals, missing),
            (seen.Pressure is Pressure pressure ? Math.Round(pressure.Hectopascals, 2) : null,
            string.Join(' ', seen.Missing)));

        // The header's own position, time and site confirm the convention of its azimuth. Some recorded it a while from
        // the start.
        Horizontal computed = new LocalSky(seen.Site!, seen.Dialect == "SDSS" ? seen.Time.Value : seen.Start!.Value)
            .ToHorizontal(seen.Position!.Value);
        Assert.Equal(azimuth, computed.Azimuth.Degrees, seen.Dialect switch { "SDSS" => 3, "Gemini" => 0.3, _ => 0.2 });
    }

    [Theory]
    [InlineData("chara_mircx_betAri_2023-10-14.fits")]
    [InlineData("vlti_midi_NGC5128_2005.oifits")]
    public void ABareHeaderNamesAllThatIsMissing(string name) => Assert.Equal(
        ["site", "time", "pointing", "temperature", "pressure", "humidity", "wavelength"],
        FitsObservation.Read(TestFiles.Real("fits/" + name)).Missing);

    [Theory]
    [InlineData("chara_mircx_betAri_2023-10-14.fits", "OI_VIS", 803.7854745104369, "S1")]
    [InlineData("vlti_gravity_dualfield_betaPic_2018-09-22.fits", "OI_VIS", -2144.4581030208205, "U1")]
    [InlineData("vlti_matisse_V892Tau_UT_2018-09-25.fits", "OI_VIS", 380.4982166609891, "U1")]
    [InlineData("vlti_midi_NGC5128_2005.oifits", "OI_VIS", 165.90507698059082, "U2")]
    [InlineData("vlti_pionier_2017-10-21.fits", "OI_VIS2", 277.84376624262256, "A0")]
    public void RealTablesMatchAstropy(string name, string extension, double sumOfU, string station)
    {
        ILookup<bool, FitsTable> tables = ReadTables(TestFiles.Real("fits/" + name), extension, "OI_ARRAY")
            .Tables.ToLookup(table => table.Has("UCOORD"));
        Assert.Equal(sumOfU, tables[true].Sum(table => table.Numbers("UCOORD").Sum()), 1e-9);
        Assert.Equal(station, tables[false].First().Text("STA_NAME", 0));
    }

    [Theory]
    [InlineData("fits/keck_esi_PH957_f.fits", 21059, 4007.0698734380835, 0.038069240748882294)]
    [InlineData("fits/sdss_SDSSJ220248.fits", 4646, 4474.041415755961, 3.6366770267486572)]
    [InlineData("filters/calspec_grw_70d5824_stisnic_005.fits", 3991, 1801.1273193359375, 5.625099995174021e-13)]
    public void RealSpectraMatchAstropy(string name, int points, double angstroms, double flux)
    {
        using var file = new FitsFile(InputFile.Open(TestFiles.Real(name)));
        FitsSpectrum spectrum = FitsSpectrum.Read(file);
        Assert.Equal((points, flux), (spectrum.Axis.Length, spectrum.Values[1000]));
        Assert.Equal(angstroms, spectrum.Axis[1000], 1e-9);
    }

    private static (FitsHeader Primary, List<FitsTable> Tables) ReadTables(string path, params string[] extensions)
    {
        using var file = new FitsFile(InputFile.Open(path));
        (FitsHeader? primary, List<FitsTable> tables) = (null, []);
        foreach (FitsHeader header in file.Headers())
        {
            primary ??= header;
            if (header.IsTable && extensions.Contains(header.Text("EXTNAME"), StringComparer.OrdinalIgnoreCase))
            {
                tables.Add(new(file, header));
            }
        }

        return (primary!, tables);
    }
}
