namespace Skybend.Formats;

/// <summary>What a header says a second time.</summary>
internal enum Testimony
{
    Altitude,
    Airmass,
    SiderealTime,
    HourAngle,
    Azimuth,
}

/// <summary>A card against which the header's place, time and position are checked. Angles are in degrees.</summary>
/// <param name="Kind">What it records.</param>
/// <param name="Card">The card.</param>
/// <param name="Readings">The angles that it could mean; for an altitude or an air mass, the zenith distance.</param>
internal sealed record Witness(Testimony Kind, RuledCard Card, params double[] Readings)
{
    /// <summary>How far its rounding leaves it open, to either side.</summary>
    public double Slack { get; init; }

    /// <summary>True for a value that may well be no measurement, such as an air mass of exactly 1.</summary>
    public bool MayBeIdle { get; init; }

    public bool GivesZenith => Kind is Testimony.Altitude or Testimony.Airmass;

    public static Witness? Altitude(HeaderCards cards)
    {
        string[] quantities =
            ["true zenith", "apparent zenith", "zenith or height", "spare zenith", "spare zenith or height"];
        foreach (RuledCard[] group in quantities.SelectMany(cards.GroupsOf))
        {
            RuledCard card = group[0];
            if (card.MayBeHeight && HeaderPlace.IsHeight(card))
            {
                continue;
            }

            // An elevation past 90° looks over the zenith. One of exactly zero was never read.
            double zenith = Math.Abs(group.Average(member => member.Value));
            if (zenith <= 95 && !(card.Rule.Sign < 0 && card.Written == 0))
            {
                bool mayBeHeight = card.MayBeHeight && !card.CommentHas("deg|angle|telescope")
                    && (!cards.Of("azimuth").Any() || cards.Of("height").Any(height => height.Written == card.Written));
                return new(Testimony.Altitude, card, zenith) { MayBeIdle = card.Written == 0 || mayBeHeight };
            }

            cards.Warn($"{card.Shown} is no possible pointing and was passed over");
        }

        return null;
    }

    public static Witness? Airmass(HeaderCards cards)
    {
        if (cards.Of("airmass").FirstOrDefault(card => card.Card.Number is >= 0.99 and < 40) is not RuledCard card)
        {
            return null;
        }

        // Formulas for the air mass fall short of sec z by up to this times its cube (Young and Irvine 1967).
        const double Curvature = 0.0012;
        double airmass = card.Written;
        double rounding = 0.5 * Math.Pow(10, -Decimals(card)) + 0.001;
        static double Zenith(double secant) => double.RadiansToDegrees(Math.Acos(1 / Math.Max(secant, 1)));
        (double least, double most) =
            (Zenith(airmass - rounding), Zenith(airmass + rounding + Curvature * Math.Pow(airmass, 3)));
        return new(Testimony.Airmass, card, (least + most) / 2)
        {
            Slack = (most - least) / 2,
            MayBeIdle = airmass == 1,
        };
    }

    /// <summary>Written in parts, in hours, in degrees or in seconds.</summary>
    public static Witness? SiderealTime(HeaderCards cards) =>
        cards.Of("sidereal time")
            .FirstOrDefault(card => card.Written is > 0 and < UtcTime.SecondsPerDay) is RuledCard card
            ? new(Testimony.SiderealTime, card, InAnyUnit(card))
            : null;

    /// <summary>The same, and counted to the east as well as to the west.</summary>
    public static Witness? HourAngle(HeaderCards cards) =>
        cards.Of("hour angle").FirstOrDefault(card => Math.Abs(card.Written) is > 0 and <= 360) is RuledCard card
            ? new(Testimony.HourAngle, card, [.. InAnyUnit(card).SelectMany(angle => (double[])[angle, -angle])])
            : null;

    /// <summary>As its rule has it; then from the south, and the other way round from either.</summary>
    public static Witness? Azimuth(HeaderCards cards) =>
        cards.Of("azimuth").FirstOrDefault(card => card.Value is >= -540 and <= 720) is RuledCard card
            ? new(Testimony.Azimuth, card, card.Value, card.Value + 180, 180 - card.Value, -card.Value)
            : null;

    /// <summary>By how much the card misses a run of computed angles, at its best reading.</summary>
    public double Misfit(double[] computed) => Readings.Min(reading => Misfit(computed, reading));

    public double Misfit(double[] computed, double reading)
    {
        double[] misses = Array.ConvertAll(computed, angle => Math.IEEERemainder(angle - reading, 360));
        bool passesThrough = misses
            .Zip(misses.Skip(1))
            .Any(step => step.First * step.Second <= 0 && Math.Abs(step.First - step.Second) < 180);
        return passesThrough ? 0 : Math.Max(0, misses.Min(Math.Abs) - Slack);
    }

    private static double[] InAnyUnit(RuledCard card) => Math.Abs(card.Written) switch
    {
        <= 24 => card.IsNumber ? [15 * card.Written, card.Written] : [15 * card.Written],
        <= 360 => [card.Written],
        _ => [card.Written / 240],
    };

    /// <summary>Those that count: 1.050000 may be 1.05 rounded, but 1.200 is not 1.2 rounded.</summary>
    private static int Decimals(RuledCard card)
    {
        static int Of(string text) => text.Contains('.') ? text.Length - text.IndexOf('.') - 1 : 0;
        return Math.Max(1, Math.Max(Of(Invariant($"{card.Written}")), Math.Min(Of(card.Text), 2)));
    }
}
