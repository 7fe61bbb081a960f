using MathNet.Numerics.Distributions;
using Skybend.Cli;
using static Skybend.Tests.Make;

namespace Skybend.Tests;

/// <summary>Each fit warns of readings that were spoilt on purpose, and not of sound ones.</summary>
public class PoorFitTests
{
    private const string Chajnantor =
        "--site chajnantor --temperature 270K --pressure 560hPa --lapse-rate 7.28 --water-scale-height 1.16km";

    private const string Pair = "baseline --site paranal --wavelength 2.2um --length 100m --bearing 0";

    private static readonly WaterRadiometer Alma = new(Atmosphere.WithWaterColumn(
        Site.Named("chajnantor"), WeatherOf(270, 560, 0), Length.FromMillimetres(1), Metres(1160), 7.28));

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(30)]
    [InlineData(1000)]
    public void AFitIsPoorOnceInAThousand(int freedom)
    {
        Assert.False(Misfit.IsPoor(ChiSquared.InvCDF(freedom, 0.998), freedom));
        Assert.True(Misfit.IsPoor(ChiSquared.InvCDF(freedom, 0.9995), freedom));
    }

    [Fact]
    public void SoundReadingsDrawNoWarning()
    {
        Assert.DoesNotContain("warning", Wvr("--sky-dip", Dip((_, kelvin) => kelvin)).Error);
        Assert.DoesNotContain("warning", Wvr("", Dip((_, kelvin) => kelvin)).Error);
    }

    [Theory]
    [InlineData("cloud")]
    [InlineData("swapped")]
    [InlineData("ground")]
    public void APoorSkyDipGivesItsResidualAndCauses(string fault)
    {
        ToolRun run = Wvr("--sky-dip", Dip((zenith, kelvin) => fault switch
        {
            "cloud" when zenith is 30 or 40 => Through(0.1, kelvin),
            "ground" when zenith is 70 => Through(0.15, kelvin),
            "swapped" => [kelvin[0], kelvin[1], kelvin[3], kelvin[2]],
            _ => kelvin,
        }));
        string residual = Invariant($"{run.Json()[0]["residual_rms_k"]:0.0#} K rms");
        Assert.Matches(
            $"warning: the model fits the sky dip poorly .a residual of {residual}.*order.*cloud", run.Error);
    }

    [Fact]
    public void ADipThatHardlySeesTheSkySaysSo() => Assert.Contains(
        "warning: a coupling of 0.30", Wvr("--sky-dip", Dip((_, kelvin) => Through(0.7, kelvin))).Error);

    [Fact]
    public void ACloudInOneReadingOfASeriesIsLocated() => Assert.Matches(
        @"poorly in 1 of 8 rows, the worst at .*\b5\b.*K rms",
        Wvr("", Dip((zenith, kelvin) => zenith == 30 ? Through(0.1, kelvin) : kelvin)).Error);

    [Fact]
    public void ASingleReadingGivesItsResidual() => Assert.Matches(
        @"poorly \(a residual of [\d.]+ K rms", ToolRun.Of($"wvr {Chajnantor} --brightness 200,105,36,52").Error);

    [Theory]
    [InlineData(0, 1, 0, false)]
    [InlineData(15, 1, 0, true)]
    [InlineData(0, 0.5, 2.5, true)]
    public void ASoundingThatThreeNumbersCannotDescribe(
        double inversionKelvin, double scaleKm, double moistLayer, bool isPoor)
    {
        IEnumerable<string> levels = Enumerable.Range(0, 61).Select(level =>
        {
            double km = 0.2 * level, kelvin = 290 - 6.5 * km + inversionKelvin * Math.Min(km, 1);
            double vapour = 8 * Math.Exp(-km / scaleKm) + (km is > 2 and < 4 ? moistLayer : 0);
            double percent = 100 * vapour / MoistAir.Saturation(kelvin, 1000);
            return Invariant($"{1e3 * km:F0},{StandardAtmosphere.Pressure(1e3 * km):F2},{kelvin:F2},{percent:F3}\n");
        });
        string table = "height_m,pressure_hpa,temperature_k,humidity_percent\n" + string.Concat(levels);
        ToolRun run = ToolRun.WithInput(table, "spectrum --sounding - --fit-sounding --frequency 90GHz");
        Assert.Equal(isPoor, run.Expect(Tool.Done).Error.Contains("follows the sounding poorly"));
    }

    /// <summary>Two hundred delays that scatter by 1.3 times their error have χ² = 338, seven sigma too much.</summary>
    [Theory]
    [InlineData(5.0, false)]
    [InlineData(6.5, true)]
    public void ManyDelaysShowASmallExcessOfScatter(double nanometres, bool isPoor)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 200)
            .Select(row => Invariant($"{1e-5 + (row % 2 == 0 ? 1e-9 : -1e-9) * nanometres},5\n"));
        string table = "differential_delay_m,error_nm\n" + string.Concat(rows);
        ToolRun run = ToolRun.WithInput(table, $"{Pair} --hour-angle 0 --dec -50 --measurements -");
        Assert.Equal(isPoor, run.Expect(Tool.Done).Error.Contains(Invariant($"a residual of {nanometres:F1} nm rms")));
    }

    /// <summary>The readings behind something at the air's temperature that fills a share of the beam.</summary>
    private static double[] Through(double share, double[] kelvin) =>
        [.. kelvin.Select(sky => double.Lerp(sky, 270, share))];

    private static string Dip(Func<int, double[], double[]> spoil) =>
        "zenith_deg,tsky1_k,tsky2_k,tsky3_k,tsky4_k\n" + string.Concat(Enumerable.Range(0, 8).Select(step =>
        {
            int zenith = 10 * step;
            double[] kelvin = spoil(zenith, [.. Alma.Predict(Length.FromMillimetres(0.8), Degrees(zenith)).Kelvin]);
            return Invariant($"{zenith},{kelvin[0]},{kelvin[1]},{kelvin[2]},{kelvin[3]}\n");
        }));

    private static ToolRun Wvr(string options, string table) =>
        ToolRun.WithInput(table, $"wvr - {Chajnantor} {options} --format json").Expect(Tool.Done);
}
