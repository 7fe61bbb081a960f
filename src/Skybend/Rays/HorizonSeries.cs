using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// A piecewise Chebyshev fit to a function of the elevation x, or of its sine, that steepens toward the horizon. The
/// variable 1/(x + 0.3) spreads out the low sky, so one piece covers all of it above 4.3°.
/// </summary>
internal sealed class HorizonSeries
{
    /// <summary>The lowest x of the piece that reaches the zenith.</summary>
    public const double LowSky = 0.075;

    private const double Offset = 0.3;
    private const int HighTerms = 40;
    private const int LowTerms = 16;
    private const int MostHalvings = 7;

    private readonly Func<double, double> _function;
    private readonly double _tolerance;

    /// <summary>From the zenith down. They end early where the function is too rough to fit.</summary>
    private readonly List<ChebyshevSeries> _pieces = [];

    public HorizonSeries(Func<double, double> function, double lowest, double highest, double tolerance)
    {
        (_function, _tolerance) = (function, tolerance);
        double knee = Math.Min(highest, Math.Max(lowest, LowSky));
        if (knee < highest && Fit(Variable(highest), Variable(knee), HighTerms, MostHalvings) && lowest < knee)
        {
            Fit(Variable(knee), Variable(lowest), LowTerms, MostHalvings);
        }

        High = _pieces.Count > 0 ? _pieces[0] : new(-2, -1, [0, 0]);
    }

    /// <summary>The piece that reaches the zenith.</summary>
    public ChebyshevSeries High { get; }

    /// <summary>The function at x, no higher than the top of the fit; NaN where it is too low.</summary>
    public double At(double x)
    {
        double variable = Variable(x);
        foreach (ChebyshevSeries piece in _pieces)
        {
            if (variable <= piece.To && x > -Offset)
            {
                return piece.At(variable);
            }
        }

        return double.NaN;
    }

    /// <summary>The function at x where <see cref="High"/> covers it, and NaN elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T HighAt<T>(T x)
        where T : struct, ILanes<T>
    {
        T variable = 1.0 / (x + Offset);
        return T.IfLess(T.Abs(variable + variable - High.To), High.To, High.At(variable), double.NaN);
    }

    public static double Variable(double x) => 1 / (x + Offset);

    public static double Elevation(double variable) => 1 / variable - Offset;

    private bool Fit(double from, double to, int terms, int halvings)
    {
        ChebyshevSeries piece = ChebyshevSeries.Fit(variable => _function(Elevation(variable)), from, to, terms);
        if (piece.Tail <= _tolerance)
        {
            _pieces.Add(piece.Trimmed(_tolerance / 2));
            return true;
        }

        double middle = (from + to) / 2;
        return halvings > 0 && Fit(from, middle, terms, halvings - 1) && Fit(middle, to, terms, halvings - 1);
    }
}
