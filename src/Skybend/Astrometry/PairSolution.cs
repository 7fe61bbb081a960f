namespace Skybend;

/// <summary>Something that a pair's correction depends on and that is not known exactly.</summary>
public enum PairCause
{
    /// <summary>The air's temperature.</summary>
    Temperature,

    /// <summary>The air's pressure.</summary>
    Pressure,

    /// <summary>The relative humidity.</summary>
    Humidity,

    /// <summary>The temperature of the primary, and what its description leaves out.</summary>
    Primary,

    /// <summary>The same for the secondary.</summary>
    Secondary,
}

/// <summary>
/// Independent standard errors of what a correction takes. The weather's defaults are those of Paranal's station
/// (Hełminiak 2009).
/// </summary>
public sealed record PairErrors
{
    /// <summary>Of the air's temperature. The default is 0.2 K.</summary>
    public double TemperatureKelvin { get; init; } = 0.2;

    /// <summary>The default is 0.1 hPa.</summary>
    public Pressure Pressure { get; init; } = Pressure.FromHectopascals(0.1);

    /// <summary>In points of relative humidity. The default is 1.</summary>
    public double HumidityPercent { get; init; } = 1;

    /// <summary>Of the primary's temperature; if null, 5 % of it. A measured spectrum is taken as exact.</summary>
    public double? PrimaryKelvin { get; init; }

    /// <summary>Of the secondary's temperature; if null, 5 % of it. A measured spectrum is taken as exact.</summary>
    public double? SecondaryKelvin { get; init; }

    internal const double DefaultStarFraction = 0.05;
}

/// <summary>A standard error of a corrected offset.</summary>
/// <param name="Separation">Along the line of the pair.</param>
/// <param name="PositionAngle">Of its direction.</param>
/// <param name="East">Of the offset in right ascension.</param>
/// <param name="North">Of the offset in declination.</param>
public readonly record struct OffsetError(Angle Separation, Angle PositionAngle, Angle East, Angle North);

/// <summary>
/// A pair as it is seen and as it is. The errors are those that the air adds to whichever was computed.
/// </summary>
public sealed class PairSolution
{
    private readonly Lazy<OffsetError[]> _errors;

    /// <summary>Takes the offset that was given, its side, and the offset on the other side.</summary>
    internal PairSolution(SkyOffset offset, Given given, SkyOffset other, Ray primary, Lazy<OffsetError[]> errors)
    {
        (Apparent, True) = given == Given.Apparent ? (offset, other) : (other, offset);
        (Primary, _errors) = (primary, errors);
    }

    /// <summary>The secondary from the primary, as observed.</summary>
    public SkyOffset Apparent { get; }

    /// <summary>The secondary from the primary, in vacuum.</summary>
    public SkyOffset True { get; }

    /// <summary>The ray of the primary's centroid.</summary>
    public Ray Primary { get; }

    /// <summary>The error from all causes together.</summary>
    public OffsetError Error => new(
        Total(error => error.Separation), Total(error => error.PositionAngle),
        Total(error => error.East), Total(error => error.North));

    /// <summary>The error from one cause. The weather's are NaN for an atmosphere that has none.</summary>
    public OffsetError ErrorFrom(PairCause cause) => _errors.Value[(int)cause];

    private Angle Total(Func<OffsetError, Angle> part)
    {
        double sum = 0;
        foreach (OffsetError error in _errors.Value)
        {
            sum += part(error).Radians * part(error).Radians;
        }

        return Angle.FromRadians(Math.Sqrt(sum));
    }
}
