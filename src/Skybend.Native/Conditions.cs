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
        (needsSite && HasWaterColumn ? _air.Pwv : _air.Humidity).Required("humidity_percent");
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
            "slalib" => throw new SkybendException("the preset belongs to the two-layer atmosphere; leave out it or pwv_mm"),
            string other => throw new SkybendException($"'{other}' is not a preset; use slalib"),
        };
        Model = Marshal.PtrToStringUTF8(_air.Model) is string name ? AirModel.Named(name) : Preset.DefaultModel();
        Threads = Require.Within(_air.Threads, 0, int.MaxValue, "threads", "") == 0 ? Environment.ProcessorCount : _air.Threads;
    }

    public AirModel Model { get; }

    public Preset Preset { get; }

    public int Threads { get; }

    public bool HasWaterColumn => _air.Pwv.IsGiven;

    public NativeArray Azimuth => _air.Azimuth;

    /// <summary>Sets everything of a request but its zenith distance and its band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(long index, ref RayRequest request)
    {
        request.Latitude = double.DegreesToRadians(_air.Latitude.Or(index, 0));
        request.Height = _air.Height.Or(index, 0);
        request.Azimuth = double.DegreesToRadians(_air.Azimuth.Or(index, double.NaN));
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
        return new(this, request,
            HasWaterColumn ? (_air.Pwv[index], _air.WaterScaleHeight.Or(index, Atmosphere.DefaultWaterScaleHeight)) : null);
    }
}

/// <summary>The air and light of one element. Equal values give the same tracer, so what is costly can be kept between elements.</summary>
internal readonly record struct Circumstances(Conditions Conditions, RayRequest Request, (double Millimetres, double ScaleHeight)? Water)
{
    public Wavelength Wavelength => Wavelength.FromMicrometres(Request.Micrometres);

    public Angle? Azimuth => double.IsNaN(Request.Azimuth) ? null : Angle.FromRadians(Request.Azimuth);

    public Circumstances WithoutAzimuth => this with { Request = Request with { Azimuth = double.NaN } };

    public ChromaticOptions ChromaticOptions => new() { Model = Conditions.Model, Azimuth = Azimuth };

    public Atmosphere Atmosphere() => Water is (double millimetres, double scaleHeight)
        ? Skybend.Atmosphere.WithWaterColumn(Request.Site, Request.Weather, Length.FromMillimetres(millimetres),
            Length.FromMetres(scaleHeight), Request.LapseRate)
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
