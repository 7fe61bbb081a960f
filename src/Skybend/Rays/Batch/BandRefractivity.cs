namespace Skybend;

/// <summary>The refractivity of a star's light in a passband.</summary>
/// <param name="Mean">The weighted mean of the coefficients over the band.</param>
/// <param name="RelativeVariance">The variance of n − 1 over the band, divided by the square of its mean.</param>
/// <param name="IsRealGas">Whether the model's formulas are of the kind <see cref="FormulaKind.RealGas"/>.</param>
internal readonly record struct BandRefractivity(RefractivityCoefficients Mean, double RelativeVariance, bool IsRealGas)
{
    /// <summary>The mean of the group coefficients less <see cref="Mean"/>; filled in only for a group delay.</summary>
    public RefractivityCoefficients GroupExcess { get; init; }

    /// <summary>
    /// One colour whose refractivity is a multiple of the mean, and which stands at the band's centre.
    /// </summary>
    public IndexLaw Law(double centreMicrometres, double scale = 1) =>
        new(new Formula(this, centreMicrometres, scale), centreMicrometres);

    /// <summary>A straight line in wavelength, whose slope makes n − λ·dn/dλ the band's group index.</summary>
    private sealed class Formula(BandRefractivity band, double centre, double scale)
        : IndexFormula(band.IsRealGas ? FormulaKind.RealGas : FormulaKind.IdealGas)
    {
        public override RefractivityCoefficients Coefficients(double micrometres, double? co2Ppm) =>
            scale * (band.Mean + (1 - micrometres / centre) * band.GroupExcess);
    }
}
