using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;

namespace Skybend.Formats;

/// <summary>Spells a Parquet value with every digit that it has. docs/parquet.md shows each form.</summary>
internal static class ValueText
{
    /// <summary>The Gregorian calendar repeats after 400 years, which have this many days.</summary>
    private const int DaysPerCycle = 146_097, YearsPerCycle = 400;

    /// <summary>Room for any number of a fixed size, and for a UUID.</summary>
    private const int MostBytes = 64;

    private static readonly string[] Digits = [.. Enumerable.Range(0, 10).Select(count => Invariant($"D{count}"))];

    public static void AddValue(this Growable<byte> text, ParquetType type, ReadOnlySpan<byte> value)
    {
        switch (type.Form)
        {
            case ValueForm.Boolean:
                text.Add(value[0] != 0 ? "true"u8 : "false"u8);
                break;
            case ValueForm.Signed:
                text.AddFormatted(ParquetType.Signed(value));
                break;
            case ValueForm.Unsigned:
                text.AddFormatted(ParquetType.Unsigned(value));
                break;
            case ValueForm.Float:
                text.AddFloat(ParquetType.Float(value), isDouble: value.Length == sizeof(double));
                break;
            case ValueForm.Decimal:
                text.AddDecimal(new BigInteger(value, isBigEndian: IsBytes(type)), type.Decimals);
                break;
            case ValueForm.Date:
                text.AddDate(ParquetType.Signed(value));
                break;
            case ValueForm.TimeOfDay:
                text.AddClock(ParquetType.Signed(value), type);
                break;
            case ValueForm.Timestamp:
                (long day, long ticks) = type.Instant(value);
                text.AddDate(day);
                text.Add("T"u8);
                text.AddClock(ticks, type);
                text.Add(type.IsUtc ? "Z"u8 : []);
                break;
            case ValueForm.Interval:
                text.AddInterval(value);
                break;
            case ValueForm.Uuid:
                text.AddFormatted(new Guid(value, bigEndian: true));
                break;
            case ValueForm.Bytes when Utf8.IsValid(value):
                text.Add(value);
                break;
            default:
                text.Add(type.Form == ValueForm.Opaque ? "0x"u8 : []);
                Convert.TryToHexString(value, text.Extend(2L * value.Length), out _);
                break;
        }
    }

    private static bool IsBytes(ParquetType type) => type.Physical is PhysicalType.ByteArray or PhysicalType.FixedBytes;

    private static void AddFormatted<T>(this Growable<byte> text, T value, string? format = null)
        where T : IUtf8SpanFormattable
    {
        int start = text.Count;
        value.TryFormat(text.Extend(MostBytes), out int length, format, CultureInfo.InvariantCulture);
        text.Truncate(start + length);
    }

    /// <summary>A half is spelt as the float that equals it, as its own shortest form makes 65500 of 65504.</summary>
    private static void AddFloat(this Growable<byte> text, double value, bool isDouble)
    {
        Span<byte> digits = stackalloc byte[ShortestDouble.MaxLength];
        if (double.IsInfinity(value))
        {
            text.Add(value > 0 ? "inf"u8 : "-inf"u8);
        }
        else if (!isDouble)
        {
            text.AddFormatted((float)value);
        }
        else if (ShortestDouble.Write(value, digits) is int length and > 0)
        {
            text.Add(digits[..length]);
        }
        else
        {
            text.AddFormatted(value);
        }
    }

    private static void AddDecimal(this Growable<byte> text, BigInteger unscaled, int decimals)
    {
        // No value within a column's precision is this long, and spelling one could take hours.
        if (unscaled.GetByteCount() > Limits.ParquetDecimalDigits)
        {
            text.Add("overflow"u8);
            return;
        }

        string digits = BigInteger.Abs(unscaled).ToString(CultureInfo.InvariantCulture).PadLeft(decimals + 1, '0');
        digits = decimals > 0 ? digits.Insert(digits.Length - decimals, ".") : digits;
        text.Add(unscaled.Sign < 0 ? "-"u8 : []);
        Encoding.ASCII.GetBytes(digits, text.Extend(digits.Length));
    }

    /// <summary>ISO 8601, which gives a sign to a year before 0 or after 9999.</summary>
    private static void AddDate(this Growable<byte> text, long daysSince1970)
    {
        (long cycles, long days) = Math.DivRem(daysSince1970, DaysPerCycle);
        (int yearInCycle, int month, int day) = DateOnly.FromDateTime(DateTime.UnixEpoch).AddDays((int)days);
        long year = yearInCycle + YearsPerCycle * cycles;
        text.Add(year > 9999 ? "+"u8 : []);
        text.AddFormatted(year, Digits[4]);
        text.AddPair('-', month);
        text.AddPair('-', day);
    }

    private static void AddClock(this Growable<byte> text, long ticks, ParquetType type)
    {
        (long seconds, long fraction) = Math.DivRem(ticks, type.TicksPerSecond);
        seconds = Math.Abs(seconds);
        text.Add(ticks < 0 ? "-"u8 : []);
        text.AddFormatted(seconds / 3600, Digits[2]);
        text.AddPair(':', (int)(seconds / 60 % 60));
        text.AddPair(':', (int)(seconds % 60));
        text.AddFraction(Math.Abs(fraction), type.Decimals);
    }

    /// <summary>An ISO 8601 duration of months, days and milliseconds, which do not convert into each other.</summary>
    private static void AddInterval(this Growable<byte> text, ReadOnlySpan<byte> value)
    {
        (ulong seconds, ulong milliseconds) = Math.DivRem(ParquetType.Unsigned(value[8..]), 1000);
        text.Add(Encoding.ASCII.GetBytes(
            Invariant($"P{ParquetType.Unsigned(value[..4])}M{ParquetType.Unsigned(value[4..8])}DT{seconds}")));
        text.AddFraction((long)milliseconds, 3);
        text.Add("S"u8);
    }

    private static void AddPair(this Growable<byte> text, char mark, int value) =>
        text.Add([(byte)mark, (byte)('0' + value / 10), (byte)('0' + value % 10)]);

    private static void AddFraction(this Growable<byte> text, long fraction, int decimals)
    {
        if (fraction > 0)
        {
            text.Add("."u8);
            text.AddFormatted(fraction, Digits[decimals]);
            text.Truncate(text.Items.LastIndexOfAnyExcept((byte)'0') + 1);
        }
    }
}
