namespace Skybend;

/// <summary>
/// Profiles of the air above a site through time: radiosonde ascents, or those of a weather model. The weather at the
/// ground still holds there, and fades into them. Instances are immutable and thread-safe.
/// <c>Skybend.Formats.AloftFile</c> reads one from a file.
/// </summary>
public sealed class AirAloft
{
    /// <summary>
    /// Two profiles that are further apart than so many days are not mixed, and the nearer one serves.
    /// </summary>
    private const double WidestMix = 1.5;

    private readonly double[] _times;

    /// <summary>Takes profiles in any order. Of several, each needs its <see cref="Sounding.Time"/>.</summary>
    /// <exception cref="SkybendException">There is none, or one of several has no time.</exception>
    public AirAloft(IEnumerable<Sounding> profiles)
    {
        Sounding[] all = [.. profiles];
        if (all.Length == 0 || (all.Length > 1 && Array.Exists(all, profile => profile.Time is null)))
        {
            throw new SkybendException("the air aloft needs one profile, or several that each have a time");
        }

        Profiles = [.. all.DistinctBy(profile => profile.Time).OrderBy(profile => profile.Time)];
        _times = [.. Profiles.Select(profile => profile.Time is DateTime time ? UtcTime.ToMjd(time) : double.NaN)];
    }

    /// <summary>In order of time.</summary>
    public IReadOnlyList<Sounding> Profiles { get; }

    /// <summary>Whether they are a model's, whose first level is not the ground.</summary>
    internal bool IsModelled { get; init; }

    /// <summary>What was said as its file was read, which every job that uses it passes on.</summary>
    internal IReadOnlyList<Notice> Remarks { get; init; } = [];

    /// <summary>The profiles on either side of an MJD, and the share of the later one.</summary>
    internal (int Earlier, int Later, double Share) Around(double mjd)
    {
        if (_times.Length == 1)
        {
            return (0, 0, 0);
        }

        int earlier = Intervals.IndexOf(_times, mjd);
        double gap = _times[earlier + 1] - _times[earlier];
        double share = (mjd - _times[earlier]) / gap;
        int nearer = share < 0.5 ? earlier : earlier + 1;
        return gap <= WidestMix && share is > 0 and < 1 ? (earlier, earlier + 1, share) : (nearer, nearer, 0);
    }

    /// <summary>The MJD of a profile; NaN if it has none.</summary>
    internal double TimeOf(int profile) => _times[profile];
}
