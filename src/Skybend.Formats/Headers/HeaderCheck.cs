namespace Skybend.Formats;

/// <summary>
/// Checks a header against itself. Of all the ways to read its place, time and position it takes the one that its
/// altitude, air mass, sidereal time, hour angle and azimuth bear out, and it finds what contradicts the rest.
/// </summary>
internal sealed class HeaderCheck
{
    /// <summary>
    /// Degrees within which a card bears a reading out: two minutes of time, or refraction at the horizon.
    /// </summary>
    public const double Close = 0.5;

    /// <summary>
    /// Degrees beyond which a card contradicts a reading. Telescopes record their pointing minutes early.
    /// </summary>
    private const double Far = 2;

    /// <summary>Degrees that a star may rise or sink in a day of exposure.</summary>
    private const double DailyMotion = 360;

    /// <summary>
    /// The penalty of each reading that is not the likeliest, against about 1 for a card that contradicts it; and the
    /// margin, of one such reading and not two, within which another track is a rival.
    /// </summary>
    private const double ChangePenalty = 0.1, RivalMargin = 1.5 * ChangePenalty;

    private static readonly string[] Calibrations =
        ["bias", "zero", "dark", "flat", "arc", "comp", "lamp", "wave", "cal"];

    private readonly HeaderCards _cards;
    private readonly List<Witness> _witnesses;
    private readonly List<SkyTrack> _tracks;
    private readonly double _days;

    /// <summary>Each list has its likeliest reading first, and may be empty.</summary>
    public HeaderCheck(
        HeaderCards cards,
        IReadOnlyList<Interpretation<Location>> places,
        IReadOnlyList<Interpretation<Exposure>> times,
        IReadOnlyList<Interpretation<Icrs>> positions, double exposureDays)
    {
        (_cards, _days) = (cards, exposureDays);
        Witness?[] found =
        [
            Witness.Altitude(cards), Witness.Airmass(cards), Witness.SiderealTime(cards), Witness.HourAngle(cards),
            Witness.Azimuth(cards),
        ];
        _witnesses = [.. found.OfType<Witness>()];
        _tracks =
        [
            .. from place in places.DefaultIfEmpty()
               from time in times.DefaultIfEmpty()
               from position in positions.DefaultIfEmpty()
               select new SkyTrack(place, time, position, positions),
        ];
        Track = _tracks.MinBy(Penalty)!;
        ReportDepartures();
        Contradiction = Judge() ?? UnsettledRival() ?? Unobservable();
        if (Contradiction is null && !IsPositionIdle)
        {
            ReportDoubts();
        }
    }

    /// <summary>The reading that was taken.</summary>
    public SkyTrack Track { get; }

    /// <summary>What cannot both be true, where the direction depends on it; otherwise null.</summary>
    public string? Contradiction { get; }

    /// <summary>True if the telescope was not following the header's position.</summary>
    public bool IsPositionIdle { get; private set; }

    /// <summary>True if the sidereal time contradicts the place and the time, whatever the position.</summary>
    public bool IsSkyInDoubt =>
        Contradiction is not null && this[Testimony.SiderealTime] is Witness clock && Track.Misfit(clock) > Far;

    private bool IsCalibration => _cards.Of("kind").Any(
        card => Calibrations.Any(word => card.Text.Contains(word, StringComparison.OrdinalIgnoreCase)));

    private IEnumerable<Witness> Supporters => _witnesses.Where(witness => Track.Misfit(witness) <= Close);

    private bool IsPointingChecked =>
        Supporters.Any(witness => witness.Kind != Testimony.SiderealTime && !witness.MayBeIdle);

    /// <summary>The card of a kind, unless there is none or it was outvoted.</summary>
    public Witness? this[Testimony kind] => _witnesses.Find(witness => witness.Kind == kind);

    /// <summary>
    /// Lower is better, and the first track wins a tie. Any other must fit closely, since a loose fit comes by chance.
    /// An azimuth, with its many conventions, and a card that may be idle count for little. An altitude or an air mass
    /// tests the very angle that is wanted, and outweighs any other card.
    /// </summary>
    private double Penalty(SkyTrack track) => _witnesses.Sum(witness =>
    {
        double weight = witness.Kind == Testimony.Azimuth ? 0.4
            : witness.MayBeIdle ? 0.2
            : witness.GivesZenith ? 1.5
            : 1;
        return weight * track.Misfit(witness) switch
        {
            null or <= Close => 0,
            <= Far when track == _tracks[0] => 0.5,
            _ => 1,
        };
    }) + ChangePenalty * Changes(track);

