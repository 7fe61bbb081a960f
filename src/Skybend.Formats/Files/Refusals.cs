namespace Skybend.Formats;

/// <summary>Gives a refusal the place that the code which raised it could not know.</summary>
internal static class Refusals
{
    public static T At<T>(string place, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SkybendException refusal)
        {
            throw new SkybendException($"{place}: {refusal.Message}", refusal);
        }
    }
}
