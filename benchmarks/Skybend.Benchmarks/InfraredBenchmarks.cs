namespace Skybend.Benchmarks;

/// <summary>The infrared index from invented lines, from weather to last channel, beside the plain sum.</summary>
internal sealed class InfraredBenchmarks : IBenchmarkSuite
{
    private const double FirstWavenumber = 420, LastWavenumber = 5000;

    private static readonly Weather Tunnel =
        new(Temperature.FromCelsius(16), Pressure.FromHectopascals(744), Humidity.Parse("10%"));

    public string Name => "infrared";

    public void Run()
    {
        LineList list = Invent(40_000);
        double[] grid = Grid(10_000);
        (LineSum[] fast, LineSum[] plain) = (new LineSum[grid.Length], new LineSum[grid.Length]);
        double plainSeconds =
            Measure.Seconds(() => new LineSpectrum(list, Tunnel.Checked(), false).PlainAt(grid, plain));
        double seconds = Measure.Seconds(() => new LineSpectrum(list, Tunnel.Checked(), false).At(grid, fast));
        double worst = fast.Zip(plain, (a, b) => Math.Abs(a.Real - b.Real)).Max();
        Measure.Report("10000 channels, 40000 lines, the plain vector sum", plainSeconds);
        Measure.Report("10000 channels, 40000 lines", seconds, plainSeconds, Invariant($"n differs by {worst:E1}"));
        foreach ((int channels, int lines) in ((int, int)[])[(40_000, 40_000), (10_000, 160_000), (40_000, 160_000)])
        {
            (LineList more, double[] finer, LineSum[] sums) = (Invent(lines), Grid(channels), new LineSum[channels]);
            Measure.Report(
                $"{channels} channels, {lines} lines",
                Measure.Seconds(() => new LineSpectrum(more, Tunnel.Checked(), false).At(finer, sums)));
        }

        // A quarter of the first case, as dense and about the same middle, since a line's core widens with wavenumber.
        (LineList fewer, double[] middle) = (Invent(10_000, share: 0.25), grid[3750..6250]);
        Measure.Report(
            "2500 channels, 10000 lines, in a quarter of the span",
            Measure.Seconds(() => new LineSpectrum(fewer, Tunnel.Checked(), false).At(middle, fast)));

        AirModel model = AirModel.FromLines(list);
        Atmosphere atmosphere = Atmosphere.TwoLayer(Site.Named("paranal"), Tunnel);
        double micrometres = 6;
        Measure.Report("a ray at a new wavelength, 40000 lines", Measure.Seconds(() =>
            new RayTracer(atmosphere, Wavelength.FromMicrometres(micrometres += 1e-6), model)
                .FromApparent(Angle.FromDegrees(60))));
    }

    private static double[] Grid(int count) =>
        [.. Enumerable.Range(0, count).Select(i => double.Lerp(FirstWavenumber, LastWavenumber, i / (count - 1.0)))];

    /// <summary>Lines at random, with strengths over eight decades that add up to a few times those of water.</summary>
    private static LineList Invent(int count, double share = 1)
    {
        double first = 1 + (1 - share) * (FirstWavenumber + LastWavenumber) / 2;
        var random = new Random(count);
        IEnumerable<SpectralLine> lines = Enumerable.Range(0, count).Select(_ => new SpectralLine(
            Molecule.Water, first + share * LastWavenumber * random.NextDouble(),
            4e-15 / count * Math.Pow(1e-8, random.NextDouble()),
            0.01 + 0.09 * random.NextDouble(), 0.4, 2000 * random.NextDouble(), random.NextDouble(),
            0.02 * (random.NextDouble() - 0.5)));
        return new(lines, [(Molecule.Water, 0, LastWavenumber)]);
    }
}
