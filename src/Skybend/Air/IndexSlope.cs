namespace Skybend;

/// <summary>How fast the phase index changes with colour.</summary>
/// <param name="PerMicrometre">dn/dλ, for the vacuum wavelength λ in µm.</param>
/// <param name="PerWavenumber">dn/dσ, for the wavenumber σ in cm⁻¹.</param>
public readonly record struct IndexSlope(double PerMicrometre, double PerWavenumber)
{
    /// <summary>The group index is n − λ·dn/dλ, and equally n + σ·dn/dσ.</summary>
    internal static IndexSlope Of(Wavelength wavelength, double phase, double group) =>
        new((phase - group) / wavelength.Micrometres, (group - phase) * 1e-4 * wavelength.Micrometres);
}
