using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>A family that counts toward N′, and so can also be summed with a point of air in each lane.</summary>
internal abstract class DispersiveFamily(double[][] rows) : LineFamily(rows)
{
    /// <summary>
    /// Adds N′/f² of some lines to <paramref name="sums"/>, which holds all the air for each f in turn.
    /// </summary>
    public abstract void Add<T>(
        int[] lines, ReadOnlySpan<double> gigahertz, ReadOnlySpan<LineAir<T>> air, Span<T> sums)
        where T : struct, ILanes<T>;
}

/// <summary>Runs one formula across lines or across air.</summary>
internal sealed class DispersiveFamily<TFormula> : DispersiveFamily
    where TFormula : struct, ILineFormula
{
    private readonly double[][] _rows;

    public DispersiveFamily(double[][] rows, bool isWet)
        : base(Array.ConvertAll(rows, WithIntensity))
    {
        _rows = Array.ConvertAll(rows, WithIntensity);
        IsWet = isWet;
    }

    public override bool IsWet { get; }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Fill<T>(AirParcel air, double ozone, LineParameters lines)
    {
        LineAir<T> parcel = LineAir.Of<T>(air);
        var cursor = new AcrossLines<T>(Columns, Count, in parcel, lines);
        TFormula.Compute<T, AcrossLines<T>>(ref cursor);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add<T>(
        int[] lines, ReadOnlySpan<double> gigahertz, ReadOnlySpan<LineAir<T>> air, Span<T> sums)
    {
        foreach (int line in lines)
        {
            var cursor = new AcrossAir<T>(_rows[line], gigahertz, air, sums);
            TFormula.Compute<T, AcrossAir<T>>(ref cursor);
        }
    }

    private static double[] WithIntensity(double[] row)
    {
        double[] copy = [.. row];
        copy[1] = TFormula.Intensity(row);
        return copy;
    }
}
