namespace Skybend.Cli;

internal static class Rows
{
    /// <summary>
    /// Computes one row of several. A refusal becomes the row's status, or the call's if the row is the only one.
    /// </summary>
    public static string Attempt(bool isOnlyRow, Func<string> compute)
    {
        try
        {
            return compute();
        }
        catch (SkybendException refusal) when (!isOnlyRow)
        {
            return refusal.Message;
        }
    }

    /// <summary>The items if a condition holds, and none otherwise: for optional columns and their cells.</summary>
    public static T[] If<T>(bool condition, params T[] items) => condition ? items : [];
}
