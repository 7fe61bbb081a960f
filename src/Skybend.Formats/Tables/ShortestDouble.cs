using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Skybend.Formats;

/// <summary>
/// Writes the digits that the runtime would, several times faster, for the sizes that tables mostly hold. Formatting
/// bounds every large job, and in this range 128-bit integers give the shortest exact digits with no search.
/// </summary>
internal static class ShortestDouble
{
    /// <summary>
    /// The room that <see cref="Write"/> needs. It stores whole words, which may run past the number's end.
    /// </summary>
    public const int MaxLength = 40;

    private const long Hidden = 1L << 52;
    private const int TwoWords = 2 * EightDigits.Count;
    private const ulong TwoWordLimit = (ulong)EightDigits.Limit * EightDigits.Limit;

    /// <summary>The length written, or zero for a value that is left to the runtime.</summary>
    public static int Write(double value, Span<byte> text)
    {
        double size = Math.Abs(value);
        if (!TryShortest(size, out ulong digits, out int decimals))
        {
            return 0;
        }

        // A positive number's first digit replaces the sign.
        text[0] = (byte)'-';
        int at = value < 0 ? 1 : 0;

        // Every whole number of this size is a double itself, so rounding to the shortest digits never crosses one.
        ulong whole = (ulong)double.ConvertToIntegerNative<long>(size);
        int point = WriteWhole(whole, text, at);
        text[point] = (byte)'.';
        int end = decimals <= TwoWords
            ? WriteFraction(digits - whole * PowerOfTen(decimals), decimals, text, point + 1)
            : WriteLongFraction(digits, decimals, text, point + 1);
        return end == point + 1 ? point : end;
    }

    /// <summary>The same, faster, for zero and for what <see cref="Digits.Short"/> has rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int WriteShort(double value, Span<byte> text)
    {
        const int MostPlainDecimals = Digits.Few + 3;
        if (value == 0)
        {
            text[0] = (byte)'0';
            return 1;
        }

        if (!Digits.TrySplit(value, out double whole, out int decimals) || whole >= PowerOfTen(Digits.Few))
        {
            return Write(value, text);
        }

        ulong padded = EightDigits.Of((uint)whole), digits = padded >> 8 * (EightDigits.Count - Digits.Few);
        int zeros = BitOperations.LeadingZeroCount(padded) >> 3;
        if (decimals is >= Digits.Few and <= MostPlainDecimals)
        {
            "0."u8.CopyTo(text);
            Store(padded >> 8 * (EightDigits.Count - decimals), text, 2);
            return 2 + decimals - zeros;
        }

        int point = decimals < Digits.Few ? Digits.Few - decimals : 1;
        Store(digits, text, 0);
        text[point] = (byte)'.';
        Store(digits >> 8 * point, text, point + 1);
        int end = Digits.Few - zeros > point ? Digits.Few - zeros + 1 : point;
        if (decimals < Digits.Few)
        {
            return end;
        }

        (int tens, int ones) = Math.DivRem(decimals + 1 - Digits.Few, 10);
        "E-"u8.CopyTo(text[end..]);
        (text[end + 2], text[end + 3]) = ((byte)('0' + tens), (byte)('0' + ones));
        return end + 4;
    }

