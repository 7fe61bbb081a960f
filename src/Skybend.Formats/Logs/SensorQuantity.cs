namespace Skybend.Formats;

/// <summary>Something that a sensor of the air reads, with the range outside which a reading is impossible.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Unit">The base unit, in which the range is given.</param>
/// <param name="Min">The lowest possible reading.</param>
/// <param name="Max">The highest.</param>
internal sealed record SensorQuantity(string Name, string Unit, double Min, double Max)
{
    /// <summary>Hygrometers read a few per cent over saturation in fog.</summary>
    public const double MaxFogPercent = 105;

    public static SensorQuantity Temperature { get; } = new("temperature", "K", Weather.MinKelvin, Weather.MaxKelvin);

    public static SensorQuantity Pressure { get; } = new("pressure", "hPa", Weather.MinPressure, Weather.MaxPressure);

    public static SensorQuantity Pwv { get; } = new("PWV", "m", 0, 0.1);

    public static SensorQuantity GpsDelay { get; } = new("GPS delay", "m", GpsWater.MinDelay, GpsWater.MaxDelay);

    public static SensorQuantity Humidity(HumidityKind kind) => kind switch
    {
        HumidityKind.Relative => new("humidity", "%", 0, MaxFogPercent),
        HumidityKind.DewPoint => new("dew point", "K", 100, Weather.MaxKelvin),
        HumidityKind.VapourPressure => new("vapour pressure", "hPa", 0, 400),
        HumidityKind.MolarDensity => new("water density", "mol/m³", 0, 15),
        HumidityKind.MassMixingRatio => new("mixing ratio", "g/kg", 0, 500),
        _ => new("mixing ratio", "ppmv", 0, 5e5),
    };

    /// <summary>
    /// Turns impossible readings into missing ones, as each would spoil the values on both sides of it. If none is
    /// possible, the unit must be wrong and the table is refused.
    /// </summary>
    public void DropImpossible(TableSource table, BoundColumn column, double[] values, Func<int, DateTime> timeOf)
    {
        (int dropped, int kept, string? first) = (0, 0, null);
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] < Min || values[i] > Max)
            {
                first ??= Invariant(
                    $"at {UtcTime.Format(timeOf(i))} the {Name} is {values[i]:G8} {Unit}, outside {Min} to {Max}");
                (values[i], dropped) = (double.NaN, dropped + 1);
            }

            kept += double.IsNaN(values[i]) ? 0 : 1;
        }

        if (first is not null && kept == 0)
        {
            throw table.Refusal(
                $"{first}, and no reading is possible; if the unit is wrong, "
                + $"give {column.UnitAdvice}");
        }

        if (first is not null)
        {
            table.Warn(Invariant($"{first}; such readings were passed over ({dropped} in all)"));
        }
    }
}
