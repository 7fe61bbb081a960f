using System.Text.RegularExpressions;

namespace Skybend.Web;

/// <summary>One tab's fields: the options of one of the tool's commands, and what has been typed into them.</summary>
public abstract partial class Form
{
    private string? _lastEdited;

    internal Form(ToolCommand command) => Command = command;

    internal ToolCommand Command { get; }

    internal abstract string Title { get; }

    /// <summary>A sentence on what the tab does.</summary>
    internal abstract string Lead { get; }

    /// <summary>The fields that are always shown.</summary>
    internal abstract HelpTopic[] MainFields { get; }

    /// <summary>The command's other options, under the headings of its help.</summary>
    internal HelpTopic[] MoreFields => field ??= FindMoreFields();

    internal Entries Entries { get; private set; } = new();

    /// <summary>What the address held that this tab cannot take.</summary>
    internal Remark[] Strays { get; private set; } = [];

    /// <summary>Counts the changes, so that a result can tell whether it is still current.</summary>
    internal int Version { get; private set; }

    /// <summary>The options that have a field, by name.</summary>
    internal Dictionary<string, ToolOption> Offered =>
        field ??= Command.Options.Distinct().Where(Offers).ToDictionary(option => option.Name);

    /// <summary>Such as "Dew point".</summary>
    internal static string LabelOf(ToolOption option) => option.Name switch
    {
        "--ra" => "Right ascension",
        "--dec" => "Declination",
        "--weather" => "Weather log",
        "--add" => "Add columns",
        _ => Labels.Of(WordsOf(option), null),
    };

    internal static bool NamesFile(ToolOption option) =>
        option.Value is "FILE" or "LOG" && option != SharedOptions.Output;

    /// <summary>The tool's help, less the file that some options take in place of a name.</summary>
    internal virtual string HelpOf(ToolOption option) =>
        option.Value is "STAR" or "BAND" or "KIND" && option.Help.Split(", or ") is [string names, string other]
        && other.Contains("file", StringComparison.Ordinal)
            ? names
            : option.Help;

    /// <summary>The option of this name or alias, if an address can give it.</summary>
    internal ToolOption? Find(string name) =>
        Offered.Values.FirstOrDefault(option => (option.Name == name || option.Alias == name) && !NamesFile(option));

    internal bool IsMain(string name) => MainFields.Any(topic => topic.Options.Any(option => option.Name == name));

    /// <summary>Replaces all entries.</summary>
    internal void Fill(Entries given)
    {
        List<Remark> strays = [];
        Entries = new();
        foreach (string name in given.Names)
        {
            if (Find(name) is not ToolOption option)
            {
                strays.Add(Remark.Warning($"the address has {SafeText.Quote(name[2..])}, which this tab ignores"));
            }
            else if (option.Value is null)
            {
                Enter(option, given[name] is "false" or "no" or "0" ? "" : "yes");
            }
            else
            {
                Enter(option, given[name]!);
                if (given.All(name).Length > 1)
                {
                    strays.Add(Remark.Warning($"the address gives {name[2..]} more than once; the last is used"));
                }
            }
        }

        (Strays, _lastEdited) = ([.. strays], null);
        Version++;
    }

    /// <summary>Takes what the user has typed into a field.</summary>
    internal virtual void Edit(ToolOption option, string text) => Enter(option, text);

    /// <summary>Takes what a field holds. An empty field gives no option, and any text sets a flag.</summary>
    internal void Enter(ToolOption option, string text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            Entries.Remove(option.Name);
        }
        else
        {
            Entries.Set(option.Name, option.Value is null ? [] : [text.Trim()]);
        }

        (Strays, _lastEdited) = ([], option.Name);
        Version++;
    }

    /// <summary>
    /// The field beside which an error belongs: the one that it names, by option or in its first words, or else the
    /// one that was edited last.
    /// </summary>
    internal ToolOption? FieldOf(Remark error)
    {
        string cause = error.Text.Split("; for example")[0];
        ToolOption? named = OptionName().Matches(cause)
            .Select(match => Offered.GetValueOrDefault(match.Value))
            .OfType<ToolOption>()
            .OrderByDescending(option => option.Name == _lastEdited && BlamesLastEdit)
            .ThenByDescending(option => IsMain(option.Name))
            .FirstOrDefault();
        string subject = cause.StartsWith("the ", StringComparison.Ordinal) ? cause[4..] : cause;
        return named
            ?? Offered.Values.FirstOrDefault(option =>
                Entries.Has(option.Name) && subject.StartsWith(WordsOf(option) + " ", StringComparison.Ordinal))
            ?? (BlamesLastEdit && _lastEdited is not null ? Offered[_lastEdited] : null);
    }

    /// <summary>Whether a new error comes of the last edit, as it does where each edit is tried at once.</summary>
    private protected abstract bool BlamesLastEdit { get; }

    private protected abstract bool Offers(ToolOption option);

    /// <summary>Fields by their names in an address.</summary>
    private protected HelpTopic Fields(string heading, params string[] names) =>
        new(heading, Array.ConvertAll(names, name => Offered[$"--{name}"]));

    private static string WordsOf(ToolOption option) => Labels.InWords(option.Name[2..].Replace('-', '_'));

    private HelpTopic[] FindMoreFields()
    {
        bool IsLeft(ToolOption option) => Offered.ContainsKey(option.Name) && !IsMain(option.Name);
        return
        [
            .. HelpTopics.Of(Command)
                .Select(topic => topic with { Options = Array.FindAll(topic.Options, IsLeft) })
                .Where(topic => topic.Options.Length > 0),
        ];
    }

    [GeneratedRegex("(?<![^ (])--[a-z0-9-]+")]
    private static partial Regex OptionName();
}
