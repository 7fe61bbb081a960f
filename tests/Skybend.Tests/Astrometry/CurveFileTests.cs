using Skybend.Formats;
using static Skybend.Tests.Make;
using static Skybend.Tests.Observing;

namespace Skybend.Tests;

public sealed class CurveFileTests : IDisposable
{
    private const string VoTable = """
        <?xml version="1.0"?>
        <VOTABLE version="1.1" xmlns="http://www.ivoa.net/xml/VOTable/v1.1"><RESOURCE><TABLE>
        <PARAM name="DetectorType" value="0"/><PARAM name="components" value="Filter + Atmosphere"/>
        <FIELD name="Wavelength" unit="Angstrom"/><FIELD name="Transmission" unit=""/>
        <DATA><TABLEDATA><TR><TD>4000</TD><TD>0</TD></TR><TR><TD>4200</TD><TD/></TR>
        <TR><TD>4500</TD><TD>0.8</TD></TR><TR><TD>5000</TD><TD>0</TD></TR></TABLEDATA></DATA>
        </TABLE></RESOURCE></VOTABLE>
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("400 0\n450 0.8\n500 0\n")]
    [InlineData("0.5,0\n0.45,80\n0.4,0\n")]
    [InlineData("# My filter, wavelengths in Angstroms\n4000 0\n4500 0.8\n5000 0\n")]
    [InlineData("# Wavelength(A) T\n4000\t0\n4500\t0.8\n5000\t0\n")]
    [InlineData("T (%);Wavelength (nm)\r\n0;400,0\r\n80,5;450,0\r\n0;500,0\r\n")]
    [InlineData("wavelength_angstrom,error,throughput\n4000,1,0\n4250,1,NaN\n4500,2,0.8\n5000,9,0\n")]
    [InlineData(
        "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: wavelength, unit: Angstrom, datatype: float64}\n# - {name: "
        + "response, datatype: float64}\nwavelength response\n4000 0\n4500 0.8\n5000 0\n")]
    [InlineData(VoTable)]
    public void EveryFormGivesTheSameTriangle(string text)
    {
        Passband band = Read(text);
        Assert.Equal(0.45, band.Centre.Micrometres, 1e-12);
        Assert.Equal(0.425, band.HalfPower().Blue, 1e-9);
    }

    [Theory]
    [InlineData("4000 0\n4500 0.8\n5000 0\n", "angstrom or nm")]
    [InlineData("wavelength,u,g\n400,1,0\n450,1,1\n500,0,1\n", "choose one")]
    [InlineData("400 0\n450 0.8\n470 x.y\n480 1\n500 0\n", "line 3")]
    [InlineData("400 0\n450 0\n500 0\n", "nowhere above zero")]
    [InlineData("400 0\n500 1\n450 1\n600 0\n", "out of order")]
    [InlineData("400\n450\n500\n", "two columns")]
    [InlineData("wavelength [furlong],t\n400,0\n450,1\n", "not a unit")]
    [InlineData("<VOTABLE><RESOURCE><TABLE>", "well-formed")]
    [InlineData("<VOTABLE><INFO name=\"QUERY_STATUS\" value=\"ERROR\"/></VOTABLE>", "report of an error")]
    public void WhatIsOpenOrWrongIsNamed(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<SkybendException>(() => Read(text)).Message);

    [Fact]
    public void AVoTableMayDeclareACodePage() =>
        Assert.Equal(
            0.45, Read(VoTable.Replace("\"1.0\"?>", "\"1.0\" encoding=\"windows-1252\"?>")).Centre.Micrometres, 1e-12);

    [Fact]
    public void AGivenUnitSettlesIt() =>
        Assert.Equal(
            4.5, Read("4000 0\n4500 0.8\n5000 0\n", new() { WavelengthUnit = "nm" }).Centre.Micrometres, 1e-12);

    [Theory]
    [InlineData("Filter only", false, null)]
    [InlineData("Total throughput with the atmosphere", true, null)]
    [InlineData("Does not include the atmosphere", false, null)]
    [InlineData("Atmosphere: none", false, null)]
    [InlineData("Through an airmass of 1.3", true, 1.3)]
    [InlineData("Atmosphere at airmass = 0", false, null)]
    public void CommentsSayWhetherTheAtmosphereIsIncluded(string comment, bool included, double? airMass)
    {
        Passband band = Read($"# {comment}\n400 0\n450 0.8\n500 0\n");
        Assert.Equal((included, airMass), (band.IncludesAtmosphere, band.IncludedAirMass));
    }

    [Fact]
    public void AVoTableStatesItsDetectorAndComponents() =>
        Assert.Equal((DetectorResponse.Energy, true), (Read(VoTable).Response, Read(VoTable).IncludesAtmosphere));

    [Theory]
    [InlineData("flux (erg/s/cm2/A)", 1)]
    [InlineData("flux [W m-2 um-1]", 1)]
    [InlineData("FLAM", 1)]
    [InlineData("flux_mJy", 4)]
    [InlineData("flux (erg/s/cm2/Hz)", 4)]
    [InlineData("flux (photon/s/cm2/A)", 2)]
    [InlineData("flux", 0)]
    [InlineData("abmag", 0)]
    public void TheKindOfFluxIsReadOrAskedFor(string label, double blueOverRed)
    {
        string path = _folder.Write("star.csv", $"wavelength_nm,{label}\n400,1\n800,1\n");
        if (blueOverRed == 0)
        {
            Assert.Throws<SkybendException>(() => CurveFile.ReadSpectrum(path));
            return;
        }

        Star star = CurveFile.ReadSpectrum(path);
        Assert.Equal(blueOverRed, star.FixedFactor(0.4) / star.FixedFactor(0.8), 1e-9);
    }

    [Theory]
    [InlineData("2MASS_J.dat", 1.24, false)]
    [InlineData("svo_2MASS.Ks.xml", 2.16, false)]
    [InlineData("sdss2010-g.ecsv", 0.472, true)]
    [InlineData("lsst_total_g.dat", 0.481, true)]
    public void RealCurvesAndTheCalspecSpectrumEqualABruteForceIntegral(
        string name, double centre, bool includesAtmosphere)
    {
        Passband band = CurveFile.ReadPassband(TestFiles.Real($"filters/{name}"));
        Star star = CurveFile.ReadSpectrum(TestFiles.Real("filters/calspec_grw_70d5824_stisnic_005.fits"));
        Assert.Equal(centre, band.Centre.Micrometres, 0.01 * centre);
        Assert.Equal(includesAtmosphere, band.IncludesAtmosphere);
        var worst = new Worst("µas");
        worst.Add(
            (new ChromaticTracer(Air, band, star)
                .FromTrue(Degrees(60)).Refraction - BruteForce(Air, band, star.Spectrum!.At, 60))
                .Microarcseconds());
        worst.AssertBelow(1);
    }

    [Theory]
    [InlineData("keck_esi_PH957_f.fits")]
    [InlineData("sdss_SDSSJ220248.fits")]
    public void RealOneDimensionalSpectraAreRead(string name) => Assert.InRange(
        new ChromaticTracer(Air, Passband.Standard("r"), CurveFile.ReadSpectrum(TestFiles.Real($"fits/{name}")))
            .SmearAt(Degrees(30)).EffectiveWavelength.Micrometres, 0.6, 0.63);

    private Passband Read(string text, CurveOptions? options = null) =>
        CurveFile.ReadPassband(_folder.Write("curve.dat", text), options);
}
