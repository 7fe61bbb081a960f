using System.Numerics;

namespace Skybend;

/// <summary>The main job: each row's ray, from whichever side of the air it is given, and perhaps its delay.</summary>
internal sealed class CorrectionJob : PointedJob
{
    private readonly RowLight.Tracers _tracers;
    private readonly DelayKind? _delay;
    private readonly ErrorBudget? _errors;
    private readonly FormulaCheck? _formula;

    public CorrectionJob(
        Resolver resolver, Aim aim, DelayKind? delay, ChromaticOptions options, bool withErrors = false)
        : base(resolver, aim)
    {
        _delay = delay;
        Light = new(resolver, options, withGroup: delay == DelayKind.Group, Reading.Star);
        _tracers = Light.In(resolver.Shape);
        _formula = FormulaMiss.IsClosedForm(Light.Method) ? new(Light, resolver.Shape, Directions.Given) : null;
        List<ResultColumn> columns =
        [
            ResultColumn.Degrees($"zenith_{Directions.OtherSide}_deg", RowDirections.OtherZenithOf),
            ResultColumn.Arcseconds("refraction_arcsec", rows => rows.Rays.Refraction),
            .. Directions.Columns,
        ];
        if (delay is not null)
        {
            columns.Add(ResultColumn.Plain("delay_m", "m", rows => rows.Rays.Delay));
        }

        _errors = withErrors ? new(resolver, aim, Air, Light, delay) : null;
        Columns = [.. columns, .. withErrors ? ErrorBudget.Columns(aim, delay) : []];
    }

    public RowLight Light { get; }

    /// <summary>Whether to skip the coordinates, for a caller that takes no column but the refraction.</summary>
    public bool IsBendingOnly { get; init; }

    /// <summary>False for a caller that holds a closed form to the ray trace itself.</summary>
    public bool ChecksFormula { get; init; } = true;

    public override IReadOnlyList<ResultColumn> Columns { get; }

    public override IReadOnlyList<(string Name, string Text)> Labels =>
        _delay is DelayKind kind ? [("delay_kind", kind == DelayKind.Group ? "group" : "phase")] : [];

    protected override void Compute(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        Observe(rows);
        Light.Fill(rows);
        _tracers.Trace(rows, rays, Directions.Given, _delay);
        if (ChecksFormula)
        {
            _formula?.Run(rows);
        }

        _errors?.Compute(rows);
        if (IsBendingOnly)
        {
            return;
        }

        double sign = Directions.Given == Given.Apparent ? 1 : -1;
        Span<double> other = RowDirections.OtherZenithOf(rows);
        for (int row = 0; row < rows.Count; row += Vector<double>.Count)
        {
            (new Vector<double>(rays.Zenith, row) + sign * new Vector<double>(rays.Refraction, row)).CopyTo(
                other[row..]);
        }

        Directions.Express(rows);
    }
}
