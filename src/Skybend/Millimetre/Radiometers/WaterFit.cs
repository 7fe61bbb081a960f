using MathNet.Numerics.LinearAlgebra;

namespace Skybend;

/// <summary>The water column that best explains one set of sky brightnesses, by generalised least squares.</summary>
/// <param name="Coordinate">
/// See <see cref="RadiometerTable.Coordinate"/>; NaN if the best fit lies outside the table.
/// </param>
/// <param name="Error">The standard error of the column, in millimetres.</param>
/// <param name="ChiSquared">The weighted sum of the squared residuals.</param>
internal readonly record struct WaterFit(double Coordinate, double Error, double ChiSquared)
{
    private const int ScanPoints = 16, Passes = 3;

    public static WaterFit None => new(double.NaN, double.NaN, double.NaN);

    public double Water => RadiometerTable.Water(Coordinate);

    /// <summary>
    /// A fit in which the errors of the profile move all channels together, on top of each channel's own variance.
    /// </summary>
    public static WaterFit Absolute(RadiometerView view, double[] sky, double[] variances)
    {
        WaterFit fit = Independent(view, sky, variances);
        for (int pass = 0; pass < Passes && view.Shifts.Length > 0 && !double.IsNaN(fit.Coordinate); pass++)
        {
            double at = fit.Coordinate;
            var shifts = Matrix<double>.Build.Dense(
                sky.Length, view.Shifts.Length / sky.Length, Array.ConvertAll(view.Shifts, shift => shift.At(at)));
            var own = Matrix<double>.Build.DenseOfDiagonalArray(variances);
            Matrix<double> covariance = shifts.TransposeAndMultiply(shifts) + own;
            fit = Solve(view, sky, covariance.Inverse().ToArray(), at);
        }

        return fit;
    }

    public static WaterFit Independent(RadiometerView view, double[] sky, double[] variances)
    {
        var weights = new double[sky.Length, sky.Length];
        for (int i = 0; i < sky.Length; i++)
        {
            weights[i, i] = 1 / variances[i];
        }

        double Misfit(double at) =>
            Enumerable.Range(0, sky.Length).Sum(i => Math.Pow(sky[i] - view.Sky[i].At(at), 2) / variances[i]);

        // Saturated channels make the misfit flat far from its minimum, so the search starts from a scan.
        double start = ChebyshevSeries.Nodes(view.Sky[0].From, view.Sky[0].To, ScanPoints).MinBy(Misfit);
        return Solve(view, sky, weights, start);
    }

    /// <summary>Gauss–Newton steps, each halved until it lowers the misfit.</summary>
    private static WaterFit Solve(RadiometerView view, double[] sky, double[,] weights, double at)
    {
        const int MaxSteps = 200;
        const double Tolerance = 1e-8;
        (double from, double to) = (view.Sky[0].From, view.Sky[0].To);
        (double chiSquared, double step, double curvature) = Linearise(view, sky, weights, at);
        for (int count = 0; count < MaxSteps; count++)
        {
            if (Math.Abs(step) < Tolerance)
            {
                return new(at, Math.Exp(at) / Math.Sqrt(curvature), chiSquared);
            }

            double next = Math.Clamp(at + step, from, to);
            if (next == at || double.IsNaN(next))
            {
                break;
            }

            (double ChiSquared, double Step, double Curvature) trial = Linearise(view, sky, weights, next);
            if (trial.ChiSquared < chiSquared)
            {
                at = next;
                (chiSquared, step, curvature) = trial;
            }
            else
            {
                step = (next - at) / 2;
            }
        }

        return new(double.NaN, double.NaN, chiSquared);
    }

    private static (double ChiSquared, double Step, double Curvature) Linearise(
        RadiometerView view, double[] sky, double[,] weights, double at)
    {
        Span<double> residuals = stackalloc double[sky.Length], slopes = stackalloc double[sky.Length];
        for (int i = 0; i < sky.Length; i++)
        {
            (residuals[i], slopes[i]) = (sky[i] - view.Sky[i].At(at), view.Slopes[i].At(at));
        }

        double chiSquared = 0, gradient = 0, curvature = 0;
        for (int i = 0; i < sky.Length; i++)
        {
            for (int j = 0; j < sky.Length; j++)
            {
                chiSquared += residuals[i] * weights[i, j] * residuals[j];
                gradient += slopes[i] * weights[i, j] * residuals[j];
                curvature += slopes[i] * weights[i, j] * slopes[j];
            }
        }

        return (chiSquared, gradient / curvature, curvature);
    }
}
