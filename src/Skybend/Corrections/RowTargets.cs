namespace Skybend;

/// <summary>Gives the rays of near targets to rows that have been traced as stars. Thread-safe.</summary>
internal sealed class RowTargets
{
    public const string HeightColumn = "target_height_km", RangeColumn = "range_km";

    private const string Known = "TargetDistance", Other = "OtherTargetDistance";

    /// <summary>Metres. A lower target's refraction depends on how the air cools, which a star's hardly does.</summary>
    private const double LikeAStar = 30_000;

    private readonly ReadingSource _metres;
    private readonly bool _isRange;

    private RowTargets(ReadingSource metres, bool isRange) => (_metres, _isRange) = (metres, isRange);

    /// <summary>The distance that was not given.</summary>
    public ResultColumn Column => new(
        _isRange ? HeightColumn : RangeColumn, "km",
        (rows, values) => Spans.Scale(rows[Other].AsSpan(0, values.Length), 1e-3, 0, values));

    /// <summary>Null if the targets are stars. A column comes before a value for all rows, and a range first.</summary>
    public static RowTargets? Of(Resolver resolver)
    {
        ReadingSource? range = resolver.Sources.Known(Reading.Range);
        ReadingSource? height = resolver.Sources.Known(Reading.TargetHeight);
        bool isRange = range is not null && (range.Column is not null || height?.Column is null);
        ReadingSource? taken = isRange ? range : height;
        if (taken?.Column is ReadingColumn column)
        {
            string rival = range is null || height is null
                ? ""
                : $", and comes before the {(isRange ? "height" : "range")}";
            resolver.Notices.Note(
                NoticeCode.Remark,
                resolver.Table!.About($"the column {column.Label} makes the targets near ones, not stars{rival}"));
        }

        return taken is null ? null : new(taken, isRange);
    }

    /// <summary>Refuses what makes no sense for near targets, or without them.</summary>
    public static void CheckRequest(bool areNear, RefractionMethod method, Extras extras)
    {
        const string Options = $"{Inputs.TargetHeight} or {Inputs.Range}";
        string? refusal = (areNear, method) switch
        {
            (false, _) when extras.HasFlag(Extras.Distance) => $"a star has no distance; give {Options}, or a column",
            (true, not RefractionMethod.RayTrace) => "only the ray trace follows a near target; leave out --method",
            (true, _) when extras.HasFlag(Extras.Rates) =>
                "the rates are those of a star, and a near target has a motion of its own; leave them out",
            _ => null,
        };
        if (refusal is not null)
        {
            throw new SkybendException(refusal);
        }
    }

    /// <summary>In metres, once the rows have been traced.</summary>
    public double[] HeightsOf(ObservedRows rows) => rows[_isRange ? Other : Known];

    public void Trace(ObservedRows rows, RowLight.Tracers tracers, Given given, DelayKind? delay, bool hasErrors)
    {
        (RayRows rays, double[] known, double[] other) = (rows.Rays, rows[Known], rows[Other]);
        _metres.Fill(rows, known);
        rays.Require(
            known, _isRange ? 0 : Site.MinHeight, NearTarget.MostMetres, _isRange ? "range" : "target height", "m");
        tracers.ForEach(rays, (tracer, row) =>
        {
            (NearRay near, double metres) = tracer.TraceNear(rays.Zenith[row], given, new(known[row], _isRange), delay);
            rays.Delay[row] = metres;
            rays.Refraction[row] = near.Ray.Refraction.Radians;
            other[row] = (_isRange ? near.Height : near.Range).Metres;
            if (near.Ray.Status != RayStatus.Ok)
            {
                rays.Fail(row, Ray.Describe(near.Ray.Status), near.Ray.Status);
            }
            else if (hasErrors && near.Height.Metres < LikeAStar)
            {
                rows.Warn(
                    NoticeCode.Remark,
                    "the errors are those of a star; for a target below 30 km they leave out the unknown lapse rate, "
                    + "which may change the refraction by a tenth or more");
            }
        });
    }
}
