namespace Skybend.Calibration;

/// <summary>What a model was told of the air, besides the weather at the observer.</summary>
/// <param name="HasColumn">Whether it had the true water column.</param>
/// <param name="Age">Days by which its profile is older than the ascent; null for the two-layer model.</param>
internal readonly record struct Knowledge(bool HasColumn = false, double? Age = null);

/// <summary>The ray trace through a model less that through a whole ascent, in one light.</summary>
/// <param name="Knowledge">Of the model.</param>
/// <param name="IsRadio">8 GHz, or else 550 nm.</param>
/// <param name="IsAtGround">False for an observer on an imagined peak, in the ascent's free air.</param>
/// <param name="Facts">What the error may depend on.</param>
/// <param name="Light">The coefficients of the refractivity.</param>
/// <param name="Bending">Radians, at each of <see cref="Zeniths"/>; NaN for a ray that is nearly ducted.</param>
/// <param name="ZenithDelay">Metres.</param>
internal sealed record Residual(
    Knowledge Knowledge, bool IsRadio, bool IsAtGround, ProfileFacts<Scalar> Facts, RefractivityCoefficients Light,
    double[] Bending, double ZenithDelay)
{
    /// <summary>Apparent, in degrees.</summary>
    public static double[] Zeniths { get; } = [45, 60, 70, 75, 80, 83, 85, 87, 88, 89, 89.5, 90];

    private static readonly (double Sine, double Cosine)[] Directions =
        Array.ConvertAll(Zeniths, degrees => double.SinCosPi(degrees / 180));

    public ProfileError<Scalar> ErrorBy(ProfileScatter scatter) =>
        new(scatter, Facts, Light.K1 * Facts.Pressure / Facts.Kelvin, Light.PerWater(Facts.Kelvin.Value));

    /// <summary>
    /// The residual and its stated error: of the bending at one of the zenith distances, or of the zenith delay.
    /// </summary>
    public (double Actual, double Stated) Compare(in ProfileError<Scalar> error, double? zenith) =>
        Compare(error, zenith is double degrees ? Array.IndexOf(Zeniths, degrees) : Zeniths.Length);

    /// <summary>The same by index, with the zenith delay after the last zenith distance.</summary>
    public (double Actual, double Stated) Compare(in ProfileError<Scalar> error, int index) => index < Zeniths.Length
        ? (Bending[index], error.At(Directions[index].Sine, Directions[index].Cosine).Bending.Value)
        : (ZenithDelay, error.At(0, 1).Delay.Value);
}
