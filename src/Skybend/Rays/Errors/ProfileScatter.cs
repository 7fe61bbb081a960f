namespace Skybend;

/// <summary>
/// How far the real air above an observer strays from what is assumed of it: the coefficients of
/// <see cref="ProfileError{T}"/>. <c>tools/Skybend.Calibration</c> fits them to radiosonde ascents.
/// </summary>
/// <param name="DryAmount">Metres of the ground's air by which the whole column is too heavy or too light.</param>
/// <param name="Upper">
/// The upper air's error in ∫ h·N dh, over the ground's N, in km², at the usual temperature.
/// </param>
/// <param name="Lower">The same of the lower air.</param>
/// <param name="Surface">The same of the layer at the ground, in m², at any temperature.</param>
/// <param name="UsualKelvin">The temperature at sea level for which the two-layer model is best.</param>
/// <param name="UsualLapse">K/km by which that falls with the site's height.</param>
/// <param name="KelvinSpread">The departure from it that adds as much again, in quadrature.</param>
/// <param name="WetShare">The error of a guessed water column, as a share of it.</param>
/// <param name="WetFloor">Millimetres that add to that at 15 °C, however dry the ground is.</param>
/// <param name="WetLower">Metres by which water of that amount lies at the wrong height.</param>
/// <param name="WetSurface">The same in the layer at the ground.</param>
/// <param name="WetMeasured">The error of the delay of a measured column, as a share of it.</param>
/// <param name="UpperAloft">In place of <paramref name="Upper"/>, with a profile that is long out of date.</param>
/// <param name="LowerAloft">Likewise for <paramref name="Lower"/>.</param>
/// <param name="WetAloft">The error of such a profile's water, over that of a guess.</param>
/// <param name="HalfLife">Days in which a profile gains half of its final variance.</param>
internal sealed record ProfileScatter(
    double DryAmount, double Upper, double Lower, double Surface,
    double UsualKelvin, double UsualLapse, double KelvinSpread,
    double WetShare, double WetFloor, double WetLower, double WetSurface, double WetMeasured,
    double UpperAloft, double LowerAloft, double WetAloft, double HalfLife)
{
    /// <summary>From a year of ascents at each of thirteen stations, which docs/validation.md names.</summary>
    public static ProfileScatter Fitted { get; } = new(
        DryAmount: 4.48, Upper: 1.18, Lower: 0.117, Surface: 46.4,
        UsualKelvin: 290.3, UsualLapse: 3.23, KelvinSpread: 11.4,
        WetShare: 0.358, WetFloor: 2.15, WetLower: 1180, WetSurface: 0.744, WetMeasured: 0.0201,
        UpperAloft: 0.493, LowerAloft: 0.138, WetAloft: 1.29, HalfLife: 0.880);
}
