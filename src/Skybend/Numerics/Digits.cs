using System.Globalization;

namespace Skybend;

internal static class Digits
{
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
}
