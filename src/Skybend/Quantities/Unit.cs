namespace Skybend;

/// <summary>Converts a number in some unit to the base unit of its <see cref="Dimension"/>.</summary>
/// <param name="Scale">Base units in one of this unit; for a reciprocal unit, the product of the two values.</param>
/// <param name="Offset">Added after scaling.</param>
/// <param name="IsReciprocal">True for a frequency or wavenumber that stands for a wavelength.</param>
internal readonly record struct Unit(double Scale, double Offset = 0, bool IsReciprocal = false)
{
    public double ToBase(double value) => IsReciprocal ? Scale / value : value * Scale + Offset;

    public double FromBase(double value) => IsReciprocal ? Scale / value : (value - Offset) / Scale;
}
