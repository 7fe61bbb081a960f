namespace Skybend;

/// <summary>What the air does to one target of a field. All is NaN for a target that was left out.</summary>
/// <param name="Place">Its true offset from the guide star, on the tangent plane.</param>
/// <param name="Shift">From there to its image at the best time, which is where to set its fibre or slit.</param>
/// <param name="Motion">Of the image from the start to the end.</param>
/// <param name="Drift">The farthest that the image strays from where it was set.</param>
/// <param name="Residual">The same once the telescope has taken out what it can.</param>
public readonly record struct TargetMotion(
    SkyOffset Place, SkyOffset Shift, SkyOffset Motion, Angle Drift, Angle Residual);

/// <summary>
/// A field at one moment. Its offset, scale, rotation and shear are the linear distortion that fits its targets best.
/// </summary>
public readonly record struct FieldDistortion
{
    /// <summary>From the start of the exposure.</summary>
    public TimeSpan Time { get; internal init; }

    /// <summary>The guide star's true direction.</summary>
    public Horizontal Guide { get; internal init; }

    /// <summary>The shift of the whole field, mostly from the colour of the guide's light.</summary>
    public SkyOffset Offset { get; internal init; }

    /// <summary>The share by which the field has grown. It is negative.</summary>
    public double Scale { get; internal init; }

    /// <summary>From north through east.</summary>
    public Angle Rotation { get; internal init; }

    /// <summary>The share by which it is squeezed along one axis, and stretched along the other.</summary>
    public double Shear { get; internal init; }

    /// <summary>The position angle of the squeezed axis, from 0° to 180°.</summary>
    public Angle ShearAngle { get; internal init; }

    /// <summary>The root mean square of the targets' distances from where they were set.</summary>
    public Angle Drift { get; internal init; }

    /// <summary>The same once the telescope has taken out what it can.</summary>
    public Angle Residual { get; internal init; }
}

/// <summary>How the targets of a <see cref="FieldExposure"/> move against its guide star. Thread-safe.</summary>
public sealed class FieldMotion
{
    private readonly FieldExposure _exposure;
    private readonly PlanePoint[] _all, _followed;
    private readonly FieldView[] _views;
    private readonly FieldView _best;

    /// <summary>At each step, what the telescope has taken out since the best time.</summary>
    private readonly LinearDistortion[] _corrections;

    /// <summary>With the targets' places on the tangent plane, which are NaN for those that are too far.</summary>
    internal FieldMotion(FieldExposure exposure, PlanePoint[] places, int threads)
    {
        (_exposure, _all) = (exposure, places);
        _views = [.. Enumerable.Range(0, exposure.Steps).Select(step => exposure.ViewAt(SecondsAt(step)))];
        double lowest = _views.Max(view => view.Guide.Zenith.Radians);
        _followed = Array.FindAll(places, place => place.Length < exposure.LowestFitted - lowest || IsAlwaysUp(place));
        if (_followed.Length == 0)
        {
            throw new SkybendException(
                Invariant($"no target lies within {FieldExposure.WidestRadius}° of the guide star and stays above the ")
                + "horizon; check the position of the field");
        }

        double best = BestSeconds();
        (BestTime, _best) = (TimeSpan.FromSeconds(best), exposure.ViewAt(best));
        FieldFit whole = new(_followed, FieldTerms.All), takenOut = new(_followed, exposure.TakenOut);
        PlanePoint[] set = ShiftsIn(_best);
        var moments = new FieldDistortion[_views.Length];
        _corrections = new LinearDistortion[_views.Length];
        Workers.For(_views.Length, threads, step =>
            (moments[step], _corrections[step]) = Describe((int)step, set, whole, takenOut));
        Moments = moments;
    }

    /// <summary>
    /// From the start: the moment for which to set fibres or cut a mask. It makes the mean square of the drift least,
    /// over all targets and the whole exposure.
    /// </summary>
    public TimeSpan BestTime { get; }

    /// <summary>The field at each step.</summary>
    public IReadOnlyList<FieldDistortion> Moments { get; }

    /// <summary>In the order in which they were given.</summary>
    public IReadOnlyList<TargetMotion> Targets => field ??= Array.ConvertAll(_all, MotionOf);

    /// <summary>The places of all the targets that were given.</summary>
    internal IReadOnlyList<PlanePoint> Places => _all;

    internal int LeftOut => _all.Length - _followed.Length;

    internal Horizontal GuideAtBest => _best.Guide;

