using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Gives each ray of a batch the passband of its own star. Extinction depends on the true zenith distance, so a ray that is given by
/// its apparent one starts from an estimate, and its refraction is rescaled once the true one is known. Thread-safe.
/// </summary>
internal sealed class BandBatch(BandLight light, bool hasExtinction)
{
    /// <summary>With this, N·sin z/√(cos² z + c) is within about 2 % of the refraction down to 85°.</summary>
    private const double Curvature = 0.0021;

    private readonly BandTable _table = new(light, hasExtinction);
    private readonly double _dryCoefficient = BandRays.Mean(
        light.Weights(light.InverseKelvin, 0), Array.ConvertAll(light.Nodes.Laws, law => law.Coefficients(double.NaN).K1));

    public BandLight Light => light;

    /// <summary>The band for a ray, or null if the ray is impossible or <see cref="Fault"/> has something to say.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BandRefractivity? For(double kelvin, double zenith, Given given, in Weather weather)
    {
        double cosine = Cosine(zenith);
        if (given == Given.Apparent && _table.HasExtinction)
        {
            double refractivity = _dryCoefficient * weather.Pressure.Hectopascals / weather.Temperature.Kelvin, square = cosine * cosine;
            cosine -= refractivity * (1 - square) / Math.Sqrt(square + Curvature);
        }

        return _table.At(kelvin, cosine, weather);
    }

    /// <summary>Whether <see cref="Refine"/> has anything to do.</summary>
    public bool NeedsRefining(Given given) => given == Given.Apparent && _table.HasExtinction;

    /// <summary>The refraction of a ray given by its apparent zenith distance, from what a band of this K1 gave for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Refine(double kelvin, double apparentZenith, in Weather weather, double usedK1, double refraction) =>
        refraction * (_table.At(kelvin, Cosine(apparentZenith + refraction), weather)?.Mean.K1 / usedK1 ?? 1);

    /// <summary>Why a star in valid weather has no band, or null.</summary>
    public string? Fault(double kelvin, double zenith, in Weather weather) => _table.Fault(kelvin, Cosine(zenith), weather);

    private static double Cosine(double zenith) => LaneMath.Sin<Scalar>(Math.PI / 2 - zenith).Value;
}
