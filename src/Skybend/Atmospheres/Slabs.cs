namespace Skybend;

/// <summary>Cuts air into slabs within which a polynomial of low degree follows it.</summary>
internal static class Slabs
{
    /// <summary>Scale heights in the first slab of an exponential.</summary>
    private const double FirstThickness = 2.5;

    /// <summary>Higher slabs hold less of the gas, so each may be thicker by this share of the height.</summary>
    private const double Growth = 0.6;

    /// <summary>How thick a slab may be that starts this far above the foot of an exponential.</summary>
    public static double Thickness(double height, double scaleHeight) =>
        height < Atmosphere.ScaleHeightsKept * scaleHeight
            ? FirstThickness * scaleHeight + Growth * height
            : double.PositiveInfinity;
}
