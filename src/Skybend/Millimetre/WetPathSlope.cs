namespace Skybend;

/// <summary>
/// How the wet path grows with the water column: the two terms of eq. 7 of ALMA Memo 590, in mm of path for each mm of
/// zenith water.
/// </summary>
internal sealed class WetPathSlope
{
    private const double Step = 1e-3;

    private readonly SkySpectrum _drier, _wetter;
    private readonly double _difference;

    public WetPathSlope(SkyColumn column, SkyOptions options)
    {
        double water = column.ZenithWater;
        _drier = new(column.Scaled(water * (1 - Step)), options);
        _wetter = new(column.Scaled(water * (1 + Step)), options);
        _difference = 2 * Step * water;
        NonDispersive = column.WetPath / water;
    }

    public double NonDispersive { get; }

    public double Dispersive(double gigahertz) => Dispersive([gigahertz])[0];

    public double[] Dispersive(ReadOnlySpan<double> gigahertz)
    {
        var drier = new SkyChannel[gigahertz.Length];
        var wetter = new SkyChannel[gigahertz.Length];
        _drier.At(gigahertz, drier);
        _wetter.At(gigahertz, wetter);
        static double PathOf(SkyChannel channel) => channel.WetDispersivePath.Millimetres;
        return [.. wetter.Zip(drier, (more, less) => (PathOf(more) - PathOf(less)) / _difference)];
    }
}
