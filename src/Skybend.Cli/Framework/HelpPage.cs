namespace Skybend.Cli;

/// <summary>
/// The help of one command. System.CommandLine cannot put options under headings, so it lists only the commands.
/// </summary>
internal sealed class HelpPage(TextWriter output, int width)
{
    /// <summary>Where a description starts. A longer name has a line to itself.</summary>
    private const int Margin = 32;

    /// <summary>A screen that leaves less than this for the text is left to fold the lines itself.</summary>
    private const int NarrowestText = 24;

    /// <param name="path">The words that call it, from skybend on.</param>
    /// <param name="command">Not a group.</param>
    public void Write(string path, ToolCommand command)
    {
        string files = command.Files switch
        {
            FileCount.Many => " [<FILE>...]",
            FileCount.Optional => " [<FILE>]",
            _ => "",
        };
        WriteProse(command.Summary);
        output.WriteLine($"\nUsage:\n  {path}{files} [options]\n");
        WriteExample(command);
        if (command.Files != FileCount.None)
        {
            output.WriteLine("\nArguments:");
            WriteEntry("<FILE>", command.FilesHelp);
        }

        foreach (HelpTopic topic in HelpTopics.Of(command))
        {
            output.WriteLine($"\n{topic.Heading}:");
            Array.ForEach(topic.Options, option => WriteEntry(Synopsis(option), option.Help));
        }
    }

    /// <summary>The command stays on one line, so that it can be copied.</summary>
    public void WriteExample(ToolCommand command)
    {
        output.WriteLine($"Example:\n  {command.Example}\n");
        WriteProse("Values take units (2.2um, 230GHz, 744hPa, 12C, 20%, 15arcsec); a bare angle is in degrees.");
        WriteProse("A list (10,20) or a range (0:85:5) gives a row for each value.");
    }

    private static string Synopsis(ToolOption option)
    {
        string names = option.Alias is null ? option.Name : $"{option.Name}, {option.Alias}";
        return option.Value is null ? names : $"{names} <{option.Value}>";
    }

    private void WriteProse(string text) => output.WriteLine(string.Join('\n', Folded(text, width)));

    private void WriteEntry(string name, string description)
    {
        string lead = $"  {name}  ".PadRight(Margin);
        if (lead.Length > Margin)
        {
            output.WriteLine(lead.TrimEnd());
            lead = "";
        }

        foreach (string line in Folded(description, width - Margin))
        {
            output.WriteLine(lead.PadRight(Margin) + line);
            lead = "";
        }
    }

    private static IEnumerable<string> Folded(string text, int room)
    {
        while (room >= NarrowestText && text.Length > room && text.LastIndexOf(' ', room) is > 0 and int gap)
        {
            yield return text[..gap];
            text = text[(gap + 1)..];
        }

        yield return text;
    }
}
