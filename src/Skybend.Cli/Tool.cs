using System.CommandLine;

namespace Skybend.Cli;

/// <summary>The skybend command: finds the subcommand, runs it, and turns the outcome into an exit status.</summary>
internal static class Tool
{
    public const int Done = 0;
    public const int SomeRowsFailed = 1;
    public const int Refused = 2;

    public static ToolCommand[] Commands =>
    [
        new CorrectCommand(),
        new RefractCommand(),
        new AirCommand(),
        new ProfileCommand(),
        new DelayCommand(),
        .. RadioCommands.All,
        .. AstrometryCommands.All,
        new FieldCommand(),
        new HorizonCommand(),
        new BaselineCommand(),
        .. IndoorCommands.All,
        new CompletionCommand(),
    ];

    public static int Run(string[] args, Terminal terminal) => StatusOf(terminal, () =>
    {
        var tree = new CommandTree(Commands, args.FirstOrDefault());
        ParseResult parsed = tree.Parse(args.Length == 0 ? ["--help"] : args);
        using Call? call = tree.CallOf(parsed, terminal);
        return call?.Run() ?? tree.Explain(parsed, terminal);
    });

    /// <summary>Runs a command whose options are known apart, as those of the web page's fields are.</summary>
    public static int Run(
        ToolCommand command, Dictionary<string, string[]> options, IReadOnlyList<string> files, Terminal terminal) =>
        StatusOf(terminal, () =>
        {
            using var call = new Call(command, options, files, terminal);
            return call.Run();
        });

    private static int StatusOf(Terminal terminal, Func<int> run)
    {
        try
        {
            return run();
        }
        catch (OutputClosedException)
        {
            return Done;
        }
        catch (Exception fault)
        {
            Exception cause = fault is AggregateException ? fault.GetBaseException() : fault;
            string blame = cause is SkybendException or IOException or UnauthorizedAccessException
                ? ""
                : $"a fault in Skybend itself, please report it with your command: {cause.GetType().Name}: ";
            terminal.Say($"error: {blame}{cause.Message}");
            return Refused;
        }
    }
}
