using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Skybend.Calibration;

/// <summary>
/// Finds the <see cref="ProfileScatter"/> whose errors hold a given share of the residuals. Unlike a fit of their
/// variance, this lets no bad ascent widen every error.
/// </summary>
internal static class ScatterFit
{
    /// <summary>A little over the 68 % of one standard error, so that few sites fall far short of that.</summary>
    private const double Share = 0.75;

    /// <summary>Degrees. An imagined peak has no ground, and so says nothing of lower rays.</summary>
    private const double LowestOnPeak = 80;

    /// <summary>
    /// So many ascents of each station are used, spread over its year, so that each station counts alike.
    /// </summary>
    private const int AscentsOfStation = 100;

    /// <summary>
    /// Of the logarithms of the coefficients; the usual temperature is stepped in these tens of kelvin.
    /// </summary>
    private const double GradientStep = 1e-4, KelvinScale = 10;

    private const int Coefficients = 16;

    /// <summary>A start that knows nothing of the fitted values but their order of magnitude.</summary>
    private static readonly ProfileScatter Start =
        new(3, 1, 0.1, 100, 288, 3, 10, 0.3, 3, 1000, 1, 0.01, 0.3, 0.1, 1, 1);

    public static ProfileScatter Of(IEnumerable<AscentStation> stations)
    {
        Residual[] residuals = [.. stations.SelectMany(station => Spread(station.Residuals)).SelectMany(all => all)];
        double Loss(Vector<double> point) => MeanLoss(residuals, At(point));
        Vector<double> Gradient(Vector<double> point)
        {
            double here = Loss(point);
            Vector<double> Moved(int axis) => point.MapIndexed((i, value) => i == axis ? value + GradientStep : value);
            return point.MapIndexed((axis, _) => (Loss(Moved(axis)) - here) / GradientStep);
        }

        var minimiser = new BfgsMinimizer(
            gradientTolerance: 5e-4, parameterTolerance: 1e-4, functionProgressTolerance: 1e-7, maximumIterations: 300);
        IObjectiveFunction objective = ObjectiveFunction.Gradient(Loss, Gradient);
        return At(minimiser.FindMinimum(objective, Vector<double>.Build.Dense(Coefficients)).MinimizingPoint);
    }

    private static IEnumerable<Residual[]> Spread(Residual[][] ascents) =>
        ascents.Where((_, index) => index % (ascents.Length / AscentsOfStation | 1) == 0);

    private static ProfileScatter At(Vector<double> point)
    {
        int next = 0;
        double Scaled(double start) => start * Math.Exp(point[next++]);
        return new(
            Scaled(Start.DryAmount), Scaled(Start.Upper), Scaled(Start.Lower), Scaled(Start.Surface),
            Start.UsualKelvin + KelvinScale * point[next++], Start.UsualLapse + point[next++],
            Scaled(Start.KelvinSpread), Scaled(Start.WetShare), Scaled(Start.WetFloor), Scaled(Start.WetLower),
            Scaled(Start.WetSurface), Scaled(Start.WetMeasured), Scaled(Start.UpperAloft), Scaled(Start.LowerAloft),
            Scaled(Start.WetAloft), Scaled(Start.HalfLife));
    }

    private static double MeanLoss(Residual[] residuals, ProfileScatter scatter)
    {
        double[] losses = new double[residuals.Length];
        Parallel.For(0, residuals.Length, i => losses[i] = LossOf(residuals[i], scatter));
        return losses.Average();
    }

    /// <summary>
    /// With q = (actual/stated)⁴, the slope of ln(1 + q)/4 + (1 − share)·ln(stated) in ln(stated) is 1 − share less
    /// q/(1 + q), which is near 1 for a residual outside its error and near 0 for one inside. So the mean is least
    /// where that share lies inside: a smoothed quantile regression.
    /// </summary>
    private static double LossOf(Residual residual, ProfileScatter scatter)
    {
        ProfileError<Scalar> error = residual.ErrorBy(scatter);
        (double widths, double misses) = (1, 1);
        for (int index = 0; index <= Residual.Zeniths.Length; index++)
        {
            (double actual, double stated) = residual.Compare(error, index);
            bool isLow = index < Residual.Zeniths.Length && Residual.Zeniths[index] > LowestOnPeak;
            if (!double.IsNaN(actual) && (residual.IsAtGround || !isLow))
            {
                double square = actual * actual / (stated * stated);
                (widths, misses) = (widths * stated, misses * (1 + square * square));
            }
        }

        // The models with a profile are many, and the two-layer one is what most users have.
        double weight = residual.Knowledge.Age is null ? 3 : 1;
        return weight * ((1 - Share) * Math.Log(widths) + Math.Log(misses) / 4) / (Residual.Zeniths.Length + 1);
    }
}
