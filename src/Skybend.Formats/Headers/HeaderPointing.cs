namespace Skybend.Formats;

/// <summary>The telescope's own angles, as far as the check of the header left them standing.</summary>
/// <param name="Zenith">Null where the direction is to come from the position.</param>
/// <param name="Side">Whether the zenith distance is true or apparent.</param>
/// <param name="Azimuth">From north through east, 0° to 360°.</param>
internal sealed record HeaderPointing(Angle? Zenith, Given Side, Angle? Azimuth)
{
    /// <summary>How the note starts that a row holds for only one moment of a long exposure.</summary>
    public const string Movement = "the altitude changes by";

    /// <summary>Degrees on the sky by which a mount's own azimuth may be off.</summary>
    private const double MountError = 2;

    public static HeaderPointing Of(HeaderCards cards, HeaderCheck check)
    {
        bool hasTrack = check is { Track.AtStart: not null, IsPositionIdle: false, Contradiction: null };
        (Witness? altitude, Witness? azimuth) = (check[Testimony.Altitude], check[Testimony.Azimuth]);
        altitude = hasTrack && altitude is { Card.IsSpare: true } ? null : altitude;
        bool isOverTheTop = altitude?.Card is { Rule.Sign: < 0, Value: < 0 };
        double turn = isOverTheTop ? 180 : 0;
        int convention = check.Track.AtStart is null || azimuth is null
            ? 0
            : ConventionOf(azimuth, hasTrack ? altitude : null, check.Track, turn);

        // A telescope that has just stopped following its position still shows how its azimuth counts.
        convention = hasTrack ? convention : Math.Max(0, convention);
        if (convention < 0)
        {
            // These are the angles of a mount's axes, or of two different moments.
            cards.Warn(Invariant($"{azimuth!.Card.Shown}, but the position, time and site give ")
                + Invariant($"{check.Track.AtStart!.Value.Azimuth.Degrees:F1}°; the direction was taken from them"));
            return new(null, Given.Apparent, null);
        }

        Angle? bearing = hasTrack && altitude is not null ? check.Track.AtStart!.Value.Azimuth : null;
        if (azimuth is not null)
        {
            cards.Used.Add(azimuth.Card.UseAs("azimuth", "deg"));
            bearing = Angle.FromDegrees((azimuth.Readings[convention] + turn + 1080) % 360);
            if (convention > 0)
            {
                cards.Note(
                    $"{azimuth.Card.Shown} counts {NameOf(azimuth.Card.Rule, convention)}, to judge by the position");
            }
        }

        if (altitude is not { Card: RuledCard card })
        {
            return new(null, Given.Apparent, bearing);
        }

        if (isOverTheTop)
        {
            cards.Note($"{card.Shown} is past the zenith, and was taken on the other side of it");
        }

        if (hasTrack && check.Track.Expected(Testimony.Altitude) is [double first, .., double last]
            && Math.Abs(last - first) > 2 * HeaderCheck.Close)
        {
            cards.Note(
                Invariant($"{Movement} {Math.Abs(last - first):F1}° during the exposure, and the row ")
                + $"is for that of {card.Keyword}; for the middle, give --ra and --dec");
        }

        Given side = card.Rule.Quantity == "true zenith" ? Given.True : Given.Apparent;
        cards.Used.AddRange(cards.GroupsOf(card.Rule.Quantity).First(group => group[0] == card)
            .Select(member => member.UseAs(side == Given.True ? "true zenith" : "apparent zenith", "deg")));
        return new(Angle.FromDegrees(altitude.Readings[0]), side, bearing);
    }

    /// <summary>How a card counts, if one of <see cref="Witness.Azimuth"/>'s readings follows on its rule.</summary>
    private static string NameOf(CardRule rule, int convention)
    {
        bool isFromSouth = (rule.Offset == 180) ^ (convention is 1 or 2);
        bool isClockwise = (rule.Sign > 0) ^ (convention is 2 or 3);
        return $"from the {(isFromSouth ? "south" : "north")} through {(isFromSouth ^ isClockwise ? "east" : "west")}";
    }

    /// <summary>
    /// The first reading of an azimuth that agrees with the position while the altitude does too, or -1.
    /// </summary>
    private static int ConventionOf(Witness azimuth, Witness? altitude, SkyTrack track, double turn)
    {
        (double[] azimuths, double[] zeniths) = (track.Expected(Testimony.Azimuth), track.Expected(Testimony.Altitude));
        double scale = track.Foreshortening(Testimony.Azimuth);
        double tolerance = (altitude?.Misfit(zeniths) ?? 0) + HeaderCheck.Close;
        Range[] steps =
        [
            .. Enumerable.Range(0, zeniths.Length - 1)
                .Select(step => step..(step + 2))
                .Where(step => altitude is null || altitude.Misfit(zeniths[step]) <= tolerance),
        ];
        return Array.FindIndex(
            azimuth.Readings,
            reading => steps.Any(step => azimuth.Misfit(azimuths[step], reading + turn) * scale <= MountError));
    }
}
