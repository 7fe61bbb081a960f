namespace Skybend;

/// <summary>
/// The standard errors of the readings, for <see cref="Corrector.AddsErrors"/>. What is left null takes a default,
/// which is reported: that of a good sensor, or the scatter of real weather where the reading itself is a guess.
/// </summary>
public sealed record ReadingErrors
{
    /// <summary>Of the air's temperature, in kelvin; by default 0.2.</summary>
    public double? TemperatureKelvin { get; init; }

    /// <summary>By default 0.1 hPa.</summary>
    public Pressure? Pressure { get; init; }

    /// <summary>In points of relative humidity, in whatever form the humidity is given; by default 1.</summary>
    public double? HumidityPercent { get; init; }

    /// <summary>Of the water column; by default 0.1 mm and 3 % in quadrature, or 0.7 mm from a GPS delay.</summary>
    public Length? Pwv { get; init; }

    /// <summary>Of the clock, in seconds; by default zero.</summary>
    public double? TimeSeconds { get; init; }

    /// <summary>The names of the parts that were given.</summary>
    internal IEnumerable<string> GivenInputs =>
        SensorError.All.Where(sensor => Of(sensor.Error) is not null).Select(sensor => sensor.Input);

    internal double? Of(Reading error) => error switch
    {
        Reading.TemperatureError => TemperatureKelvin,
        Reading.PressureError => Pressure?.Hectopascals,
        Reading.HumidityError => HumidityPercent,
        Reading.PwvError => Pwv?.Metres,
        _ => TimeSeconds,
    };
}

/// <summary>The standard error of one kind of reading, in that reading's unit.</summary>
/// <param name="Reading">The reading.</param>
/// <param name="Error">Its error, which a row may have too.</param>
/// <param name="Input">The option that gives the error.</param>
/// <param name="Unit">For messages.</param>
/// <param name="Most">The largest error that makes sense.</param>
internal sealed record SensorError(Reading Reading, Reading Error, string Input, string Unit, double Most)
{
    public static SensorError Temperature { get; } =
        new(Reading.Temperature, Reading.TemperatureError, "--temperature-error", "K", 100)
        {
            Measured = 0.2,
            Guessed = 10,
            FromProfile = 4,
        };

    public static SensorError Pressure { get; } =
        new(Reading.Pressure, Reading.PressureError, "--pressure-error", "hPa", 500)
        {
            Measured = 0.1,
            Guessed = 10,
            FromProfile = 3,
        };

    public static SensorError Humidity { get; } =
        new(Reading.Humidity, Reading.HumidityError, "--humidity-error", "%", 100)
        {
            Measured = 1,
            Guessed = 25,
            FromProfile = 20,
        };

    public static SensorError Pwv { get; } = new(Reading.Pwv, Reading.PwvError, "--pwv-error", "m", 0.1);

    public static SensorError Time { get; } = new(Reading.Time, Reading.TimeError, "--time-error", "s", 3600);

    public static SensorError[] All { get; } = [Temperature, Pressure, Humidity, Pwv, Time];

    /// <summary>Of a good sensor.</summary>
    public double Measured { get; private init; }

    /// <summary>About the scatter of real sites around the standard air.</summary>
    public double Guessed { get; private init; }

    /// <summary>About that of the ground's weather around a profile some hours old.</summary>
    public double FromProfile { get; private init; }

    public string Quantity => $"the error of the {(this == Pwv ? "water column" : Input.Split('-')[2])}";
}
