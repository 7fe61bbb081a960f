namespace Skybend.Calibration;

/// <summary>How some residuals compare with their stated errors.</summary>
/// <param name="Share">Of those that lie within one stated error.</param>
/// <param name="Rms">Of the residuals.</param>
/// <param name="StatedRms">Of the stated errors.</param>
/// <param name="Bias">The mean residual.</param>
internal readonly record struct Coverage(double Share, double Rms, double StatedRms, double Bias)
{
    /// <summary>The zenith distances at which the errors are judged; null stands for the zenith delay.</summary>
    public static double?[] Judged { get; } = [70, 80, 85, 88, null];

    /// <summary>Of the bending at a zenith distance in degrees, or else of the zenith delay.</summary>
    public static Coverage Of(IEnumerable<Residual> residuals, ProfileScatter scatter, double? zenith) =>
        Of(residuals.Select(residual => residual.Compare(residual.ErrorBy(scatter), zenith)));

    public static Coverage Of(IEnumerable<(double Actual, double Stated)> pairs)
    {
        (double Actual, double Stated)[] known = [.. pairs.Where(pair => !double.IsNaN(pair.Actual))];
        double Mean(Func<(double Actual, double Stated), double> of) => known.Sum(of) / known.Length;
        return new(
            Mean(pair => Math.Abs(pair.Actual) <= pair.Stated ? 1 : 0),
            Math.Sqrt(Mean(pair => pair.Actual * pair.Actual)),
            Math.Sqrt(Mean(pair => pair.Stated * pair.Stated)), Mean(pair => pair.Actual));
    }
}
