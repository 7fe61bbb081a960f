using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The equation of state of moist air and the conversions between forms of humidity. Pressures are in hPa.
/// </summary>
internal static class MoistAir
{
    /// <summary>The mass of a water molecule over that of a mean molecule of dry air.</summary>
    public const double MassRatio = Physics.WaterMolarMass / Physics.DryAirMolarMass;

    /// <summary>
    /// Vapour pressure of air saturated over liquid water, with the enhancement factor (Ciddor 1996).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Saturation<T>(T kelvin, T pressure)
        where T : struct, ILanes<T>
    {
        T celsius = kelvin - Physics.IcePoint;
        T enhancement = 1.00062 + 3.14e-6 * pressure + 5.6e-7 * celsius * celsius;
        T logPascals = (1.2378847e-5 * kelvin - 1.9121316e-2) * kelvin + 33.93711047 - 6.3431645e3 / kelvin;
        return 0.01 * enhancement * LaneMath.Exp(logPascals);
    }

    public static double Saturation(double kelvin, double pressure) => Saturation<Scalar>(kelvin, pressure).Value;

    /// <summary>
    /// Vapour pressure as SLALIB takes it: saturation from Gill 1982, mixing from Crane 1976 (Mangum eq. 96).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SlalibVapourPressure<T>(T kelvin, T pressure, T fraction)
        where T : struct, ILanes<T>
    {
        const double Ln10 = 2.302585092994046;
        T celsius = kelvin - Physics.IcePoint;
        T saturation = LaneMath.Exp(Ln10 * (0.7859 + 0.03477 * celsius) / (1.0 + 0.00412 * celsius))
            * (1.0 + pressure * (4.5e-6 + 6e-10 * celsius * celsius));
        return fraction * saturation * pressure / (pressure - (1.0 - fraction) * saturation);
    }

    /// <summary>The compressibility Z of the BIPM 1981/91 equation (Ciddor 1996).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Compressibility<T>(T kelvin, T pressure, T vapour)
        where T : struct, ILanes<T>
    {
        T t = kelvin - Physics.IcePoint;
        T water = vapour / pressure;
        T ratio = 100.0 * pressure / kelvin;
        T second = 1.58123e-6 + t * (1.1043e-10 * t - 2.9331e-8)
            + water * (5.707e-6 - 2.051e-8 * t + water * (1.9898e-4 - 2.376e-6 * t));
        return 1.0 + ratio * (ratio * (1.83e-11 - 0.765e-8 * water * water) - second);
    }

    public static double Compressibility(double kelvin, double pressure, double vapour) =>
        Compressibility<Scalar>(kelvin, pressure, vapour).Value;

    /// <summary>Moles of air, water included, in a cubic metre.</summary>
    public static double MolarDensity(double kelvin, double pressure, double vapour) =>
        100 * pressure / (Compressibility(kelvin, pressure, vapour) * Physics.GasConstant * kelvin);

    /// <summary>Grams of water for each kilogram of dry air.</summary>
    public static double MixingRatio(double pressure, double vapour) => 1e3 * MassRatio * vapour / (pressure - vapour);

    /// <summary>The dew point in kelvin; NaN for air too dry to have one above 100 K.</summary>
    public static double DewPoint(double pressure, double vapour) =>
        Roots.Find(kelvin => Math.Log(Saturation(kelvin, pressure) / vapour), 100, 400, 1e-12);

    public static double VapourPressure(Humidity humidity, double kelvin, double pressure)
    {
        double value = humidity.Value;
        switch (humidity.Kind)
        {
            case HumidityKind.Relative:
                return value / 100 * Saturation(kelvin, pressure);
            case HumidityKind.DewPoint:
                return value is >= 100 and <= 400 ? Saturation(value, pressure) : double.NaN;
            case HumidityKind.MassMixingRatio:
                return pressure * value / (1e3 * MassRatio + value);
            case HumidityKind.VolumeMixingRatio:
                return pressure * value / 1e6;
            case HumidityKind.MolarDensity:
                // Z hardly depends on the vapour, so each pass gains four digits.
                double vapour = 0;
                for (int pass = 0; pass < 4; pass++)
                {
                    vapour = pressure * value / MolarDensity(kelvin, pressure, vapour);
                }

                return vapour;
            default:
                return value;
        }
    }
}
