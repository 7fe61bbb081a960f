using System.Runtime.InteropServices;

namespace Skybend;

/// <summary>A plane angle. It is never wrapped: 370° stays 370°.</summary>
public readonly record struct Angle
{
    private Angle(double radians) => Radians = radians;

    /// <summary>The angle in radians.</summary>
    public double Radians { get; }

    /// <summary>The angle in degrees.</summary>
    public double Degrees => double.RadiansToDegrees(Radians);

    /// <summary>The angle in seconds of arc.</summary>
    public double Arcseconds => Degrees * 3600;

    /// <summary>An angle in radians.</summary>
    public static Angle FromRadians(double radians) => new(radians);

    /// <summary>An angle in degrees.</summary>
    public static Angle FromDegrees(double degrees) => new(double.DegreesToRadians(degrees));

    /// <summary>An angle in seconds of arc.</summary>
    public static Angle FromArcseconds(double arcseconds) => FromDegrees(arcseconds / 3600);

    /// <summary>Reads "45", "15arcsec", "100uas", "-24:37:38" or "5h47m17s". Without a unit it is in degrees.</summary>
    /// <exception cref="SkybendException">The text is not an angle.</exception>
    public static Angle Parse(string text) =>
        Sexagesimal.TryParse(text, out double value, out char mark)
            ? FromDegrees(mark == 'h' ? value * 15 : value)
            : new(Dimension.Angle.Parse(text, "deg"));

    /// <summary>The sum of two angles.</summary>
    public static Angle operator +(Angle left, Angle right) => new(left.Radians + right.Radians);

    /// <summary>The difference of two angles.</summary>
    public static Angle operator -(Angle left, Angle right) => new(left.Radians - right.Radians);

    /// <summary>The angle in degrees, with its unit.</summary>
    public override string ToString() => Invariant($"{Degrees:G15}°");

    /// <summary>The same memory, as radians.</summary>
    internal static ReadOnlySpan<double> AsRadians(ReadOnlySpan<Angle> angles) =>
        MemoryMarshal.Cast<Angle, double>(angles);

    /// <inheritdoc cref="AsRadians(ReadOnlySpan{Angle})"/>
    internal static Span<double> AsRadians(Span<Angle> angles) => MemoryMarshal.Cast<Angle, double>(angles);
}
