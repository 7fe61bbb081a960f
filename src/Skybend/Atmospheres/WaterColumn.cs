using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>What is known of the water above the observer, beyond the humidity at the ground.</summary>
/// <param name="Millimetres">The precipitable water.</param>
/// <param name="ScaleHeight">Metres over which its density falls by a factor e.</param>
internal readonly record struct WaterReadings(double? Millimetres, double? ScaleHeight)
{
    /// <summary>
    /// Metres, for a column of which neither the scale height nor the humidity at the ground is known.
    /// </summary>
    public const double DefaultScaleHeight = 2000;

    public const double MinScaleHeight = 100;
    public const double MaxScaleHeight = 10_000;
    public const double MaxMillimetres = 150;

    public bool IsEmpty => Millimetres is null && ScaleHeight is null;

    /// <summary>The vapour pressure at the ground, in hPa, where no humidity was measured.</summary>
    public double ImpliedVapour(double kelvin) =>
        Millimetres.GetValueOrDefault() / (ScaleHeight ?? DefaultScaleHeight) / WaterColumn.Density(1, kelvin);

    /// <summary>What is wrong with these readings, or null.</summary>
    public string? Fault()
    {
        if (Millimetres is double column && !(column >= 0 && column <= MaxMillimetres))
        {
            return Require.Outside(column, 0, MaxMillimetres, "precipitable water", "mm");
        }

        return ScaleHeight is double height && !(height >= MinScaleHeight && height <= MaxScaleHeight)
            ? Require.Outside(height, MinScaleHeight, MaxScaleHeight, "water scale height", "m")
            : null;
    }
}

/// <summary>
/// The one rule for water: the humidity holds at the ground, and the column holds in total.
/// The density is the exponential of ALMA Memo 590. Where that cannot fit both readings it gains a shallow layer at the
/// ground (too little water) or moist air aloft (too much). Each addition starts from nothing, so the profile is
/// continuous in both readings. Densities are in kg/m³, which is also millimetres of column for each metre of height.
/// </summary>
internal readonly struct WaterColumn
{
    /// <summary>
    /// Real water rarely thins more slowly than this, in metres, and a cold troposphere could not hold it.
    /// </summary>
    private const double TallestFit = 4000;

    /// <summary>
    /// The moist air aloft is u·(1 − u) with u = exp(−h/this): none at the ground, and most at 1.4 km.
    /// </summary>
    private const double AloftScaleHeight = 2000;

    /// <summary>The shallow layer's scale height is at most this share of the main one.</summary>
    private const double ShallowShare = 0.25;

    /// <summary>Metres. Even a column of zero leaves a layer this thin, in which the humidity holds.</summary>
    private const double ThinnestLayer = 1;

    /// <summary>Below the observer the water thickens no faster than over this many metres.</summary>
    private const double SteepestBelow = 1000;

    /// <summary>A scale height that was fitted to the readings meets them only to rounding.</summary>
    private const double Rounding = 1e-12;

    private readonly double _main;
    private readonly double _shallow;
    private readonly double _shallowScaleHeight;
    private readonly double _aloft;

    /// <summary>Shares a column out over the heights.</summary>
    /// <param name="groundDensity">Of the vapour at the observer.</param>
    /// <param name="readings">At least one of the two.</param>
    /// <param name="depth">Metres from the observer to the dry stratosphere.</param>
    /// <param name="stratosphereCapacity">The most millimetres that the stratosphere takes.</param>
    public WaterColumn(double groundDensity, WaterReadings readings, double depth, double stratosphereCapacity)
    {
        double total = TotalOf(groundDensity, readings);
        double fitting = groundDensity > 0 ? total / groundDensity : double.PositiveInfinity;
        ScaleHeight = readings.ScaleHeight ?? Math.Clamp(fitting, WaterReadings.MinScaleHeight, TallestFit);
        _shallowScaleHeight = Math.Clamp(fitting, ThinnestLayer, ShallowShare * ScaleHeight);
        _main = groundDensity;
        if (fitting < ScaleHeight * (1 - Rounding))
        {
            // The two densities add up to that at the ground, and the two columns to the total.
            _main = groundDensity * Math.Max(0, fitting - _shallowScaleHeight) / (ScaleHeight - _shallowScaleHeight);
            _shallow = groundDensity - _main;
        }

        double placed = _main * ScaleHeight * ShareBelow(depth, ScaleHeight);
        placed += _shallow * _shallowScaleHeight * ShareBelow(depth, _shallowScaleHeight);
        double rest = Math.Max(0, total - placed);
        StratosphereMillimetres = Math.Min(rest, stratosphereCapacity);
        double aloftShare = ShareBelow(depth, AloftScaleHeight);
        _aloft = (rest - StratosphereMillimetres) / (AloftScaleHeight * aloftShare * aloftShare / 2);
    }

    /// <summary>Of the main exponential, in metres.</summary>
    public double ScaleHeight { get; }

    public double StratosphereMillimetres { get; }

    /// <summary>The height in metres over which the water below the observer thickens by a factor e.</summary>
    public double ScaleHeightBelow => Math.Max(ScaleHeight, SteepestBelow);

    /// <summary>The whole column in millimetres: as measured, or else from the humidity and the scale height.</summary>
    public static double TotalOf(double groundDensity, WaterReadings readings) =>
        readings.Millimetres ?? groundDensity * readings.ScaleHeight.GetValueOrDefault();

    /// <summary>Of vapour at a pressure in hPa.</summary>
    public static double Density(double vapour, double kelvin) =>
        vapour * (100 * Physics.WaterMolarMass / Physics.GasConstant) / kelvin;

    /// <summary>The density at a height above the observer, up to the stratosphere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Above<T>(T height)
        where T : struct, ILanes<T>
    {
        T aloft = LaneMath.Exp(height * (-1 / AloftScaleHeight));
        T density = _main * LaneMath.Exp(height * (-1 / ScaleHeight)) + _aloft * aloft * (1.0 - aloft);
        return _shallow > 0 ? density + _shallow * LaneMath.Decay(height * (1 / _shallowScaleHeight)) : density;
    }

    /// <summary>The density at a negative height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Below<T>(T height)
        where T : struct, ILanes<T> => (_main + _shallow) * LaneMath.Exp(height * (-1 / ScaleHeightBelow));

    /// <summary>How thick a slab from this height up may be, for the water in it to be smooth.</summary>
    public double SmoothThickness(double height)
    {
        double thickness = Math.Min(
            Slabs.Thickness(height, ScaleHeight), Slabs.Thickness(height, AloftScaleHeight / 2));
        return _shallow > 0 ? Math.Min(thickness, Slabs.Thickness(height, _shallowScaleHeight)) : thickness;
    }

    private static double ShareBelow(double height, double scaleHeight) =>
        1 - LaneMath.Decay<Scalar>(height / scaleHeight).Value;
}
