using Skybend.Cli;
using Skybend.Formats;

namespace Skybend.Tests;

public class HelpTests
{
    internal static IEnumerable<(string Path, ToolCommand Command)> Commands => Tool.Commands.SelectMany(command =>
        command is CommandGroup group
            ? group.Members.Select(member => ($"{group.Name} {member.Name}", member))
            : [(command.Name, command)]);

    [Fact]
    public void EveryOptionIsListedOnceWithAllItsWords()
    {
        foreach ((string path, ToolCommand command) in Commands)
        {
            string[] entries = HelpOf(path).Split("\n  --")[1..];
            Assert.Equal(command.AllOptions.Count(), entries.Length);
            foreach (ToolOption option in command.AllOptions)
            {
                string entry = Assert.Single(entries, each => $"--{Words(each)[0].TrimEnd(',')}" == option.Name);
                Assert.Contains(option.Help, string.Join(' ', Words(entry)));
            }
        }
    }

    [Fact]
    public void TheExampleAndTheCommonOptionsComeFirst()
    {
        string help = HelpOf("pair");
        int[] places = Array.ConvertAll(
            ["Example:", "Common options:", "\n  --site ", "Options of pair:", "\n  --separation ", "Models:"],
            text => help.IndexOf(text, StringComparison.Ordinal));
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
    }

    [Fact]
    public void DescriptionsFitTheScreen()
    {
        using var output = new StringWriter();
        new HelpPage(output, width: 79).Write("skybend correct", Tool.Commands[0]);
        string listed = output.ToString().Split("Arguments:")[1];
        Assert.InRange(listed.Split('\n').Max(line => line.TrimEnd().Length), 70, 79);
    }

    private static string HelpOf(string path) => ToolRun.Of($"{path} --help").Expect(Tool.Done).Output;

    private static string[] Words(string text) => text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
