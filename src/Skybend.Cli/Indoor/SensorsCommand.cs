namespace Skybend.Cli;

internal sealed class SensorsCommand : ToolCommand
{
    private static readonly ToolOption Analysis =
        new("--analysis", "NAME",
            $"One of {string.Join(", ", OptionSet.NamesOf<Kind>())}; by default the first")
        { Suggestions = OptionSet.NamesOf<Kind>() };

    private enum Kind
    {
        Summary,
        Series,
        Slots,
        Compare,
        Spectrum,
        Lag,
        Faults,
        ScaleHeight,
        Histogram,
        Scatter,
    }

    public override string Name => "sensors";

    public override string Summary => "Statistics of temperature, humidity and pressure logs, in nanometres of path";

    public override string Example => "skybend sensors examples/sensors.csv --analysis slots";

    public override FileCount Files => FileCount.Many;

    public override string FilesHelp =>
        "Logs (tables or RINEX), one for each sensor, or with columns such as lab_temperature_c; - for standard input";

    public override IEnumerable<ToolOption> Options =>
    [
        Analysis, .. SensorSet.Options, .. SingleSensorReports.Options, .. SensorPairReports.Options,
        .. SensorHistogram.Options, .. SensorScatter.Options, SharedOptions.Wavelength, Tunnel.Laser, SharedOptions.Air,
        SharedOptions.Pressure with { Help = "For logs without a barometer" },
        .. SharedOptions.PlaceGroup,
        .. SharedOptions.TableGroup,
        .. SharedOptions.OutputGroup,
    ];

    public override void Run(Call call)
    {
        if (call.Files.Count == 0 && call.Terminal.InputIsKeyboard)
        {
            throw call.Needs("a file");
        }

        Action<Call, SensorSet> analyse = call.Choice<Kind>(Analysis) switch
        {
            Kind.Series => SingleSensorReports.Series,
            Kind.Slots => SingleSensorReports.Slots,
            Kind.Spectrum => SingleSensorReports.Spectrum,
            Kind.Faults => SingleSensorReports.Faults,
            Kind.Compare => SensorPairReports.Compare,
            Kind.Lag => SensorPairReports.Lag,
            Kind.ScaleHeight => SensorPairReports.ScaleHeight,
            Kind.Histogram => SensorHistogram.Run,
            Kind.Scatter => SensorScatter.Run,
            _ => SingleSensorReports.Summary,
        };
        analyse(call, new SensorSet(call));
    }
}
