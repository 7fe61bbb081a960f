namespace Skybend;

/// <summary>Ciddor 1996, Appl. Opt. 35, 1566.</summary>
internal sealed class CiddorFormula() : IndexFormula(FormulaKind.RealGas)
{
    public const double StandardCo2Ppm = 450;

    /// <summary>Z·T/P of standard dry air (15 °C, 1013.25 hPa) and of standard vapour (20 °C, 13.33 hPa).</summary>
    public static readonly double DryVolume = MoistAir.Compressibility(288.15, 1013.25, 0) * 288.15 / 1013.25;
    private static readonly double WetVolume = MoistAir.Compressibility(293.15, 13.33, 13.33) * 293.15 / 13.33;

    public static CiddorFormula Instance { get; } = new();

    public override bool UsesCo2 => true;

    public static double Co2Factor(double? co2Ppm) => 1 + 0.534e-6 * (co2Ppm - StandardCo2Ppm) ?? 1;

    public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm)
    {
        double s = WavenumberSquared(micrometres);
        double dry = 1e-8 * (5792105 / (238.0185 - s) + 167917 / (57.362 - s)) * Co2Factor(co2Ppm);
        double wet = 1.022e-8 * (295.235 + s * (2.6422 + s * (-0.032380 + s * 0.004028)));
        return RefractivityCoefficients.FromDryAndWet(dry * DryVolume, wet * WetVolume);
    }
}

/// <summary>
/// Edlén's equation as revised by Birch and Downs 1993, with their corrections of 1994 (Mangum eqs. 81–84).
/// </summary>
internal sealed class BirchDownsFormula() : IndexFormula(FormulaKind.Empirical)
{
    /// <summary>
    /// P/T of standard air, times the factor for a real gas that <see cref="Refractivity"/> has there.
    /// </summary>
    private const double StandardDensity = 1013.25 * 1.00047 / 288.15;

    public override bool UsesCo2 => true;

    public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm) =>
        new(StandardAir(micrometres, co2Ppm) / StandardDensity, Water(micrometres) * 292.75, 0);

    public override double Refractivity(double micrometres, AirParcel air)
    {
        double density = air.Pressure / air.Kelvin * (1 + (3.25602 - 0.00972 * air.Kelvin) * air.Pressure * 1e-6);
        return StandardAir(micrometres, air.Co2Ppm) * density / StandardDensity - Water(micrometres) * air.Vapour;
    }

    private static double StandardAir(double micrometres, double? co2Ppm)
    {
        double s = WavenumberSquared(micrometres);
        return 1e-6 * (83.4254 + 24061.47 / (130 - s) + 159.98 / (38.9 - s)) * CiddorFormula.Co2Factor(co2Ppm);
    }

    private static double Water(double micrometres) => 1e-9 * (37.345 - 0.401 * WavenumberSquared(micrometres));
}

/// <summary>Owens 1967, Appl. Opt. 6, 51.</summary>
internal sealed class OwensFormula() : IndexFormula(FormulaKind.Empirical)
{
    public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm)
    {
        double s = WavenumberSquared(micrometres);
        return RefractivityCoefficients.FromDryAndWet(
            1e-8 * (2371.34 + 683939.7 / (130 - s) + 4547.3 / (38.9 - s)),
            1e-8 * (6487.31 + s * (58.058 + s * (-0.71150 + s * 0.08851))));
    }

    public override double Refractivity(double micrometres, AirParcel air)
    {
        (double t, double p, double e) = (air.Kelvin, air.Pressure - air.Vapour, air.Vapour);
        double dry = p / t * (1 + p * (57.90e-8 - 9.3250e-4 / t + 0.25844 / (t * t)));
        double virial = -2.37321e-3 + (2.23366 + (-710.792 + 7.75141e4 / t) / t) / t;
        double wet = e / t * (1 + e * (1 + 3.7e-4 * e) * virial);
        RefractivityCoefficients k = Coefficients(micrometres, air.Co2Ppm);
        return k.K1 * dry + k.Wet * wet;
    }
}

/// <summary>Roe 2002, PASP 114, 450 (Hełminiak eq. 1).</summary>
internal sealed class RoeFormula() : IndexFormula(FormulaKind.Empirical)
{
    private const double StandardKelvin = 288.15;

    public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm)
    {
        double s = WavenumberSquared(micrometres);
        var standard = new RefractivityCoefficients(
            64.328 + 29498.1 / (146 - s) + 255.4 / (41 - s), 43.49 * (1 - 0.007956 * s), 0);
        return 1e-6 * StandardKelvin / Physics.StandardPressure * standard;
    }

    public override double Refractivity(double micrometres, AirParcel air)
    {
        RefractivityCoefficients k = Coefficients(micrometres, air.Co2Ppm);
        return k.K1 * air.Pressure / air.Kelvin - k.K2 * air.Vapour / StandardKelvin;
    }
}

/// <summary>The closed formula of the International Association of Geodesy, 1999.</summary>
internal sealed class Iag1999Formula() : IndexFormula(FormulaKind.IdealGas)
{
    public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm)
    {
        double s = WavenumberSquared(micrometres);
        double standard = 287.6155 + s * (1.62887 + s * 0.0136);
        return new(standard * 1e-6 * Physics.IcePoint / Physics.StandardPressure, 11.2684e-6, 0);
    }
}
