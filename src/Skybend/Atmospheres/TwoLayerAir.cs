using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>The parts of the two-layer atmosphere, within each of which the air is smooth.</summary>
internal enum AirLayer
{
    /// <summary>The troposphere below the observer.</summary>
    BelowObserver,

    Troposphere,

    /// <summary>Isothermal air that keeps its water; only an observer near or above the tropopause has any.</summary>
    MoistStratosphere,

    DryStratosphere,
}

/// <summary>
/// A troposphere of constant lapse rate under an isothermal stratosphere (Mangum section 2.1), by height in metres
/// above the observer. Its water keeps a constant relative humidity, or else follows a <see cref="WaterColumn"/>.
/// </summary>
internal readonly struct TwoLayerAir
{
    /// <summary>
    /// Metres above a high observer in which the air stays moist, so that a measured humidity holds there.
    /// </summary>
    public const double LeastMoistDepth = 4000;

    private const double ColdestTropopause = 50;

    /// <summary>The air at <see cref="AnchorHeight"/>, without any water that belongs to the column.</summary>
    private readonly AirParcel _anchor;
    private readonly AirParcel _tropopause;
    private readonly double _lapse;
    private readonly double _hydrostaticRate;
    private readonly double _stratosphereMixingRatio;
    private readonly WaterColumn _water;

    /// <summary>The lapse rate is in K/km. Nothing is checked: see <see cref="Fault"/>.</summary>
    public TwoLayerAir(in Place place, AirParcel observer, double lapseRate, WaterReadings water, Preset preset)
    {
        Observer = observer;
        HasColumn = !water.IsEmpty;
        _lapse = lapseRate / 1e3;
        _hydrostaticRate = place.HydrostaticRate;
        TropopauseHeight = StandardAtmosphere.Tropopause - place.Height;
        DryHeight = Math.Max(TropopauseHeight, preset == Preset.Slalib ? 0 : LeastMoistDepth);
        AnchorHeight = Math.Min(0, TropopauseHeight);

        double groundDensity = WaterColumn.Density(observer.Vapour, observer.Kelvin);
        double massPerHectopascal = Troposphere.MassPerHectopascal(place.HydrostaticRate);
        if (HasColumn)
        {
            // Water displaces heavier air. Lightening the whole column alike keeps the mass that the pressure implies.
            double displaced = WaterColumn.TotalOf(groundDensity, water) * (1 / MoistAir.MassRatio - 1);
            _hydrostaticRate /= 1 + displaced / (observer.Pressure * massPerHectopascal);
        }

        _anchor = Thinned(HasColumn ? observer with { Vapour = 0 } : observer, AnchorHeight);
        (Scalar kelvin, Scalar pressure, Scalar vapour) = InTroposphere<Scalar>(TropopauseHeight);
        _tropopause = new(kelvin.Value, pressure.Value, vapour.Value);

        _stratosphereMixingRatio = _tropopause.Vapour / _tropopause.Pressure;
        if (HasColumn)
        {
            double airAbove = Thinned(_tropopause, DryHeight - TropopauseHeight).Pressure
                * Troposphere.MassPerHectopascal(_hydrostaticRate);
            double ifAllWater = airAbove * MoistAir.MassRatio;
            _water = new(groundDensity, water, DryHeight, ifAllWater * StandardAtmosphere.StratosphericWater);
            _stratosphereMixingRatio = _water.StratosphereMillimetres / ifAllWater;
        }
        else if (preset != Preset.Slalib)
        {
            _stratosphereMixingRatio = Math.Min(_stratosphereMixingRatio, StandardAtmosphere.StratosphericWater);
        }
    }

    public AirParcel Observer { get; }

    public bool HasColumn { get; }

    public double TropopauseHeight { get; }

    /// <summary>Where the water drops, in a step, to that of the stratosphere.</summary>
    public double DryHeight { get; }

    /// <summary>
    /// The troposphere is anchored at the observer, or at the tropopause if the observer flies above it.
    /// </summary>
    public double AnchorHeight { get; }

    public double StratosphereScaleHeight => _tropopause.Kelvin / _hydrostaticRate;

    public double Top => DryHeight + Atmosphere.ScaleHeightsKept * StratosphereScaleHeight;

    /// <summary>Why this air cannot exist, or null.</summary>
    public string? Fault()
    {
        if (HasColumn && TropopauseHeight < 0)
        {
            return Require.Outside(
                StandardAtmosphere.Tropopause - TropopauseHeight, Site.MinHeight, StandardAtmosphere.Tropopause,
                "the height of a site with a water column", "m");
        }

        if (!(Observer.Vapour <= Observer.Pressure / 2))
        {
            return Require.Outside(
                Observer.Vapour, 0, Observer.Pressure / 2,
                "the vapour pressure that this water column gives at the ground", "hPa");
        }

        if (_tropopause.Kelvin > ColdestTropopause && _tropopause.Vapour <= _tropopause.Pressure / 2)
        {
            return null;
        }

        return Invariant($"a lapse rate of {_lapse * 1e3:G6} K/km leads to impossible air at 11 km ")
            + Invariant($"({_tropopause.Kelvin:F0} K, vapour {_tropopause.Vapour:G3} hPa); ")
            + "use a sounding, or a rate nearer 6.5";
    }

    /// <summary>The layer that holds a height; on a boundary, the one above it.</summary>
    public AirLayer LayerAt(double height)
    {
        if (height < TropopauseHeight)
        {
            return height < 0 ? AirLayer.BelowObserver : AirLayer.Troposphere;
        }

        return height < DryHeight ? AirLayer.MoistStratosphere : AirLayer.DryStratosphere;
    }

    public double LayerTop(AirLayer layer) => layer switch
    {
        AirLayer.BelowObserver => AnchorHeight,
        AirLayer.Troposphere => TropopauseHeight,
        AirLayer.MoistStratosphere => DryHeight,
        _ => Top,
    };

    public AirParcel At(AirLayer layer, double height)
    {
        (Scalar kelvin, Scalar pressure, Scalar vapour) = At<Scalar>(layer, height);
        return new(kelvin.Value, pressure.Value, vapour.Value, Observer.Co2Ppm);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Kelvin, T Pressure, T Vapour) At<T>(AirLayer layer, T height)
        where T : struct, ILanes<T>
    {
        (T kelvin, T pressure, T vapour) = layer <= AirLayer.Troposphere
            ? InTroposphere(height)
            : InStratosphere(height);
        if (layer == AirLayer.DryStratosphere)
        {
            return (kelvin, pressure, pressure * _stratosphereMixingRatio);
        }

        if (HasColumn)
        {
            T density = layer == AirLayer.BelowObserver ? _water.Below(height) : _water.Above(height);
            vapour = density * kelvin * (1 / WaterColumn.Density(1, 1));

            // Far below the observer the exponential would outgrow the air itself.
            vapour = LaneMath.Min(vapour, 0.5 * pressure);
        }

        return (kelvin, pressure, vapour);
    }

    /// <summary>
    /// The troposphere, less any water that belongs to the column, with coefficients of the refractivity.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Troposphere<T> TroposphereWith<T>(RefractivityCoefficients k)
        where T : struct, ILanes<T> =>
        new(_anchor.Kelvin, _anchor.Pressure, _anchor.Vapour, _lapse, _hydrostaticRate, k.K1, k.K2, k.K3);

    /// <summary>How thick a slab from a height may be, for the air in it to be smooth.</summary>
    public double SmoothThickness(AirLayer layer, double height)
    {
        if (layer == AirLayer.DryStratosphere)
        {
            return Slabs.Thickness(height - DryHeight, StratosphereScaleHeight);
        }

        if (HasColumn)
        {
            return height < 0 ? Slabs.Thickness(0, _water.ScaleHeightBelow) : _water.SmoothThickness(height);
        }

        // The scale height of the vapour shrinks with the temperature, so the coldest air counts.
        double coldest = Math.Min(_anchor.Kelvin, _tropopause.Kelvin);
        double fastestRate = Math.Max(Troposphere.VapourExponent * Math.Abs(_lapse), _hydrostaticRate);
        return Slabs.Thickness(Math.Max(0, height), coldest / fastestRate);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T Kelvin, T Pressure, T Vapour) InTroposphere<T>(T height)
        where T : struct, ILanes<T>
    {
        Troposphere<T> troposphere = TroposphereWith<T>(default);
        T rise = height - AnchorHeight;
        T reduced = Troposphere.ReducedHeight(rise, troposphere.Cooling);
        T localOverBase = 1.0 - troposphere.Cooling * rise;
        T pressure = troposphere.Pressure(
            troposphere.ThinningAt(reduced), localOverBase, _anchor.Pressure, _anchor.Vapour, out T vapour);
        return (_anchor.Kelvin - _lapse * rise, pressure, vapour);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T Kelvin, T Pressure, T Vapour) InStratosphere<T>(T height)
        where T : struct, ILanes<T>
    {
        T thinning = LaneMath.Exp((TropopauseHeight - height) * (1 / StratosphereScaleHeight));
        return (_tropopause.Kelvin, _tropopause.Pressure * thinning, _tropopause.Vapour * thinning);
    }

    private AirParcel Thinned(AirParcel air, double rise)
    {
        double thinning = rise == 0 ? 1 : Math.Exp(-rise * _hydrostaticRate / air.Kelvin);
        return air with { Pressure = air.Pressure * thinning, Vapour = air.Vapour * thinning };
    }
}
