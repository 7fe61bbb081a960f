namespace Skybend;

/// <summary>How a formula's refractivity follows from its <see cref="RefractivityCoefficients"/>.</summary>
internal enum FormulaKind
{
    /// <summary>It equals them.</summary>
    IdealGas,

    /// <summary>It equals them divided by the compressibility.</summary>
    RealGas,

    /// <summary>It is a formula of its own, which they follow to a few parts in ten thousand.</summary>
    Empirical,

    /// <summary>It equals them plus the dispersion of spectral lines.</summary>
    Lines,

    /// <summary>It equals them divided by the compressibility, plus the dispersion of infrared lines.</summary>
    RealGasAndLines,
}

/// <summary>One published formula for n − 1, smooth in wavelength. It does not check its range.</summary>
internal abstract class IndexFormula(FormulaKind kind)
{
    public FormulaKind Kind { get; } = kind;

    /// <summary>Whether the carbon dioxide makes any difference to it.</summary>
    public virtual bool UsesCo2 => false;

    /// <summary>The reduction that carries the formula to any height. A CO₂ of null is the formula's own.</summary>
    public abstract RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm);

    /// <summary>The coefficients by which an error bar weighs dry air and water.</summary>
    public virtual RefractivityCoefficients TypicalCoefficients(double micrometres) => Coefficients(micrometres, null);

    /// <summary>The part of n − 1 that spectral lines add.</summary>
    public virtual double LineDispersion(double micrometres, AirParcel air) => 0;

    public virtual double Refractivity(double micrometres, AirParcel air)
    {
        double ideal = Coefficients(micrometres, air.Co2Ppm).At(air);
        double smooth = Kind is FormulaKind.RealGas or FormulaKind.RealGasAndLines
            ? ideal / MoistAir.Compressibility(air.Kelvin, air.Pressure, air.Vapour)
            : ideal;
        return smooth + LineDispersion(micrometres, air);
    }

    protected static double WavenumberSquared(double micrometres) => 1 / (micrometres * micrometres);
}
