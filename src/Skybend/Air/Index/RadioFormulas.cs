namespace Skybend;

/// <summary>A refractivity whose coefficients do not depend on wavelength.</summary>
internal sealed class ConstantFormula(RefractivityCoefficients coefficients, FormulaKind kind = FormulaKind.IdealGas)
    : IndexFormula(kind)
{
    /// <summary>Smith and Weintraub 1953 (Mangum eq. 35, second line).</summary>
    public static ConstantFormula SmithWeintraub { get; } = new(new(77.6e-6, 12.8e-6, 0.3776));

    /// <summary>Brussaard and Watson 1995 (Mangum eq. 34).</summary>
    public static ConstantFormula BrussaardWatson { get; } = new(new(77.6e-6, 5.6e-6, 0.375));

    /// <summary>Rüeger 2002, best average (Mangum eq. 36).</summary>
    public static ConstantFormula Rueger { get; } = new(new(77.6890e-6, 6.3938e-6, 0.375463));

    public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm) => coefficients;
}

/// <summary>The real part of the line-by-line model, without ozone, which adds almost nothing to it.</summary>
internal sealed class LineFormula(LineModelForm form) : IndexFormula(FormulaKind.Lines)
{
    public LineModelForm Form => form;

    public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm) =>
        1e-6 * new RefractivityCoefficients(LineModel.K1, LineModel.K2, LineModel.K3);

    public override double LineDispersion(double micrometres, AirParcel air) =>
        1e-6 * LineModel.Dispersive(form, Wavelength.FromMicrometres(micrometres).Gigahertz, air);
}
