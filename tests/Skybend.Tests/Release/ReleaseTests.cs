using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.VisualBasic.FileIO;

namespace Skybend.Tests;

/// <summary>
/// A script written for release 0.1.0 still works: its calls keep their exit status, their columns and their meaning,
/// and the tables that it saved are still read. This is a check of compatibility and not of accuracy; see
/// <see cref="MeaningBands"/>. Notes on standard error and the wording of a failure are not held.
/// </summary>
public partial class ReleaseTests
{
    public static TheoryData<int, string> Calls => [.. ReleasedCall.All.Select((call, index) => (index, call.Line))];

    public static TheoryData<string> Commands => [.. OptionsByCommand.Keys];

    private static Dictionary<string, string[]> OptionsByCommand => ReleasedCall.LinesOf("options.txt")
        .Select(line => line.Split(": "))
        .ToDictionary(parts => parts[0], parts => parts[1].Split(' '));

    [Theory]
    [MemberData(nameof(Calls))]
    public void ADocumentedCallKeepsItsStatusColumnsAndMeaning(int index, string line)
    {
        ReleasedCall call = ReleasedCall.All[index];
        string written = Run(call, line);
        if (call.Columns.Length == 0)
        {
            return;
        }

        if (HasTypes(call))
        {
            // The release took a type for a black body, as the semi-full approach still does in a standard band.
            line = call.Command == "pair"
                ? line + (line.Contains("--approach") ? "" : " --approach semi-full")
                : line.Replace("M2V", "3560K").Replace("A0V", "9700K");
            written = Run(call, line);
        }

        if (line.Contains("--format table"))
        {
            // The aligned table rounds its numbers, so they are taken from the same call as CSV.
            Assert.Matches("(?s)" + string.Join(".*", call.Columns.Select(Regex.Escape)), written);
            written = Run(call, line.Replace("--format table", "--format csv"));
        }

        // A new column may follow the released ones, as it shifts none of them.
        List<string[]> table = ReadCsv(written);
        Assert.Equal(call.Columns, table[0].Take(call.Columns.Length));
        Assert.Equal(call.RowCount, table.Count - 1);
        string[] changes = [.. call.Rows.Keys.SelectMany(row => Changes(call, row, table[row]))];
        Assert.True(changes.Length == 0, string.Join('\n', changes));
    }

    /// <summary>
    /// A call is refused for the first word that is not understood, which must be the one planted last.
    /// </summary>
    [Theory]
    [MemberData(nameof(Commands))]
    public void ACommandTakesEveryReleasedOption(string command) => Assert.All(OptionsByCommand[command], option =>
    {
        // This value would itself be refused if its option had become a flag.
        string words = option.Replace("=", " --its-value");
        Assert.Contains("'--planted'", ToolRun.Refusal($"{command} {words} --planted"));
    });

    [Theory]
    [InlineData("refract", "zenith_true_deg", 30.00668, 30)]
    [InlineData("correct", "dec_apparent_deg", -51.0613, -51.0665)]
    [InlineData("refract", "refraction_arcsec", 24.06, -24.06)]
    [InlineData("pair", "separation_true_arcsec", 0.45005, 0.45)]
    [InlineData("delay", "delay_wet_m", 0.0084, 8.4)]
    [InlineData("correct", "delay_m", 3.445, 3.578)]
    [InlineData("air", "wavelength_um", 0.656461, 0.65628)]
    public void TheBandsCatchAnotherSideSignOrUnit(string command, string column, double released, double mistaken) =>
        Assert.True(Math.Abs(mistaken - released) > MeaningBands.Allowance(command, column, released, 24));

    /// <summary>Runs a call on the frozen inputs, checks its status and its plot, and returns what it wrote.</summary>
    private static string Run(ReleasedCall call, string line)
    {
        using var scratch = new ScratchFolder();
        string placed = OutputName().Replace(InputName().Replace(line, "{0}/$0"), "{1}/$0");
        ToolRun run = ToolRun.WithInput(call.Input, placed, ReleasedCall.Folder, scratch.Root).Expect(call.Status);
        string written = run.Output;
        foreach (string name in OutputName().Matches(line).Select(match => match.Value))
        {
            string text = File.ReadAllText(scratch.PathOf(name));
            if (Path.GetExtension(name) == ".svg")
            {
                Assert.Contains("<svg", text);
            }
            else
            {
                written = text;
            }
        }

        return written.Replace(ReleasedCall.Folder + "/", "");
    }

    private static IEnumerable<string> Changes(ReleasedCall call, int row, string[] cells)
    {
        string[] released = call.Rows[row];
        int refractionColumn = Array.IndexOf(call.Columns, "refraction_arcsec");
        double refraction = refractionColumn < 0 ? 0 : Number(released[refractionColumn]) ?? 0;
        foreach ((string column, string then, string now) in call.Columns.Zip(released, cells))
        {
            if (call.Command == "pair" && call.Line.Contains("--filter") && StarsError().IsMatch(column))
            {
                // These now count what a star's description leaves out, and so may only have grown.
                if (!(Number(now) >= 0.7 * Number(then)))
                {
                    yield return $"row {row}: {column} was {then} and is '{now}'";
                }
            }
            else if (Number(then) is double value)
            {
                double allowance = MeaningBands.Allowance(call.Command, column, value, refraction);
                if (!(Math.Abs((Number(now) ?? double.NaN) - value) <= allowance))
                {
                    yield return Invariant($"row {row}: {column} was {then} ± {allowance:G2} and is '{now}'");
                }
            }
            else if (!SaysTheSame(column, then, now))
            {
                yield return Invariant($"row {row}: {column} was '{then}' and is '{now}'");
            }
        }
    }

    private static bool HasTypes(ReleasedCall call) =>
        call.Command is "pair" or "dispersion" && TypeOfStar().IsMatch($"{call.Line} {call.Input}");

    /// <summary>Text that is written for people may be reworded.</summary>
    private static bool SaysTheSame(string column, string then, string now) => column switch
    {
        "status" when then != "ok" => now is not ("ok" or ""),
        "keywords" => now.Length > 0,
        _ => now == then,
    };

    private static double? Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    /// <summary>Reads with the runtime's parser, as a user's script would not use ours.</summary>
    private static List<string[]> ReadCsv(string text)
    {
        using var parser = new TextFieldParser(new StringReader(text)) { Delimiters = [","] };
        List<string[]> rows = [];
        while (parser.ReadFields() is string[] cells)
        {
            rows.Add(cells);
        }

        return rows;
    }

    [GeneratedRegex(@"--(star|primary|secondary) [OBAFGKMLTY][0-9]|primary_type|examples/pairs\.csv")]
    private static partial Regex TypeOfStar();

    [GeneratedRegex("_error(_primary|_secondary)?_(uas|deg)$")]
    private static partial Regex StarsError();

    [GeneratedRegex(@"(?<= )(examples|tables)/")]
    private static partial Regex InputName();

    [GeneratedRegex(@"(?<= (-o|--plot) )\S+")]
    private static partial Regex OutputName();
}
