using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Bending and delay through air that is the same for every ray, above 4.3° of elevation, as Chebyshev series in
/// cos z. The series are interpolated in the Earth's curvature and, unless all rays share their light, in the dry and
/// the wet coefficient of optical light. So a ray costs the same however many levels a sounding has. Thread-safe.
/// </summary>
internal sealed class FixedAirTable
{
    private const int Terms = 32;

    /// <summary>The curvature toward any azimuth lies within this share of the mean.</summary>
    private const double CurvatureSpread = 0.0035;

    /// <summary>
    /// The group delay is a derivative in the coefficients, taken over this share of their difference.
    /// </summary>
    private const double GroupStep = 0.02;

    /// <summary>The largest last term that is accepted, as a share of the first.</summary>
    private const double Tolerance = 3e-11;

    /// <summary>
    /// K1 and K2 of light from 0.2 to 24 µm, in K/hPa, with room for a real gas and for carbon dioxide.
    /// </summary>
    private static readonly Axis OpticalDry = new(75e-6, 94e-6, 5), OpticalWet = new(-10e-6, 70e-6, 4);

    private readonly FixedShape _shape;
    private readonly IndexLaw? _sharedLaw;
    private readonly VectorWidth _width;
    private readonly Axis _curvature, _dry, _wet;

    /// <summary>
    /// For each <see cref="Quantity"/>, the terms at each node of the axes; null if it cannot be fitted.
    /// </summary>
    private readonly Lazy<double[]?>[] _series;

    public FixedAirTable(FixedShape shape, IndexLaw? sharedLaw, VectorWidth width)
    {
        // Air that is given by its susceptibility treats all light alike.
        _sharedLaw = shape.Atmosphere.HasWeather ? sharedLaw : LawOf(default);
        (_shape, _width) = (shape, width);
        double mean = 1 / shape.Atmosphere.EarthRadius(null);
        _curvature = new(mean * (1 - CurvatureSpread), mean * (1 + CurvatureSpread), 4);
        (_dry, _wet) = _sharedLaw is null ? (OpticalDry, OpticalWet) : (new(-1, 1, 1), new(-1, 1, 1));
        _series = Array.ConvertAll(Enum.GetValues<Quantity>(), quantity => new Lazy<double[]?>(() => Fit(quantity)));
    }

    private enum Quantity
    {
        FromApparent,
        FromTrue,
        PhaseDelay,
        GroupDelay,
    }

    /// <summary>The bending in radians; null for a ray or a light that is not in the table.</summary>
    public double? Bend(AirSampler air, double earthRadius, double zenith, Given given)
    {
        (double sine, double cosine) = Math.SinCos(zenith);
        Quantity quantity = given == Given.Apparent ? Quantity.FromApparent : Quantity.FromTrue;
        return sine * At(quantity, Coefficients(air), earthRadius, cosine);
    }

    /// <summary>The delay in metres; null for a ray or a light that is not in the table.</summary>
    public double? Delay(AirSampler air, double earthRadius, double trueZenith, DelayKind kind)
    {
        RefractivityCoefficients? phase = Coefficients(air);
        double cosine = Math.Cos(trueZenith);
        if (_sharedLaw is not null)
        {
            return At(kind == DelayKind.Group ? Quantity.GroupDelay : Quantity.PhaseDelay, phase, earthRadius, cosine);
        }

        double? delay = At(Quantity.PhaseDelay, phase, earthRadius, cosine);
        if (kind == DelayKind.Group && phase is RefractivityCoefficients k)
        {
            // By Fermat's principle, a change of n changes the delay by its integral along the unchanged ray.
            RefractivityCoefficients step = GroupStep * (Coefficients(air, isGroup: true).GetValueOrDefault() - k);
            double? change = At(Quantity.PhaseDelay, k + step, earthRadius, cosine)
                - At(Quantity.PhaseDelay, k - step, earthRadius, cosine);
            delay += change / (2 * GroupStep);
        }

        return delay * air.ColumnScale(kind);
    }

    private static IndexLaw LawOf(RefractivityCoefficients k) => new(new ConstantFormula(k), 1);

    private RefractivityCoefficients? Coefficients(AirSampler air, bool isGroup = false)
    {
        if (_sharedLaw is not null)
        {
            return default(RefractivityCoefficients);
        }

        if (air.Law.HasLines)
        {
            return null;
        }

        return (air.Law with { IsGroup = isGroup }).ScaledTo(air.Observer.GetValueOrDefault()) is { K3: 0 } optical
            ? optical
            : null;
    }

