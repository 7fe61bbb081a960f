using System.Globalization;
using System.Text.RegularExpressions;

namespace Skybend.Formats;

/// <summary>Times as a count of some unit since an epoch (CF conventions, section 4.4).</summary>
internal readonly partial record struct CfTime(double EpochSeconds, double UnitSeconds)
{
    /// <summary>The standard calendar is Julian before this day.</summary>
    private static readonly (int, int, int) FirstGregorianDay = (1582, 10, 15);

    /// <summary>Whether this is the calendar of real dates. Climate models have others, such as 360_day.</summary>
    public static bool IsReal(string? calendar) =>
        calendar?.ToLowerInvariant() is null or "" or "standard" or "gregorian" or "proleptic_gregorian";

    /// <summary>Null unless the units are like "hours since 1900-01-01 00:00:00.0".</summary>
    public static CfTime? Parse(string units, string? calendar)
    {
        Match match = Form().Match(units);
        double Part(string name) =>
            match.Groups[name] is { Success: true } part ? double.Parse(part.Value, CultureInfo.InvariantCulture) : 0;
        if (!match.Success || SecondsIn(match.Groups["unit"].Value) is not double unit)
        {
            return null;
        }

        (int year, int month, int day) = ((int)Part("year"), (int)Part("month"), (int)Part("day"));
        bool isJulian = (year, month, day).CompareTo(FirstGregorianDay) < 0
            && !"proleptic_gregorian".Equals(calendar, StringComparison.OrdinalIgnoreCase);
        Calendar dates = isJulian ? new JulianCalendar() : new GregorianCalendar();
        if (year < 1 || month is < 1 or > 12 || day < 1 || day > dates.GetDaysInMonth(year, month)
            || Part("hour") > 24 || Part("minute") >= 60 || Part("second") >= 61)
        {
            return null;
        }

        // The Julian 1 January 1 lies before the first DateTime, so its date is taken one leap cycle later.
        const int CycleYears = 4, CycleDays = 1461;
        int cycles = isJulian ? 1 : 0;
        DateTime date = dates.ToDateTime(year + cycles * CycleYears, month, day, 0, 0, 0, 0);
        double days = DateOnly.FromDateTime(date).DayNumber - cycles * CycleDays - UtcTime.EpochDayNumber;
        double zone = (match.Groups["sign"].Value == "-" ? -1 : 1) * (60 * Part("zoneHour") + Part("zoneMinute"));
        double minutes = 60 * Part("hour") + Part("minute") - zone;
        return new(days * UtcTime.SecondsPerDay + 60 * minutes + Part("second"), unit);
    }

    /// <summary>To the millisecond. Null for a missing count, or one outside the years that are believed.</summary>
    public DateTime? ToUtc(double count)
    {
        double seconds = EpochSeconds + count * UnitSeconds;
        return UtcTime.IsPlausible(seconds / UtcTime.SecondsPerDay)
            ? UtcTime.FromMjd(0).AddTicks((long)Math.Round(1e3 * seconds) * TimeSpan.TicksPerMillisecond)
            : null;
    }

    /// <summary>Months and years are left out, as CF advises: they are not those of the calendar.</summary>
    private static double? SecondsIn(string unit) => unit.ToLowerInvariant() switch
    {
        "days" or "day" or "d" => UtcTime.SecondsPerDay,
        "hours" or "hour" or "hrs" or "hr" or "h" => 3600,
        "minutes" or "minute" or "mins" or "min" => 60,
        "seconds" or "second" or "secs" or "sec" or "s" => 1,
        "milliseconds" or "millisecond" or "ms" => 1e-3,
        "microseconds" or "microsecond" or "us" => 1e-6,
        "nanoseconds" or "nanosecond" or "ns" => 1e-9,
        _ => null,
    };

    [GeneratedRegex(
        """
        ^(?<unit>[a-zA-Z]+) \s+ [sS]ince \s+ (?<year>[0-9]{1,4})-(?<month>[0-9]{1,2})-(?<day>[0-9]{1,2})
        ((T|\s+) (?<hour>[0-9]{1,2}) (:(?<minute>[0-9]{1,2}) (:(?<second>[0-9]{1,2}(\.[0-9]*)?))?)?)?
        (\s* (Z|UTC|GMT) | (\s*(?<sign>[-+])|\s+) (?<zoneHour>[0-9]{1,2}) (:?(?<zoneMinute>[0-9]{2}))?)?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Form();
}
