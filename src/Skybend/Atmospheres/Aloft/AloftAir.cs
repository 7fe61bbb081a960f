using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>
/// Air in which the weather holds at the observer and fades into a measured profile above, by height in metres above
/// the observer. Its pressure follows from that at the observer, in hydrostatic balance. An instance can be filled
/// again and again, by one thread.
/// </summary>
/// <remarks>
/// Layer 0 lies below the observer, the next ones between the <see cref="AloftLevels"/>, and the last is isothermal
/// and dry.
/// The coldness u = 1/Tv and the vapour's density are linear within each, so ln P = −∫ g·M/R·u dh is a parabola.
/// </remarks>
internal sealed class AloftAir
{
    /// <summary>
    /// Metres over which the ground's departure from the profile fades by a factor e. Between ascents half a day or a
    /// day apart, anything from 300 m to 2 km predicts the bending about equally well.
    /// </summary>
    private const double FadeHeight = 1000;

    private static readonly double[] Fades = Array.ConvertAll(AloftLevels.Heights, h => Math.Exp(-h / FadeHeight));

    private readonly Layer[] _layers = new Layer[AloftLevels.Count + 1];

    public static int TopLayer => AloftLevels.Count;

    public AirParcel Observer { get; private set; }

    public double Top => _layers[TopLayer].Foot + Atmosphere.ScaleHeightsKept * ScaleHeightIn(TopLayer);

    /// <summary>The layer that holds a height; on a boundary, the one above it.</summary>
    public static int LayerAt(double height) => Intervals.FirstAbove(AloftLevels.Heights, height);

    /// <summary>Takes up the air of a row. A column is in millimetres, and holds in total.</summary>
    public void Set(in Place place, AirParcel observer, in AloftMix profile, double? column)
    {
        Observer = observer;
        Span<double> coldness = stackalloc double[AloftLevels.Count], water = stackalloc double[AloftLevels.Count];
        for (int level = 0; level < AloftLevels.Count; level++)
        {
            coldness[level] = double.Lerp(
                profile.Earlier.Coldness[level], profile.Later.Coldness[level], profile.Share);
            water[level] = double.Lerp(profile.Earlier.Water[level], profile.Later.Water[level], profile.Share);
        }

        Join(coldness, water, observer);
        if (column is double millimetres)
        {
            ScaleTo(millimetres, water);
        }

        Stack(place, coldness, water);
    }

    public double LayerTop(int layer) => layer == TopLayer ? Top : AloftLevels.Heights[layer];

    /// <summary>How thick a slab from a height may be, for the air in it to be smooth.</summary>
    public double SmoothThickness(int layer, double height) => layer == 0
        ? WaterReadings.DefaultScaleHeight
        : Slabs.Thickness(layer == TopLayer ? height - _layers[layer].Foot : 0, ScaleHeightIn(layer));

    public AirParcel At(double height)
    {
        (Scalar kelvin, Scalar pressure, Scalar vapour) = At<Scalar>(LayerAt(height), height);
        return new(kelvin.Value, pressure.Value, vapour.Value, Observer.Co2Ppm);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Kelvin, T Pressure, T Vapour) At<T>(int layer, T height)
        where T : struct, ILanes<T>
    {
        ref readonly Layer air = ref _layers[layer];
        T rise = height - air.Foot;
        T pressure = Observer.Pressure * LaneMath.Exp(air.LogPressureAt(rise));
        T coldness = T.MulAdd(rise, air.ColdnessSlope, air.Coldness);

        // From u = (1 − lightness·e/P)/T, in which e/T is known from the density.
        T vapourPerKelvin = T.MulAdd(rise, air.WaterSlope, air.Water) * (1 / WaterColumn.Density(1, 1));
        T kelvin = pressure / T.MulAdd(coldness, pressure, Physics.WaterLightness * vapourPerKelvin);
        return (kelvin, pressure, vapourPerKelvin * kelvin);
    }

    /// <summary>
    /// Makes the profile meet the weather at the ground. Moister ground adds water to it, and drier ground takes a
    /// share away, so that none is ever negative.
    /// </summary>
    private static void Join(Span<double> coldness, Span<double> water, AirParcel observer)
    {
        double colder = AloftLevels.ColdnessOf(observer) - coldness[0];
        double moister = AloftLevels.DensityOf(observer) - water[0];
        double added = Math.Max(moister, 0);
        double share = moister > 0 ? 0 : moister / water[0];
        for (int level = 0; level < coldness.Length; level++)
        {
            coldness[level] += colder * Fades[level];
            water[level] += (added + share * water[level]) * Fades[level];
        }
    }

    /// <summary>
    /// Scales the water aloft, the less the nearer the ground. If the column is too small even for what that leaves,
    /// all but the ground's own level is thinned alike.
    /// </summary>
    private static void ScaleTo(double column, Span<double> water)
    {
        (double near, double aloft) = (0, 0);
        for (int level = 1; level < water.Length; level++)
        {
            near += AloftLevels.Weights[level] * water[level] * Fades[level];
            aloft += AloftLevels.Weights[level] * water[level] * (1 - Fades[level]);
        }

        double rest = Math.Max(0, column - AloftLevels.Weights[0] * water[0]);
        double nearScale = rest >= near ? 1 : rest / near;
        double aloftScale = rest >= near ? (rest - near) / aloft : 0;
        for (int level = 1; level < water.Length; level++)
        {
            water[level] *= double.Lerp(aloftScale, nearScale, Fades[level]);
        }
    }

    private double ScaleHeightIn(int layer) => 1 / (_layers[layer].Rate * _layers[layer].Coldness);

    private void Stack(in Place place, ReadOnlySpan<double> coldness, ReadOnlySpan<double> water)
    {
        double[] heights = AloftLevels.Heights;
        double gravity = Gravity.AtSeaLevel(place.Latitude) - Gravity.FreeAirGradient * place.Height;
        double RateAt(double height) => Troposphere.MassOverGasConstant * (gravity - Gravity.FreeAirGradient * height);

        // Below the observer the air warms at the standard rate and grows moister.
        double cooling = StandardAtmosphere.LapseRate / 1e3 * coldness[0] * coldness[0];
        _layers[0] = new(0, 0, RateAt(0), coldness[0], cooling, water[0], -water[0] / WaterReadings.DefaultScaleHeight);
        double logPressure = 0;
        for (int level = 0; level < TopLayer - 1; level++)
        {
            double thickness = heights[level + 1] - heights[level];
            var layer = new Layer(
                heights[level], logPressure, RateAt(heights[level] + thickness / 2),
                coldness[level], (coldness[level + 1] - coldness[level]) / thickness,
                water[level], (water[level + 1] - water[level]) / thickness);
            _layers[level + 1] = layer;
            logPressure = layer.LogPressureAt<Scalar>(thickness).Value;
        }

        _layers[TopLayer] = new(heights[^1], logPressure, RateAt(heights[^1]), coldness[^1], 0, 0, 0);
    }

    /// <summary>The values at a layer's foot, with their change for each metre. The rate is g·M/R, in K/m.</summary>
    private readonly record struct Layer(
        double Foot, double LogPressure, double Rate, double Coldness, double ColdnessSlope, double Water,
        double WaterSlope)
    {
        /// <summary>Of the pressure over that at the observer.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T LogPressureAt<T>(T rise)
            where T : struct, ILanes<T> => LogPressure - Rate * rise * T.MulAdd(rise, ColdnessSlope / 2, Coldness);
    }
}
