using Skybend.Formats;

namespace Skybend.Tests;

/// <summary>Invented line lists, and HITRAN's own where they lie beside the checkout.</summary>
internal static class LineSamples
{
    private static readonly string[] WaterFiles = ["0-3000", "2000-3333", "3333-5000", "4545-5405"];
    private static LineList? s_water;

    public static Weather Tunnel { get; } =
        new(Temperature.FromCelsius(16), Pressure.FromHectopascals(744), Humidity.Parse("10%"));

    /// <summary>The manual's invented band of water at 6.3 µm.</summary>
    public static string Example => TestFiles.Example("invented-lines.par");

    public static LineList RealWater => s_water ??= HitranFile.Read([.. WaterFiles.Select(RealFile)]);

    public static string RealFile(string range) => TestFiles.Real($"infrared/h2o-{range}.par.gz");

    public static Wavelength At(double wavenumber) => Wavelength.FromMicrometres(1e4 / wavenumber);

    /// <summary>A rectangular band between two wavenumbers in 1/cm.</summary>
    public static Passband Between(double from, double to) => Passband.FromCurve([1e4 / to, 1e4 / from], [1, 1]);

    public static SpectralLine Line(double centre, double strength, Molecule? molecule = null) =>
        new(molecule ?? Molecule.Water, centre, strength, 0.08, 0.4, 300, 0.7, -0.004);

    public static LineList ListOf(params SpectralLine[] lines) => new(
        lines,
        lines.GroupBy(line => line.Molecule)
            .Select(gas => (gas.Key, gas.Min(line => line.Centre), gas.Max(line => line.Centre))));

    /// <summary>Lines of one molecule, with negligible ones between, so that the list has no hole.</summary>
    public static LineList Unbroken(params SpectralLine[] lines) => ListOf(
        [.. lines, .. Grid(lines[0].Centre, lines[^1].Centre, 20).Select(at => Line(at, 1e-40, lines[0].Molecule))]);

    /// <summary>Lines at random, with strengths over eight decades that add up to a few times those of water.</summary>
    public static LineList Random(int count)
    {
        var random = new Random(count);
        return ListOf(
        [
            .. Enumerable.Range(0, count).Select(_ => new SpectralLine(
                Molecule.Water, 1 + 5000 * random.NextDouble(), 4e-15 / count * Math.Pow(1e-8, random.NextDouble()),
                0.01 + 0.09 * random.NextDouble(), 0.4, 2000 * random.NextDouble(), random.NextDouble(),
                0.02 * (random.NextDouble() - 0.5))),
        ]);
    }

    public static LineSum[] Sums(LineList list, AirParcel air, double[] wavenumbers, bool isPlain = false)
    {
        var sums = new LineSum[wavenumbers.Length];
        var spectrum = new LineSpectrum(list, air, withSlope: true);
        if (isPlain)
        {
            spectrum.PlainAt(wavenumbers, sums);
        }
        else
        {
            spectrum.At(wavenumbers, sums);
        }

        return sums;
    }

    public static double[] Grid(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(i => double.Lerp(from, to, i / (count - 1.0)))];
}
