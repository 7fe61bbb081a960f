using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>Absorption that belongs to no line and has no real part, as N″/f in ppm per GHz.</summary>
internal static class Continuum
{
    /// <summary>
    /// Pardo, Cernicharo and Serabyn 2001, which was fitted with uncut lines. ITU-R has a pseudo-line in its place.
    /// </summary>
    public static double Wet(LineModelForm form, AirParcel air)
    {
        if (form == LineModelForm.Itu676)
        {
            return 0;
        }

        // 31.5 Np/km at 225 GHz, for vapour and dry air at 1013 hPa each.
        const double Coefficient = 31.5 / (225.0 * 225 * 1013 * 1013 * LineModel.Absorption);
        return Coefficient * air.Vapour * (air.Pressure - air.Vapour) * Math.Pow(LineAir.Kelvin / air.Kelvin, 3);
    }

    /// <summary>
    /// Collision-induced absorption at low frequency: ITU-R P.676-13, eq. 8, or Rosenkranz, doi:10.21982/M81013.
    /// </summary>
    public static double Dry(LineModelForm form, AirParcel air)
    {
        double dry = air.Pressure - air.Vapour, theta = LineAir.Kelvin / air.Kelvin;
        double coefficient = form == LineModelForm.Itu676
            ? 1.4e-12 * Math.Pow(theta, 3.5)
            : 9.95e-14 / LineModel.Absorption * Math.Pow(theta, 3.22);
        return dry * dry * coefficient;
    }

    /// <summary>The factor by which <see cref="Dry"/> falls with frequency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T DryRollOff<T>(LineModelForm form, T gigahertz)
        where T : struct, ILanes<T> => form == LineModelForm.Itu676
        ? 1.0 / (1.0 + 1.9e-5 * gigahertz * T.Sqrt(gigahertz))
        : 0.5 + 0.5 / (1.0 + gigahertz * gigahertz * (1.0 / (450 * 450)));
}
