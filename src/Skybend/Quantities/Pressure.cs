namespace Skybend;

/// <summary>A total or partial pressure.</summary>
public readonly record struct Pressure
{
    private Pressure(double hectopascals) => Hectopascals = hectopascals;

    /// <summary>The pressure in hectopascals (millibars).</summary>
    public double Hectopascals { get; }

    /// <summary>A pressure in hectopascals (millibars).</summary>
    public static Pressure FromHectopascals(double hectopascals) => new(hectopascals);

    /// <summary>Reads a number with its unit, such as "744hPa" or "464mmHg".</summary>
    /// <exception cref="SkybendException">The text is not a pressure.</exception>
    public static Pressure Parse(string text) => new(Dimension.Pressure.Parse(text));

    /// <summary>The pressure in hectopascals, with its unit.</summary>
    public override string ToString() => Invariant($"{Hectopascals:G10} hPa");
}
