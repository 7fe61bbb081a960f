namespace Skybend;

/// <summary>An absolute temperature. Differences of temperature are plain numbers in kelvin.</summary>
public readonly record struct Temperature
{
    private Temperature(double kelvin) => Kelvin = kelvin;

    /// <summary>The temperature in kelvin.</summary>
    public double Kelvin { get; }

    /// <summary>The temperature in degrees Celsius.</summary>
    public double Celsius => Kelvin - Physics.IcePoint;

    /// <summary>A temperature in kelvin.</summary>
    public static Temperature FromKelvin(double kelvin) => new(kelvin);

    /// <summary>A temperature in degrees Celsius.</summary>
    public static Temperature FromCelsius(double celsius) => new(celsius + Physics.IcePoint);

    /// <summary>Reads a number with its unit, such as "12C" or "285K".</summary>
    /// <exception cref="SkybendException">The text is not a temperature.</exception>
    public static Temperature Parse(string text) => new(Dimension.Temperature.Parse(text));

    /// <summary>The temperature in kelvin, with its unit.</summary>
    public override string ToString() => Invariant($"{Kelvin:G10} K");
}
