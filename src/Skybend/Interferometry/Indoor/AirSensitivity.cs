namespace Skybend;

/// <summary>One figure for each of the three sensors of the air: errors, tolerances or changes.</summary>
/// <param name="Kelvin">Of the temperature.</param>
/// <param name="Hectopascals">Of the pressure.</param>
/// <param name="HumidityPercent">Of the relative humidity, in points.</param>
public readonly record struct SensorErrors(double Kelvin, double Hectopascals, double HumidityPercent);

/// <summary>The error of a path that each sensor causes, as a magnitude.</summary>
/// <param name="Temperature">
/// From the thermometer, which also scales the water that a relative humidity stands for.
/// </param>
/// <param name="Pressure">From the barometer.</param>
/// <param name="Humidity">From the hygrometer.</param>
public readonly record struct PathErrors(Length Temperature, Length Pressure, Length Humidity)
{
    /// <summary>The root of the sum of the squares, for sensors that err independently.</summary>
    public Length Total =>
        Length.FromMetres(double.Hypot(double.Hypot(Temperature.Metres, Pressure.Metres), Humidity.Metres));
}

/// <summary>
/// The derivatives of an index, or of a difference of indices, and what they ask of the sensors (PRIMA report, section
/// 3.2.3).
/// </summary>
public sealed class AirSensitivity
{
    /// <summary>
    /// For what sensors read: temperature, pressure and relative humidity, each with the other two fixed.
    /// </summary>
    private readonly double _perKelvinRead, _perHectopascalRead;

    internal AirSensitivity(Func<AirParcel, double> index, Weather weather)
    {
        AirParcel air = weather.Checked();
        var density = Humidity.FromMolarDensity(weather.WaterMolarDensity);
        var relative = Humidity.FromPercent(weather.RelativeHumidityPercent);
        double Slope(Humidity humidity, double kelvin = 0, double hectopascals = 0, double wetter = 0)
        {
            double At(double sign)
            {
                double movedKelvin = air.Kelvin + sign * kelvin, pressure = air.Pressure + sign * hectopascals;
                var moved = new Humidity(humidity.Kind, humidity.Value + sign * wetter);
                double vapour = MoistAir.VapourPressure(moved, movedKelvin, pressure);
                return index(new(movedKelvin, pressure, vapour, air.Co2Ppm));
            }

            return (At(1) - At(-1)) / (2 * (kelvin + hectopascals + wetter));
        }

        PerKelvin = Slope(density, kelvin: 0.05);
        PerHectopascal = Slope(density, hectopascals: 0.05);
        PerMoleOfWater = Slope(density, wetter: 1e-3);
        _perKelvinRead = Slope(relative, kelvin: 0.05);
        _perHectopascalRead = Slope(relative, hectopascals: 0.05);
        PerPercentHumidity = Slope(relative, wetter: 0.1);
        PerMoleAdded = PerMoleOfWater + PerHectopascal * air.Pressure / weather.MolarDensity;
        PerMixingRatio = Slope(Humidity.FromMixingRatio(MoistAir.MixingRatio(air.Pressure, air.Vapour)), wetter: 0.01);
    }

    /// <summary>For each kelvin, at constant pressure and water density.</summary>
    public double PerKelvin { get; }

    /// <summary>For each hectopascal, at constant temperature and water density.</summary>
    public double PerHectopascal { get; }

    /// <summary>For each mol/m³ of water, at constant temperature and total pressure.</summary>
    public double PerMoleOfWater { get; }

    /// <summary>For each point of relative humidity, at constant temperature and total pressure.</summary>
    public double PerPercentHumidity { get; }

    /// <summary>For each mol/m³ of water that is added to the dry air instead of displacing it.</summary>
    internal double PerMoleAdded { get; }

    /// <summary>For each g/kg, at constant temperature and total pressure.</summary>
    internal double PerMixingRatio { get; }

    /// <summary>The errors that the sensors leave in a path of unbalanced air.</summary>
    public PathErrors Budget(Length path, SensorErrors errors)
    {
        Length Error(double slope, double error) => Length.FromMetres(Math.Abs(path.Metres * slope * error));
        return new(
            Error(_perKelvinRead, errors.Kelvin), Error(_perHectopascalRead, errors.Hectopascals),
            Error(PerPercentHumidity, errors.HumidityPercent));
    }

    /// <summary>The sensor errors that share an allowed error equally. One that does not matter is infinite.</summary>
    /// <exception cref="SkybendException">The allowed error is not positive.</exception>
    public SensorErrors Tolerances(Length path, Length allowed)
    {
        double share = Require.Positive(allowed.Metres, "the allowed error", "m") / Math.Sqrt(3);
        PathErrors unit = Budget(path, new(1, 1, 1));
        return new(share / unit.Temperature.Metres, share / unit.Pressure.Metres, share / unit.Humidity.Metres);
    }

    /// <summary>
    /// The time in which air that drifts steadily uses up an allowed error; null if that takes over a year.
    /// </summary>
    /// <param name="path">The unbalanced air.</param>
    /// <param name="allowed">The error that may build up between readings.</param>
    /// <param name="drift">The changes in the readings over <paramref name="period"/>.</param>
    /// <param name="period">The time in which they change so much.</param>
    /// <exception cref="SkybendException">The allowed error or the period is not positive.</exception>
    public TimeSpan? ReadingInterval(Length path, Length allowed, SensorErrors drift, TimeSpan period)
    {
        Require.Positive(period.TotalSeconds, "the period of the drift", "s");
        Require.Positive(allowed.Metres, "the allowed error", "m");
        double seconds = period.TotalSeconds * allowed.Metres / Budget(path, drift).Total.Metres;
        return seconds < 365 * UtcTime.SecondsPerDay ? TimeSpan.FromSeconds(seconds) : null;
    }
}
