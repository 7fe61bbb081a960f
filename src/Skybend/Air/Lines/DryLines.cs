using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Oxygen: ITU-R P.676-13, eqs. 3, 6 and 7 and table 1. The table's a4 is zero throughout, so every width goes as
/// θ^0.8.
/// </summary>
internal readonly struct OxygenLines : ILineFormula
{
    public static DispersiveFamily Family() =>
        new DispersiveFamily<OxygenLines>(EmbeddedTable.Numbers("oxygen-lines.csv"), isWet: false);

    public static double Intensity(double[] row) => 2e-7 * row[1] / row[0];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute<T, TCursor>(ref TCursor line)
        where T : struct, ILanes<T>
        where TCursor : ILineCursor<T>, allows ref struct
    {
        while (line.MoveNext())
        {
            ref readonly LineAir<T> air = ref line.Air;
            T strength = air.DryAmount * line[1] * LaneMath.Exp(line[2] * (1.0 - air.Theta));
            T byAir = air.Dry * air.Collisions;
            T width = 1e-4 * line[3] * T.MulAdd(1.1 * air.Vapour, air.Theta, byAir);
            T mixing = 1e-4 * T.MulAdd(line[6], air.Theta, line[5]) * (air.Dry + air.Vapour) * air.Collisions;
            line.Accept(strength, LineWidth.Zeeman(width), mixing);
        }
    }
}

/// <summary>
/// The non-resonant spectrum of oxygen, which is a line at zero frequency: ITU-R P.676-13, eqs. 8 and 9.
/// </summary>
internal readonly struct OxygenRelaxation : ILineFormula
{
    public static DispersiveFamily Family() => new DispersiveFamily<OxygenRelaxation>([[0, 6.14e-5]], isWet: false);

    public static double Intensity(double[] row) => row[1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute<T, TCursor>(ref TCursor line)
        where T : struct, ILanes<T>
        where TCursor : ILineCursor<T>, allows ref struct
    {
        while (line.MoveNext())
        {
            ref readonly LineAir<T> air = ref line.Air;
            T width = 5.6e-4 * (air.Dry + air.Vapour) * air.Collisions;
            line.Accept(line[1] * (air.Dry * air.Theta * air.Theta), width, 0.0);
        }
    }
}

/// <summary>¹⁶O¹⁸O: Rosenkranz's list of 2022, doi:10.21982/M81013.</summary>
internal readonly struct RareOxygenLines : ILineFormula
{
    public static DispersiveFamily Family() =>
        new DispersiveFamily<RareOxygenLines>(EmbeddedTable.Numbers("oxygen-extra-lines.csv"), isWet: false);

    public static double Intensity(double[] row) => 2 * 1.6097e11 / LineModel.Absorption * row[1] / (row[0] * row[0]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute<T, TCursor>(ref TCursor line)
        where T : struct, ILanes<T>
        where TCursor : ILineCursor<T>, allows ref struct
    {
        while (line.MoveNext())
        {
            ref readonly LineAir<T> air = ref line.Air;
            T strength = air.DryAmount * line[1] * LaneMath.Exp(line[2] * (1.0 - air.Theta));
            T byAir = air.Dry * LaneMath.Exp(0.754 * air.LogTheta);
            T width = 1e-3 * line[3] * T.MulAdd(1.2 * air.Vapour, air.Theta, byAir);
            line.Accept(strength, LineWidth.Zeeman(width), 0.0);
        }
    }
}

/// <summary>Ozone: Rosenkranz's list of 2023, doi:10.21982/M81013.</summary>
internal sealed class OzoneLines() : LineFamily(EmbeddedTable.Numbers("ozone-lines.csv"))
{
    public override void Fill<T>(AirParcel air, double ozone, LineParameters lines)
    {
        // The list holds at 296 K. The Doppler half width over the frequency is √(2·ln 2·R·T/M)/c, for M = 48 g/mol.
        double ratio = 296 / air.Kelvin, logRatio = Math.Log(ratio), doppler = 5.17e-8 * Math.Sqrt(air.Kelvin);
        double molecules = Loschmidt * ozone / air.Kelvin;
        // 1008 K is the bending mode, at 701/cm, whose excited molecules are lost to these lines.
        double amount = 2e-4 * molecules * Math.Exp(2.5 * logRatio) * (1 - Math.Exp(-1008 / air.Kelvin))
            / (Math.PI * LineModel.Absorption);
        for (int i = 0; i < Count; i += T.Count)
        {
            T centre = Column<T>(0, i);
            T strength = amount * Column<T>(1, i) * LaneMath.Exp(Column<T>(2, i) * (1 - ratio)) / (centre * centre);
            T width = 1e-3 * air.Pressure * Column<T>(3, i) * LaneMath.Exp(Column<T>(4, i) * logRatio);
            lines.Store<T>(i, strength, LineWidth.Voigt(width, doppler * centre), 0.0);
        }
    }
}
