namespace Skybend;

/// <summary>Physical constants, exact in the 2019 SI unless a source is given.</summary>
internal static class Physics
{
    /// <summary>m/s.</summary>
    public const double SpeedOfLight = 299_792_458;

    /// <summary>A wavelength in µm times its frequency in GHz.</summary>
    public const double MicrometreGigahertz = SpeedOfLight * 1e-3;

    /// <summary>J/(mol K).</summary>
    public const double GasConstant = 8.314462618;

    /// <summary>The second radiation constant hc/k, in µm K.</summary>
    public const double SecondRadiationConstant = 14387.76877;

    /// <summary>kg/mol, from Mangum 2009, section 2.1.</summary>
    public const double DryAirMolarMass = 28.9644e-3;

    /// <summary>kg/mol, from Mangum 2009, section 2.1.</summary>
    public const double WaterMolarMass = 18.0152e-3;

    /// <summary>How much lighter a water molecule is than a mean molecule of dry air: 1 − Mw/Md.</summary>
    public const double WaterLightness = 1 - WaterMolarMass / DryAirMolarMass;

    /// <summary>K.</summary>
    public const double IcePoint = 273.15;

    /// <summary>hPa.</summary>
    public const double StandardPressure = 1013.25;

    /// <summary>m/s².</summary>
    public const double StandardGravity = 9.80665;
}
