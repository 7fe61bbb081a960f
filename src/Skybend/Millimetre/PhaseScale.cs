namespace Skybend;

/// <summary>
/// The factor that carries a phase change caused by water vapour from the calibration frequency to another.
/// </summary>
public sealed class PhaseScale
{
    private readonly double[] _errors;

    internal PhaseScale(double gigahertz, double value, double dispersiveFraction, double[] errors) =>
        (Gigahertz, Value, DispersiveFraction, _errors) = (gigahertz, value, dispersiveFraction, errors);

    /// <summary>The frequency that the phase is carried to.</summary>
    public double Gigahertz { get; }

    /// <summary>
    /// The phase there over the phase at the calibration frequency. Without dispersion it is the ratio of the
    /// frequencies.
    /// </summary>
    public double Value { get; }

    /// <summary>The change of the dispersive wet path at this frequency over that of the non-dispersive one.</summary>
    public double DispersiveFraction { get; }

    /// <summary>The standard error of <see cref="Value"/> from all the errors of the profile.</summary>
    public double Error => Math.Sqrt(_errors.Sum(error => error * error));

    /// <summary>The standard error of <see cref="Value"/> from one cause.</summary>
    public double ErrorFrom(ProfileCause cause) => _errors[(int)cause];
}
