using System.Globalization;
using System.Runtime.CompilerServices;

namespace Skybend;

internal static class Digits
{
    /// <summary>The digits of a <see cref="Short"/> number.</summary>
    public const int Few = 5;

    private const int Kept = 15;

    /// <summary>The powers of ten that a double holds exactly.</summary>
    private static readonly double[] Powers = [.. Enumerable.Range(0, 23).Select(power => Math.Pow(10, power))];

    /// <summary>
    /// Rounds to 15 digits, so that an input which went through another unit comes back as it was typed.
    /// </summary>
    public static double Tidy(double value)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value;
        }

        int decimals = Kept - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return decimals >= 0 && decimals < Powers.Length
            ? Math.Round(value * Powers[decimals]) / Powers[decimals]
            : double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    /// <summary>Rounds a number from 1e-17 to 1e4 to <see cref="Few"/> digits, and leaves any other as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Short(double value) =>
        TrySplit(value, out double digits, out int decimals) ? digits / Powers[decimals] : value;

    /// <summary>
    /// The same as a whole number from 10 000 to 100 000, and the decimals by which it is to be shifted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TrySplit(double value, out double digits, out int decimals)
    {
        if (!(value is >= 1e-17 and < 1e4))
        {
            (digits, decimals) = (0, 0);
            return false;
        }

        // The binary exponent gives the decimal one, or one less. The fraction is log₁₀ 2.
        int exponent = (int)(BitConverter.DoubleToInt64Bits(value) >> 52) - 1023;
        decimals = Few - 1 - (exponent * 78_913 >> 18);
        decimals -= value * Powers[decimals] >= Powers[Few] ? 1 : 0;
        digits = Math.Round(value * Powers[decimals]);
        return true;
    }
}
