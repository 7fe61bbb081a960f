using Skybend.Formats;
using static Skybend.Tests.LineSamples;

namespace Skybend.Tests;

public class HitranFileTests
{
    private const string Air = "--temperature 16C --pressure 744hPa --humidity 10%";

    private static string[] Lines => File.ReadAllLines(Example);

    [Fact]
    public void ALineCountsOnceEvenIfAnEditionMovedIt()
    {
        using var folder = new ScratchFolder();
        string moved = folder.Write("moved.par", File.ReadAllText(Example).Replace(".000000", ".004000"));
        LineList list = HitranFile.Read(Example, moved, Example);
        Assert.Equal(Lines.Count(line => line[0] != '#'), list.Count);
        Assert.Equal(["H2O"], list.Molecules);
    }

    [Theory]
    [InlineData(0, "xx", "columns 1–3")]
    [InlineData(0, "45", "molecule 45")]
    [InlineData(8, ",", "wavenumber in columns 4–15")]
    [InlineData(15, "-", "intensity")]
    [InlineData(22, "+", "intensity")]
    [InlineData(35, "     ", "air-broadened width")]
    [InlineData(45, "       NaN", "lower-state energy")]
    [InlineData(159, "0,1", "162 columns")]
    public void DamageIsLocated(int column, string damage, string cause)
    {
        using var folder = new ScratchFolder();
        string[] lines = Lines;
        lines[6] = lines[6][..column] + damage + lines[6][Math.Min(160, column + damage.Length)..];
        string path = folder.Write("damaged.par", string.Join('\n', lines));
        string refusal = ToolRun.Refusal($"air --wavelength 6.1um {Air} --lines {{0}}", path);
        Assert.Contains("damaged.par, line 7: ", refusal);
        Assert.Contains(cause, refusal);
    }

    [Fact]
    public void ACutOrEmptyFileIsRefused()
    {
        using var folder = new ScratchFolder();
        string cut = folder.Write("cut.par", string.Join('\n', Lines[..5])[..^100]);
        Assert.Contains("line 5: it has 60 columns",
            Assert.Throws<SkybendException>(() => HitranFile.Read(cut)).Message);
        Assert.Throws<SkybendException>(() => HitranFile.Read(folder.Write("empty.par", "# nothing\n")));
        Assert.Throws<SkybendException>(() => HitranFile.Read());
    }

    [Fact]
    public void AirGainsTheAbsorptionOnlyWithLines()
    {
        ToolRow[] rows = ToolRun.Rows($"air --wavelength 2.2um,6.1um {Air} --lines {{0}} --lines {{0}}", Example);
        AirModel model = AirModel.FromLines(HitranFile.Read(Example));
        var light = Wavelength.FromMicrometres(6.1);
        Assert.True(double.IsNaN(rows[0]["absorption_per_km"]));
        Assert.Equal(model.AbsorptionPerKilometre(light, Tunnel), rows[1]["absorption_per_km"], 1e-9);
        Assert.Equal(1e6 * model.GroupRefractivity(light, Tunnel), rows[1]["group_refractivity_ppm"], 1e-3);
        Assert.DoesNotContain("absorption_per_km", ToolRun.Row($"air --wavelength 2.2um {Air}").Columns);
    }

    [Fact]
    public void TheTunnelTakesLines()
    {
        AirModel model = AirModel.FromLines(HitranFile.Read(Example));
        double Of(double micrometres) => model.Refractivity(Wavelength.FromMicrometres(micrometres), Tunnel);
        ToolRow row = ToolRun.Row(
            $"tunnel metrology --opd 1m --laser 1.319um --wavelength 6.1um {Air} --lines {{0}}", Example);
        Assert.Equal(1e9 * (Of(6.1) - Of(1.319)) / (1 + Of(1.319)), row["correction_nm"], 1e-3);
    }

    [Theory]
    [InlineData("air --wavelength 6.1um --air roe", "exclude each other")]
    [InlineData("tunnel fringe --opd 1m --band-edges 4.1um,4.4um", "outside the air model")]
    public void WhatLinesCannotServeIsRefused(string call, string cause) =>
        Assert.Contains(cause, ToolRun.Refusal($"{call} {Air} --lines {{0}}", Example));
}
