namespace Skybend;

/// <summary>A change in the make-up of air that keeps its temperature and total pressure.</summary>
/// <param name="Water">The rise in water density, in mol/m³. It displaces dry air.</param>
/// <param name="Co2Ppm">The rise in carbon dioxide.</param>
/// <param name="Replaced">The fraction of that air which pure nitrogen then replaces.</param>
internal readonly record struct AirChange(double Water = 0, double Co2Ppm = 0, double Replaced = 0)
{
    /// <summary>Where Peck and Khanna's measurements start. They end at 2.06 µm, but nitrogen has no bands.</summary>
    private const double ShortestMicrometres = 0.467;

    /// <summary>n − 1 of nitrogen: Peck and Khanna 1966, at 0 °C and 1 atm, scaled as the density of dry air.</summary>
    public static double NitrogenRefractivity(Wavelength light, double kelvin, double hectopascals)
    {
        if (light.Micrometres < ShortestMicrometres)
        {
            throw new SkybendException(
                Invariant($"the index of nitrogen is not known at {light}; give {ShortestMicrometres} µm or more"));
        }

        double density = MoistAir.MolarDensity(kelvin, hectopascals, 0)
            / MoistAir.MolarDensity(Physics.IcePoint, Physics.StandardPressure, 0);
        return density * (6.8552e-5 + 3.243157e-2 / (144 - Math.Pow(light.Micrometres, -2)));
    }

    /// <summary>The rise of the phase index.</summary>
    /// <exception cref="SkybendException">The air would be impossible, or the light is outside the model.</exception>
    public double IndexChange(Weather weather, Wavelength light, AirModel model)
    {
        // The index is linear in CO₂, so the level from which it rises does not matter.
        Weather before = weather with
        {
            Humidity = Humidity.FromMolarDensity(weather.WaterMolarDensity),
            Co2Ppm = Co2Ppm == 0 ? weather.Co2Ppm : weather.Co2Ppm ?? CiddorFormula.StandardCo2Ppm,
        };
        Weather after = before with
        {
            Humidity = Humidity.FromMolarDensity(weather.WaterMolarDensity + Water),
            Co2Ppm = before.Co2Ppm + Co2Ppm,
        };
        if (after.Fault() is string fault)
        {
            throw new SkybendException(
                $"the change is more than this air can take, since after it {fault.Split(';')[0]}; make it smaller");
        }

        double air = model.Refractivity(light, after);
        double nitrogen = Replaced == 0
            ? 0
            : NitrogenRefractivity(light, weather.Temperature.Kelvin, weather.Pressure.Hectopascals);
        return air - model.Refractivity(light, before) + Replaced * (nitrogen - air);
    }
}
