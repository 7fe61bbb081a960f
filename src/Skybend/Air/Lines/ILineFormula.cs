namespace Skybend;

/// <summary>
/// How the lines of a family depend on the air. The lanes may hold several lines in one parcel of air, or one line in
/// several parcels.
/// </summary>
internal interface ILineFormula
{
    /// <summary>The part of a strength that does not depend on the air. It replaces the row's second column.</summary>
    static abstract double Intensity(double[] row);

    static abstract Line<T> Of<T, TRow>(TRow row, in LineAir<T> air)
        where T : struct, ILanes<T>
        where TRow : struct, ILineRow<T>;
}

/// <summary>The row of a family's table that belongs to each lane. Its first column is the centre in GHz.</summary>
internal interface ILineRow<T>
    where T : struct, ILanes<T>
{
    T this[int column] { get; }
}

/// <summary>The strength 2S/f0 (ppm), half width (GHz) and mixing of a line.</summary>
internal readonly struct Line<T>(T strength, T width, T mixing)
    where T : struct, ILanes<T>
{
    public readonly T Strength = strength;
    public readonly T Width = width;
    public readonly T Mixing = mixing;
}
