namespace Skybend.Cli;

internal static class Program
{
    /// <summary>Where the tool starts, whether the .NET runtime runs it or the native launcher does.</summary>
    internal static int Main(string[] args)
    {
        using Utf8Console? console = Utf8Console.OnWindows();
        var terminal = Terminal.OfProcess();
        if (Environment.GetEnvironmentVariable("SKYBEND_SHOW_WIDTH") == "1")
        {
            terminal.Say(Invariant($"note: a vector holds {(int)Lanes.Widest} doubles"));
        }

        return Tool.Run(args, terminal);
    }
}
