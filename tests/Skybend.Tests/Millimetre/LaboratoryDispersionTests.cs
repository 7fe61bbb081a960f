using System.Globalization;
using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;
using Skybend.Cli;
using Skybend.Formats;

namespace Skybend.Tests;

/// <summary>The factor k on the wet dispersive phase, which is 1 if it is causal and 2 in ATM.</summary>
public class LaboratoryDispersionTests
{
    /// <summary>The room's weather was not recorded, and the rest is a matter of choice. Each is varied.</summary>
    private static readonly (string Name, PulseSettings[] Settings)[] Assumptions =
    [
        ("temperature", [new(Kelvin: 288), new(Kelvin: 303)]),
        ("pressure", [new(Hectopascals: 940), new(Hectopascals: 1040)]),
        ("humidity", [new(Vapour: 5), new(Vapour: 20)]),
        ("gain", [new(GainDegree: 2), new(GainDegree: 5)]),
        ("band", [new(FromGigahertz: 400), new(ToGigahertz: 850)]),
        ("taper", [new(TaperedShare: 0), new(TaperedShare: 0.3)]),
        ("line model", [new(Form: LineModelForm.Itu676)]),
    ];

    [Fact]
    public void RealPulsesHaveTheCausalPhaseAndNotAtms()
    {
        Func<PulseSettings, PulseFit> pulses = RealPulses();
        PulseFit fit = pulses(new());
        PulseSolution best = fit.Solve();
        double noise = fit.StandardError(), variance = noise * noise;
        foreach ((string name, PulseSettings[] settings) in Assumptions)
        {
            double shift = settings.Max(other => Math.Abs(pulses(other).Solve().Factor - best.Factor));
            variance += shift * shift;
            Report($"{name} moves k by up to {shift:F4}");
        }

        double error = Math.Sqrt(variance);
        Report($"k = {best.Factor:F3} ± {error:F3} (noise {noise:F3}), w = {best.Metres:F3} m");
        Report($"rms residual: {fit.Solve(1).RmsResidual:P2} for k = 1, {fit.Solve(2).RmsResidual:P2} for k = 2");
        Assert.InRange(best.Factor, 1 - 2 * error, 1 + 2 * error);
        Assert.True(2 - best.Factor > 5 * error);
    }

    [Theory]
    [InlineData(450, 650)]
    [InlineData(650, 900)]
    public void EachStrongLineShowsItAlone(double from, double to)
    {
        PulseFit fit = RealPulses()(new(FromGigahertz: from, ToGigahertz: to, GainDegree: 1));
        (double factor, double error) = (fit.Solve().Factor, fit.StandardError());
        Report($"k = {factor:F3} ± {error:F3}");
        Assert.InRange(factor, 1 - 2 * error, 1 + 2 * error);
        Assert.True(2 - factor > 5 * error);
    }

