using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Fits an <see cref="AirPolynomial"/> to values of n − 1 on a grid, keeping only the terms that matter in a range.
/// </summary>
/// <remarks>
/// Let E(θ) be the most vapour allowed and z = e/E. At each θ the values are written as
/// (p/p_max)·Σ a₀ⱼ·Tⱼ(p) + z·Σ aₖⱼ·Tₖ₋₁(z)·Tⱼ(p), with Chebyshev polynomials over the range, so that the size of each
/// a is its effect. The highest power of z in plane k is zᵏ = eᵏ/Eᵏ, so aₖⱼ(θ) is fitted as Eᵏ times a polynomial:
/// cold air holds little water, and asks little of the fit. The lower powers of z in what was fitted pass to the
/// planes below, which are fitted next.
/// </remarks>
internal sealed class AirFitter
{
    /// <summary>
    /// Whole vectors, and half as many again as a row has terms, since the weights favour the warm end.
    /// </summary>
    private const int Temperatures = 24;

    private readonly int _rows;
    private readonly double[] _dryShares;
    private readonly double[] _vapourShares;
    private readonly WeightedPolynomials[] _bases;

    /// <summary>The coefficients of each Tⱼ by power.</summary>
    private readonly double[][] _chebyshevPowers;

    /// <summary>The Chebyshev series of each power of z, scaled so that its last term is 1.</summary>
    private readonly double[][] _vapourSeries;
    private readonly ChebyshevAxis _dryAxis;
    private readonly ChebyshevAxis _vapourAxis;

    public AirFitter(AirRange range, int dryTerms, int vapourTerms)
    {
        _rows = dryTerms;
        _dryAxis = new(dryTerms);
        _vapourAxis = new(vapourTerms);
        _dryShares = ChebyshevSeries.Nodes(0, 1, dryTerms);
        _vapourShares = ChebyshevSeries.Nodes(0, 1, vapourTerms);
        double[] logKelvins = ChebyshevSeries.Nodes(Math.Log(range.Coldest), Math.Log(range.Hottest), Temperatures);
        double[] kelvins = Array.ConvertAll(logKelvins, Math.Exp);
        Points = new(range, [0, .. _vapourShares], _dryShares, kelvins);

        _chebyshevPowers = new double[dryTerms][];
        for (int j = 0; j < dryTerms; j++)
        {
            var series = new double[j + 1];
            series[j] = 1;
            _chebyshevPowers[j] = ChebyshevSeries.ToPowers(series);
        }

        double[] colds = Array.ConvertAll(kelvins, kelvin => LineAir.Kelvin / kelvin - 1);
        double[] mostVapour = Array.ConvertAll(kelvins, range.MostVapour);
        _bases = new WeightedPolynomials[vapourTerms + 1];
        _bases[0] = new(colds, Array.ConvertAll(kelvins, _ => AirRange.MostDry), AirTerms.MostPowers);
        _vapourSeries = new double[vapourTerms][];
        for (int power = 0; power < vapourTerms; power++)
        {
            double[] series = ChebyshevSeries.Transform(Array.ConvertAll(_vapourShares, z => Math.Pow(z, power)));
            double last = series[power];
            _vapourSeries[power] = Array.ConvertAll(series, term => term / last);
            double[] weights = Array.ConvertAll(mostVapour, vapour => last * Math.Pow(vapour, power + 1));
            _bases[power + 1] = new(colds, weights, AirTerms.MostPowers - power);
        }
    }

    /// <summary>Where <see cref="Fit"/> needs values.</summary>
    public AirPoints Points { get; }

    private int PlaneSize => _rows * Temperatures;

    /// <summary>Leaves out each term whose effect on n − 1 is <paramref name="negligible"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AirTerms Fit(ReadOnlySpan<double> values, double negligible)
    {
        Span<double> series = stackalloc double[values.Length];
        ToSeries(values, series);
        var terms = new AirTerms(_bases.Length, _rows);
        Span<double> powers = stackalloc double[AirTerms.MostPowers];
        for (int plane = _bases.Length - 1; plane >= 0; plane--)
        {
            Span<double> fitted = series.Slice(plane * PlaneSize, PlaneSize);
            int length = 0;
            for (int j = _rows - 1; j >= 0; j--)
            {
                powers.Clear();
                length = _bases[plane].Fit(fitted.Slice(j * Temperatures, Temperatures), negligible, length, powers);
                terms.SetLength(plane, j, length);
                for (int row = j; row >= 0 && length > 0; row -= 2)
                {
                    Spans.AddScaled(terms.Row(plane, row), _chebyshevPowers[j][row], powers);
                }
            }

            for (int lower = 1; lower < plane; lower++)
            {
                Spans.AddScaled(series[(lower * PlaneSize)..], -_vapourSeries[plane - 1][lower - 1], fitted);
            }
        }

        return terms;
    }

    /// <summary>Finds the aₖⱼ at each temperature. The first plane of values is dry air.</summary>
    private void ToSeries(ReadOnlySpan<double> values, Span<double> series)
    {
        Span<double> scaled = stackalloc double[values.Length];
        ReadOnlySpan<double> dry = values[..PlaneSize];
        for (int i = 0; i < _vapourShares.Length; i++)
        {
            int start = (i + 1) * PlaneSize;
            Spans.AddScaled(series[start..], 1 / _vapourShares[i], values.Slice(start, PlaneSize));
            Spans.AddScaled(series[start..], -1 / _vapourShares[i], dry);
        }

        _vapourAxis.Transform(series[PlaneSize..], scaled[PlaneSize..]);
        for (int j = 0; j < _rows; j++)
        {
            int start = j * Temperatures;
            Spans.AddScaled(scaled[start..], 1 / _dryShares[j], dry.Slice(start, Temperatures));
        }

        for (int start = 0; start < series.Length; start += PlaneSize)
        {
            _dryAxis.Transform(scaled.Slice(start, PlaneSize), series.Slice(start, PlaneSize));
        }
    }
}
