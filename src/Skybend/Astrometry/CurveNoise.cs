namespace Skybend;

/// <summary>
/// Tells a measured filter from the noise around it. Noise of 10⁻⁴ of the peak is no light to speak of, but it lies far
/// from the band, and a spread of wavelength counts it by the square of that distance.
/// </summary>
/// <remarks>
/// To clip the negative samples alone would keep the positive half of the noise. So the curve is cut into humps, at the
/// samples that are not positive, and a hump is kept whole if it stands clear of the noise. A real leak does.
/// </remarks>
internal static class CurveNoise
{
    /// <summary>A hump stands clear if it is this many times as high as the deepest dip below zero.</summary>
    private const double Clearance = 3;

    /// <summary>A hump above this share of the peak is never noise.</summary>
    private const double Loudest = 0.05;

    /// <summary>Noise that was clipped at zero leaves at least this many faint humps, most of a few samples.</summary>
    private const int FewestSpikes = 10, SpikeSamples = 3;

    /// <summary>The values with zero in place of the noise.</summary>
    public static double[] Removed(double[] values)
    {
        List<(int Start, int Length, double Height)> humps = Humps(values);
        double loudest = Loudest * values.Max();
        double[] spikes =
            [.. humps.Where(hump => hump.Length <= SpikeSamples && hump.Height < loudest).Select(hump => hump.Height)];
        double noise = Math.Max(-values.Min(), spikes.Length >= FewestSpikes ? Usual(spikes) : 0);
        double threshold = Math.Min(Clearance * noise, loudest);

        double[] kept = new double[values.Length];
        foreach ((int start, int length, _) in humps.Where(hump => hump.Height > threshold))
        {
            values.AsSpan(start, length).CopyTo(kept.AsSpan(start));
        }

        return kept;
    }

    /// <summary>The ninth decile, which one narrow leak among the spikes does not move.</summary>
    private static double Usual(double[] heights) => heights.Order().ElementAt(9 * (heights.Length - 1) / 10);

    private static List<(int Start, int Length, double Height)> Humps(double[] values)
    {
        List<(int, int, double)> humps = [];
        for (int start = 0, end; start < values.Length; start = end + 1)
        {
            double height = 0;
            for (end = start; end < values.Length && values[end] > 0; end++)
            {
                height = Math.Max(height, values[end]);
            }

            if (end > start)
            {
                humps.Add((start, end - start, height));
            }
        }

        return humps;
    }
}
