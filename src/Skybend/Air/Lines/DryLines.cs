namespace Skybend;

/// <summary>Oxygen: ITU-R P.676-13, eqs. 3, 6 and 7 and table 1.</summary>
internal sealed class OxygenLines() : LineFamily(EmbeddedTable.Numbers("oxygen-lines.csv"))
{
    public override void Fill<T>(AirParcel air, double ozone, LineParameters lines)
    {
        double theta = 300 / air.Kelvin, logTheta = Math.Log(theta), dry = air.Pressure - air.Vapour;
        double amount = 2e-7 * dry * theta * theta * theta, mixing = 1e-4 * air.Pressure * Math.Exp(0.8 * logTheta);
        for (int i = 0; i < Count; i += T.Count)
        {
            T strength = amount * Column<T>(1, i) * LaneMath.Exp(Column<T>(2, i) * (1 - theta)) / Column<T>(0, i);
            T width = 1e-4 * Column<T>(3, i) * (dry * LaneMath.Exp((0.8 - Column<T>(4, i)) * logTheta) + 1.1 * air.Vapour * theta);
            lines.Store(i, strength, Zeeman(width), (Column<T>(5, i) + Column<T>(6, i) * theta) * mixing);
        }
    }
}

/// <summary>The non-resonant spectrum of oxygen, which is a line at zero frequency: ITU-R P.676-13, eqs. 8 and 9.</summary>
internal sealed class OxygenRelaxation() : LineFamily([[0, 6.14e-5]])
{
    public override void Fill<T>(AirParcel air, double ozone, LineParameters lines)
    {
        double theta = 300 / air.Kelvin;
        double width = 5.6e-4 * air.Pressure * Math.Pow(theta, 0.8);
        lines.Store<T>(0, Column<T>(1, 0) * ((air.Pressure - air.Vapour) * theta * theta), width, 0.0);
    }
}

/// <summary>¹⁶O¹⁸O: Rosenkranz's list of 2022, doi:10.21982/M81013.</summary>
internal sealed class RareOxygenLines() : LineFamily(EmbeddedTable.Numbers("oxygen-extra-lines.csv"))
{
    public override void Fill<T>(AirParcel air, double ozone, LineParameters lines)
    {
        double theta = 300 / air.Kelvin, dry = air.Pressure - air.Vapour;
        double amount = 2 * 1.6097e11 * dry * theta * theta * theta / LineModel.Absorption;
        double broadening = 1e-3 * (dry * Math.Pow(theta, 0.754) + 1.2 * air.Vapour * theta);
        for (int i = 0; i < Count; i += T.Count)
        {
            T centre = Column<T>(0, i);
            T strength = amount * Column<T>(1, i) * LaneMath.Exp(Column<T>(2, i) * (1 - theta)) / (centre * centre);
            lines.Store<T>(i, strength, Zeeman(Column<T>(3, i) * broadening), 0.0);
        }
    }
}

/// <summary>Ozone: Rosenkranz's list of 2023, doi:10.21982/M81013.</summary>
internal sealed class OzoneLines() : LineFamily(EmbeddedTable.Numbers("ozone-lines.csv"))
{
    public override void Fill<T>(AirParcel air, double ozone, LineParameters lines)
    {
        double ratio = 296 / air.Kelvin, logRatio = Math.Log(ratio), doppler = 5.17e-8 * Math.Sqrt(air.Kelvin);
        double molecules = Loschmidt * ozone / air.Kelvin;
        double amount = 2e-4 * molecules * Math.Exp(2.5 * logRatio) * (1 - Math.Exp(-1008 / air.Kelvin)) / (Math.PI * LineModel.Absorption);
        for (int i = 0; i < Count; i += T.Count)
        {
            T centre = Column<T>(0, i);
            T strength = amount * Column<T>(1, i) * LaneMath.Exp(Column<T>(2, i) * (1 - ratio)) / (centre * centre);
            T width = 1e-3 * air.Pressure * Column<T>(3, i) * LaneMath.Exp(Column<T>(4, i) * logRatio);
            lines.Store<T>(i, strength, Voigt(width, doppler * centre), 0.0);
        }
    }
}
