using System.Runtime.CompilerServices;

namespace Skybend.Formats;

/// <summary>
/// Writes the digits that the runtime would, several times faster, for the sizes that tables mostly hold. Formatting
/// bounds every large job, and in this range 128-bit integers give the shortest exact digits with no search.
/// </summary>
internal static class ShortestDouble
{
    public const int MaxLength = 24;

    private const long Hidden = 1L << 52;

    /// <summary>The length written, or zero for a value that is left to the runtime.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, Span<byte> text)
    {
        long bits = BitConverter.DoubleToInt64Bits(Math.Abs(value)), fraction = bits & (Hidden - 1);
        if (!(Math.Abs(value) is >= 1e-4 and < 1e15) || fraction == 0)
        {
            return 0;
        }

        // With this many decimals, neighbouring doubles lie between 1 and 10 units of the last digit apart.
        int exponent = (int)(bits >> 52) - 1075, decimals = (-exponent * 78_913 >> 18) + 1, shift = 1 - exponent - decimals;
        ulong halfGap = Fives[decimals], unit = 1UL << shift;
        ulong high = Math.BigMul(2 * (ulong)(fraction | Hidden), halfGap, out ulong low);
        ulong digits = high << (64 - shift) | low >> shift, rest = low & (unit - 1);

        // At most one multiple of ten reads back as this double. If none does, the nearest whole number is the answer.
        ulong aboveTen = digits % 10 * unit + rest;
        if (aboveTen < halfGap || 10 * unit - aboveTen < halfGap)
        {
            digits = (digits / 10 + (aboveTen < halfGap ? 0UL : 1)) * 10;
        }
        else if (2 * rest == unit)
        {
            return 0;
        }
        else if (2 * rest > unit)
        {
            digits++;
        }

        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        return Place(value < 0, digits, decimals, text);
    }

    private static ReadOnlySpan<ulong> Fives =>
    [
        1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625, 1220703125, 6103515625,
        30517578125, 152587890625, 762939453125, 3814697265625, 19073486328125, 95367431640625,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(bool isNegative, ulong digits, int decimals, Span<byte> text)
    {
        int start = MaxLength;
        for (int place = 0; digits > 0 || place <= decimals; place++)
        {
            if (place == decimals && decimals > 0)
            {
                text[--start] = (byte)'.';
            }

            ulong tenth = digits / 10;
            text[--start] = (byte)('0' + digits - 10 * tenth);
            digits = tenth;
        }

        if (isNegative)
        {
            text[--start] = (byte)'-';
        }

        text[start..MaxLength].CopyTo(text);
        return MaxLength - start;
    }
}
