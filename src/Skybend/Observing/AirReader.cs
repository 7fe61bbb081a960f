namespace Skybend;

/// <summary>
/// Gives each row all that its atmosphere is built from: the place, the weather and what lies above. Thread-safe.
/// </summary>
internal sealed class AirReader
{
    private readonly ReadingSource _latitude;
    private readonly ReadingSource _lapseRate = ReadingSource.Of(StandardAtmosphere.LapseRate);
    private readonly ReadingSource? _waterScaleHeight;

    /// <summary>The water columns, or the delays that <see cref="_gps"/> turns into them.</summary>
    private readonly ReadingSource? _pwv;
    private readonly GpsWater? _gps;

    /// <summary>The one or the other: the air is given whole, or follows the weather.</summary>
    private readonly Atmosphere? _fixedAir;
    private readonly WeatherReader? _weather;

    /// <param name="resolver">The job.</param>
    /// <param name="keepsHumidity">False to leave even a measured humidity to the water column.</param>
    public AirReader(Resolver resolver, bool keepsHumidity = true)
    {
        Sources sources = resolver.Sources;
        if (resolver.Shape is FixedShape whole)
        {
            _fixedAir = whole.Atmosphere;
            _latitude = sources.Known(Reading.Latitude) ?? ReadingSource.Of(_fixedAir.Site.Latitude.Radians);
            return;
        }

        _latitude = sources.Required(Reading.Latitude);
        Require.Within(double.RadiansToDegrees(_latitude.Constant ?? 0), -90, 90, "latitude", "deg");
        bool hasProfile = resolver.Shape is AloftShape;
        _waterScaleHeight = hasProfile ? null : sources.Known(Reading.WaterScaleHeight);
        _gps = resolver.GpsDelay is ReadingSource delays ? new(delays, resolver.Shape) : null;
        _pwv = _gps?.Delays ?? resolver.Pwv;
        ImpliesHumidity = _pwv is not null && !hasProfile
            && (!keepsHumidity || sources.Known(Reading.Humidity) is null);
        _weather = new(resolver, needsHeight: true, isDry: ImpliesHumidity);
        if (resolver.Shape is TwoLayerShape)
        {
            _lapseRate = sources.Required(Reading.LapseRate);
            Troposphere.CheckLapseRate(_lapseRate.Constant ?? 0);
        }

        if (ImpliesHumidity)
        {
            _waterScaleHeight ??= sources.Required(Reading.WaterScaleHeight);
        }

        if (_gps is not null && resolver.Notices.WasGuessed(Inputs.Pressure))
        {
            resolver.Notices.Warn(
                NoticeCode.UnlikelyWater,
                $"a GPS delay needs the measured pressure, as 3 hPa are worth 1 mm of water; give {Inputs.Pressure}");
        }

        if (resolver.Shape is not ExponentialShape
            && new WaterReadings(resolver.Pwv?.Constant * 1e3, _waterScaleHeight?.Constant).Fault() is string fault)
        {
            throw new SkybendException(fault);
        }
    }

    /// <summary>Whether the humidity at the ground is not known, and follows from the water column.</summary>
    public bool ImpliesHumidity { get; }

    /// <summary>Whether the water column follows from a GPS delay.</summary>
    public bool UsesGps => _gps is not null;

    public bool UsesLog => _weather?.UsesLog == true || _pwv?.Log is not null;

    /// <summary>Fills in the air. The rows' times must be there if <see cref="UsesLog"/>.</summary>
    public void Fill(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        _latitude.Fill(rows, rays.Latitude);
        _lapseRate.Fill(rows, rays.LapseRate);
        if (_fixedAir is not null)
        {
            FillFixed(rays, _fixedAir);
        }
        else
        {
            _weather!.Fill(rows);
            FillWater(rows);
            Plausibility.CheckLapseRate(rows);
        }

        RayBatch.CheckAir(rays);
    }

    /// <summary>
    /// Air that is given by its susceptibility has no weather and no colours, so any weather serves a passband.
    /// </summary>
    private static void FillFixed(RayRows rays, Atmosphere atmosphere)
    {
        AirParcel air = atmosphere.HasWeather ? atmosphere.Surface : new(Physics.IcePoint, Physics.StandardPressure, 0);
        Array.Fill(rays.Height, atmosphere.Site.Height.Metres, 0, rays.Count);
        Array.Fill(rays.Kelvin, air.Kelvin, 0, rays.Count);
        Array.Fill(rays.Pressure, air.Pressure, 0, rays.Count);
        Array.Fill(rays.Vapour, air.Vapour, 0, rays.Count);
        if (air.Co2Ppm is double co2)
        {
            rays.Co2Ppm.SetAll(rays.Count).Fill(co2);
        }
    }

    /// <summary>
    /// A row that lacks its column but has a humidity is still corrected, and that is never done in silence.
    /// </summary>
    private void FillWater(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        _waterScaleHeight?.Fill(rows, rays.WaterScaleHeight.SetAll(rows.Count));
        if (_pwv is null)
        {
            return;
        }

        if (ImpliesHumidity)
        {
            _pwv.Fill(rows, rays.Pwv.SetAll(rows.Count));
        }
        else if (_pwv.FillOptional(rows, rays.Pwv) is int row)
        {
            rows.Warn(
                NoticeCode.GapInWater,
                $"{_pwv.Fault(rows, row)}; in such a gap the water aloft is guessed from the humidity");
        }

        if (_gps is null)
        {
            ImplyHumidity(rays);
        }
        else
        {
            RayBatch.CheckAir(rays);
            _gps.Convert(rows, ImplyHumidity);
        }

        Plausibility.CheckWater(rows);
    }

    private void ImplyHumidity(RayRows rays)
    {
        for (int row = 0; ImpliesHumidity && row < rays.Count; row++)
        {
            rays.Vapour[row] = rays.WaterAt(row).ImpliedVapour(rays.Kelvin[row]);
        }
    }
}