    internal TargetMotion MotionOf(PlanePoint place)
    {
        double drift = 0, residual = 0;
        (PlanePoint Drift, PlanePoint Residual)[] track = TrackOf(place);
        foreach ((PlanePoint strayed, PlanePoint left) in track)
        {
            drift = Math.Max(drift, strayed.Length);
            residual = Math.Max(residual, left.Length);
        }

        return new(
            place.ToOffset(), _best.ShiftOf(place).ToOffset(), (track[^1].Drift - track[0].Drift).ToOffset(),
            Angle.FromRadians(drift), Angle.FromRadians(residual));
    }

    /// <summary>At each step, a target's image less where it was set; and what the telescope leaves of that.</summary>
    internal (PlanePoint Drift, PlanePoint Residual)[] TrackOf(PlanePoint place)
    {
        PlanePoint set = _best.ShiftOf(place);
        var track = new (PlanePoint, PlanePoint)[_views.Length];
        for (int step = 0; step < track.Length; step++)
        {
            PlanePoint drift = _views[step].ShiftOf(place) - set;
            track[step] = (drift, drift - _corrections[step].ShiftAt(place));
        }

        return track;
    }

    private double SecondsAt(int step) => _exposure.Seconds * step / (_exposure.Steps - 1);

    private PlanePoint[] ShiftsIn(FieldView view) => Array.ConvertAll(_followed, view.ShiftOf);

    private bool IsAlwaysUp(PlanePoint place) =>
        Array.TrueForAll(_views, view => !double.IsNaN(view.ShiftOf(place).East));

    /// <summary>Over the exposure.</summary>
    private PlanePoint[] MeanShifts()
    {
        GaussRule rule = GaussRule.Legendre(8);
        var means = new PlanePoint[_followed.Length];
        for (int node = 0; node < rule.Count; node++)
        {
            PlanePoint[] shifts = ShiftsIn(_exposure.ViewAt(rule.Nodes[node] * _exposure.Seconds));
            for (int i = 0; i < means.Length; i++)
            {
                means[i] += rule.Weights[node] * shifts[i];
            }
        }

        return means;
    }

    /// <summary>The mean square of the drift is least when the images are nearest their mean places.</summary>
    private double BestSeconds()
    {
        const int Trials = 8;
        PlanePoint[] means = MeanShifts();
        double Miss(double seconds)
        {
            PlanePoint[] shifts = ShiftsIn(_exposure.ViewAt(seconds));
            double sum = 0;

            // A target that dips too low between two steps has no say.
            for (int i = 0; i < shifts.Length; i++)
            {
                sum += shifts[i] - means[i] is { East: not double.NaN } miss ? miss.Dot(miss) : 0;
            }

            return sum;
        }

        // A field that crosses the meridian may have two valleys.
        double step = _exposure.Seconds / Trials;
        double rough = Enumerable.Range(0, Trials + 1).Select(trial => trial * step).MinBy(Miss);
        double best = Roots.Minimum(Miss, Math.Max(0, rough - step), Math.Min(_exposure.Seconds, rough + step), 0.5);
        return Math.Min(Math.Round(best), _exposure.Seconds);
    }

    private (FieldDistortion, LinearDistortion Correction) Describe(
        int step, PlanePoint[] set, FieldFit whole, FieldFit takenOut)
    {
        PlanePoint[] shifts = ShiftsIn(_views[step]);
        LinearDistortion distortion = whole.Fit(shifts);
        for (int i = 0; i < shifts.Length; i++)
        {
            shifts[i] -= set[i];
        }

        LinearDistortion correction = takenOut.Fit(shifts);
        double drift = 0, residual = 0;
        for (int i = 0; i < shifts.Length; i++)
        {
            PlanePoint left = shifts[i] - correction.ShiftAt(_followed[i]);
            drift += shifts[i].Dot(shifts[i]);
            residual += left.Dot(left);
        }

        var squeeze = new Vector3d(-distortion.NorthShear, -distortion.DiagonalShear, 0);
        FieldDistortion moment = new()
        {
            Time = TimeSpan.FromSeconds(SecondsAt(step)),
            Guide = _views[step].Guide,
            Offset = distortion.Offset.ToOffset(),
            Scale = distortion.Scale,
            Rotation = Angle.FromRadians(distortion.Rotation),
            Shear = squeeze.Length,
            ShearAngle = Angle.FromRadians(squeeze.Longitude / 2),
            Drift = Angle.FromRadians(Math.Sqrt(drift / shifts.Length)),
            Residual = Angle.FromRadians(Math.Sqrt(residual / shifts.Length)),
        };
        return (moment, correction);
    }
}
