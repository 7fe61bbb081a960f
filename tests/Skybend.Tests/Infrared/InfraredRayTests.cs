using static Skybend.Tests.LineSamples;

namespace Skybend.Tests;

/// <summary>The batch tracers of <c>correct</c> against the general tracer of <c>refract</c>, beside a line.</summary>
public class InfraredRayTests
{
    private const string Air = "--site paranal --temperature 16C --pressure 744hPa --humidity 60% --lines {0}";

    [Theory]
    [InlineData("")]
    [InlineData("--pwv 8mm")]
    [InlineData("--atmosphere exponential")]
    public void ATableGetsWhatOneRayGets(string more)
    {
        using var folder = new ScratchFolder();
        string table = folder.Write(
            "rays.csv", "zenith_true_deg,wavelength_um\n45,6.0415\n80,6.0415\n89,6.1\n60,2.2\n");
        foreach (ToolRow row in ToolRun.Rows($"correct {{1}} {Air} {more} --delay group", Example, table))
        {
            string ray = FormattableString.Invariant(
                $"--true-zenith {row["zenith_true_deg"]} --wavelength {row["wavelength_um"]}um {Air} {more}");
            Assert.Equal(ToolRun.Row($"refract {ray}", Example)["refraction_arcsec"], row["refraction_arcsec"], 1e-5);
            Assert.Equal(ToolRun.Row($"delay {ray} --delay group", Example)["delay_m"], row["delay_m"], 1e-5);
        }
    }

    [Fact]
    public void ALineWidensTheModelsError()
    {
        double Error(string light) => ToolRun.Row(
            $"refract --zenith 45 --wavelength {light} {Air} --add errors", Example)["refraction_error_model_arcsec"];
        Assert.True(Error("6.0415um") > 3 * Error("2.2um"));
    }

    [Fact]
    public void DispersionTakesWavelengthsAndRefusesAnOpaqueBand()
    {
        Assert.Equal("ok", ToolRun.Row($"dispersion --zenith 45 --wavelength 6.1um {Air}", Example).Text("status"));
        Assert.Equal("ok", ToolRun.Row($"dispersion --zenith 45 --filter K {Air}", Example).Text("status"));
        Assert.Contains("absorb", ToolRun.Refusal($"dispersion --zenith 45 --filter 6.04um/0.01um {Air}", Example));
    }
}
