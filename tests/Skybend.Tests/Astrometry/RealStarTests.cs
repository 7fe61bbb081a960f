using System.Text.RegularExpressions;
using Skybend.Formats;
using static Skybend.Tests.Make;
using static Skybend.Tests.Observing;

namespace Skybend.Tests;

/// <summary>The descriptions of stars and bands against the spectra and curves that they stand for.</summary>
public class RealStarTests
{
    [Theory]
    [InlineData("g")]
    [InlineData("r")]
    [InlineData("i")]
    public void ShiftsFromK0ToM6AreWithinATenthOfTheFullSpectras(string name)
    {
        Passband band = RealCurves.Decam(name);
        var spectra = RealCurves.Spectra();
        (double real, double described) = (Mas(band, spectra["A0V.nm"].Star), Mas(band, Star.OfType("A0V")));
        var worst = new Worst("%");
        foreach ((string type, Star star) in spectra.Values.Where(s => Regex.IsMatch(s.Type, "^(K.|M[0-6])(V|III|I)$")))
        {
            worst.Add(100 * ((Mas(band, Star.OfType(type)) - described) / (Mas(band, star) - real) - 1), type);
        }

        worst.AssertBelow(10);
    }

    [Fact]
    public void TheErrorCoversSpectraThatWereNotFitted()
    {
        string dwarf = TestFiles.Real("filters/calspec_grw_70d5824_stisnic_005.fits");
        (string Type, Star Star)[] unseen =
        [
            .. RealCurves.Spectra().Values.Where(each => Regex.IsMatch(each.Type, "[0-9](IV|II)$")),
            ("DA2.4", CurveFile.ReadSpectrum(dwarf)),
        ];
        double[] misses =
        [
            .. from name in (string[])["u", "g", "r", "i", "J", "gaia-G"]
               let band = Passband.Standard(name)
               from each in unseen
               select MissInErrors(band, Star.OfType(each.Type), each.Star),
        ];

        // A normal distribution has 68 % within one standard error; the bar must not be useless either.
        Assert.InRange(misses.Count(miss => miss < 1) / (double)misses.Length, 0.6, 0.95);
        Assert.True(misses.Max() < 3, $"{misses.Max()}");
    }

    [Fact]
    public void TheErrorOfABlackBodyCoversTheRealDwarf()
    {
        foreach ((string type, Star star) in RealCurves.Spectra().Values.Where(s => Regex.IsMatch(s.Type, "[0-9]V$")))
        {
            Star body = Star.BlackBody(Star.OfType(type).Temperature!.Value);
            Assert.InRange(MissInErrors(Passband.Standard("r"), body, star), 0, 2);
        }
    }

    [Theory]
    [InlineData("gaia-G", "gaiadr3-G")]
    [InlineData("gaia-BP", "gaiadr3-BP")]
    [InlineData("gaia-RP", "gaiadr3-RP")]
    public void GaiasBandsShiftAsThePublishedCurvesDo(string name, string file)
    {
        (Passband ours, Passband theirs) = (Passband.Standard(name), RealCurves.Speclite(file, 1e-4));
        double Shift(Passband band) => Mas(band, Star.OfType("M4V")) - Mas(band, Star.OfType("A0V"));
        Assert.Equal(1, Shift(ours) / Shift(theirs), 0.02);
        Assert.Equal(theirs.Centre.Micrometres, ours.Centre.Micrometres, 0.002);
    }

    [Fact]
    public void TheYBandLiesWhereRubinsDoes() => Assert.Equal(
        RealCurves.Speclite("lsst2023-y", 1e-3).Centre.Micrometres, Passband.Standard("y").Centre.Micrometres, 0.005);

    private static double Mas(Passband band, Star star) =>
        1e3 * new ChromaticTracer(Air, band, star).FromTrue(Degrees(45)).Refraction.Arcseconds;

    private static double MissInErrors(Passband band, Star described, Star real)
    {
        double share = new BandLight(new(band, AirModel.Auto), described).Error.ShareOf(described.Key);
        return Math.Abs(Mas(band, real) / Mas(band, described) - 1) / share;
    }
}
