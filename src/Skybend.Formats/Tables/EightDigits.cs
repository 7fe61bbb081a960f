using System.Runtime.CompilerServices;

namespace Skybend.Formats;

/// <summary>
/// Eight decimal digits, one in each byte of a word, with the first in the lowest byte. One operation then works on
/// several digits at once, where a loop would wait for each in turn.
/// </summary>
internal static class EightDigits
{
    public const int Count = 8;

    /// <summary>The first number that has more digits.</summary>
    public const uint Limit = 100_000_000;

    /// <summary>The text "00000000". An exclusive or with it turns digits into ASCII, and back.</summary>
    public const ulong AsciiZeros = 0x3030_3030_3030_3030;

    private const uint FourDigitLimit = 10_000;

    private static readonly uint[] FourDigits = ListFourDigits();

    /// <summary>The digits of a number below <see cref="Limit"/>, with zeros in front.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(uint number)
    {
        uint firstFour = number / FourDigitLimit;
        return FourDigits[firstFour] | (ulong)FourDigits[number - FourDigitLimit * firstFour] << 32;
    }

    /// <summary>The inverse of <see cref="Of"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint ToNumber(ulong digits)
    {
        ulong pairs = (10 * digits + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
        ulong fours = (100 * pairs + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
        return (uint)(10_000 * fours + (fours >> 32));
    }

    /// <summary>Whether every byte is below 10. Any other has its top bit set, or gains it when 118 is added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreValid(ulong digits) =>
        ((digits | (digits + 0x7676_7676_7676_7676)) & 0x8080_8080_8080_8080) == 0;

    private static uint[] ListFourDigits()
    {
        uint[] table = new uint[FourDigitLimit];
        for (uint number = 1; number < table.Length; number++)
        {
            // The digits of a tenth of the number move one place forward, and the last digit follows them.
            table[number] = table[number / 10] >> 8 | number % 10 << 24;
        }

        return table;
    }
}
