namespace Skybend;

/// <summary>A number that describes a target of a field.</summary>
internal sealed record TargetColumn(string Name, string Unit, Func<TargetMotion, double> Value)
{
    public static TargetColumn[] All { get; } =
    [
        new("east_arcsec", "arcsec", target => target.Place.East.Arcseconds),
        new("north_arcsec", "arcsec", target => target.Place.North.Arcseconds),
        Mas("shift_east", target => target.Shift.East), Mas("shift_north", target => target.Shift.North),
        Mas("motion_east", target => target.Motion.East), Mas("motion_north", target => target.Motion.North),
        Mas("drift", target => target.Drift), Mas("residual", target => target.Residual),
    ];

    /// <summary>Why a target was left out; null if it was not.</summary>
    public static string? FaultOf(TargetMotion target)
    {
        if (double.IsNaN(target.Place.Separation.Radians))
        {
            return Invariant($"the target is over {FieldExposure.WidestRadius}° from the guide star");
        }

        return double.IsNaN(target.Drift.Radians) ? "the target sinks too low during the exposure" : null;
    }

    private static TargetColumn Mas(string stem, Func<TargetMotion, Angle> angle) =>
        new($"{stem}_mas", "mas", target => 1e3 * angle(target).Arcseconds);
}

/// <summary>
/// The targets of a field as the rows of a table. It takes two passes: one without a <see cref="Field"/>, which only
/// reads the positions, and one with the field that was fitted to them.
/// </summary>
/// <param name="resolver">Its time carries moving stars, and positions of date.</param>
/// <param name="aim">The rows' positions.</param>
internal sealed class FieldJob(Resolver resolver, Aim aim) : RowJob(resolver)
{
    private const string Along = nameof(Along), Declination = nameof(Declination);

    private readonly double _mjd = resolver.Sources.Peek(Reading.Time) ?? SkyEpoch.J2000;

    /// <summary>Null unless the targets move.</summary>
    private readonly LocalSky? _sky = aim.Motion is null ? null : new(resolver.Site, resolver.Time!.Value);

    public (FieldExposure Exposure, FieldMotion Motion)? Field { get; init; }

    public override IReadOnlyList<ResultColumn> Columns { get; } = Array.ConvertAll(
        TargetColumn.All, column => ResultColumn.Plain(column.Name, column.Unit, rows => rows[column.Name]));

    /// <summary>NaN for a row that has failed.</summary>
    public static Icrs PositionOf(ObservedRows rows, int row) => new(
        Angle.FromRadians(rows.Rays.IsSound(row) ? rows[Along][row] : double.NaN),
        Angle.FromRadians(rows[Declination][row]));

    protected override void Compute(ObservedRows rows)
    {
        aim.Angle.Fill(rows, rows[Along]);
        aim.Declination!.Fill(rows, rows[Declination]);
        rows.Rays.RequireAngle(rows[Declination], -90, 90, "declination");
        rows.Rays.RequireAngle(rows[Along], -360, 360, "right ascension");
        rows.ReadTimes(ReadingSource.Of(_mjd));
        if (aim.Frames is FrameSource frames)
        {
            RowFrames.ToIcrs(frames, rows, rows[Along], rows[Declination]);
        }

        if (_sky is LocalSky sky)
        {
            Move(rows, sky);
        }

        double[][] values = Array.ConvertAll(TargetColumn.All, column => rows[column.Name]);
        for (int row = 0; Field is var (exposure, motion) && row < rows.Count; row++)
        {
            TargetMotion target = motion.MotionOf(exposure.PlaceOf(PositionOf(rows, row)));
            for (int column = 0; column < values.Length; column++)
            {
                values[column][row] = TargetColumn.All[column].Value(target);
            }

            if (TargetColumn.FaultOf(target) is string fault)
            {
                rows.Rays.Fail(row, fault);
            }
        }
    }

    private void Move(ObservedRows rows, LocalSky sky)
    {
        RowMotions.Read(aim.Motion!, aim.Frames, rows);
        var motions = new RowMotions(rows);
        for (int row = 0; row < rows.Count; row++)
        {
            Icrs now = sky.PlaceOf(PositionOf(rows, row), motions.At<Scalar>(row));
            (rows[Along][row], rows[Declination][row]) = (now.RightAscension.Radians, now.Declination.Radians);
        }
    }
}
