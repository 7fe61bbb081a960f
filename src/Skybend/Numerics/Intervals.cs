using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Searches in ascending values, and interpolates between them.</summary>
internal static class Intervals
{
    /// <summary>The first index whose value is x or more; the length if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstFrom(ReadOnlySpan<double> ascending, double x)
    {
        int low = 0, high = ascending.Length;
        while (low < high)
        {
            // Without a branch, since values in random order would defeat its prediction.
            int middle = (low + high) >>> 1;
            int isBelow = ascending[middle] < x ? 1 : 0;
            low += isBelow * (middle + 1 - low);
            high = middle + isBelow * (high - middle);
        }

        return low;
    }

    /// <summary>The first index whose value is more than x; the length if there is none.</summary>
    public static int FirstAbove(ReadOnlySpan<double> ascending, double x) =>
        FirstFrom(ascending, Math.BitIncrement(x));

    /// <summary>Exponential between two values, or else linear if one is not positive.</summary>
    public static double Geometric(double low, double high, double share) =>
        low > 0 && high > 0 ? low * Math.Pow(high / low, share) : double.Lerp(low, high, share);

    /// <summary>The broken line through some points, continued straight beyond the first and the last.</summary>
    public static double Interpolate(ReadOnlySpan<double> edges, ReadOnlySpan<double> values, double x)
    {
        int i = IndexOf(edges, x);
        return double.Lerp(values[i], values[i + 1], (x - edges[i]) / (edges[i + 1] - edges[i]));
    }

    /// <summary>Which interval between ascending edges holds x. The first and the last reach to infinity.</summary>
    public static int IndexOf(ReadOnlySpan<double> edges, double x) =>
        Math.Clamp(FirstAbove(edges, x) - 1, 0, edges.Length - 2);
}
