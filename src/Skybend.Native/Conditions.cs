using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend.Native;

/// <summary>A caller's skybend_air, checked for what a function needs, and read element by element.</summary>
internal sealed unsafe class Conditions
{
    private readonly NativeAir _air;

    public Conditions(NativeAir* air, bool needsSite = true, bool needsWavelength = true)
    {
        _air = air is null ? throw new SkybendException("air is needed") : *air;
        _air.Temperature.Required("temperature_k");
        _air.Pressure.Required("pressure_hpa");
        (needsSite && _air.Pwv.IsGiven ? _air.Pwv : _air.Humidity).Required("humidity_percent");
        if (needsSite)
        {
            _air.Latitude.Required("latitude_deg");
            _air.Height.Required("height_m");
        }

        if (needsWavelength)
        {
            _air.Wavelength.Required("wavelength_um");
        }

        Preset = Marshal.PtrToStringUTF8(_air.Preset) switch
        {
            null => Preset.None,
            "slalib" when !HasWaterColumn => Preset.Slalib,
            "slalib" => throw new SkybendException("the preset belongs to the two-layer atmosphere; leave out it or the water column"),
            string other => throw new SkybendException($"'{other}' is not a preset; use slalib"),
        };
        Model = Marshal.PtrToStringUTF8(_air.Model) is string name ? AirModel.Named(name) : Preset.DefaultModel();
        Threads = _air.Threads > 0 ? _air.Threads
            : _air.Threads == 0 ? Environment.ProcessorCount
            : throw new SkybendException("threads is negative; give the most to use, or 0 for one on each core");
    }

    public AirModel Model { get; }

    public Preset Preset { get; }

    public int Threads { get; }

    public bool HasWaterColumn => _air.Pwv.IsGiven || _air.WaterScaleHeight.IsGiven;

    public NativeArray Azimuth => _air.Azimuth;

    /// <summary>Sets everything of a request but its zenith distance and its band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(long index, ref RayRequest request)
    {
        request.Latitude = double.DegreesToRadians(_air.Latitude.Or(index, 0));
        request.Height = _air.Height.Or(index, 0);

        // To a request NaN means "not given", so a NaN that was given must be impossible in another way.
        request.Azimuth = !_air.Azimuth.IsGiven ? double.NaN
            : double.IsNaN(_air.Azimuth[index]) ? double.PositiveInfinity
            : double.DegreesToRadians(_air.Azimuth[index]);
        request.LapseRate = _air.LapseRate.Or(index, StandardAtmosphere.LapseRate);
        request.Micrometres = _air.Wavelength.Or(index, double.NaN);
        request.Weather = new(
            Temperature.FromKelvin(_air.Temperature[index]), Pressure.FromHectopascals(_air.Pressure[index]),
            Humidity.FromPercent(_air.Humidity.Or(index, 0)))
        {
            Co2Ppm = _air.Co2.IsGiven ? _air.Co2[index] : null,
        };
    }

    public Circumstances At(long index)
    {
        RayRequest request = default;
        Fill(index, ref request);
        return new(
            this, request, _air.Pwv.IsGiven ? Length.FromMillimetres(_air.Pwv[index]) : null,
            _air.WaterScaleHeight.IsGiven ? Length.FromMetres(_air.WaterScaleHeight[index]) : null);
    }
}

/// <summary>The air and light of one element. Equal values give the same tracer, so what is costly can be kept between elements.</summary>
internal readonly record struct Circumstances(Conditions Conditions, RayRequest Request, Length? Pwv, Length? WaterScaleHeight)
{
    public Wavelength Wavelength => Wavelength.FromMicrometres(Request.Micrometres);

    public Angle? Azimuth => double.IsNaN(Request.Azimuth) ? null
        : double.IsInfinity(Request.Azimuth) ? throw new SkybendException("the azimuth is not a finite number")
        : Angle.FromRadians(Request.Azimuth);

    public Circumstances WithoutAzimuth => this with { Request = Request with { Azimuth = double.NaN } };

    public ChromaticOptions ChromaticOptions => new() { Model = Conditions.Model, Azimuth = Azimuth };

    public Atmosphere Atmosphere() => Conditions.HasWaterColumn
        ? WaterColumnAtmosphere.Of(Request.Site, Request.Weather, Pwv, WaterScaleHeight, Request.LapseRate)
        : Skybend.Atmosphere.TwoLayer(Request.Site, Request.Weather, Request.LapseRate, Conditions.Preset);

    public RayTracer Tracer() => new(Atmosphere(), Wavelength, Conditions.Model, Azimuth);
}

/// <summary>Keeps the last thing that was made, for as long as its key stays the same.</summary>
internal sealed class Latest<TKey, TValue>(Func<TKey, TValue> make)
    where TKey : struct, IEquatable<TKey>
    where TValue : class
{
    private (TKey Key, TValue Value)? _kept;

    public TValue For(TKey key) => (_kept is var (kept, _) && kept.Equals(key) ? _kept : _kept = (key, make(key))).Value.Value;
}
