using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// The air over which a polynomial is fitted, bounds included. The limit on the vapour falls as a power of the
/// temperature, since cold air with much water would cost many terms and does not occur.
/// </summary>
internal sealed class AirRange
{
    /// <summary>The dry pressure in hPa. The highest total on record is 1084.</summary>
    public const double MostDry = 1100;

    private readonly double _hottestVapour;
    private readonly bool _isSteep;

    private AirRange(double coldest, double hottest, double hottestVapour, bool isSteep)
    {
        Coldest = coldest;
        Hottest = hottest;
        _hottestVapour = hottestVapour;
        _isSteep = isSteep;
    }

    /// <summary>
    /// Two-layer tropospheres. Ground at 230 K and 10 K/km give 120 K at 11 km. The limit on the vapour goes as T¹⁶,
    /// and is 8 % or more above saturated ground and the T^18.36 that follows from it.
    /// </summary>
    public static AirRange Troposphere { get; } = new(coldest: 119, hottest: 318, hottestVapour: 104, isSteep: true);

    /// <summary>
    /// Measured profiles, and two-layer air to 6.5 K/km over ground at 230 K. The limit on the vapour goes as T⁸: 7 %
    /// of the pressure at 307 K, 5 times saturation at 273 K and 15 times at 250 K.
    /// </summary>
    public static AirRange Soundings { get; } = new(coldest: 155, hottest: 325, hottestVapour: 120, isSteep: false);

    public double Coldest { get; }

    public double Hottest { get; }

    /// <summary>In hPa.</summary>
    public double MostVapour(double kelvin) => MostVapour<Scalar>(kelvin).Value;

    /// <summary>1 in the lanes whose points all lie in the range, and 0 in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Contains<T>(ReadOnlySpan<T> kelvin, ReadOnlySpan<T> pressure, ReadOnlySpan<T> vapour)
        where T : struct, ILanes<T>
    {
        T all = 1.0;
        for (int i = 0; i < kelvin.Length; i++)
        {
            all *= Contains(kelvin[i], pressure[i], vapour[i]);
        }

        return all;
    }

    /// <summary>1 in the lanes that lie in the range, and 0 in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Contains<T>(T kelvin, T pressure, T vapour)
        where T : struct, ILanes<T>
    {
        // The first test involves all three values, so it fails if any is not a number. The slack admits its bound.
        const double Slack = 1e-9;
        T dry = pressure - vapour;
        T inside = T.IfLess(T.MulAdd(kelvin, 0.0, dry), MostDry + Slack, 1.0, 0.0);
        inside = T.IfLess(dry, 0.0, 0.0, inside);
        inside = T.IfLess(kelvin, Coldest, 0.0, inside);
        inside = T.IfLess(Hottest, kelvin, 0.0, inside);
        inside = T.IfLess(vapour, 0.0, 0.0, inside);
        return T.IfLess(MostVapour(kelvin), vapour, 0.0, inside);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T MostVapour<T>(T kelvin)
        where T : struct, ILanes<T>
    {
        T ratio = kelvin * (1 / Hottest);
        T square = ratio * ratio;
        T fourth = square * square;
        T eighth = fourth * fourth;
        return _hottestVapour * (_isSteep ? eighth * eighth : eighth);
    }
}
