using System.Text;

namespace Skybend.Cli;

/// <summary>
/// Prints a script that completes commands, options and their usual values. It never starts the tool, so it is instant.
/// </summary>
internal sealed class CompletionCommand : ToolCommand
{
    private static readonly ToolOption Shell =
        new("--shell", "NAME", "bash (the default), zsh or fish") { Suggestions = OptionSet.NamesOf<Dialect>() };

    private enum Dialect
    {
        Bash,
        Zsh,
        Fish,
    }

    public override string Name => "completion";

    public override string Summary => "Prints a script for tab completion; load it with: source <(skybend completion)";

    public override string Example => "skybend completion --shell bash";

    public override IEnumerable<ToolOption> Options => [Shell];

    public override void Run(Call call)
    {
        (string Path, ToolCommand Command)[] commands = [.. Flatten("", new CommandGroup("", "", Tool.Commands))];
        string script = call.Choice<Dialect>(Shell) switch
        {
            Dialect.Fish => Fish(commands),
            Dialect.Zsh => "autoload -U +X bashcompinit && bashcompinit\n" + Bash(commands),
            _ => Bash(commands),
        };
        using Stream output = call.Terminal.Output();
        output.Write(Encoding.UTF8.GetBytes(script));
    }

    /// <summary>
    /// Every command with the words that lead to it; a group comes after its members, so the longest path matches
    /// first.
    /// </summary>
    private static IEnumerable<(string Path, ToolCommand Command)> Flatten(string path, ToolCommand command) =>
        ((command as CommandGroup)?.Members ?? [])
            .SelectMany(member => Flatten($"{path}{member.Name} ", member))
            .Append((path, command));

    private static IEnumerable<string> Words(ToolCommand command) =>
        command is CommandGroup group
            ? group.Members.Select(member => member.Name)
            : command.AllOptions
            .SelectMany(option => (string[])[option.Name, option.Alias ?? option.Name])
            .Distinct()
            .Append("--help");

    /// <summary>A name with an apostrophe, such as K', would open a quotation in the shell.</summary>
    private static string Values(ToolOption option) =>
        string.Join(' ', option.Suggestions.Where(value => !value.Contains('\'')));

    private static string Bash((string Path, ToolCommand Command)[] commands)
    {
        IEnumerable<string> cases = commands.SelectMany(entry => entry.Command.AllOptions
            .Where(option => option.Suggestions.Count > 0)
            .Select(option => $"        \"{entry.Path}\"*\"|{option.Name}|\"*) words=\"{Values(option)}\" ;;")
            .Append(
                $"        \"{entry.Path}\"*{(entry.Command is CommandGroup ? "" : "\"|-\"")}) "
                + $"words=\"{string.Join(' ', Words(entry.Command))}\" ;;")
            .Append($"        \"{entry.Path}\"*) ;;"));
        return $$"""
            _skybend() {
                local word=${COMP_WORDS[COMP_CWORD]} words=
                case "${COMP_WORDS[*]:1:$((COMP_CWORD - 1))} |${COMP_WORDS[COMP_CWORD - 1]}|${word:0:1}" in
            {{string.Join('\n', cases)}}
                esac
                COMPREPLY=($(compgen -W "$words" -- "$word"))
            }
            complete -o default -F _skybend skybend

            """;
    }

    private static string Fish((string Path, ToolCommand Command)[] commands) =>
        string.Concat(commands.SelectMany(entry =>
    {
        string seen = entry.Path.Length == 0
            ? "__fish_use_subcommand"
            : $"__fish_seen_subcommand_from {entry.Path.TrimEnd().Split(' ')[^1]}";
        return entry.Command is CommandGroup
            ? [$"complete -c skybend -f -n '{seen}' -a '{string.Join(' ', Words(entry.Command))}'\n"]
            : entry.Command.AllOptions.Select(option => $"complete -c skybend -n '{seen}' -l {option.Name[2..]}"
                + (option.Suggestions.Count > 0
                    ? $" -x -a '{Values(option)}'\n"
                    : option.Value is null ? "\n" : " -r\n"));
    }));
}
