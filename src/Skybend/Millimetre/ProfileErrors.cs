namespace Skybend;

/// <summary>A quantity that describes the air above a millimetre telescope.</summary>
public enum ProfileCause
{
    /// <summary>The temperature at the ground, which the whole profile follows.</summary>
    GroundTemperature,

    /// <summary>The lapse rate of the troposphere.</summary>
    LapseRate,

    /// <summary>The scale height of the water vapour.</summary>
    WaterScaleHeight,

    /// <summary>The pressure at the ground.</summary>
    Pressure,

    /// <summary>The precipitable water vapour.</summary>
    WaterColumn,
}

/// <summary>Independent standard errors of the profile. None may be negative.</summary>
public sealed record ProfileErrors
{
    /// <summary>A profile that is known exactly.</summary>
    public static ProfileErrors None { get; } = new()
    {
        GroundTemperatureKelvin = 0,
        LapseRate = 0,
        WaterScaleHeight = default,
        Pressure = default,
        WaterColumn = default,
    };

    /// <summary>The default is 2 K, from section 5 of ALMA Memo 590.</summary>
    public double GroundTemperatureKelvin { get; init; } = 2;

    /// <summary>In K/km. The default is 1.5, from section 5 of ALMA Memo 590.</summary>
    public double LapseRate { get; init; } = 1.5;

    /// <summary>The default is 200 m, about the spread at Chajnantor in table A3 of ALMA Memo 590.</summary>
    public Length WaterScaleHeight { get; init; } = Length.FromMetres(200);

    /// <summary>The default is 1 hPa.</summary>
    public Pressure Pressure { get; init; } = Pressure.FromHectopascals(1);

    /// <summary>The default is 0.1 mm.</summary>
    public Length WaterColumn { get; init; } = Length.FromMillimetres(0.1);

    /// <summary>One error, in the unit of <see cref="SkyColumn.Changed"/>.</summary>
    internal double Of(ProfileCause cause) => cause switch
    {
        ProfileCause.GroundTemperature =>
            Require.Within(GroundTemperatureKelvin, 0, 50, "the error of the temperature", "K"),
        ProfileCause.LapseRate => Require.Within(LapseRate, 0, 20, "the error of the lapse rate", "K/km"),
        ProfileCause.WaterScaleHeight =>
            Require.Within(WaterScaleHeight.Metres / 1e3, 0, 10, "the error of the water scale height", "km"),
        ProfileCause.Pressure => Require.Within(Pressure.Hectopascals, 0, 200, "the error of the pressure", "hPa"),
        _ => Require.Within(WaterColumn.Millimetres, 0, 100, "the error of the water column", "mm"),
    };
}
