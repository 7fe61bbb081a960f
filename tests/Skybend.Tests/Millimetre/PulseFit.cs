using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.LinearAlgebra;
using ComplexVector = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace Skybend.Tests;

/// <summary>What a fit of pulses must assume. The gain is a complex polynomial in frequency.</summary>
internal sealed record PulseSettings(
    double Kelvin = 295,
    double Hectopascals = 1000,
    double Vapour = 10,
    int GainDegree = 3,
    double FromGigahertz = 300,
    double ToGigahertz = 900,
    double TaperedShare = 0.1,
    LineModelForm Form = LineModelForm.Extended)
{
    public AirParcel Air => new(Kelvin, Hectopascals, Vapour);
}

/// <summary>The path w through the assumed air, the factor k, and the humid spectrum that they predict.</summary>
internal sealed record PulseSolution(double Metres, double Factor, Complex[] Spectrum, double RmsResidual);

/// <summary>
/// Measures the factor k on the wet dispersive phase from two terahertz pulses. The dry pulse is passed through
/// exp(−w·(τ/2 + i·k·φ)), with τ and φ the line model's wet opacity and dispersive phase in a metre, and is cut to the
/// record's window. Its spectrum, times a smooth gain for drift and plain delay, is fitted to that of the humid pulse.
/// </summary>
internal sealed class PulseFit
{
    /// <summary>Samples of the padded record: 550 ps, in which a line rings down by ten e-foldings.</summary>
    public const int Padded = 1 << 14;

    private const int MaxSteps = 50;
    private const double Nudge = 1e-5, Converged = 1e-6;

    private readonly PulseSettings _settings;
    private readonly int _samples;
    private readonly int[] _channels;
    private readonly Complex[] _dry;

    /// <summary>τ/2 + i·φ in a metre, for each frequency of the padded record.</summary>
    private readonly Complex[] _exponent;

    public PulseFit(double[] dry, double[] humid, double stepPicoseconds, PulseSettings settings)
    {
        (_settings, _samples) = (settings, dry.Length);
        double spacing = 1e3 / (_samples * stepPicoseconds);
        _channels =
        [
            .. Enumerable.Range(0, _samples / 2)
                .Where(i => i * spacing >= settings.FromGigahertz && i * spacing <= settings.ToGigahertz),
        ];
        Gigahertz = [.. _channels.Select(i => i * spacing)];
        Dry = Channels(dry);
        Humid = Channels(humid);
        _dry = Spectrum(dry, Padded);
        _exponent = Exponents(stepPicoseconds, settings);
    }

    public double[] Gigahertz { get; }

    public Complex[] Dry { get; }

    public Complex[] Humid { get; }

    /// <summary>τ/2 + i·φ in a metre. Above the model's range, its last value is held.</summary>
    public static Complex[] Exponents(double stepPicoseconds, PulseSettings settings)
    {
        Complex At(double gigahertz)
        {
            Complex wet = LineModel.At(settings.Form, gigahertz, settings.Air).Wet;
            return 1e-3 * LineModel.Absorption / 2 * gigahertz * new Complex(wet.Imaginary, wet.Real);
        }

        Complex last = At(LineModel.MaxGigahertz);
        return
        [
            .. Enumerable.Range(0, Padded / 2 + 1)
                .Select(i => 1e3 * i / (Padded * stepPicoseconds))
                .Select(gigahertz => gigahertz < LineModel.MaxGigahertz ? At(gigahertz) : last),
        ];
    }

    /// <summary>With the sign for which a delay lowers the phase, after padding with zeros.</summary>
    public static Complex[] Spectrum(IEnumerable<double> pulse, int length)
    {
        Complex[] values = [.. pulse.Concat(Enumerable.Repeat(0.0, length)).Take(length).Select(x => (Complex)x)];
        Fourier.Forward(values, FourierOptions.Matlab);
        return values;
    }

