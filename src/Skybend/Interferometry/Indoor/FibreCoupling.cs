using MathNet.Numerics;

namespace Skybend;

/// <summary>
/// What a tilt of the wavefront does to light that enters a single-mode fibre (PRIMA report, section 3.3.4). Blue light
/// loses more, so the band moves to the red. The mode is a Gaussian, matched to a clear round pupil at every
/// wavelength.
/// </summary>
/// <param name="Throughput">The light coupled, over that without the tilt.</param>
/// <param name="WavenumberShift">The change of the mean wavenumber, in 1/cm (table 10 gives its magnitude).</param>
public readonly record struct FibreCoupling(double Throughput, double WavenumberShift)
{
    /// <summary>The pupil's radius over the mode's, for the best coupling: the root of exp(x²) = 1 + 2x².</summary>
    private const double Matching = 1.1209064;

    /// <summary>The tilt, in radians of phase at the rim, beyond which next to nothing enters.</summary>
    private const double MaxRimPhase = 30;

    /// <summary>The coupling of a band of light from a star, a black body of 5770 K if null.</summary>
    /// <param name="tilt">
    /// The tilt of the beam, such as the angle from <see cref="IndexGradient.Trace(Length)"/>.
    /// </param>
    /// <param name="diameter">The diameter of the beam: 80 mm at the VLTI.</param>
    /// <param name="band">The band, or one spectral channel.</param>
    /// <param name="star">The light.</param>
    /// <param name="model">Bounds the band; the default if null.</param>
    /// <exception cref="SkybendException">
    /// The band is outside the model, or the beam misses the fibre by ten times its resolution.
    /// </exception>
    public static FibreCoupling OfTilt(
        Angle tilt, Length diameter, Passband band, Star? star = null, AirModel? model = null) =>
        Within(tilt, diameter, new DetectedLight(band, star, model ?? AirModel.Auto).Samples())
        ?? throw new SkybendException(
            Invariant($"a tilt of {tilt.Arcseconds:G4} arcsec puts the star far off the fibre; check the gradient"));

    /// <summary>Null if the beam misses the fibre.</summary>
    internal static FibreCoupling? Within(Angle tilt, Length diameter, (double Wavenumber, double Weight)[] light)
    {
        Require.Positive(diameter.Metres, "the diameter of the beam", "m");
        double rimPath = 1e6 * diameter.Metres / 2 * Math.Abs(tilt.Radians);
        double steepest = Math.Tau * rimPath * light.Max(sample => sample.Wavenumber);
        if (!(steepest <= MaxRimPhase))
        {
            return null;
        }

        // Of the tilted pupil with the mode. The mean of the tilt's phase factor round a ring is J₀.
        static double Overlap(double rimPhase) => GaussRule.Legendre(32).Integrate(
            r => Math.Exp(-Math.Pow(Matching * r, 2)) * SpecialFunctions.BesselJ(0, rimPhase * r) * r, 0, 1);

        double aligned = Overlap(0), mean = light.Sum(sample => sample.Weight * sample.Wavenumber);
        double coupled = 0, moment = 0;
        foreach ((double wavenumber, double weight) in light)
        {
            double share = weight * Math.Pow(Overlap(Math.Tau * wavenumber * rimPath) / aligned, 2);
            coupled += share;
            moment += share * (wavenumber - mean);
        }

        return new(coupled, 1e4 * moment / coupled);
    }
}
