namespace Skybend.Cli;

internal sealed class FieldCommand : ToolCommand
{
    private static readonly ToolOption Size = new("--field-size", "ANGLE", "Without a file: the diameter of a grid");
    private static readonly ToolOption Grid = new("--grid", "COUNT", "The number of its points across; by default 11");
    private static readonly ToolOption Show = new(
        "--show", "WHAT", "targets (the default), times, tracks or summary")
    {
        Suggestions = OptionSet.NamesOf<View>(),
    };

    private enum View
    {
        Targets,
        Times,
        Tracks,
        Summary,
    }

    public override string Name => "field";

    public override string Summary =>
        "How the targets of a wide field move against the guide star, and when to set fibres or a mask";

    public override string Example =>
        "skybend field --site paranal --hour-angle 2h --dec -40 --exposure 1h --field-size 2deg --wavelength 600nm "
        + "--show summary";

    public override FileCount Files => FileCount.Optional;

    public override string FilesHelp => "A table of the targets' positions; - for standard input. Without it, a grid";

    public override IEnumerable<ToolOption> Options =>
        [Size, Grid, Show, .. FieldOptions.All, .. SharedOptions.OutputGroup];

    public override IEnumerable<string> OwnSweeps => [];

    public override IEnumerable<string> MainColumns =>
        ["scale_ppm", "rotation_arcsec", "shear_ppm", "drift_rms_mas", "residual_rms_mas"];

    public override void Run(Call call)
    {
        View view = call.Choice<View>(Show) ?? View.Targets;
        if (view == View.Summary)
        {
            // A sweep through a night goes on where the field is too low.
            Report report = FieldReports.SummaryOf(call);
            string status = Rows.Attempt(call.Case.Length == 0, () => Write(call, view));
            if (status != Report.Ok)
            {
                report.AddFailure(status, texts: "best_time");
            }
        }
        else
        {
            Write(call, view);
        }
    }

    private static string Write(Call call, View view)
    {
        (FieldExposure exposure, FieldMotion motion) =
            call.Files is [string path] ? OfFile(call, path, view) : OfGrid(call);
        var reports = new FieldReports(call, exposure, motion);
        Action? write = view switch
        {
            View.Times => reports.Times,
            View.Summary => reports.Summary,
            View.Tracks => reports.Tracks,
            _ => call.Files.Count == 0 ? reports.Targets : null,
        };
        write?.Invoke();
        if (view != View.Summary)
        {
            FieldOptions.NoteBestTime(call, motion);
        }

        if (view != View.Times)
        {
            call.Output.Plot(() => FieldArrows.Draw(motion));
        }

        return Report.Ok;
    }

    /// <summary>The rows of the targets keep the file's columns, so they are written while it is open.</summary>
    private static (FieldExposure, FieldMotion) OfFile(Call call, string path, View view)
    {
        InputFile opened = call.Open(path);
        using InputFile input = opened.CanReopen ? opened : opened.AsSeekable();
        FieldJob job;
        using (TableSource first = TableSource.Open(input.Reopen(), call.TableOptions))
        {
            job = FieldOptions.Job(call, first);
        }

        if (view == View.Targets)
        {
            using TableSource table = TableSource.Open(input.Reopen(), call.TableOptions);
            call.Output.Stream(job, table, _ => { });
        }

        return job.Field!.Value;
    }

    private static (FieldExposure, FieldMotion) OfGrid(Call call)
    {
        Icrs centre = FieldOptions.CentreOf(call, []);
        double diameter = call.Quantity(Size, Dimension.Angle, "deg")
            ?? call.Default(Size, double.DegreesToRadians(1), "1°");
        Require.Within(double.RadiansToDegrees(diameter), 1e-6, 2 * FieldExposure.WidestRadius, Size.Name, "deg");
        int across = (int)Require.Within(call.Count(Grid) ?? 11, 3, 1000, Grid.Name, "");
        FieldExposure exposure = FieldOptions.ExposureOf(call, call.Resolve(), centre);
        return (exposure, exposure.Follow(FieldExposure.Grid(centre, diameter, across)));
    }
}
