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

    /// <summary>Whether the job's air is exponential, which errs by its distance from two-layer air.</summary>
    private readonly bool _isExponential;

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
        _isExponential = shape is ExponentialShape;

        Sources sources = resolver.Sources;
        double ofLight = 0;
        if (sources.Known(light.HasBand ? Reading.Star : Reading.Wavelength) is null)
        {
            ofLight = light.HasBand || resolver.Readings.Recorded?.Band is not null ? UnknownStar : UnknownLight;
        }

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

    /// <summary>Fills in the variances.</summary>
    /// <param name="rows">With the job's results.</param>
    /// <param name="traced">The ray trace of the same air, if those results come from a closed form.</param>
    public void Compute(ObservedRows rows, RayRows? traced)
    {
        Array.ForEach(_quantities, quantity => quantity.Clear(rows));
        (ErrorQuantity Quantity, double[] Values)[] unchanged =
            Array.ConvertAll(_quantities, quantity => (quantity, quantity.Of(rows.Rays)));
        RayRows? better = _isExponential ? TraceChangeable(rows) : traced;
        if (better is not null)
        {
            var best = Keep(rows, better);
            foreach (((ErrorQuantity quantity, double[] own), var (_, values)) in unchanged.Zip(best))
            {
                SensorTerms.AddSquares(own, values, null, 1, quantity.Variance(rows, ErrorCause.Model));
            }

            unchanged = best;
        }

        _sensors.Add(
            rows, _isSounded ? Keep(rows, TraceChangeable(rows)) : unchanged,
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
            if (rays.IsSound(row) && rays.ApparentZenith(row, _given) > lowest)
            {
                rows.Warn(
                    NoticeCode.NearHorizon,
                    "within 1° of the horizon a layer of air may duct the ray or make a mirage, and the real error "
                    + "is now and then many times the stated one");
                return;
            }
        }
    }

    private RayRows TraceChangeable(ObservedRows rows)
    {
        rows.Scratch.CopyFrom(rows.Rays);
        _changeable.Trace(rows, rows.Scratch, _given, _delay);
        return rows.Scratch;
    }

    /// <summary>Copies the results of a trial, whose own buffers the next trial will take.</summary>
    private (ErrorQuantity, double[])[] Keep(ObservedRows rows, RayRows trial) =>
        Array.ConvertAll(_quantities, quantity =>
        {
            double[] kept = rows[quantity.Stem];
            quantity.Of(trial).CopyTo(kept, 0);
            return (quantity, kept);
        });
}
