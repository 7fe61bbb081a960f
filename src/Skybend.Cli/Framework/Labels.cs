namespace Skybend.Cli;

/// <summary>Words that several plots share.</summary>
internal static class Labels
{
    public static string Light(Scene scene) => scene.Call.Has(SharedOptions.Frequency) ? "Frequency (GHz)" : "Wavelength (µm)";

    public static string Zenith(Given given) => $"{given} zenith distance (°)";
}
