namespace Skybend;

/// <summary>What is logged, or derived from a log.</summary>
internal enum AirQuantity
{
    /// <summary>Kelvin.</summary>
    Temperature,

    /// <summary>hPa.</summary>
    Pressure,

    /// <summary>Per cent.</summary>
    Humidity,

    /// <summary>mol/m³.</summary>
    Water,

    /// <summary>g/kg.</summary>
    MixingRatio,

    /// <summary>Millimetres.</summary>
    Pwv,
}

/// <summary>
/// Turns the readings of a hygrometer into measures of water that do not depend on the local temperature (PRIMA report,
/// section 6.1). Each result has the hygrometer's times; temperature and pressure are interpolated to them.
/// </summary>
public sealed class AirRecord
{
    private readonly SensorSeries _kelvin;
    private readonly SensorSeries _humidity;
    private readonly HumidityKind _kind;
    private readonly SensorSeries? _hectopascals;
    private readonly double _usualPressure;

    /// <summary>The sensors of one place.</summary>
    /// <param name="kelvin">The temperature.</param>
    /// <param name="percent">The relative humidity.</param>
    /// <param name="usualPressure">
    /// Stands in wherever the barometer has no value. The water density hardly depends on it.
    /// </param>
    /// <param name="hectopascals">The barometer, if there is one.</param>
    /// <exception cref="SkybendException">The usual pressure is impossible.</exception>
    public AirRecord(
        SensorSeries kelvin, SensorSeries percent, Pressure usualPressure, SensorSeries? hectopascals = null)
        : this(kelvin, percent, HumidityKind.Relative, usualPressure, hectopascals)
    {
    }

    internal AirRecord(
        SensorSeries kelvin,
        SensorSeries humidity,
        HumidityKind kind,
        Pressure usualPressure,
        SensorSeries? hectopascals)
    {
        (_kelvin, _humidity, _kind, _hectopascals) = (kelvin, humidity, kind, hectopascals);
        _usualPressure = Require.Within(
            usualPressure.Hectopascals, Weather.MinPressure, Weather.MaxPressure, "pressure", "hPa");
    }

    /// <summary>Moles of water in a cubic metre.</summary>
    public SensorSeries WaterDensity() =>
        Derive(air => MoistAir.MolarDensity(air.Kelvin, air.Pressure, air.Vapour) * air.Vapour / air.Pressure);

    /// <summary>Grams of water for each kilogram of dry air.</summary>
    public SensorSeries MixingRatio() => Derive(air => MoistAir.MixingRatio(air.Pressure, air.Vapour));

    internal SensorSeries RelativeHumidity() =>
        _kind == HumidityKind.Relative
            ? _humidity
            : Derive(air => 100 * air.Vapour / MoistAir.Saturation(air.Kelvin, air.Pressure));

    private SensorSeries Derive(Func<AirParcel, double> measure)
    {
        double[] values = new double[_humidity.Values.Length];
        (int atKelvin, int atPressure) = (0, 0);
        for (int i = 0; i < values.Length; i++)
        {
            double kelvin = _kelvin.Following(_humidity.Seconds[i], ref atKelvin);
            double read = _hectopascals?.Following(_humidity.Seconds[i], ref atPressure) ?? _usualPressure;
            double pressure = double.IsFinite(read) ? read : _usualPressure;
            values[i] = measure(
                new(kelvin, pressure, MoistAir.VapourPressure(new(_kind, _humidity.Values[i]), kelvin, pressure)));
        }

        return new(_humidity.Seconds, values, _humidity.MaxGapSeconds);
    }
}
