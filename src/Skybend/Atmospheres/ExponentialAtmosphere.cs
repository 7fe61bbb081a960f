using System.Runtime.CompilerServices;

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

    /// <summary>With the observer's air, the components give only the dry and the wet scale height.</summary>
    public ExponentialAtmosphere(
        Site site, ExponentialComponent[] components, AirParcel? observer, Length? earthRadius, Length? top)
        : base(site, Preset.None)
    {
        Require.Within(components.Length, 1, 100, "the number of exponential components", "");
        foreach (ExponentialComponent component in components)
        {
            Require.Within(component.Susceptibility, -0.001, 0.01, "susceptibility", "");
            Require.Within(component.ScaleHeight.Metres, 10, 100_000, "scale height", "m");
        }

        (_components, _observer) = (components, observer);
        _earthRadius = earthRadius is Length radius
            ? Require.Within(radius.Metres / 1e3, 100, 1e9, "Earth radius", "km") * 1e3
            : null;
        Top = Require.Within(top?.Metres ?? DefaultTop, 100, 2e6, "the top of the atmosphere", "m");
    }

    /// <summary>Metres above the observer.</summary>
    public double Top { get; }

    public ReadOnlySpan<ExponentialComponent> Components => _components;

    internal override bool HasWeather => _observer is not null;

    internal override double EarthRadius(double? azimuth) => _earthRadius ?? base.EarthRadius(azimuth);

    internal override AirParcel AirAt(double height)
    {
        AirParcel air = _observer ?? throw new SkybendException(
            "an atmosphere given by its susceptibility has no temperature or pressure; "
            + "describe it by its weather instead");
        double rise = height - Site.Height.Metres;
        double vapour = air.Vapour * Math.Exp(-rise / _components[1].ScaleHeight.Metres);
        double dry = air.DryAtSameDensity.Pressure * Math.Exp(-rise / _components[0].ScaleHeight.Metres);
        return air with { Pressure = dry + Physics.WaterLightness * vapour, Vapour = vapour };
    }

    /// <summary>
    /// A dry and a wet component. Heights are in metres; that of the dry air is by default an isothermal column's.
    /// </summary>
    public static ExponentialAtmosphere OfWeather(
        Site site, AirParcel air, double? scaleHeight, double? waterScaleHeight, Length? earthRadius, Length? top)
    {
        ExponentialComponent[] shapes =
        [
            new(0, Length.FromMetres(scaleHeight ?? air.Kelvin / Troposphere.HydrostaticRate(site))),
            new(0, Length.FromMetres(waterScaleHeight ?? WaterReadings.DefaultScaleHeight)),
        ];
        return new(site, shapes, air, earthRadius, top);
    }

    /// <summary>n − 1 from n² − 1, without cancellation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Refractivity<T>(T susceptibility)
        where T : struct, ILanes<T> => susceptibility / (1.0 + T.Sqrt(1.0 + susceptibility));

    /// <summary>The components with the susceptibilities that they have for some light.</summary>
    public ExponentialComponent[] ComponentsFor(IndexLaw law)
    {
        if (_observer is not AirParcel air)
        {
            return _components;
        }

        double dry = Susceptibility(law.At(air.DryAtSameDensity));
        double wet = Susceptibility(law.At(air)) - dry;
        return [_components[0] with { Susceptibility = dry }, _components[1] with { Susceptibility = wet }];

        static double Susceptibility(double refractivity) => refractivity * (2 + refractivity);
    }

    internal override RefractivityProfile Profile(IndexLaw law) =>
        new ExponentialProfile(ComponentsFor(law), [SeaLevel - DepthBelowSea, Top], SeaLevel)
        {
            ColumnScale = _observer is AirParcel air ? 1 / law.ScaleAt(air) : 1,
        };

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

            double refractivity = Refractivity<Scalar>(susceptibility).Value;
            return (refractivity, slope / (2 + 2 * refractivity));
        }
    }
}
