using System.Text;
using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>The span of an exposure, as MJDs in UTC.</summary>
/// <param name="Start">Null where the header gives only the middle.</param>
/// <param name="Middle">The time of the observation.</param>
/// <param name="Days">The length, with any readout.</param>
internal readonly record struct Exposure(double? Start, double Middle, double Days)
{
    /// <summary>
    /// Two cards of one header may differ by this many days, as their clocks are read at different moments.
    /// </summary>
    public const double ClockSlack = 10.0 / 1440;

    public double First => Start ?? Middle - Days / 2;

    /// <summary>One of another length, from the same start.</summary>
    public Exposure Lasting(double days) => new(First, First + days / 2, days);

    public bool Matches(Exposure other) => Math.Abs(Middle - other.Middle) < Days + ClockSlack;
}

/// <summary>The ways to read when a header's exposure was made (FITS standard 4.0, section 9).</summary>
internal sealed partial class HeaderTimes
{
    private const double Second = 1 / UtcTime.SecondsPerDay;

    /// <summary>The time that a readout may add between the stamps of the start and the end.</summary>
    private const double Readout = 120 * Second;

    private const double Mjd1940 = 29_629;

    private readonly HeaderCards _cards;
    private readonly List<FitsKeywordUse> _shared = [];
    private readonly string _scale;

    public HeaderTimes(HeaderCards cards)
    {
        _cards = cards;
        _scale = ReadScale();
        Interpretation<double>[] starts = Starts();
        Interpretation<double>? middle = cards.Of("middle")
            .Select(card => Moment(card, "middle"))
            .FirstOrDefault(found => found is not null);
        (Days, double? end) = ReadLength(starts.FirstOrDefault()?.Value);
        StackRemark = RemarkOnStack(starts.FirstOrDefault()?.Value);
        Interpretations = Fault is not null ? [] : [.. Exposures(starts, middle, end).Select(InUtc)];

        // The sky is much the same a century on, so no other card tells 1908 from 2008.
        if (Interpretations is [{ Value.Middle: < Mjd1940 } first, ..]
            && Array.Exists(first.Cards, card => SlashedDate().Match(card.Value.Trim()).Groups[3].Length == 2))
        {
            int year = UtcTime.FromMjd(first.Value.Middle).Year;
            cards.Warn(Invariant($"the year is {year} by the FITS standard; if {year + 100} is meant, give --time"));
        }
    }

    /// <summary>The likeliest first.</summary>
    public IReadOnlyList<Interpretation<Exposure>> Interpretations { get; }

    /// <summary>The length of the exposure; zero if the header gives none.</summary>
    public double Days { get; }

    /// <summary>Why the header's times cannot be turned into UTC, or null.</summary>
    public string? Fault { get; private set; }

    /// <summary>A warning, if the header is that of many exposures.</summary>
    public string? StackRemark { get; }

    /// <summary>From the first plates, of 1850, to 2187.</summary>
    private static bool IsDefinite(double mjd) => mjd is > -3000 and < 120_000;

    private static bool IsLocal(RuledCard card) => card.CommentHas("local") && !card.CommentHas("UT|not local");

    /// <summary>SDSS stamps an exposure in seconds since MJD 0. Its other times are those of any one frame.</summary>
    private static bool CountsSeconds(RuledCard card) => card.Rule.Unit == "s";

    private static bool HasClock(RuledCard card) => TimeText.HasDateAndClock(Encoding.UTF8.GetBytes(card.Text));

    /// <summary>A card that holds a whole time: a date with a time of day, an MJD or a Julian Date.</summary>
    private static Interpretation<double>? Moment(RuledCard card, string quantity)
    {
        if (!card.IsNumber)
        {
            return HasClock(card) ? Dates(card, quantity).FirstOrDefault() : null;
        }

        // A whole number names a night, not a moment.
        double mjd = CountsSeconds(card) ? card.Written * Second : UtcTime.FromEitherCount(card.Written);
        bool isMoment = mjd > 10_000 && IsDefinite(mjd)
            && (!double.IsInteger(card.Written) || card.Keyword.Contains('-'));
        return isMoment && !card.CommentHas("helio|baryc") ? new(mjd, card.UseAs(quantity)) : null;
    }

    /// <summary>The standard's old form is dd/mm/yy, for 1900 to 1999. Programs also wrote mm/dd.</summary>
    private static IEnumerable<Interpretation<double>> Dates(RuledCard card, string quantity)
    {
        if (SlashedDate().Match(card.Text) is not { Success: true } match)
        {
            double mjd = TimeText.Parse(
                Encoding.UTF8.GetBytes(YearWithColons().Replace(card.Text, "$1-$2-")), "dmy", out _);
            return IsDefinite(mjd) ? [new(mjd, card.UseAs(quantity))] : [];
        }

        double Part(int group) => CellText.Number(match.Groups[group].Value);
        double clock = match.Groups[4].Length == 0
            ? 0
            : TimeText.ParseClock(Encoding.UTF8.GetBytes(match.Groups[4].Value), out _);
        double year = Part(3) < 1000 ? 1900 + Part(3) : Part(3);
        return
            from dayFirst in (bool[])[true, false]
            let mjd = clock + UtcTime.FromParts(year, Part(dayFirst ? 2 : 1), Part(dayFirst ? 1 : 2))
            where IsDefinite(mjd)
            select new Interpretation<double>(mjd, card.UseAs(quantity))
            {
                Departure = dayFirst ? null : $"{card.Shown} has the month first",
            };
    }

