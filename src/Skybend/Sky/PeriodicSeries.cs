using System.Runtime.Intrinsics;

namespace Skybend;

/// <summary>
/// A vector as a sum of terms tⁿ·(a·sin φ + b·cos φ), where t counts Julian centuries of TT from J2000 and each φ is a
/// whole combination of the fundamental arguments of nutation.
/// </summary>
internal sealed class PeriodicSeries
{
    public const double DaysInCentury = 36_525;

    private const double Degree = Math.PI / 180, Arcsecond = SkyEpoch.Arcsecond;

    /// <summary>
    /// The coefficients of 1, t and t² in radians (IERS Conventions 2010, eqs. 5.43 and 5.44): Delaunay's l, l′, F, D
    /// and Ω, the mean longitudes of the eight planets, and the general precession.
    /// </summary>
    private static readonly Vector3d[] Arguments =
    [
        new(134.96340251 * Degree, 1717915923.2178 * Arcsecond, 31.8792 * Arcsecond),
        new(357.52910918 * Degree, 129596581.0481 * Arcsecond, -0.5532 * Arcsecond),
        new(93.27209062 * Degree, 1739527262.8478 * Arcsecond, -12.7512 * Arcsecond),
        new(297.85019547 * Degree, 1602961601.2090 * Arcsecond, -6.3706 * Arcsecond),
        new(125.04455501 * Degree, -6962890.5431 * Arcsecond, 7.4722 * Arcsecond),
        new(4.402608842, 2608.7903141574, 0),
        new(3.176146697, 1021.3285546211, 0),
        new(1.753470314, 628.3075849991, 0),
        new(6.203480913, 334.0612426700, 0),
        new(0.599546497, 52.9690962641, 0),
        new(0.874016757, 21.3299104960, 0),
        new(5.481293872, 7.4781598567, 0),
        new(5.311886287, 3.8133035638, 0),
        new(0, 0.02438175, 0.00000538691),
    ];

    private readonly Term[] _terms;

    /// <param name="table">
    /// An embedded table. A row has the multiple of each argument, then n, then a and b for two or three components.
    /// </param>
    /// <param name="unit">The size of the table's unit.</param>
    public PeriodicSeries(string table, double unit)
    {
        string[][] rows = EmbeddedTable.Rows(table);
        _terms = new Term[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            _terms[i] = new(rows[i], unit);
        }
    }

    /// <summary>The longitude of the Moon's node, Ω.</summary>
    public static double LunarNode(double t) => Arguments[4].Dot(new(1, t, t * t));

    /// <summary>
    /// The Taylor series in days about a time. In half a day the cubic misses the largest fortnightly term by 0.01 mas.
    /// The powers of t are held still.
    /// </summary>
    public VectorCubic Near(double t)
    {
        // The sines have a loop of their own, in which the processor can work on several at once.
        ReadOnlySpan<Term> terms = _terms;
        Span<double> sines = stackalloc double[terms.Length], cosines = stackalloc double[terms.Length];
        for (int i = 0; i < terms.Length; i++)
        {
            Vector3d phase = terms[i].Phase;
            (Scalar sin, Scalar cos) = LaneMath.SinCos<Scalar>(phase.X + t * (phase.Y + t * phase.Z));
            (sines[i], cosines[i]) = (sin.Value, cos.Value);
        }

        ReadOnlySpan<double> powers = [1, t, t * t];
        Vector256<double> value = default, first = default, second = default, third = default;
        for (int i = 0; i < terms.Length; i++)
        {
            ref readonly Term term = ref terms[i];
            double sin = powers[term.Power] * sines[i], cos = powers[term.Power] * cosines[i];
            double rate = term.Phase.Y * (1 / DaysInCentury);
            Vector256<double> wave = sin * term.Sin + cos * term.Cos;
            Vector256<double> slope = rate * (cos * term.Sin - sin * term.Cos);
            value += wave;
            first += slope;
            second -= rate * rate * wave;
            third -= rate * rate * slope;
        }

        return new(InSpace(value), InSpace(first), 0.5 * InSpace(second), 1.0 / 6 * InSpace(third));
    }

    private static Vector3d InSpace(Vector256<double> v) => new(v[0], v[1], v[2]);

    private readonly struct Term
    {
        public readonly Vector3d Phase;
        public readonly Vector256<double> Sin, Cos;
        public readonly int Power;

        public Term(string[] cells, double unit)
        {
            double At(int index) =>
                index >= cells.Length || cells[index] == "0" ? 0 : EmbeddedTable.Number(cells[index]);
            int count = Arguments.Length;
            for (int i = 0; i < count; i++)
            {
                Phase += At(i) * Arguments[i];
            }

            Power = (int)At(count);
            Sin = unit * Vector256.Create(At(count + 1), At(count + 3), At(count + 5), 0);
            Cos = unit * Vector256.Create(At(count + 2), At(count + 4), At(count + 6), 0);
        }
    }
}

/// <summary>A vector as a cubic in days.</summary>
internal readonly struct VectorCubic(Vector3d constant, Vector3d linear, Vector3d square, Vector3d cube)
{
    public Vector3d At(double days) => constant + days * (linear + days * (square + days * cube));

    public Vector3d RateAt(double days) => linear + days * (2 * square + 3 * days * cube);
}
