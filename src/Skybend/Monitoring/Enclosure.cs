namespace Skybend;

/// <summary>
/// The well-mixed air of a tunnel or laboratory, and what draughts, people and coolant do to it (PRIMA report, section
/// 6.3).
/// </summary>
public sealed class Enclosure
{
    /// <summary>
    /// A person at rest gives off 35 g of water an hour, and 0.26 litres of CO₂ a minute at 0 °C and 1 atm.
    /// </summary>
    private const double WaterMolesPerHour = 0.035 / Physics.WaterMolarMass;

    private const double Co2MolesPerHour =
        60 * 0.26e-3 * 100 * Physics.StandardPressure / (Physics.GasConstant * Physics.IcePoint);

    /// <summary>Liquid nitrogen weighs 808 g a litre, and 28.0134 g a mole.</summary>
    private const double NitrogenMolesPerLitre = 808 / 28.0134;

    private readonly double _volume;
    private readonly double _moles;

    /// <summary>A volume of air. At the VLTI the tunnel holds 2076 m³ and the laboratory 670 m³.</summary>
    /// <exception cref="SkybendException">The volume is not positive, or the weather is impossible.</exception>
    public Enclosure(double cubicMetres, Weather weather)
    {
        _ = weather.Checked();
        _volume = Require.Positive(cubicMetres, "the volume", "m³");
        _moles = _volume * weather.MolarDensity;
    }

    /// <summary>The time in which a draught through an opening brings in one whole volume.</summary>
    /// <exception cref="SkybendException">
    /// The area or the speed is not positive, or the time would pass a thousand years.
    /// </exception>
    public TimeSpan ExchangeTime(double squareMetres, double metresPerSecond)
    {
        Require.Positive(squareMetres, "the area", "m²");
        Require.Positive(metresPerSecond, "the speed", "m/s");
        double flow = squareMetres * metresPerSecond;
        return TimeSpan.FromSeconds(Require.Within(_volume / flow, 0, 3e10, "the exchange time", "s"));
    }

    /// <summary>The rise in water density, in mol/m³, that people cause while no air is exchanged.</summary>
    /// <exception cref="SkybendException">The number or the time is negative.</exception>
    public double WaterFromPeople(int people, TimeSpan stay) => PersonHours(people, stay) * WaterMolesPerHour / _volume;

    /// <summary>The rise in carbon dioxide, in ppm, that people cause while no air is exchanged.</summary>
    /// <exception cref="SkybendException">The number or the time is negative.</exception>
    public double Co2FromPeople(int people, TimeSpan stay) =>
        1e6 * PersonHours(people, stay) * Co2MolesPerHour / _moles;

    /// <summary>
    /// The fraction of the oxygen, water and CO₂ that is left once liquid nitrogen has boiled off and pushed mixed air
    /// out.
    /// </summary>
    /// <exception cref="SkybendException">The amount is negative.</exception>
    public double LeftAfterNitrogen(double litres) =>
        Math.Exp(-Require.Within(litres, 0, 1e9, "the liquid nitrogen", "litres") * NitrogenMolesPerLitre / _moles);

    private static double PersonHours(int people, TimeSpan stay) =>
        Require.Within(people, 0, 1e6, "the number of people", "")
        * Require.Within(stay.TotalHours, 0, 1e6, "the stay", "h");
}
