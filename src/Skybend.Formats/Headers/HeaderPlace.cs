namespace Skybend.Formats;

/// <summary>A place as a header gives it.</summary>
/// <param name="Latitude">Degrees.</param>
/// <param name="Longitude">Degrees east.</param>
/// <param name="Height">Metres, if the source of the place has a height of its own.</param>
internal readonly record struct Location(double Latitude, double Longitude, double? Height = null)
{
    /// <summary>A telescope may stand this far from the point that its observatory's name means, in metres.</summary>
    public const double SameObservatory = 15_000;

    /// <summary>The height plays no part in where a star stands.</summary>
    public Site AtSeaLevel => new(Angle.FromDegrees(Latitude), Angle.FromDegrees(Longitude), default);

    public static Location Of(Site site) => new(site.Latitude.Degrees, site.Longitude.Degrees, site.Height.Metres);

    /// <summary>Whether two places are one, allowing for a geocentric latitude, which differs by up to 21 km.</summary>
    public bool Matches(Location other) => MetresTo(other) < 2 * SameObservatory;

    public double MetresTo(Location other) =>
        AtSeaLevel.MetresTo(Angle.FromDegrees(other.Latitude), Angle.FromDegrees(other.Longitude));

    public Observatory? ObservatoryWithin(double metres) =>
        Observatory.Near(Angle.FromDegrees(Latitude), Angle.FromDegrees(Longitude), metres);
}

/// <summary>
/// The ways to read where a header's telescope stood: from its coordinates, from OBSGEO, or from a name.
/// </summary>
internal sealed class HeaderPlace
{
    /// <summary>Metres within which a known site lends its height to a header that does not name it.</summary>
    private const double SameSummit = 3000;

    /// <summary>Metres. No telescope stands this far above or below a known site on the same summit.</summary>
    private const double MostRelief = 700;

    /// <summary>Degrees by which a rounded or a geocentric coordinate may differ from another of one place.</summary>
    private const double SameDegrees = 0.3;

    private readonly HeaderCards _cards;
    private readonly RuledCard? _latitude;
    private readonly RuledCard? _longitude;
    private readonly Interpretation<Location>? _named;

    public HeaderPlace(HeaderCards cards)
    {
        _cards = cards;
        (_latitude, _longitude) = (FirstWithin("latitude", 90), FirstWithin("longitude", 360));
        if (_latitude?.Written == 0 && _longitude?.Written == 0)
        {
            cards.Warn("the header's latitude and longitude are both zero and were passed over");
            (_latitude, _longitude) = (null, null);
        }

        (_named, Observatory) = Named();
        Interpretation<Location>?[] others = [Geocentrical(), _named, FromRivalCards()];
        Interpretations = Settle(
            [.. FromCoordinates(_latitude, _longitude)], [.. others.OfType<Interpretation<Location>>()]);
    }

    /// <summary>The likeliest first.</summary>
    public IReadOnlyList<Interpretation<Location>> Interpretations { get; }

    /// <summary>The observatory that the header names.</summary>
    public Observatory? Observatory { get; }

    /// <summary>The latitude of a header that has no whole place.</summary>
    public Angle? LoneLatitude()
    {
        _cards.Used.AddRange(_latitude is null ? [] : [_latitude.UseAs("latitude", "deg")]);
        return _latitude is null ? null : Angle.FromDegrees(_latitude.Value);
    }

    /// <summary>From a card, or else from the source of the place, or else from a known site there.</summary>
    public Length? HeightAt(Location? place)
    {
        Observatory? summit = place?.ObservatoryWithin(SameSummit);
        foreach (RuledCard card in _cards.Of("height").Concat(_cards.Of("zenith or height").Where(IsHeight)))
        {
            string unit = card.Labels(Dimension.Length).FirstOrDefault(label => label is "km" or "ft" or "feet") ?? "m";
            double metres = Dimension.Length.UnitOf(unit).ToBase(card.Written);
            bool isBlank = metres == 0 && _latitude is null;
            if (metres is >= Site.MinHeight and <= Site.MaxHeight && !isBlank && !card.CommentHas("pixel|image|window")
                && !(Math.Abs(metres - summit?.Site.Height.Metres ?? 0) > MostRelief))
            {
                _cards.Used.Add(card.UseAs("height", unit));
                return Length.FromMetres(metres);
            }

            _cards.Warn($"{card.Shown} is not the height of this site and was passed over");
        }

        if (place is not Location known)
        {
            return null;
        }

        if (known.Height is double own)
        {
            return Length.FromMetres(own);
        }

        if (_named is not null && _named.Value.MetresTo(known) < Location.SameObservatory)
        {
            _cards.Used.AddRange(_named.Cards);
            return Observatory!.Site.Height;
        }

        if (summit is not null)
        {
            _cards.Note(
                Invariant($"the header gives no height; using {summit.Site.Height.Metres} m, that of {summit.Name}"));
        }

        return summit?.Site.Height;
    }

    /// <summary>Whether a card such as ALTITUDE is plainly the site's and not the telescope's.</summary>
    public static bool IsHeight(RuledCard card) => card.Written > 180 || (!card.CommentHas("deg|angle")
        && (card.CommentHas("site|observatory|sea level") || card.Labels(Dimension.Length).Any()));

