using System.Numerics;

namespace Skybend;

/// <summary>What a job works out only on request.</summary>
[Flags]
internal enum Extras
{
    None = 0,
    Errors = 1,
    AirMass = 2,
    Rates = 4,

    /// <summary>A near target's range if its height is given, or the reverse.</summary>
    Distance = 8,
}

/// <summary>The main job: each row's ray, from whichever side of the air it is given, and perhaps its delay.</summary>
internal sealed class CorrectionJob : PointedJob
{
    private readonly RowLight.Tracers _tracers;
    private readonly DelayKind? _delay;
    private readonly ErrorBudget? _errors;
    private readonly FormulaCheck? _formula;
    private readonly RowTargets? _targets;
    private readonly RowAirMasses? _airMasses;
    private readonly RowRates? _rates;

    public CorrectionJob(
        Resolver resolver, Aim aim, DelayKind? delay, ChromaticOptions options, Extras extras = Extras.None)
        : base(resolver, aim)
    {
        _delay = delay;
        Light = new(resolver, options, withGroup: delay == DelayKind.Group, Reading.Star);
        _tracers = Light.In(resolver.Shape);
        _formula = FormulaMiss.IsClosedForm(Light.Method) ? new(Light, resolver.Shape, Directions.Given) : null;
        _targets = RowTargets.Of(resolver);
        RowTargets.CheckRequest(_targets is not null, Light.Method, extras);
        _errors = extras.HasFlag(Extras.Errors) ? new(resolver, aim, Air, Light, delay) : null;
        _airMasses = extras.HasFlag(Extras.AirMass) ? new(_tracers) : null;
        _rates = extras.HasFlag(Extras.Rates) ? new(resolver, Directions, _tracers) : null;
        Columns =
        [
            ResultColumn.Degrees($"zenith_{Directions.OtherSide}_deg", RowDirections.OtherZenithOf),
            ResultColumn.Arcseconds("refraction_arcsec", rows => rows.Rays.Refraction),
            .. Directions.Columns,
            .. delay is null ? [] : (ResultColumn[])[ResultColumn.Plain("delay_m", "m", rows => rows.Rays.Delay)],
            .. _errors is null ? [] : ErrorBudget.Columns(aim, delay),
            .. ColumnsOfPointing(extras),
            .. extras.HasFlag(Extras.Distance) ? [_targets!.Column] : (ResultColumn[])[],
        ];
    }

    public RowLight Light { get; }

    /// <summary>Whether to skip the coordinates, for a caller that takes no column but the refraction.</summary>
    public bool IsBendingOnly { get; init; }

    /// <summary>False for a caller that holds a closed form to the ray trace itself.</summary>
    public bool ChecksFormula { get; init; } = true;

    public override IReadOnlyList<ResultColumn> Columns { get; }

    public override IReadOnlyList<(string Name, string Text)> Labels =>
        _delay is DelayKind kind ? [("delay_kind", kind == DelayKind.Group ? "group" : "phase")] : [];

    /// <summary>Those of the air mass and the rates, as far as they are asked for.</summary>
    public static IEnumerable<ResultColumn> ColumnsOfPointing(Extras extras) =>
    [
        .. extras.HasFlag(Extras.AirMass) ? [RowAirMasses.Column] : (ResultColumn[])[],
        .. extras.HasFlag(Extras.Rates) ? RowRates.Columns : [],
    ];

    protected override void Compute(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        Observe(rows, Light, _tracers);
        _tracers.Trace(rows, rays, Directions.Given, _delay);
        RayRows? traced = null;
        if (_formula is not null && (ChecksFormula || _errors is not null))
        {
            // One ray trace serves both the check of a closed form and its error.
            traced = _formula.Trace(rows, _errors is null ? null : _delay);
            if (ChecksFormula)
            {
                _formula.Compare(rows, traced);
            }
        }

        _errors?.Compute(rows, traced);
        _rates?.Compute(rows, Directions.Given);
        _targets?.Trace(rows, _tracers, Directions.Given, _delay, hasErrors: _errors is not null);
        _airMasses?.Measure(rows, Directions.Given, _targets?.HeightsOf(rows));
        if (IsBendingOnly)
        {
            return;
        }

        double sign = Directions.Given == Given.Apparent ? 1 : -1;
        Span<double> other = RowDirections.OtherZenithOf(rows);
        for (int row = 0; row < rows.Count; row += Vector<double>.Count)
        {
            Vector<double> zenith = new(rays.Zenith, row), refraction = new(rays.Refraction, row);
            (zenith + sign * refraction).CopyTo(other[row..]);
        }

        Directions.Express(rows);
    }
}
