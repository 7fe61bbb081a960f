using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>The constants of the two-layer atmosphere (Mangum section 2.1).</summary>
internal static class Troposphere
{
    /// <summary>
    /// The power of temperature that the vapour pressure follows at constant relative humidity (eq. 100).
    /// </summary>
    public const double VapourExponent = 18.36;

    /// <summary>The range of the lapse rate, in K/km.</summary>
    public const double MinLapseRate = -10, MaxLapseRate = 15;

    /// <summary>Md/Rg in K s²/m², with the gas constant of Hohenkerk and Sinclair.</summary>
    public const double MassOverGasConstant = Physics.DryAirMolarMass / 8.31432;

    /// <summary>g·Md/Rg in K/m: the temperature over the pressure scale height.</summary>
    public static double HydrostaticRate(double latitude, double height) =>
        MassOverGasConstant * Gravity.OfColumn(latitude, height, GravityFormula.ExplanatorySupplement);

    public static double HydrostaticRate(Site site) => HydrostaticRate(site.Latitude.Radians, site.Height.Metres);

    /// <summary>The mass of a column in kg/m² for each hPa at its foot, which is 100/g.</summary>
    public static double MassPerHectopascal(double hydrostaticRate) =>
        100 * Physics.DryAirMolarMass / (Physics.GasConstant * hydrostaticRate);

    public static double CheckLapseRate(double lapseRate) =>
        Require.Within(lapseRate, MinLapseRate, MaxLapseRate, "lapse rate", "K/km");

    /// <summary>
    /// The height over which isothermal air would lose the same pressure: w = ∫ (T0/T) dh. Every power of T/T0 is
    /// an exponential in w, and a lapse rate of zero needs no special case.
    /// </summary>
    /// <param name="height">Above the base, in metres.</param>
    /// <param name="cooling">The lapse rate over the base temperature, per metre.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ReducedHeight<T>(T height, T cooling)
        where T : struct, ILanes<T>
    {
        // Dividing by the rounded 1 − ratio cancels the rounding inside the logarithm.
        T ratio = 1.0 - cooling * height;
        T drop = 1.0 - ratio;
        return T.IfLess(T.Abs(drop), 1e-15, height, -height * T.Log(ratio) / drop);
    }
}

/// <summary>The densities that dry air and water vapour have at some height, over those at the base.</summary>
internal readonly record struct Thinning<T>(T DryAir, T Water);

/// <summary>
/// Moist air with a constant lapse rate (Mangum eqs. 37–41), as a function of <see cref="Troposphere.ReducedHeight"/>.
/// </summary>
internal readonly struct Troposphere<T>
    where T : struct, ILanes<T>
{
    /// <summary>The pole of W at β = γ is removable; stepping this far aside, per metre, costs under 0.5 µas.</summary>
    private const double PoleClearance = 1e-12;

    private readonly T _densityRate;
    private readonly T _mixingRate;
    private readonly T _buoyancy;
    private readonly T _dry;
    private readonly T _wet;
    private readonly T _polar;

    /// <summary>
    /// Takes the air at the base, the lapse rate and g·Md/Rg in K/m, and the coefficients of the refractivity.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Troposphere(T kelvin, T pressure, T vapour, T lapse, T hydrostaticRate, T k1, T k2, T k3)
    {
        T perKelvin = 1.0 / kelvin;
        Cooling = lapse * perKelvin;
        PressureRate = hydrostaticRate * perKelvin;
        _densityRate = PressureRate - Cooling;
        T mixingRate = Troposphere.VapourExponent * Cooling - PressureRate;
        _mixingRate = T.IfLess(T.Abs(mixingRate), PoleClearance, PoleClearance, mixingRate);
        _buoyancy = Physics.WaterLightness * vapour * PressureRate / _mixingRate;
        _dry = k1 * (pressure + _buoyancy) * perKelvin;
        _wet = -(k1 * _buoyancy + k2 * vapour) * perKelvin;
        _polar = k3 * vapour * perKelvin * perKelvin;
    }

    /// <summary>The lapse rate over the base temperature, per metre.</summary>
    public T Cooling { get; }

    /// <summary>The inverse of the pressure scale height at the base.</summary>
    public T PressureRate { get; }

    public T BaseRefractivity
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _dry + _wet + _polar;
    }

    /// <summary>−dn/dh at the base.</summary>
    public T BaseFall
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Fall(BaseRefractivity, 1.0, _polar);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Thinning<T> ThinningAt(T w)
    {
        T density = LaneMath.Exp(-_densityRate * w);
        return new(density, density * LaneMath.Exp(-_mixingRate * w));
    }

    /// <summary>n − 1 and −dn/dw, where the temperature is T0/<paramref name="baseOverLocalKelvin"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Refractivity(in Thinning<T> thinning, T baseOverLocalKelvin, out T fall)
    {
        T polar = _polar * baseOverLocalKelvin;
        T refractivity = T.MulAdd(thinning.DryAir, _dry, thinning.Water * (_wet + polar));
        fall = Fall(refractivity, thinning.Water, polar);
        return refractivity;
    }

    /// <summary>The total and the vapour pressure, from those at the base.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Pressure(in Thinning<T> thinning, T localOverBaseKelvin, T basePressure, T baseVapour, out T vapour)
    {
        vapour = baseVapour * thinning.Water * localOverBaseKelvin;
        return localOverBaseKelvin * T.MulAdd(
            _buoyancy, thinning.DryAir - thinning.Water, basePressure * thinning.DryAir);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Fall(T refractivity, T water, T polar) =>
        T.MulAdd(_densityRate, refractivity, water * (_mixingRate * (_wet + polar) - Cooling * polar));
}
