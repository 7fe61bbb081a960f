namespace Skybend.Cli;

/// <summary>The commands for radio and submillimetre astronomy.</summary>
internal static class RadioCommands
{
    public static ToolCommand[] All => [new SpectrumCommand(), new PhaseTransferCommand(), new WvrCommand()];
}
