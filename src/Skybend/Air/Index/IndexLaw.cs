namespace Skybend;

/// <summary>An index formula at one wavelength, for the phase or for the group.</summary>
internal readonly record struct IndexLaw(IndexFormula Formula, double Micrometres, bool IsGroup = false)
{
    public bool HasLines => Formula.Kind is FormulaKind.Lines or FormulaKind.RealGasAndLines;

    /// <summary>Weights and relative steps that give n − λ·dn/dλ by a central difference of fourth order.</summary>
    private static ReadOnlySpan<double> Steps => [-2, -1, 1, 2];

    private static ReadOnlySpan<double> Weights => [-1.0 / 12, 8.0 / 12, -8.0 / 12, 1.0 / 12];

    private bool IsMillimetre => Formula.Kind == FormulaKind.Lines;

    private double Step => IsMillimetre ? GroupStencil.Step : 1e-3;

    /// <summary>n − 1.</summary>
    public double At(AirParcel air) => Formula.Kind == FormulaKind.RealGasAndLines
        ? ScaledTo(air).At(air) + LineDispersion(air)
        : Evaluate(static (formula, micrometres, air) => formula.Refractivity(micrometres, air), air);

    public double LineDispersion(AirParcel air) => Formula switch
    {
        InfraredLineFormula infrared => infrared.LineDispersion(Micrometres, air, IsGroup),
        LineFormula => Evaluate(static (formula, micrometres, air) => formula.LineDispersion(micrometres, air), air),
        _ => 0,
    };

    public RefractivityCoefficients Coefficients(double? co2Ppm)
    {
        RefractivityCoefficients sum = Formula.Coefficients(Micrometres, co2Ppm);
        for (int i = 0; IsGroup && !IsMillimetre && i < Steps.Length; i++)
        {
            sum += Weights[i] / Step * Formula.Coefficients(Micrometres * (1 + Steps[i] * Step), co2Ppm);
        }

        return sum;
    }

    /// <summary>The factor on the coefficients that makes them give this law's value in the observer's air.</summary>
    public double ScaleAt(AirParcel air) => Formula.Kind switch
    {
        FormulaKind.RealGas or FormulaKind.RealGasAndLines =>
            1 / MoistAir.Compressibility(air.Kelvin, air.Pressure, air.Vapour),
        FormulaKind.Empirical => At(air) / Coefficients(air.Co2Ppm).At(air),
        _ => 1,
    };

    /// <summary>
    /// The coefficients that give this law's value in the observer's air, and so carry it to any height.
    /// </summary>
    public RefractivityCoefficients ScaledTo(AirParcel observer) => ScaleAt(observer) * Coefficients(observer.Co2Ppm);

    private double Evaluate(Func<IndexFormula, double, AirParcel, double> phase, AirParcel air)
    {
        double slope = 0;
        for (int i = 0; IsGroup && i < Steps.Length; i++)
        {
            slope += Weights[i] * phase(Formula, Micrometres * (1 + Steps[i] * Step), air);
        }

        return phase(Formula, Micrometres, air) + slope / Step;
    }
}
