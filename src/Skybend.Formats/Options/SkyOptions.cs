namespace Skybend.Formats;

/// <summary>The options that place a star exactly.</summary>
internal static class SkyOptions
{
    public static ToolOption[] Group => [];

    /// <summary>Null if none was given. Asking does not count as using it.</summary>
    public static EarthOrientation? OrientationOf(OptionSet options) => null;
}