    /// <summary>
    /// The pulses have the real ones' sampling, an echo, a drift of gain and delay, and noise. Their phase is not the
    /// model's: it is k times the one that causality gives to the model's opacity.
    /// </summary>
    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(1, 1e-3)]
    [InlineData(2, 1e-3)]
    public void TheFitRecoversTheFactorOfSyntheticPulses(double factor, double rmsNoise)
    {
        const int Samples = 2250;
        const double Step = 1 / 30.0, Metres = 0.4;
        static double Cycle(double picoseconds) => picoseconds / 0.25 * Math.Exp(-picoseconds * picoseconds / 0.125);
        double[] Pulse(double at) =>
            [.. Enumerable.Range(0, Samples).Select(i => Cycle(i * Step - at) + 0.25 * Cycle(i * Step - at - 23))];

        Complex[] causal = Causal([.. PulseFit.Exponents(Step, new()).Select(exponent => exponent.Real)]);
        double[] humid = PulseFit.Filtered(
            PulseFit.Spectrum(Pulse(20.07), PulseFit.Padded),
            i => 0.97 * Complex.Exp(-Metres * new Complex(causal[i].Real, factor * causal[i].Imaginary)),
            Samples);
        var noise = new Normal(0, rmsNoise, new Random(3));
        double[] Noisy(double[] pulse) => [.. pulse.Select(value => value + noise.Sample())];

        var fit = new PulseFit(Noisy(Pulse(20)), Noisy(humid), Step, new());
        (PulseSolution best, double error) = (fit.Solve(), fit.StandardError());
        Report($"k = {best.Factor:F3} ± {error:F3}, w = {best.Metres:F3} m");

        // Without noise, the method's own bias must be small beside the error of the real measurement.
        Assert.Equal(factor, best.Factor, rmsNoise > 0 ? 3 * error : 0.01);
        Assert.True(error < 0.1, "the two claims must lie ten errors apart");
        Assert.Equal(Metres, best.Metres, 0.05 * Metres);
    }

    /// <summary>Redraws the manual's figure if SKYBEND_DRAW is set.</summary>
    [Fact]
    public void TheFigureIsDrawn()
    {
        PulseFit fit = RealPulses()(new());
        (string Name, Complex[] Spectrum, Stroke Stroke)[] curves =
        [
            ("Causal, k = 1", fit.Solve(1).Spectrum, Stroke.Solid),
            ("ATM, k = 2", fit.Solve(2).Spectrum, Stroke.Dashed),
            ("Measured", fit.Humid, Stroke.Dots),
        ];
        var figure = new Figure("A terahertz pulse in room air, over the same pulse in dry air", "Frequency (GHz)");
        void Panel(string label, Func<Complex, double> part)
        {
            figure.Panel(label);
            foreach ((string name, Complex[] spectrum, Stroke stroke) in curves)
            {
                figure.Curve(name, fit.Gigahertz.Zip(spectrum.Zip(fit.Dry, Complex.Divide).Select(part)), stroke);
            }
        }

        Panel("Amplitude ratio", ratio => ratio.Magnitude);
        Panel("Phase lag (rad)", ratio => -ratio.Phase);
        figure.Panel("Misfit (% of the dry pulse)");
        foreach ((string name, Complex[] spectrum, Stroke stroke) in curves[..^1])
        {
            double Misfit(Complex predicted, int i) => 100 * ((predicted - fit.Humid[i]) / fit.Dry[i]).Magnitude;
            figure.Curve(name, fit.Gigahertz.Zip(spectrum.Select(Misfit)), stroke);
        }

        using var svg = new MemoryStream();
        figure.WriteSvg(svg);
        Assert.True(svg.Length > 0);
        if (Environment.GetEnvironmentVariable("SKYBEND_DRAW") is not null)
        {
            File.WriteAllBytes(Path.Combine(TestFiles.Root, "docs", "causal-dispersion.svg"), svg.ToArray());
        }
    }

    /// <summary>The Kramers–Kronig partner of an even real spectrum: nothing of it comes before time zero.</summary>
    private static Complex[] Causal(double[] real)
    {
        const int Half = PulseFit.Padded / 2;
        Complex[] response = [.. Enumerable.Range(0, 2 * Half).Select(i => (Complex)real[Math.Min(i, 2 * Half - i)])];
        Fourier.Inverse(response, FourierOptions.Matlab);
        return PulseFit.Spectrum(response.Take(Half).Select((value, i) => value.Real * (i == 0 ? 1 : 2)), 2 * Half);
    }

    private static Func<PulseSettings, PulseFit> RealPulses()
    {
        double[][] dry = Record("terahertz_purged.dat.gz"), humid = Record("terahertz_humid.dat.gz");
        Assert.Equal(dry.Select(row => row[0]), humid.Select(row => row[0]));
        double step = (dry[^1][0] - dry[0][0]) / (dry.Length - 1);
        return settings => new([.. dry.Select(row => row[1])], [.. humid.Select(row => row[1])], step, settings);
    }

    /// <summary>Rows of picoseconds and field.</summary>
    private static double[][] Record(string name)
    {
        using var text = new StreamReader(InputFile.Open(TestFiles.Real("laboratory/" + name)));
        return
        [
            .. text.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Where(line => !line.StartsWith('#'))
                .Select(line => Array.ConvertAll(line.Split('\t'), x => double.Parse(x, CultureInfo.InvariantCulture))),
        ];
    }

    private static void Report(FormattableString line) =>
        TestContext.Current.TestOutputHelper?.WriteLine(Invariant(line));
}
