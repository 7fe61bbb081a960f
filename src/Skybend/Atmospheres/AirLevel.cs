namespace Skybend;

/// <summary>The air at one height, as the rays meet it.</summary>
/// <param name="Height">Above sea level.</param>
/// <param name="Weather">
/// Null in an atmosphere that is given by its susceptibility. Air far up is thinner than a weather reading may be.
/// </param>
/// <param name="Refractivity">The phase index less one.</param>
/// <param name="GroupRefractivity">The group index less one.</param>
/// <param name="GradientPerKilometre">The change of the phase index with height; negative where the air thins.</param>
public readonly record struct AirLevel(
    Length Height, Weather? Weather, double Refractivity, double GroupRefractivity, double GradientPerKilometre);
