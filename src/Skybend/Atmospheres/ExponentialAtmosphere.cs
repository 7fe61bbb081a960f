namespace Skybend;

/// <summary>One gas of an exponential atmosphere.</summary>
/// <param name="Susceptibility">Its share of n² − 1 at the observer, from −0.001 to 0.01.</param>
/// <param name="ScaleHeight">The height over which that falls by a factor e, from 10 m to 100 km.</param>
public readonly record struct ExponentialComponent(double Susceptibility, Length ScaleHeight);

/// <summary>n² − 1 = Σ χ·exp(−h/K) (Mathar 2004, eq. 11 and appendix A).</summary>
internal sealed class ExponentialAtmosphere : Atmosphere
{
    /// <summary>Metres above the observer.</summary>
    public const double DefaultTop = 200_000;

    private readonly ExponentialComponent[] _components;
    private readonly AirParcel? _observer;
    private readonly double? _earthRadius;
    private readonly double _top;

    /// <summary>With the observer's air, the components give only the dry and the wet scale height.</summary>
    public ExponentialAtmosphere(Site site, ExponentialComponent[] components, AirParcel? observer, Length? earthRadius, Length? top)
        : base(site, Preset.None)
    {
        Require.Within(components.Length, 1, 100, "the number of exponential components", "");
        foreach (ExponentialComponent component in components)
        {
            Require.Within(component.Susceptibility, -0.001, 0.01, "susceptibility", "");
            Require.Within(component.ScaleHeight.Metres, 10, 100_000, "scale height", "m");
        }

        (_components, _observer) = (components, observer);
        _earthRadius = earthRadius is Length radius ? Require.Within(radius.Metres / 1e3, 100, 1e9, "Earth radius", "km") * 1e3 : null;
        _top = Require.Within(top?.Metres ?? DefaultTop, 100, 2e6, "the top of the atmosphere", "m");
    }

    internal override bool HasWeather => _observer is not null;

    internal override double EarthRadius(double azimuth) => _earthRadius ?? base.EarthRadius(azimuth);

    internal override AirParcel AirAt(double height)
    {
        AirParcel air = _observer ?? throw new SkybendException(
            "an atmosphere given by its susceptibility has no temperature or pressure; describe it by its weather instead");
        double rise = height - Site.Height.Metres;
        double vapour = air.Vapour * Math.Exp(-rise / _components[1].ScaleHeight.Metres);
        double dry = air.DryAtSameDensity.Pressure * Math.Exp(-rise / _components[0].ScaleHeight.Metres);
        return air with { Pressure = dry + Physics.WaterLightness * vapour, Vapour = vapour };
    }

    internal override RefractivityProfile Profile(IndexLaw law)
    {
        ExponentialComponent[] components = _components;
        double scale = 1;
        if (_observer is AirParcel air)
        {
            double dry = Susceptibility(law.At(air.DryAtSameDensity));
            components =
                [components[0] with { Susceptibility = dry }, components[1] with { Susceptibility = Susceptibility(law.At(air)) - dry }];
            scale = law.ScaleAt(air);
        }

        double sea = -Math.Max(0, Site.Height.Metres);
        return new ExponentialProfile(components, [sea - Cellar, _top], sea) { ColumnScale = (1 / scale, 1 / scale) };

        static double Susceptibility(double refractivity) => refractivity * (2 + refractivity);
    }

    private sealed class ExponentialProfile(ExponentialComponent[] components, double[] boundaries, double ground)
        : RefractivityProfile(boundaries, ground)
    {
        public override bool BendsAtTop => true;

        public override (double Value, double Slope) At(int layer, double height) => Sum(components, height);

        public override double Hydrostatic(int layer, double height) => Sum(components.AsSpan(0, 1), height).Value;

        private static (double Value, double Slope) Sum(ReadOnlySpan<ExponentialComponent> gases, double height)
        {
            double susceptibility = 0, slope = 0;
            foreach ((double atObserver, Length scaleHeight) in gases)
            {
                double term = atObserver * Math.Exp(-height / scaleHeight.Metres);
                susceptibility += term;
                slope -= term / scaleHeight.Metres;
            }

            double index = Math.Sqrt(1 + susceptibility);
            return (susceptibility / (1 + index), slope / (2 * index));
        }
    }
}