    /// <summary>The first samples of a padded pulse, after a filter that is given for positive frequencies.</summary>
    public static double[] Filtered(Complex[] spectrum, Func<int, Complex> filter, int samples)
    {
        Complex[] values = new Complex[Padded];
        for (int i = 0; i <= Padded / 2; i++)
        {
            values[i] = spectrum[i] * filter(i) * (i is 0 or Padded / 2 ? 1 : 2);
        }

        Fourier.Inverse(values, FourierOptions.Matlab);
        return [.. values.Take(samples).Select(value => value.Real)];
    }

    /// <summary>Gauss–Newton in w and k, from midway between the two claims. The gain is solved at each step.</summary>
    public PulseSolution Solve(double? heldFactor = null, int? omittedChannel = null)
    {
        (double metres, double factor) = (0.3, heldFactor ?? 1.5);
        for (int step = 0; step < MaxSteps; step++)
        {
            double[] Residuals(double w, double k) => ResidualsOf(Predicted(w, k, omittedChannel), omittedChannel);
            double[] residuals = Residuals(metres, factor);
            IEnumerable<double> Slope(double[] nudged) => residuals.Zip(nudged, (from, to) => (from - to) / Nudge);
            List<IEnumerable<double>> slopes = [Slope(Residuals(metres + Nudge, factor))];
            if (heldFactor is null)
            {
                slopes.Add(Slope(Residuals(metres, factor + Nudge)));
            }

            double[] change = [.. CreateMatrix.DenseOfColumns(slopes).QR().Solve(CreateVector.Dense(residuals))];
            metres += change[0];
            factor += change.ElementAtOrDefault(1);
            if (change.All(one => Math.Abs(one) < Converged))
            {
                double rms = Math.Sqrt(residuals.Sum(r => r * r) / Humid.Sum(h => h.Magnitude * h.Magnitude));
                return new(metres, factor, Predicted(metres, factor, omittedChannel), rms);
            }
        }

        throw new InvalidOperationException("the fit did not converge");
    }

    /// <summary>The jackknife's standard error of k, which allows for the few channels that carry the lines.</summary>
    public double StandardError()
    {
        double[] factors = [.. Enumerable.Range(0, _channels.Length).Select(i => Solve(omittedChannel: i).Factor)];
        double mean = factors.Average();
        return Math.Sqrt((factors.Length - 1) * factors.Average(k => (k - mean) * (k - mean)));
    }

    private double[] ResidualsOf(Complex[] predicted, int? omitted) =>
    [
        .. Humid.Zip(predicted, Complex.Subtract)
            .Where((_, i) => i != omitted)
            .SelectMany(residual => new[] { residual.Real, residual.Imaginary }),
    ];

    private Complex[] Predicted(double metres, double factor, int? omitted)
    {
        Complex Water(int i) => Complex.Exp(-metres * new Complex(_exponent[i].Real, factor * _exponent[i].Imaginary));
        Complex[] passed = Channels(Filtered(_dry, Water, _samples));
        double Scaled(int i) => 2.0 * i / (passed.Length - 1) - 1;
        Matrix<Complex> terms = CreateMatrix.Dense<Complex>(
            passed.Length, _settings.GainDegree + 1, (i, power) => passed[i] * Math.Pow(Scaled(i), power));
        Matrix<Complex> used = omitted is int row ? terms.RemoveRow(row) : terms;
        ComplexVector wanted = CreateVector.DenseOfEnumerable(Humid.Where((_, i) => i != omitted));
        return [.. terms * used.QR().Solve(wanted)];
    }

    /// <summary>A record's spectrum in the band. Its end is tapered, so that lines outside do not leak in.</summary>
    private Complex[] Channels(double[] record)
    {
        double taper = _settings.TaperedShare * _samples;
        double Window(int i) => _samples - i < taper ? Math.Pow(Math.Sin(Math.PI / 2 * (_samples - i) / taper), 2) : 1;
        Complex[] spectrum = Spectrum(record.Select((value, i) => value * Window(i)), _samples);
        return [.. _channels.Select(i => spectrum[i])];
    }
}
