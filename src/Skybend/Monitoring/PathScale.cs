namespace Skybend;

/// <summary>What a change in each logged quantity means for a path of unbalanced air.</summary>
/// <param name="path">The length of that air. Precipitable water is counted over its own column instead.</param>
/// <param name="sensitivity">Of the star's index, or of its difference from a laser's.</param>
internal sealed class PathScale(Length path, AirSensitivity sensitivity)
{
    /// <summary>The nanometres for one unit of the quantity, as a magnitude.</summary>
    public double Nanometres(AirQuantity quantity) => 1e9 * Math.Abs(quantity switch
    {
        AirQuantity.Temperature => path.Metres * sensitivity.PerKelvin,
        AirQuantity.Pressure => path.Metres * sensitivity.PerHectopascal,
        AirQuantity.Humidity => path.Metres * sensitivity.PerPercentHumidity,
        AirQuantity.Water => path.Metres * sensitivity.PerMoleOfWater,
        AirQuantity.MixingRatio => path.Metres * sensitivity.PerMixingRatio,
        _ => WaterScaleHeight.MolesPerMillimetre * sensitivity.PerMoleAdded,
    });
}
