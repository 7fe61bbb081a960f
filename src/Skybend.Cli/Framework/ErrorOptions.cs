namespace Skybend.Cli;

/// <summary>The standard errors that several commands take.</summary>
internal static class ErrorOptions
{
    public static readonly ToolOption Temperature = new("--temperature-error", "KELVIN", "Standard error of the air's temperature");
    public static readonly ToolOption Pressure =
        new("--pressure-error", "VALUE", "Standard error of the pressure; a bare number is in hPa");

    /// <summary>A difference of temperature, which unlike a temperature has no zero point.</summary>
    public static Dimension Warming { get; } =
        new("temperature difference", "2K", ("K C °C degC", new(1)), ("mK", new(1e-3)), ("F °F", new(5.0 / 9)));

    /// <summary>
    /// An error in the dimension's base unit. A bare number and the default that is reported are in <paramref name="unit"/>.
    /// </summary>
    public static double Read(Call call, ToolOption option, Dimension dimension, string unit, double usual) =>
        call.Quantity(option, dimension, unit)
            ?? call.Default(option, usual, Invariant($"{dimension.Split("1", unit).Unit.FromBase(usual):G6} {unit}"));
}
