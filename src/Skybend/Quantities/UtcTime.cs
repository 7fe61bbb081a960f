using System.Globalization;

namespace Skybend;

/// <summary>
/// Times in tables are Modified Julian Dates in UTC, with NaN for none. A double holds them to a microsecond.
/// </summary>
internal static class UtcTime
{
    public const string IsoFormat = "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF";
    public const double JulianOffset = 2_400_000.5;

    /// <summary>The MJD of 1 January 1970.</summary>
    public const int UnixEpoch = 40_587;

    /// <summary>The MJD of B1900, and the days in a Besselian year (Lieske 1979).</summary>
    public const double B1900 = 15_019.81352, BesselianYear = 365.242198781;
    public const double SecondsPerDay = 86_400;

    /// <summary>Seconds (IAU 1991 A4).</summary>
    public const double TtMinusTai = 32.184;

    /// <summary>The years 1600 and 3000, between which a time is believed.</summary>
    public const double Earliest = -94_553, Latest = 416_787;

    /// <summary>The <see cref="DateOnly.DayNumber"/> of MJD 0, which is 17 November 1858.</summary>
    public const int EpochDayNumber = 678_575;

    private const long EpochTicks = EpochDayNumber * TimeSpan.TicksPerDay;

    private const double TaiMinusUtcIn1972 = 10;

    /// <summary>The MJDs from which TAI − UTC is one second more (IERS Bulletin C).</summary>
    private static readonly int[] LeapDays =
    [
        41499, 41683, 42048, 42413, 42778, 43144, 43509, 43874, 44239, 44786, 45151, 45516, 46247, 47161,
        47892, 48257, 48804, 49169, 49534, 50083, 50630, 51179, 53736, 54832, 56109, 57204, 57754,
    ];

    /// <summary>In seconds. Before 1972 it is held at that year's value.</summary>
    public static double TaiMinusUtc(double mjd)
    {
        int leaps = LeapDays.Length;
        while (leaps > 0 && !(LeapDays[leaps - 1] <= mjd))
        {
            leaps--;
        }

        return TaiMinusUtcIn1972 + leaps;
    }

    public static bool IsPlausible(double mjd) => mjd is >= Earliest and <= Latest;

    /// <summary>A time of unspecified kind is taken as UTC.</summary>
    public static double ToMjd(DateTime time)
    {
        long ticks = (time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).Ticks - EpochTicks;
        return ticks / TimeSpan.TicksPerDay + (double)(ticks % TimeSpan.TicksPerDay) / TimeSpan.TicksPerDay;
    }

    /// <summary>Rounds to the microsecond.</summary>
    public static DateTime FromMjd(double mjd)
    {
        double day = Math.Floor(mjd);
        long microseconds = (long)Math.Round((mjd - day) * SecondsPerDay * 1e6);
        long midnight = EpochTicks + (long)day * TimeSpan.TicksPerDay;
        return new(midnight + microseconds * TimeSpan.TicksPerMicrosecond, DateTimeKind.Utc);
    }

    /// <summary>NaN unless the parts make a real date and time. A leap second runs into the next minute.</summary>
    public static double FromParts(
        double year, double month, double day, double hour = 0, double minute = 0, double second = 0)
    {
        bool isMonth = year is >= 1600 and < 3000 && double.IsInteger(year)
            && month is >= 1 and <= 12 && double.IsInteger(month);
        bool isDate = isMonth && double.IsInteger(day)
            && day >= 1 && day <= DateTime.DaysInMonth((int)year, (int)month);
        double seconds = 3600 * hour + 60 * minute + second;
        bool isTime = hour >= 0 && minute is >= 0 and < 60 && second is >= 0 and < 61
            && (hour < 24 || seconds == SecondsPerDay);
        return isDate && isTime
            ? ToMjd(new DateTime((int)year, (int)month, (int)day)) + seconds / SecondsPerDay
            : double.NaN;
    }

    /// <summary>A time of day in days, or NaN if no clock shows it. It is the MJD of that time on day zero.</summary>
    public static double PartOfDay(double hour, double minute, double second) =>
        FromParts(1858, 11, 17, hour, minute, second);

    /// <summary>The MJD of a count of days that is an MJD or a Julian date, which are millions apart.</summary>
    public static double FromEitherCount(double days) => days > 2e6 ? days - JulianOffset : days;

    /// <summary>A year of two digits lies between 1980 and 2079, as in RINEX.</summary>
    public static double FullYear(double year) => year is >= 0 and < 100 ? year + (year < 80 ? 2000 : 1900) : year;

    public static string Format(DateTime time) => time.ToString(IsoFormat, CultureInfo.InvariantCulture);

    public static string Format(double mjd) => IsPlausible(mjd) ? Format(FromMjd(mjd)) : "";
}
