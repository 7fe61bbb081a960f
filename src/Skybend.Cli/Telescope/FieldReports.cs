using static Skybend.Cli.Angles;

namespace Skybend.Cli;

/// <summary>The tables of the field command.</summary>
internal sealed class FieldReports(Call call, FieldExposure exposure, FieldMotion motion)
{
    /// <summary>Null if the field is given by its hour angle.</summary>
    private readonly DateTime? _start = call.Has(SharedOptions.HourAngle) ? null : call.Resolve().Time;

    public static Report SummaryOf(Call call) => call.Output.Report(
    [
        "best_elapsed_s", .. Rows.If(!call.Has(SharedOptions.HourAngle), "best_time"), "best_hour_angle_deg",
        "best_zenith_true_deg", "drift_rms_mas", "drift_max_mas", "residual_rms_mas", "residual_max_mas", "status",
    ]);

    public void Targets()
    {
        Report report = call.Output.Report([.. TargetColumn.All.Select(column => column.Name), "status"]);
        foreach (TargetMotion target in motion.Targets)
        {
            report.Add(
                [
                    .. TargetColumn.All.Select(column => (Cell)column.Value(target)),
                    TargetColumn.FaultOf(target) ?? Report.Ok,
                ]);
        }
    }

    public void Times()
    {
        Report report = call.Output.Report(
        [
            "elapsed_s",
            .. Rows.If(_start is not null, "time"),
            "zenith_true_deg",
            "offset_east_mas",
            "offset_north_mas",
            "scale_ppm", "rotation_arcsec", "shear_ppm", "shear_angle_deg", "drift_rms_mas", "residual_rms_mas",
        ]);
        WarnOfLeftOut();
        foreach (FieldDistortion moment in motion.Moments)
        {
            report.Add(
            [
                moment.Time.TotalSeconds, .. Rows.If<Cell>(_start is not null, _start + moment.Time),
                moment.Guide.Zenith.Degrees, Mas(moment.Offset.East), Mas(moment.Offset.North), 1e6 * moment.Scale,
                moment.Rotation.Arcseconds, 1e6 * moment.Shear, moment.ShearAngle.Degrees, Mas(moment.Drift),
                Mas(moment.Residual),
            ]);
        }
    }

    public void Tracks()
    {
        Report report = call.Output.Report(
            "target", "elapsed_s", "drift_east_mas", "drift_north_mas", "residual_east_mas", "residual_north_mas");
        WarnOfLeftOut();
        foreach ((int index, PlanePoint place) in motion.Places.Index())
        {
            foreach ((int step, (PlanePoint drift, PlanePoint left)) in motion.TrackOf(place).Index())
            {
                report.Add(
                    index + 1,
                    motion.Moments[step].Time.TotalSeconds,
                    Mas(drift.East),
                    Mas(drift.North),
                    Mas(left.East),
                    Mas(left.North));
            }
        }
    }

    public void Summary()
    {
        Report report = SummaryOf(call);
        WarnOfLeftOut();
        TargetMotion[] followed = [.. motion.Targets.Where(target => TargetColumn.FaultOf(target) is null)];
        report.Add(
        [
            motion.BestTime.TotalSeconds, .. Rows.If<Cell>(_start is not null, _start + motion.BestTime),
            motion.GuideAtBest.ToEquatorial(exposure.Site).HourAngle.Degrees, motion.GuideAtBest.Zenith.Degrees,
            OverTime(moment => moment.Drift), followed.Max(target => Mas(target.Drift)),
            OverTime(moment => moment.Residual), followed.Max(target => Mas(target.Residual)), Report.Ok,
        ]);
    }

    /// <summary>The root mean square in mas, by the trapezium rule.</summary>
    private double OverTime(Func<FieldDistortion, Angle> part)
    {
        double[] squares = [.. motion.Moments.Select(moment => Math.Pow(Mas(part(moment)), 2))];
        return Math.Sqrt(squares.Zip(squares.Skip(1), (before, after) => (before + after) / 2).Average());
    }

    private void WarnOfLeftOut()
    {
        if (motion.LeftOut > 0)
        {
            call.Warn(Invariant($"{motion.LeftOut} of the targets are left out; --show targets says why"));
        }
    }
}
