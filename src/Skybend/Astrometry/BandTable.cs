using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The refractivity of a passband for a catalogue of stars, tabulated over the star and the extinction. Each family of
/// stars has a sheet, along which runs a black body's inverse temperature, or else the subtype, so that the corners of
/// <see cref="StarShapes"/> fall between tiles. Each tile is a bicubic that is fitted when a star first needs it.
/// Ozone, aerosols and a measured curve do not follow the pressure as scattering does, so with them there are sheets
/// for many levels of pressure, and a row lies between two. Thread-safe.
/// </summary>
internal sealed class BandTable
{
    private const int Order = 4;
    private const double InverseKelvinStep = 2.5e-5, ColumnStep = 0.5, MinColumn = -4;
    private const double SubtypeStep = 0.5;
    private const int StarTiles = 201, ColumnTiles = 128, Families = (int)StarFamily.Supergiant + 1;

    /// <summary>A level is a step in the standard pressure over the row's. They reach down to 250 hPa.</summary>
    private const double LevelStep = 1.0 / 128;

    private const int Levels = 512;

    private static readonly LagrangeBasis Basis = new(Order);

    private readonly BandLight _light;
    private readonly bool _hasExtinction, _hasLevels, _isLinear, _isRealGas;
    private readonly RefractivityCoefficients[] _coefficients;

    /// <summary>Each node's group coefficients less those of its phase; empty unless a group delay is wanted.</summary>
    private readonly RefractivityCoefficients[] _groupExcesses;

    /// <summary>The dry coefficient is proportional to Offset + Slope · CO₂.</summary>
    private readonly (double Offset, double Slope) _co2;

    /// <summary>
    /// The <see cref="Quantities"/> of each tile of each sheet; empty where some of its light is outside the air model.
    /// </summary>
    private readonly double[]?[]?[] _sheets = new double[Families * Levels][][];

    public BandTable(BandLight light, bool hasExtinction, bool withGroup)
    {
        _light = light;
        _hasExtinction = hasExtinction && !light.Nodes.Band.IsMonochromatic;
        _hasLevels = _hasExtinction && light.Nodes.Band.Extinction is not null;
        _ = light.Weights(light.Star.Key);
        IndexLaw[] laws = light.Nodes.Laws;
        _coefficients = Array.ConvertAll(laws, law => law.Coefficients(null));
        _groupExcesses = withGroup ? GroupExcesses(laws, law => law.Coefficients(null)) : [];
        _isRealGas = laws[0].Formula.Kind == FormulaKind.RealGas;
        _isLinear = laws.All(law => law.Formula.Kind == (_isRealGas ? FormulaKind.RealGas : FormulaKind.IdealGas))
            && _coefficients.All(k => k.K3 == 0);
        double offset = laws[0].Coefficients(0).K1 / _coefficients[0].K1;
        _co2 = (offset, (laws[0].Coefficients(1000).K1 / _coefficients[0].K1 - offset) / 1000);
    }

    /// <summary>Whether the result depends on the direction.</summary>
    public bool HasExtinction => _hasExtinction;

    /// <summary>The band for one star; false if too much of its light is outside the air model.</summary>
    /// <param name="star">Within its range. A measured spectrum does not use it.</param>
    /// <param name="cosine">Of the true zenith distance.</param>
    /// <param name="air">At the observer.</param>
    /// <param name="band">The result.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFind(StarKey star, double cosine, in AirParcel air, out BandRefractivity band)
    {
        AirColumn column = Column(cosine, air);
        if (!_hasLevels)
        {
            return TryLevel(star, column.Scattering, 0, air, out band) || TryDirect(star, column, air, out band);
        }

        double place = Physics.StandardPressure / (air.Pressure * LevelStep);
        if (!(place < Levels - 1 && TryLevel(star, column.Scattering, (int)place, air, out BandRefractivity below)
            && TryLevel(star, column.Scattering, (int)place + 1, air, out BandRefractivity above)))
        {
            return TryDirect(star, column, air, out band);
        }

        double share = place - (int)place;
        band = below with
        {
            Mean = (1 - share) * below.Mean + share * above.Mean,
            GroupExcess = (1 - share) * below.GroupExcess + share * above.GroupExcess,
        };
        return true;
    }

    /// <summary>Why <see cref="TryFind"/> failed.</summary>
    public string Fault(StarKey star, double cosine, in AirParcel air) =>
        _light.Fault(_light.Weigh(star, Column(cosine, air)).Lost)!;

    /// <summary>False where the sheet has no tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryLevel(StarKey star, double scattering, int level, in AirParcel air, out BandRefractivity band)
    {
        double x = star.IsBlackBody ? 1 / (star.Place * InverseKelvinStep) : star.Place / SubtypeStep;
        double y = (scattering - MinColumn) / ColumnStep;
        (int i, int j) = ((int)x, (int)y);
        double[]?[] sheet = _sheets[level * Families + (int)star.Family] ??= new double[StarTiles * ColumnTiles][];
        double[] tile = y is >= 0 and < ColumnTiles ? sheet[i * ColumnTiles + j] ??= Fit(star, level, i, j) : [];
        if (tile.Length == 0)
        {
            band = default;
            return false;
        }

        (x, y) = (x - i, y - j);
        if (!_isLinear)
        {
            band = Blend(WeightsFrom(tile, x, y), air);
            return true;
        }

        double k1 = Cubic(tile, 0, x, y), k2 = Cubic(tile, 1, x, y);
        double co2Share = air.Co2Ppm is double co2 ? _co2.Offset + _co2.Slope * co2 - 1 : 0;
        band = new(new(k1 + k1 * co2Share, k2 + k1 * co2Share, 0), Math.Abs(Cubic(tile, 2, x, y)), _isRealGas);
        if (_groupExcesses.Length > 0)
        {
            (k1, k2) = (Cubic(tile, 3, x, y), Cubic(tile, 4, x, y));
            band = band with { GroupExcess = new(k1 + k1 * co2Share, k2 + k1 * co2Share, 0) };
        }

        return true;
    }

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

