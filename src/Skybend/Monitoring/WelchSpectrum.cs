using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Skybend;

/// <summary>One point of a power spectrum.</summary>
/// <param name="Hertz">The frequency.</param>
/// <param name="Density">One-sided, in the square of the sensor's unit for each hertz.</param>
/// <param name="Segments">
/// The number of half-overlapping segments averaged; the relative error is about one over its root.
/// </param>
public readonly record struct SpectralDensity(double Hertz, double Density, int Segments);

/// <summary>
/// Welch's (1967) method on the stretches between gaps. Each lower octave comes from segments twice as long, made by
/// averaging pairs of samples, so that short stretches serve the high frequencies and long ones reach the low.
/// </summary>
internal sealed class WelchSpectrum
{
    private const int LongestSegment = 256;
    private const int ShortestSegment = 16;

    /// <summary>
    /// Each octave keeps the bins from this one to twice it, where averaging pairs costs about 1 % of the power.
    /// </summary>
    private const int LowestBin = 8;

    private readonly double[] _window;
    private readonly Complex[] _buffer;
    private readonly List<Octave> _octaves = [];

    private WelchSpectrum(int length) => (_window, _buffer) = (Window.HannPeriodic(length), new Complex[length]);

    public static List<SpectralDensity> Of(SensorSeries series)
    {
        double step = series.IntervalSeconds;
        double Samples((int First, int Last, int) stretch) =>
            1 + Math.Floor((series.Seconds[stretch.Last] - series.Seconds[stretch.First]) / step + 1e-6);
        double longest = series.Count < ShortestSegment ? 0 : series.Stretches().Max(Samples);
        if (longest < ShortestSegment)
        {
            return [];
        }

        var spectrum = new WelchSpectrum(1 << BitOperations.Log2((uint)Math.Min(longest, LongestSegment)));
        foreach ((int First, int Last, int) stretch in series.Stretches())
        {
            spectrum._octaves.ForEach(octave => octave.Restart());
            for (int sample = 0, after = stretch.First, count = (int)Samples(stretch); sample < count; sample++)
            {
                double time = Math.Min(series.Seconds[stretch.First] + sample * step, series.Seconds[stretch.Last]);
                spectrum.Add(0, series.Following(time, ref after));
            }
        }

        return spectrum.Points(step);
    }

    private void Add(int level, double sample)
    {
        if (level == _octaves.Count)
        {
            _octaves.Add(new(_window.Length));
        }

        Octave octave = _octaves[level];
        octave.Samples[octave.Filled++] = sample;
        if (octave.Filled % 2 == 0 && _window.Length == LongestSegment)
        {
            Add(level + 1, (sample + octave.Samples[octave.Filled - 2]) / 2);
        }

        if (octave.Filled == _window.Length)
        {
            Transform(octave);
            octave.Filled /= 2;
            octave.Samples.AsSpan(octave.Filled).CopyTo(octave.Samples);
        }
    }

    /// <summary>A drift would leak into every frequency, so the best straight line is taken off first.</summary>
    private void Transform(Octave octave)
    {
        double[] samples = octave.Samples;
        int length = samples.Length;
        double mean = samples.Average(), moment = 0;
        double middle = (length - 1) / 2.0;
        for (int i = 0; i < length; i++)
        {
            moment += (i - middle) * (samples[i] - mean);
        }

        double slope = 12 * moment / (length * (length * length - 1.0));
        for (int i = 0; i < length; i++)
        {
            _buffer[i] = _window[i] * (samples[i] - mean - slope * (i - middle));
        }

        Fourier.Forward(_buffer, FourierOptions.NoScaling);
        for (int bin = 0; bin < octave.Power.Length; bin++)
        {
            octave.Power[bin] += _buffer[bin].MagnitudeSquared();
        }

        octave.Segments++;
    }

    private List<SpectralDensity> Points(double step)
    {
        double windowPower = _window.Sum(weight => weight * weight);
        int lowest = _octaves.FindLastIndex(octave => octave.Segments > 0);
        List<SpectralDensity> points = [];
        for (int level = lowest; level >= 0; level--)
        {
            (Octave octave, double spacing) = (_octaves[level], Math.ScaleB(step, level));

            // Bins 0 and 1 are spoilt by the window and the line taken off. Above the first octaves, neighbours are
            // averaged.
            int end = level == 0 ? octave.Power.Length : 2 * LowestBin;
            for (int bin = level == lowest ? 2 : LowestBin, width; bin < end; bin += width)
            {
                width = Math.Max(1, (1 << BitOperations.Log2((uint)bin)) / LowestBin);
                double power = octave.Power.Skip(bin).Take(width).Average() / octave.Segments;
                double hertz = (bin + (width - 1) / 2.0) / (_window.Length * spacing);
                points.Add(new(hertz, 2 * spacing * power / windowPower, octave.Segments));
            }
        }

        return points;
    }

    private sealed class Octave(int length)
    {
        public double[] Samples { get; } = new double[length];

        public double[] Power { get; } = new double[length / 2];

        public int Filled { get; set; }

        public int Segments { get; set; }

        public void Restart() => Filled = 0;
    }
}
