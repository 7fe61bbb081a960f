using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// n − 1 = K1·P/T − K2·e/T + K3·e/T², with total pressure P and vapour pressure e in hPa (Mangum eq. 30).
/// </summary>
internal readonly record struct RefractivityCoefficients(double K1, double K2, double K3)
{
    /// <summary>The coefficient of e/T when the first term counts the dry pressure alone.</summary>
    public double Wet => K1 - K2;

    /// <summary>From n − 1 = dry·(P − e)/T + wet·e/T.</summary>
    public static RefractivityCoefficients FromDryAndWet(double dry, double wet) => new(dry, dry - wet, 0);

    public static RefractivityCoefficients operator *(double factor, RefractivityCoefficients k) =>
        new(factor * k.K1, factor * k.K2, factor * k.K3);

    public static RefractivityCoefficients operator +(RefractivityCoefficients left, RefractivityCoefficients right) =>
        new(left.K1 + right.K1, left.K2 + right.K2, left.K3 + right.K3);

    public static RefractivityCoefficients operator -(RefractivityCoefficients left, RefractivityCoefficients right) =>
        new(left.K1 - right.K1, left.K2 - right.K2, left.K3 - right.K3);

    /// <summary>
    /// What one kg/m³ of vapour adds to n − 1 in place of as much dry air; and so the metres of delay for each
    /// millimetre of a column.
    /// </summary>
    public double PerWater(double kelvin) =>
        (K1 * Physics.WaterLightness - K2 + K3 / kelvin) * (Physics.GasConstant / (100 * Physics.WaterMolarMass));

    public double At(AirParcel air) => At<Scalar>(air.Kelvin, air.Pressure, air.Vapour).Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T kelvin, T pressure, T vapour)
        where T : struct, ILanes<T> => (K1 * pressure + (K3 / kelvin - K2) * vapour) / kelvin;
}
