namespace Skybend.Web;

/// <summary>An axis of a chart, which starts and ends on round numbers.</summary>
internal sealed class Scale
{
    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    private readonly double _step;
    private readonly long _first, _last;

    public Scale(double least, double greatest, int mostSteps)
    {
        // A constant, perhaps with rounding noise, is drawn against a span of its own size.
        double size = Math.Max(Math.Abs(least), Math.Abs(greatest));
        if (greatest - least <= 1e-9 * size)
        {
            (least, greatest) = size == 0 ? (-1, 1) : (least - size / 2, greatest + size / 2);
        }

        double rough = (greatest - least) / mostSteps;
        double decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        _step = decade * Array.Find(RoundSteps, round => round * decade >= rough * (1 - 1e-9));
        _first = (long)Math.Floor(Math.Round(least / _step, 6));
        _last = (long)Math.Ceiling(Math.Round(greatest / _step, 6));
    }

    public IEnumerable<double> Ticks =>
        Enumerable.Range(0, (int)(_last - _first) + 1).Select(tick => Digits.Tidy((_first + tick) * _step));

    /// <summary>Whether a value lies on the axis, or within a pixel of its ends.</summary>
    public bool Holds(double value) => Fraction(value) is > -0.005 and < 1.005;

    /// <summary>From 0 at the start to 1 at the end.</summary>
    public double Fraction(double value) => (value / _step - _first) / (_last - _first);
}
