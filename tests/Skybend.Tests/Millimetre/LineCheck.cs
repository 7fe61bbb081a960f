using System.Text.RegularExpressions;

namespace Skybend.Tests;

/// <summary>One row of the line model's check values.</summary>
internal sealed record LineCheck(
    string Origin, LineModelForm Form, string State, double Gigahertz, string Quantity, double Value)
{
    public static IReadOnlyList<LineCheck> All { get; } =
        [.. File.ReadLines(TestFiles.Data("line-model-checks.csv")).Skip(2).Select(line => Of(line.Split(',')))];

    public double Setting(string name) =>
        EmbeddedTable.Number(Regex.Match(State, $"(?:^|;){name}=([^ ;]+)").Groups[1].Value);

    public void AssertNear(double actual, double relative) =>
        Assert.True(Math.Abs(actual - Value) <= relative * Math.Abs(Value), $"{this}: got {actual}");

    private static LineCheck Of(string[] cells) => new(
        cells[0],
        cells[1] == "itu676" ? LineModelForm.Itu676 : LineModelForm.Extended,
        cells[2],
        cells[3] == "" ? 1 : EmbeddedTable.Number(cells[3]),
        cells[4],
        EmbeddedTable.Number(cells[5]));
}
