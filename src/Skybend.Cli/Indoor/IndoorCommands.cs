namespace Skybend.Cli;

/// <summary>The commands for the air inside an interferometer.</summary>
internal static class IndoorCommands
{
    public static ToolCommand[] All => [];
}
