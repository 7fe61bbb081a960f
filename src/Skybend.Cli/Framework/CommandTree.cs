using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Text;

namespace Skybend.Cli;

/// <summary>
/// Our commands as System.CommandLine sees them. Values stay text here, so that we word every refusal ourselves.
/// </summary>
internal sealed class CommandTree
{
    private readonly Command _root =
        new(
            "skybend",
            "What the air did to your light: refraction, dispersion and delay, from the ultraviolet to the radio.")
    {
        new HelpOption { Recursive = true },
        new VersionOption(),
    };

    private readonly Dictionary<Command, ToolCommand> _commands = [];

    /// <summary>Only the command that is asked for gets its options, which keeps the start quick.</summary>
    public CommandTree(IEnumerable<ToolCommand> commands, string? wanted)
    {
        foreach (ToolCommand command in commands)
        {
            _root.Subcommands.Add(command.Name == wanted ? Build(command) : new(command.Name, command.Summary));
        }
    }

    public ParseResult Parse(string[] args) =>
        _root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });

    /// <summary>The call to run, or null if the user asked for help or the version.</summary>
    public Call? CallOf(ParseResult parsed, Terminal terminal)
    {
        if (parsed.Action is HelpAction
            || parsed.CommandResult.Children.Any(child => child is OptionResult { Option: VersionOption }))
        {
            return null;
        }

        ToolCommand? command = _commands.GetValueOrDefault(parsed.CommandResult.Command);
        string[] files =
            [
                .. parsed.CommandResult.Children.OfType<ArgumentResult>()
                .SelectMany(result => result.Tokens)
                .Select(token => token.Value),
            ];
        string help = $"see {string.Join(' ', Path(parsed.CommandResult))} --help";
        if (files.Where(file => file.StartsWith("--", StringComparison.Ordinal))
            .Concat(parsed.UnmatchedTokens).FirstOrDefault() is string stray)
        {
            throw new SkybendException(
                $"{SafeText.Quote(stray)} is not understood here{Suggestion(stray, parsed.CommandResult.Command)}; "
                + $"{help}");
        }

        if (command is null || (parsed.Errors.Count > 0 && command is not CommandGroup))
        {
            throw new SkybendException(
                $"{(parsed.Errors.Count > 0 ? parsed.Errors[0].Message.TrimEnd('.') : "a command is needed")}; {help}");
        }

        Dictionary<string, string[]> given = parsed.CommandResult.Children.OfType<OptionResult>()
            .Where(result => !result.Implicit)
            .ToDictionary(result => result.Option.Name, result => result.Tokens.Select(token => token.Value).ToArray());
        return new(command, given, files, terminal);
    }

    /// <summary>Prints the help with a worked example, or the version.</summary>
    public int Explain(ParseResult parsed, Terminal terminal)
    {
        // System.CommandLine prints the stack of any exception under it, so a closed pipe must come to light outside.
        using var output = new StringWriter();
        var page = new HelpPage(output, terminal.Width());
        ToolCommand? command = _commands.GetValueOrDefault(parsed.CommandResult.Command);
        int status = Tool.Done;
        if (parsed.Action is HelpAction && command is not (null or CommandGroup))
        {
            page.Write(string.Join(' ', Path(parsed.CommandResult)), command);
        }
        else
        {
            status = parsed.Invoke(new InvocationConfiguration { Output = output, Error = terminal.Error() });
            if (parsed.Action is HelpAction)
            {
                page.WriteExample(command ?? Tool.Commands[0]);
            }
        }

        using Stream stream = terminal.Output();
        stream.Write(Encoding.UTF8.GetBytes(output.ToString()));
        return status;
    }

    private static IEnumerable<string> Path(SymbolResult? result) =>
        result is CommandResult command ? Path(command.Parent).Append(command.Command.Name) : [];

    private static string Suggestion(string typed, Command command)
    {
        IEnumerable<string> names = command.Children.Where(child => child is not Argument).Select(child => child.Name);
        return Spelling.Nearest(typed, names) is string meant ? $" (did you mean {meant}?)" : "";
    }

    private Command Build(ToolCommand ours)
    {
        var command = new Command(ours.Name, ours.Summary);
        _commands[command] = ours;
        foreach (ToolCommand member in (ours as CommandGroup)?.Members ?? [])
        {
            command.Subcommands.Add(Build(member));
        }

        foreach (ToolOption option in ours.AllOptions)
        {
            string[] aliases = option.Alias is null ? [] : [option.Alias];
            command.Options.Add(
                option.Value is null ? new Option<bool>(option.Name, aliases) { Arity = ArgumentArity.Zero }
                : option.Repeats ? new Option<string[]>(option.Name, aliases)
                : new Option<string>(option.Name, aliases));
        }

        if (ours.Files != FileCount.None)
        {
            command.Arguments.Add(ours.Files == FileCount.Many
                ? new Argument<string[]>("FILE") { Arity = ArgumentArity.ZeroOrMore }
                : new Argument<string>("FILE") { Arity = ArgumentArity.ZeroOrOne });
        }

        return command;
    }
}
