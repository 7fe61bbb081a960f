namespace Skybend;

/// <summary>A length, height or optical path.</summary>
public readonly record struct Length
{
    private Length(double metres) => Metres = metres;

    /// <summary>The length in metres.</summary>
    public double Metres { get; }

    /// <summary>The length in millimetres.</summary>
    public double Millimetres => Metres * 1e3;

    /// <summary>A length in metres.</summary>
    public static Length FromMetres(double metres) => new(metres);

    /// <summary>A length in kilometres.</summary>
    public static Length FromKilometres(double kilometres) => new(kilometres * 1e3);

    /// <summary>A length in millimetres.</summary>
    public static Length FromMillimetres(double millimetres) => new(millimetres / 1e3);

    /// <summary>Reads a number with its unit, such as "10km".</summary>
    /// <exception cref="SkybendException">The text is not a length.</exception>
    public static Length Parse(string text) => new(Dimension.Length.Parse(text));

    /// <summary>The length in metres, with its unit.</summary>
    public override string ToString() => Invariant($"{Metres:G15} m");
}
