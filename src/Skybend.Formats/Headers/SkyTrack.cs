namespace Skybend.Formats;

/// <summary>
/// One reading each of a header's place, time and position, with what they imply during the exposure.
/// </summary>
internal sealed class SkyTrack
{
    /// <summary>Days between samples: 2.5° of hour angle, over which a track is straight enough.</summary>
    private const double Step = 10.0 / 1440;

    private readonly LocalSky[] _skies = [];
    private readonly Icrs[] _field;

    /// <param name="place">Null where the header gives none, as for the next two.</param>
    /// <param name="time">The exposure.</param>
    /// <param name="position">The target.</param>
    /// <param name="positions">All of the header's. A card may speak of any that is in the same field.</param>
    public SkyTrack(
        Interpretation<Location>? place, Interpretation<Exposure>? time, Interpretation<Icrs>? position,
        IEnumerable<Interpretation<Icrs>> positions)
    {
        (Place, Time, Position) = (place, time, position);
        _field = position is null ? [] : [position.Value, .. positions
            .Where(other => other.Departure is null && HeaderPositions.Match(other.Value, position.Value))
            .Select(other => other.Value)];
        if (place is not null && time is { Value: Exposure exposure })
        {
            int steps = 1 + (int)(exposure.Days / Step);
            Site site = place.Value.AtSeaLevel;
            _skies = [.. Enumerable.Range(0, steps + 1)
                .Select(step => new LocalSky(site, UtcTime.FromMjd(exposure.First + exposure.Days * step / steps)))];
        }
    }

    public Interpretation<Location>? Place { get; }

    public Interpretation<Exposure>? Time { get; }

    public Interpretation<Icrs>? Position { get; }

    /// <summary>The target's true direction at the start; null unless the track is whole.</summary>
    public Horizontal? AtStart =>
        _skies.Length > 0 && Position is not null ? _skies[0].ToHorizontal(Position.Value) : null;

    /// <summary>Whether the target is up while the Sun is down, or is the Sun.</summary>
    public bool IsObservable => AtStart is not null && IsObservableIn(_skies[0]);

    /// <summary>Whether it is so at the start of the exposure, and not throughout.</summary>
    public bool OutlastsTheNight => IsObservable && !Array.TrueForAll(_skies, IsObservableIn);

    /// <summary>The angles that a kind of card should show during the exposure, for the target alone.</summary>
    public double[] Expected(Testimony kind) => Runs(kind).First();

    /// <summary>
    /// The degrees on the sky by which a card misses this track; null if the track has nothing to say.
    /// </summary>
    public double? Misfit(Witness witness) =>
        Runs(witness.Kind).Select(run => (double?)witness.Misfit(run) * Foreshortening(witness.Kind)).Min();

    /// <summary>An azimuth counts for little near the zenith.</summary>
    public double Foreshortening(Testimony kind) =>
        kind == Testimony.Azimuth ? Math.Sin(AtStart!.Value.Zenith.Radians) : 1;

    private bool IsObservableIn(LocalSky sky) => sky.ToHorizontal(Position!.Value) is { Zenith.Degrees: < 90 } target
        && (sky.Sun.Zenith.Degrees > 90 || double.RadiansToDegrees(sky.Sun.Vector.AngleTo(target.Vector)) < 2);

    private IEnumerable<double[]> Runs(Testimony kind) => _skies.Length == 0 ? []
        : kind == Testimony.SiderealTime ? [Array.ConvertAll(_skies, sky => sky.SiderealTime.Degrees)]
        : _field.Select(star => Array.ConvertAll(_skies, sky => Angle(kind, sky.ToHorizontal(star)).Degrees));

    private Angle Angle(Testimony kind, Horizontal direction) => kind switch
    {
        Testimony.HourAngle => direction.ToEquatorial(Place!.Value.AtSeaLevel).HourAngle,
        Testimony.Azimuth => direction.Azimuth,
        _ => direction.Zenith,
    };
}
