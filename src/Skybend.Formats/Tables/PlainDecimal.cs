using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Skybend.Formats;

/// <summary>Reads what most numeric cells hold: a minus or no sign, and up to 18 digits with a point or none.</summary>
internal static class PlainDecimal
{
    private const int MostDigits = 18;

    /// <summary>From 10⁰ to 10¹⁸. A double holds each of them exactly.</summary>
    public static ReadOnlySpan<long> PowersOfTen =>
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000,
        100_000_000_000, 1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000,
        10_000_000_000_000_000, 100_000_000_000_000_000, 1_000_000_000_000_000_000,
    ];

    /// <summary>The nearest double, or false for a cell of any other form.</summary>
    public static bool TryParse(ReadOnlySpan<byte> cell, out double value)
    {
        value = 0;
        if (cell.IsEmpty)
        {
            return false;
        }

        int signLength = cell[0] == '-' ? 1 : 0;
        long digits = 0;
        int point = AppendDigits(cell, signLength, ref digits);
        int decimals = 0;
        if (point < cell.Length)
        {
            ReadOnlySpan<byte> fraction = cell[(point + 1)..];
            if (cell[point] != '.' || !TryAppendAll(fraction, ref digits))
            {
                return false;
            }

            decimals = fraction.Length;
        }

        if (point - signLength + decimals is 0 or > MostDigits)
        {
            return false;
        }

        value = (1 - 2 * signLength) * Quotient(digits, PowersOfTen[decimals]);
        return true;
    }

    /// <summary>Appends the digits from a position on, and returns the position after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AppendDigits(ReadOnlySpan<byte> text, int at, ref long digits)
    {
        for (; at < text.Length && char.IsAsciiDigit((char)text[at]); at++)
        {
            digits = 10 * digits + (text[at] - '0');
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryAppendAll(ReadOnlySpan<byte> text, ref long digits)
    {
        for (; text.Length >= EightDigits.Count; text = text[EightDigits.Count..])
        {
            ulong eight = BinaryPrimitives.ReadUInt64LittleEndian(text) ^ EightDigits.AsciiZeros;
            if (!EightDigits.AreValid(eight))
            {
                return false;
            }

            digits = EightDigits.Limit * digits + EightDigits.ToNumber(eight);
        }

        return AppendDigits(text, 0, ref digits) == text.Length;
    }

    /// <summary>
    /// The correctly rounded quotient. Up to 2⁵³ both terms are exact, and one division gives it. Beyond that, the
    /// exact remainder of a first quotient corrects it to within 10⁻¹⁵ of a last place. That is enough: a decimal with
    /// k places either lies midway between two doubles, and then the correction is exact, or at least 1/(2·5ᵏ) > 10⁻¹³
    /// of a last place from there (with few places, 1/222).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Quotient(long digits, double powerOfTen)
    {
        const long LargestExact = 1L << 53;
        double rounded = digits;
        double quotient = rounded / powerOfTen;
        if (digits <= LargestExact)
        {
            return quotient;
        }

        double remainder = Math.FusedMultiplyAdd(-quotient, powerOfTen, rounded) + (digits - (long)rounded);
        return quotient + remainder / powerOfTen;
    }
}