    private RuledCard? FirstWithin(string quantity, double degrees)
    {
        foreach (RuledCard card in _cards.Of(quantity))
        {
            if (Math.Abs(card.Written) <= degrees)
            {
                return card;
            }

            _cards.Warn($"{card.Shown} is no possible {quantity} and was passed over");
        }

        return null;
    }

    private (Interpretation<Location>?, Observatory?) Named()
    {
        // IRAF signs its files "KPNO-IRAF" wherever it runs.
        (RuledCard Card, Observatory Observatory)[] names =
        [
            .. from card in _cards.Of("site").Concat(_cards.Of("origin"))
               where !card.Text.Contains("IRAF", StringComparison.OrdinalIgnoreCase)
               let observatory = Observatory.NamedIn(card.Text)
               where observatory is not null
               select (card, observatory),
        ];

        // One name can stand for telescopes on several mountains, so one at the header's latitude comes first.
        return names
            .OrderBy(name => !(Math.Abs(name.Observatory.Site.Latitude.Degrees - (_latitude?.Value ?? double.NaN)) < 1))
            .Select(name => (
                new Interpretation<Location>(Location.Of(name.Observatory.Site), name.Card.UseAs("site"))
                {
                    IsFirm = name.Card.Rule.Quantity == "site",
                },
                name.Observatory))
            .FirstOrDefault();
    }

    private Interpretation<Location>? Geocentrical() =>
        _cards.GroupsOf("geocentric").FirstOrDefault() is [RuledCard x, RuledCard y, RuledCard z]
        && Geocentric.SiteAt(new(x.Written, y.Written, z.Written)) is Site site
            ? new(Location.Of(site), x.UseAs("place", "m"), y.UseAs("place", "m"), z.UseAs("place", "m"))
            : null;

    /// <summary>Two programs may each write their own idea of the place into one header.</summary>
    private Interpretation<Location>? FromRivalCards()
    {
        RuledCard? Differing(RuledCard? first, double most) => first is null
            ? null
            : _cards.Of(first.Rule.Quantity).FirstOrDefault(card => Math.Abs(card.Written) is > 0 and double size
                && size <= most && Math.Abs(size - Math.Abs(first.Written)) > SameDegrees);

        (RuledCard? latitude, RuledCard? longitude) = (Differing(_latitude, 90), Differing(_longitude, 360));
        return (latitude ?? longitude) is null
            ? null
            : FromCoordinates(latitude ?? _latitude, longitude ?? _longitude).FirstOrDefault();
    }

    /// <summary>The plain reading of the longitude, and then the other sign, and hours for degrees.</summary>
    private static IEnumerable<Interpretation<Location>> FromCoordinates(RuledCard? latitude, RuledCard? card)
    {
        if (latitude is null || card is null)
        {
            yield break;
        }

        // A negative number under a comment that says "west" is mostly a western longitude, counted east.
        bool saysWest = card.CommentHas("west") && !card.CommentHas("east|-west|- west|west neg|negative");
        double plainSign = !card.IsOpen ? card.Rule.Sign
            : card.Written < 0 || card.CommentHas("east") ? 1
            : saysWest ? -1
            : card.Rule.Sign;
        bool saysHours = card.IsOpen && card.CommentHas("hour|[h]|hh:");
        bool isDoubtful = card.IsOpen && (saysWest || card.Rule.Sign < 0);
        double[] scales = Math.Abs(card.Written) > 24 ? [1] : saysHours ? [15, 1] : [1, 15];
        var readings = from scale in scales from side in (int[])[1, -1] select (scale, side * plainSign);
        foreach ((double scale, double sign) in readings)
        {
            string reading = $"{(scale == 1 ? "degrees" : "hours")} {(sign > 0 ? "east" : "west")}";
            double degrees = scale * sign * card.Written;
            yield return new(
                new(latitude.Value, sign > 0 ? degrees : Math.IEEERemainder(degrees, 360)),
                latitude.UseAs("latitude", "deg"), card.UseAs("longitude", scale == 1 ? "deg" : "h"))
            {
                Departure = scale == scales[0] && sign == plainSign ? null : $"{card.Shown} is in {reading}",
                Doubt = isDoubtful
                    ? $"{card.Shown} was taken to be in {reading}; if it is not, give --longitude"
                    : null,
            };
        }
    }

    /// <summary>
    /// A reading of the coordinates that lands on another source's place, or on a known site, is certain.
    /// </summary>
    private List<Interpretation<Location>> Settle(
        Interpretation<Location>[] readings, Interpretation<Location>[] others)
    {
        foreach (Interpretation<Location> reading in readings)
        {
            string? evidence = Array.Find(others, other => other.Value.Matches(reading.Value))?.Source
                ?? (reading.Value.ObservatoryWithin(Location.SameObservatory) is Observatory near
                    ? $"the place of {near.Name}"
                    : null);
            if (evidence is null)
            {
                continue;
            }

            _cards.Notices.Remark(reading.Departure is null ? [] : [$"{reading.Departure}, to judge by {evidence}"]);
            foreach (var other in others.Where(other => other.IsFirm && !other.Value.Matches(reading.Value)))
            {
                _cards.Warn($"the place that {other.Source} gives is not that of {reading.Source} and was passed over");
            }

            return [reading with { Departure = null, Doubt = null }];
        }

        return [.. readings, .. others];
    }
}
