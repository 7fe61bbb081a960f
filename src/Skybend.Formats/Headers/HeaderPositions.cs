namespace Skybend.Formats;

/// <summary>
/// The ways to read where on the sky a header's telescope pointed: from pairs of cards, or from the WCS.
/// </summary>
internal sealed class HeaderPositions
{
    /// <summary>Degrees. The positions of one header may lie this far apart, as on a Schmidt plate.</summary>
    private const double WidestField = 6;

    private readonly HeaderCards _cards;
    private readonly double? _mjd;
    private readonly List<FitsKeywordUse> _frameCards = [];
    private readonly CelestialFrame _frame;

    /// <summary>The MJD, which need only be near, is for coordinates of date.</summary>
    public HeaderPositions(HeaderCards cards, double? mjd)
    {
        (_cards, _mjd) = (cards, mjd);
        RuledCard? system = cards.Of("frame").FirstOrDefault(card => !card.IsNumber);
        _frame = ReadFrame(system);
        bool isOnHorizon = system?.Text.StartsWith("AZEL", StringComparison.OrdinalIgnoreCase) == true;
        List<Interpretation<Icrs>> found =
        [
            .. cards.GroupsOf("position").Where(pair => !isOnHorizon || pair[0].Keyword != "RA").SelectMany(FromPair),
            .. FromWcs(),
            .. cards.GroupsOf("spare position").Where(_ => !isOnHorizon).SelectMany(FromPair)
                .Select(reading => reading with { IsFirm = false }),
        ];
        Interpretations = Settle(found);
    }

    /// <summary>The likeliest first.</summary>
    public IReadOnlyList<Interpretation<Icrs>> Interpretations { get; }

    public static bool Match(Icrs one, Icrs other) =>
        double.RadiansToDegrees(one.Vector.AngleTo(other.Vector)) < WidestField;

    private CelestialFrame ReadFrame(RuledCard? system)
    {
        FrameKind? kind = system is null ? null : CelestialFrame.KindNamed(system.Text);
        kind = kind == FrameKind.Galactic ? null : kind;
        _frameCards.AddRange(kind is null ? [] : [system!.UseAs("frame")]);
        if (kind is FrameKind.Icrs or FrameKind.OfDate)
        {
            return new(kind.Value);
        }

        foreach (RuledCard card in _cards.Of("equinox"))
        {
            if (CelestialFrame.OfEquinox(
                kind, card.IsNumber ? Invariant($"{card.Written}") : card.Text) is CelestialFrame frame)
            {
                _frameCards.Add(card.UseAs("equinox"));
                return frame;
            }
        }

        return CelestialFrame.Of(kind, null);
    }

    /// <summary>A right ascension below 24 may be in hours or in degrees.</summary>
    private IEnumerable<Interpretation<Icrs>> FromPair(RuledCard[] pair)
    {
        if (pair is not [RuledCard ra, RuledCard dec] || IsPlaceholder(ra, dec))
        {
            yield break;
        }

        CelestialFrame frame = ra.Keyword.EndsWith("2000", StringComparison.Ordinal) ? CelestialFrame.Standard
            : ra.CommentHas("of date|JNow") ? new(FrameKind.OfDate)
            : _frame;
        if (frame.Kind == FrameKind.OfDate && _mjd is null)
        {
            _cards.Warn($"{ra.Keyword} is in coordinates of date, with no date, and was passed over");
            yield break;
        }

        Unit? label = ra.Labels(Dimension.Angle)
            .Select(name => (Unit?)Dimension.Angle.UnitOf(name))
            .FirstOrDefault();
        bool isInHours = !ra.IsNumber || (ra.IsOpen && label?.Scale is > 0.2 and < 0.3);
        double[] scales = ra.Written > 24 || (ra.IsNumber && !ra.IsOpen) ? [1] : isInHours ? [15, 1] : [1, 15];
        bool isDoubtful = scales.Length > 1 && ra.IsNumber && label is null;
        foreach (double scale in scales)
        {
            string unit = scale == 1 ? "degrees" : "hours";
            yield return new(
                frame.ToIcrs(Angle.FromDegrees(scale * ra.Written), Angle.FromDegrees(dec.Written), _mjd ?? 0),
                ra.UseAs("right ascension", scale == 1 ? "deg" : "h"), dec.UseAs("declination", "deg"))
            {
                Context = _frameCards,
                Departure = scale == scales[0] ? null : $"{ra.Shown} is in {unit}",
                Doubt = isDoubtful ? $"{ra.Shown} was taken to be in {unit}; if it is not, give --ra and --dec" : null,
            };
        }
    }

    /// <summary>A telescope without a target writes zeros, or its azimuth and elevation, or no angle at all.</summary>
    private bool IsPlaceholder(RuledCard ra, RuledCard dec)
    {
        bool Repeats(RuledCard card, string keyword) =>
            Math.Abs(Math.IEEERemainder(card.Written - _cards[keyword]?.Number ?? double.NaN, 360)) < 0.2;
        string? reason = ra.Written is not (>= 0 and <= 360) || dec.Written is not (>= -90 and <= 90)
            ? "no possible position"
            : ra.Written == 0 && dec.Written == 0 ? "a placeholder"
            : ra.IsNumber && Repeats(ra, "AZIMUTH") && Repeats(dec, "ELEVATIO") ? "the azimuth and elevation"
            : null;
        if (reason is not null && ra.Rule.Quantity == "position")
        {
            _cards.Note($"{ra.Shown} and {dec.Shown} are {reason} and were passed over");
        }

        return reason is not null;
    }

    private IEnumerable<Interpretation<Icrs>> FromWcs()
    {
        if (WorldCoordinates.Of(_cards) is not WorldCoordinates wcs
            || (_frame.Kind == FrameKind.OfDate && _mjd is null))
        {
            return [];
        }

        CelestialFrame frame = wcs.IsGalactic ? new(FrameKind.Galactic) : _frame;
        return [new(Icrs.Of(frame.ToIcrs(wcs.Pointing, _mjd ?? 0)), wcs.Cards) { Context = _frameCards }];
    }

    /// <summary>
    /// A reading in which two pairs of cards agree is certain, and the first pair's other reading is dropped.
    /// </summary>
    private List<Interpretation<Icrs>> Settle(List<Interpretation<Icrs>> found)
    {
        foreach (Interpretation<Icrs> reading in found.Where(reading => reading.Source == found[0].Source))
        {
            if (found.Find(other => other is { Departure: null, Doubt: null } && other.Source != reading.Source
                && Match(other.Value, reading.Value)) is { } evidence)
            {
                _cards.Notices.Remark(
                    reading.Departure is null ? [] : [$"{reading.Departure}, to judge by {evidence.Source}"]);
                return
                [
                    reading with { Departure = null, Doubt = null },
                    .. found.Where(other => other.Source != reading.Source),
                ];
            }
        }

        return found;
    }
}
