namespace Skybend.Cli;

/// <summary>The commands for the air inside an interferometer.</summary>
internal static class IndoorCommands
{
    public static ToolCommand[] All =>
    [
        new CommandGroup(
            "tunnel",
            "Inside an interferometer: laser metrology, fringes, beam bending, the phase shifter and draughts",
            new MetrologyCommand(),
            new FringeCommand(),
            new BeamCommand(),
            new PrismCommand(),
            new EnclosureCommand()),
        new SensorsCommand(),
    ];
}
