namespace Skybend;

/// <summary>How much air a passband's light has still to pass.</summary>
/// <param name="Scattering">Air masses at standard pressure, for what follows the pressure.</param>
/// <param name="AirMass">Plain air masses, for ozone, aerosols and a measured curve.</param>
internal readonly record struct AirColumn(double Scattering, double AirMass)
{
    /// <summary>The optical depth, from those of <see cref="Extinction.Depths"/>.</summary>
    public double Depth((double Scattering, double Other) depths) =>
        Scattering * depths.Scattering + AirMass * depths.Other;
}

/// <summary>Optical depths that tilt a spectrum. Wavenumbers are in 1/µm.</summary>
internal static class Extinction
{
    /// <summary>0.4·ln 10.</summary>
    public const double NepersPerMagnitude = 0.9210340371976184;

    /// <summary>Rayleigh scattering by one air mass at standard pressure (Hayes and Latham 1975).</summary>
    public static double Rayleigh(double wavenumber)
    {
        // The formula has a pole at 0.16 µm, and no air model reaches below 0.2.
        double square = Math.Min(wavenumber * wavenumber, 25);
        double index = 0.23465 + 107.6 / (146 - square) + 0.93161 / (41 - square);
        return NepersPerMagnitude * 9.4977e-3 * square * square * index * index;
    }

    /// <summary>The air mass at a true zenith distance of this cosine (Young 1994).</summary>
    public static double AirMass(double cosine) =>
        ((1.002432 * cosine + 0.148386) * cosine + 0.0096467)
        / (((cosine + 0.149864) * cosine + 0.0102963) * cosine + 0.000303978);

    /// <summary>The optical depths of one air mass: of what follows the pressure, and of the rest.</summary>
    public static (double Scattering, double Other) Depths(SiteExtinction? site, double wavenumber) =>
        (site?.Curve is null ? Rayleigh(wavenumber) : 0, site?.Depth(1 / wavenumber) ?? 0);

    /// <summary>The air that still has to be applied to a passband, at a true zenith distance of this cosine.</summary>
    public static AirColumn Along(Passband band, double cosine, double pressure)
    {
        // Below the horizon, where the fit turns over, the air mass is held at that of 91°.
        double airMass = AirMass(Math.Max(cosine, -0.0175));
        airMass -= band.IncludesAtmosphere ? band.IncludedAirMass ?? airMass : 0;
        return new(airMass * (pressure * (1 / Physics.StandardPressure)), airMass);
    }

    /// <summary>
    /// Dust of E(B−V) = 1 (Cardelli, Clayton and Mathis 1989, eqs. 1 to 4). Its power law is carried on beyond 3.3 µm.
    /// </summary>
    public static double Dust(double wavenumber, double totalToSelective)
    {
        (double a, double b) = wavenumber switch
        {
            < 1.1 => InfraredDust(wavenumber),
            < 3.3 => OpticalDust(wavenumber - 1.82),
            _ => UltravioletDust(wavenumber),
        };
        return NepersPerMagnitude * (a * totalToSelective + b);
    }

    private static (double A, double B) InfraredDust(double x) =>
        (0.574 * Math.Pow(x, 1.61), -0.527 * Math.Pow(x, 1.61));

    private static (double A, double B) OpticalDust(double y)
    {
        double highA = 0.72085 + y * (0.01979 + y * (-0.77530 + y * 0.32999));
        double highB = -5.38434 + y * (-0.62251 + y * (5.30260 - y * 2.09002));
        return (
            1 + y * (0.17699 + y * (-0.50447 + y * (-0.02427 + y * highA))),
            y * (1.41338 + y * (2.28305 + y * (1.07233 + y * highB))));
    }

    private static (double A, double B) UltravioletDust(double x) => (
        1.752 - 0.316 * x - 0.104 / ((x - 4.67) * (x - 4.67) + 0.341),
        -3.090 + 1.825 * x + 1.206 / ((x - 4.62) * (x - 4.62) + 0.263));
}
