namespace Skybend;

/// <summary>The published formulas for the delay toward the zenith, from the weather at the ground.</summary>
public static class ZenithDelay
{
    /// <summary>Metres of hydrostatic radio delay, under the gravity of 45° at sea level (Davis et al. 1985).</summary>
    internal const double PerHectopascal = 0.0022768;

    /// <summary>
    /// Saastamoinen 1972, with the hydrostatic constant of Davis et al. 1985: radio, without dispersion.
    /// </summary>
    /// <exception cref="SkybendException">The weather is impossible.</exception>
    public static Delay Saastamoinen(Site site, Weather weather) => Saastamoinen(site, weather.Checked());

    /// <summary>
    /// Mendes and Pavlis 2004 (IERS Conventions 2010, chapter 9): the optical group delay, from 0.3 to 1.7 µm.
    /// </summary>
    /// <exception cref="SkybendException">The weather is impossible, or the wavelength out of range.</exception>
    public static Delay MendesPavlis(Site site, Weather weather, Wavelength wavelength) =>
        MendesPavlis(site, weather.Checked(), wavelength);

    internal static Delay Saastamoinen(Site site, AirParcel air) => Delay.FromMetres(
        hydrostatic: PerHectopascal * air.Pressure / RelativeGravity(site),
        wet: 0.002277 * (1255 / air.Kelvin + 0.05) * air.Vapour,
        geometric: 0);

    internal static Delay MendesPavlis(Site site, AirParcel air, Wavelength wavelength)
    {
        Require.Within(wavelength.Micrometres, 0.3, 1.7, "the wavelength for Mendes and Pavlis's formula", "µm");
        double s = Math.Pow(wavelength.Micrometres, -2);
        double dry = 0.01 * (19990.975 * (238.0185 + s) / Math.Pow(238.0185 - s, 2)
            + 579.55174 * (57.362 + s) / Math.Pow(57.362 - s, 2))
            * CiddorFormula.Co2Factor(air.Co2Ppm ?? 375);
        double wet = 0.003101 * (295.235 + s * (3 * 2.6422 + s * (-5 * 0.032380 + s * 7 * 0.004028)));
        double gravity = RelativeGravity(site);
        return Delay.FromMetres(
            0.002416579 * dry * air.Pressure / gravity, 1e-4 * (5.316 * wet - 3.759 * dry) * air.Vapour / gravity, 0);
    }

    private static double RelativeGravity(Site site) => Gravity.OfColumn(site) / 9.784;
}
