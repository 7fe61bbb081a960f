namespace Skybend;

/// <summary>A troposphere of constant lapse rate and relative humidity under an isothermal stratosphere (Mangum section 2.1).</summary>
internal sealed class TwoLayerAtmosphere : Atmosphere
{
    private readonly double _lapse;
    private readonly double _hydrostaticRate;

    /// <summary>The troposphere is anchored at the observer, or at the tropopause if the observer flies above it.</summary>
    private readonly double _anchorHeight;
    private readonly AirParcel _anchor;
    private readonly AirParcel _tropopause;
    private readonly AirParcel _observer;

    public TwoLayerAtmosphere(Site site, AirParcel observer, double lapseRate, Preset preset)
        : base(site, preset)
    {
        _lapse = Troposphere.CheckLapseRate(lapseRate) / 1e3;
        _hydrostaticRate = Troposphere.HydrostaticRate(site);
        _observer = observer;
        _anchorHeight = Math.Min(site.Height.Metres, StandardAtmosphere.Tropopause);
        _anchor = Isothermal(observer, _anchorHeight - site.Height.Metres);
        _tropopause = InTroposphere(StandardAtmosphere.Tropopause);
        if (!(_tropopause.Kelvin > 50 && _tropopause.Vapour <= _tropopause.Pressure / 2))
        {
            throw new SkybendException(Invariant(
                $"a lapse rate of {lapseRate} K/km leads to impossible air at 11 km ({_tropopause.Kelvin:F0} K, vapour {_tropopause.Vapour:G3} hPa); use a sounding, or a rate nearer 6.5"));
        }
    }

    private double StratosphereScaleHeight => _tropopause.Kelvin / _hydrostaticRate;

    internal override AirParcel AirAt(double height) =>
        height == Site.Height.Metres ? _observer
        : height <= StandardAtmosphere.Tropopause ? InTroposphere(height)
        : Isothermal(_tropopause, height - StandardAtmosphere.Tropopause);

    internal override RefractivityProfile Profile(IndexLaw law)
    {
        double scale = law.ScaleAt(_observer);
        double sea = Math.Min(0, Site.Height.Metres);
        double[] heights = [sea - Cellar, _anchorHeight, StandardAtmosphere.Tropopause, Top];
        double[] boundaries = [.. heights.Distinct().Select(height => height - Site.Height.Metres)];
        return new TwoLayerProfile(this, law, scale * law.Coefficients(_observer.Co2Ppm), boundaries, sea - Site.Height.Metres)
        {
            ColumnScale = (1 / scale, 1 / scale),
        };
    }

    private double Top => Math.Max(Site.Height.Metres, StandardAtmosphere.Tropopause) + ScaleHeightsKept * StratosphereScaleHeight;

    private Troposphere<Scalar> TroposphereWith(RefractivityCoefficients k) =>
        new(_anchor.Kelvin, _anchor.Pressure, _anchor.Vapour, _lapse, _hydrostaticRate, k.K1, k.K2, k.K3);

    private AirParcel InTroposphere(double height)
    {
        Troposphere<Scalar> troposphere = TroposphereWith(default);
        Scalar reduced = Troposphere.ReducedHeight<Scalar>(height - _anchorHeight, troposphere.Cooling);
        Scalar pressure = troposphere.Pressure(reduced, _anchor.Pressure, _anchor.Vapour, out Scalar vapour);
        return new(_anchor.Kelvin - _lapse * (height - _anchorHeight), pressure.Value, vapour.Value, _anchor.Co2Ppm);
    }

    private AirParcel Isothermal(AirParcel air, double rise)
    {
        double thinning = Math.Exp(-rise * _hydrostaticRate / air.Kelvin);
        return air with { Pressure = air.Pressure * thinning, Vapour = air.Vapour * thinning };
    }

    private sealed class TwoLayerProfile : RefractivityProfile
    {
        private const int LineTerms = 20;

        private readonly TwoLayerAtmosphere _atmosphere;
        private readonly IndexLaw _law;
        private readonly RefractivityCoefficients _coefficients;
        private readonly Troposphere<Scalar> _troposphere;
        private readonly SmoothLayer[]? _lines;
        private readonly double _stratosphereBase;

        public TwoLayerProfile(TwoLayerAtmosphere atmosphere, IndexLaw law, RefractivityCoefficients k, double[] boundaries, double ground)
            : base(boundaries, ground)
        {
            (_atmosphere, _law, _coefficients) = (atmosphere, law, k);
            _troposphere = atmosphere.TroposphereWith(k);
            double site = atmosphere.Site.Height.Metres;
            if (law.HasLines)
            {
                _lines = SmoothLayer.Fit(h => law.LineDispersion(atmosphere.AirAt(site + h)), boundaries[..^1], LineTerms);
            }

            // Above the tropopause n − 1 falls exponentially; it is anchored at an observer up there.
            _stratosphereBase = Math.Max(0, boundaries[^2]);
            AirParcel air = atmosphere.AirAt(site + _stratosphereBase);
            StratosphereRefractivity = k.At(air) + law.LineDispersion(air);
        }

        private double StratosphereRefractivity { get; }

        public override (double Value, double Slope) At(int layer, double height)
        {
            if (layer == Boundaries.Length - 2)
            {
                double rate = -1 / _atmosphere.StratosphereScaleHeight;
                double value = StratosphereRefractivity * Math.Exp(rate * (height - _stratosphereBase));
                return (value, rate * value);
            }

            double rise = height + (_atmosphere.Site.Height.Metres - _atmosphere._anchorHeight);
            double coldness = 1 / (1 - _troposphere.Cooling.Value * rise);
            Scalar smooth =
                _troposphere.Refractivity(Troposphere.ReducedHeight<Scalar>(rise, _troposphere.Cooling), coldness, out Scalar fall);
            (double lines, double linesSlope) = _lines?[layer].At(height) ?? default;
            return (smooth.Value + lines, linesSlope - fall.Value * coldness);
        }

        public override double Hydrostatic(int layer, double height)
        {
            bool inStratosphere = layer == Boundaries.Length - 2;
            AirParcel dry =
                _atmosphere.AirAt(_atmosphere.Site.Height.Metres + (inStratosphere ? _stratosphereBase : height)).DryAtSameDensity;
            double value = _coefficients.At(dry) + _law.LineDispersion(dry);
            return inStratosphere ? value * At(layer, height).Value / StratosphereRefractivity : value;
        }
    }
}
