namespace Skybend;

/// <summary>
/// One standard error of each row's refraction and delay, in all and by cause. The causes are taken as independent.
/// Thread-safe.
/// </summary>
internal sealed class ErrorBudget
{
    public const string DirectionColumn = "direction_error_arcsec";

    /// <summary>From the blue to the near infrared, n − 1 differs from that at 550 nm by about this share.</summary>
    private const double UnknownLight = 0.015;

    /// <summary>The same for a star of unknown colour in a broad optical band.</summary>
    private const double UnknownStar = 1e-3;

    /// <summary>
    /// Gravity, and with it the mass that a pressure implies, differs by this share from that at 45°.
    /// </summary>
    private const double UnknownLatitude = 0.002;

    /// <summary>Degrees. Lower rays are those that real ascents sometimes trap.</summary>
    private const double DuctZenith = 89;

    private readonly RowLight _light;
    private readonly Given _given;
    private readonly DelayKind? _delay;
    private readonly ErrorQuantity[] _quantities;
    private readonly SensorTerms _sensors;
    private readonly RowProfiles _profiles;
    private readonly SkyTerm? _sky;
    private readonly (double Refraction, double Delay) _guessedShare;

    /// <summary>
    /// The best that the readings allow, where the job uses a formula or exponential air; otherwise null.
    /// </summary>
    private readonly RowLight.Tracers? _best;

    /// <summary>
    /// Air that follows the weather. For a sounding it is two-layer air, as the sonde's ground sets it.
    /// </summary>
    private readonly RowLight.Tracers _changeable;
    private readonly bool _isSounded;

    public ErrorBudget(Resolver resolver, Aim aim, AirReader air, RowLight light, DelayKind? delay)
    {
        (_light, _given, _delay) = (light, aim.Given, delay);
        _profiles = new(resolver);
        _sensors = new(resolver, air);
        _sky = aim.IsOfStar ? new(resolver) : null;
        _quantities = QuantitiesWith(delay);

        AirShape shape = resolver.Shape, twoLayer = new TwoLayerShape(shape.Preset);
        _isSounded = shape is FixedShape;
        _changeable = light.In(shape is FixedShape or ExponentialShape ? twoLayer : shape, RefractionMethod.RayTrace);
        if (shape is ExponentialShape || FormulaMiss.IsClosedForm(light.Method))
        {
            _best = _isSounded ? light.In(shape, RefractionMethod.RayTrace) : _changeable;
        }

        Sources sources = resolver.Sources;
        double ofLight = sources.Known(light.HasBand ? Reading.Star : Reading.Wavelength) is not null ? 0
            : light.HasBand || resolver.Readings.Recorded?.Band is not null ? UnknownStar
            : UnknownLight;
        _guessedShare = (ofLight, double.Hypot(ofLight, sources.Known(Reading.Latitude) is null ? UnknownLatitude : 0));
    }

    /// <summary>The columns of a job's errors, in order.</summary>
    public static IEnumerable<ResultColumn> Columns(Aim aim, DelayKind? delay) =>
        QuantitiesWith(delay).SelectMany(quantity => ColumnsOf(quantity, aim));

    /// <summary>Those of the refraction, with the whole error of a star's direction; or those of the delay.</summary>
    public static IEnumerable<ResultColumn> ColumnsOf(ErrorQuantity quantity, Aim aim) =>
        quantity == ErrorQuantity.Refraction && aim.IsOfStar
            ? quantity.Columns.Append(quantity.ColumnOf(DirectionColumn))
            : quantity.Columns;

    /// <summary>The rows must have been traced.</summary>
    public void Compute(ObservedRows rows)
    {
        Array.ForEach(_quantities, quantity => quantity.Clear(rows));
        (ErrorQuantity Quantity, double[] Values)[] unchanged =
            Array.ConvertAll(_quantities, quantity => (quantity, quantity.Of(rows.Rays)));
        if (_best is not null)
        {
            var best = TraceAgain(rows, _best);
            foreach (((ErrorQuantity quantity, double[] own), var (_, values)) in unchanged.Zip(best))
            {
                SensorTerms.AddSquares(own, values, null, 1, quantity.Variance(rows, ErrorCause.Model));
            }

            unchanged = best;
        }

        _sensors.Add(
            rows, _isSounded ? TraceAgain(rows, _changeable) : unchanged,
            trial => _changeable.Trace(rows, trial, _given, _delay));
        AddStars(rows);
        _profiles.Fill(rows, _light.BandMicrometres);
        _sky?.Fill(rows);
        var formulas = new FormulaTerms(rows, _given, _delay is not null, _guessedShare);
        Lanes.Run(ref formulas, Lanes.Widest);
        Array.ForEach(_quantities, quantity => quantity.Sum(rows));
        if (_sky is not null)
        {
            SkyTerm.WholeOf(rows).CopyTo(rows[DirectionColumn], 0);
            Spans.Add(ErrorQuantity.Refraction.TotalVariance(rows), rows[DirectionColumn]);
        }

        WarnOfDucts(rows);
    }

    private static ErrorQuantity[] QuantitiesWith(DelayKind? delay) =>
        delay is null ? [ErrorQuantity.Refraction] : [ErrorQuantity.Refraction, ErrorQuantity.Delay];

    /// <summary>What the description of each row's star leaves out counts as an error of the model.</summary>
    private void AddStars(ObservedRows rows)
    {
        if (_light.LightOf(Reading.Star)?.Error is not StarError error)
        {
            return;
        }

        StarRows stars = _light.StarsOf(rows, Reading.Star);
        foreach (ErrorQuantity quantity in _quantities)
        {
            double[] values = quantity.Of(rows.Rays), variances = quantity.Variance(rows, ErrorCause.Model);
            for (int row = 0; row < rows.Count; row++)
            {
                double shift = rows.Rays.IsSound(row) ? error.ShareOf(stars[row]) * values[row] : 0;
                variances[row] += shift * shift;
            }
        }
    }

    private void WarnOfDucts(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        double lowest = double.DegreesToRadians(DuctZenith);
        for (int row = -1; (row = Spans.NextOutside(rays.Zenith.AsSpan(0, rows.Count), 0, lowest, row + 1)) >= 0;)
        {
            if (rays.IsSound(row) && rays.Zenith[row] - (_given == Given.True ? rays.Refraction[row] : 0) > lowest)
            {
                rows.Warn(
                    NoticeCode.NearHorizon,
                    "within 1° of the horizon a layer of air may duct the ray or make a mirage, and the real error "
                    + "is now and then many times the stated one");
                return;
            }
        }
    }

    private (ErrorQuantity, double[])[] TraceAgain(ObservedRows rows, RowLight.Tracers tracers)
    {
        rows.Scratch.CopyFrom(rows.Rays);
        tracers.Trace(rows, rows.Scratch, _given, _delay);
        return Array.ConvertAll(_quantities, quantity =>
        {
            double[] kept = rows[quantity.Stem];
            quantity.Of(rows.Scratch).CopyTo(kept, 0);
            return (quantity, kept);
        });
    }
}
