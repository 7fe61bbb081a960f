namespace Skybend;

/// <summary>When a least-squares fit deserves a warning.</summary>
internal static class Misfit
{
    /// <summary>The share of sound fits that are called poor.</summary>
    public const double FalseAlarms = 1e-3;

    /// <summary>The normal deviate that is passed that often.</summary>
    private const double Deviate = 3.09;

    /// <summary>
    /// Whether the stated errors would so rarely give this χ². The cube root of χ²/ν is nearly normal, with variance
    /// 2/9ν and a mean that much below 1 (Wilson and Hilferty 1931). A fit with no freedom cannot be judged.
    /// </summary>
    public static bool IsPoor(double chiSquared, int freedom)
    {
        double variance = 2.0 / (9 * freedom);
        return freedom > 0 && Math.Cbrt(chiSquared / freedom) > 1 - variance + Deviate * Math.Sqrt(variance);
    }
}
