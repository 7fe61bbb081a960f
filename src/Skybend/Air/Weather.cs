using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The state of the air at one place. It is checked where it is used, so that a batch can hold a bad reading.
/// </summary>
/// <param name="Temperature">From 150 to 350 K.</param>
/// <param name="Pressure">The total pressure there, not reduced to sea level: from 0.1 to 1400 hPa.</param>
/// <param name="Humidity">From dry to saturated.</param>
public readonly record struct Weather(Temperature Temperature, Pressure Pressure, Humidity Humidity)
{
    internal const double MinKelvin = 150;
    internal const double MaxKelvin = 350;
    internal const double MinPressure = 0.1;
    internal const double MaxPressure = 1400;
    internal const double MaxCo2Ppm = 10_000;

    /// <summary>Air that is no warmer than this and no thinner, in hPa, is mostly dry even when saturated.</summary>
    internal const double PlainKelvin = 325, PlainPressure = 300;

    /// <summary>A rounded dew point or mixing ratio can stand slightly above saturation.</summary>
    private const double SaturationSlack = 1.02;

    /// <summary>Carbon dioxide in ppm. If null, each index model uses its own reference value.</summary>
    public double? Co2Ppm { get; init; }

    /// <summary>The partial pressure of the water vapour.</summary>
    public Pressure VapourPressure => Pressure.FromHectopascals(Vapour);

    /// <summary>The relative humidity over liquid water, in per cent.</summary>
    public double RelativeHumidityPercent => Humidity.Kind == HumidityKind.Relative
        ? Humidity.Value
        : 100 * Vapour / MoistAir.Saturation(Temperature.Kelvin, Pressure.Hectopascals);

    /// <summary>Moles of water in a cubic metre.</summary>
    public double WaterMolarDensity => MolarDensity * Vapour / Pressure.Hectopascals;

    /// <summary>Moles of air, water included, in a cubic metre.</summary>
    public double MolarDensity => MoistAir.MolarDensity(Temperature.Kelvin, Pressure.Hectopascals, Vapour);

    /// <summary>A quick test that most real weather passes; what fails it may still be valid.</summary>
    internal bool IsPlainlyValid
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Humidity is { Kind: HumidityKind.Relative, Value: >= 0 and <= 100 }
            && Co2Ppm is null or (>= 0 and <= MaxCo2Ppm)
            && Temperature.Kelvin is >= MinKelvin and <= PlainKelvin
            && Pressure.Hectopascals is >= PlainPressure and <= MaxPressure;
    }

    private double Vapour => MoistAir.VapourPressure(Humidity, Temperature.Kelvin, Pressure.Hectopascals);

    /// <summary>Temperature, pressure and humidity as they were given.</summary>
    public override string ToString() => $"{Temperature}, {Pressure}, {Humidity}";

    /// <summary>What is wrong with this weather and how to mend it, or null. Good weather allocates nothing.</summary>
    internal string? Fault()
    {
        if (IsPlainlyValid)
        {
            return null;
        }

        (double kelvin, double pressure) = (Temperature.Kelvin, Pressure.Hectopascals);
        if (!(kelvin >= MinKelvin && kelvin <= MaxKelvin))
        {
            string hint = kelvin switch
            {
                > -90 and < 60 => " (was it in °C?)",
                > 450 and < 620 => " (was it in K, labelled °C?)",
                _ => "",
            };
            return Require.Outside(kelvin, MinKelvin, MaxKelvin, "temperature", "K") + hint;
        }

        if (!(pressure >= MinPressure && pressure <= MaxPressure))
        {
            return Require.Outside(pressure, MinPressure, MaxPressure, "pressure", "hPa")
                + (pressure is > 1e4 and < 1.4e5 ? " (was it in Pa?)" : "");
        }

        if (Co2Ppm is double co2 && !(co2 >= 0 && co2 <= MaxCo2Ppm))
        {
            return Require.Outside(co2, 0, MaxCo2Ppm, "CO2", "ppm");
        }

        return HumidityFault(pressure);
    }

    /// <summary>This weather in the units of the formulas, once it has passed its checks.</summary>
    internal AirParcel Checked() => Fault() is string fault
        ? throw new SkybendException(fault)
        : new(Temperature.Kelvin, Pressure.Hectopascals, Vapour, Co2Ppm);

    private string? HumidityFault(double pressure)
    {
        double percent = RelativeHumidityPercent;
        if (Humidity.Kind == HumidityKind.Relative && !(percent >= 0 && percent <= 100))
        {
            return Require.Outside(percent, 0, 100, "humidity", "%");
        }

        if (!(percent >= 0 && percent <= 100 * SaturationSlack))
        {
            return $"humidity of {Humidity} is impossible at {Temperature}; give a value from dry to saturated";
        }

        return Vapour <= pressure / 2
            ? null
            : $"humidity of {Humidity} at {Temperature} would make most of {Pressure} water; "
                + "check the pressure and its unit";
    }
}
