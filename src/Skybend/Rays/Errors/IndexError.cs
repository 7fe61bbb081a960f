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

    public static IndexError Of(AirModel model, double micrometres)
    {
        if (micrometres > Radio)
        {
            bool hasLines = model.FormulaAt(micrometres)?.Kind == FormulaKind.Lines;
            return new(1e-3, micrometres > Dispersive ? 3e-3 : hasLines ? 0.01 : 0.1);
        }

        if (model == AirModel.Auto || model == AirModel.Ciddor || model == AirModel.Mathar
            || model == AirModel.MatharParanal)
        {
            return micrometres <= JoinedInfraredFormula.JoinMicrometres ? new(1e-4, 0.01) : new(1.5e-4, 0.03);
        }

        // The other formulas know nothing of the infrared bands, beside which water's refractivity changes by its size.
        const double FirstStrongBand = 2.5;
        return micrometres <= FirstStrongBand ? new(3e-4, 0.05) : new(1e-3, 1);
    }
}
