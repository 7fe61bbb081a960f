namespace Skybend;

/// <summary>A function of height within one layer, held as a series so that it and its slope are cheap.</summary>
internal sealed class SmoothLayer
{
    private readonly ChebyshevSeries _value;
    private readonly ChebyshevSeries _slope;

    private SmoothLayer(ChebyshevSeries value) => (_value, _slope) = (value, value.Derivative());

    public static SmoothLayer Fit(Func<double, double> f, double from, double to, int terms) =>
        new(ChebyshevSeries.Fit(f, from, to, terms));

    /// <summary>One series between each two boundaries.</summary>
    public static SmoothLayer[] Fit(Func<double, double> f, double[] boundaries, int terms) =>
        [.. boundaries.Zip(boundaries.Skip(1), (from, to) => Fit(f, from, to, terms))];

    public (double Value, double Slope) At(double height) => (_value.At(height), _slope.At(height));
}
