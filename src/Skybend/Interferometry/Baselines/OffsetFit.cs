namespace Skybend;

/// <summary>A measured delay of a second star less that of the primary.</summary>
/// <param name="First">A station's index.</param>
/// <param name="Second">Another's.</param>
/// <param name="Primary">The primary at the moment of the measurement.</param>
/// <param name="Delay">The differential delay.</param>
/// <param name="Error">Its standard error, above zero.</param>
public readonly record struct DifferentialMeasurement(int First, int Second, PhaseCentre Primary, Length Delay, Length Error);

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
    /// If all baselines lie along one line on the sky: the position angle, from 0° to 180°, along which nothing is known. The
    /// offset and its errors then describe only the component across that direction. Otherwise null.
    /// </summary>
    public Angle? Unconstrained { get; private init; }

    /// <summary>The root mean square of the measured less the fitted delays.</summary>
    internal Length Residual { get; private init; }

    internal static OffsetFit Solve(Interferometer array, DifferentialMeasurement[] measurements, DelayKind kind)
    {
        const double Nudge = 1e-5;
        (double east, double north) = (0, 0);
        for (int step = 0; step < MostSteps; step++)
        {
            (double ee, double en, double nn, double pullEast, double pullNorth, double chiSquared) = (0, 0, 0, 0, 0, 0);
            double squares = 0;
            foreach ((int first, int second, PhaseCentre star, Length delay, Length error) in measurements)
            {
                double sigma = Require.Positive(error.Metres, "a delay's error", "m");
                double Model(double x, double y) => array.Delay(first, second, star.Offset(x, y), kind) / sigma;
                double miss = Require.Finite(delay.Metres, "a differential delay") / sigma - (Model(east, north) - Model(0, 0));

                // Slopes at the primary keep parallel baselines exactly parallel; they are off by the offset, in radians.
                double byEast = (Model(Nudge, 0) - Model(-Nudge, 0)) / (2 * Nudge),
                byNorth = (Model(0, Nudge) - Model(0, -Nudge)) / (2 * Nudge);
                (ee, en, nn) = (ee + byEast * byEast, en + byEast * byNorth, nn + byNorth * byNorth);
                (pullEast, pullNorth, chiSquared) = (pullEast + byEast * miss, pullNorth + byNorth * miss, chiSquared + miss * miss);
                squares += Math.Pow(miss * sigma, 2);
            }

            if (!(ee + nn > 0))
            {
                throw new SkybendException("no baseline has any length across a visible star; check the stations and the direction");
            }

            // The inverse of the normal matrix, or with one eigenvalue near zero its pseudo-inverse.
            double trace = ee + nn, determinant = ee * nn - en * en;
            bool isLine = determinant < LeastWeightRatio * trace * trace;
            (double cee, double cen, double cnn) = isLine
                ? (ee / (trace * trace), en / (trace * trace), nn / (trace * trace))
                : (nn / determinant, -en / determinant, ee / determinant);
            (double moveEast, double moveNorth) = (cee * pullEast + cen * pullNorth, cen * pullEast + cnn * pullNorth);
            (east, north) = (east + moveEast, north + moveNorth);
            if (double.Hypot(moveEast, moveNorth) < 1e-14 + 1e-5 * Math.Sqrt(cee + cnn) && step > 1)
            {
                return new()
                {
                    East = Angle.FromRadians(east),
                    North = Angle.FromRadians(north),
                    EastError = Angle.FromRadians(Math.Sqrt(cee)),
                    NorthError = Angle.FromRadians(Math.Sqrt(cnn)),
                    Correlation = cen == 0 ? 0 : cen / Math.Sqrt(cee * cnn),
                    ChiSquared = chiSquared,
                    Residual = Length.FromMetres(Math.Sqrt(squares / measurements.Length)),
                    Unconstrained = isLine ? Angle.FromRadians((Math.Atan2(2 * en, nn - ee) / 2 + Math.PI / 2) % Math.PI) : null,
                };
            }
        }

        throw new SkybendException(
            "no offset fits these differential delays; check their unit, and that they are differences between two stars");
    }
}
