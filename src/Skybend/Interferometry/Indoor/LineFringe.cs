namespace Skybend;

/// <summary>
/// The light of a fringe in a band that holds infrared lines, on samples that resolve them. If the two arms pass T₁ and
/// T₂ of a wavelength, it gives a fringe of amplitude √(T₁·T₂) on a mean intensity of (T₁ + T₂)/2.
/// </summary>
internal sealed class LineFringe
{
    /// <summary>The band is cut into so many parts for the trend of the phase.</summary>
    private const int Parts = 16;

    /// <summary>The share of the light, at either end, whose group delay is too extreme to shape the packet.</summary>
    private const double Tail = 0.1;

    private readonly double[] _groupPaths;

    /// <param name="light">The band.</param>
    /// <param name="segments">Lengths of air; those of the second arm are negative.</param>
    /// <param name="glass">The paths that the glass adds to the phase and the group of a wavelength, in µm.</param>
    public LineFringe(
        DetectedLight light, (double Micrometres, AirParcel Air)[] segments,
        Func<double, (double Phase, double Group)> glass)
    {
        (double Wavenumber, double Weight)[] samples = light.FineSamples();
        Wavelength[] lights = Array.ConvertAll(samples, sample => Wavelength.FromMicrometres(1 / sample.Wavenumber));
        (double Phase, double Group)[] paths = Array.ConvertAll(lights, each => glass(each.Micrometres));
        (double[] first, double[] second) = (new double[lights.Length], new double[lights.Length]);
        foreach ((double length, AirParcel air) in segments)
        {
            var spectrum = new AirSpectrum(light.Nodes.Model, air, withGroup: true);
            double[] depths = length > 0 ? first : second;
            for (int i = 0; i < lights.Length; i++)
            {
                (double phase, double? group, double? perKilometre) = spectrum.At(lights[i]);
                paths[i] = (paths[i].Phase + length * phase, paths[i].Group + length * group!.Value);
                depths[i] += 1e-9 * Math.Abs(length) * (perKilometre ?? 0);
            }
        }

        double[] amplitudes = [.. samples.Select((sample, i) => sample.Weight * Math.Exp(-(first[i] + second[i]) / 2))];
        double amplitude = amplitudes.Sum();
        LineLight.RequireLight(amplitude, light.Nodes.Band);
        Balance = 2 * amplitude
            / samples.Select((sample, i) => sample.Weight * (Math.Exp(-first[i]) + Math.Exp(-second[i]))).Sum();
        Samples = [.. samples.Select((sample, i) => (sample.Wavenumber, amplitudes[i] / amplitude, paths[i].Phase))];
        _groupPaths = Array.ConvertAll(paths, path => path.Group);
    }

    /// <summary>In 1/µm and µm. The weights are the amplitudes, and add up to one.</summary>
    public (double Wavenumber, double Weight, double Path)[] Samples { get; }

    /// <summary>The contrast that the unequal losses of the arms would leave without any dispersion.</summary>
    public double Balance { get; }

    /// <summary>The mean, in µm.</summary>
    public double GroupDelay => Samples.Zip(_groupPaths, (sample, path) => sample.Weight * path).Sum();

    /// <summary>
    /// The delays in µm between which the packet peaks. The group delay in the core of a line is no guide. Where lines
    /// are weak the packet follows the trend of the phase, and where they are opaque the delay in the gaps.
    /// </summary>
    public (double Least, double Most) Delays()
    {
        var parts = Samples.OrderBy(sample => sample.Wavenumber).Chunk(Samples.Length / Parts + 1)
            .Select(part => (
                Weight: part.Sum(sample => sample.Weight),
                Wavenumber: part.Sum(sample => sample.Weight * sample.Wavenumber),
                Turns: part.Sum(sample => sample.Weight * sample.Wavenumber * sample.Path)))
            .Where(part => part.Weight > Tail / Parts)
            .Select(part => (Wavenumber: part.Wavenumber / part.Weight, Turns: part.Turns / part.Weight)).ToArray();
        List<double> delays =
            [.. parts.Zip(parts.Skip(1), (a, b) => (b.Turns - a.Turns) / (b.Wavenumber - a.Wavenumber))];
        double below = 0;
        foreach (int i in Enumerable.Range(0, Samples.Length).OrderBy(i => _groupPaths[i]))
        {
            if (below >= 1 - Tail)
            {
                break;
            }

            below += Samples[i].Weight;
            if (below > Tail)
            {
                delays.Add(_groupPaths[i]);
            }
        }

        return (delays.Min(), delays.Max());
    }
}
