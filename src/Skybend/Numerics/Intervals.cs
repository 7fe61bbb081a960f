namespace Skybend;

internal static class Intervals
{
    /// <summary>Which interval between ascending edges holds x. The first and the last reach to infinity.</summary>
    public static int IndexOf(ReadOnlySpan<double> edges, double x)
    {
        int found = edges.BinarySearch(x);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, edges.Length - 2);
    }
}
