using System.Numerics;

namespace Skybend;

/// <summary>
/// The refractivity N0 + N′ + iN″ of clear air from 1 to 1000 GHz, in ppm, summed line by line at one point.
/// </summary>
internal static class LineModel
{
    public const double MinGigahertz = 1;
    public const double MaxGigahertz = 1000;

    /// <summary>Power absorption in Np/km is this times f·N″. The phase in rad/km is half of it times f·N′.</summary>
    public const double Absorption = 4 * Math.PI / (Physics.SpeedOfLight * 1e-6);

    /// <summary>
    /// N0 = K1·P/T − K2·e/T + K3·e/T², with the total pressure P in hPa (Liebe, Hufford and Cotton 1993).
    /// </summary>
    internal const double K1 = 0.2588 * 300, K2 = K1 - 0.239 * 300, K3 = 4.163 * 300 * 300;

    private static readonly DispersiveFamily[] ItuFamilies =
        [OxygenRelaxation.Family(), OxygenLines.Family(), WaterLines.Family(withPseudoLine: true)];

    private static readonly DispersiveFamily[] ExtendedFamilies =
    [
        ItuFamilies[0], ItuFamilies[1], RareOxygenLines.Family(),
        WaterLines.Family(withPseudoLine: false), HitranWaterLines.Family(),
    ];

    private static readonly Lazy<LineFamily> LazyOzone = new(() => new OzoneLines());

    /// <summary>The ozone lines, which only the extended form has.</summary>
    public static LineFamily Ozone => LazyOzone.Value;

    /// <summary>The lines of oxygen and water.</summary>
    public static ReadOnlySpan<DispersiveFamily> Families(LineModelForm form) =>
        form == LineModelForm.Itu676 ? ItuFamilies : ExtendedFamilies;

    /// <summary>N0, the limit at zero frequency.</summary>
    public static double NonDispersive(AirParcel air) => DryNonDispersive(air) + WetNonDispersive(air);

    public static double DryNonDispersive(AirParcel air) => K1 * (air.Pressure - air.Vapour) / air.Kelvin;

    public static double WetNonDispersive(AirParcel air) => (K1 - K2 + K3 / air.Kelvin) * air.Vapour / air.Kelvin;

    /// <summary>N′ of oxygen and water. Ozone hardly changes a path and is left out.</summary>
    public static double Dispersive(LineModelForm form, double gigahertz, AirParcel air)
    {
        double sum = 0;
        foreach (LineFamily family in Families(form))
        {
            sum += family.IsWet && air.Vapour == 0 ? 0 : Sum(family, gigahertz, air, 0).Real;
        }

        return sum;
    }

    /// <summary>
    /// N′ + iN″ of the water and of the dry air, continua included. The ozone is a partial pressure in hPa.
    /// </summary>
    public static (Complex Wet, Complex Dry) At(LineModelForm form, double gigahertz, AirParcel air, double ozone = 0)
    {
        var wet = new Complex(0, gigahertz * Continuum.Wet(form, air));
        var dry = new Complex(
            0, gigahertz * Continuum.Dry(form, air) * Continuum.DryRollOff<Scalar>(form, gigahertz).Value);
        foreach (LineFamily family in Families(form))
        {
            (family.IsWet ? ref wet : ref dry) += Sum(family, gigahertz, air, 0);
        }

        if (form == LineModelForm.Extended && ozone > 0)
        {
            dry += Sum(Ozone, gigahertz, air, ozone);
        }

        return (wet, dry);
    }

    /// <summary>N′ + iN″ of one family of lines.</summary>
    public static Complex Sum(LineFamily family, double gigahertz, AirParcel air, double ozone)
    {
        var work = new FamilySum(family, gigahertz, air, ozone);
        Lanes.Run(ref work, Lanes.Widest);
        return work.Result;
    }

    private struct FamilySum(LineFamily family, double gigahertz, AirParcel air, double ozone) : ILaneWork
    {
        public Complex Result { get; private set; }

        public void Run<T>()
            where T : struct, ILanes<T>
        {
            var lines = new LineParameters(stackalloc double[3 * family.Centres.Length]);
            family.Fill<T>(air, ozone, lines);
            T square = gigahertz * gigahertz, realSum = 0.0, imaginarySum = 0.0;
            for (int i = 0; i < family.Count; i += T.Count)
            {
                T width = T.Load(lines.Width, i);
                (T pole, T mixedWidth) = LineShape.Terms(T.Load(family.Centres, i), width, T.Load(lines.Mixing, i));
                T strength = T.Load(lines.Strength, i);
                (T real, T imaginary) = LineShape.At(square, strength, pole, width + width, mixedWidth);
                realSum += real;
                imaginarySum += imaginary;
            }

            Result = new(gigahertz * gigahertz * T.Sum(realSum), gigahertz * T.Sum(imaginarySum));
        }
    }
}
