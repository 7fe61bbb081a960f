namespace Skybend;

/// <summary>
/// Air in hydrostatic balance, water's lightness aside, that cools steadily up to 11 km and is isothermal above.
/// </summary>
/// <param name="BaseHeight">Metres above sea level.</param>
/// <param name="Kelvin">At the base.</param>
/// <param name="Pressure">At the base, in hPa.</param>
/// <param name="Lapse">K/m.</param>
/// <param name="HydrostaticRate">g·M/R in K/m.</param>
internal readonly record struct DryColumn(
    double BaseHeight, double Kelvin, double Pressure, double Lapse, double HydrostaticRate)
{
    /// <summary>The tropopause, or the base if that is higher.</summary>
    public double IsothermalFrom => Math.Max(BaseHeight, StandardAtmosphere.Tropopause);

    public double Top => IsothermalFrom + Atmosphere.ScaleHeightsKept * At(IsothermalFrom).Kelvin / HydrostaticRate;

    public (double Kelvin, double Pressure) At(double height)
    {
        double rise = Math.Min(height, IsothermalFrom) - BaseHeight;
        double kelvin = Kelvin - Lapse * rise;
        double reduced = Troposphere.ReducedHeight<Scalar>(rise, Lapse / Kelvin).Value;
        double isothermalRise = Math.Max(height - IsothermalFrom, 0);
        return (kelvin, Pressure * Math.Exp(-HydrostaticRate * (reduced / Kelvin + isothermalRise / kelvin)));
    }
}
