using static Skybend.Cli.SharedOptions;

namespace Skybend.Cli;

internal sealed class CorrectCommand : ToolCommand
{
    public static readonly ToolOption Keywords = new("--keywords", null, "FITS: add a column with the header keywords that were used");

    public override string Name => "correct";

    public override string Summary => "Corrects a table of pointings, or FITS headers, for refraction";

    public override string Example =>
        "skybend correct examples/observations.csv --site paranal --weather examples/weather.csv --wavelength 2.2um -o corrected.csv";

    public override FileCount Files => FileCount.Many;

    public override string FilesHelp => "Tables (CSV, ECSV, Parquet, ...) or FITS files; none or - for standard input";

    public override IEnumerable<ToolOption> Options =>
    [
        .. AirGroups, .. RowLight.Options, .. ZenithGroup, Azimuth, RightAscension, Declination, HourAngle, Ut1MinusUtc,
        RefractCommand.Method,
        DelayCommand.Kind with { Help = "Add the delay: phase or group" }, Keywords, .. TableGroup, .. OutputGroup,
    ];

    public override void Run(Call call)
    {
        if (call.Files.Count == 0 && call.Terminal.InputIsKeyboard)
        {
            throw call.Needs("a file");
        }

        IReadOnlyList<string> paths = call.Files.Count == 0 ? ["-"] : call.Files;
        using var progress = new ProgressLine(call.Terminal);
        InputFile? first = null;

        // Among many FITS files one that cannot be opened is a bad row, even if it comes first.
        Rows.Attempt(!paths.Skip(1).Any(HeaderCorrection.LooksLikeFits), () => (first = Tables.Input(call, paths[0])).Name);
        if (first is null || FitsFile.Recognises(first.Head) || HeaderCorrection.LooksLikeFits(paths[0]))
        {
            HeaderCorrection.Run(call, paths, first, progress);
        }
        else
        {
            TableCorrection.Run(call, paths, first, progress);
        }
    }
}
