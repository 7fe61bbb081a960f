using System.Runtime.CompilerServices;

namespace Skybend.Formats;

/// <summary>
/// Reads the times that programs write, such as 2025-03-14T00:40:00.25Z, by the fixed places of their fields. It does
/// the arithmetic of <see cref="TimeText"/> in the same order, so that both give the same MJD to the last bit.
/// </summary>
internal static class IsoTime
{
    private const int WholeSecondsLength = 19;

    /// <summary>More decimals of a second than this would not be an exact whole number in a double.</summary>
    private const int MostDecimals = 15;

    /// <summary>Stands for two characters that are not digits. It puts any field out of range, the year too.</summary>
    private const int NotDigits = 10_000;

    /// <summary>False for any other form, and for a leap second, the hour 24 or a zone other than UTC.</summary>
    /// <param name="text">A space may stand for the T. The fraction may be left out, and so may Z or +00:00.</param>
    /// <param name="mjd">The time.</param>
    /// <param name="isUtc">True if the text says that it is in UTC.</param>
    public static bool TryParse(ReadOnlySpan<byte> text, out double mjd, out bool isUtc)
    {
        mjd = 0;
        isUtc = false;
        if (text.Length < WholeSecondsLength || !HasSeparators(text) || !TryDate(text, out int day))
        {
            return false;
        }

        int hour = TwoDigits(text, 11);
        int minute = TwoDigits(text, 14);
        int second = TwoDigits(text, 17);
        ReadOnlySpan<byte> rest = text[WholeSecondsLength..];
        double fraction = TakeFraction(ref rest);
        isUtc = rest is [(byte)'Z'] || rest.SequenceEqual("+00:00"u8);
        if (hour >= 24 || minute >= 60 || second >= 60 || !(isUtc || rest.IsEmpty))
        {
            return false;
        }

        double seconds = 3600 * hour + 60 * minute + (second + fraction);
        mjd = day + seconds / UtcTime.SecondsPerDay;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasSeparators(ReadOnlySpan<byte> text) =>
        text[4] == '-' && text[7] == '-' && text[10] is (byte)'T' or (byte)' ' && text[13] == ':' && text[16] == ':';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryDate(ReadOnlySpan<byte> text, out int mjd)
    {
        int year = 100 * TwoDigits(text, 0) + TwoDigits(text, 2);
        int month = TwoDigits(text, 5);
        int day = TwoDigits(text, 8);
        bool isDate = year is >= 1600 and < 3000 && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        mjd = isDate ? new DateOnly(year, month, day).DayNumber - UtcTime.EpochDayNumber : 0;
        return isDate;
    }

    /// <summary>Takes a point and its digits off the text. Zero, with nothing taken, if it does not start so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TakeFraction(ref ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'.', >= (byte)'0' and <= (byte)'9', ..])
        {
            return 0;
        }

        long digits = 0;
        int end = 1;
        for (; end < text.Length && end <= MostDecimals && char.IsAsciiDigit((char)text[end]); end++)
        {
            digits = 10 * digits + (text[end] - '0');
        }

        text = text[end..];
        return (double)digits / PlainDecimal.PowersOfTen[end - 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TwoDigits(ReadOnlySpan<byte> text, int at)
    {
        uint tens = (uint)(text[at] - '0');
        uint units = (uint)(text[at + 1] - '0');
        return tens < 10 && units < 10 ? (int)(10 * tens + units) : NotDigits;
    }
}
