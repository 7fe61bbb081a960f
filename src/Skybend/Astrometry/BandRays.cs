namespace Skybend;

/// <summary>
/// The nodes of a passband in one atmosphere. A star's colours share one true direction, so that is where the mean is
/// taken.
/// </summary>
internal sealed class BandRays
{
    private const int MaxSteps = 20;

    private readonly RayTracer[] _tracers;
    private readonly ChromaticOptions _options;
    private readonly LineSky? _sky;

    /// <summary>The pressure of the air that scatters; zero if none does.</summary>
    private readonly double _pressure;

    public BandRays(Atmosphere atmosphere, BandNodes nodes, ChromaticOptions options)
        : this(atmosphere, nodes, options, LineSky.Of(atmosphere, nodes))
    {
    }

    /// <summary>With the band's lines in that atmosphere, which take long to sum, already at hand.</summary>
    public BandRays(Atmosphere atmosphere, BandNodes nodes, ChromaticOptions options, LineSky? sky)
    {
        double? azimuth = options.Azimuth is Angle known ? Require.Finite(known.Radians, "azimuth") : null;
        _tracers = Array.ConvertAll(nodes.Laws, law => new RayTracer(atmosphere, law, azimuth));
        (_options, _sky) = (options, sky);
        _pressure = options.Extinction && atmosphere.HasWeather ? atmosphere.Surface.Pressure : 0;
    }

    public bool HasLines => _sky is not null;

    /// <summary>n − 1 at the observer, for each node.</summary>
    private double[] Refractivities => Array.ConvertAll(_tracers, tracer => tracer.Shells.Refractivity);

    public static double Mean(double[] weights, double[] values)
    {
        // Differences from one value keep the rounding of the weights out of the result.
        double sum = 0;
        for (int k = 0; k < values.Length; k++)
        {
            sum += weights[k] * (values[k] - values[0]);
        }

        return values[0] + sum;
    }

    /// <summary>The weights of the nodes in the light that arrives.</summary>
    public double[] Weights(BandLight light, double trueZenith, StarKey? star = null) => _sky is null
        ? light.Weights(star ?? light.Star.Key, Column(light, trueZenith))
        : ThroughLines(_sky, light, trueZenith, star).Weights.OfNodes;

    /// <summary>
    /// The weight, the refraction in radians and the observer's n − 1 for each node, or among lines for each sample.
    /// </summary>
    public (double[] Weights, double[] Refractions, double[] Refractivities) Colours(BandLight light, double trueZenith)
    {
        if (_sky is null)
        {
            return (Weights(light, trueZenith), Refractions(trueZenith), Refractivities);
        }

        (LineWeights weights, LineResponse response) = ThroughLines(_sky, light, trueZenith, null);
        BandNodes nodes = light.Nodes;
        double[] OnGrid(double[] atNodes, double[] ofLines) =>
            [.. nodes.Grid.Wavenumbers.Zip(ofLines, (at, part) => nodes.Interpolate(atNodes, 1e4 / at) + part)];
        return (
            weights.OfSamples,
            OnGrid(Refractions(trueZenith), _sky.Refractions(response)),
            OnGrid(Refractivities, _sky.Refractivities));
    }

    /// <summary>The mean delay in metres. What the lines of a band add is that of the phase.</summary>
    public double Delay(BandLight light, double trueZenith, DelayKind kind, StarKey star) => MeanOf(
        Array.ConvertAll(_tracers, tracer => tracer.DelayAt(Angle.FromRadians(trueZenith), kind).Total.Metres),
        static (sky, response) => sky.Delays(response), light, trueZenith, star);

    /// <summary>The refraction of each node in radians, or NaN.</summary>
    public double[] Refractions(double trueZenith) =>
        Array.ConvertAll(_tracers, tracer => tracer.Bend(trueZenith, Given.True, _options.Method).Radians);

    /// <summary>The mean refraction. It exists only if every colour reaches the observer.</summary>
    public Bending Bend(BandLight light, double zenith, Given given, StarKey? star = null)
    {
        Bending middle = _tracers.Length == 1 || given == Given.Apparent
            ? _tracers[_tracers.Length / 2].Bend(zenith, given, _options.Method)
            : new(0);
        if (_tracers.Length == 1 || !middle.Exists)
        {
            return middle;
        }

        // Secant steps on the mean as a function of the true direction, so that the two directions undo each other.
        double guess = middle.Radians, miss = MeanAt(zenith + guess) - guess, step = miss;
        for (int count = 0; given == Given.Apparent && count < MaxSteps && Math.Abs(miss) > 1e-16; count++)
        {
            double next = MeanAt(zenith + guess + step) - guess - step;
            if (Math.Abs(next) >= Math.Abs(miss) && Math.Abs(miss) < 1e-12)
            {
                break;
            }

            guess += step;
            step = step * next / (miss - next);
            miss = next;
        }

        return double.IsNaN(miss) || (given == Given.Apparent && Math.Abs(miss) > 1e-12)
            ? Bending.None(RayStatus.HitsGround)
            : new(guess + miss);

        double MeanAt(double trueZenith)
        {
            double[] refractions = Refractions(trueZenith);
            return refractions.Any(double.IsNaN)
                ? double.NaN
                : MeanOf(refractions, static (sky, ray) => sky.Refractions(ray), light, trueZenith, star);
        }
    }

    private double MeanOf(
        double[] atNodes, Func<LineSky, LineResponse, double[]> ofLines, BandLight light, double trueZenith,
        StarKey? star)
    {
        if (_sky is null)
        {
            return Mean(Weights(light, trueZenith, star), atNodes);
        }

        (LineWeights weights, LineResponse response) = ThroughLines(_sky, light, trueZenith, star);
        return Mean(weights.OfNodes, atNodes) + Spans.Dot(weights.OfSamples, ofLines(_sky, response));
    }

    private AirColumn Column(BandLight light, double trueZenith) =>
        _pressure > 0 ? Extinction.Along(light.Nodes.Band, Math.Cos(trueZenith), _pressure) : default;

    private (LineWeights Weights, LineResponse Response) ThroughLines(
        LineSky sky, BandLight light, double trueZenith, StarKey? star)
    {
        LineResponse response = sky.ResponseAt(trueZenith, _options.Method);
        double[]? depths = _options.Extinction && !light.Nodes.Band.IncludesAtmosphere ? sky.Depths(response) : null;
        AirColumn column = Column(light, trueZenith);
        return (light.OnGrid.Weights(star ?? light.Star.Key, column, depths), response);
    }
}
