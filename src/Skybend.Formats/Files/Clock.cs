namespace Skybend.Formats;

internal static class Clock
{
    /// <summary>UTC in whole milliseconds, so that the time that is reported is exactly the one that is used.</summary>
    public static DateTime Now()
    {
        DateTime now = DateTime.UtcNow;
        return now.AddTicks(-(now.Ticks % TimeSpan.TicksPerMillisecond));
    }
}
