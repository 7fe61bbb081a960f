namespace Skybend;

/// <summary>Water: ITU-R P.676-13, eqs. 3 and 6 and table 2, whose last row imitates the continuum and the far infrared.</summary>
internal sealed class WaterLines(bool withPseudoLine) : LineFamily(EmbeddedTable.Numbers("water-lines.csv")[..^(withPseudoLine ? 0 : 1)])
{
    public override bool IsWet => true;

    public override void Fill<T>(AirParcel air, double ozone, LineParameters lines)
    {
        double theta = 300 / air.Kelvin, logTheta = Math.Log(theta), dry = air.Pressure - air.Vapour;
        double amount = 0.2 * air.Vapour * Math.Exp(3.5 * logTheta), doppler = WaterDoppler(air.Kelvin);
        for (int i = 0; i < Count; i += T.Count)
        {
            T centre = Column<T>(0, i);
            T strength = amount * Column<T>(1, i) * LaneMath.Exp(Column<T>(2, i) * (1 - theta)) / centre;
            T byAir = dry * LaneMath.Exp(Column<T>(4, i) * logTheta);
            T byWater = air.Vapour * Column<T>(5, i) * LaneMath.Exp(Column<T>(6, i) * logTheta);
            lines.Store<T>(i, strength, Voigt(1e-4 * Column<T>(3, i) * (byAir + byWater), doppler * centre), 0.0);
        }
    }
}

/// <summary>Weak and far-infrared water lines, in the units and with the temperature laws of HITRAN (Rothman et al. 2005).</summary>
internal sealed class HitranWaterLines : LineFamily
{
    private const double GigahertzPerWavenumber = Physics.SpeedOfLight * 1e-7;
    private const double ReferenceKelvin = 296;

    /// <summary>cm K.</summary>
    private const double C2 = Physics.SecondRadiationConstant * 1e-4;

    /// <summary>The part of each strength that does not depend on the air.</summary>
    private readonly double[] _strengths;

    public HitranWaterLines()
        : base(EmbeddedTable.Numbers("water-extra-lines.csv"), GigahertzPerWavenumber)
    {
        _strengths = new double[Centres.Length];
        for (int i = 0; i < Count; i++)
        {
            double wavenumber = Columns[0][i];
            double stimulated = 1 - Math.Exp(-C2 * wavenumber / ReferenceKelvin);
            _strengths[i] = 2e6 * Columns[1][i] / (4 * Math.PI * Math.PI * wavenumber * wavenumber * stimulated);
        }
    }

    public override bool IsWet => true;

    public override void Fill<T>(AirParcel air, double ozone, LineParameters lines)
    {
        double ratio = ReferenceKelvin / air.Kelvin, logRatio = Math.Log(ratio), dry = air.Pressure - air.Vapour;
        double amount = Loschmidt * air.Vapour / air.Kelvin * ratio * Math.Sqrt(ratio), doppler = WaterDoppler(air.Kelvin);
        double boltzmann = -C2 * (1 / air.Kelvin - 1 / ReferenceKelvin), photon = -C2 / air.Kelvin;
        for (int i = 0; i < Count; i += T.Count)
        {
            T population = LaneMath.Exp(Column<T>(2, i) * boltzmann) * (1.0 - LaneMath.Exp(Column<T>(0, i) * photon));
            T width = GigahertzPerWavenumber / Physics.StandardPressure
                * (Column<T>(3, i) * dry + Column<T>(4, i) * air.Vapour) * LaneMath.Exp(Column<T>(5, i) * logRatio);
            lines.Store<T>(i, amount * T.Load(_strengths, i) * population, Voigt(width, doppler * T.Load(Centres, i)), 0.0);
        }
    }
}