    private static RefractivityCoefficients Mean(double[] weights, RefractivityCoefficients[] coefficients)
    {
        RefractivityCoefficients mean = default;
        for (int node = 0; node < coefficients.Length; node++)
        {
            mean += weights[node] * coefficients[node];
        }

        return mean;
    }

    private static BandRefractivity Moments(
        double[] weights, RefractivityCoefficients[] coefficients, RefractivityCoefficients[] groupExcesses,
        bool isRealGas)
    {
        RefractivityCoefficients mean = Mean(weights, coefficients);
        double variance = 0;
        for (int node = 0; node < weights.Length; node++)
        {
            double deviation = coefficients[node].K1 / mean.K1 - 1;
            variance += weights[node] * deviation * deviation;
        }

        return new(mean, Math.Abs(variance), isRealGas) { GroupExcess = Mean(weights, groupExcesses) };
    }

    private static double[] WeightsFrom(double[] tile, double x, double y)
    {
        var weights = new double[tile.Length / (Order * Order)];
        for (int node = 0; node < weights.Length; node++)
        {
            weights[node] = Cubic(tile, node, x, y);
        }

        return weights;
    }

    private AirColumn Column(double cosine, in AirParcel air) =>
        _hasExtinction ? Extinction.Along(_light.Nodes.Band, cosine, air.Pressure) : default;

    /// <summary>The slow way, for the edges of the table.</summary>
    private bool TryDirect(StarKey star, AirColumn column, in AirParcel air, out BandRefractivity band)
    {
        (double[] weights, double lost) = _light.Weigh(star, column);
        band = Blend(weights, air);
        return BandLight.IsNegligible(lost);
    }

    /// <summary>The band from its nodes' own values in this air.</summary>
    private BandRefractivity Blend(double[] weights, AirParcel air)
    {
        IndexLaw[] laws = _light.Nodes.Laws;
        RefractivityCoefficients Of(IndexLaw law) => _isLinear ? law.Coefficients(air.Co2Ppm) : law.ScaledTo(air);
        RefractivityCoefficients[] groupExcesses = _groupExcesses.Length == 0 ? [] : GroupExcesses(laws, Of);
        return Moments(weights, Array.ConvertAll(laws, Of), groupExcesses, _isLinear && _isRealGas);
    }

    private static RefractivityCoefficients[] GroupExcesses(
        IndexLaw[] laws, Func<IndexLaw, RefractivityCoefficients> of) =>
        Array.ConvertAll(laws, law => of(law with { IsGroup = true }) - of(law));

    /// <summary>
    /// What a tile holds: the band's moments, or the weights if the index is not linear in the densities.
    /// </summary>
    private double[] Quantities(double[] weights)
    {
        BandRefractivity band = Moments(weights, _coefficients, _groupExcesses, _isRealGas);
        return _isLinear
            ? [band.Mean.K1, band.Mean.K2, band.RelativeVariance, band.GroupExcess.K1, band.GroupExcess.K2]
            : weights;
    }

    /// <summary>By quantity, the coefficient of xᵐ·yⁿ at 4m + n.</summary>
    private double[] Fit(StarKey star, int level, int i, int j)
    {
        double PlaceAt(double x) => star.IsBlackBody ? 1 / ((i + x) * InverseKelvinStep) : (i + x) * SubtypeStep;
        AirColumn[] columns = Array.ConvertAll(
            Array.ConvertAll(Basis.Nodes, y => MinColumn + (j + y) * ColumnStep),
            scattering => new AirColumn(scattering, scattering * level * LevelStep));
        var samples = Array.ConvertAll(
            Array.ConvertAll(Basis.Nodes, x => _light.LogFluxes(star with { Place = PlaceAt(x) })),
            fluxes => Array.ConvertAll(columns, column => _light.Weigh(fluxes, column)));
        if (!samples.All(row => row.All(sample => BandLight.IsNegligible(2 * sample.Lost))))
        {
            return [];
        }

        double[][][] values = Array.ConvertAll(
            samples, row => Array.ConvertAll(row, sample => Quantities(sample.Weights)));
        var tile = new double[values[0][0].Length * Order * Order];
        for (int quantity = 0; quantity < values[0][0].Length; quantity++)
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
        static double[] Powers(double[] atNodes)
        {
            double[] c = ChebyshevSeries.Transform(atNodes);
            return [c[0] - c[1] + c[2] - c[3], 2 * c[1] - 8 * c[2] + 18 * c[3], 8 * c[2] - 48 * c[3], 32 * c[3]];
        }
    }
}
