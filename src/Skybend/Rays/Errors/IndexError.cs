namespace Skybend;

/// <summary>The standard error of an index model, as shares of the dry and of the wet part of n − 1.</summary>
/// <remarks>
/// These are judged from the comparisons in docs/models.md, not fitted. Ciddor's and Mathar's formulas are good to a
/// few parts in 1e8 of n, and the older ones leave them by about 1e-7. The radio constants of Rüeger 2002 and of
/// ITU-R P.676 differ by 0.1 %. The lines add up to a tenth to the wet part above 100 GHz, and are known to a tenth.
/// </remarks>
internal readonly record struct IndexError(double Dry, double Wet)
{
    /// <summary>Micrometres: 1000 GHz and 100 GHz.</summary>
    private const double Radio = 299, Dispersive = 3000;

    /// <summary>What infrared lines add is known to this share, mostly for their widths.</summary>
    private const double OfLineSum = 0.05;

    private static IndexError Infrared => new(1.5e-4, 0.03);

    public static IndexError Of(AirModel model, double micrometres)
    {
        model = model.Source?.FormulaAt(micrometres) is null ? model : model.Source;
        if (micrometres > Radio)
        {
            bool hasLines = model.FormulaAt(micrometres)?.Kind == FormulaKind.Lines;
            double millimetreWet = hasLines ? 0.01 : 0.1;
            return new(1e-3, micrometres > Dispersive ? 3e-3 : millimetreWet);
        }

        if (model.FormulaAt(micrometres) is InfraredLineFormula lines)
        {
            return OfLines(lines.Coefficients(micrometres, null), lines.TypicalCoefficients(micrometres));
        }

        if (model == AirModel.Auto || model.Coverage is not null || model == AirModel.Ciddor
            || model == AirModel.Mathar || model == AirModel.MatharParanal)
        {
            return micrometres <= JoinedInfraredFormula.JoinMicrometres ? new(1e-4, 0.01) : Infrared;
        }

        // The other formulas know nothing of the infrared bands, beside which water's refractivity changes by its size.
        const double FirstStrongBand = 2.5;
        return micrometres <= FirstStrongBand ? new(3e-4, 0.05) : new(1e-3, 1);
    }

    /// <summary>The errors of background and lines, as shares of their sum, in which they may cancel.</summary>
    private static IndexError OfLines(RefractivityCoefficients background, RefractivityCoefficients total)
    {
        // Without the term in 1/T² of the radio, the temperature plays no part.
        const double Kelvin = Physics.IcePoint;
        return new(
            Share(Infrared.Dry, background.K1, total.K1),
            Share(Infrared.Wet, background.PerWater(Kelvin), total.PerWater(Kelvin)));

        static double Share(double error, double smooth, double sum) =>
            double.Hypot(error * smooth, OfLineSum * (sum - smooth)) / Math.Abs(sum);
    }
}
