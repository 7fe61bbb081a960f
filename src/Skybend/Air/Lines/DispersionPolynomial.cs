using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The dispersive part of n − 1 at one frequency, over <see cref="AirRange.Troposphere"/>: a polynomial for the far
/// lines, and the few nearest summed one by one.
/// </summary>
internal sealed class DispersionPolynomial
{
    /// <summary>The error allowed at the points of the check, which leaves room below 1e-13 for the air between them.</summary>
    private const double Tolerance = 6e-14;

    /// <summary>The effect of a term that is left out. Some tens of them add up to the error.</summary>
    private const double Negligible = 5e-15;

    /// <summary>A line that needs more terms in pressure than this is cheaper to sum by itself.</summary>
    private const int PressureTerms = 11;

    /// <summary>Each near line costs about as much as the whole polynomial of a clear window.</summary>
    private const int MostNearLines = 60;

    /// <summary>A polynomial takes under 4 kB.</summary>
    private const int MostCached = 1024;

    private static readonly AirRange Range = AirRange.Troposphere;
    private static readonly AirFitter Fitter = new(Range, dryTerms: PressureTerms + 2, vapourTerms: 7);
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

    /// <summary>Fills <paramref name="dispersion"/> for air in K and hPa. The spans have one length and do not overlap.</summary>
    /// <returns>1 in the lanes whose points all lie in the fitted range, and 0 in those whose values are not to be used.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Evaluate<T>(ReadOnlySpan<T> kelvin, ReadOnlySpan<T> pressure, ReadOnlySpan<T> vapour, Span<T> dispersion)
        where T : struct, ILanes<T>
    {
        _far.Evaluate(_coefficients, kelvin, pressure, vapour, dispersion);
        _near.Add(new(in _gigahertz), kelvin, pressure, vapour, dispersion);
        return Range.Contains(kelvin, pressure, vapour);
    }

    private static DispersionPolynomial? Build(LineModelForm form, double gigahertz)
    {
        Require.Within(gigahertz, LineModel.MinGigahertz, LineModel.MaxGigahertz, "frequency", "GHz");
        var split = new LineSplit(Range, gigahertz, gigahertz, PressureTerms, FrequencyTerms: 1, Negligible);
        (LineSet near, LineSet far) = split.Of(form);
        if (near.Count > MostNearLines)
        {
            return null;
        }

        double[] values = far.Sum([gigahertz], Fitter.Points), expected = far.Sum([gigahertz], CheckPoints);
        foreach (double share in (ReadOnlySpan<double>)[1, 0.5, 0.25, 0.1])
        {
            var polynomial = new DispersionPolynomial(gigahertz, near, Fitter.Fit(values, share * Negligible));
            var check = new Check(polynomial, expected);
            Lanes.Run(ref check, Lanes.Widest);
            if (check.Error < Tolerance)
            {
                return polynomial;
            }
        }

        return null;
    }

    /// <summary>Chebyshev's extrema on 0…1. They include the ends and lie between the nodes, where a fit errs most.</summary>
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
