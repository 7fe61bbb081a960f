namespace Skybend;

/// <summary>Gives each row the weather at its observer, checked. Thread-safe.</summary>
internal sealed class WeatherReader
{
    private readonly Resolver _resolver;
    private readonly ReadingSource _kelvin, _pressure, _humidity;
    private readonly ReadingSource? _co2;

    /// <summary>Each row's profile may be the source of its weather.</summary>
    private readonly AloftReader? _aloft;

    /// <summary>Null where no height is known, as indoors it need not be.</summary>
    private readonly ReadingSource? _height;

    /// <summary>The Mathar fit that was asked for by name, if one was.</summary>
    private readonly AirModel? _narrowFit;

    /// <param name="resolver">The job.</param>
    /// <param name="needsHeight">Whether the height takes its default if it is not known.</param>
    /// <param name="isDry">Whether to leave the humidity at zero, because a water column will give it.</param>
    public WeatherReader(Resolver resolver, bool needsHeight, bool isDry = false)
    {
        Sources sources = resolver.Sources;
        _resolver = resolver;
        _aloft = resolver.Aloft;
        _height = needsHeight || _aloft is not null ? sources.Required(Reading.Height) : sources.Known(Reading.Height);
        _humidity = isDry ? ReadingSource.Of(0) : sources.Required(Reading.Humidity);
        _kelvin = sources.Required(Reading.Temperature);
        _pressure = sources.Required(Reading.Pressure);
        _co2 = resolver.Co2;
        AirModel? model = resolver.Readings.Model;
        _narrowFit = model == AirModel.Mathar || model == AirModel.MatharParanal ? model : null;
        Require.Within(_height?.Constant ?? 0, Site.MinHeight, Site.MaxHeight, "height", "m");
        RefuseImpossible(
            _kelvin.Constant is double kelvin ? Temperature.FromKelvin(kelvin) : null,
            _pressure.Constant is double hectopascals ? Pressure.FromHectopascals(hectopascals) : null,
            _humidity.Constant is double value && (_humidity.Kind == HumidityKind.Relative || _kelvin.Column is null)
                ? new(_humidity.Kind, value)
                : null,
            _co2?.Constant);
    }

    public bool UsesLog => (_kelvin.Log ?? _pressure.Log ?? _humidity.Log) is not null;

    /// <summary>Fills in the heights and the weather. The rows' times must be there if <see cref="UsesLog"/>.</summary>
    public void Fill(ObservedRows rows)
    {
        RayRows rays = rows.Rays;
        if (_height is not null)
        {
            _height.Fill(rows, rays.Height);
            RayBatch.CheckHeight(rays);
        }

        _aloft?.Fill(rows);
        _kelvin.Fill(rows, rays.Kelvin);
        _pressure.Fill(rows, rays.Pressure);
        _humidity.Fill(rows, rays.Humidity, rays.HumidityKinds);
        _co2?.Fill(rows, rays.Co2Ppm.SetAll(rows.Count));
        RowWeather.Complete(rays, _resolver.Readings.Preset, Lanes.Widest);
        if (_height is not null)
        {
            Plausibility.CheckPressure(rows);
        }

        if (_narrowFit is not null)
        {
            Plausibility.CheckFit(rows, _narrowFit);
        }
    }

    /// <summary>
    /// An impossible value that was given for all rows would fail them alike, so it refuses the job instead. What was
    /// not given is taken as warm, dense air, in which any relative humidity is possible.
    /// </summary>
    public static void RefuseImpossible(
        Temperature? temperature, Pressure? pressure, Humidity? humidity, double? co2Ppm)
    {
        bool isCheckable = humidity?.Kind == HumidityKind.Relative || (temperature, pressure) is (not null, not null);
        var weather = new Weather(
            temperature ?? Temperature.FromKelvin(320), pressure ?? Pressure.FromHectopascals(1000),
            isCheckable ? humidity ?? default : default);
        (weather with { Co2Ppm = co2Ppm }).Checked();
    }
}
