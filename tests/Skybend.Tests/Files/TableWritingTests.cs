using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Skybend.Formats;
using static Skybend.Tests.Fixtures;

namespace Skybend.Tests;

public class TableWritingTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("+cmd|calc", "'+cmd|calc")]
    [InlineData("\t=1", "\"'\t=1\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("\u001b[2J", "\\u001b[2J")]
    [InlineData("-1.5e-3", "-1.5e-3")]
    [InlineData("+22:53:03", "+22:53:03")]
    [InlineData("-24°37′38″", "-24°37′38″")]
    [InlineData("-", "-")]
    public void TextStaysTextInCsv(string cell, string written) =>
        Assert.Equal($"name\n{written}\n", Written(TableFormat.Csv, ["name"], [cell]));

    [Fact]
    public void TheTerminalGetsNoControlCharacters() =>
        Assert.Equal(
            "name\n\\u001b]0\\u0007\\u009b\\u202e\\u000a\n",
            Written(TableFormat.Table, ["name"], ["\u001b]0\a\u009b\u202e\n"]));

    [Fact]
    public void JsonKeepsEveryDigitAndEveryCharacter()
    {
        const string Name = "\"é\\\n\u001b";
        using var json = JsonDocument.Parse(
            Written(TableFormat.Json, ["name", "x_m"], [Name, 0.1 + 0.2], [null, double.NaN]));
        Assert.Equal(
            (Name, 0.1 + 0.2),
            (json.RootElement[0].GetProperty("name").GetString(), json.RootElement[0].GetProperty("x_m").GetDouble()));
        Assert.Equal(JsonValueKind.Null, json.RootElement[1].GetProperty("x_m").ValueKind);
        Assert.Equal("[]\n", Written(TableFormat.Json, ["x_m"]));
    }

    [Fact]
    public void JsonTellsNumbersFromNames() => Assert.Equal(
        "[\n  {\"id\": \"007\", \"source\": 4472832130942575872, \"x_m\": 0.5, \"x_m_2\": 5}\n]\n",
        Encoding.UTF8.GetString(
            Convert(Table("id,source,x_m,x_m\n007,4472832130942575872,+.5,5.\n"), TableFormat.Json)));

    [Fact]
    public void TheTerminalRoundsByUnitAndListsOneWideRow()
    {
        Assert.Equal(
            "z_deg  refraction_arcsec\n 10.0           7.425124\n 12.5           9.000000\n",
            Written(TableFormat.Table, ["z_deg", "refraction_arcsec"], [10.0, 7.4251239], [12.5, 9.0]));
        string[] names = [new string('a', 60) + "_nm", new string('b', 60) + "_mm"];
        Assert.Equal($"{names[0]}  1.235\n{names[1]}  2\n", Written(TableFormat.Table, names, [1.23456, 2.0]));
    }

    [Theory]
    [InlineData("x_m", 5.8e-10, "5.8e-10")]
    [InlineData("x_m", -3.4e-9, "-3.4e-09")]
    [InlineData("x_m", 1.23e-8, "0.000000012")]
    [InlineData("x_nm", 0.58, "0.58")]
    [InlineData("x_nm", 2.6e-5, "2.6e-05")]
    [InlineData("x_nm", 0.0102, "0.010")]
    [InlineData("x_nm", 0.001, "0.001")]
    [InlineData("x_nm", 0, "0")]
    public void TheTerminalShowsTwoDigitsOfAnyValueThatIsNotExact(string name, double value, string shown) =>
        Assert.Equal(shown, Written(TableFormat.Table, [name], [value]).Split('\n')[1].Trim());

    [Fact]
    public void TheTerminalTellsASmallValueFromRoundingNoise() => Assert.Equal(
        "    x_m\n    2.5\n5.8e-10\n    0.0\n", Written(TableFormat.Table, ["x_m"], [2.5], [5.8e-10], [-4e-16]));

    [Theory]
    [InlineData(5.8e-10, 0.012, "0.000 0.012")]
    [InlineData(5.8e-10, 2.4e-11, "5.8e-10 2.4e-11")]
    public void AnErrorLimitsTheDigitsOfASmallValue(double delay, double error, string shown)
    {
        string row = Written(TableFormat.Table, ["delay_m", "delay_error_m"], [delay, error]).Split('\n')[1];
        Assert.Equal(shown.Split(' '), row.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public void EcsvStatesTypesAndUnits() => Assert.Contains(
        "# - {name: 'lapse_k_per_km', unit: 'K / km', datatype: float64}\n# - {name: 'n', datatype: int64}\n# - "
        + "{name: 'it''s', datatype: string}\n",
        Written(TableFormat.Ecsv, ["lapse_k_per_km", "n", "it's"], [6.5, 1, "x"]));

    [Fact]
    public void TextLateInANumericColumnIsReportedWhereItIsLost()
    {
        List<string> notes = [];
        byte[] parquet =
            Convert(
                Table("x_m\n" + string.Concat(Enumerable.Repeat("1\n", 70_000)) + "1.5\ncloudy\n"),
                TableFormat.Parquet,
                notes.Add);
        Assert.EndsWith(
            "\n1\n1.5\n\n", Encoding.UTF8.GetString(Convert(TableSource.Open(Input(parquet)), TableFormat.Csv)));
        Assert.Contains("'x_m'", Assert.Single(notes));
    }

    [Fact]
    public void AFailureInOneBlockStopsThePipeline()
    {
        TableSource table = Table("x_m\n" + string.Concat(Enumerable.Repeat("1234567\n", 200_000)));
        Assert.Throws<SkybendException>(
            () =>
                TablePipeline.Run(
                    table, block => block.Line(0) > 50_000 ? throw new SkybendException("no") : () => { }));
    }

    [Fact]
    public void AnOutputAppearsWholeOrNotAtAll()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("out.csv", "old");
        using (OutputFile abandoned = OutputFile.Create(path, []))
        {
            abandoned.Write("half"u8);
        }

        Assert.Equal(("old", path), (File.ReadAllText(path), Assert.Single(Directory.GetFiles(folder.Root))));
        using OutputFile finished = OutputFile.Create(path, []);
        finished.Write("new"u8);
        finished.Commit();
        Assert.Equal(("new", path), (File.ReadAllText(path), Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void AnInputIsNeverTheOutputUnderAnyName()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs ln and /dev/full");
        using var folder = new ScratchFolder();
        string input = folder.Write("in.csv", Log);
        File.CreateSymbolicLink(folder.PathOf("soft.csv"), input);
        Directory.CreateSymbolicLink(folder.PathOf("here"), folder.Root);
        Process.Start("ln", [input, folder.PathOf("hard.csv")]).WaitForExit();
        Assert.All(
            (string[])["in.csv", "soft.csv", "hard.csv", "here/in.csv"],
            name =>
                Assert.Contains(
                    "never overwritten",
                    Assert.Throws<SkybendException>(() => OutputFile.Create(folder.PathOf(name), [input])).Message));

        File.Copy(input, folder.PathOf("copy.csv"));
        OutputFile.Create(folder.PathOf("copy.csv"), [input]).Dispose();
        using OutputFile full = OutputFile.Create("/dev/full", [input]);
        Assert.Contains("No space", Assert.Throws<SkybendException>(() => full.Write("x"u8)).Message);
    }

    private static string Written(TableFormat format, string[] names, params object?[][] rows)
    {
        var table = new MemoryTable(names);
        Array.ForEach(rows, table.Add);
        using var output = new MemoryStream();
        table.WriteTo(output, format);
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
