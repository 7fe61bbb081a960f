using System.Text;

namespace Skybend.Formats;

/// <summary>Reads dates and times of day as people write them, without allocating.</summary>
internal ref struct TimeText
{
    private const string Months = "janfebmaraprmayjunjulaugsepoctnovdec";
    private const string Weekdays = "montuewedthufrisatsun";

    private ReadOnlySpan<byte> _rest;

    private TimeText(ReadOnlySpan<byte> text) => _rest = text;

    /// <summary>Reads a date with or without a time of day.</summary>
    /// <param name="text">
    /// Such as 2024-01-31T12:00:00Z, 31.01.2024 12:00, 1/31/2024 1:00 PM, 31-Jan-2024 or 20240131T120000.
    /// </param>
    /// <param name="dateOrder">"dmy", "mdy" or "ymd", for a date that does not show it.</param>
    /// <param name="isUtc">True if the text gave its own zone, which has been taken off.</param>
    /// <returns>The MJD, or NaN.</returns>
    public static double Parse(ReadOnlySpan<byte> text, string? dateOrder, out bool isUtc) =>
        IsoTime.TryParse(text, out double mjd, out isUtc) ? mjd : ParseAnyForm(text, dateOrder, out isUtc);

    /// <summary>As <see cref="Parse"/>, without the short cut for ISO times.</summary>
    public static double ParseAnyForm(ReadOnlySpan<byte> text, string? dateOrder, out bool isUtc)
    {
        var reader = new TimeText(text.TrimStart("' "u8));
        double day = reader.Date(dateOrder);
        isUtc = false;
        if (reader._rest.IsEmpty)
        {
            return day;
        }

        reader._rest = reader._rest.TrimStart("Tt_ ,/-"u8);
        return day + reader.Clock(out isUtc);
    }

    /// <summary>Reads a time of day alone, as a fraction of a day; NaN if it is none.</summary>
    public static double ParseClock(ReadOnlySpan<byte> text, out bool isUtc) =>
        new TimeText(text.TrimStart("' "u8)).Clock(out isUtc);

    public static bool HasDate(ReadOnlySpan<byte> text) =>
        !double.IsNaN(Parse(text, "dmy", out _)) || !double.IsNaN(Parse(text, "mdy", out _));

    public static bool HasDateAndClock(ReadOnlySpan<byte> text)
    {
        var reader = new TimeText(text.TrimStart("' "u8));
        reader.Date("dmy");
        return !reader._rest.IsEmpty && HasDate(text);
    }

    private static int IndexOfName(string names, ReadOnlySpan<byte> word)
    {
        for (int i = 0; i < names.Length && word.Length >= 3; i += 3)
        {
            if (Ascii.EqualsIgnoreCase(word[..3], names.AsSpan(i, 3)))
            {
                return i / 3;
            }
        }

        return -1;
    }

    private double Date(string? order)
    {
        if (IndexOfName(Weekdays, _rest) >= 0)
        {
            Word();
            _rest = _rest.TrimStart(", "u8);
        }

        if (_rest.Length >= 8 && !_rest[..8].ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return UtcTime.FromParts(Digits(4, out _), Digits(2, out _), Digits(2, out _));
        }

        (double first, int firstLength) = Field();
        bool isDotted = _rest.StartsWith((byte)'.');
        (double second, int secondLength) = SeparatedField();
        (double third, int thirdLength) = SeparatedField();
        order = firstLength == 4 ? "ymd"
            : firstLength == 0 ? "mdy"
            : secondLength == 0 ? (order == "ymd" && thirdLength == 2 ? order : "dmy")
            : order ?? (isDotted && thirdLength == 4 ? "dmy" : null);
        return order switch
        {
            "ymd" when thirdLength is 1 or 2 => UtcTime.FromParts(UtcTime.FullYear(first), second, third),
            "dmy" when thirdLength is 2 or 4 => UtcTime.FromParts(UtcTime.FullYear(third), second, first),
            "mdy" when thirdLength is 2 or 4 => UtcTime.FromParts(UtcTime.FullYear(third), first, second),
            _ => double.NaN,
        };
    }

    private (double Value, int Length) SeparatedField()
    {
        int separators = _rest.IndexOfAnyExcept("-/., "u8);
        _rest = _rest[Math.Max(separators, 0)..];
        return separators is 1 or 2 ? Field() : (double.NaN, 1);
    }

    /// <summary>A number with its count of digits, or a month's name with a count of zero.</summary>
    private (double Value, int Length) Field()
    {
        double value = Digits(4, out int length);
        return length > 0
            ? (value, length)
            : (IndexOfName(Months, Word()) is int month and >= 0 ? month + 1 : double.NaN, 0);
    }

    private double Clock(out bool isUtc)
    {
        double hour = Digits(2, out int hourLength);
        bool hasColons = Take(':');
        double minute = Digits(2, out int minuteLength);
        double second = 0;
        if (hasColons ? Take(':') : _rest is [>= (byte)'0' and <= (byte)'9', ..])
        {
            second = Digits(2, out int secondLength);
            second += secondLength < 2 ? double.NaN
                : Take('.') || Take(',') ? Digits(18, out int decimals) / Math.Pow(10, decimals)
                : 0;
        }

        _rest = _rest.TrimStart(" \u00a0\u202f"u8);

        // Davis writes 1:30p.
        if (!_rest.IsEmpty && (_rest[0] | 0x20) is 'a' or 'p' && (_rest.Length == 1 || (_rest[1] | 0x20) == 'm'))
        {
            hour = hour is >= 1 and <= 12 ? hour % 12 + ((_rest[0] | 0x20) == 'p' ? 12 : 0) : double.NaN;
            _rest = _rest[Math.Min(2, _rest.Length)..].TrimStart((byte)' ');
        }

        isUtc = !_rest.IsEmpty;
        double offset = isUtc ? ZoneHours() : 0;
        bool isWhole = _rest.IsEmpty && minuteLength == 2 && (hasColons || hourLength == 2);
        return isWhole ? UtcTime.PartOfDay(hour, minute, second) - offset / 24 : double.NaN;
    }

    /// <summary>Reads Z, UTC, HST, +05:30, -1000 or UTC-10, as hours ahead of UTC; NaN if it is none.</summary>
    public static double ParseZone(ReadOnlySpan<byte> text)
    {
        var reader = new TimeText(text);
        double hours = text.IsEmpty ? double.NaN : reader.ZoneHours();
        return reader._rest.IsEmpty ? hours : double.NaN;
    }

    private double ZoneHours()
    {
        ReadOnlySpan<byte> name = Word();
        double hours = name.IsEmpty ? 0 : ClockZone.Abbreviated(name);
        _rest = _rest.TrimStart((byte)' ');
        int sign = Take('-') ? -1 : Take('+') ? 1 : 0;
        if (sign == 0)
        {
            return name.IsEmpty ? double.NaN : hours;
        }

        double offset = Digits(2, out _);
        offset += Take(':') || !_rest.IsEmpty
            ? (Digits(2, out int length) is double minutes && length == 2 && minutes < 60 ? minutes / 60 : double.NaN)
            : 0;
        return hours == 0 && offset <= 14 ? sign * offset : double.NaN;
    }

    private double Digits(int most, out int length)
    {
        double value = 0;
        for (length = 0; length < most && length < _rest.Length && char.IsAsciiDigit((char)_rest[length]); length++)
        {
            value = 10 * value + (_rest[length] - '0');
        }

        _rest = _rest[length..];
        return length > 0 ? value : double.NaN;
    }

    private ReadOnlySpan<byte> Word()
    {
        int length = 0;
        while (length < _rest.Length && char.IsAsciiLetter((char)_rest[length]))
        {
            length++;
        }

        ReadOnlySpan<byte> word = _rest[..length];
        _rest = _rest[length..];
        return word;
    }

    private bool Take(char mark)
    {
        bool isNext = !_rest.IsEmpty && _rest[0] == mark;
        _rest = isNext ? _rest[1..] : _rest;
        return isNext;
    }
}
