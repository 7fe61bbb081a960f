namespace Skybend;

/// <summary>
/// The nodes of a passband in one atmosphere. A star's colours share one true direction, so that is where the mean is taken.
/// </summary>
internal sealed class BandRays
{
    private const int MaxSteps = 20;

    private readonly RayTracer[] _tracers;
    private readonly ChromaticOptions _options;

    /// <summary>The pressure of the air that scatters; zero if none does.</summary>
    private readonly double _pressure;

    public BandRays(Atmosphere atmosphere, BandNodes nodes, ChromaticOptions options)
    {
        double? azimuth = options.Azimuth is Angle known ? Require.Finite(known.Radians, "azimuth") : null;
        _tracers = Array.ConvertAll(nodes.Laws, law => new RayTracer(atmosphere, law, azimuth));
        _options = options;
        _pressure = options.Extinction && atmosphere.HasWeather ? atmosphere.Surface.Pressure : 0;
    }

    /// <summary>n − 1 at the observer, for each node.</summary>
    public double[] Refractivities => Array.ConvertAll(_tracers, tracer => tracer.Shells.Refractivity);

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

    public double[] Weights(BandLight light, double trueZenith, double? inverseKelvin = null) =>
        light.Weights(inverseKelvin ?? light.InverseKelvin, Extinction.Column(light.Nodes.Band, Math.Cos(trueZenith), _pressure));

    /// <summary>The refraction of each node in radians, or NaN.</summary>
    public double[] Refractions(double trueZenith) =>
        Array.ConvertAll(_tracers, tracer => tracer.Bend(trueZenith, Given.True, _options.Method).Radians);

    /// <summary>The mean refraction. It exists only if every colour reaches the observer.</summary>
    public Bending Bend(BandLight light, double zenith, Given given, double? inverseKelvin = null)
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

            (guess, step, miss) = (guess + step, step * next / (miss - next), next);
        }

        return double.IsNaN(miss) || (given == Given.Apparent && Math.Abs(miss) > 1e-12)
            ? Bending.None(RayStatus.HitsGround)
            : new(guess + miss);

        double MeanAt(double trueZenith)
        {
            double[] refractions = Refractions(trueZenith);
            return refractions.Any(double.IsNaN) ? double.NaN : Mean(Weights(light, trueZenith, inverseKelvin), refractions);
        }
    }
}
