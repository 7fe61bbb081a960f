namespace Skybend;

/// <summary>
/// The scale height that links the column of water above a site to its density at the ground (PRIMA report, section
/// 6.5).
/// </summary>
/// <param name="Height">
/// The mean column over the mean density. Unlike a least-squares slope, noise in neither sensor biases it.
/// </param>
/// <param name="Correlation">Between the two; the lower it is, the less the ground says about the column.</param>
/// <param name="Scatter">The root mean square error of the PWV that this height predicts from the ground.</param>
/// <param name="Pairs">The number of times compared.</param>
public readonly record struct WaterScaleHeight(Length Height, double Correlation, Length Scatter, int Pairs)
{
    /// <summary>The moles in a square metre for a millimetre of precipitable water, which weighs a kilogram.</summary>
    internal const double MolesPerMillimetre = 1 / Physics.WaterMolarMass;

    /// <summary>Compares each reading of the column with the density at that time.</summary>
    /// <param name="pwvMillimetres">The precipitable water vapour.</param>
    /// <param name="molesPerCubicMetre">The density of water at the ground.</param>
    /// <exception cref="SkybendException">The two share no time, or the air is dry.</exception>
    public static WaterScaleHeight Fit(SensorSeries pwvMillimetres, SensorSeries molesPerCubicMetre)
    {
        SensorComparison both = pwvMillimetres.CompareWith(molesPerCubicMetre);
        if (!(both.OtherMean > 0))
        {
            throw new SkybendException(
                "no reading of PWV has a humidity above zero at the same time; "
                + "check the dates and time zones of the logs");
        }

        double ratio = both.Mean / both.OtherMean;
        var pairs = pwvMillimetres.PairsWith(molesPerCubicMetre);
        double scatter = Math.Sqrt(pairs.Average(pair => Math.Pow(pair.Own - ratio * pair.Others, 2)));
        return new(
            Length.FromMetres(MolesPerMillimetre * ratio),
            both.Correlation,
            Length.FromMillimetres(scatter),
            both.Pairs);
    }

    /// <summary>The precipitable water above air of a density in mol/m³.</summary>
    public Length PwvAbove(double molesPerCubicMetre) =>
        Length.FromMillimetres(molesPerCubicMetre * Height.Metres / MolesPerMillimetre);
}
