namespace Skybend;

/// <summary>
/// A measured profile above one site, reduced to the same few levels whatever its source. So two profiles can be mixed
/// level by level, and a ray costs the same through any of them. It is immutable.
/// </summary>
/// <remarks>
/// Each quantity is the broken line that fits the profile best, by least squares, and that keeps its value at the site.
/// Such a line also keeps the weight and the mean height of each deep layer, which is what a ray feels.
/// </remarks>
internal sealed class AloftLevels
{
    /// <summary>Points at which the profile is read within each layer.</summary>
    private const int Samples = 16;

    /// <summary>kg/m³. Even air without a measured humidity holds this, so that a water column can scale it.</summary>
    private const double LeastDensity = 1e-12;

    /// <summary>Takes the air of a sounding above its atmosphere's site.</summary>
    public AloftLevels(SoundedAtmosphere air)
    {
        Ground = air.Surface;
        AirParcel[] samples =
        [
            .. from layer in Enumerable.Range(0, Count - 1)
               from sample in Enumerable.Range(0, Samples)
               select air.AirAt(
                   air.Site.Height.Metres + double.Lerp(Heights[layer], Heights[layer + 1], Share(sample))),
        ];
        Coldness = Fit(ColdnessOf, samples);

        // Beside a sharp layer of water the best line dips below zero. It is cut off there, and ends at zero, and the
        // rest is scaled to keep the column.
        double[] water = Fit(DensityOf, samples);
        double column = ColumnOf(water);
        water = [.. water[..^1].Select(density => Math.Max(density, LeastDensity)), 0];
        double atGround = Weights[0] * water[0];
        double scale = Math.Clamp((column - atGround) / (ColumnOf(water) - atGround), 0.5, 2);
        Water = [water[0], .. water[1..].Select(density => scale * density)];
    }

    /// <summary>Metres above the site. They lie closest near the ground, where a low ray runs longest.</summary>
    public static double[] Heights { get; } =
    [
        0, 60, 150, 300, 550, 900, 1350, 1900, 2600, 3400, 4400, 5600, 7000, 8600, 10_300, 12_000, 14_000, 16_500,
        20_000, 25_000, 32_000,
    ];

    public static int Count => Heights.Length;

    /// <summary>The metres for which each level stands in an integral over the height.</summary>
    public static double[] Weights { get; } =
        [
            .. Heights.Select(
                (_, level) => (Heights[Math.Min(level + 1, Count - 1)] - Heights[Math.Max(level - 1, 0)]) / 2),
        ];

    /// <summary>The profile's own air at the site.</summary>
    public AirParcel Ground { get; }

    /// <summary>The inverse of the virtual temperature, in which the fall of ln P is linear.</summary>
    public double[] Coldness { get; }

    /// <summary>The density of the vapour, in kg/m³; none at the last level.</summary>
    public double[] Water { get; }

    public static double ColdnessOf(AirParcel air) => air.DryAtSameDensity.Pressure / (air.Pressure * air.Kelvin);

    public static double DensityOf(AirParcel air) => WaterColumn.Density(air.Vapour, air.Kelvin);

    /// <summary>The millimetres of water that some densities hold.</summary>
    public static double ColumnOf(ReadOnlySpan<double> densities)
    {
        double column = 0;
        for (int level = 0; level < Count; level++)
        {
            column += Weights[level] * densities[level];
        }

        return column;
    }

    private static double Share(int sample) => (sample + 0.5) / Samples;

    /// <summary>
    /// The normal equations of a broken line are tridiagonal: a layer of thickness d ties each of its ends to itself by
    /// d/3 and to the other by d/6. They are solved by elimination from the top down to the fixed value at the ground.
    /// </summary>
    private double[] Fit(Func<AirParcel, double> quantity, AirParcel[] samples)
    {
        static double Thickness(int layer) => Heights[layer + 1] - Heights[layer];
        var sums = new double[Count];
        for (int i = 0; i < samples.Length; i++)
        {
            (int layer, int sample) = Math.DivRem(i, Samples);
            double amount = quantity(samples[i]) * Thickness(layer) / Samples;
            sums[layer] += amount * (1 - Share(sample));
            sums[layer + 1] += amount * Share(sample);
        }

        double[] diagonal = Array.ConvertAll(Weights, weight => 2 * weight / 3);
        for (int level = Count - 2; level > 0; level--)
        {
            double factor = Thickness(level) / 6 / diagonal[level + 1];
            diagonal[level] -= factor * Thickness(level) / 6;
            sums[level] -= factor * sums[level + 1];
        }

        var values = new double[Count];
        values[0] = quantity(Ground);
        for (int level = 1; level < Count; level++)
        {
            values[level] = (sums[level] - Thickness(level - 1) / 6 * values[level - 1]) / diagonal[level];
        }

        return values;
    }
}

/// <summary>The profile at one moment, between two that were measured.</summary>
/// <param name="Earlier">The one before.</param>
/// <param name="Later">The one after; or the same.</param>
/// <param name="Share">Of the later one, from 0 to 1.</param>
internal readonly record struct AloftMix(AloftLevels Earlier, AloftLevels Later, double Share)
{
    public double Of(Func<AloftLevels, double> quantity) => double.Lerp(quantity(Earlier), quantity(Later), Share);
}