    /// <summary>How many of the three readings are not the likeliest.</summary>
    private int Changes(SkyTrack track) => (track.Place == _tracks[0].Place ? 0 : 1)
        + (track.Time == _tracks[0].Time ? 0 : 1) + (track.Position == _tracks[0].Position ? 0 : 1);

    private bool IsRival(SkyTrack track) => Changes(track) == 1 && Penalty(track) < Penalty(Track) + RivalMargin;

    private void ReportDepartures()
    {
        string evidence = string.Join(", ", Supporters.Select(witness => witness.Card.Keyword));
        Report(Track.Place, _tracks[0].Place);
        Report(Track.Time, _tracks[0].Time);
        Report(Track.Position, _tracks[0].Position);

        void Report<T>(Interpretation<T>? taken, Interpretation<T>? likeliest)
        {
            if (taken?.Departure is string departure)
            {
                _cards.Note(evidence.Length > 0 ? $"{departure}, to judge by {evidence}" : departure);
            }

            if (taken == likeliest)
            {
                return;
            }

            if (likeliest!.IsFromUser)
            {
                _cards.Warn($"the options do not fit {evidence}, as the header's own {taken!.Source} does; check them");
            }
            else if (taken!.Source != likeliest.Source)
            {
                _cards.Warn($"{likeliest.Source} does not fit {evidence} and was passed over for {taken.Source}");
            }
        }
    }

    private void ReportDoubts()
    {
        bool isChecked = IsPointingChecked;
        bool isClockChecked = isChecked || Supporters.Any(witness => witness.Kind == Testimony.SiderealTime);
        string?[] doubts =
        [
            isClockChecked ? null : Track.Place?.Doubt, isClockChecked ? null : Track.Time?.Doubt,
            isChecked ? null : Track.Position?.Doubt,
        ];
        foreach (string doubt in doubts.OfType<string>())
        {
            _cards.Warn($"nothing in the header checks this: {doubt}");
        }

        if (Track.AtStart is null && this[Testimony.Airmass] is null
            && this[Testimony.Altitude] is { MayBeIdle: true, Card.MayBeHeight: true } open)
        {
            _cards.Warn($"nothing in the header checks this: {open.Card.Shown} was taken for the telescope's altitude");
        }

        foreach (Witness witness in _witnesses.Where(witness => witness.GivesZenith))
        {
            if (!isChecked && Track.Misfit(witness) is double misfit and > Close)
            {
                _cards.Warn(
                    Invariant($"{witness.Card.Shown} is {misfit:F1}° from what the position, time and site give"));
            }
        }
    }

    /// <summary>Drops each card that the others outvote, and gives the contradiction if there is no majority.</summary>
    private string? Judge()
    {
        List<Witness> against = _witnesses.FindAll(
            witness => witness.Kind != Testimony.Azimuth && Track.Misfit(witness) > Far);
        bool isBorneOut = _witnesses.Exists(witness => witness.GivesZenith && Track.Misfit(witness) <= Far);
        if (!isBorneOut && against.Exists(witness => witness.GivesZenith) && IsParkedOrCalibrating())
        {
            _cards.Warn(
                $"the telescope was not following {Track.Position!.Source}, "
                + $"to judge by {this[Testimony.Altitude]!.Card.Shown}");
            IsPositionIdle = true;
            return null;
        }

        // Without a position the direction is the altitude alone, which only the air mass can contradict.
        bool IsFatal(Witness witness) => Track.AtStart is not null && (!witness.MayBeIdle || IsCalibration);
        if (!isBorneOut && against.Find(IsFatal) is Witness fatal)
        {
            return Describe(fatal);
        }

        // An altitude that is a little off may be that of a mount's structure, or stale.
        if (this[Testimony.Altitude] is Witness altitude && Track.Misfit(altitude) is > Close and <= Far
            && Supporters.Any(witness => witness.Kind is Testimony.HourAngle or Testimony.Airmass && !witness.MayBeIdle)
            && !(this[Testimony.Airmass] is Witness airmass && airmass.Misfit(altitude.Readings) == 0))
        {
            against.Add(altitude);
        }

        against.ForEach(witness => Drop(witness, Describe(witness)));
        return isBorneOut ? null : JudgeAltitudeByAirmass();
    }