    /// <summary>
    /// Finds the decimal digits·10^−decimals that reads back as a positive double and ends in the most zeros.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryShortest(double size, out ulong digits, out int decimals)
    {
        long bits = BitConverter.DoubleToInt64Bits(size);
        long fraction = bits & (Hidden - 1);
        if (size is not (>= 1e-4 and < 1e15) || fraction == 0)
        {
            (digits, decimals) = (0, 0);
            return false;
        }

        // With this many decimals, neighbouring doubles lie between 1 and 10 units of the last digit apart.
        int exponent = (int)(bits >> 52) - 1075;
        decimals = (-exponent * 78_913 >> 18) + 1;
        int shift = 1 - exponent - decimals;
        ulong halfGap = Fives[decimals];
        ulong unit = 1UL << shift;
        ulong high = Math.BigMul(2 * (ulong)(fraction | Hidden), halfGap, out ulong low);
        ulong truncated = high << (64 - shift) | low >> shift;
        ulong rest = low & (unit - 1);

        // At most one multiple of ten reads back as this double. If none does, the nearest whole number is the answer.
        // The outcomes are equally likely, so they are chosen by mask: a branch would be mispredicted half the time.
        ulong tenBelow = truncated / 10 * 10;
        ulong aboveTen = (truncated - tenBelow) * unit + rest;
        ulong takesTenBelow = MaskIfLess(aboveTen, halfGap);
        ulong takesTenAbove = MaskIfLess(10 * unit - aboveTen, halfGap);
        ulong takesTen = takesTenBelow | takesTenAbove;
        ulong ten = tenBelow + (takesTenAbove & 10);
        ulong nearest = truncated + (MaskIfLess(unit, 2 * rest) & 1);
        digits = (takesTen & ten) | (~takesTen & nearest);
        return 2 * rest != unit || takesTen != 0;
    }

    /// <summary>All ones or all zeros, for numbers below 2⁶³.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong MaskIfLess(ulong left, ulong right) => (ulong)((long)(left - right) >> 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong PowerOfTen(int exponent) => (ulong)PlainDecimal.PowersOfTen[exponent];

    private static ReadOnlySpan<ulong> Fives =>
    [
        1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625, 1220703125, 6103515625,
        30517578125, 152587890625, 762939453125, 3814697265625, 19073486328125, 95367431640625,
    ];

    /// <summary>Writes up to 16 digits with no zeros in front, and returns the position after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteWhole(ulong whole, Span<byte> text, int at)
    {
        if (whole < EightDigits.Limit)
        {
            return WriteUnpadded((uint)whole, text, at);
        }

        at = WriteUnpadded((uint)(whole / EightDigits.Limit), text, at);
        Store(EightDigits.Of((uint)(whole % EightDigits.Limit)), text, at);
        return at + EightDigits.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteUnpadded(uint number, Span<byte> text, int at)
    {
        // The last digit stays even if it is a zero.
        const ulong LastDigit = 1UL << 56;
        ulong digits = EightDigits.Of(number);
        int zeros = BitOperations.TrailingZeroCount(digits | LastDigit) >> 3;
        Store(digits >> 8 * zeros, text, at);
        return at + EightDigits.Count - zeros;
    }

    /// <summary>Writes up to 16 decimals, and returns the position after the last that is not a zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteFraction(ulong fraction, int decimals, Span<byte> text, int at)
    {
        ulong padded = fraction * PowerOfTen(TwoWords - decimals);
        ulong firstEight = padded / EightDigits.Limit;
        ulong first = EightDigits.Of((uint)firstEight);
        ulong second = EightDigits.Of((uint)(padded - firstEight * EightDigits.Limit));
        Store(first, text, at);
        Store(second, text, at + EightDigits.Count);
        return second == 0
            ? at + EightDigits.Count - (BitOperations.LeadingZeroCount(first) >> 3)
            : at + TwoWords - (BitOperations.LeadingZeroCount(second) >> 3);
    }

    /// <summary>Writes 17 to 20 decimals, of which all but the last 17 are zeros.</summary>
    private static int WriteLongFraction(ulong fraction, int decimals, Span<byte> text, int at)
    {
        int lastSixteen = at + decimals - TwoWords;
        Store(0, text, at);
        text[lastSixteen - 1] += (byte)(fraction / TwoWordLimit);
        return WriteFraction(fraction % TwoWordLimit, TwoWords, text, lastSixteen);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(ulong digits, Span<byte> text, int at) =>
        BinaryPrimitives.WriteUInt64LittleEndian(text.Slice(at, EightDigits.Count), digits ^ EightDigits.AsciiZeros);
}
