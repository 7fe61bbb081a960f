using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The dispersive part of n − 1 at one frequency, over <see cref="AirRange.Troposphere"/>: a polynomial for the far
/// lines, and the few nearest summed one by one.
/// </summary>
internal sealed class DispersionPolynomial
{
    /// <summary>The error allowed in the check: half of 1e-13, to leave room for the air between its points.</summary>
    private const double Tolerance = 5e-14;

    /// <summary>A line that needs more terms in pressure than this is cheaper to sum by itself.</summary>
    private const int MostPressureTerms = 14;

    /// <summary>A polynomial takes a few kB.</summary>
    private const int MostCached = 1024;

    /// <summary>
    /// The terms in pressure that a far line may need, and the effect of a term that is left out, of which some tens
    /// add up to the error. The first attempt gives the fastest result and seldom misses.
    /// </summary>
    private static readonly (int PressureTerms, double Negligible)[] Attempts =
        [(MostPressureTerms, 4e-15), (12, 2e-15), (8, 1e-15)];

    private static readonly AirRange Range = AirRange.Troposphere;
    private static readonly AirFitter Fitter = new(Range, dryTerms: MostPressureTerms + 1, vapourTerms: 9);
    private static readonly AirPoints CheckPoints = new(Range, Extrema(6), Extrema(11), CheckKelvins());
    private static readonly ConcurrentDictionary<(LineModelForm, double), DispersionPolynomial?> Cache = new();

    private readonly double _gigahertz;
    private readonly LineSet _near;
    private readonly AirPolynomial _far;
    private readonly double[] _coefficients;

    private DispersionPolynomial(double gigahertz, LineSet near, AirTerms far)
    {
        _gigahertz = gigahertz;
        _near = near;
        _far = new(far);
        _coefficients = _far.Flatten(far);
    }

    /// <summary>Null where no polynomial of moderate size is accurate enough.</summary>
    public static DispersionPolynomial? For(LineModelForm form, double gigahertz)
    {
        if (Cache.TryGetValue((form, gigahertz), out DispersionPolynomial? polynomial))
        {
            return polynomial;
        }

        if (Cache.Count >= MostCached)
        {
            Cache.Clear();
        }

        return Cache.GetOrAdd((form, gigahertz), Build(form, gigahertz));
    }

    /// <summary>Takes air in K and hPa. The spans have one length and do not overlap.</summary>
    /// <returns>1 in the lanes whose points all lie in the fitted range, and 0 in those not to be used.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Evaluate<T>(ReadOnlySpan<T> kelvin, ReadOnlySpan<T> pressure, ReadOnlySpan<T> vapour, Span<T> dispersion)
        where T : struct, ILanes<T>
    {
        _far.Evaluate(_coefficients, kelvin, pressure, vapour, dispersion);
        _near.Add([_gigahertz], kelvin, pressure, vapour, dispersion);
        return Range.Contains(kelvin, pressure, vapour);
    }

    private static DispersionPolynomial? Build(LineModelForm form, double gigahertz)
    {
        Require.Within(gigahertz, LineModel.MinGigahertz, LineModel.MaxGigahertz, "frequency", "GHz");
        foreach ((int pressureTerms, double negligible) in Attempts)
        {
            var split = new LineSplit(Range, gigahertz, gigahertz, pressureTerms, FrequencyTerms: 1, negligible);
            (LineSet near, LineSet far) = split.Of(form);
            AirTerms terms = Fitter.Fit(far.Sum([gigahertz], Fitter.Points), negligible);
            var polynomial = new DispersionPolynomial(gigahertz, near, terms);
            var check = new Check(polynomial, far.Sum([gigahertz], CheckPoints));
            Lanes.Run(ref check, Lanes.Widest);
            if (check.Error < Tolerance)
            {
                return polynomial;
            }
        }

        return null;
    }

    /// <summary>
    /// Chebyshev's extrema on 0…1. They include the ends and lie between the nodes, where a fit errs most.
    /// </summary>
    private static double[] Extrema(int count)
    {
        var shares = new double[count];
        for (int i = 0; i < count; i++)
        {
            shares[i] = (1 - double.CosPi(i / (count - 1.0))) / 2;
        }

        return shares;
    }

    private static double[] CheckKelvins() =>
        Array.ConvertAll(Extrema(32), share => Range.Coldest * Math.Pow(Range.Hottest / Range.Coldest, share));

    private struct Check(DispersionPolynomial polynomial, double[] expected) : ILaneWork
    {
        public double Error { get; private set; }

        public void Run<T>()
            where T : struct, ILanes<T>
        {
            var actual = new double[expected.Length];
            polynomial._far.Evaluate<T>(
                polynomial._coefficients, AirPoints.As<T>(CheckPoints.Kelvin), AirPoints.As<T>(CheckPoints.Pressure),
                AirPoints.As<T>(CheckPoints.Vapour), AirPoints.As<T>(actual));
            for (int i = 0; i < actual.Length; i++)
            {
                Error = Math.Max(Error, Math.Abs(actual[i] - expected[i]));
            }
        }
    }
}
