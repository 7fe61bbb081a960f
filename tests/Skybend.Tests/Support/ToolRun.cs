using System.Globalization;
using System.Text;
using System.Text.Json;
using Skybend.Cli;

namespace Skybend.Tests;

/// <summary>The tool, run in this process with its streams captured.</summary>
internal sealed record ToolRun(int Status, string Output, string Error)
{
    /// <summary>
    /// Runs a command line that is split at spaces; each {0}, {1}, … stands for one of the further words.
    /// </summary>
    public static ToolRun Of(string line, params string[] words) => WithInput("", line, words);

    public static ToolRun WithInput(string input, string line, params string[] words)
    {
        string[] args =
            [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => string.Format(CultureInfo.InvariantCulture, word, words))];
        using var output = new MemoryStream();
        using var error = new StringWriter();
        TextWriter shared = TextWriter.Synchronized(error);
        int status = Tool.Run(
            args, new(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), () => output, () => shared));
        Assert.DoesNotContain("a fault in Skybend itself", error.ToString());
        return new(status, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>The rows of a command that must succeed.</summary>
    public static ToolRow[] Rows(string line, params string[] words) =>
        Of(line + " --format json", words).Expect(Tool.Done).Json();

    public static ToolRow Row(string line, params string[] words) => Assert.Single(Rows(line, words));

    /// <summary>The message of a command that must be refused.</summary>
    public static string Refusal(string line, params string[] words) => Of(line, words).Expect(Tool.Refused).Error;

    public ToolRun Expect(int status)
    {
        Assert.True(Status == status, $"exit status {Status}, not {status}: {Error}");
        return this;
    }

    public ToolRow[] Json() =>
        [.. JsonDocument.Parse(Output).RootElement.EnumerateArray().Select(row => new ToolRow(row))];
}

/// <summary>One row of the tool's JSON.</summary>
internal readonly struct ToolRow(JsonElement row)
{
    /// <summary>A number, or NaN for an empty cell.</summary>
    public double this[string column] =>
        row.GetProperty(column) is { ValueKind: JsonValueKind.Number } cell ? cell.GetDouble() : double.NaN;

    public IEnumerable<string> Columns => row.EnumerateObject().Select(cell => cell.Name);

    public string Text(string column) => row.GetProperty(column).ToString();
}
