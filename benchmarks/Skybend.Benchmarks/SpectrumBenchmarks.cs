using System.Diagnostics;
using System.Globalization;

namespace Skybend.Benchmarks;

/// <summary>Spectra of the median Chajnantor sky, from the weather to the last channel, beside ATM.</summary>
internal sealed class SpectrumBenchmarks : IBenchmarkSuite
{
    private const string AtmVariable = "SKYBEND_ATM_COMMAND";

    public string Name => "spectrum";

    public void Run()
    {
        double atm = TimeAtm();
        foreach (VectorWidth width in Workload.Widths)
        {
            double seconds = Time(1000, new() { MaxThreads = 1, Width = width });
            Measure.Report($"1000 channels, one thread, {(int)width} lanes", seconds, atm);
        }

        Measure.Report(
            "1000 channels, one thread, 30° above the horizon",
            Time(1000, new() { MaxThreads = 1, ApparentZenith = Angle.FromDegrees(60) }),
            atm);
        foreach (int count in (int[])[10_000, 100_000, 1_000_000])
        {
            Measure.Report($"{count} channels, one thread", Time(count, new() { MaxThreads = 1 }));
        }

        Measure.Report("1000000 channels, all threads", Time(1_000_000, new()));
    }

    private static double Time(int count, SkyOptions options)
    {
        double[] gigahertz = [.. Enumerable.Range(0, count).Select(i => 1 + 999.0 * i / (count - 1))];
        var channels = new SkyChannel[count];
        var weather = new Weather(Temperature.FromKelvin(270), Pressure.FromHectopascals(560), default);
        Atmosphere Air() => Atmosphere.WithWaterColumn(
            Site.Named("chajnantor"), weather, Length.FromMillimetres(1.22), Length.FromMetres(1160), 7.28);
        return Measure.Seconds(() => new SkySpectrum(Air(), options).At(gigahertz, channels));
    }

    private static double TimeAtm()
    {
        if (Environment.GetEnvironmentVariable(AtmVariable) is not { Length: > 0 } command)
        {
            Console.WriteLine(
                $"  {AtmVariable} is not set, so there are no ratios. "
                + "It names a program that prints ATM's seconds for 1000 channels.");
            return double.NaN;
        }

        using Process peer = Process.Start(new ProcessStartInfo(command) { RedirectStandardOutput = true })!;
        double seconds = double.Parse(peer.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture);
        Measure.Report("ATM, 1000 channels", seconds);
        return seconds;
    }
}
