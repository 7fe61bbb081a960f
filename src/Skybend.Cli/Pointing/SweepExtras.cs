namespace Skybend.Cli;

/// <summary>
/// The errors, air masses and rates that --add gives a sweep of directions and wavelengths. They come from the job that
/// <c>correct</c> runs, with a row for each direction.
/// </summary>
internal sealed class SweepExtras
{
    private readonly Resolver _resolver;
    private readonly Aim _aim;
    private readonly Extras _extras;
    private readonly int _count;
    private readonly DelayKind? _delay;
    private readonly RefractionMethod _method;
    private Corrections? _results;

    /// <param name="call">Without --add there are no columns.</param>
    /// <param name="resolver">The air.</param>
    /// <param name="directions">The rows.</param>
    /// <param name="delay">The delay whose errors are wanted; null for those of the refraction.</param>
    /// <param name="method">That of the refraction.</param>
    public SweepExtras(
        Call call, Resolver resolver, Directions directions, DelayKind? delay,
        RefractionMethod method = RefractionMethod.RayTrace)
    {
        (_resolver, _count, _delay, _method, _extras) = (resolver, directions.Count, delay, method, call.Extras());
        Angle[] zeniths = _extras == Extras.None ? [] : [.. directions.Zeniths];
        _aim = new ObservationColumns(new(zeniths, directions.Given == Given.Apparent)).Aim with
        {
            Azimuth = directions.Azimuth?.Radians,
            IsOfStar = directions.IsOfStar,
        };
        IEnumerable<ResultColumn> errors = _extras.HasFlag(Extras.Errors) ? ErrorBudget.ColumnsOf(Quantity, _aim) : [];
        Columns = [.. errors.Concat(CorrectionJob.ColumnsOfPointing(_extras)).Select(column => column.Name)];
    }

    public string[] Columns { get; }

    private ErrorQuantity Quantity => _delay is null ? ErrorQuantity.Refraction : ErrorQuantity.Delay;

    /// <summary>Works out the rows in one light; null for a light that the model does not cover.</summary>
    public void Use(Wavelength? light)
    {
        _results = null;
        if (_extras != Extras.None && light is Wavelength wavelength)
        {
            var job = new CorrectionJob(
                _resolver.InLight(wavelength), _aim, _delay, new() { Method = _method }, _extras)
            {
                ChecksFormula = false,
            };
            _results = new(job, _count);
            job.RunAll(_count, Environment.ProcessorCount, _results.Take);
        }
    }

    /// <summary>
    /// The values of a row, whose result was obtained by a formula that misses the ray trace by so much.
    /// </summary>
    public double[] At(int row, double formulaError = 0) => Array.ConvertAll(Columns, column =>
    {
        double value = _results?[column][row] ?? double.NaN;
        bool takesFormula = column == Quantity.Total || column == Quantity.NameOf(ErrorCause.Model);
        return takesFormula ? Digits.Short(double.Hypot(value, formulaError)) : value;
    });
}
