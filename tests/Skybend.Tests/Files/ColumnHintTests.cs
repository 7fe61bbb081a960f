using System.Text.RegularExpressions;
using Skybend.Cli;

namespace Skybend.Tests;

/// <summary>A column is read or named, and the hint that names it leads to the right answer.</summary>
public partial class ColumnHintTests
{
    private const string Correct = "correct - --site paranal --format json";

    [Theory]
    [InlineData("sky_frequency_ghz", "230", "--frequency 230GHz")]
    [InlineData("pwv_zenith_mm", "1.5", "--pwv 1.5mm")]
    [InlineData("humidity_g_per_m3", "4.1", "--humidity 4.1g/m3")]
    [InlineData("Absolute humidity (g/m³)", "4.1", "--humidity 4.1g/m3")]
    [InlineData("humidity", "4.1g/m3", "--humidity 4.1g/m3")]
    public void AColumnDoesWhatItsOptionDoes(string name, string cell, string option) =>
        Assert.Equal(Refraction(Table("id", "a"), option), Refraction(Table(name, cell), ""), 1e-9);

    [Theory]
    [InlineData("freq", "230000000000", "--frequency 230GHz")]
    [InlineData("centre_freq_mhz", "230000", "--frequency 230GHz")]
    [InlineData("Pressure", "22", "--pressure 22inHg")]
    [InlineData("Pressure", "74400", "--pressure 744hPa")]
    [InlineData("wxPress [Pa]", "74400", "--pressure 744hPa")]
    [InlineData("Temp", "280", "--temperature 280K")]
    [InlineData("T_2m [F]", "41", "--temperature 5C")]
    [InlineData("rh_2m", "20", "--humidity 20%")]
    [InlineData("tel_ambi_rhum", "8", "--humidity 8%")]
    [InlineData("gps_pwv_cm", "0.15", "--pwv 1.5mm")]
    public void TheFirstHintGivesWhatTheOptionGives(string name, string cell, string option)
    {
        string table = Table(name, cell);
        Match hint = Hint().Match(ToolRun.WithInput(table, Correct).Error);
        Assert.True(hint.Success);
        Assert.Equal(
            Refraction(Table("id", "a"), option), Refraction(table, "--columns {0}", hint.Groups["item"].Value), 1e-9);
    }

    [Theory]
    [InlineData("Temp", "45", "Temp=temperature_c if it is in C, or --columns Temp=temperature_f if it is in F")]
    [InlineData("Pressure", "744", "pressure_mmhg if it is in mmHg; but --columns Pressure=_ if it is reduced")]
    [InlineData("freq", "1400", "freq=frequency_ghz if it is in GHz, or --columns freq=frequency_mhz if it is in MHz")]
    public void WhereSeveralUnitsFitEachHintHasItsCondition(string name, string cell, string words) =>
        Assert.Contains(words, ToolRun.WithInput(Table(name, cell), Correct).Error);

    [Theory]
    [InlineData("inside_temperature_c")]
    [InlineData("Temp (max)")]
    [InlineData("pwv_slant_mm")]
    [InlineData("rest_frequency_ghz")]
    public void AnotherSensorIsNamedAndNotAdvised(string name)
    {
        string error = ToolRun.WithInput(Table(name, "20"), Correct).Expect(Tool.Done).Error;
        Assert.Matches($"warning: .*'{Regex.Escape(name)}' is not read", error);
        Assert.DoesNotMatch(Hint(), error);
    }

    [Fact]
    public void GramsInACubicMetreAreMolesOfEighteenGrams() => Assert.Equal(
        4.1 / 18.015,
        ToolRun.Row("air --temperature 15C --pressure 1013.25hPa --humidity 4.1g/m3")["water_density_mol_per_m3"],
        1e-5);

    private static string Table(string name, string cell) => $"zenith_true_deg,{name}\n45,{cell}\n";

    private static double Refraction(string table, string options, params string[] words) => Assert.Single(
        ToolRun.WithInput(table, $"{Correct} {options}", words).Expect(Tool.Done).Json())["refraction_arcsec"];

    [GeneratedRegex(@"--columns (?:'(?<item>[^']+)'|(?<item>[^\s;,]+))")]
    private static partial Regex Hint();
}
