namespace Skybend;

/// <summary>How the lines of a family depend on the air.</summary>
internal interface ILineFormula
{
    /// <summary>The part of a strength that does not depend on the air. It replaces the row's second column.</summary>
    static abstract double Intensity(double[] row);

    /// <summary>
    /// Gives the cursor a strength, width and mixing at each of its steps. The loop belongs to the formula because the
    /// compiler inlines only in proportion to a method's own size: called from a short loop, it is eight times slower.
    /// </summary>
    static abstract void Compute<T, TCursor>(ref TCursor line)
        where T : struct, ILanes<T>
        where TCursor : ILineCursor<T>, allows ref struct;
}
