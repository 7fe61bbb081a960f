using System.Xml.Linq;
using Skybend.Cli;
using Skybend.Formats;

namespace Skybend.Tests;

/// <summary>What --plot draws, read back from the SVG.</summary>
public sealed class PlotTests : IDisposable
{
    private const string Paranal = "--site paranal --temperature 12C --pressure 744hPa --humidity 15%";

    private const string FirstColour = "stroke:rgb(0,114,178)";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("air --frequency 1GHz:500GHz:1GHz", "Frequency (GHz)")]
    [InlineData("refract --zenith 0:85:5 --wavelength 0.4um,2.2um --method stone", "Apparent zenith distance (°)")]
    [InlineData("refract --zenith 60 --wavelength 0.4um:1um:0.1um", "Wavelength (µm)")]
    [InlineData("delay --true-zenith 0:85:5 --frequency 90GHz", "True zenith distance (°)")]
    [InlineData("refract --temperature 0C:20C:2C --zenith 30,60", "Temperature (K)")]
    [InlineData("tunnel fringe --opd 10m:100m:10m --band-edges 2.0um,2.4um", "Optical path difference (m)")]
    [InlineData("tunnel fringe --opd 50m,100m --band-edges 2.0um,2.4um --show phase", "Wavelength (µm)")]
    [InlineData("tunnel metrology --opd 1m --wavelength 2um:2.4um:0.05um --sensitivity", "Index (per hPa)")]
    [InlineData("phase-transfer --from 90GHz --to 330GHz:350GHz:2GHz --pwv 1 --sensitivity", "From temperature (%)")]
    [InlineData($"budget {Paranal} --precision 100uas --filter Ks --zenith 0:60:5", "Temperature tolerance (K)")]
    [InlineData(
        $"pair {Paranal} --filter Ks --separation 1arcsec:9arcsec:1arcsec --position-angle 0 --zenith 45",
        "Apparent separation (″)")]
    public void EveryKindOfSweepIsDrawnAndLabelled(string line, string label)
    {
        XDocument plot = Draw(line);
        Assert.Contains(label, Texts(plot));
        Assert.Contains(Lines(plot), points => points.Length > 6);
    }

    [Fact]
    public void FirstSweepIsTheAxisAndTheSecondAFamily()
    {
        string[] byTemperature = Texts(Draw("refract --temperature 0C,10C,20C --zenith 30,60"));
        Assert.Contains("Temperature (K)", byTemperature);
        Assert.Contains("apparent zenith distance 60°", byTemperature);

        string[] byZenith = Texts(Draw("refract --zenith 30,60 --temperature 0C,10C,20C"));
        Assert.Contains("Apparent zenith distance (°)", byZenith);
        Assert.Contains("temperature 283.15 K", byZenith);
    }

    [Fact]
    public void EachChosenColumnHasAPanelWithItsOwnLegend()
    {
        string[] texts = Texts(
            Draw("refract --zenith 0:80:10 --method ab,flat --plot-columns error_arcsec,zenith_true_deg"));
        Assert.Contains("Formula's error (″)", texts);
        Assert.Contains("True zenith distance (°)", texts);
        Assert.DoesNotContain("Refraction (″)", texts);
        Assert.Equal(2, texts.Count(text => text == "flat"));
    }

    /// <summary>The models leave out the water band at 2.7 µm.</summary>
    [Theory]
    [InlineData("2um,2.4um,3um,3.5um --air mathar", 2)]
    [InlineData("2um,2.4um,3um,3.5um --air mathar,auto", 2)]
    [InlineData("1um,1.5um,2um,2.4um", 4)]
    public void NoLineCrossesAGapBetweenBands(string light, int longest)
    {
        XDocument plot = Draw($"air --wavelength {light} --plot-columns refractivity_ppm");
        Assert.Equal(longest, Lines(plot).Max(points => points.Length));
    }

    [Fact]
    public void TwoColumnsCombineAndKeepTheirUnit()
    {
        const string Line = "baseline --length 200 --bearing 0 --azimuth 0 --true-zenith 0:60:5 --plot-columns";
        Assert.Contains("Delay less baseline (m)", Texts(Draw($"{Line} delay_m-baseline_m")));
        Assert.Contains("Delay over baseline", Texts(Draw($"{Line} delay_m/baseline_m")));
    }

    /// <summary>
    /// The delay over the baseline is sin z, which on a logarithmic axis of the delay is a straight line.
    /// </summary>
    [Fact]
    public void AnyColumnCanBeTheAxis()
    {
        XDocument plot = Draw(
            "baseline --length 200 --bearing 0 --azimuth 0 --true-zenith 1:61:30 --plot-axis delay_m "
            + "--plot-columns delay_m/baseline_m --plot-log xy");
        double[][] points =
            [.. Lines(plot).Single().Select(point => Array.ConvertAll(point.Split(','), OptionSet.ParseNumber))];
        double Slope(int to) => (points[to][1] - points[0][1]) / (points[to][0] - points[0][0]);
        Assert.Contains("Delay (m)", Texts(plot));
        Assert.Equal(Slope(1), Slope(2), 1e-4);
    }

    [Fact]
    public void ReferenceCurveIsSubtractedAndPanelsSplitTheRest()
    {
        string[] texts = Texts(Draw(
            "refract --temperature 0C:20C:5C --humidity 0%,50%,100% --zenith 30,60 --plot-less humidity_percent=0 "
            + "--plot-panels zenith_apparent_deg"));
        Assert.Equal(2, texts.Count(text => text == "Change of refraction (″)"));
        Assert.Equal(2, texts.Count(text => text == "humidity 50 %"));
        Assert.Contains("apparent zenith distance 60°", texts);
        Assert.DoesNotContain("humidity 0 %", texts);
    }

    [Theory]
    [InlineData("--plot-columns refraction_arcsec-zenith_true_deg", "unlike units")]
    [InlineData("--plot-axis status", "not a column of numbers")]
    [InlineData("--plot-panels refraction_arcsec", "use one of temperature_k")]
    [InlineData("--plot-less temperature_k=1", "no row has")]
    [InlineData("--plot-less temperature_k", "not a column and a value")]
    [InlineData("--plot-log z", "not one of")]
    [InlineData("--plot-range 5:1", "rising")]
    [InlineData("--plot-range 0:1 --plot-log y", "positive")]
    public void BadShapeIsRefused(string option, string cause) => Assert.Contains(
        cause,
        ToolRun.Refusal($"refract --zenith 0:45:5 --temperature 0C,9C --plot {{0}} {option}", _folder.PathOf("p.svg")));

    [Theory]
    [InlineData(
        "refract --wavelength 1um,2um --zenith 0:80:10 --plot-axis zenith_true_deg --plot-less wavelength_um=2")]
    [InlineData(
        "baseline --true-zenith 10:50:5 --azimuth 15,45 --bearing 0 --length 200 --plot-axis projected_baseline_m "
        + "--plot-columns rotation_arcsec --plot-less azimuth_deg=45")]
    public void RowsArePairedByTheirSweepsWhateverTheAxis(string line) =>
        Assert.Equal(9, Lines(Draw(line)).Max(points => points.Length));

    [Fact]
    public void SweepOfNamesAloneHasNoAxisOfNumbers() =>
        Assert.Contains("Row", Texts(Draw("dispersion --filter V,J,Ks --zenith 30 --star 9000K")));

    [Theory]
    [InlineData("--plot-log y", "not positive")]
    [InlineData("--plot-range 1000:2000", "no value of refraction to show")]
    public void WhatIsNotDrawnIsSaid(string option, string words) => Assert.Contains(
        words, ToolRun.Of($"refract --zenith 0:45:5 --plot {{0}} {option}", _folder.PathOf("p.svg")).Error);

    [Fact]
    public void FilesRowsAreDots()
    {
        string table = TestFiles.Example("observations.csv");
        int rows = ToolRun.Rows("correct {0} --site paranal", table).Length;
        XDocument plot = Draw("correct {1} --site paranal", table);
        Assert.Equal(rows, plot.Descendants().Count(element => element.Name.LocalName == "ellipse"));
        Assert.Empty(Lines(plot));
    }

    [Fact]
    public void UnknownColumnIsRefusedAndNothingIsWritten()
    {
        (string plot, string table) = (_folder.PathOf("plot.svg"), _folder.PathOf("rows.csv"));
        string message = ToolRun.Refusal("refract --zenith 0,45 --plot {0} -o {1} --plot-columns status", plot, table);
        Assert.Contains("refraction_arcsec", message);
        Assert.False(File.Exists(plot) || File.Exists(table));
    }

    private static string[] Texts(XDocument plot) =>
        [.. plot.Descendants().Where(element => element.Name.LocalName == "text").Select(element => element.Value)];

    /// <summary>The lines in the first curve's colour.</summary>
    private static IEnumerable<string[]> Lines(XDocument plot) => plot.Descendants()
        .Where(element => element.Attribute("style")?.Value.Contains(FirstColour) == true)
        .Select(element => element.Attribute("points")?.Value.Split(' '))
        .OfType<string[]>();

    private XDocument Draw(string line, params string[] words)
    {
        string path = _folder.PathOf("plot.svg");
        ToolRun.Of(line + " --plot {0}", [path, .. words]).Expect(Tool.Done);
        return XDocument.Load(path);
    }
}