    private string? JudgeAltitudeByAirmass()
    {
        if ((this[Testimony.Altitude], this[Testimony.Airmass]) is not (Witness altitude, Witness airmass)
            || Agree(altitude, airmass))
        {
            return null;
        }

        string conflict =
            Invariant($"{airmass.Card.Shown} means a zenith distance of {airmass.Readings[0]:F1}°, ")
            + Invariant($"but {altitude.Card.Shown} means {altitude.Readings[0]:F1}°");
        if ((airmass.MayBeIdle ? airmass : altitude.MayBeIdle ? altitude : null) is not Witness idle)
        {
            return conflict;
        }

        Drop(idle, conflict);
        return null;
    }

    private bool Agree(Witness altitude, Witness airmass) =>
        airmass.Misfit(altitude.Readings) <= Far + DailyMotion * _days;

    private bool IsParkedOrCalibrating() => this[Testimony.Altitude] is Witness altitude
        && (IsCalibration || (altitude.Readings[0] < Far && !altitude.MayBeIdle))
        && (this[Testimony.Airmass] is not Witness airmass || airmass.MayBeIdle || Agree(altitude, airmass));

    private void Drop(Witness witness, string conflict)
    {
        _cards.Warn($"{conflict}; {witness.Card.Keyword} was passed over");
        _witnesses.Remove(witness);
    }

    private string Describe(Witness witness)
    {
        double computed = Track.Expected(witness.Kind)[0];
        string time = Track.Time!.IsFromUser ? Inputs.Time : Track.Time.Source;
        string sources = $"the time ({time}) and the site ({Track.Place!.Source})";
        sources = witness.Kind == Testimony.SiderealTime
            ? sources
            : $"the position ({Track.Position!.Source}), {sources}";
        return witness.Kind switch
        {
            Testimony.SiderealTime =>
                Invariant($"{witness.Card.Shown}, but {sources} give {(computed + 360) % 360 / 15:F2} h"),
            Testimony.HourAngle => Invariant($"{witness.Card.Shown}, but {sources} give {computed / 15:F2} h"),
            _ =>
                Invariant($"{witness.Card.Shown} means a zenith distance of {witness.Readings[0]:F1}°, ")
                + Invariant($"but {sources} give {computed:F1}°"),
        };
    }

    /// <summary>Two cards that plainly say different things, with no third to choose between them.</summary>
    private string? UnsettledRival()
    {
        if (IsPositionIdle || Supporters.Any(witness => witness.GivesZenith && !witness.MayBeIdle))
        {
            return null;
        }

        string? Rival<T>(string what, Func<SkyTrack, Interpretation<T>?> part, Func<T, T, bool> match) =>
            part(Track) is { IsFirm: true, IsFromUser: false } taken
                ? _tracks.Where(IsRival).Select(part)
                    .Where(other => other is { IsFirm: true, Departure: null } && !match(other.Value, taken.Value))
                    .Select(other => $"{taken.Source} and {other!.Source} give different {what}").FirstOrDefault()
                : null;
        string? rival = Rival("places", track => track.Place, (one, other) => one.Matches(other))
            ?? Rival("times", track => track.Time, (one, other) => one.Matches(other))
            ?? Rival("positions", track => track.Position, HeaderPositions.Match);
        if (rival is not null && this[Testimony.Altitude] is not null)
        {
            _cards.Warn($"{rival}; the first was used");
            return null;
        }

        return rival;
    }

    /// <summary>
    /// With no card to check it, a plain reading is still not believed where only another makes sense.
    /// </summary>
    private string? Unobservable()
    {
        bool isUnchecked = Track.AtStart is not null && this[Testimony.Altitude] is null && !IsCalibration
            && !Supporters.Any(witness => witness.Kind != Testimony.SiderealTime);
        bool isNightWork = Track.Place?.Value.ObservatoryWithin(Location.SameObservatory) is not { IsRadio: true };
        if (!isUnchecked || !isNightWork || Track.IsObservable || Track.Place!.IsFromUser || Track.Time!.IsFromUser)
        {
            return null;
        }

        return _tracks
            .Where(track => track.IsObservable && IsRival(track))
            .Select(track => track.Place?.Departure ?? track.Position?.Departure).OfType<string>()
            .Select(departure => $"the target is below the horizon or in daylight, unless {departure}")
            .FirstOrDefault();
    }
}