    private double? At(Quantity quantity, RefractivityCoefficients? light, double earthRadius, double cosine)
    {
        if (cosine < HorizonSeries.LowSky || light is not RefractivityCoefficients k
            || !_dry.Contains(k.K1) || !_wet.Contains(k.K2) || _series[(int)quantity].Value is not double[] series)
        {
            return null;
        }

        Span<double> weights = stackalloc double[_curvature.Count * _dry.Count * _wet.Count];
        weights[0] = 1;
        _curvature.Spread(1 / earthRadius, weights, 1);
        _dry.Spread(k.K1, weights, _curvature.Count);
        _wet.Spread(k.K2, weights, _curvature.Count * _dry.Count);
        Span<double> terms = stackalloc double[Terms];
        var work = new Blending(series, weights, terms);
        Lanes.Run(ref work, _width);
        double place = (HorizonSeries.Variable(cosine) - HighSky.From) / (HighSky.To - HighSky.From);
        return ChebyshevSeries.Sum<Scalar>(terms, 2 * place - 1).Value;
    }

    private static (double From, double To) HighSky =>
        (HorizonSeries.Variable(1), HorizonSeries.Variable(HorizonSeries.LowSky));

    private double[]? Fit(Quantity quantity)
    {
        AirSampler air = _shape.NewSampler(_width);
        air.SetAir(new(_shape.Atmosphere.Site, _shape.Preset), default);
        var tracer = new PanelTracer(air, _shape.Preset);
        double[] zeniths = Array.ConvertAll(
            ChebyshevSeries.Nodes(HighSky.From, HighSky.To, Terms),
            variable => Math.Acos(HorizonSeries.Elevation(variable)));
        List<double> series = [];
        foreach ((double wet, double dry) in _wet.Nodes.SelectMany(wet => _dry.Nodes.Select(dry => (wet, dry))))
        {
            air.Law = _sharedLaw ?? LawOf(new(dry, wet, 0));
            foreach (double curvature in _curvature.Nodes)
            {
                tracer.Start(1 / curvature);
                double[] terms = ChebyshevSeries.Transform(Sample(tracer, quantity, zeniths));
                if (!(Math.Abs(terms[^1]) + Math.Abs(terms[^2]) <= Tolerance * Math.Abs(terms[0])))
                {
                    return null;
                }

                series.AddRange(terms);
            }
        }

        return [.. series];
    }

    /// <summary>
    /// A ray that the tracer declines is NaN, which spoils the fit. The lowest goes first: its nodes serve all.
    /// </summary>
    private static double[] Sample(PanelTracer tracer, Quantity quantity, double[] zeniths)
    {
        Given given = quantity == Quantity.FromApparent ? Given.Apparent : Given.True;
        var values = new double[zeniths.Length];
        for (int i = zeniths.Length - 1; i >= 0; i--)
        {
            values[i] = tracer.Bend(zeniths[i], given)?.Radians ?? double.NaN;
        }

        for (int i = zeniths.Length - 1; i >= 0; i--)
        {
            DelayKind kind = quantity == Quantity.GroupDelay ? DelayKind.Group : DelayKind.Phase;
            values[i] = quantity is Quantity.FromApparent or Quantity.FromTrue
                ? values[i] / Math.Sin(zeniths[i])
                : tracer.Delay(zeniths[i] - values[i], zeniths[i], kind) ?? double.NaN;
        }

        return values;
    }

    /// <summary>A quantity in which the series are interpolated, between Chebyshev nodes.</summary>
    private sealed class Axis(double from, double to, int count)
    {
        private readonly LagrangeBasis _basis = new(count);

        public int Count => count;

        public IEnumerable<double> Nodes => _basis.Nodes.Select(node => double.Lerp(from, to, node));

        public bool Contains(double value) => value >= from && value <= to;

        /// <summary>Shares each of the weights that are there so far among this axis's nodes.</summary>
        public void Spread(double value, Span<double> weights, int soFar)
        {
            Span<double> shares = stackalloc double[count];
            _basis.At((value - from) / (to - from), shares);
            for (int node = count - 1; node >= 0; node--)
            {
                for (int i = 0; i < soFar; i++)
                {
                    weights[node * soFar + i] = weights[i] * shares[node];
                }
            }
        }
    }

    private readonly ref struct Blending(double[] series, ReadOnlySpan<double> weights, Span<double> terms) : ILaneWork
    {
        private readonly ReadOnlySpan<double> _weights = weights;
        private readonly Span<double> _terms = terms;

        public void Run<T>()
            where T : struct, ILanes<T> => RunWide<Twice<Twice<T>>>();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void RunWide<T>()
            where T : struct, ILanes<T>
        {
            for (int term = 0; term < Terms; term += T.Count)
            {
                T sum = 0.0;
                for (int node = 0; node < _weights.Length; node++)
                {
                    sum = T.MulAdd(T.Load(series, node * Terms + term), _weights[node], sum);
                }

                T.Store(sum, _terms, term);
            }
        }
    }
}
