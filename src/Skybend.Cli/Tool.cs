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

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            var tree = new CommandTree(Commands, args.FirstOrDefault());
            ParseResult parsed = tree.Parse(args.Length == 0 ? ["--help"] : args);
            if (tree.CallOf(parsed, terminal) is not Call call)
            {
                return tree.Explain(parsed, terminal);
            }

            using (call)
            {
                return call.Run();
            }
        }
        catch (OutputClosedException)
        {
            return Done;
        }
        catch (Exception fault)
        {
            Exception cause = fault is AggregateException ? fault.GetBaseException() : fault;
            terminal.Say(cause is SkybendException or IOException or UnauthorizedAccessException
                ? $"error: {cause.Message}"
                : $"error: a fault in Skybend itself, please report it with your command: {cause.GetType().Name}: {cause.Message}");
            return Refused;
        }
    }
}
