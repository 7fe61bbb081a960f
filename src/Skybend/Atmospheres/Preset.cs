namespace Skybend;

/// <summary>A set of constants that reproduces other software.</summary>
public enum Preset
{
    /// <summary>The Earth's curvature at the site, Ciddor's saturation pressure and all of the air.</summary>
    None,

    /// <summary>
    /// SLALIB's and PAL's Earth radius, saturation pressure, index and moist stratosphere, and no bending above 80 km.
    /// </summary>
    Slalib,
}

/// <summary>What a <see cref="Preset"/> changes.</summary>
internal static class PresetConstants
{
    public const double SlalibEarthRadius = 6_378_120;

    /// <summary>Metres above sea level.</summary>
    public const double SlalibTop = 80_000;

    public static AirModel DefaultModel(this Preset preset) =>
        preset == Preset.Slalib ? AirModel.Slalib : AirModel.Auto;

    public static AirParcel Air(this Preset preset, Weather weather)
    {
        AirParcel air = weather.Checked();
        if (preset != Preset.Slalib || weather.Humidity.Kind != HumidityKind.Relative)
        {
            return air;
        }

        double fraction = weather.Humidity.Value / 100;
        return air with { Vapour = MoistAir.SlalibVapourPressure<Scalar>(air.Kelvin, air.Pressure, fraction).Value };
    }
}
