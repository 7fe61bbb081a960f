namespace Skybend.Cli;

/// <summary>The standard errors that several commands take.</summary>
internal static class ErrorOptions
{
    public static readonly ToolOption Temperature = new("--temperature-error", "KELVIN", "Standard error of the air's temperature");
    public static readonly ToolOption Pressure =
        new("--pressure-error", "VALUE", "Standard error of the pressure; a bare number is in hPa");

    public static readonly ToolOption Humidity = new("--humidity-error", "PERCENT", "Standard error of the relative humidity, in points");

    /// <summary>Weather that is a default was not measured; these are about the scatter of real sites around the standard air.</summary>
    private static readonly (ToolOption Error, ToolOption Quantity, double Value)[] OfGuesses =
        [(Temperature, SharedOptions.Temperature, 10), (Pressure, SharedOptions.Pressure, 10), (Humidity, SharedOptions.Humidity, 25)];

    /// <summary>A difference of temperature, which unlike a temperature has no zero point.</summary>
    public static Dimension Warming { get; } =
        new("temperature difference", "2K", ("K C °C degC", new(1)), ("mK", new(1e-3)), ("F °F", new(5.0 / 9)));

    /// <summary>
    /// An error in the dimension's base unit. A bare number and the default that is reported are in <paramref name="unit"/>.
    /// </summary>
    public static double Read(Call call, ToolOption option, Dimension dimension, string unit, double usual)
    {
        double? ofGuess = OfGuesses.Where(each => each.Error == option && call.Notices.WasGuessed(each.Quantity.Name))
            .Select(each => (double?)each.Value).FirstOrDefault();
        string shown = Invariant($"{dimension.Split("1", unit).Unit.FromBase(ofGuess ?? usual):G6} {unit}");
        return call.Quantity(option, dimension, unit)
            ?? call.Default(option, ofGuess ?? usual, ofGuess is null ? shown : shown + ", as for a guess");
    }
}
