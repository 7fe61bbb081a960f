namespace Skybend;

/// <summary>A measured delay of a second star less that of the primary.</summary>
/// <param name="First">A station's index.</param>
/// <param name="Second">Another's.</param>
/// <param name="Primary">The primary at the moment of the measurement.</param>
/// <param name="Delay">The differential delay.</param>
/// <param name="Error">Its standard error, above zero.</param>
public readonly record struct DifferentialMeasurement(
    int First, int Second, PhaseCentre Primary, Length Delay, Length Error);

/// <summary>The true offset of a second star on the tangent plane, found from differential delays.</summary>
public sealed class OffsetFit
{
    private const int MostSteps = 20;

    /// <summary>A direction counts as unconstrained when it is known 10⁴ times worse than the other.</summary>
    private const double LeastWeightRatio = 1e-8;

    private OffsetFit()
    {
    }

    /// <summary>Toward the east.</summary>
    public Angle East { get; private init; }

    /// <summary>Toward the north.</summary>
    public Angle North { get; private init; }

    /// <summary>The standard error of <see cref="East"/>.</summary>
    public Angle EastError { get; private init; }

    /// <summary>The standard error of <see cref="North"/>.</summary>
    public Angle NorthError { get; private init; }

    /// <summary>Their covariance over the product of the two errors.</summary>
    public double Correlation { get; private init; }

    /// <summary>The sum of the squared residuals, each over its variance.</summary>
    public double ChiSquared { get; private init; }

    /// <summary>
    /// If all baselines lie along one line on the sky: the position angle, from 0° to 180°, along which nothing is
    /// known. The offset and its errors then describe only the component across that direction. Otherwise null.
    /// </summary>
    public Angle? Unconstrained { get; private init; }

    /// <summary>The root mean square of the measured less the fitted delays.</summary>
    internal Length Residual { get; private init; }

    internal static OffsetFit Solve(Interferometer array, DifferentialMeasurement[] measurements, DelayKind kind)
    {
        double east = 0, north = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            var sums = new NormalEquations(array, measurements, kind, east, north);
            (double eastVariance, double covariance, double northVariance) = sums.Inverse();
            double moveEast = eastVariance * sums.PullEast + covariance * sums.PullNorth;
            double moveNorth = covariance * sums.PullEast + northVariance * sums.PullNorth;
            east += moveEast;
            north += moveNorth;

            // The fit has settled when it moves by a tiny share of its own error, or by rounding.
            if (step > 1 && double.Hypot(moveEast, moveNorth) < 1e-14 + 1e-5 * Math.Sqrt(eastVariance + northVariance))
            {
                return new()
                {
                    East = Angle.FromRadians(east),
                    North = Angle.FromRadians(north),
                    EastError = Angle.FromRadians(Math.Sqrt(eastVariance)),
                    NorthError = Angle.FromRadians(Math.Sqrt(northVariance)),
                    Correlation = covariance == 0 ? 0 : covariance / Math.Sqrt(eastVariance * northVariance),
                    ChiSquared = sums.ChiSquared,
                    Residual = Length.FromMetres(Math.Sqrt(sums.SquaredMetres / measurements.Length)),
                    Unconstrained = sums.IsLine ? sums.WeakestDirection : null,
                };
            }
        }

        throw new SkybendException(
            "no offset fits these differential delays; "
            + "check their unit, and that they are differences between two stars");
    }

    /// <summary>The sums of one step of least squares, from a trial offset in radians.</summary>
    private sealed class NormalEquations
    {
        /// <summary>Radians, for the slopes.</summary>
        private const double Nudge = 1e-5;

        /// <summary>The normal matrix, by its east and north rows and columns.</summary>
        private readonly double _ee, _en, _nn;

        public NormalEquations(
            Interferometer array, DifferentialMeasurement[] measurements, DelayKind kind, double east, double north)
        {
            foreach ((int first, int second, PhaseCentre star, Length delay, Length error) in measurements)
            {
                double sigma = Require.Positive(error.Metres, "a delay's error", "m");
                double Model(double x, double y) => array.Delay(first, second, star.Offset(x, y), kind) / sigma;
                double measured = Require.Finite(delay.Metres, "a differential delay") / sigma;
                double miss = measured - (Model(east, north) - Model(0, 0));

                // Slopes at the primary keep parallel baselines exactly parallel; they are off by the offset, in
                // radians.
                double byEast = (Model(Nudge, 0) - Model(-Nudge, 0)) / (2 * Nudge);
                double byNorth = (Model(0, Nudge) - Model(0, -Nudge)) / (2 * Nudge);
                _ee += byEast * byEast;
                _en += byEast * byNorth;
                _nn += byNorth * byNorth;
                PullEast += byEast * miss;
                PullNorth += byNorth * miss;
                ChiSquared += miss * miss;
                SquaredMetres += Math.Pow(miss * sigma, 2);
            }

            if (!(Trace > 0))
            {
                throw new SkybendException(
                    "no baseline has any length across a visible star; check the stations and the direction");
            }
        }

        public double PullEast { get; }

        public double PullNorth { get; }

        public double ChiSquared { get; }

        public double SquaredMetres { get; }

        /// <summary>Whether one eigenvalue is near zero, as when all baselines lie along one line.</summary>
        public bool IsLine => Determinant < LeastWeightRatio * Trace * Trace;

        /// <summary>The position angle of the eigenvector with the smaller eigenvalue.</summary>
        public Angle WeakestDirection =>
            Angle.FromRadians((Math.Atan2(2 * _en, _nn - _ee) / 2 + Math.PI / 2) % Math.PI);

        private double Trace => _ee + _nn;

        private double Determinant => _ee * _nn - _en * _en;

        /// <summary>The inverse of the normal matrix, or along a line its pseudo-inverse.</summary>
        public (double East, double Cross, double North) Inverse() => IsLine
            ? (_ee / (Trace * Trace), _en / (Trace * Trace), _nn / (Trace * Trace))
            : (_nn / Determinant, -_en / Determinant, _ee / Determinant);
    }
}
