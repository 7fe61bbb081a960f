using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The refractivity of a passband for a catalogue of stars, tabulated over the star's inverse temperature and the extinction.
/// Each small tile is a bicubic that is fitted when a star first needs it. Thread-safe.
/// </summary>
internal sealed class BandTable
{
    private const int Order = 4, Quantities = 3;
    private const double InverseKelvinStep = 2.5e-5, ColumnStep = 0.5, MinColumn = -4;
    private const int TemperatureTiles = 201, ColumnTiles = 128;

    private static readonly LagrangeBasis Basis = new(Order);

    private readonly BandLight _light;
    private readonly bool _hasExtinction, _isLinear, _isRealGas;
    private readonly RefractivityCoefficients[] _coefficients;

    /// <summary>The dry coefficient is proportional to Offset + Slope · CO₂.</summary>
    private readonly (double Offset, double Slope) _co2;

    /// <summary>K1, K2 and the relative variance at each node of a tile; empty where some of its light is outside the air model.</summary>
    private readonly double[]?[] _tiles = new double[TemperatureTiles * ColumnTiles][];

    public BandTable(BandLight light, bool hasExtinction)
    {
        _light = light;
        _hasExtinction = hasExtinction && !light.Nodes.Band.IsMonochromatic;
        _ = light.Weights(light.InverseKelvin, 0);
        IndexLaw[] laws = light.Nodes.Laws;
        _coefficients = Array.ConvertAll(laws, law => law.Coefficients(double.NaN));
        _isRealGas = laws[0].Formula.Kind == FormulaKind.RealGas;
        _isLinear = laws.All(law => law.Formula.Kind == (_isRealGas ? FormulaKind.RealGas : FormulaKind.IdealGas))
            && _coefficients.All(k => k.K3 == 0);
        double offset = laws[0].Coefficients(0).K1 / _coefficients[0].K1;
        _co2 = (offset, (laws[0].Coefficients(1000).K1 / _coefficients[0].K1 - offset) / 1000);
    }

    /// <summary>Whether the result depends on the direction.</summary>
    public bool HasExtinction => _hasExtinction;

    /// <summary>The band for one star, or null if <see cref="Fault"/> has something to say or the weather is impossible.</summary>
    /// <param name="kelvin">The star's temperature, which a measured spectrum does not use.</param>
    /// <param name="cosine">Of the true zenith distance.</param>
    /// <param name="weather">At the observer.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BandRefractivity? At(double kelvin, double cosine, in Weather weather)
    {
        if (!(kelvin is >= Star.MinKelvin and <= Star.MaxKelvin))
        {
            return null;
        }

        double column = Column(cosine, weather), x = 1 / (kelvin * InverseKelvinStep), y = (column - MinColumn) / ColumnStep;
        if (!_isLinear || !(y is >= 0 and < ColumnTiles))
        {
            return Direct(kelvin, column, weather);
        }

        (int i, int j) = ((int)x, (int)y);
        double[] tile = _tiles[i * ColumnTiles + j] ??= Fit(i, j);
        if (tile.Length == 0)
        {
            return Direct(kelvin, column, weather);
        }

        (double k1, double k2, double variance) =
            (Cubic(tile, 0, x - i, y - j), Cubic(tile, 1, x - i, y - j), Cubic(tile, 2, x - i, y - j));
        double extra = weather.Co2Ppm is double co2 ? k1 * (_co2.Offset + _co2.Slope * co2 - 1) : 0;
        return new(new(k1 + extra, k2 + extra, 0), Math.Abs(variance), _isRealGas);
    }

    /// <summary>Why a star in valid weather has no band, or null.</summary>
    public string? Fault(double kelvin, double cosine, in Weather weather) => kelvin is >= Star.MinKelvin and <= Star.MaxKelvin
        ? _light.Fault(_light.Weigh(1 / kelvin, Column(cosine, weather)).Lost)
        : Require.Outside(kelvin, Star.MinKelvin, Star.MaxKelvin, "the star's temperature", "K");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Cubic(double[] tile, int quantity, double x, double y)
    {
        ReadOnlySpan<double> c = tile.AsSpan(quantity * Order * Order, Order * Order);
        return Horner(
            Horner(c[0], c[1], c[2], c[3], y),
            Horner(c[4], c[5], c[6], c[7], y),
            Horner(c[8], c[9], c[10], c[11], y),
            Horner(c[12], c[13], c[14], c[15], y),
            x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Horner(double a, double b, double c, double d, double t) =>
        double.MultiplyAddEstimate(double.MultiplyAddEstimate(double.MultiplyAddEstimate(d, t, c), t, b), t, a);

    private static (RefractivityCoefficients Mean, double Variance) Moments(double[] weights, RefractivityCoefficients[] coefficients)
    {
        RefractivityCoefficients mean = weights.Zip(coefficients, (weight, k) => weight * k).Aggregate((sum, term) => sum + term);
        return (mean, weights.Zip(coefficients, (weight, k) => weight * Math.Pow(k.K1 / mean.K1 - 1, 2)).Sum());
    }

    private double Column(double cosine, in Weather weather) =>
        _hasExtinction ? Extinction.Column(_light.Nodes.Band, cosine, weather.Pressure.Hectopascals) : 0;

    /// <summary>The slow way, for an index that is not linear in the densities and for the edges of the table.</summary>
    private BandRefractivity? Direct(double kelvin, double column, Weather weather)
    {
        (double[] weights, double lost) = _light.Weigh(1 / kelvin, column);
        if (!BandLight.IsNegligible(lost) || weather.Fault() is not null)
        {
            return null;
        }

        AirParcel air = weather.Checked();
        (RefractivityCoefficients mean, double variance) =
            Moments(weights, Array.ConvertAll(_light.Nodes.Laws, law => (_isLinear ? 1 : law.ScaleAt(air)) * law.Coefficients(air.Co2Ppm)));
        return new(mean, Math.Abs(variance), _isLinear && _isRealGas);
    }

    /// <summary>By quantity, the coefficient of xᵐ·yⁿ at 4m + n.</summary>
    private double[] Fit(int i, int j)
    {
        double[] nodes = Basis.Nodes;
        var samples = nodes.Select(
            x => nodes.Select(y => _light.Weigh((i + x) * InverseKelvinStep, MinColumn + (j + y) * ColumnStep)).ToArray()).ToArray();
        if (!samples.All(row => row.All(sample => BandLight.IsNegligible(2 * sample.Lost))))
        {
            return [];
        }

        double[][][] values = Array.ConvertAll(samples, row => Array.ConvertAll(
            row, sample => Moments(sample.Weights, _coefficients) is var (mean, variance) ? (double[])[mean.K1, mean.K2, variance] : []));
        var tile = new double[Quantities * Order * Order];
        for (int quantity = 0; quantity < Quantities; quantity++)
        {
            double[][] inY = Array.ConvertAll(values, row => Powers(Array.ConvertAll(row, value => value[quantity])));
            for (int n = 0; n < Order; n++)
            {
                double[] inX = Powers(Array.ConvertAll(inY, row => row[n]));
                for (int m = 0; m < Order; m++)
                {
                    tile[(quantity * Order + m) * Order + n] = inX[m];
                }
            }
        }

        return tile;

        // From Chebyshev terms on [0, 1] to powers.
        static double[] Powers(double[] atNodes) => ChebyshevSeries.Transform(atNodes) is var c
            ? [c[0] - c[1] + c[2] - c[3], 2 * c[1] - 8 * c[2] + 18 * c[3], 8 * c[2] - 48 * c[3], 32 * c[3]]
            : [];
    }
}
