using MathNet.Numerics.LinearAlgebra;

namespace Skybend;

/// <summary>The coefficients of Marini's continued fraction, scaled to be 1 at the zenith (Mangum eq. 61).</summary>
/// <param name="A">The outermost.</param>
/// <param name="B">The middle one.</param>
/// <param name="C">The innermost.</param>
public readonly record struct ContinuedFraction(double A, double B, double C)
{
    private const int FitSteps = 30;

    /// <summary>The fraction at the sine of a true elevation.</summary>
    internal double At(double sine) => (1 + A / (1 + B / (1 + C))) / (sine + A / (sine + B / (sine + C)));

    /// <summary>
    /// For an exponential profile: the first two terms of its expansion (Mangum eq. 78), closed to be exact at the
    /// horizon.
    /// </summary>
    internal static ContinuedFraction OfExponential(double heightOverRadius) =>
        new(heightOverRadius, 2 * heightOverRadius, Math.Sqrt(8 * heightOverRadius / Math.PI));

    /// <summary>
    /// The least-squares fit from this start, by damped Gauss–Newton steps in the logarithms of the coefficients.
    /// </summary>
    internal ContinuedFraction FitTo(double[] sines, double[] factors)
    {
        const double Nudge = 1e-6;
        Vector<double> Misses(Vector<double> logs) =>
            CreateVector.Dense(sines.Length, i => Of(logs).At(sines[i]) - factors[i]);
        static ContinuedFraction Of(Vector<double> logs) =>
            new(Math.Exp(logs[0]), Math.Exp(logs[1]), Math.Exp(logs[2]));

        Vector<double> best = CreateVector.DenseOfArray([A, B, C]).PointwiseLog();
        double damping = 1;
        for (int step = 0; step < FitSteps; step++)
        {
            Vector<double> misses = Misses(best);
            Vector<double> Slope(int k) =>
                (Misses(best + CreateVector.Dense(3, i => i == k ? Nudge : 0)) - misses) / Nudge;
            Matrix<double> slopes = CreateMatrix.DenseOfColumnVectors(Slope(0), Slope(1), Slope(2));
            Vector<double> trial = best - damping * slopes.QR().Solve(misses);
            bool isBetter = Misses(trial).L2Norm() < misses.L2Norm();
            best = isBetter ? trial : best;
            damping = isBetter ? Math.Min(1, 2 * damping) : damping / 4;
        }

        return Of(best);
    }
}
