namespace Skybend;

/// <summary>
/// The refractivity of <see cref="TwoLayerAir"/>: in closed form where there is one, and otherwise as a series in each
/// slab. In the dry stratosphere all of n − 1 falls with the density, the dispersion of spectral lines included.
/// </summary>
internal sealed class TwoLayerProfile : RefractivityProfile
{
    private const int Terms = 24;

    private readonly TwoLayerAir _air;
    private readonly IndexLaw _law;
    private readonly RefractivityCoefficients _coefficients;
    private readonly Troposphere<Scalar> _troposphere;
    private readonly AirLayer[] _layers;

    /// <summary>What the closed form leaves out, for each layer but the last; null where that is nothing.</summary>
    private readonly SmoothLayer?[] _remainders;
    private readonly double _stratosphereRefractivity;

    private TwoLayerProfile(in TwoLayerAir air, IndexLaw law, double[] boundaries, double ground)
        : base(boundaries, ground)
    {
        (_air, _law, _coefficients) = (air, law, law.ScaledTo(air.Observer));
        (ColumnScale, StepHeight) = (1 / law.ScaleAt(air.Observer), air.DryHeight);
        _troposphere = air.TroposphereWith<Scalar>(_coefficients);
        _layers = Array.ConvertAll(boundaries[..^1], _air.LayerAt);
        _remainders = new SmoothLayer?[_layers.Length - 1];
        for (int layer = 0; layer < _remainders.Length; layer++)
        {
            AirLayer kind = _layers[layer];
            if (law.HasLines || air.HasColumn || kind == AirLayer.MoistStratosphere)
            {
                _remainders[layer] = SmoothLayer.Fit(
                    h => Remainder(kind, h), boundaries[layer], boundaries[layer + 1], Terms);
            }
        }

        _stratosphereRefractivity = Refractivity(air.At(AirLayer.DryStratosphere, air.DryHeight));
    }

    /// <summary>The sea lies at a height of zero or less.</summary>
    public static TwoLayerProfile Of(in TwoLayerAir air, IndexLaw law, double sea)
    {
        List<double> boundaries = [sea - Atmosphere.DepthBelowSea];
        while (boundaries[^1] < air.DryHeight)
        {
            double foot = boundaries[^1];
            AirLayer layer = air.LayerAt(foot);
            double thickness = air.HasColumn || law.HasLines
                ? air.SmoothThickness(layer, foot)
                : double.PositiveInfinity;
            boundaries.Add(Math.Min(air.LayerTop(layer), foot + thickness));
        }

        return new(air, law, [.. boundaries, air.Top], sea);
    }

    public override (double Value, double Slope) At(int layer, double height)
    {
        if (_layers[layer] == AirLayer.DryStratosphere)
        {
            double value = _stratosphereRefractivity * Thinning(height);
            return (value, -value / _air.StratosphereScaleHeight);
        }

        (double remainder, double remainderSlope) = _remainders[layer]?.At(height) ?? default;
        if (_layers[layer] == AirLayer.MoistStratosphere)
        {
            return (remainder, remainderSlope);
        }

        double rise = height - _air.AnchorHeight;
        double baseOverLocalKelvin = 1 / (1 - _troposphere.Cooling.Value * rise);
        Scalar reduced = Troposphere.ReducedHeight<Scalar>(rise, _troposphere.Cooling);
        Scalar closed = _troposphere.Refractivity(
            _troposphere.ThinningAt(reduced), baseOverLocalKelvin, out Scalar fall);
        return (closed.Value + remainder, remainderSlope - fall.Value * baseOverLocalKelvin);
    }

    public override double Hydrostatic(int layer, double height) => _layers[layer] == AirLayer.DryStratosphere
        ? Refractivity(_air.At(AirLayer.DryStratosphere, _air.DryHeight).DryAtSameDensity) * Thinning(height)
        : Refractivity(_air.At(_layers[layer], height).DryAtSameDensity);

    private double Thinning(double height) => Math.Exp((_air.DryHeight - height) / _air.StratosphereScaleHeight);

    private double Refractivity(AirParcel air) => _coefficients.At(air) + _law.LineDispersion(air);

    private double Remainder(AirLayer layer, double height)
    {
        AirParcel air = _air.At(layer, height);
        if (layer == AirLayer.MoistStratosphere)
        {
            return Refractivity(air);
        }

        double columnWater = _air.HasColumn ? _coefficients.At(air with { Pressure = 0 }) : 0;
        return columnWater + _law.LineDispersion(air);
    }
}