    /// <summary>A fraction of a day, from a time of day in parts or in decimal hours; NaN if it is neither.</summary>
    private static double Clock(RuledCard card) =>
        card.Written is >= 0 and < 24 && !(card.IsNumber && double.IsInteger(card.Written))
        ? card.Written / 24
        : card.Text.Contains(':') ? TimeText.ParseClock(Encoding.UTF8.GetBytes(card.Text), out _) : double.NaN;

    private static IEnumerable<Interpretation<double>> DaysOf(RuledCard[] dates) =>
        dates.Select(card => Dates(card, "date")).FirstOrDefault(days => days.Any(), []);

    /// <summary>
    /// A date with the time of day of another card. A date that has a time of its own may be local, so the day is the
    /// one that brings the two nearest.
    /// </summary>
    private static Interpretation<double> AtClock(Interpretation<double> date, RuledCard clock, bool isOnlyStamp)
    {
        bool isDateAlone = double.IsInteger(date.Value);
        return date with
        {
            Value = Clock(clock) + (isDateAlone ? date.Value : Math.Round(date.Value - Clock(clock))),
            Cards = [clock.UseAs("time of day"), .. date.Cards],
            IsFirm = isOnlyStamp || isDateAlone,
        };
    }

    /// <summary>The first word of TIMESYS, without a realisation such as the (TAI) of TT(TAI).</summary>
    private string ReadScale()
    {
        if (_cards.Of("time reference").FirstOrDefault() is { Text: ['B' or 'H', ..] } reference)
        {
            Fault = $"its times are not those at the telescope, by {reference.Shown}; give --time";
        }

        if (_cards.Of("time scale").FirstOrDefault() is not RuledCard card)
        {
            return "UTC";
        }

        _shared.Add(card.UseAs("time scale"));
        string scale = card.Text.Split(' ', '(', ',')[0];
        if (TimeScales.AheadOfUtc(scale, SkyEpoch.J2000) is null)
        {
            Fault = $"{card.Shown} is not a known time scale ({TimeScales.Names}); give the time in UTC with --time";
        }

        return scale;
    }

    private Interpretation<double>[] Starts()
    {
        if (_cards.Of("mjd").Where(CountsSeconds).Select(card => Moment(card, "mjd")).FirstOrDefault() is { } exact)
        {
            return [exact];
        }

        RuledCard[] dates = [.. _cards.Of("date").Where(card => !IsLocal(card))];
        RuledCard? clock = _cards.Of("time of day")
            .FirstOrDefault(card => !IsLocal(card) && (Clock(card) >= 0 || HasClock(card)));
        Interpretation<double>? count = _cards.Of("mjd")
            .Select(card => Moment(card, "mjd"))
            .FirstOrDefault(found => found is not null);
        Interpretation<double>[] stamps = [.. dates.Where(HasClock).Take(1).SelectMany(card => Dates(card, "date"))];
        Interpretation<double>[] inParts = clock is null ? []
            : HasClock(clock) ? [.. Dates(clock, "date")]
            : [.. DaysOf(dates).Select(day => AtClock(day, clock, isOnlyStamp: stamps.Length == 0))];

        // A stamp at midnight exactly is a date alone, if any other card gives the time.
        if (stamps is [{ } midnight, ..] && double.IsInteger(midnight.Value))
        {
            string doubt = $"{midnight.Source} is midnight exactly, and may be a date alone; if so, give --time";
            stamps = inParts.Length > 0 || count is not null
                ? []
                : [midnight with { Doubt = doubt }];
        }

        Interpretation<double>[] written = [.. stamps, .. inParts];

        // Programs that rewrite a header turn a date alone into a whole MJD.
        if (count is null || (written.Length == 0 && DaysOf(dates).Any(day => day.Value == count.Value)))
        {
            return written;
        }

        // A date beside a time of day may be that of the local evening.
        double apart = written.Length > 0 ? written[0].Value - count.Value : 0;
        if (Math.Abs(apart) > 0.5 && Math.Abs(apart - Math.Round(apart)) < Readout)
        {
            _cards.Warn(
                Invariant($"{written[0].Source} and {count.Source} are whole days apart; {count.Source} was used"));
            return [count, written[0] with { IsFirm = false }];
        }

        return [.. written, count];
    }

    private string? RemarkOnStack(double? start)
    {
        RuledCard? mark = _cards.Of("end").FirstOrDefault(card => Moment(card, "end")?.Value - start >= 1)
            ?? _cards.Of("stack").FirstOrDefault(card => card.Written > 1 && Days > Exposure.ClockSlack);
        return mark is null
            ? null
            : $"{mark.Shown} marks a stack, which is taken for one unbroken exposure "
                + Invariant($"of {Days / Second:F0} s; its frames may have been made at other times");
    }

