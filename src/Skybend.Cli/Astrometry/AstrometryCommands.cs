namespace Skybend.Cli;

/// <summary>The commands for relative astrometry.</summary>
internal static class AstrometryCommands
{
    public static ToolCommand[] All => [new DispersionCommand(), new PairCommand(), new BudgetCommand()];
}
