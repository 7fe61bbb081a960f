namespace Skybend;

/// <summary>
/// What two stations see of one star through the air. Where a station has no ray, what depends on it is NaN.
/// </summary>
public readonly record struct Baseline
{
    /// <summary>The ray to the first station, measured from its own zenith.</summary>
    public Ray First { get; internal init; }

    /// <summary>The ray to the second station.</summary>
    public Ray Second { get; internal init; }

    /// <summary>
    /// Baseline · direction: the delay without air, positive when the second station is nearer the star.
    /// </summary>
    public Length VacuumDelay { get; internal init; }

    /// <summary>What the air adds to the phase delay.</summary>
    public Length ExcessDelay { get; internal init; }

    /// <summary>What the air adds to the group delay.</summary>
    public Length ExcessGroupDelay { get; internal init; }

    /// <summary>The optical path to the first station less that to the second.</summary>
    public Length Delay => Length.FromMetres(VacuumDelay.Metres + ExcessDelay.Metres);

    /// <summary>The same for a fringe packet.</summary>
    public Length GroupDelay => Length.FromMetres(VacuumDelay.Metres + ExcessGroupDelay.Metres);

    /// <summary>The separation of the two rays above the air, toward the sky's east and north.</summary>
    public (Length U, Length V) Uv { get; internal init; }

    /// <summary>The same without air: the second station less the first, projected on the sky.</summary>
    public (Length U, Length V) VacuumUv { get; internal init; }

    /// <summary>The length P of <see cref="Uv"/>.</summary>
    public Length Projected => Length.FromMetres(double.Hypot(Uv.U.Metres, Uv.V.Metres));

    /// <summary>
    /// b* = √(P² + D²), the baseline as the star sees it through the lens of the air (Mathar 2004, eq. 7).
    /// </summary>
    public Length Effective => Length.FromMetres(double.Hypot(Projected.Metres, Delay.Metres));

    /// <summary>The angle, never negative, between <see cref="Uv"/> and <see cref="VacuumUv"/>.</summary>
    public Angle Rotation => Angle.FromRadians(Math.Atan2(
        Math.Abs(Uv.U.Metres * VacuumUv.V.Metres - Uv.V.Metres * VacuumUv.U.Metres),
        Uv.U.Metres * VacuumUv.U.Metres + Uv.V.Metres * VacuumUv.V.Metres));

    /// <summary>Whether both rays exist, or else why one does not.</summary>
    public RayStatus Status => First.Status == RayStatus.Ok ? Second.Status : First.Status;
}