    /// <summary>The length of the exposure in days, and its end if a card gives that whole.</summary>
    private (double Days, double? End) ReadLength(double? start)
    {
        Interpretation<double>? end = _cards.Of("end").Select(card => Moment(card, "end"))
            .FirstOrDefault(found => found?.Value - start is >= 0 and < 1);
        double? span = end?.Value - start
            ?? _cards.Of("time of day at the end").Select(Clock).Where(clock => clock >= 0)
            .Select(clock => (clock - start % 1 + 1) % 1).FirstOrDefault();
        foreach (RuledCard card in _cards.Of("exposure").Where(card => card.Written is >= 0 and < 1e8))
        {
            string unit = UnitOfExposure(card, span);
            double days = Dimension.Duration.UnitOf(unit).ToBase(card.Written) * Second;
            if (days < 1)
            {
                _shared.Add(card.UseAs("exposure", unit));
                bool isMore = end?.Value - start > days + (card.Keyword == "XPOSURE" ? 0 : Readout);
                return isMore ? Until(end!) : (days, null);
            }
        }

        return end is not null ? Until(end) : (span is double length and < 0.5 ? length : 0, null);

        (double, double?) Until(Interpretation<double> last)
        {
            _shared.AddRange(last.Cards);
            return (last.Value - start!.Value, last.Value);
        }
    }

    private string UnitOfExposure(RuledCard card, double? span)
    {
        string? stated = !card.IsOpen
            ? card.Rule.Unit
            : card.Labels(Dimension.Duration).FirstOrDefault(label => label != "D");
        stated ??= card.Keyword is "XPOSURE" or "TELAPSE"
            ? _cards.Of("time unit")
            .Select(unit => unit.Text)
            .FirstOrDefault(unit => Dimension.Duration.TryFind(unit, out _))
            : null;
        bool Fits(string unit) => span > Exposure.ClockSlack
            && Math.Abs(Dimension.Duration.UnitOf(unit).ToBase(card.Written) * Second / span.Value - 1) < 0.02;
        string? shown = Array.Find(["s", "min"], Fits);
        string taken = shown ?? stated ?? "s";
        if (Dimension.Duration.UnitOf(taken).Scale == 60)
        {
            _cards.Note(
                $"{card.Shown} is in minutes, to judge by {(shown is null ? "its comment" : "the start and the end")}");
        }

        return taken;
    }

    private IEnumerable<Interpretation<Exposure>> Exposures(
        Interpretation<double>[] starts, Interpretation<double>? middle, double? end)
    {
        if (middle is not null)
        {
            double? start = starts.FirstOrDefault()?.Value is double first && middle.Value - first is >= 0 and < 1
                ? first
                : null;
            yield return new(new(start, middle.Value, Math.Max(Days, 2 * (middle.Value - start) ?? 0)), middle.Cards);
            starts = start is null ? starts : [];
        }

        foreach (Interpretation<double> stamp in starts)
        {
            string comment = _cards[stamp.Cards[0].Keyword]!.Comment;
            double share = end is not null || SaysStart().IsMatch(comment) ? 0
                : SaysMiddle().IsMatch(comment) ? 0.5
                : SaysEnd().IsMatch(comment) ? 1
                : 0;
            Interpretation<Exposure> From(double start) => new(new(start, start + Days / 2, Days), stamp.Cards)
            {
                Departure = stamp.Departure,
                Doubt = stamp.Doubt,
                IsFirm = stamp.IsFirm,
            };

            yield return From(stamp.Value - share * Days);
            if (share == 0 && Days > Exposure.ClockSlack && stamp == starts[0])
            {
                yield return From(stamp.Value - Days) with { Departure = $"{stamp.Source} is the end of the exposure" };
            }
        }
    }

    private Interpretation<Exposure> InUtc(Interpretation<Exposure> reading)
    {
        Exposure own = reading.Value;
        double ahead = TimeScales.AheadOfUtc(_scale, own.Middle)!.Value * Second;
        return reading with
        {
            Value = own with { Start = own.Start - ahead, Middle = own.Middle - ahead },
            Context = _shared,
        };
    }

    [GeneratedRegex(@"^(\d\d?)/(\d\d?)/(\d{2,4})(?:[ T]+(.+))?$")]
    private static partial Regex SlashedDate();

    [GeneratedRegex(@"^(\d{4}):(\d\d?):")]
    private static partial Regex YearWithColons();

    [GeneratedRegex("start|begin|open", RegexOptions.IgnoreCase)]
    private static partial Regex SaysStart();

    [GeneratedRegex(@"\bmid(dle|point|\b)", RegexOptions.IgnoreCase)]
    private static partial Regex SaysMiddle();

    [GeneratedRegex(@"\b(at (the )?end|end of (the )?(exp|obs|int))", RegexOptions.IgnoreCase)]
    private static partial Regex SaysEnd();
}
