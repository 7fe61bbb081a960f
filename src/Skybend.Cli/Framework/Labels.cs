namespace Skybend.Cli;

/// <summary>Words that several plots share.</summary>
internal static class Labels
{
    public static string Light(Call call) => call.Has(SharedOptions.Frequency) ? "Frequency (GHz)" : "Wavelength (µm)";

    public static string Zenith(Given given) => $"{given} zenith distance (°)";
}
