using System.Text;

namespace Skybend.Formats;

/// <summary>The zone in which a log's clock ran: a fixed offset, or a named zone with its summer time.</summary>
internal sealed class ClockZone(double hours, TimeZoneInfo? rules = null)
{
    /// <summary>Only abbreviations that mean one offset everywhere; CST and IST do not.</summary>
    private static readonly (string Name, double Hours)[] Abbreviations =
    [
        ("Z", 0), ("UTC", 0), ("UT", 0), ("GMT", 0), ("HST", -10), ("PST", -8), ("PDT", -7), ("MST", -7), ("MDT", -6),
        ("EST", -5), ("EDT", -4),
        ("CLT", -4), ("CLST", -3), ("CET", 1), ("CEST", 2), ("SAST", 2), ("JST", 9), ("AEST", 10), ("AEDT", 11),
    ];

    public static ClockZone Utc { get; } = new(0);

    public static double Abbreviated(ReadOnlySpan<byte> name)
    {
        foreach ((string candidate, double offset) in Abbreviations)
        {
            if (Ascii.EqualsIgnoreCase(name, candidate))
            {
                return offset;
            }
        }

        return double.NaN;
    }

    /// <summary>
    /// Reads "-10", "5.5", "+05:30", "UTC-10", "HST" or "America/Santiago"; null if it is none of these.
    /// </summary>
    public static ClockZone? Find(string text)
    {
        double offset = CellText.Number(text) is double number && Math.Abs(number) <= 14
            ? number
            : TimeText.ParseZone(Encoding.UTF8.GetBytes(text));
        return !double.IsNaN(offset) ? new(offset)
            : text.Contains('/') && TimeZoneInfo.TryFindSystemTimeZoneById(text, out TimeZoneInfo? named)
                ? new(0, named)
            : null;
    }

    /// <summary>NaN for a time that the clock skipped or showed twice.</summary>
    public double ToUtc(double localMjd)
    {
        if (rules is null || double.IsNaN(localMjd))
        {
            return localMjd - hours / 24;
        }

        var local = DateTime.SpecifyKind(UtcTime.FromMjd(localMjd), DateTimeKind.Unspecified);
        return rules.IsAmbiguousTime(local) || rules.IsInvalidTime(local)
            ? double.NaN
            : localMjd - rules.GetUtcOffset(local).TotalDays;
    }
}
