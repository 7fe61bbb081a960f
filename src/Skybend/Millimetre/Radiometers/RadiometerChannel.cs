namespace Skybend;

/// <summary>
/// A radiometer's flat filter, with one sideband or two of equal weight. It reads the mean Rayleigh–Jeans brightness.
/// </summary>
public sealed record RadiometerChannel
{
    private const int NodesPerSideband = 16;

    private RadiometerChannel(double centre, double offset, double width, double noise)
    {
        CentreGigahertz = centre;
        OffsetGigahertz = Require.Within(offset, 0, 100, "the offset of a channel's sidebands", "GHz");
        WidthGigahertz = Require.Within(width, 0, 20, "the width of a channel", "GHz");
        NoiseKelvin = Require.Positive(noise, "the noise of a channel", "K");
        SkySpectrum.CheckFrequency(centre - offset - width / 2);
        SkySpectrum.CheckFrequency(centre + offset + width / 2);
    }

    /// <summary>
    /// The four double-sideband channels of ALMA's 183 GHz radiometers, innermost first (Nikolic et al. 2013).
    /// </summary>
    public static IReadOnlyList<RadiometerChannel> Alma { get; } =
        [.. EmbeddedTable.Numbers("wvr-channels.csv").Select(row => DoubleSideband(183.31, row[1], row[2], row[3]))];

    /// <summary>The middle of the one sideband, or the local oscillator between the two.</summary>
    public double CentreGigahertz { get; }

    /// <summary>From the centre to the middle of each sideband; zero if there is only one.</summary>
    public double OffsetGigahertz { get; }

    /// <summary>The full width of each sideband.</summary>
    public double WidthGigahertz { get; }

    /// <summary>The standard deviation of one reading.</summary>
    public double NoiseKelvin { get; }

    /// <summary>A channel with one sideband, up to 20 GHz wide.</summary>
    /// <exception cref="SkybendException">It reaches outside 1 to 1000 GHz, or the noise is not positive.</exception>
    public static RadiometerChannel SingleSideband(double centreGigahertz, double widthGigahertz, double noiseKelvin) =>
        new(centreGigahertz, 0, widthGigahertz, noiseKelvin);

    /// <summary>A channel with a sideband, up to 20 GHz wide, on each side of a local oscillator.</summary>
    /// <exception cref="SkybendException">It reaches outside 1 to 1000 GHz, or the noise is not positive.</exception>
    public static RadiometerChannel DoubleSideband(
        double oscillatorGigahertz, double offsetGigahertz, double widthGigahertz, double noiseKelvin) =>
        new(oscillatorGigahertz, offsetGigahertz, widthGigahertz, noiseKelvin);

    /// <summary>Frequencies and weights that average a spectrum over the channel.</summary>
    internal GaussRule Rule()
    {
        GaussRule rule = GaussRule.Legendre(NodesPerSideband);
        double[] middles = OffsetGigahertz == 0
            ? [CentreGigahertz]
            : [CentreGigahertz - OffsetGigahertz, CentreGigahertz + OffsetGigahertz];
        return new(
            [.. middles.SelectMany(middle => rule.Nodes.Select(node => middle + WidthGigahertz * (node - 0.5)))],
            [.. middles.SelectMany(_ => rule.Weights.Select(weight => weight / middles.Length))]);
    }
}
