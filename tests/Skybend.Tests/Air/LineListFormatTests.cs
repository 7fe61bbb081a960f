using Skybend.Cli;

namespace Skybend.Tests;

/// <summary>Invented lists in the layouts of NIST and VALD. [O III] lies at 5008.240 Å in vacuum.</summary>
public class LineListFormatTests
{
    private const string NistAscii = """
        # A remark
        --------------------------------------------------------------
          Observed  |     Ritz    |  Rel. |    Lower level   |Type|
        # Wavelength |  Wavelength |  Int. |------------------|    |
        #  Air  (Å)  |   Air  (Å)  |  (?)  | Conf.   | Term   |    |
        --------------------------------------------------------------
                    |             |       |         |        |    |
          5006.843  |             |       |         |        |    |
          5006.843  |   5006.84+  |    20 | 2s2.2p2 | 3P     | M1 |
        --------------------------------------------------------------

        """;

    private const string NistCsv = """"""
        obs_wl_air(A),unc_obs_wl,ritz_wl_air(A),intens,
        "=""5006.843""","=""0.001""","=""""","=""20""",
        ="5006.843",="",="5006.84",="",

        """""";

    private const string ValdLong = """
         5000.00000, 5010.00000, 2, 300, 1.0 Wavelength region, lines selected, lines processed, Vmicro
                                            Lande factors
        Spec Ion    WL_air(A)  log gf* J lo   mean
        'O 3',      5006.8430, -9.100,  2.0, 1.200,
        '  LS                        2s2.2p2 3P'
        '_   A source, and another   1 wl:A   1 gf:A  O'
        'TiO 1',    5006.8430, -1.100,  3.0, 0.900,
          LS                         2s2.2p2 1D
        'model_T05750G40.krz',
        'H :  0.92','He: -1.11',
        'END'
        * A remark on the strengths.
         References:
          1. A source, 1999

        """;

    [Theory]
    [InlineData(NistAscii, "Lower level Term")]
    [InlineData(NistCsv, "intens")]
    [InlineData(ValdLong, "J lo")]
    public void EveryLineIsConvertedAndNothingElse(string list, string keptColumn)
    {
        ToolRow[] rows = Convert(list).Expect(Tool.Done).Json();
        Assert.Equal(2, rows.Length);
        Assert.All(rows, row => Assert.Equal(5008.240, row["vacuum_wavelength_angstrom"], 1e-3));
        Assert.Contains(keptColumn, rows[0].Columns);
    }

    [Theory]
    [InlineData(NistAscii + "   Vac  (Å)  |   Vac  (Å)  |\n  20100.0 | |\n", "line 11")]
    [InlineData(NistCsv + "obs_wl_vac(A),unc_obs_wl,ritz_wl_vac(A),intens,\n20100.0,,,,\n", "line 4")]
    public void AChangeToVacuumIsRefused(string list, string place) =>
        Assert.Contains($"at {place} its wavelengths change", Convert(list).Expect(Tool.Refused).Error);

    [Fact]
    public void SparseRowsAtTheTopAreData()
    {
        const string Sparse = "500.1,,7,,,\n500.2,,8,,,L1\n";
        string table = Sparse + string.Concat(Enumerable.Repeat("600,1,2,3,4,5\n", 5));
        ToolRow[] rows = Convert(table, "--columns 1=air_wavelength_nm").Expect(Tool.Done).Json();
        Assert.Equal(7, rows.Length);
    }

    private static ToolRun Convert(string table, string options = "") =>
        ToolRun.WithInput(table, $"air - --format json {options}");
}
