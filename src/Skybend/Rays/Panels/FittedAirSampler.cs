using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>A sounding's temperature, pressure and vapour as a short series in each slab. It is immutable.</summary>
internal sealed class FittedAir
{
    private const int Terms = 12;

    /// <summary>Terms below this share of the first are rounding; a thin slab is left with few.</summary>
    private const double Negligible = 1e-14;

    public FittedAir(SoundedAtmosphere atmosphere)
    {
        Atmosphere = atmosphere;
        Boundaries = FittedProfile.Split(atmosphere, atmosphere.SmoothBetween);
        Series = [.. Boundaries.Zip(Boundaries.Skip(1), Fit)];
    }

    public SoundedAtmosphere Atmosphere { get; }

    /// <summary>Metres above the observer.</summary>
    public double[] Boundaries { get; }

    public (ChebyshevSeries Kelvin, ChebyshevSeries Pressure, ChebyshevSeries Vapour)[] Series { get; }

    private (ChebyshevSeries, ChebyshevSeries, ChebyshevSeries) Fit(double from, double to)
    {
        AirParcel[] samples = Array.ConvertAll(
            ChebyshevSeries.Nodes(from, to, Terms), height => Atmosphere.AirAt(Atmosphere.Site.Height.Metres + height));
        return (Of(air => air.Kelvin), Of(air => air.Pressure), Of(air => air.Vapour));

        ChebyshevSeries Of(Converter<AirParcel, double> quantity)
        {
            double[] terms = ChebyshevSeries.Transform(Array.ConvertAll(samples, quantity));
            return new ChebyshevSeries(from, to, terms).Trimmed(Negligible * terms[0]);
        }
    }
}

/// <summary>Samples <see cref="FittedAir"/>.</summary>
internal sealed class FittedAirSampler : WeatherSampler
{
    /// <summary>
    /// A slab spans at most one scale height of the air or the water, so a panel could be twice as thick.
    /// </summary>
    private const double SlabMargin = 2;

    private readonly FittedAir _air;
    private readonly Place _place;
    private int _slab;

    public FittedAirSampler(FittedAir air, VectorWidth width)
        : base(width)
    {
        SoundedAtmosphere atmosphere = air.Atmosphere;
        (_air, _place) = (air, new(atmosphere.Site, atmosphere.Preset));
        (SiteHeight, Observer, Top) = (_place.Height, atmosphere.Surface, air.Boundaries[^1]);
        (Ground, StepHeight) = (atmosphere.Ground - SiteHeight, atmosphere.DryFrom - SiteHeight);
    }

    public override bool IsSmoothBelow => false;

    public override string? SetAir(in Place place, in LocalAir air) => null;

    public override double EarthRadius(double? azimuth) => _place.EarthRadius(azimuth);

    public override (int Layer, double Top, double SmoothThickness) SlabFrom(double height)
    {
        // Slabs are asked for in order, so the search is seldom needed.
        double[] boundaries = _air.Boundaries;
        _slab = _slab + 2 < boundaries.Length && boundaries[_slab + 1] == height
            ? _slab + 1
            : Intervals.IndexOf(boundaries, height);
        return (_slab, boundaries[_slab + 1], SlabMargin * (boundaries[_slab + 1] - boundaries[_slab]));
    }

    protected override void SampleAir(PanelNodes nodes)
    {
        var work = new Sampling<Layers>(this, nodes, new(_air));
        Lanes.Run(ref work, Width);
    }

    private readonly struct Layers(FittedAir air) : ILayeredAir
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (T Kelvin, T Pressure, T Vapour) At<T>(int layer, T height)
            where T : struct, ILanes<T>
        {
            var series = air.Series[layer];
            return (series.Kelvin.At(height), series.Pressure.At(height), series.Vapour.At(height));
        }
    }
}
