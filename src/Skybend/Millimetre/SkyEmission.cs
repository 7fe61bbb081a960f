using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Radiative transfer without scattering through isothermal layers.</summary>
internal static class SkyEmission
{
    /// <summary>h/k.</summary>
    public const double KelvinPerGigahertz = Physics.SecondRadiationConstant / Physics.MicrometreGigahertz;

    private const double CosmicKelvin = 2.725;

    /// <summary>Nothing is seen through this much, and its exponential is still a normal number.</summary>
    private const double Opaque = 600;

    /// <summary>
    /// The Rayleigh–Jeans brightness at the ground, from the opacity of each layer along the ray, lowest first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Brightness<T>(T gigahertz, ReadOnlySpan<T> opacities, SkyLayer[] layers)
        where T : struct, ILanes<T>
    {
        T photon = KelvinPerGigahertz * gigahertz, depth = 0.0, below = 1.0, sum = 0.0;
        for (int j = 0; j < layers.Length; j++)
        {
            double kelvin = layers[j].Air.Kelvin;
            depth += opacities[j];
            T above = LaneMath.Exp(-LaneMath.Min(depth, Opaque));
            sum += kelvin * (below - above) / LaneMath.ExpRatio(photon * (1 / kelvin));
            below = above;
        }

        return sum + below * photon / (LaneMath.Exp(photon * (1 / CosmicKelvin)) - 1.0);
    }
}
