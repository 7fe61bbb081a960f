namespace Skybend.Formats;

/// <summary>The standard errors that several commands take.</summary>
internal static class ErrorOptions
{
    public static readonly ToolOption Temperature =
        new(SensorError.Temperature.Input, "KELVIN", "Standard error of the air's temperature")
        {
            BareUnit = "K",
        };
    public static readonly ToolOption Pressure =
        new(SensorError.Pressure.Input, "VALUE", "Standard error of the pressure; a bare number is in hPa")
        {
            BareUnit = "hPa",
        };
    public static readonly ToolOption Humidity =
        new(SensorError.Humidity.Input, "PERCENT", "Standard error of the relative humidity, in points")
        {
            BareUnit = "%",
        };
    public static readonly ToolOption Pwv =
        new(SensorError.Pwv.Input, "LENGTH", "Standard error of the precipitable water; a bare number is in mm")
        {
            BareUnit = "mm",
        };
    public static readonly ToolOption Time =
        new(SensorError.Time.Input, "TIME", "Standard error of the clock; a bare number is in seconds")
        {
            BareUnit = "s",
        };

    private static readonly (ToolOption Error, ToolOption Quantity, double Value)[] OfGuesses =
    [
        (Temperature, SharedOptions.Temperature, SensorError.Temperature.Guessed),
        (Pressure, SharedOptions.Pressure, SensorError.Pressure.Guessed),
        (Humidity, SharedOptions.Humidity, SensorError.Humidity.Guessed),
    ];

    /// <summary>For the commands that work out a ray's errors.</summary>
    public static ToolOption[] Group => [Temperature, Pressure, Humidity, Pwv, Time];

    /// <summary>A difference of temperature, which unlike a temperature has no zero point.</summary>
    public static Dimension Warming { get; } =
        new("temperature difference", "2K", ("K C °C degC", new(1)), ("mK", new(1e-3)), ("F °F", new(5.0 / 9)));

    /// <summary>Asking does not count as using them.</summary>
    public static ReadingErrors OfReadings(OptionSet options)
    {
        double? Peek(ToolOption option, Dimension dimension, string unit) =>
            options.Peek(option, text => dimension.Parse(text, unit));
        return new()
        {
            TemperatureKelvin = Peek(Temperature, Warming, "K"),
            Pressure = Peek(Pressure, Dimension.Pressure, "hPa") is double hectopascals
                ? Skybend.Pressure.FromHectopascals(hectopascals)
                : null,
            HumidityPercent = Peek(Humidity, Dimension.Percentage, "%"),
            Pwv = Peek(Pwv, Dimension.Length, "mm") is double metres ? Length.FromMetres(metres) : null,
            TimeSeconds = Peek(Time, Dimension.Duration, "s"),
        };
    }

    /// <summary>
    /// An error in the dimension's base unit. A bare number and the default that is reported are in
    /// <paramref name="unit"/>.
    /// </summary>
    public static double Read(OptionSet options, ToolOption option, Dimension dimension, string unit, double usual)
    {
        double? ofGuess = OfGuesses
            .Where(each => each.Error == option && options.Notices.WasGuessed(each.Quantity.Name))
            .Select(each => (double?)each.Value)
            .FirstOrDefault();
        string shown = Invariant($"{dimension.UnitOf(unit).FromBase(ofGuess ?? usual):G6} {unit}");
        return options.Quantity(option, dimension, unit)
            ?? options.Default(option, ofGuess ?? usual, ofGuess is null ? shown : shown + ", as for a guess");
    }
}
