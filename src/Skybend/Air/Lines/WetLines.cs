using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Water: ITU-R P.676-13, eqs. 3 and 6 and table 2, whose last row imitates the continuum and the far infrared.
/// </summary>
internal readonly struct WaterLines : ILineFormula
{
    public static DispersiveFamily Family(bool withPseudoLine)
    {
        double[][] rows = EmbeddedTable.Numbers("water-lines.csv");
        return new DispersiveFamily<WaterLines>(withPseudoLine ? rows : rows[..^1], isWet: true);
    }

    public static double Intensity(double[] row) => 0.2 * row[1] / row[0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute<T, TCursor>(ref TCursor line)
        where T : struct, ILanes<T>
        where TCursor : ILineCursor<T>, allows ref struct
    {
        while (line.MoveNext())
        {
            ref readonly LineAir<T> air = ref line.Air;
            T strength = air.WetAmount * air.Theta * line[1] * LaneMath.Exp(line[2] * (1.0 - air.Theta));
            T byAir = air.Dry * LaneMath.Exp(line[4] * air.LogTheta);
            T byWater = air.Vapour * line[5] * LaneMath.Exp(line[6] * air.LogTheta);
            T width = 1e-4 * line[3] * (byAir + byWater);
            line.Accept(strength, LineWidth.Voigt(width, air.WaterDoppler * line[0]), 0.0);
        }
    }
}

/// <summary>
/// Weak and far-infrared water lines, in the units and with the temperature laws of HITRAN (Rothman et al. 2005).
/// </summary>
internal readonly struct HitranWaterLines : ILineFormula
{
    private const double GigahertzPerWavenumber = Physics.SpeedOfLight * 1e-7;
    private const double ReferenceKelvin = 296;

    /// <summary>θ at the reference temperature.</summary>
    private const double ReferenceTheta = LineAir.Kelvin / ReferenceKelvin;

    /// <summary>ln(300/296).</summary>
    private const double LogReferenceTheta = 0.013423020332140687;

    /// <summary>
    /// The second radiation constant over 300 K, in cm: a level's E/kT is this times θ and its wavenumber.
    /// </summary>
    private const double Boltzmann = Physics.SecondRadiationConstant * 1e-4 / LineAir.Kelvin;

    public static DispersiveFamily Family()
    {
        double[][] rows = EmbeddedTable.Numbers("water-extra-lines.csv");
        return new DispersiveFamily<HitranWaterLines>(
            Array.ConvertAll(rows, double[] (row) => [row[0] * GigahertzPerWavenumber, .. row[1..]]), isWet: true);
    }

    /// <summary>
    /// The molecules go as e/T and the partition function as T^1.5, which leaves e·θ^2.5 to the air.
    /// </summary>
    public static double Intensity(double[] row)
    {
        double wavenumber = row[0] / GigahertzPerWavenumber;
        double stimulated = 1 - Math.Exp(-Boltzmann * ReferenceTheta * wavenumber);
        double molecules = LineFamily.Loschmidt / LineAir.Kelvin / Math.Pow(ReferenceTheta, 1.5);
        return 2e6 * molecules * row[1] / (4 * Math.PI * Math.PI * wavenumber * wavenumber * stimulated);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute<T, TCursor>(ref TCursor line)
        where T : struct, ILanes<T>
        where TCursor : ILineCursor<T>, allows ref struct
    {
        while (line.MoveNext())
        {
            ref readonly LineAir<T> air = ref line.Air;
            T lowerLevel = LaneMath.Exp(line[2] * (Boltzmann * (ReferenceTheta - air.Theta)));
            T stimulated = 1.0 - LaneMath.Exp(line[0] * (-Boltzmann / GigahertzPerWavenumber * air.Theta));
            T cooling = LaneMath.Exp(line[5] * (air.LogTheta - LogReferenceTheta));
            T broadening = T.MulAdd(line[3], air.Dry, line[4] * air.Vapour);
            T width = GigahertzPerWavenumber / Physics.StandardPressure * broadening * cooling;
            T strength = air.WetAmount * line[1] * lowerLevel * stimulated;
            line.Accept(strength, LineWidth.Voigt(width, air.WaterDoppler * line[0]), 0.0);
        }
    }
}
